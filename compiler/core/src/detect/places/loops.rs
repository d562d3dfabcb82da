//! The `FOR` loops that may start past their limit, or see it change.

use std::collections::HashMap;

use super::clause::Clause;
use super::{Name, Places, Program};
use crate::dialect::meaning::Place;
use crate::source::Span;
use crate::syntax::line::TokenKind;

/// A loop whose `NEXT` is still to come in the text.
struct Open {
    head: Span,
    /// The position of its `TO` among the clauses.
    start: usize,
    /// The variables in its limit.
    limit: Vec<Name>,
    /// The lowest line that its body calls.
    called: Option<u32>,
}

pub(super) fn find(program: &Program, places: &mut Places) {
    let mut last_line_to_set = HashMap::new();
    for clause in &program.clauses {
        let names = clause.operands.iter().filter_map(|token| program.assigned(token));
        last_line_to_set.extend(names.map(|name| (name, clause.line)));
    }
    let (mut open, mut last_set) = (Vec::<Open>::new(), HashMap::new());
    for (position, clause) in program.clauses.iter().enumerate() {
        let names = clause.operands.iter().filter_map(|token| program.assigned(token));
        last_set.extend(names.map(|name| (name, position)));
        match (clause.keyword, &program.clauses[position + 1..]) {
            ("FOR", [limit @ Clause { keyword: "TO", .. }, rest @ ..]) => {
                let step = rest.first().filter(|it| it.keyword == "STEP");
                let head = clause.span.to(step.unwrap_or(limit).span);
                if is_empty(program, clause, limit, step) != Some(false) {
                    places.add(Place::EmptyLoop, head);
                }
                if limit.operands.iter().any(|token| token.kind == TokenKind::Builtin("RND")) {
                    places.add(Place::MovingLimit, head);
                }
                let limit = limit.operands.iter().filter_map(|token| program.name(token)).collect();
                open.push(Open { head, start: position + 1, limit, called: None });
            }
            ("GOSUB", _) => {
                let lines = clause.operands.iter().filter_map(|token| match token.kind {
                    TokenKind::LineReference(line) => Some(line),
                    _ => None,
                });
                open.last_mut().into_iter().for_each(|it| it.calls(lines.clone().min()));
            }
            ("NEXT", _) => {
                for _ in clause.items(program.source) {
                    let Some(closed) = open.pop() else { break };
                    let changes = |name| {
                        last_set.get(name).is_some_and(|&position| position > closed.start)
                            || closed.called.is_some()
                                && last_line_to_set.get(name) >= Some(&closed.called)
                    };
                    if closed.limit.iter().any(changes) {
                        places.add(Place::MovingLimit, closed.head);
                    }
                    open.last_mut().into_iter().for_each(|outer| outer.calls(closed.called));
                }
            }
            _ => {}
        }
    }
}

impl Open {
    fn calls(&mut self, line: Option<u32>) {
        self.called = self.called.into_iter().chain(line).min();
    }
}

/// Whether the loop starts past its limit, if the text shows that.
fn is_empty(
    program: &Program,
    start: &Clause,
    limit: &Clause,
    step: Option<&Clause>,
) -> Option<bool> {
    let start = program.value(start.operands.get(2..)?)?;
    let step = step.map_or(Some(1.0), |step| program.value(step.operands))?;
    Some((program.value(limit.operands)? - start) * step < 0.0)
}
