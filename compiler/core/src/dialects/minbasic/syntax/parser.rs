//! Lines, words and the other small pieces of MINBASIC.
//!
//! A word is a whole run of letters: `PRINT1` has a keyword, `PRINTA` has none.

use super::ast::{Kind, Label, Statement, Target};
use crate::diagnostic::codes;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::dialects::minbasic::codes::{OPR, TLO};
use crate::source::SourceLine;
use crate::syntax::Parsed;
use crate::syntax::line::{Line, TokenKind};
use crate::syntax::scanner::Scanner;

/// No keyword has more letters.
const LONGEST_WORD: usize = 8;
const SIGNS: &str = "#&'\"()*+,-/:;<=>?";

pub(super) struct Parser<'a> {
    pub scanner: Scanner<'a>,
    pub statements: Vec<Statement>,
    /// The line runs at once instead of being stored.
    pub direct: bool,
    pub fold_case: bool,
    /// How much of the line was left after its last string.
    pub after_string: Option<usize>,
}

impl<'a> Parser<'a> {
    pub fn new(line: SourceLine<'a>, direct: bool, fold_case: bool) -> Self {
        Self {
            scanner: Scanner::new(line),
            // Most lines have one, and a statement is large.
            statements: Vec::with_capacity(1),
            direct,
            fold_case,
            after_string: None,
        }
    }

    /// `number body`
    pub fn line(mut self, diagnostics: &mut Diagnostics) -> Line<Statement> {
        let start = self.scanner.mark();
        let outcome = self.number().and_then(|()| self.body());
        let outcome = outcome.map_err(|error| self.lexical_error().unwrap_or(error));
        if self.statements.is_empty() {
            let (kind, span) = (Kind::Remark, self.scanner.span_from(start));
            self.statements.push(Statement { kind, span });
        }
        self.scanner.finish(self.statements, outcome, diagnostics)
    }

    fn number(&mut self) -> Parsed<()> {
        // A comment may go without one, as `REM DIALECT: MINBASIC` often does.
        if self.direct || self.at_keyword("REM") || self.scanner.line_number(u32::MAX)?.is_some() {
            return Ok(());
        }
        let error = self.scanner.expected("a line number");
        Err(error.help("every line of MINBASIC starts with one").into())
    }

    /// `{command [":"]}`
    fn body(&mut self) -> Parsed<()> {
        while !self.scanner.at_end() {
            let start = self.scanner.mark();
            let kind = self.command()?;
            let span = self.scanner.span_from(start);
            let guards = matches!(kind, Kind::If(_));
            self.statements.push(Statement { kind, span });
            let separated = self.scanner.eat_as(":", TokenKind::Separator);
            if !(separated || guards || self.scanner.at_end() || self.at_command()) {
                return Err(self.scanner.expected("`:` or the end of the line"));
            }
        }
        Ok(())
    }

    /// The error for what comes next, if that is no token at all.
    fn lexical_error(&self) -> Option<Box<Diagnostic>> {
        let sign = self.scanner.peek()?;
        let span = self.scanner.next_span();
        let error = if self.splits_a_string() {
            Diagnostic::error(&codes::STR, "unterminated string")
                .label(span, "the string before this has ended")
                .help("write an apostrophe inside a string twice: `''`")
        } else if self.word().len() > LONGEST_WORD {
            let word: String = self.word().chars().take(24).collect();
            Diagnostic::error(&TLO, format!("`{word}` is too long to be a word of MINBASIC"))
                .label(span, "no such keyword")
                .help("keywords need blanks between them, and a variable is one letter and a digit")
        } else if sign.is_ascii_alphanumeric() || SIGNS.contains(sign) {
            return None;
        } else {
            let message = format!("`{}` is not an operator of MINBASIC", sign.escape_debug());
            let error = Diagnostic::error(&OPR, message).label(span, "unknown sign");
            match sign {
                '.' => error.help("MINBASIC has whole numbers only"),
                '^' => error.help("there are no powers; multiply instead"),
                '$' => error.help("a string variable is one letter and `$`"),
                _ => error,
            }
        };
        Some(error.into())
    }

    /// Whether a lone apostrophe has ended a string early, as in `'IT'S'`.
    fn splits_a_string(&self) -> bool {
        let rest = self.scanner.rest_verbatim();
        self.after_string == Some(rest.len()) && rest.matches('\'').count() % 2 == 1
    }

    /// The run of letters that comes next.
    pub fn word(&self) -> &'a str {
        let rest = self.scanner.rest();
        &rest[..rest.bytes().take_while(u8::is_ascii_alphabetic).count()]
    }

    pub fn at_keyword(&self, keyword: &str) -> bool {
        self.word().eq_ignore_ascii_case(keyword)
    }

    pub fn eat_keyword(&mut self, keyword: &'static str) -> bool {
        self.at_keyword(keyword) && self.scanner.eat_keyword(keyword)
    }

    pub fn expect_keyword(&mut self, keyword: &'static str) -> Parsed<()> {
        match self.eat_keyword(keyword) {
            true => Ok(()),
            false => Err(self.scanner.expected(&format!("`{keyword}`"))),
        }
    }

    /// Whether the statement has no more operands.
    pub fn at_statement_end(&self) -> bool {
        self.scanner.at_end() || self.scanner.at(":") || self.at_keyword("REM")
    }

    /// `number | label`
    pub fn line_id(&mut self) -> Parsed<Target> {
        match self.scanner.peek() {
            Some('&') => self.label().map(Target::Label),
            Some('0'..='9') => self.scanner.line_reference().map(Target::Line),
            _ => Err(self.scanner.expected("a line number or a label")),
        }
    }

    /// `"&" (letter | digit | ".") {letter | digit | "."}`
    pub fn label(&mut self) -> Parsed<Label> {
        let rest = self.scanner.rest();
        let name = rest.strip_prefix('&').unwrap_or_default().bytes();
        let length = name.take_while(|&c| c.is_ascii_alphanumeric() || c == b'.').count();
        if length == 0 {
            return Err(self.scanner.expected("a label such as `&NAME`"));
        }
        Ok(Label {
            name: rest[..=length].to_ascii_uppercase(),
            span: self.scanner.take(length + 1, TokenKind::Label),
        })
    }

    /// A syntax error at what comes next.
    pub fn error(&self, message: String, label: &str) -> Diagnostic {
        Diagnostic::error(&codes::SYN, message).label(self.scanner.next_span(), label)
    }
}
