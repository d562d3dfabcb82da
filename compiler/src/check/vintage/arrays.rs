//! Works out which arrays keep one shape for the whole run.
//!
//! In general an array comes into being at its `DIM` or at its first use, whichever runs first, so
//! every use has to look. That is needless if there is no `DIM`, or if one runs before all uses.

use std::collections::{HashMap, HashSet};

use super::labels;
use crate::check::lines::LineIndex;
use crate::syntax::line::Line;
use crate::syntax::vintage::ast::{
    Bugs, Declaration, Directive, Statement, StatementKind, Target,
};

/// How many statements all searches together may visit. Arrays left over stay general.
const BUDGET: usize = 4_000_000;

/// When an array comes into being.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Birth<'a> {
    /// No `DIM` names it, and all uses agree on this many subscripts and on the lowest.
    Implicit { rank: usize, base: i64 },
    /// This is its only `DIM`. It runs before any use, and all have its number of subscripts.
    Declared { declaration: &'a Declaration, base: i64 },
    /// Only the run can tell.
    Unknown,
}

#[derive(Default)]
struct Mentions<'a> {
    /// Each with the `OPTION BASE` that holds there.
    declarations: Vec<(&'a Declaration, i64)>,
    /// The number of subscripts and the base of each kind of use.
    uses: HashSet<(usize, i64)>,
}

/// A statement, with what the search needs to know of it.
struct Step<'a> {
    statement: &'a Statement,
    /// Control may pass it by, to the statements after it.
    conditional: bool,
    /// The arrays that it uses. A `DEF` counts as using them at once.
    uses: Vec<&'a str>,
}

pub(crate) fn births(lines: &[Line<Statement>]) -> HashMap<&str, Birth<'_>> {
    let mut flow = Flow::new(lines);
    let mut arrays: HashMap<&str, Mentions> = HashMap::new();
    let (mut order, mut base) = (Vec::new(), 0);
    for step in &mut flow.steps {
        match &step.statement.kind {
            StatementKind::Directive(Directive::Base(lowest)) => base = *lowest,
            StatementKind::Directive(Directive::Defaults) => base = 0,
            StatementKind::Dim(declarations) => {
                for declaration in declarations.iter().filter(|d| !d.bounds.is_empty()) {
                    arrays.entry(&declaration.name).or_default().declarations.push((declaration, base));
                    order.push(declaration.name.as_str());
                }
            }
            _ => {}
        }
        step.statement.variables(&mut |variable| {
            if !variable.subscripts.is_empty() {
                arrays.entry(&variable.name).or_default().uses.insert((variable.subscripts.len(), base));
                step.uses.push(&variable.name);
            }
        });
    }

    let implicit = arrays.iter().map(|(&name, mentions)| match mentions.uses.iter().next() {
        Some(&(rank, base)) if mentions.declarations.is_empty() && mentions.uses.len() == 1 => {
            (name, Birth::Implicit { rank, base })
        }
        _ => (name, Birth::Unknown),
    });
    let mut births: HashMap<_, _> = implicit.collect();
    // In the order of the text, so that the budget runs out at the same place every time.
    let mut budget = BUDGET;
    for name in order {
        if let [(declaration, base)] = arrays[name].declarations[..]
            && arrays[name].uses.iter().all(|&(rank, _)| rank == declaration.bounds.len())
            && flow.declares_first(name, &mut budget)
        {
            births.insert(name, Birth::Declared { declaration, base });
        }
    }
    births
}

/// The statements in text order, and where jumps go.
struct Flow<'a> {
    steps: Vec<Step<'a>>,
    /// The first step of each line.
    starts: Vec<usize>,
    index: LineIndex,
    labels: HashMap<&'a str, usize>,
}

impl<'a> Flow<'a> {
    fn new(lines: &'a [Line<Statement>]) -> Self {
        let (mut steps, mut starts) = (Vec::new(), Vec::new());
        // Under `BUGS OFF` a loop may be skipped, and its end is not worth finding here.
        let (mut blocks, mut loops_skip, mut in_skippable_loop) = (0, false, false);
        for line in lines {
            starts.push(steps.len());
            for outer in &line.statements {
                outer.walk(&mut |statement| {
                    match statement.kind {
                        StatementKind::BlockIf(_) => blocks += 1,
                        StatementKind::EndIf => blocks -= 1,
                        StatementKind::Directive(Directive::Bugs(Bugs::Off)) => loops_skip = true,
                        StatementKind::For(_) => in_skippable_loop |= loops_skip,
                        _ => {}
                    }
                    let conditional = blocks > 0 || in_skippable_loop || !std::ptr::eq(outer, statement);
                    steps.push(Step { statement, conditional, uses: Vec::new() });
                });
            }
        }
        Self { steps, starts, index: LineIndex::new(lines), labels: labels(lines) }
    }

    /// Whether every way from the start to a use of `array` passes its `DIM`.
    fn declares_first(&self, array: &str, budget: &mut usize) -> bool {
        let mut search = Search { flow: self, array, budget, returns: HashMap::new() };
        search.from(0).is_some()
    }

    fn step_at(&self, target: &Target) -> Option<usize> {
        let position = match target {
            Target::Line(line) => self.index.position(line.number),
            Target::Label(name, _) => self.labels.get(name.as_str()).copied(),
        };
        position.map(|position| self.starts[position])
    }
}

/// Follows control for as long as the `DIM` of one array has not run.
struct Search<'s, 'a> {
    flow: &'s Flow<'a>,
    array: &'s str,
    budget: &'s mut usize,
    /// For each subroutine met, whether it can return without having run the `DIM`.
    returns: HashMap<usize, bool>,
}

impl Search<'_, '_> {
    /// Whether a `RETURN` can be reached from `entry`; `None` if a use of the array may be.
    fn from(&mut self, entry: usize) -> Option<bool> {
        if let Some(&returns) = self.returns.get(&entry) {
            return Some(returns);
        }
        self.returns.insert(entry, true);
        let (mut waiting, mut seen, mut returns) = (vec![entry], HashSet::new(), false);
        while let Some(position) = waiting.pop() {
            let Some(step) = self.flow.steps.get(position).filter(|_| seen.insert(position)) else {
                continue;
            };
            *self.budget = self.budget.checked_sub(1)?;
            if step.uses.contains(&self.array) {
                return None;
            }
            let mut targets = step.statement.targets().iter().filter_map(|target| self.flow.step_at(target));
            let goes_on = match &step.statement.kind {
                StatementKind::Dim(declarations) => {
                    !declarations.iter().any(|d| d.name == self.array && !d.bounds.is_empty())
                }
                StatementKind::Gosub(_) => targets.next().map_or(Some(false), |entry| self.from(entry))?,
                StatementKind::On { gosub: true, .. } => {
                    targets.try_for_each(|entry| self.from(entry).map(drop))?;
                    true
                }
                StatementKind::On { .. } => {
                    waiting.extend(targets);
                    true
                }
                StatementKind::Goto(_) => {
                    waiting.extend(targets);
                    false
                }
                StatementKind::Return => {
                    returns = true;
                    false
                }
                StatementKind::End | StatementKind::Stop | StatementKind::System => false,
                _ => true,
            };
            waiting.extend((goes_on || step.conditional).then_some(position + 1));
        }
        self.returns.insert(entry, returns);
        Some(returns)
    }
}
