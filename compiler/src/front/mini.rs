//! The front end of MINI BASIC.

#[cfg(test)]
mod tests;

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
    let mut lines = syntax::mini::parse(source, options, diagnostics);
    if stage >= Stage::Check {
        lines = check::lines::sort(lines, diagnostics);
        check::mini::check(source, &lines, diagnostics);
    }
    let lowers = stage == Stage::Lower && !diagnostics.has_errors();
    let program = lowers.then(|| lower::mini::lower(source, options, &lines));
    Analysis { outlines: outlines(lines), program }
}
