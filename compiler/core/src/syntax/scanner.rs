//! A cursor over one line.
//!
//! BASIC cannot be split into tokens without knowing what is expected: `FORK=1TON` and `DATA` items
//! see to that. So parsers ask the scanner for what may come next, and it records each piece that
//! they take as a [`Token`].

use super::Parsed;
use super::ast::{Expr, ExprKind, LineReference};
use super::line::{Facts, Line, Outline, Token, TokenKind};
use crate::diagnostic::{Diagnostic, Diagnostics, codes};
use crate::source::{MAX_NESTING, SourceLine, Span};

pub(crate) struct Scanner<'a> {
    line: SourceLine<'a>,
    /// The end of the last token, as an offset into the line.
    taken: usize,
    /// The start of the next token.
    next: usize,
    tokens: Vec<Token>,
    number: Option<u32>,
    nesting: usize,
    pub facts: Facts,
}

/// A position that a [`Scanner`] can go back to.
#[derive(Clone, Copy)]
pub(crate) struct Mark {
    taken: usize,
    next: usize,
    tokens: usize,
}

impl<'a> Scanner<'a> {
    pub fn new(line: SourceLine<'a>) -> Self {
        Self {
            line,
            taken: 0,
            next: line.text.len() - line.text.trim_ascii_start().len(),
            tokens: Vec::with_capacity(line.text.len() / 4 + 2),
            number: None,
            nesting: 0,
            facts: Facts::default(),
        }
    }

    /// Ends the line. An error in `outcome` is reported and marks the line as faulty.
    pub fn finish<S>(
        mut self,
        statements: Vec<S>,
        outcome: Parsed<()>,
        diagnostics: &mut Diagnostics,
    ) -> Line<S> {
        let faulty = outcome.is_err();
        if let Err(error) = outcome {
            diagnostics.push(*error);
            self.take_rest(TokenKind::Unparsed);
        }
        let outline = Outline {
            number: self.number,
            row: self.line.row,
            span: self.line.span,
            tokens: self.tokens,
            facts: self.facts,
            faulty,
        };
        Line { outline, statements }
    }

    /// The text from the next token to the end of the line.
    pub fn rest(&self) -> &'a str {
        &self.line.text[self.next..]
    }

    /// The text from the end of the last token, blanks included.
    pub fn rest_verbatim(&self) -> &'a str {
        &self.line.text[self.taken..]
    }

    pub fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    pub fn at_end(&self) -> bool {
        self.rest().is_empty()
    }

    /// Whether `text` comes next, in any letter case.
    #[inline]
    pub fn at(&self, text: &str) -> bool {
        let ahead = &self.line.text.as_bytes()[self.next..];
        ahead.len() >= text.len() && text.bytes().zip(ahead).all(|(a, b)| a.eq_ignore_ascii_case(b))
    }

    /// The run of characters that comes next and satisfies `test`.
    pub fn peek_while(&self, test: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        &rest[..rest.find(|c| !test(c)).unwrap_or(rest.len())]
    }

    /// Takes the next `length` bytes as one token.
    pub fn take(&mut self, length: usize, kind: TokenKind) -> Span {
        let span = self.span(self.next, self.next + length);
        self.tokens.push(Token { kind, span });
        self.taken = self.next + length;
        self.next = self.line.text.len() - self.rest_verbatim().trim_ascii_start().len();
        span
    }

    /// Takes `length` bytes of [`rest_verbatim`](Self::rest_verbatim) as one token.
    pub fn take_verbatim(&mut self, length: usize, kind: TokenKind) -> Span {
        self.next = self.taken;
        self.take(length, kind)
    }

    /// Takes all that is left of the line, blanks included.
    pub fn take_rest(&mut self, kind: TokenKind) -> &'a str {
        let rest = self.rest_verbatim();
        self.take_verbatim(rest.len(), kind);
        rest
    }

    /// Takes `text` as a token of `kind` if it comes next.
    pub fn eat_as(&mut self, text: &str, kind: TokenKind) -> bool {
        let found = self.at(text);
        if found {
            self.take(text.len(), kind);
        }
        found
    }

    /// Takes a sign of punctuation if it comes next.
    pub fn eat(&mut self, sign: &str) -> bool {
        self.eat_as(sign, TokenKind::Punctuation)
    }

    pub fn expect(&mut self, sign: &str) -> Parsed<()> {
        match self.eat(sign) {
            true => Ok(()),
            false => Err(self.expected(&format!("`{sign}`"))),
        }
    }

    /// Takes `word` if it comes next, even when more letters follow.
    pub fn eat_keyword(&mut self, word: &'static str) -> bool {
        self.eat_as(word, TokenKind::Keyword(word))
    }

    /// Takes the number that the line starts with, if it has one.
    pub fn line_number(&mut self, highest: u32) -> Parsed<Option<u32>> {
        let digits = self.peek_while(|c| c.is_ascii_digit());
        if !digits.is_empty() {
            let number = self.checked_line_number(digits, highest)?;
            self.take(digits.len(), TokenKind::LineNumber);
            self.number = Some(number);
        }
        Ok(self.number)
    }

    pub fn line_reference(&mut self) -> Parsed<LineReference> {
        let digits = self.peek_while(|c| c.is_ascii_digit());
        if digits.is_empty() {
            return Err(self.expected("a line number"));
        }
        let number = self.checked_line_number(digits, u32::MAX)?;
        let span = self.take(digits.len(), TokenKind::LineReference(number));
        Ok(LineReference { number, span })
    }

    fn checked_line_number(&self, digits: &str, highest: u32) -> Parsed<u32> {
        let number = digits.parse().ok().filter(|&number| number <= highest);
        number.ok_or_else(|| {
            let span = self.span(self.next, self.next + digits.len());
            let error = Diagnostic::error(&codes::LIN, "line number too large");
            error.label(span, format!("the highest is {highest}")).into()
        })
    }

    /// Takes a number with an optional fraction and exponent as an [`ExprKind::Real`].
    pub fn real<F>(&mut self) -> Option<Expr<F>> {
        let text = &self.rest()[..real_length(self.rest().as_bytes())];
        let (single, double) = (text.parse().ok()?, text.parse().ok()?);
        let span = self.take(text.len(), TokenKind::Number);
        Some(Expr::new(ExprKind::Real { single, double }, span))
    }

    /// Takes the string that opens with the next character.
    pub fn string(&mut self, rules: StringRules) -> Parsed<String> {
        let rest = self.rest();
        let mut characters = rest.chars();
        let quote = characters.next().ok_or_else(|| self.expected("a string"))?;
        let mut value = String::new();
        let closed = loop {
            match characters.next() {
                Some(c) if c != quote => value.push(c),
                Some(_) if rules.doubled_quotes && characters.as_str().starts_with(quote) => {
                    value.extend(characters.next());
                }
                end => break end.is_some(),
            }
        };
        if !closed && !rules.open_ended {
            let span = self.span(self.next, self.line.text.len());
            let error = Diagnostic::error(&codes::STR, "unterminated string")
                .label(span, "still open at the end of the line")
                .help(format!("close it with `{quote}`"));
            return Err(error.into());
        }
        self.take(rest.len() - characters.as_str().len(), TokenKind::String);
        Ok(value)
    }

    pub fn mark(&self) -> Mark {
        Mark { taken: self.taken, next: self.next, tokens: self.tokens.len() }
    }

    /// Gives back everything taken since `mark`.
    pub fn reset(&mut self, mark: Mark) {
        (self.taken, self.next) = (mark.taken, mark.next);
        self.tokens.truncate(mark.tokens);
    }

    /// The span of everything taken since `mark`.
    pub fn span_from(&self, mark: Mark) -> Span {
        self.span(mark.next, self.taken.max(mark.next))
    }

    /// Changes the kind of the first token taken after `mark`, once its role is clear.
    pub fn reclassify(&mut self, mark: Mark, kind: TokenKind) {
        if let Some(token) = self.tokens.get_mut(mark.tokens) {
            token.kind = kind;
        }
    }

    /// Goes one level deeper. Every recursive rule of a grammar calls this, then [`Self::ascend`].
    pub fn descend(&mut self) -> Parsed<()> {
        // The outermost expression is a level of recursion, but not one of nesting.
        if self.nesting > MAX_NESTING {
            let error = Diagnostic::error(&codes::LIM, "nested too deeply")
                .label(self.next_span(), format!("more than {MAX_NESTING} levels"))
                .help("split this into several statements");
            return Err(error.into());
        }
        self.nesting += 1;
        Ok(())
    }

    pub fn ascend(&mut self) {
        self.nesting -= 1;
    }

    /// The word or sign that comes next; empty at the end of the line.
    pub fn next_word(&self) -> &'a str {
        match self.peek_while(char::is_alphanumeric) {
            "" => &self.rest()[..self.peek().map_or(0, char::len_utf8)],
            word => word,
        }
    }

    pub fn next_span(&self) -> Span {
        self.span(self.next, self.next + self.next_word().len())
    }

    /// The syntax error for something other than `what` coming next.
    pub fn expected(&self, what: &str) -> Box<Diagnostic> {
        let found = match self.next_word() {
            "" => "the end of the line".to_owned(),
            word => {
                let start: String = word.chars().take(24).collect();
                format!("`{}`", start.replace(char::is_control, "\u{fffd}"))
            }
        };
        Diagnostic::error(&codes::SYN, format!("expected {what}, found {found}"))
            .label(self.next_span(), format!("expected {what}"))
            .into()
    }

    fn span(&self, start: usize, end: usize) -> Span {
        let base = self.line.span.start();
        Span::new(base + start, base + end)
    }
}

/// How a dialect writes strings.
#[derive(Clone, Copy)]
pub(crate) struct StringRules {
    /// Two quotes in a row stand for one.
    pub doubled_quotes: bool,
    /// The end of the line closes a string.
    pub open_ended: bool,
}

/// The length of the digits, fraction and exponent that `text` starts with.
fn real_length(text: &[u8]) -> usize {
    let digits_end =
        |from: usize| from + text[from..].iter().take_while(|c| c.is_ascii_digit()).count();
    let mut end = digits_end(0);
    if text.get(end) == Some(&b'.') {
        end = digits_end(end + 1);
    }
    match text[end..] {
        [b'E' | b'e', b'0'..=b'9', ..] => digits_end(end + 1),
        [b'E' | b'e', b'+' | b'-', b'0'..=b'9', ..] => digits_end(end + 2),
        _ => end,
    }
}
