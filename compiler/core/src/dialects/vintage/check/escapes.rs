//! Finds the subroutines that can come to a `NEXT` of a loop that their caller opened.
//!
//! Listings leave a subroutine with `GOTO` to go on with the caller's loop. Such a `NEXT` ends the
//! subroutine. Knowing where that can happen keeps all other calls and loops plain.

use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

use super::flow::Flow;
use crate::dialects::vintage::syntax::ast::{Statement, StatementKind};
use crate::source::Span;
use crate::syntax::line::Line;

/// With how many different sets of open loops a subroutine's statement is looked at.
const MOST_VISITS: usize = 8;

#[derive(Default)]
pub(crate) struct Escapes {
    /// Each holds the spans of the `NEXT`s that can end some subroutine.
    pub sets: Vec<Vec<Span>>,
    /// For the span of each target of a `GOSUB`, the position of its set.
    pub by_target: HashMap<Span, usize>,
}

/// Once the search has cost too much, every `NEXT` counts as able to end the subroutines that are left.
pub(crate) fn escapes(lines: &[Line<Statement>]) -> Escapes {
    let flow = Flow::new(lines);
    let statements = || flow.steps.iter().map(|step| step.statement);
    let nexts = statements().filter(|statement| matches!(statement.kind, StatementKind::Next(_)));
    let all: Vec<Span> = nexts.map(|next| next.span).collect();
    let mut escapes = Escapes::default();
    if all.is_empty() {
        return escapes;
    }
    let mut search = Search { flow: &flow, found: HashMap::new() };
    // By the entry of each subroutine; `None` is for those that are left.
    let mut positions = HashMap::new();
    for target in statements().filter(|it| it.is_call()).flat_map(Statement::targets) {
        let Some(entry) = flow.step_at(target) else {
            continue;
        };
        let found = flow.spend().and_then(|()| search.from(entry));
        let position = positions.entry(found.as_ref().map(|_| entry)).or_insert_with(|| {
            let span = |&next: &usize| flow.steps[next].statement.span;
            escapes
                .sets
                .push(found.map_or_else(|| all.clone(), |it| it.iter().map(span).collect()));
            escapes.sets.len() - 1
        });
        escapes.by_target.insert(target.span(), *position);
    }
    escapes
}

struct Search<'s, 'a> {
    flow: &'s Flow<'a>,
    found: HashMap<usize, Rc<BTreeSet<usize>>>,
}

impl<'a> Search<'_, 'a> {
    /// The `NEXT`s that the subroutine at `entry` can reach without having opened their loop.
    fn from(&mut self, entry: usize) -> Option<Rc<BTreeSet<usize>>> {
        if let Some(found) = self.found.get(&entry) {
            return Some(found.clone());
        }
        self.found.insert(entry, Rc::default());
        let (flow, mut found) = (self.flow, BTreeSet::new());
        let mut waiting: Vec<(usize, Vec<&'a str>)> = vec![(entry, Vec::new())];
        let mut seen: HashMap<usize, Vec<Vec<&str>>> = HashMap::new();
        while let Some((position, mut open)) = waiting.pop() {
            let visits = seen.entry(position).or_default();
            if position == flow.steps.len() || visits.len() == MOST_VISITS || visits.contains(&open)
            {
                continue;
            }
            flow.spend()?;
            visits.push(open.clone());
            for (target, calls) in flow.targets(position) {
                if !calls {
                    waiting.push((target, open.clone()));
                    continue;
                }
                for &next in self.from(target)?.iter() {
                    flow.spend()?;
                    waiting.push((next, open.clone()));
                }
            }
            let step = &flow.steps[position];
            match &step.statement.kind {
                StatementKind::For(head) => {
                    open.retain(|&name| name != head.variable.name);
                    open.push(&head.variable.name);
                }
                StatementKind::Next(variable) => {
                    if step.conditional {
                        waiting.push((position + 1, open.clone()));
                    }
                    let matches = |name: &&str| variable.as_ref().is_none_or(|v| v.name == *name);
                    let Some(depth) = open.iter().rposition(matches) else {
                        found.insert(position);
                        continue;
                    };
                    open.truncate(depth);
                }
                _ => {}
            }
            waiting.extend(flow.after(position).map(|position| (position, open)));
        }
        let found = Rc::new(found);
        self.found.insert(entry, found.clone());
        Some(found)
    }
}
