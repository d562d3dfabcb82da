//! Cuts a line at its keywords: `FOR I=1 TO N:A=I` is `FOR I=1`, `TO N` and `A=I`.

use crate::source::{Source, Span};
use crate::syntax::line::{Outline, Token, TokenKind};

/// A keyword and the tokens up to the next.
#[derive(Clone, Copy)]
pub(crate) struct Clause<'a> {
    /// `LET` where an assignment has none.
    pub keyword: &'static str,
    pub operands: &'a [Token],
    pub span: Span,
    /// The number of its line.
    pub line: Option<u32>,
}

pub(crate) fn clauses(line: &Outline) -> impl Iterator<Item = Clause<'_>> {
    let is_gap = |token: &Token| matches!(token.kind, TokenKind::LineNumber | TokenKind::Separator);
    let goes_on = |last: &Token, next: &Token| {
        let starts = matches!(next.kind, TokenKind::Keyword(word) if word != "FN");
        let is_branch = matches!(last.kind, TokenKind::Keyword("THEN" | "ELSE"))
            && matches!(next.kind, TokenKind::Variable { .. });
        !starts && !is_branch
    };
    let runs = line.tokens.split(is_gap).flat_map(move |statement| statement.chunk_by(goes_on));
    runs.map(|run| {
        let (keyword, operands) = match run[0].kind {
            TokenKind::Keyword(keyword) => (keyword, &run[1..]),
            _ => ("LET", run),
        };
        Clause { keyword, operands, span: extent(run), line: line.number }
    })
}

impl<'a> Clause<'a> {
    /// Its operands between the commas that are in no parentheses.
    pub fn items(&self, source: &Source) -> impl Iterator<Item = &'a [Token]> {
        let mut depth = 0;
        self.operands.split(move |token| {
            depth += nesting(source, token);
            depth == 0 && token.kind == TokenKind::Punctuation && source.slice(token.span) == ","
        })
    }
}

/// 1 for an opening parenthesis, -1 for a closing one, and else 0.
pub(super) fn nesting(source: &Source, token: &Token) -> i32 {
    match (token.kind, source.slice(token.span)) {
        (TokenKind::Punctuation, "(" | "[") => 1,
        (TokenKind::Punctuation, ")" | "]") => -1,
        _ => 0,
    }
}

/// The span of `tokens`, of which there is at least one.
pub(super) fn extent(tokens: &[Token]) -> Span {
    tokens[0].span.to(tokens[tokens.len() - 1].span)
}
