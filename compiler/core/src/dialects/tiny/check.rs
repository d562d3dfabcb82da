//! The checks of Tiny BASIC.

use crate::diagnostic::Diagnostics;
use crate::dialects::tiny::syntax::{Statement, Target};
use crate::kit::lines::{LineIndex, warn_if_missing};
use crate::syntax::line::Line;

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
