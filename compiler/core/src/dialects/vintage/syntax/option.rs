//! The `OPTION` statements.

use std::ops::RangeInclusive;

use super::Parser;
use super::ast::{Bugs, Directive, Rounding};
use super::notation::{Notation, Sign};
use super::word::{self, Role};
use crate::diagnostic::Diagnostic;
use crate::dialect::Dialect;
use crate::dialects::bas::BAS;
use crate::dialects::vintage::VINTAGE;
use crate::dialects::vintage::codes::OPT;
use crate::source::Span;
use crate::syntax::Parsed;
use crate::syntax::expression::Grammar;
use crate::syntax::line::TokenKind;
use crate::syntax::scanner::Mark;

const NAMES: &[&str] = &[
    "ANGLE",
    "ARITHMETIC",
    "BASE",
    "BUGS",
    "COMPARE",
    "COVERAGE",
    "DATE",
    "DIGITS",
    "DISABLE",
    "EDIT",
    "ENABLE",
    "ERROR",
    "EXPLICIT",
    "EXTENSION",
    "FILES",
    "IMPLICIT",
    "INDENT",
    "LABELS",
    "PROMPT",
    "PUNCT",
    "RECLEN",
    "RENUM",
    "ROUND",
    "SCALE",
    "SLEEP",
    "STDERR",
    "STDIN",
    "STDOUT",
    "STRICT",
    "TERMINAL",
    "TIME",
    "TRACE",
    "USING",
    "VERSION",
    "ZONE",
];

const ANGLES: &[(&str, Option<f64>)] =
    &[("DEGREES", Some(180.0)), ("GRADIANS", Some(200.0)), ("RADIANS", None)];
const BUGS: &[(&str, Bugs)] = &[("ON", Bugs::On), ("OFF", Bugs::Off), ("BOOLEAN", Bugs::Boolean)];
const COMPARISONS: &[(&str, bool)] = &[("BINARY", false), ("TEXT", true), ("DATABASE", true)];
const SWITCH: &[(&str, bool)] = &[("ON", true), ("OFF", false)];
const ROUNDINGS: &[(&str, Rounding)] = &[
    ("BANK", Rounding::HalfToEven),
    ("MATH", Rounding::HalfAwayFromZero),
    ("TRUNCATE", Rounding::TowardsZero),
];

/// The signs without a job belong to statements that the dialect lacks.
const SIGNS: &[(&str, Option<Sign>)] = &[
    ("AT", None),
    ("BYTE", Some(Sign::Suffix('~'))),
    ("COMMENT", Some(Sign::Comment)),
    ("CURRENCY", Some(Sign::Suffix('@'))),
    ("DOUBLE", Some(Sign::Suffix('#'))),
    ("FILENUM", None),
    ("IMAGE", None),
    ("INPUT", Some(Sign::Input)),
    ("INTEGER", Some(Sign::Suffix('%'))),
    ("LONG", Some(Sign::Suffix('&'))),
    ("LPAREN", Some(Sign::Open)),
    ("PRINT", Some(Sign::Print)),
    ("QUOTE", Some(Sign::Quote)),
    ("RPAREN", Some(Sign::Close)),
    ("SINGLE", Some(Sign::Suffix('!'))),
    ("STATEMENT", Some(Sign::Separator)),
    ("STRING", Some(Sign::Suffix('$'))),
];

const FORMAT_SYMBOLS: &[(&str, u8)] = &[
    ("ALL", b'&'),
    ("COMMA", b','),
    ("DIGIT", b'#'),
    ("DOLLAR", b'$'),
    ("EXRAD", b'^'),
    ("FILLER", b'*'),
    ("FIRST", b'!'),
    ("LENGTH", b'\\'),
    ("LITERAL", b'_'),
    ("MINUS", b'-'),
    ("PERIOD", b'.'),
    ("PLUS", b'+'),
];

/// The dialect that `OPTION VERSION` calls `name`.
pub(crate) fn version(name: &str) -> Option<Dialect> {
    // Bywater BASIC knows Bas by its author's name.
    let alias = name.eq_ignore_ascii_case("HAARDT").then_some(BAS);
    Dialect::from_name(name).or(alias)
}

impl Parser<'_, '_> {
    /// What follows the `OPTION` at `start`. One that only changes the notation gives no directive.
    pub(super) fn option(&mut self, start: Mark) -> Parsed<Option<Directive>> {
        let Some(&name) = NAMES.iter().find(|name| self.scanner.eat_keyword(name)) else {
            let error = self.scanner.expected("the name of an option");
            return Err(error.help("`bascc explain OPT` lists the options").into());
        };
        Ok(Some(match name {
            "ANGLE" => Directive::Angle(self.choice(ANGLES)?),
            "BASE" => Directive::Base(self.integer(-32768..=32767)?),
            "BUGS" => Directive::Bugs(self.choice(BUGS)?),
            "COMPARE" => Directive::IgnoreCase(self.choice(COMPARISONS)?),
            "DIGITS" => Directive::Digits(self.integer(0..=255)?),
            "EXPLICIT" | "IMPLICIT" => Directive::Explicit(name == "EXPLICIT"),
            "ROUND" => Directive::Round(self.choice(ROUNDINGS)?),
            "SCALE" => Directive::Scale(self.integer(0..=255)?),
            "STDERR" => Directive::Errors(self.string()?),
            "STDIN" => Directive::Input(self.string()?),
            "STDOUT" => Directive::Output(self.string()?),
            "STRICT" => Directive::Strict(self.choice(SWITCH)?),
            "TRACE" => Directive::Trace(self.choice(SWITCH)?),
            "USING" => Directive::Using(self.choice(FORMAT_SYMBOLS)?, self.character()?),
            "VERSION" => self.version()?,
            "ZONE" => Directive::Zone(self.integer(0..=32767)?),
            "PUNCT" => return self.punctuation(),
            "DISABLE" | "ENABLE" => {
                match (name, self.feature()?) {
                    ("ENABLE", spelling) => self.notation.enable(spelling),
                    (_, spelling) => self.notation.disable(spelling, self.scanner.span_from(start)),
                }
                return Ok(None);
            }
            "LABELS" => {
                self.notation.labels = self.choice(SWITCH)?;
                return Ok(None);
            }
            _ => self.ignored_option(name)?,
        }))
    }

    fn ignored_option(&mut self, name: &str) -> Parsed<Directive> {
        match name {
            "ARITHMETIC" => self.choice(&[("DECIMAL", ()), ("FIXED", ()), ("NATIVE", ())])?,
            "COVERAGE" => self.choice(&[("ON", ()), ("OFF", ())])?,
            "ERROR" => self.choice(&[("GOSUB", ()), ("GOTO", ())])?,
            "TERMINAL" => self.choice(&[("ADM", ()), ("ANSI", ()), ("NONE", ())])?,
            _ => drop(self.expression()?),
        }
        Ok(Directive::Ignored)
    }

    /// `["_"] sign character`
    fn punctuation(&mut self) -> Parsed<Option<Directive>> {
        self.scanner.eat("_");
        let (sign, character) = (self.choice(SIGNS)?, self.character()?);
        let Some(sign) = sign else {
            return Ok(Some(Directive::Ignored));
        };
        self.notation.assign(sign, character.into());
        Ok(None)
    }

    /// `("COMMAND" | "FUNCTION" | "OPERATOR") string`
    fn feature(&mut self) -> Parsed<&'static str> {
        let kinds = [("COMMAND", "command"), ("FUNCTION", "function"), ("OPERATOR", "operator")];
        let kind = self.choice(&kinds)?;
        let start = self.scanner.mark();
        let name = self.string()?.to_ascii_uppercase().replace(' ', "");
        let word = word::at_start_of(&name).filter(|word| word.spelling == name);
        let spelling = match (kind, word) {
            ("operator", _) => {
                let prefixes = Self::PREFIX.iter().map(|operator| operator.0);
                let mut operators = prefixes.chain(Self::INFIX.iter().map(|operator| operator.0));
                operators.find(|&spelling| spelling == name)
            }
            ("command", Some(word)) if word.is_command() => Some(word.spelling),
            ("function", Some(word))
                if matches!(word.role, Role::Function(_)) || word.spelling == "RANDOMIZE" =>
            {
                Some(word.spelling)
            }
            _ => None,
        };
        spelling.ok_or_else(|| {
            let label = format!("Vintage BASIC has no such {kind}");
            bad_value(self.scanner.span_from(start), label).into()
        })
    }

    /// `[string]`
    fn version(&mut self) -> Parsed<Directive> {
        if self.at_statement_end() {
            return Ok(Directive::ListVersions);
        }
        let start = self.scanner.mark();
        let name = self.string()?;
        let span = self.scanner.span_from(start);
        let error = match version(&name) {
            Some(dialect) if dialect == VINTAGE => {
                *self.notation = Notation::default();
                return Ok(Directive::Defaults);
            }
            Some(other) => bad_value(span, format!("a program cannot change to {other} midway"))
                .help("put this statement alone on the first line"),
            None => {
                let names = Dialect::ALL.map(Dialect::name).join(", ");
                bad_value(span, "bascc has no such version".to_owned())
                    .help(format!("the versions are {names}"))
            }
        };
        Err(error.into())
    }

    /// One of the words in `choices`.
    fn choice<T: Copy>(&mut self, choices: &[(&'static str, T)]) -> Parsed<T> {
        let chosen = choices.iter().find(|(word, _)| self.scanner.eat_keyword(word));
        chosen.map(|&(_, value)| value).ok_or_else(|| {
            let words: Vec<_> = choices.iter().map(|&(word, _)| word).collect();
            self.scanner.expected(&format!("one of {}", words.join(", ")))
        })
    }

    /// `["-"] digit {digit}`
    fn integer(&mut self, range: RangeInclusive<i64>) -> Parsed<i64> {
        let start = self.scanner.mark();
        let sign = if self.scanner.eat_as("-", TokenKind::Prefix) { -1 } else { 1 };
        let digits = self.scanner.peek_while(|c| c.is_ascii_digit());
        if digits.is_empty() {
            return Err(self.scanner.expected("a whole number"));
        }
        self.scanner.take(digits.len(), TokenKind::Number);
        let value = digits.parse().ok().map(|value: i64| sign * value);
        value.filter(|value| range.contains(value)).ok_or_else(|| {
            let label = format!("expected a number from {} to {}", range.start(), range.end());
            bad_value(self.scanner.span_from(start), label).into()
        })
    }

    /// A string of one character, which may be the quote itself. An empty one counts as a blank.
    fn character(&mut self) -> Parsed<u8> {
        let start = self.scanner.mark();
        if let [quote, character, close, ..] = *self.scanner.rest().as_bytes()
            && self.sign() == Some(Sign::Quote)
            && (character, close) == (quote, quote)
        {
            self.scanner.take(3, TokenKind::String);
            return Ok(quote);
        }
        match *self.string()?.as_bytes() {
            [] => Ok(b' '),
            [character] => Ok(character),
            _ => {
                let label = "expected one ASCII character".to_owned();
                Err(bad_value(self.scanner.span_from(start), label).into())
            }
        }
    }
}

fn bad_value(span: Span, label: String) -> Diagnostic {
    Diagnostic::error(&OPT, "this option cannot have that value").label(span, label)
}
