//! The front end of Vintage BASIC.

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
    let mut lines = syntax::vintage::parse(source, options, diagnostics);
    if stage >= Stage::Check {
        lines = check::lines::sort(lines, diagnostics);
        check::vintage::check(source, &lines, diagnostics);
    }
    let lowers = stage == Stage::Lower && !diagnostics.has_errors();
    let program = lowers.then(|| lower::vintage::lower(source, options, &lines));
    Analysis { outlines: outlines(lines), program }
}
