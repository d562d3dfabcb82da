//! Signs that a program which parses as Vintage BASIC is something else, what it does where
//! dialects differ, and `OPTION VERSION`.

use std::collections::HashSet;

use super::check::names;
use super::{VINTAGE, syntax};
use crate::detect::pin::{after, statement};
use crate::detect::{data, outlines};
use crate::dialect::Options;
use crate::dialect::detection::{Detection, Pin};
use crate::dialect::meaning::common::*;
use crate::dialect::meaning::{Meanings, Place};
use crate::dialects::bas::BAS;
use crate::source::{Source, SourceLine, Span};
use crate::syntax::line::{Access, Outline, Token, TokenKind, is_unnumbered, tokens};

/// Only `OPTION`s mark a program without line numbers as Vintage BASIC, and Bas refuses most.
pub(super) const DETECTION: Detection = Detection {
    gives_way: |source, options, lines| {
        is_unnumbered(lines)
            || merges_names(source, lines)
            || hides_words_of_bas(source, options, lines)
    },
    is_unlikely: is_unnumbered,
    is_doomed: |source, lines| {
        data::reads_as_number(source, lines, |item| item.is_empty() || data::has_radix(item))
    },
    meanings: MEANINGS,
    own_places: |source, lines| {
        let clash = names::clashes(source, lines.iter()).first().map(|[_, second]| *second);
        let places =
            [(Place::LongNames, clash), (Place::ColonAfterData, colon_in_data(source, lines))];
        places.into_iter().filter_map(|(place, span)| Some((place, span?))).collect()
    },
    pin: by_version,
    ..Detection::PLAIN
};

const MEANINGS: Meanings = &[
    KEEPS_FRACTION,
    KEEPS_PRODUCT,
    TRUE_IS_MINUS_ONE,
    ROUNDS_DOWN,
    STR_HAS_BLANK,
    (Place::RndOfNegative, "the argument is ignored"),
    RND_IS_FRESH,
    RND_ONE_IS_FRACTION,
    RND_IS_FRACTION,
    RUNS_LOOP_ONCE,
    FIXES_LIMIT,
    (Place::AfterThenLine, "it runs if the jump is not taken"),
    (Place::ColonAfterData, "it is data, like the rest of the line"),
    (Place::ExponentInData, "it ends before the `D`"),
    DATA_TAKES_SUFFIX,
    (Place::RadixInData, "it is no number"),
    DATA_IS_TRIMMED,
    INPUT_TAKES_COMMAS,
    INPUT_TAKES_FRACTIONS,
    SEPARATE_ARRAYS,
    SHORT_NAMES,
];

/// The rest of the first `DATA` that has a colon outside quotes, from there on.
fn colon_in_data(source: &Source, lines: &[Outline]) -> Option<Span> {
    data::statements(lines).find_map(|items| {
        let end = data::split(source, items, ':').next()?.end();
        Some(Span::new(end + source.text()[end..items.end()].find(':')?, items.end()))
    })
}

/// Whether two different names are one variable.
fn merges_names(source: &Source, lines: &[Outline]) -> bool {
    !names::clashes(source, lines.iter()).is_empty()
}

/// Whether these lines read, as a variable that nothing sets, a function or operator
/// of Bas. `PRINT A MOD B` would print three variables.
fn hides_words_of_bas(source: &Source, options: &Options, lines: &[Outline]) -> bool {
    let word_at = |token: &Token| {
        let rest = &source.text()[token.span.start()..];
        &rest[..rest.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(rest.len())]
    };
    let (mut set, mut read) = (HashSet::new(), Vec::new());
    for token in tokens(lines) {
        match token.kind {
            TokenKind::Variable { .. } if word_at(token).len() < 2 => {}
            TokenKind::Variable { access: Access::Read, .. } => read.push(token),
            TokenKind::Variable { .. } => _ = set.insert(word_at(token).to_ascii_uppercase()),
            _ => {}
        }
    }
    read.retain(|token| !set.contains(&word_at(token).to_ascii_uppercase()));
    if read.is_empty() {
        return false;
    }
    let starts: HashSet<_> = read.iter().map(|token| token.span.start()).collect();
    tokens(&outlines(BAS, source, options)).any(|token| {
        matches!(token.kind, TokenKind::Builtin(_) | TokenKind::Infix)
            && starts.contains(&token.span.start())
    })
}

/// `"OPTION" "VERSION" string`. No other dialect has this statement, so for them it
/// is turned into a comment of the same length.
fn by_version(source: &Source, line: SourceLine) -> Option<Pin> {
    let text = statement(line);
    let quoted = after(after(text, "OPTION")?, "VERSION")?.trim_end();
    let dialect = syntax::version(quoted.strip_prefix('"')?.strip_suffix('"')?)?;
    let rewritten = (dialect != VINTAGE).then(|| {
        let (start, mut whole) = (line.span.end() - text.len(), source.text().to_owned());
        whole.replace_range(start..start + "OPTION".len(), "REM   ");
        let mut rewritten = Source::new(source.name(), whole);
        rewritten.narrow(source.lines().fold(line.span, |all, line| all.to(line.span)));
        rewritten
    });
    Some(Pin { dialect, rewritten })
}
