//! Signs that a program which parses in one dialect was written for another.

use std::collections::HashSet;

use super::{all_parse, outlines};
use crate::dialect::{Dialect, Options};
use crate::dialects::vintage::check::names;
use crate::source::Source;
use crate::syntax::line::{Access, Outline, Token, TokenKind};

fn tokens(lines: &[Outline]) -> impl Iterator<Item = &Token> {
    lines.iter().flat_map(|line| &line.tokens)
}

/// How many strings of `lines` open with `quote`.
pub(super) fn quotes(source: &Source, lines: &[Outline], quote: char) -> usize {
    let strings = tokens(lines).filter(|token| token.kind == TokenKind::String);
    strings.filter(|token| source.slice(token.span).starts_with(quote)).count()
}

/// Bas would take such strings for comments.
pub(super) fn has_strings_in_apostrophes(source: &Source, options: &Options) -> bool {
    let has_pair = source.lines().any(|line| line.text.matches('\'').nth(1).is_some());
    has_pair
        && [Dialect::Minbasic, Dialect::Tiny].into_iter().any(|dialect| {
            let lines = outlines(dialect, source, options);
            let rivals = if all_parse(&lines) { 0 } else { quotes(source, &lines, '"') };
            quotes(source, &lines, '\'') > rivals
        })
}

/// Only `OPTION`s mark a program without line numbers as Vintage BASIC, and Bas refuses most.
pub(super) fn is_unnumbered(lines: &[Outline]) -> bool {
    lines.iter().all(|line| line.number.is_none())
}

/// Whether only some lines are numbered and assignments have their `LET`, as is usual in Tiny BASIC.
pub(super) fn has_tiny_habits(lines: &[Outline]) -> bool {
    !is_unnumbered(lines)
        && lines.iter().any(|line| line.number.is_none() && !line.facts.passive)
        && tokens(lines).any(|token| token.kind == TokenKind::Keyword("LET"))
}

/// Whether two different names are one variable in these lines of Vintage BASIC.
pub(super) fn merges_names(source: &Source, lines: &[Outline]) -> bool {
    !names::clashes(source, lines.iter()).is_empty()
}

/// Whether these lines of Vintage BASIC read, as a variable that nothing sets, a function or operator
/// of Bas. `PRINT A MOD B` would print three variables.
pub(super) fn hides_words_of_bas(source: &Source, options: &Options, lines: &[Outline]) -> bool {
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
    tokens(&outlines(Dialect::Bas, source, options)).any(|token| {
        matches!(token.kind, TokenKind::Builtin(_) | TokenKind::Infix)
            && starts.contains(&token.span.start())
    })
}
