//! The front end of MINBASIC.

use super::{Analysis, Stage};
use crate::diagnostic::Diagnostics;
use crate::dialect::Options;
use crate::source::Source;
use crate::syntax::line::outlines;
use crate::{check, lower, syntax};

pub(super) fn analyze(
    source: &Source,
    options: &Options,
    stage: Stage,
    diagnostics: &mut Diagnostics,
) -> Analysis {
    let lines = syntax::minbasic::parse(source, options, diagnostics);
    let mut program = None;
    if stage >= Stage::Check {
        let (flow, sizes) = check::minbasic::check(&lines, options, diagnostics);
        if stage == Stage::Lower && !diagnostics.has_errors() {
            program = Some(lower::minbasic::lower(source, &flow, &sizes, options));
        }
    }
    let outlines = outlines(lines);
    Analysis { outlines, program }
}
