//! The three stages that know a dialect, and their order.

use super::Options;
use crate::diagnostic::Diagnostics;
use crate::ir;
use crate::kit::lines;
use crate::source::Source;
use crate::syntax::line::{Line, Outline, outlines};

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

pub(crate) trait FrontEnd {
    type Statement;
    /// What the checks find out that lowering needs.
    type Findings<'a>;

    /// Whether lines out of order are sorted, with a warning. If not, that is left to [`Self::check`].
    const SORTS_LINES: bool = true;

    fn parse(
        source: &Source,
        options: &Options,
        diagnostics: &mut Diagnostics,
    ) -> Vec<Line<Self::Statement>>;

    /// Gets faulty lines too, so that one run reports every error.
    fn check<'a>(
        program: ParsedProgram<'a, Self::Statement>,
        diagnostics: &mut Diagnostics,
    ) -> Self::Findings<'a>;

    /// Gets only programs without errors.
    fn lower<'a>(
        program: ParsedProgram<'a, Self::Statement>,
        findings: Self::Findings<'a>,
    ) -> ir::Program;
}

/// A program whose statements have the type `S`.
pub(crate) struct ParsedProgram<'a, S> {
    pub source: &'a Source,
    pub options: &'a Options,
    pub lines: &'a [Line<S>],
}

pub(crate) type Analyze = fn(&Source, &Options, Stage, &mut Diagnostics) -> Analysis;

/// Takes `source` through the front end `F`, up to and including `stage`.
pub(crate) fn analyze<F: FrontEnd>(
    source: &Source,
    options: &Options,
    stage: Stage,
    diagnostics: &mut Diagnostics,
) -> Analysis {
    let mut lines = F::parse(source, options, diagnostics);
    let mut program = None;
    if stage >= Stage::Check {
        if F::SORTS_LINES {
            lines = lines::sort(lines, diagnostics);
        }
        let parsed = || ParsedProgram { source, options, lines: &lines };
        let findings = F::check(parsed(), diagnostics);
        if stage == Stage::Lower && !diagnostics.has_errors() {
            program = Some(F::lower(parsed(), findings));
        }
    }
    Analysis { outlines: outlines(lines), program }
}
