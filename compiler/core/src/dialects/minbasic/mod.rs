//! The front end of MINBASIC.

pub(crate) mod check;
pub mod codes;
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
    let lines = syntax::parse(source, options, diagnostics);
    let mut program = None;
    if stage >= Stage::Check {
        let (flow, sizes) = check::check(&lines, options, diagnostics);
        if stage == Stage::Lower && !diagnostics.has_errors() {
            program = Some(lower::lower(source, &flow, &sizes, options));
        }
    }
    let outlines = outlines(lines);
    Analysis { outlines, program }
}
