//! The front end of MINBASIC.

use super::{Analysis, Stage};
use crate::diagnostic::Diagnostics;
use crate::dialect::Options;
use crate::source::Source;
use crate::syntax::line::outlines;
use crate::{check, syntax};

pub(super) fn analyze(
    source: &Source,
    options: &Options,
    stage: Stage,
    diagnostics: &mut Diagnostics,
) -> Analysis {
    let lines = syntax::minbasic::parse(source, options, diagnostics);
    if stage >= Stage::Check {
        check::minbasic::check(&lines, options, diagnostics);
    }
    let outlines = outlines(lines);
    Analysis {
        outlines,
        program: None,
    }
}
