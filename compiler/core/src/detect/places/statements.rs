//! The places that are whole statements, or lie between them.

use super::clause::Clause;
use super::{Places, Program};
use crate::detect::data;
use crate::dialect::meaning::Place;
use crate::source::Span;
use crate::syntax::line::{Outline, Token, TokenKind, tokens};

/// The names of the PC's devices start so.
const DEVICES: [&str; 5] = ["\"CONS:", "\"KYBD:", "\"LPT", "\"SCRN:", "\"NUL\""];

/// No BASIC breaks a line of a file that is shorter.
const NARROWEST_FILE: usize = 80;

pub(super) fn find(program: &Program, places: &mut Places) {
    let is_on_file =
        |clause: &Clause| clause.operands.first().is_some_and(|it| program.is(it, &["#"]));
    let sets_width = program.clauses.iter().any(|it| it.keyword == "WIDTH" && is_on_file(it));
    let initials = initials_of_long_names(program);
    for clause in &program.clauses {
        let place = match clause.keyword {
            "INPUT" if !is_on_file(clause) => input(program, clause),
            "PRINT" if is_on_file(clause) && !sets_width && !is_short(program, clause) => {
                Some(Place::FileWidth)
            }
            "LPRINT" => Some(Place::Device),
            "OPEN" if clause.operands.iter().any(|it| is_device(program.text(it))) => {
                Some(Place::Device)
            }
            "DEFINT" if letters(program, clause) & initials != 0 => Some(Place::DefInt),
            _ => None,
        };
        place.into_iter().for_each(|place| places.add(place, clause.span));
    }
    for line in program.lines {
        after_then_line(line).into_iter().for_each(|span| places.add(Place::AfterThenLine, span));
    }
    for statement in data::statements(program.lines) {
        for item in data::split(program.source, statement, ',') {
            let is_padded = program.source.text()[item.end()..statement.end()].starts_with(' ');
            let place = data_item(program.source.slice(item), is_padded);
            place.into_iter().for_each(|place| places.add(place, item));
        }
    }
}

/// `is_padded` says that a blank follows `text`.
fn data_item(text: &str, is_padded: bool) -> Option<Place> {
    let is_bare_text = !text.is_empty() && !text.starts_with('"') && text.parse::<f64>().is_err();
    let kinds = [
        (data::has_double_exponent(text), Place::ExponentInData),
        (data::has_suffix(text), Place::SuffixInData),
        (data::has_radix(text), Place::RadixInData),
        (is_padded && is_bare_text, Place::BlankInData),
    ];
    kinds.into_iter().find_map(|(holds, place)| holds.then_some(place))
}

fn input(program: &Program, clause: &Clause) -> Option<Place> {
    let mut names = clause.operands.iter().filter_map(|token| program.assigned(token));
    match (names.next()?, names.next()) {
        (_, Some(_)) => Some(Place::InputOfSeveral),
        ((name, _), None) => (!name.ends_with('$')).then_some(Place::InputOfNumber),
    }
}

/// Whether a `PRINT #` writes a whole line of literals, and a short one.
fn is_short(program: &Program, clause: &Clause) -> bool {
    let is_plain = |token: &Token| {
        matches!(token.kind, TokenKind::Number | TokenKind::String)
            || program.is(token, &["#", ",", ";"])
    };
    clause.span.range().len() < NARROWEST_FILE
        && clause.operands.iter().all(is_plain)
        && clause.operands.last().is_some_and(|last| !program.is(last, &[";"]))
}

fn is_device(string: &str) -> bool {
    DEVICES
        .iter()
        .any(|name| string.get(..name.len()).is_some_and(|it| it.eq_ignore_ascii_case(name)))
}

/// One bit for each letter.
fn bit(letter: u8) -> u32 {
    1 << (letter.to_ascii_uppercase().wrapping_sub(b'A') % 32)
}

/// The first letters of the arrays and of the names longer than a letter, where they have no suffix.
fn initials_of_long_names(program: &Program) -> u32 {
    let names = tokens(program.lines).filter_map(|token| program.name(token));
    let long = names.filter(|(name, is_array)| {
        (*is_array || name.len() > 1) && !name.ends_with(['$', '%', '!', '#'])
    });
    long.fold(0, |bits, (name, _)| bits | name.bytes().next().map_or(0, bit))
}

/// The letters that a `DEFINT` names.
fn letters(program: &Program, clause: &Clause) -> u32 {
    let initial =
        |token: Option<&Token>| program.text(token?).bytes().next().map(|c| c.to_ascii_uppercase());
    let ranges = clause
        .items(program.source)
        .filter_map(|it| Some(initial(it.first())?..=initial(it.last())?));
    ranges.flatten().fold(0, |bits, letter| bits | bit(letter))
}

/// The statements after `THEN line:`, unless they are a comment.
fn after_then_line(line: &Outline) -> Option<Span> {
    use TokenKind::{Keyword, LineReference, Separator};
    let rest =
        line.tokens.windows(4).find_map(|tokens| match [0, 1, 2, 3].map(|n| tokens[n].kind) {
            [_, _, _, Keyword("REM" | "'" | "ELSE") | Separator] => None,
            [Keyword("THEN"), LineReference(_), Separator, _] => Some(tokens[3].span),
            _ => None,
        });
    Some(rest?.to(line.tokens.last()?.span))
}
