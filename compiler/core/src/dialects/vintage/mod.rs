//! The front end of Vintage BASIC.

pub(crate) mod check;
pub(crate) mod codes;
mod lower;
pub(crate) mod syntax;
#[cfg(test)]
mod tests;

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
    if stage >= Stage::Check {
        lines = crate::kit::lines::sort(lines, diagnostics);
        check::check(source, &lines, diagnostics);
    }
    let lowers = stage == Stage::Lower && !diagnostics.has_errors();
    let program = lowers.then(|| lower::lower(source, options, &lines));
    Analysis { outlines: outlines(lines), program }
}
