//! The places among operators, literals and functions.

use super::clause::{Clause, nesting};
use super::{Places, Program};
use crate::dialect::meaning::Place;
use crate::syntax::line::{Token, TokenKind};

const LARGEST_INTEGER: f64 = i16::MAX as f64;

pub(super) fn find(program: &Program, places: &mut Places) {
    for clause in &program.clauses {
        for (index, token) in clause.operands.iter().enumerate() {
            let (before, after) = (&clause.operands[..index], &clause.operands[index + 1..]);
            let found = match token.kind {
                TokenKind::Infix | TokenKind::Prefix => {
                    operator(program, clause, before, token, after)
                }
                TokenKind::Number => number(program.text(token)),
                TokenKind::Builtin("CINT") => &[Place::Cint],
                TokenKind::Builtin("ERR") => &[Place::ErrorNumber],
                TokenKind::Builtin("STR$") => &[Place::NumberAsString],
                TokenKind::Builtin("MKI$" | "MKS$" | "MKD$" | "CVI" | "CVS" | "CVD") => {
                    &[Place::NumberAsBytes]
                }
                TokenKind::Builtin("RND") => rnd(program, after),
                _ => &[],
            };
            found.iter().for_each(|&place| places.add(place, token.span));
        }
        precedence(program, clause, places);
    }
}

fn operator(
    program: &Program,
    clause: &Clause,
    before: &[Token],
    token: &Token,
    after: &[Token],
) -> &'static [Place] {
    let left = before.last().and_then(|&left| program.value(&[left]));
    let right = after.first().and_then(|&right| program.value(&[right]));
    match (program.text(token), left.zip(right)) {
        ("/", Some((left, right))) if left % right == 0.0 => &[],
        ("/", _) if right != Some(1.0) => &[Place::Division],
        ("*", Some((left, right))) if (left * right).abs() > LARGEST_INTEGER => {
            &[Place::LargeProduct]
        }
        (text, _) if matches!(clause.keyword, "LET" | "PRINT") => {
            let is_logical =
                text.starts_with(['<', '=', '>']) || program.is(token, &["AND", "OR", "NOT"]);
            if is_logical { &[Place::TruthValue] } else { &[] }
        }
        _ => &[],
    }
}

fn number(text: &str) -> &'static [Place] {
    let digits = text.strip_prefix("&H").or(text.strip_prefix("&h"));
    match digits.map(|digits| u16::from_str_radix(digits, 16)) {
        Some(Ok(0x8000..)) => &[Place::HighHexadecimal],
        _ => &[],
    }
}

/// `after` follows `RND`.
fn rnd(program: &Program, after: &[Token]) -> &'static [Place] {
    let Some(inside) = after.split_first().filter(|(first, _)| program.is(first, &["("])) else {
        return &[];
    };
    let is_end = |token: &Token| program.is(token, &[")"]);
    let length = inside.1.iter().take(3).position(is_end).unwrap_or(0);
    match program.value(&inside.1[..length]) {
        Some(..0.0) => &[Place::RndOfNegative],
        Some(0.0) => &[Place::RndOfZero],
        Some(..=1.0) => &[Place::RndOfOne],
        Some(_) => &[Place::RndOfMore],
        None if inside.1.first().is_some_and(|it| program.is(it, &["-"])) => {
            &[Place::RndOfNegative]
        }
        None => &[Place::RndOfZero, Place::RndOfMore],
    }
}

/// Finds a `MOD` or `\` that is followed, in its term, by an operator which may bind tighter.
fn precedence(program: &Program, clause: &Clause, places: &mut Places) {
    // For each open parenthesis, the last such operator of the term.
    let mut terms: Vec<Option<&Token>> = vec![None];
    for token in clause.operands {
        match nesting(program.source, token) {
            1 => terms.push(None),
            -1 => _ = terms.pop(),
            _ if matches!(token.kind, TokenKind::Infix | TokenKind::Punctuation) => {
                let Some(term) = terms.last_mut() else { continue };
                if let Some(loose) = term
                    && program.is(token, &["*", "/", "\\"])
                    && program.text(token) != program.text(loose)
                {
                    places.add(Place::ModPrecedence, loose.span);
                }
                if !program.is(token, &["^"]) {
                    *term = program.is(token, &["MOD", "\\"]).then_some(token);
                }
            }
            _ => {}
        }
    }
}
