//! The front end of Bas.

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
    let mut lines = syntax::bas::parse(source, options, diagnostics);
    let mut program = None;
    if stage >= Stage::Check {
        lines = check::lines::sort(lines, diagnostics);
        let symbols = check::bas::check(&lines, options, diagnostics);
        if stage == Stage::Lower && !diagnostics.has_errors() {
            program = Some(lower::bas::lower(source, &lines, &symbols, options));
        }
    }
    let outlines = outlines(lines);
    Analysis { outlines, program }
}
