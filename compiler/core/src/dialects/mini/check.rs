//! The checks of MINI BASIC.

use std::collections::HashSet;

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::dialects::mini::codes::MINI11;
use crate::dialects::mini::syntax::ast::{Statement, Target};
use crate::kit::lines::{LineIndex, warn_if_missing};
use crate::source::Source;
use crate::syntax::line::{Access, Line, TokenKind};

pub(crate) fn check(source: &Source, lines: &[Line<Statement>], diagnostics: &mut Diagnostics) {
    let index = LineIndex::new(lines);
    let statements = lines.iter().flat_map(|line| &line.statements);
    for line in statements.flat_map(Statement::targets).filter_map(Target::line) {
        warn_if_missing(&index, line, diagnostics);
    }
    if lines.iter().all(|line| !line.outline.faulty) {
        missing_dims(source, lines, diagnostics);
    }
}

/// Warns once about each array or string variable that no `DIM` names.
fn missing_dims(source: &Source, lines: &[Line<Statement>], diagnostics: &mut Diagnostics) {
    let tokens = lines.iter().flat_map(|line| &line.outline.tokens);
    let mentions = tokens.filter_map(|token| match token.kind {
        TokenKind::Variable { array, access } if array || token.span.range().len() > 1 => {
            Some((source.slice(token.span).to_ascii_uppercase(), access, token.span))
        }
        _ => None,
    });
    let declarations = mentions.clone().filter(|(_, access, _)| *access == Access::Declare);
    let mut known: HashSet<_> = declarations.map(|(name, ..)| name).collect();
    for (name, _, span) in mentions.filter(|(name, ..)| known.insert(name.clone())) {
        diagnostics.push(
            Diagnostic::warning(&MINI11, format!("`{name}` has no `DIM`"))
                .label(span, "the program stops here with ERR 11")
                .help(format!("give it a size first, as in `DIM {name}(20)`")),
        );
    }
}
