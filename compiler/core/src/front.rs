//! Chains the stages that know a dialect: parsing, checking and lowering.

use crate::diagnostic::Diagnostics;
use crate::dialect::{Dialect, Options};
use crate::dialects::{bas, minbasic, mini, tiny, vintage};
use crate::lint;
use crate::source::Source;
use crate::syntax::line::Outline;
use crate::{detect, ir};

/// How far to take a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stage {
    Parse,
    Check,
    Lower,
}

/// What a front end made of a source.
pub struct Analysis {
    /// The lines: in the order of the file after [`Stage::Parse`], else in that of execution.
    pub outlines: Vec<Outline>,
    /// Present after [`Stage::Lower`] unless there were errors.
    pub program: Option<ir::Program>,
}

/// Takes `source` as a program of `dialect` up to and including `stage`.
pub fn analyze(
    dialect: Dialect,
    source: &Source,
    options: &Options,
    stage: Stage,
    diagnostics: &mut Diagnostics,
) -> Analysis {
    let analyze = match dialect {
        Dialect::Minbasic => minbasic::analyze,
        Dialect::Vintage => vintage::analyze,
        Dialect::Bas => bas::analyze,
        Dialect::Mini => mini::analyze,
        Dialect::Tiny => tiny::analyze,
    };
    analyze(source, options, stage, diagnostics)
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
        lint::lint(dialect, source, &analysis.outlines, diagnostics);
    }
    analysis
}
