//! The expressions and variables of Vintage BASIC.

use super::ast::{Builtin, Expr, Function, Variable};
use super::notation::Sign;
use super::word::{self, Role, Word};
use super::{Parser, name};
use crate::syntax::Parsed;
use crate::syntax::ast::{BinaryOp, ExprKind, Relation, UnaryOp};
use crate::syntax::expression::{Grammar, Operator};
use crate::syntax::line::{Access, TokenKind};
use crate::syntax::scanner::{Scanner, StringRules};

impl<'a> Grammar<'a> for Parser<'a, '_> {
    type Function = Function;

    const PREFIX: &'static [Operator<UnaryOp>] =
        &[("-", 13, UnaryOp::Negate), ("+", 13, UnaryOp::Plus), ("NOT", 6, UnaryOp::Not)];

    const INFIX: &'static [Operator<BinaryOp>] = &[
        ("+", 9, BinaryOp::Add),
        ("-", 9, BinaryOp::Subtract),
        ("*", 12, BinaryOp::Multiply),
        ("/", 12, BinaryOp::Divide),
        ("^", 14, BinaryOp::Power),
        ("<=", 7, BinaryOp::Compare(Relation::LessOrEqual)),
        ("=<", 7, BinaryOp::Compare(Relation::LessOrEqual)),
        (">=", 7, BinaryOp::Compare(Relation::GreaterOrEqual)),
        ("=>", 7, BinaryOp::Compare(Relation::GreaterOrEqual)),
        ("<>", 7, BinaryOp::Compare(Relation::NotEqual)),
        ("><", 7, BinaryOp::Compare(Relation::NotEqual)),
        ("=", 7, BinaryOp::Compare(Relation::Equal)),
        ("<", 7, BinaryOp::Compare(Relation::Less)),
        (">", 7, BinaryOp::Compare(Relation::Greater)),
        ("AND", 5, BinaryOp::And),
        ("OR", 4, BinaryOp::Or),
    ];

    const SPACED_RELATIONS: bool = true;

    fn scanner(&mut self) -> &mut Scanner<'a> {
        &mut self.scanner
    }

    fn admits_operator(&mut self, spelling: &'static str) -> Parsed<bool> {
        if self.sign().is_some() {
            return Ok(false);
        }
        self.notation.allow(spelling, self.scanner.next_span())?;
        Ok(spelling.starts_with(|c: char| !c.is_ascii_alphabetic()) || self.word().is_some())
    }

    fn primary(&mut self) -> Parsed<Expr> {
        let start = self.scanner.mark();
        let kind = match (self.sign(), self.word()) {
            (Some(Sign::Quote), _) => ExprKind::String(self.string()?),
            (Some(Sign::Open), _) => self.parenthesized(Self::expression)?.kind,
            (_, Some(word)) => self.call(word)?,
            _ if self.at_letter() => ExprKind::Variable(self.variable(Access::Read)?),
            _ => self.number()?,
        };
        Ok(Expr::new(kind, self.scanner.span_from(start)))
    }

    fn parenthesized<T>(&mut self, inner: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let opening = self.scanner.next_span();
        self.expect_sign(Sign::Open)?;
        let parsed = inner(self)?;
        match self.expect_sign(Sign::Close) {
            Ok(()) => Ok(parsed),
            Err(error) => Err(error.label(opening, "to close this").into()),
        }
    }
}

impl<'a> Parser<'a, '_> {
    /// The job of the next character.
    pub(super) fn sign(&self) -> Option<Sign> {
        self.notation.sign_at(self.scanner.rest())
    }

    /// The reserved word that comes next.
    pub(super) fn word(&self) -> Option<Word> {
        self.notation.word_at(self.scanner.rest())
    }

    pub(super) fn at_letter(&self) -> bool {
        self.scanner.rest().starts_with(|c: char| c.is_ascii_alphabetic())
    }

    /// The label that could come next. Unlike a variable's name, it may hold keywords.
    pub(super) fn label_word(&self) -> Option<&'a str> {
        let word = self.scanner.peek_while(|c| c.is_ascii_alphanumeric() || c == '_');
        self.at_letter().then_some(word)
    }

    fn expect_sign(&mut self, sign: Sign) -> Parsed<()> {
        if self.sign() == Some(sign) {
            self.scanner.take(1, TokenKind::Punctuation);
            return Ok(());
        }
        Err(self.scanner.expected(&match self.notation.character(sign) {
            Some(character) => format!("`{character}`"),
            None => "a parenthesis".to_owned(),
        }))
    }

    pub(super) fn string(&mut self) -> Parsed<String> {
        if self.sign() != Some(Sign::Quote) {
            return Err(self.scanner.expected("a string"));
        }
        self.scanner.string(StringRules { doubled_quotes: false, open_ended: false })
    }

    /// A point alone is zero, as on the microcomputers.
    fn number(&mut self) -> Parsed<ExprKind<Function>> {
        match self.scanner.real() {
            Some(number) => Ok(number.kind),
            None if self.scanner.eat_as(".", TokenKind::Number) => {
                Ok(ExprKind::Real { single: 0.0, double: 0.0 })
            }
            None => Err(self.scanner.expected("an expression")),
        }
    }

    /// `(builtin | "FN" name) [arguments]`
    fn call(&mut self, word: Word) -> Parsed<ExprKind<Function>> {
        let function = match (word.spelling, word.role) {
            ("FN", _) => Function::Defined(self.function_name()?),
            ("RANDOMIZE", _) => self.builtin(word, Builtin::Randomize),
            (_, Role::Function(builtin)) => self.builtin(word, builtin),
            _ => return Err(self.scanner.expected("an expression")),
        };
        let needs_arguments =
            matches!(function, Function::Builtin(builtin) if !builtin.arity().contains(&0));
        let arguments = match needs_arguments || self.sign() == Some(Sign::Open) {
            true => self.arguments()?,
            false => Vec::new(),
        };
        Ok(ExprKind::Apply(function, arguments))
    }

    fn builtin(&mut self, word: Word, builtin: Builtin) -> Function {
        self.scanner.take(word.spelling.len(), TokenKind::Builtin(word.spelling));
        Function::Builtin(builtin)
    }

    /// `"FN" name`
    pub(super) fn function_name(&mut self) -> Parsed<String> {
        self.expect_keyword("FN")?;
        self.name("the name of a function", TokenKind::Function)
    }

    /// `name [arguments]`
    pub(super) fn variable(&mut self, access: Access) -> Parsed<Variable> {
        let start = self.scanner.mark();
        let mut variable = self.scalar(access)?;
        if self.sign() == Some(Sign::Open) {
            self.scanner.reclassify(start, TokenKind::Variable { array: true, access });
            variable.subscripts = self.arguments()?;
            variable.span = self.scanner.span_from(start);
        }
        Ok(variable)
    }

    pub(super) fn scalar(&mut self, access: Access) -> Parsed<Variable> {
        let (start, text) = (self.scanner.mark(), self.scanner.rest());
        let name = self.name("a variable", TokenKind::Variable { array: false, access })?;
        let span = self.scanner.span_from(start);
        let spelling = &text[..span.range().len()];
        match (access, word::at_start_of(spelling)) {
            (Access::Read, Some(disabled)) if disabled.spelling.len() == spelling.len() => {
                self.notation.allow(disabled.spelling, span)?;
            }
            (_, Some(_)) => self.notation.reuse(spelling),
            (_, None) => {}
        }
        Ok(Variable { name, subscripts: Vec::new(), span })
    }

    /// `letter {letter} {digit} [suffix]`, up to the first keyword
    fn name(&mut self, what: &str, token: TokenKind) -> Parsed<String> {
        let text = self.scanner.rest();
        let mut length = 0;
        while text.as_bytes().get(length).is_some_and(u8::is_ascii_alphabetic) {
            let rest = &text[length..];
            length += match word::at_start_of(rest) {
                None => 1,
                Some(_) if self.notation.word_at(rest).is_some() => break,
                Some(disabled) => disabled.spelling.trim_end_matches('$').len(),
            };
        }
        if length == 0 {
            return Err(self.scanner.expected(what));
        }
        length += text[length..].bytes().take_while(u8::is_ascii_digit).count();
        let mut name = name::significant(&text[..length]);
        if let Some(Sign::Suffix(usual)) = self.notation.sign_at(&text[length..]) {
            name.push(usual);
            length += 1;
        }
        self.scanner.take(length, token);
        Ok(name)
    }

    pub(super) fn expect_keyword(&mut self, word: &'static str) -> Parsed<()> {
        match self.scanner.eat_keyword(word) {
            true => Ok(()),
            false => Err(self.scanner.expected(&format!("`{word}`"))),
        }
    }
}
