//! Pairs each block `IF` with its `ELSEIF`, `ELSE` and `END IF`.

use crate::diagnostic::{Diagnostic, Diagnostics, codes};
use crate::dialects::vintage::codes::IFB;
use crate::dialects::vintage::syntax::ast::{Statement, StatementKind};
use crate::source::{MAX_NESTING, Span};
use crate::syntax::line::Line;

struct Open {
    head: Span,
    otherwise: Option<Span>,
}

pub(super) fn check(lines: &[Line<Statement>], diagnostics: &mut Diagnostics) {
    let mut open: Vec<Open> = Vec::new();
    for statement in lines.iter().flat_map(|line| &line.statements) {
        let span = statement.span;
        match (&statement.kind, open.last_mut()) {
            (StatementKind::If { .. }, _) => statement.walk(&mut |inner| {
                if let Some(word) = block_word(inner) {
                    let error = error(format!("{word} inside a one-line `IF`"));
                    diagnostics.push(
                        error
                            .label(inner.span, "this must not depend on a condition")
                            .help("give it a line of its own"),
                    );
                }
            }),
            (StatementKind::BlockIf(_), _) => {
                if open.len() == MAX_NESTING {
                    let error = Diagnostic::error(&codes::LIM, "nested too deeply");
                    diagnostics.push(error.label(span, format!("more than {MAX_NESTING} levels")));
                }
                open.push(Open { head: span, otherwise: None });
            }
            (StatementKind::EndIf, Some(_)) => drop(open.pop()),
            (
                StatementKind::Else | StatementKind::ElseIf(_),
                Some(Open { otherwise: Some(last), .. }),
            ) => {
                let error = error("a branch after `ELSE`".to_owned())
                    .label(span, "nothing is left for this");
                diagnostics.push(error.label(*last, "this takes all remaining cases"));
            }
            (StatementKind::Else, Some(block)) => block.otherwise = Some(span),
            (_, Some(_)) => {}
            (_, None) => {
                if let Some(word) = block_word(statement) {
                    let error = error(format!("{word} without a block `IF`"))
                        .label(span, "no block is open here");
                    diagnostics.push(error.help("a block starts with a line that ends in `THEN`"));
                }
            }
        }
    }
    for Open { head, .. } in open {
        let error = error("block `IF` without `END IF`".to_owned())
            .label(head, "this block is never closed");
        diagnostics.push(error.help("add `END IF`, or write what is to happen after `THEN`"));
    }
}

fn block_word(statement: &Statement) -> Option<&'static str> {
    match statement.kind {
        StatementKind::BlockIf(_) => Some("block `IF`"),
        StatementKind::ElseIf(_) => Some("`ELSEIF`"),
        StatementKind::Else => Some("`ELSE`"),
        StatementKind::EndIf => Some("`END IF`"),
        _ => None,
    }
}

fn error(message: String) -> Diagnostic {
    Diagnostic::error(&IFB, message)
}
