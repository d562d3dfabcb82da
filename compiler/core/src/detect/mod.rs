//! Chooses the dialect of a program: the one it is pinned to, or else the first that parses it.
//!
//! Each candidate is taken to the stage that the caller wants, so the winner is read only once.

mod foreign;
pub(crate) mod pin;
mod quotes;
#[cfg(test)]
pub(crate) mod tests;

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::dialect::detection::{Apostrophe, Detection};
use crate::dialect::{Dialect, Options};
use crate::front::{Analysis, Stage};
use crate::source::{Source, Span};
use crate::syntax::line::Outline;

/// A dialect that fails on this many opening lines is spared the rest.
const SAMPLE_LINES: usize = 64;

/// The dialect of `source`. The note that says how it was found goes to `diagnostics`.
pub fn choose(source: &Source, options: &Options, diagnostics: &mut Diagnostics) -> Dialect {
    if let Some(pin) = pin::find(source, options, diagnostics) {
        return pin.dialect;
    }
    let trial = Detector { source, options, stage: Stage::Parse, earlier: diagnostics }.detect();
    trial.note.into_iter().for_each(|note| diagnostics.push(note));
    trial.dialect
}

/// The dialect that a comment on the first line of `source` names, or else the form of its file.
pub fn named_by_file(source: &Source) -> Option<Dialect> {
    let first = source.lines().next();
    let by_comment = first.and_then(|line| pin::comment(line, &mut Diagnostics::default()));
    by_comment.or_else(|| pin::form(source))
}

/// Takes `source` up to and including `stage`, in the dialect that [`choose`] would give.
pub(crate) fn analyze(
    source: &Source,
    options: &Options,
    stage: Stage,
    diagnostics: &mut Diagnostics,
) -> (Dialect, Analysis) {
    let (dialect, analysis) = match pin::find(source, options, diagnostics) {
        Some(pin) => {
            let source = pin.rewritten.as_ref().unwrap_or(source);
            (pin.dialect, crate::front::analyze(pin.dialect, source, options, stage, diagnostics))
        }
        None => {
            let trial = Detector { source, options, stage, earlier: diagnostics }.detect();
            *diagnostics = trial.diagnostics;
            (trial.dialect, trial.analysis)
        }
    };
    foreign::explain(dialect, source, options, &analysis.outlines, diagnostics);
    (dialect, analysis)
}

/// The lines of `source` as `dialect` reads them.
pub(crate) fn outlines(dialect: Dialect, source: &Source, options: &Options) -> Vec<Outline> {
    crate::front::analyze(dialect, source, options, Stage::Parse, &mut Diagnostics::default())
        .outlines
}

pub(crate) fn all_parse(lines: &[Outline]) -> bool {
    lines.iter().all(|line| !line.faulty)
}

fn has_foreign_line(dialect: Dialect, source: &Source, lines: &[Outline]) -> bool {
    lines.iter().any(|line| (dialect.detection.is_foreign_line)(source, line))
}

struct Detector<'a> {
    source: &'a Source,
    options: &'a Options,
    stage: Stage,
    /// What was said about the file before detection began.
    earlier: &'a Diagnostics,
}

/// What one dialect made of the program.
struct Trial {
    dialect: Dialect,
    note: Option<Diagnostic>,
    analysis: Analysis,
    /// The earlier diagnostics, the note, and the dialect's own.
    diagnostics: Diagnostics,
}

impl Detector<'_> {
    fn detect(&self) -> Trial {
        let end = self.source.lines().take(SAMPLE_LINES).last().map_or(0, |line| line.span.end());
        let start = self.source.lines().next().map_or(0, |line| line.span.start());
        let sample = Source::new("", self.source.slice(Span::new(start, end)));
        // Dialects that parse the program, or may, but give way to any later one that does.
        let (mut reserves, mut last_resorts) = (Vec::new(), Vec::new());
        for dialect in Dialect::ALL {
            let opening = outlines(dialect, &sample, self.options);
            if !all_parse(&opening) {
                continue;
            }
            if has_foreign_line(dialect, &sample, &opening) {
                last_resorts.push(dialect);
                continue;
            }
            let Some(trial) = self.accepted(dialect) else {
                continue;
            };
            let lines = &trial.analysis.outlines;
            if has_foreign_line(dialect, self.source, lines) {
                last_resorts.push(dialect);
            } else if (dialect.detection.gives_way)(self.source, self.options, lines) {
                reserves.push(dialect);
            } else {
                return trial;
            }
        }
        let reserve = reserves.into_iter().chain(last_resorts).find_map(|it| self.accepted(it));
        reserve.unwrap_or_else(|| self.nearest())
    }

    /// The trial of `dialect`, if that can be the program's.
    fn accepted(&self, dialect: Dialect) -> Option<Trial> {
        let name = dialect.name();
        let note = (dialect != Dialect::DEFAULT).then(|| {
            let comment = format!("REM DIALECT: {}", name.to_uppercase());
            format!(
                "detected {dialect}; to pin it, pass `--dialect {name}` or start with `{comment}`"
            )
        });
        let trial = self.trial(dialect, note);
        (all_parse(&trial.analysis.outlines) && self.is_possible(dialect)).then_some(trial)
    }

    /// The trial of the dialect that parses the most lines.
    fn nearest(&self) -> Trial {
        let faults = |&dialect: &Dialect| {
            let Detection { is_foreign_line, is_unlikely, .. } = dialect.detection;
            let lines = outlines(dialect, self.source, self.options);
            let faults =
                lines.iter().filter(|line| line.faulty || is_foreign_line(self.source, line));
            (is_unlikely(&lines), faults.count())
        };
        let possible = Dialect::ALL.into_iter().filter(|&dialect| self.is_possible(dialect));
        let dialect = possible.min_by_key(faults).unwrap_or(Dialect::DEFAULT);
        let note = format!(
            "no dialect accepts every line; {dialect} comes closest, and `--dialect` chooses another"
        );
        self.trial(dialect, Some(note))
    }

    fn trial(&self, dialect: Dialect, note: Option<String>) -> Trial {
        let (note, mut diagnostics) = (note.map(Diagnostic::remark), self.earlier.clone());
        note.iter().for_each(|note| diagnostics.push(note.clone()));
        let analysis =
            crate::front::analyze(dialect, self.source, self.options, self.stage, &mut diagnostics);
        Trial { dialect, note, analysis, diagnostics }
    }

    fn is_possible(&self, dialect: Dialect) -> bool {
        dialect.detection.apostrophe != Apostrophe::Comment
            || !quotes::has_strings_in_apostrophes(self.source, self.options)
    }
}
