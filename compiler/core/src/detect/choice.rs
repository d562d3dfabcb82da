//! Detects the dialect: the first that parses the program, or the fallback where that one is bound to
//! fail. Each candidate is taken to the stage that the caller wants, so the winner is read only once.

use std::cell::OnceCell;

use super::{all_parse, misreading, outlines, quotes};
use crate::diagnostic::{Diagnostic, Diagnostics, Severity};
use crate::dialect::detection::{Apostrophe, Detection};
use crate::dialect::{Dialect, Options};
use crate::front::{self, Analysis, Stage};
use crate::source::{Source, Span};
use crate::syntax::line::Outline;

/// A dialect that fails on this many opening lines is spared the rest.
const SAMPLE_LINES: usize = 64;

/// Under `--defer-errors`, the fallback may have this many times the faults of the closest dialect.
const DEFERRED_ALLOWANCE: usize = 2;

pub(super) struct Detector<'a> {
    pub source: &'a Source,
    options: &'a Options,
    stage: Stage,
    sample: Source,
    has_strings_in_apostrophes: OnceCell<bool>,
}

/// What one dialect made of the program.
pub(super) struct Trial {
    pub dialect: Dialect,
    pub analysis: Analysis,
    pub diagnostics: Diagnostics,
}

impl Trial {
    pub fn lines(&self) -> &[Outline] {
        &self.analysis.outlines
    }

    fn errors(&self) -> impl Iterator<Item = &Diagnostic> {
        self.diagnostics.iter().filter(|it| it.severity == Severity::Error)
    }
}

/// The dialects that are, or are not, a fallback.
fn ranked(is_fallback: bool) -> impl Iterator<Item = Dialect> {
    Dialect::ALL.into_iter().filter(move |dialect| dialect.detection.is_fallback == is_fallback)
}

/// The note that says which dialect was found.
pub(super) fn announcement(dialect: Dialect) -> Diagnostic {
    let name = dialect.name();
    let comment = format!("REM DIALECT: {}", name.to_uppercase());
    Diagnostic::remark(format!(
        "detected {dialect}; to pin it, pass `--dialect {name}` or start with `{comment}`"
    ))
}

impl<'a> Detector<'a> {
    /// `stage` is [`Stage::Check`] or later, since errors of every kind count.
    pub fn new(source: &'a Source, options: &'a Options, stage: Stage) -> Self {
        let opening = source.lines().take(SAMPLE_LINES).map(|line| line.span).reduce(Span::to);
        let sample = Source::new("", source.slice(opening.unwrap_or_default()));
        Self { source, options, stage, sample, has_strings_in_apostrophes: OnceCell::new() }
    }

    /// The trial of the program's dialect, and the note that says how it was found.
    pub fn detect(&self) -> (Trial, Option<Diagnostic>) {
        let found = match self.first_to_parse() {
            Some(first) => Some(self.replacement(&first).unwrap_or(first)),
            None => ranked(true).find_map(|dialect| self.parsed(dialect, self.stage)),
        };
        match found {
            Some(trial) if trial.dialect == Dialect::DEFAULT => (trial, None),
            Some(trial) => {
                let note = announcement(trial.dialect);
                (trial, Some(note))
            }
            None => {
                let (dialect, note) = self.nearest();
                (self.trial(dialect, self.stage), Some(note))
            }
        }
    }

    fn first_to_parse(&self) -> Option<Trial> {
        // Dialects that parse the program, or may, but give way to any later one that does.
        let (mut reserves, mut last_resorts) = (Vec::new(), Vec::new());
        for dialect in ranked(false) {
            let Some(opening) = self.opening(dialect) else {
                continue;
            };
            if has_foreign_line(dialect, &self.sample, &opening) {
                last_resorts.push(dialect);
                continue;
            }
            let Some(trial) = self.parsed(dialect, self.stage) else {
                continue;
            };
            if has_foreign_line(dialect, self.source, trial.lines()) {
                last_resorts.push(dialect);
            } else if (dialect.detection.gives_way)(self.source, self.options, trial.lines()) {
                reserves.push(dialect);
            } else {
                return Some(trial);
            }
        }
        reserves.into_iter().chain(last_resorts).find_map(|it| self.parsed(it, self.stage))
    }

    /// The trial of a fallback that accepts a program which `first` refuses or must get wrong.
    fn replacement(&self, first: &Trial) -> Option<Trial> {
        let own_errors = first.dialect.detection.own_errors;
        let is_own = |error: &Diagnostic| error.code.is_some_and(|code| own_errors.contains(&code));
        let errors = first.errors().filter(|error| !is_own(error)).count();
        let unset = || misreading::unset_variables(self.source, first.lines());
        if errors == 0 && !self.is_doomed(first) && unset().is_empty() {
            return None;
        }
        let is_refused_by_all = || errors > 0 && ranked(false).all(|it| self.rival(it).is_none());
        ranked(true).find_map(|fallback| {
            let lines = self.lines(fallback)?;
            let faults = lines.iter().filter(|line| line.faulty).count();
            let moves = match faults {
                0 => self.must_go_wrong(first, &lines) || is_refused_by_all(),
                _ => faults <= DEFERRED_ALLOWANCE * errors && is_refused_by_all(),
            };
            let trial = moves.then(|| self.trial(fallback, self.stage))?;
            (!trial.diagnostics.has_errors()).then_some(trial)
        })
    }

    /// Whether the dialect of `trial` must get wrong what a fallback reads as `meant`.
    pub fn must_go_wrong(&self, trial: &Trial, meant: &[Outline]) -> bool {
        let unset = || misreading::unset_variables(self.source, trial.lines());
        self.is_doomed(trial) || misreading::lies_in_word(&unset(), meant)
    }

    fn is_doomed(&self, trial: &Trial) -> bool {
        (trial.dialect.detection.is_doomed)(self.source, trial.lines())
    }

    /// The trial of `dialect` if that accepts the program, and nothing speaks against it.
    pub fn rival(&self, dialect: Dialect) -> Option<Trial> {
        let opening = self.opening(dialect)?;
        if has_foreign_line(dialect, &self.sample, &opening) {
            return None;
        }
        self.parsed(dialect, Stage::Check).filter(|trial| {
            !trial.diagnostics.has_errors()
                && !has_foreign_line(dialect, self.source, trial.lines())
                && !(dialect.detection.gives_way)(self.source, self.options, trial.lines())
        })
    }

    /// The dialect that parses the most lines, and the note that says so. `--defer-errors` speaks
    /// for a dialect that obeys it.
    fn nearest(&self) -> (Dialect, Diagnostic) {
        let possible = Dialect::ALL.into_iter().filter(|&dialect| self.is_possible(dialect));
        let distances = possible.map(|dialect| {
            let Detection { is_foreign_line, is_unlikely, .. } = dialect.detection;
            let lines = outlines(dialect, self.source, self.options);
            let faults =
                lines.iter().filter(|line| line.faulty || is_foreign_line(self.source, line));
            (dialect, is_unlikely(&lines), faults.count())
        });
        let distances: Vec<_> = distances.collect();
        let [strictly, deferring] = [false, true].map(|defers| {
            let closest = distances.iter().min_by_key(|&&(dialect, is_unlikely, faults)| {
                let is_favoured = defers && dialect.detection.can_defer_errors;
                let weight = if is_favoured { 1 } else { DEFERRED_ALLOWANCE };
                (is_unlikely, weight * faults, !is_favoured)
            });
            closest.map_or(Dialect::DEFAULT, |closest| closest.0)
        });
        let dialect = if self.options.defer_errors { deferring } else { strictly };
        let note = Diagnostic::remark(format!(
            "no dialect accepts every line; {dialect} comes closest, and `--dialect` chooses another"
        ));
        if dialect == deferring {
            return (dialect, note);
        }
        let help = format!("`--defer-errors` compiles it as {deferring}, faulty lines and all");
        (dialect, note.help(help))
    }

    /// The opening lines, if `dialect` parses them.
    fn opening(&self, dialect: Dialect) -> Option<Vec<Outline>> {
        let ignored = &mut Diagnostics::until_first_fault();
        let analysis = front::analyze(dialect, &self.sample, self.options, Stage::Parse, ignored);
        Some(analysis.outlines).filter(|lines| all_parse(lines))
    }

    /// All lines, if `dialect` parses them or defers its errors.
    fn lines(&self, dialect: Dialect) -> Option<Vec<Outline>> {
        if !self.is_possible(dialect)
            || !self.options.defer_errors && self.opening(dialect).is_none()
        {
            return None;
        }
        let trial = self.trial(dialect, Stage::Parse);
        (!trial.diagnostics.has_errors()).then_some(trial.analysis.outlines)
    }

    /// The trial of `dialect`, if that parses every line and can be the program's.
    fn parsed(&self, dialect: Dialect, stage: Stage) -> Option<Trial> {
        let attempt = || self.trial_with(dialect, stage, Diagnostics::until_first_fault());
        let trial = self.is_possible(dialect).then(attempt).filter(|it| all_parse(it.lines()))?;
        // This spares `is_possible` from reading the program again.
        let is_whole = || trial.lines().len() == self.source.lines().count();
        if quotes::finds_strings(dialect, self.source, trial.lines()) && is_whole() {
            _ = self.has_strings_in_apostrophes.set(true);
        }
        Some(trial)
    }

    fn trial(&self, dialect: Dialect, stage: Stage) -> Trial {
        self.trial_with(dialect, stage, Diagnostics::default())
    }

    fn trial_with(&self, dialect: Dialect, stage: Stage, mut diagnostics: Diagnostics) -> Trial {
        let analysis = front::analyze(dialect, self.source, self.options, stage, &mut diagnostics);
        Trial { dialect, analysis, diagnostics }
    }

    fn is_possible(&self, dialect: Dialect) -> bool {
        let find = || quotes::has_strings_in_apostrophes(self.source, self.options);
        dialect.detection.apostrophe != Apostrophe::Comment
            || !self.has_strings_in_apostrophes.get_or_init(find)
    }
}

fn has_foreign_line(dialect: Dialect, source: &Source, lines: &[Outline]) -> bool {
    lines.iter().any(|line| (dialect.detection.is_foreign_line)(source, line))
}
