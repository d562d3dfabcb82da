//! From a source to its diagnostics and its IR, in the dialect that is pinned or detected.

use crate::diagnostic::Diagnostics;
pub use crate::dialect::front_end::{Analysis, Stage};
use crate::dialect::{Dialect, Options};
use crate::source::Source;
use crate::{detect, ir, lint};

/// Takes `source` as a program of `dialect` up to and including `stage`.
pub fn analyze(
    dialect: Dialect,
    source: &Source,
    options: &Options,
    stage: Stage,
    diagnostics: &mut Diagnostics,
) -> Analysis {
    (dialect.analyze)(source, options, stage, diagnostics)
}

/// Reports everything that is wrong with `source`.
pub fn check(source: &Source, options: &Options, diagnostics: &mut Diagnostics) {
    process(source, options, Stage::Check, diagnostics);
}

/// Like [`check`], and gives the IR of a program without errors.
pub fn translate(
    source: &Source,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Option<ir::Program> {
    process(source, options, Stage::Lower, diagnostics).program
}

fn process(
    source: &Source,
    options: &Options,
    stage: Stage,
    diagnostics: &mut Diagnostics,
) -> Analysis {
    let (dialect, analysis) = detect::analyze(source, options, stage, diagnostics);
    if !diagnostics.has_errors() && !options.interactive {
        let linkage = options.linkage.clone().unwrap_or_default();
        lint::lint(dialect.storage, &linkage, source, &analysis.outlines, diagnostics);
    }
    analysis
}
