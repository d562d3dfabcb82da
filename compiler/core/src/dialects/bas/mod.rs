//! The front end of Bas.

pub(crate) mod check;
pub(crate) mod codes;
pub(crate) mod error_numbers;
mod lower;
pub(crate) mod syntax;
use crate::diagnostic::Diagnostics;
use crate::dialect::Options;
use crate::front::{Analysis, Stage};
use crate::source::Source;
use crate::syntax::line::outlines;

pub(crate) fn analyze(
    source: &Source,
    options: &Options,
    stage: Stage,
    diagnostics: &mut Diagnostics,
) -> Analysis {
    let mut lines = syntax::parse(source, options, diagnostics);
    let mut program = None;
    if stage >= Stage::Check {
        lines = crate::kit::lines::sort(lines, diagnostics);
        let symbols = check::check(&lines, options, diagnostics);
        if stage == Stage::Lower && !diagnostics.has_errors() {
            program = Some(lower::lower(source, &lines, &symbols, options));
        }
    }
    let outlines = outlines(lines);
    Analysis { outlines, program }
}
