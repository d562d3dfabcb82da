//! Recognises programs of BASICs that bascc does not have, and says what that means for them.

mod micros;
mod qbasic;
mod statement;

use self::statement::Statement;
use super::choice::Trial;
use super::differences::{disputed, meaning};
use super::places::Places;
use crate::diagnostic::{Diagnostic, Diagnostics, codes};
use crate::dialect::meaning::Meanings;
use crate::source::{Source, Span};
use crate::syntax::line::Outline;

const STRANGERS: [&Stranger; 3] = [&qbasic::QBASIC, &micros::COMMODORE, &micros::APPLESOFT];

struct Stranger {
    title: &'static str,
    evidence: fn(&Statement) -> Option<Evidence>,
    /// Whether a program that no statement gives away is written in its style.
    has_style: fn(&Source, &[Outline]) -> bool,
    meanings: Meanings,
    /// What to do with a program that does not compile.
    advice: &'static str,
}

/// What a statement says about a program's being in some BASIC.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Evidence {
    /// Only that BASIC has it, and does this there, which no dialect of bascc does.
    Effect(&'static str),
    /// Only that BASIC has it. If it compiles at all, it does the same.
    Proof,
    /// It counts in a program that has the style of that BASIC.
    Hint,
    /// That BASIC lacks it.
    Disproof,
}

type Clue = (Span, Evidence);

pub(super) fn tell(source: &Source, trial: &Trial, diagnostics: &mut Diagnostics) {
    let mut clues = STRANGERS.map(|_| Vec::new());
    for statement in statement::all(source) {
        for (stranger, clues) in STRANGERS.iter().zip(&mut clues) {
            if clues.last().is_none_or(|clue: &Clue| clue.1 != Evidence::Disproof) {
                clues.extend((stranger.evidence)(&statement).map(|it| (statement.span, it)));
            }
        }
    }
    let likely = STRANGERS.into_iter().zip(clues).filter(|(stranger, clues)| {
        clues.iter().all(|clue| clue.1 != Evidence::Disproof)
            && (clues.iter().any(|clue| clue.1 != Evidence::Hint)
                || (stranger.has_style)(source, trial.lines()))
    });
    let Some((stranger, clues)) = likely.rev().max_by_key(|(_, clues)| clues.len()) else {
        return;
    };
    let message = match trial.diagnostics.has_errors() {
        true => clues.first().map(|clue| stranger.refusal(source, clue.0)),
        false => stranger.first_difference(source, trial, &clues),
    };
    message.into_iter().for_each(|message| diagnostics.push(message));
}

impl Stranger {
    /// It has no label, so that it stands above the errors that it explains.
    fn refusal(&self, source: &Source, clue: Span) -> Diagnostic {
        const LONGEST_QUOTE: usize = 40;
        let quoted = source.slice(clue).chars().filter(|c| !c.is_control()).take(LONGEST_QUOTE);
        let (quoted, row) = (quoted.collect::<String>(), source.row(clue.start()));
        let message = format!("this looks like {}, which bascc does not compile", self.title);
        Diagnostic::error(&codes::DIA, message)
            .note(format!("line {row} of the file has `{quoted}`"))
            .help(self.advice)
    }

    fn first_difference(
        &self,
        source: &Source,
        trial: &Trial,
        clues: &[Clue],
    ) -> Option<Diagnostic> {
        let (title, dialect) = (self.title, trial.dialect);
        let own = dialect.detection.meanings;
        let places = Places::of(dialect, source, trial.lines());
        let by_place = disputed(&places, [own, self.meanings]).filter_map(|(span, place)| {
            Some((span, meaning(self.meanings, place)?, meaning(own, place)?))
        });
        let by_effect = clues.iter().filter_map(|clue| match *clue {
            (span, Evidence::Effect(effect)) => Some((span, effect, "it does not")),
            _ => None,
        });
        let (span, there, here) = by_place.chain(by_effect).min()?;
        let message = format!("this looks like {title}, and would do something else there");
        let flag = dialect.name();
        let note = Diagnostic::remark(message)
            .label(span, format!("in {title}, {there}"))
            .note(format!("bascc has no {title}; in {dialect}, {here}"))
            .help(format!("change the program, or if {dialect} is meant, pass `--dialect {flag}`"));
        Some(note)
    }
}
