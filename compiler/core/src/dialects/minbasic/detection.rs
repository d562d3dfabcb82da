//! The sign that a program which parses as MINBASIC is something else, and what MINBASIC does where
//! dialects differ.

use std::collections::BTreeMap;

use super::codes::VAL;
use crate::diagnostic::codes::SEQ;
use crate::dialect::detection::{Apostrophe, Detection};
use crate::dialect::meaning::common::*;
use crate::dialect::meaning::{Meanings, Place};
use crate::source::{Source, Span};
use crate::syntax::line::{Access, Outline, TokenKind};

pub(super) const DETECTION: Detection = Detection {
    own_errors: &[&SEQ, &VAL],
    meanings: MEANINGS,
    own_places: |source, lines| {
        Vec::from_iter(first_overlap(source, lines).map(|it| (Place::Overlap, it)))
    },
    apostrophe: Apostrophe::String,
    is_foreign_line: |source, line| line.strings_opened_by('"', source) > 0,
    ..Detection::PLAIN
};

const MEANINGS: Meanings = &[
    DROPS_FRACTION,
    (Place::LargeProduct, "a number past 32767 is an error"),
    TRUE_IS_ONE,
    (Place::NumberAsString, "it gives the digits with no blank"),
    (Place::RndOfNegative, "it gives a whole number"),
    (Place::RndOfZero, "`RND(0)` is an error"),
    RND_ONE_IS_ZERO,
    RND_IS_BELOW,
    RUNS_LOOP_ONCE,
    FIXES_LIMIT,
    COLON_ENDS_DATA,
    INPUT_TAKES_LINES,
    (Place::InputOfNumber, "a fraction that is typed is dropped"),
    (Place::Overlap, "it lies over other variables: `A(0)` is `A`, and `A(10)` is `B`"),
];

/// The highest subscript that other dialects allow without a `DIM`.
const DEFAULT_BOUND: usize = 10;

/// The first array that reaches another of the program's variables.
fn first_overlap(source: &Source, lines: &[Outline]) -> Option<Span> {
    // By row, slot and whether it is an array: the first mention, and the highest subscript.
    let mut variables = BTreeMap::new();
    for line in lines {
        for (index, token) in line.tokens.iter().enumerate() {
            if let TokenKind::Variable { array, access } = token.kind {
                let (is_string, slot) = slot(source.slice(token.span));
                let fresh = (token.span, if array { DEFAULT_BOUND } else { 0 });
                let variable = variables.entry((is_string, slot, !array)).or_insert(fresh);
                if array && access == Access::Declare {
                    let size = line.tokens.get(index + 2).map(|size| source.slice(size.span));
                    variable.1 = size.and_then(|size| size.parse().ok()).unwrap_or(usize::MAX);
                }
            }
        }
    }
    let neighbours = variables.iter().zip(variables.keys().skip(1));
    let overlaps = neighbours.filter_map(|((own, &(span, highest)), next)| {
        (own.0 == next.0 && next.1 - own.1 <= highest && !own.2).then_some(span)
    });
    overlaps.min()
}

/// Whether `name` is in the row of strings, and its position in its row.
fn slot(name: &str) -> (bool, usize) {
    let letter = name.bytes().next().map_or(0, |c| c.to_ascii_uppercase().wrapping_sub(b'A'));
    let digit = name.bytes().find(u8::is_ascii_digit).map_or(0, |digit| digit - b'0');
    match name.ends_with('$') {
        true => (true, letter.into()),
        false => (false, 10 * usize::from(letter) + usize::from(digit)),
    }
}
