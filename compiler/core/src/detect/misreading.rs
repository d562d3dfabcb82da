//! Compares how two dialects cut one text into tokens.

use std::collections::HashSet;

use crate::source::{Source, Span};
use crate::syntax::line::{Access, Outline, Token, TokenKind, tokens};

/// The tokens of a program in the order of its text.
pub(super) struct Reading(Vec<Token>);

impl Reading {
    pub fn new(lines: &[Outline]) -> Self {
        let mut all: Vec<_> = tokens(lines).copied().collect();
        all.sort_by_key(|token| token.span);
        Self(all)
    }

    /// The tokens that have a part in `span`.
    fn over(&self, span: Span) -> &[Token] {
        let start = self.0.partition_point(|token| token.span.end() <= span.start());
        let end = self.0.partition_point(|token| token.span.start() < span.end());
        &self.0[start..end.max(start)]
    }

    /// The first of its variables that `other` takes for something else, with all that is part of.
    pub fn first_disputed(&self, other: &Self) -> Option<Span> {
        let mut theirs = other.0.iter().peekable();
        let mut is_alike = |own: &Token| {
            while theirs.next_if(|it| it.span.end() <= own.span.start()).is_some() {}
            theirs.peek().is_some_and(|it| is_variable(it) && it.span == own.span)
        };
        self.0.iter().filter(|own| is_variable(own) && !is_alike(own)).find_map(|own| {
            match other.over(own.span) {
                // Text that a dialect does not look into, or a line that it drops, says nothing.
                [] | [Token { kind: TokenKind::Verbatim, .. }, ..] => None,
                [Token { kind: TokenKind::Comment, .. }] => Some(own.span),
                others => Some(others.iter().fold(own.span, |all, token| all.to(token.span))),
            }
        })
    }

    /// What it makes of the text in `span`, as a clause.
    pub fn describe(&self, source: &Source, span: Span) -> String {
        let parts = self.over(span).iter().map(|token| {
            let kind = match token.kind {
                TokenKind::Comment => return "a comment".to_owned(),
                TokenKind::Variable { .. } => "the variable ",
                TokenKind::Builtin(_) | TokenKind::Function => "the function ",
                TokenKind::Number => "the number ",
                _ => "",
            };
            format!("{kind}`{}`", source.slice(token.span))
        });
        format!("it is {}", parts.collect::<Vec<_>>().join(", then "))
    }
}

fn is_variable(token: &Token) -> bool {
    matches!(token.kind, TokenKind::Variable { .. })
}

/// Where `lines` read a variable that nothing sets.
pub(super) fn unset_variables(source: &Source, lines: &[Outline]) -> Vec<Span> {
    let name = |token: &Token| source.slice(token.span).to_ascii_uppercase();
    let is_read =
        |token: &&Token| matches!(token.kind, TokenKind::Variable { access: Access::Read, .. });
    let (read, set): (Vec<_>, Vec<_>) =
        tokens(lines).filter(|it| is_variable(it)).partition(is_read);
    let set: HashSet<_> = set.into_iter().map(name).collect();
    read.into_iter().filter(|token| !set.contains(&name(token))).map(|token| token.span).collect()
}

/// Whether one of `variables` lies where `meant` has a keyword or a number, as the `D3` of `1D3` does.
pub(super) fn lies_in_word(variables: &[Span], meant: &[Outline]) -> bool {
    use TokenKind::{Builtin, Infix, Keyword, Number, Prefix};
    let is_word = |it: &Token| matches!(it.kind, Builtin(_) | Infix | Keyword(_) | Number | Prefix);
    let meant = Reading::new(meant);
    variables.iter().any(|&span| meant.over(span).first().is_some_and(is_word))
}
