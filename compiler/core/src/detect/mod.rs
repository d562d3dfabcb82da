//! Chooses the dialect of a program: the one it is pinned to, or else the first that parses it.
//!
//! Each candidate is taken to the stage that the caller wants, so the winner is read only once.

mod doubts;
mod foreign;
mod pin;
#[cfg(test)]
pub(crate) mod tests;

use crate::diagnostic::{Diagnostic, Diagnostics};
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

/// The dialect that a comment on the first line of `source` names.
pub fn named_in_comment(source: &Source) -> Option<Dialect> {
    pin::comment(source.lines().next()?, &mut Diagnostics::default())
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
fn outlines(dialect: Dialect, source: &Source, options: &Options) -> Vec<Outline> {
    crate::front::analyze(dialect, source, options, Stage::Parse, &mut Diagnostics::default())
        .outlines
}

fn all_parse(lines: &[Outline]) -> bool {
    lines.iter().all(|line| !line.faulty)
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
        let mut reserves = Vec::new();
        for dialect in Dialect::ALL {
            let opening = outlines(dialect, &sample, self.options);
            if !all_parse(&opening) {
                continue;
            }
            if dialect == Dialect::Minbasic && doubts::quotes(&sample, &opening, '"') > 0 {
                reserves.push(dialect);
                continue;
            }
            match self.accepted(dialect) {
                Some(trial) if !self.gives_way(&trial) => return trial,
                Some(_) => reserves.push(dialect),
                None => {}
            }
        }
        reserves.sort_by_key(|&dialect| dialect == Dialect::Minbasic);
        let reserve = reserves.into_iter().find_map(|dialect| self.accepted(dialect));
        reserve.unwrap_or_else(|| self.nearest())
    }

    /// The trial of `dialect`, if that can be the program's.
    fn accepted(&self, dialect: Dialect) -> Option<Trial> {
        let name = dialect.name();
        let note = (dialect != Dialect::Minbasic).then(|| {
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
            let is_fault = |line: &&Outline| {
                let quotes = || doubts::quotes(self.source, std::slice::from_ref(line), '"');
                line.faulty || (dialect == Dialect::Minbasic && quotes() > 0)
            };
            let lines = outlines(dialect, self.source, self.options);
            let is_unlikely = dialect == Dialect::Vintage && doubts::is_unnumbered(&lines);
            (is_unlikely, lines.iter().filter(is_fault).count())
        };
        let possible = Dialect::ALL.into_iter().filter(|&dialect| self.is_possible(dialect));
        let dialect = possible.min_by_key(faults).unwrap_or(Dialect::Minbasic);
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
        dialect != Dialect::Bas || !doubts::has_strings_in_apostrophes(self.source, self.options)
    }

    fn gives_way(&self, trial: &Trial) -> bool {
        let (source, lines) = (self.source, &trial.analysis.outlines);
        match trial.dialect {
            Dialect::Minbasic => doubts::quotes(source, lines, '"') > 0,
            Dialect::Vintage => {
                doubts::is_unnumbered(lines)
                    || doubts::merges_names(source, lines)
                    || doubts::hides_words_of_bas(source, self.options, lines)
            }
            Dialect::Bas => doubts::has_tiny_habits(lines),
            Dialect::Mini | Dialect::Tiny => false,
        }
    }
}
