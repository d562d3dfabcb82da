//! The text of one line: how its tokens are spelled, and where blanks go between them.

use std::borrow::Cow;

use super::Listing;
use super::style::Spacing;
use crate::source::Span;
use crate::syntax::line::{Outline, Token, TokenKind};

/// Other ways to write a sign.
const SIGNS: [(&str, &str); 5] = [("[", "("), ("]", ")"), ("=>", ">="), ("=<", "<="), ("><", "<>")];

/// A token as it is listed.
struct Piece<'a> {
    token: Token,
    text: Cow<'a, str>,
}

impl Piece<'_> {
    fn is(&self, signs: &[&str]) -> bool {
        self.token.kind == TokenKind::Punctuation && signs.contains(&&*self.text)
    }

    /// Whether tight spacing still puts a blank before it, and after it.
    fn keeps_its_distance(&self) -> (bool, bool) {
        match self.token.kind {
            TokenKind::Keyword("USING") => (false, true),
            TokenKind::Keyword("'" | "LEN" | "=") => (true, false),
            TokenKind::Keyword(_) | TokenKind::Separator => (true, true),
            TokenKind::Infix => {
                let word = self.text.starts_with(char::is_alphabetic);
                let logical = word && !self.text.eq_ignore_ascii_case("MOD");
                (logical, logical)
            }
            _ => (false, false),
        }
    }
}

impl<'a> Listing<'a> {
    /// The statements of a line in their standard form. What follows a fault stays as it is, and so
    /// does the whole line if the fault is in the middle of a word or a string.
    pub fn statements(&self, line: &Outline) -> String {
        self.spaced(line, &[])
    }

    /// Likewise, with no blank inside any of `words`, which are in the order of the file.
    pub(super) fn spaced(&self, line: &Outline, words: &[Span]) -> String {
        let is_inside_word = |offset: usize| {
            let word = words.get(words.partition_point(|word| word.end() <= offset));
            word.is_some_and(|word| word.start() < offset)
        };
        let (parsed, rest) = match line.tokens.split_last() {
            Some((rest, parsed)) if line.faulty => (parsed, self.source.slice(rest.span)),
            _ => (&line.tokens[..], ""),
        };
        let tokens = &parsed[usize::from(line.number.is_some())..];
        let goes_on_after_fault = tokens.iter().any(|token| token.kind == TokenKind::Unparsed);
        if tokens.is_empty()
            || goes_on_after_fault
            || rest.starts_with(|c: char| !c.is_whitespace())
        {
            return self.as_typed(line).to_owned();
        }
        let mut text = String::new();
        let mut previous: Option<Piece> = None;
        for &token in tokens {
            let mut piece = Piece { token, text: self.spell(token) };
            if let Some(previous) =
                previous.as_ref().filter(|_| !is_inside_word(token.span.start()))
            {
                if self.style.explicit_goto
                    && matches!(previous.token.kind, TokenKind::Keyword("THEN" | "ELSE"))
                    && matches!(token.kind, TokenKind::LineReference(_))
                {
                    piece.text = format!("{} {}", self.keyword("GOTO"), piece.text).into();
                }
                text.push_str(self.gap(previous, &piece));
            }
            text.push_str(&piece.text);
            previous = Some(piece);
        }
        text + rest
    }

    /// The text of a line after its number.
    pub fn as_typed(&self, line: &Outline) -> &'a str {
        let number = line.number.and(line.tokens.first());
        let start = number.map_or(line.span.start(), |token| token.span.end());
        self.source.text()[start..line.span.end()].trim_start()
    }

    pub(super) fn spell(&self, token: Token) -> Cow<'a, str> {
        let typed = self.source.slice(token.span);
        match token.kind {
            TokenKind::Keyword(word) => self.keyword(word).into(),
            // The digit of `USR7` is no part of the function's name.
            TokenKind::Builtin(_)
                if self.style.upper_case_names && typed.ends_with(char::is_numeric) =>
            {
                typed.to_ascii_uppercase().into()
            }
            TokenKind::Builtin(name) if self.style.upper_case_names => name.into(),
            TokenKind::Variable { .. } if self.style.implied_zero => {
                typed.trim_end_matches('0').to_ascii_uppercase().into()
            }
            TokenKind::Variable { .. } | TokenKind::Function | TokenKind::Label
                if self.style.upper_case_names =>
            {
                typed.to_ascii_uppercase().into()
            }
            TokenKind::Punctuation if !self.style.brackets_are_parentheses => {
                self.keyword(typed).into()
            }
            TokenKind::Infix | TokenKind::Prefix | TokenKind::Punctuation => {
                let standard = SIGNS.iter().find(|sign| sign.0 == typed);
                standard.map_or_else(|| self.keyword(typed).into(), |sign| sign.1.into())
            }
            TokenKind::LineReference(number) => number.to_string().into(),
            TokenKind::Number => self.number(typed).into(),
            TokenKind::Comment => typed.trim_end().into(),
            _ => typed.into(),
        }
    }

    /// A line with the comment `text`, to go above `program`, a revision of this one.
    pub fn heading(&self, text: &str, program: &str) -> String {
        let is_zero_free = !program.trim_start().starts_with('0');
        let number = if self.style.numbers_comments && is_zero_free { "0 " } else { "" };
        format!("{number}{} {text}\n", self.keyword("REM"))
    }

    /// `word` in the letter case of keywords.
    fn keyword(&self, word: &str) -> String {
        match self.style.upper_case_keywords {
            true => word.to_ascii_uppercase(),
            false => word.to_ascii_lowercase(),
        }
    }

    /// Drops needless zeros. A point stays, since it can decide the number's type.
    fn number(&self, typed: &str) -> String {
        if self.style.keeps_numbers || !typed.bytes().all(|c| c.is_ascii_digit() || c == b'.') {
            return self.keyword(typed);
        }
        let (whole, fraction) = typed.split_at(typed.find('.').unwrap_or(typed.len()));
        let whole = match whole.trim_start_matches('0') {
            "" => "0",
            whole => whole,
        };
        match fraction.trim_end_matches('0') {
            "." => format!("{whole}.0"),
            fraction => format!("{whole}{fraction}"),
        }
    }

    fn gap(&self, left: &Piece, right: &Piece) -> &'a str {
        let typed = &self.source.text()[left.token.span.end()..right.token.span.start()];
        let blank = match (left.token.kind, right.token.kind, self.style.spacing) {
            (_, TokenKind::Comment, _) => false,
            (TokenKind::Keyword("FN"), ..) if self.style.joins_fn => false,
            // A colon that touches a name may be what makes it a label.
            (TokenKind::Label, TokenKind::Separator, _) => !typed.is_empty(),
            (TokenKind::Verbatim, TokenKind::Separator, Spacing::Tight) => true,
            (TokenKind::Verbatim, ..) | (_, TokenKind::Verbatim, Spacing::Open) => return typed,
            (_, _, Spacing::Open) => !clings(left, right),
            (_, _, Spacing::Tight) => {
                let word = |c: char| c.is_alphanumeric() || matches!(c, '_' | '.');
                let would_merge = left.text.ends_with(word) && right.text.starts_with(word)
                    || left.text.ends_with('"') && right.text.starts_with('"');
                would_merge || left.keeps_its_distance().1 || right.keeps_its_distance().0
            }
        };
        if blank { " " } else { "" }
    }
}

/// Whether open spacing leaves out the blank between two pieces.
fn clings(left: &Piece, right: &Piece) -> bool {
    let takes_arguments = matches!(
        left.token.kind,
        TokenKind::Builtin(_)
            | TokenKind::Function
            | TokenKind::Variable { array: true, .. }
            | TokenKind::Keyword("MID$")
    );
    let sign = left.token.kind == TokenKind::Prefix && !left.text.starts_with(char::is_alphabetic);
    sign || left.is(&["(", "[", "#"])
        || right.is(&[",", ";", ")", "]"])
        || takes_arguments && right.is(&["(", "["])
}
