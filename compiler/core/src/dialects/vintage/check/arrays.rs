//! Works out which arrays keep one shape for the whole run.
//!
//! In general an array is created at its `DIM` or at its first use, whichever runs first, so
//! every use has to look. That is needless if there is no `DIM`, or if one runs before all uses.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::flow::Flow;
use crate::dialects::vintage::syntax::ast::{Declaration, Directive, Statement, StatementKind};
use crate::syntax::line::Line;

/// When an array is created.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Creation<'a> {
    /// No `DIM` names it, and all uses agree on this many subscripts and on the lowest.
    Implicit { rank: usize, base: i64 },
    /// This is its only `DIM`. It runs before any use, and all have its number of subscripts.
    Declared { declaration: &'a Declaration, base: i64 },
    /// Only the run can tell.
    Unknown,
}

#[derive(Default)]
struct Mentions<'a> {
    /// Each with its step and the `OPTION BASE` that holds there.
    declarations: Vec<(usize, &'a Declaration, i64)>,
    /// The number of subscripts and the base of each kind of use.
    shapes: HashSet<(usize, i64)>,
    /// The steps that use it. A `DEF` counts as using it at once.
    uses: HashSet<usize>,
}

pub(crate) fn creations(lines: &[Line<Statement>]) -> HashMap<&str, Creation<'_>> {
    let flow = Flow::new(lines);
    // In order, so that the budget of the flow runs out at the same place every time.
    let mut arrays: BTreeMap<&str, Mentions> = BTreeMap::new();
    let mut base = 0;
    for (position, step) in flow.steps.iter().enumerate() {
        match &step.statement.kind {
            StatementKind::Directive(Directive::Base(lowest)) => base = *lowest,
            StatementKind::Directive(Directive::Defaults) => base = 0,
            StatementKind::Dim(declarations) => {
                for declaration in declarations.iter().filter(|d| !d.bounds.is_empty()) {
                    let mentions = arrays.entry(&declaration.name).or_default();
                    mentions.declarations.push((position, declaration, base));
                }
            }
            _ => {}
        }
        step.statement.variables(&mut |variable| {
            if !variable.subscripts.is_empty() {
                let mentions = arrays.entry(&variable.name).or_default();
                mentions.shapes.insert((variable.subscripts.len(), base));
                mentions.uses.insert(position);
            }
        });
    }
    let creations = arrays.iter().map(|(&name, mentions)| (name, creation(&flow, mentions)));
    creations.collect()
}

fn creation<'a>(flow: &Flow, mentions: &Mentions<'a>) -> Creation<'a> {
    let Mentions { declarations, shapes, uses } = mentions;
    match (&declarations[..], shapes.iter().next()) {
        ([], Some(&(rank, base))) if shapes.len() == 1 => Creation::Implicit { rank, base },
        (&[(dim, declaration, base)], _) => {
            let mut search = Search { flow, dim, uses, returns: HashMap::new() };
            let ranks_agree = shapes.iter().all(|&(rank, _)| rank == declaration.bounds.len());
            match ranks_agree && search.from(0).is_some() {
                true => Creation::Declared { declaration, base },
                false => Creation::Unknown,
            }
        }
        _ => Creation::Unknown,
    }
}

/// Follows control for as long as the `DIM` of one array has not run.
struct Search<'s> {
    flow: &'s Flow<'s>,
    dim: usize,
    uses: &'s HashSet<usize>,
    /// For each subroutine met, whether it can return without having run the `DIM`.
    returns: HashMap<usize, bool>,
}

impl Search<'_> {
    /// Whether a `RETURN` can be reached from `entry`; `None` if a use of the array may be.
    fn from(&mut self, entry: usize) -> Option<bool> {
        if let Some(&returns) = self.returns.get(&entry) {
            return Some(returns);
        }
        self.returns.insert(entry, true);
        let (mut waiting, mut seen, mut returns) = (vec![entry], HashSet::new(), false);
        let flow = self.flow;
        while let Some(position) = waiting.pop() {
            let Some(step) = flow.steps.get(position).filter(|_| seen.insert(position)) else {
                continue;
            };
            flow.spend().filter(|()| !self.uses.contains(&position))?;
            let mut goes_on = position != self.dim;
            for (target, calls) in flow.targets(position) {
                match calls {
                    true => {
                        goes_on = self.from(target)?
                            || !matches!(step.statement.kind, StatementKind::Gosub(_))
                    }
                    false => waiting.push(target),
                }
            }
            returns |= matches!(step.statement.kind, StatementKind::Return);
            waiting.extend(flow.after(position).filter(|_| goes_on || step.conditional));
        }
        self.returns.insert(entry, returns);
        Some(returns)
    }
}
