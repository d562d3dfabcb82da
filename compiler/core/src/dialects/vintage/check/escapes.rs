//! Finds the subroutines that can come to a `NEXT` of a loop that their caller opened.
//!
//! Listings leave a subroutine with `GOTO` to go on with the caller's loop. Such a `NEXT` ends the
//! subroutine. Knowing where that can happen keeps all other calls and loops plain.

use std::collections::{BTreeSet, HashMap};

use super::flow::Flow;
use crate::dialects::vintage::syntax::ast::{Statement, StatementKind};
use crate::source::Span;
use crate::syntax::line::Line;

/// With how many different sets of open loops a subroutine's statement is looked at.
const MOST_VISITS: usize = 8;

/// For the span of each target of a `GOSUB`, the spans of the `NEXT`s that can end that subroutine.
pub(crate) fn escapes(lines: &[Line<Statement>]) -> HashMap<Span, Vec<Span>> {
    let flow = Flow::new(lines);
    let mut search = Search { flow: &flow, found: HashMap::new() };
    let mut escapes = HashMap::new();
    for step in flow.steps.iter().filter(|step| step.statement.is_call()) {
        for target in step.statement.targets() {
            let nexts = flow.step_at(target).and_then(|entry| search.from(entry));
            let spans = nexts.into_iter().flatten().map(|next| flow.steps[next].statement.span);
            escapes.insert(target.span(), spans.collect());
        }
    }
    escapes
}

struct Search<'s, 'a> {
    flow: &'s Flow<'a>,
    found: HashMap<usize, BTreeSet<usize>>,
}

impl<'a> Search<'_, 'a> {
    /// The `NEXT`s that the subroutine at `entry` can reach without having opened their loop.
    fn from(&mut self, entry: usize) -> Option<BTreeSet<usize>> {
        if let Some(found) = self.found.get(&entry) {
            return Some(found.clone());
        }
        self.found.insert(entry, BTreeSet::new());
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
                let onward = if calls { self.from(target)? } else { [target].into() };
                waiting.extend(onward.into_iter().map(|position| (position, open.clone())));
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
        self.found.insert(entry, found.clone());
        Some(found)
    }
}
