//! Signs that a program which parses as Bas is something else, and what Bas does where dialects differ.

use std::collections::HashSet;

use crate::detect::data;
use crate::detect::places::clauses;
use crate::dialect::detection::{Apostrophe, Detection};
use crate::dialect::meaning::common::*;
use crate::dialect::meaning::{Meanings, Place};
use crate::source::Source;
use crate::syntax::line::{Access, Outline, Token, TokenKind, is_unnumbered, tokens};

pub(super) const DETECTION: Detection = Detection {
    apostrophe: Apostrophe::Comment,
    gives_way: |_, _, lines| has_habits_of_tiny_basic(lines),
    is_doomed: |source, lines| {
        needs_hardware(source, lines)
            || has_array_without_dim(source, lines)
            || data::reads_as_number(source, lines, |item| {
                data::has_suffix(item) || data::has_double_exponent(item)
            })
    },
    meanings: MEANINGS,
    ..Detection::PLAIN
};

const MEANINGS: Meanings = &[
    KEEPS_FRACTION,
    KEEPS_PRODUCT,
    TRUE_IS_MINUS_ONE,
    ROUNDS,
    (Place::Cint, "it rounds up"),
    (Place::ModPrecedence, "`*`, `/`, `\\` and `MOD` go from left to right"),
    (Place::ModOfFraction, "its operands keep their fractions"),
    (Place::HighHexadecimal, "it is positive"),
    STR_HAS_BLANK,
    RND_SEEDS,
    RND_IS_FRESH,
    RND_ONE_IS_FRACTION,
    (Place::RndOfMore, "`RND(n)` is a whole number from 1 to n"),
    SKIPS_LOOP,
    (Place::MovingLimit, "its limit is evaluated before every pass"),
    (Place::DefInt, "it covers only the scalars whose whole name is one of its letters"),
    (Place::ErrorNumber, "errors have numbers from 200"),
    COLON_ENDS_DATA,
    (Place::ExponentInData, "it is no number"),
    (Place::SuffixInData, "it is no number"),
    DATA_TAKES_RADIX,
    (Place::BlankInData, "the blanks at its end are part of it"),
    INPUT_TAKES_COMMAS,
    INPUT_TAKES_FRACTIONS,
    (Place::FileWidth, "a line of a file is broken at 80 columns"),
    (Place::Device, "no name is a device, and `LPRINT` writes nothing without `--lp`"),
    (Place::NumberAsBytes, "an integer has 8 bytes, and a float is in IEEE format"),
    SEPARATE_ARRAYS,
    WHOLE_NAMES,
    (Place::Parameter, "the caller's variable stays as it is"),
    (Place::SharedVariable, "the procedure shares it with the main program"),
];

const HIGHEST_COLOUR: u32 = 15;

/// Whether only some lines are numbered and assignments have their `LET`, as is usual in Tiny BASIC.
fn has_habits_of_tiny_basic(lines: &[Outline]) -> bool {
    !is_unnumbered(lines)
        && lines.iter().any(|line| line.number.is_none() && !line.facts.passive)
        && tokens(lines).any(|token| token.kind == TokenKind::Keyword("LET"))
}

/// Whether the program uses a PC's memory, ports or blinking colours.
fn needs_hardware(source: &Source, lines: &[Outline]) -> bool {
    let is_access = |token: &Token| {
        matches!(
            token.kind,
            TokenKind::Keyword("POKE" | "OUT" | "WAIT") | TokenKind::Builtin("PEEK" | "INP")
        )
    };
    let is_no_colour = |operand: &[Token]| match operand {
        [number] => source.slice(number.span).parse().is_ok_and(|n: u32| n > HIGHEST_COLOUR),
        _ => false,
    };
    let mut colours = lines.iter().flat_map(clauses).filter(|clause| clause.keyword == "COLOR");
    tokens(lines).any(is_access) || colours.any(|clause| clause.items(source).any(is_no_colour))
}

/// Whether the program has an array and no statement that could give it a size.
fn has_array_without_dim(source: &Source, lines: &[Outline]) -> bool {
    let (mut declared, mut used) = (HashSet::new(), HashSet::new());
    for token in tokens(lines) {
        if let TokenKind::Variable { array: true, access } = token.kind {
            let names = if access == Access::Declare { &mut declared } else { &mut used };
            names.insert(source.slice(token.span).to_ascii_uppercase());
        }
    }
    !used.is_subset(&declared)
}
