//! Finds where a number that may have a fraction is used as a whole one.
//!
//! A fraction comes from a literal, a division or a function, and spreads through assignments. What
//! a user types for a subscript is taken to be whole.

use std::collections::{HashMap, HashSet};

use super::clause::{Clause, extent, nesting};
use super::{Name, Places, Program};
use crate::detect::data;
use crate::dialect::meaning::Place;
use crate::source::Span;
use crate::syntax::line::{Token, TokenKind};

/// Their results may have a fraction.
const FRACTIONAL: &[&str] = &["ATN", "COS", "EXP", "LOG", "RND", "SIN", "SQR", "TAN", "TIMER"];

/// Their results have one if their arguments do.
const TRANSPARENT: &[&str] = &["ABS", "CDBL", "CSNG"];

/// Their arguments must be whole.
const COUNTING: &[&str] = &["CHR$", "LEFT$", "MID$", "RIGHT$", "SPACE$", "STRING$"];

pub(super) fn find(program: &Program, places: &mut Places) {
    let fractional = fractional_variables(program);
    let has_fraction = |token: &Token| {
        makes_fraction(program, token)
            || program.name(token).is_some_and(|it| fractional.contains(&it))
    };
    for clause in &program.clauses {
        let is_fractional = scan(program, clause, has_fraction, places);
        let to_integer =
            |token: &Token| program.assigned(token).is_some_and(|it| it.0.ends_with('%'));
        if is_fractional && (clause.keyword == "ON" || clause.operands.iter().any(to_integer)) {
            places.add(Place::Rounding, extent(clause.operands));
        }
    }
}

fn makes_fraction(program: &Program, token: &Token) -> bool {
    match token.kind {
        TokenKind::Number => program.value(&[*token]).is_some_and(|value| value.fract() != 0.0),
        TokenKind::Builtin(name) => FRACTIONAL.contains(&name),
        _ => program.is(token, &["/"]),
    }
}

/// Whether a fraction inside the parentheses after `head` can be in the value of the whole.
fn lets_through(head: Option<&Token>) -> bool {
    match head.map(|head| head.kind) {
        Some(TokenKind::Builtin(name)) => TRANSPARENT.contains(&name),
        kind => !matches!(kind, Some(TokenKind::Variable { .. })),
    }
}

/// The operands of `clause` whose fractions can be in its value.
fn exposed<'a>(program: &Program, clause: &Clause<'a>) -> Vec<&'a Token> {
    let (mut depth, mut hidden_from, mut previous) = (0, None, None);
    let is_exposed = |token: &&'a Token| {
        let step = nesting(program.source, token);
        depth += step;
        if step > 0 && !lets_through(previous) {
            hidden_from = hidden_from.or(Some(depth));
        }
        hidden_from = hidden_from.filter(|&from| from <= depth);
        previous = Some(*token);
        hidden_from.is_none()
    };
    clause.operands.iter().filter(is_exposed).collect()
}

fn fractional_variables(program: &Program) -> HashSet<Name> {
    let data_has_fractions = data::statements(program.lines)
        .flat_map(|span| data::split(program.source, span, ','))
        .any(|item| program.source.slice(item).parse().is_ok_and(|n: f64| n.fract() != 0.0));
    // The variables that each assignment sets, and the assignments that each variable is read by.
    let (mut targets, mut readers) = (Vec::new(), HashMap::<Name, Vec<usize>>::new());
    let (mut waiting, mut counter) = (Vec::new(), Vec::new());
    for clause in &program.clauses {
        let set = clause.operands.iter().filter_map(|token| program.assigned(token));
        let mut set: Vec<_> = set.filter(|name| !name.0.ends_with(['%', '$'])).collect();
        match clause.keyword {
            "FOR" => counter.clone_from(&set),
            "STEP" => set = std::mem::take(&mut counter),
            _ => {}
        }
        let operands = if set.is_empty() { continue } else { exposed(program, clause) };
        if operands.iter().any(|token| makes_fraction(program, token))
            || clause.keyword == "READ" && data_has_fractions
        {
            waiting.push(targets.len());
        }
        let read = operands.iter().filter(|token| program.assigned(token).is_none());
        for name in read.filter_map(|token| program.name(token)) {
            readers.entry(name).or_default().push(targets.len());
        }
        targets.push(set);
    }
    let mut fractional = HashSet::new();
    while let Some(assignment) = waiting.pop() {
        for name in std::mem::take(&mut targets[assignment]) {
            waiting.extend(readers.remove(&name).unwrap_or_default());
            fractional.insert(name);
        }
    }
    fractional
}

/// The text between two parentheses, or a whole clause.
#[derive(Default)]
struct Group<'a> {
    /// The token before it.
    head: Option<&'a Token>,
    has_fraction: bool,
    term_has_fraction: bool,
    /// The first `MOD` or `\` of the term that is being read.
    remainder: Option<Span>,
}

/// Adds the places inside `clause`, and tells whether its value may have a fraction.
fn scan(
    program: &Program,
    clause: &Clause,
    has_fraction: impl Fn(&Token) -> bool,
    places: &mut Places,
) -> bool {
    let (mut outer, mut group, mut previous) = (Vec::new(), Group::default(), None);
    for token in clause.operands {
        let mut brings_fraction = has_fraction(token) && program.assigned(token).is_none();
        match nesting(program.source, token) {
            1 => outer
                .push(std::mem::replace(&mut group, Group { head: previous, ..Group::default() })),
            -1 => {
                let inner = std::mem::replace(&mut group, outer.pop().unwrap_or_default());
                brings_fraction = inner.has_fraction && lets_through(inner.head);
                if let Some(head) = inner.head.filter(|head| inner.has_fraction && counts(head)) {
                    places.add(Place::Rounding, head.span.to(token.span));
                }
            }
            _ if program.is(token, &["MOD", "\\"]) => _ = group.remainder.get_or_insert(token.span),
            _ if matches!(token.kind, TokenKind::Infix | TokenKind::Punctuation)
                && !program.is(token, &["*", "/", "^"]) =>
            {
                (group.term_has_fraction, group.remainder) = (false, None);
            }
            _ => {}
        }
        group.has_fraction |= brings_fraction;
        group.term_has_fraction |= brings_fraction;
        if let Some(operator) = group.remainder.filter(|_| group.term_has_fraction) {
            places.add(Place::ModOfFraction, operator);
        }
        previous = Some(token);
    }
    group.has_fraction
}

/// Whether `head` is an array, or a function that takes whole numbers.
fn counts(head: &Token) -> bool {
    match head.kind {
        TokenKind::Builtin(name) => COUNTING.contains(&name),
        kind => matches!(kind, TokenKind::Variable { array: true, .. }),
    }
}
