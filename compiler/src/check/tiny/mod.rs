//! The checks of Tiny BASIC.

use super::lines::LineIndex;
use crate::diagnostic::{Diagnostic, Diagnostics, Severity};
use crate::syntax::ast::LineReference;
use crate::syntax::line::Line;
use crate::syntax::tiny::{Statement, Target};

pub(crate) fn check(lines: &[Line<Statement>], diagnostics: &mut Diagnostics) {
    let index = LineIndex::new(lines);
    for statement in lines.iter().flat_map(|line| &line.statements) {
        if let Statement::Goto(Target::Line(line)) | Statement::Gosub(Target::Line(line)) =
            statement
        {
            warn_if_missing(&index, *line, diagnostics);
        }
    }
}

/// For the dialects in which a missing line is an error only when the program needs it.
pub(super) fn warn_if_missing(
    index: &LineIndex,
    line: LineReference,
    diagnostics: &mut Diagnostics,
) {
    if let Some(error) = index.missing(line) {
        let warning = Diagnostic { severity: Severity::Warning, ..error };
        diagnostics.push(warning.note("the program stops with an error if it tries to go there"));
    }
}
