//! The front end of Bas.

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
    let mut lines = syntax::bas::parse(source, options, diagnostics);
    if stage >= Stage::Check {
        lines = check::lines::sort(lines, diagnostics);
        check::bas::check(&lines, options, diagnostics);
    }
    Analysis {
        outlines: outlines(lines),
        program: None,
    }
}
