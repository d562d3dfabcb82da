//! Chooses the dialect of a program, and tells the user where that was a guess.
//!
//! `pin` finds a dialect that the user has named, and without one `choice` detects it. `differences`
//! then shows the first of the `places` at which another dialect would do something else, and
//! `strangers` knows the looks of some BASICs that bascc does not have.

mod choice;
pub(crate) mod data;
mod differences;
mod foreign;
mod misreading;
pub(crate) mod pin;
pub(crate) mod places;
mod quotes;
mod strangers;
#[cfg(test)]
pub(crate) mod tests;

use self::choice::Detector;
use crate::diagnostic::Diagnostics;
use crate::dialect::{Dialect, Options};
use crate::front::{Analysis, Stage};
use crate::source::Source;
use crate::syntax::line::Outline;

/// The dialect of `source`. The note that says how it was found goes to `diagnostics`.
pub fn choose(source: &Source, options: &Options, diagnostics: &mut Diagnostics) -> Dialect {
    if let Some(pin) = pin::find(source, options, diagnostics) {
        return pin.dialect;
    }
    let (trial, note) = Detector::new(source, options, Stage::Check).detect();
    note.into_iter().for_each(|note| diagnostics.push(note));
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
            let detector = Detector::new(source, options, stage);
            let (trial, note) = detector.detect();
            note.into_iter().for_each(|note| diagnostics.push(note));
            if !trial.diagnostics.has_errors() {
                differences::tell(&detector, &trial, diagnostics);
            }
            strangers::tell(source, &trial, diagnostics);
            diagnostics.append(trial.diagnostics);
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
