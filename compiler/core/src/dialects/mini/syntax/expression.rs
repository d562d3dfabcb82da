//! The numeric and string expressions of MINI BASIC.

use super::ast::{Expr, Function, Piece, Text, Variable};
use super::{Mistake, Parser};
use crate::diagnostic::Diagnostic;
use crate::kit::integer::syntax as integer;
use crate::syntax::Parsed;
use crate::syntax::ast::{BinaryOp, ExprKind, UnaryOp};
use crate::syntax::expression::{Grammar, Operator};
use crate::syntax::line::{Access, TokenKind};
use crate::syntax::scanner::{Scanner, StringRules};

impl<'a> Grammar<'a> for Parser<'a> {
    type Function = Function;

    const PREFIX: &'static [Operator<UnaryOp>] = integer::PREFIX;
    const INFIX: &'static [Operator<BinaryOp>] = integer::INFIX;

    fn scanner(&mut self) -> &mut Scanner<'a> {
        &mut self.scanner
    }

    /// `var | number | "(" expr ")" | "RN" | "LN" "(" strvar ")"`
    fn primary(&mut self) -> Parsed<Expr> {
        let start = self.scanner.mark();
        let kind = match self.scanner.peek() {
            Some('(') => self.parenthesized(Self::expression)?.kind,
            Some('0'..='9') => integer::number(&mut self.scanner),
            _ if self.scanner.eat_as("RN", TokenKind::Builtin("RN")) => {
                ExprKind::Apply(Function::Random, Vec::new())
            }
            _ if self.scanner.eat_as("LN", TokenKind::Builtin("LN")) => {
                let name = self.parenthesized(|parser| parser.string_name(Access::Read))?;
                ExprKind::Apply(Function::Length(name), Vec::new())
            }
            Some(letter) if letter.is_ascii_alphabetic() => {
                ExprKind::Variable(self.var(Access::Read)?)
            }
            _ => return Err(self.expected("a numeric expression", Mistake::Expression)),
        };
        Ok(Expr::new(kind, self.scanner.span_from(start)))
    }
}

impl Parser<'_> {
    fn expected(&mut self, what: &str, mistake: Mistake) -> Box<Diagnostic> {
        self.mistake = mistake;
        self.scanner.expected(what)
    }

    /// `letter [subscripts]`
    pub(super) fn var(&mut self, access: Access) -> Parsed<Variable> {
        let start = self.scanner.mark();
        let name = integer::letter(&mut self.scanner, access)
            .inspect_err(|_| self.mistake = Mistake::Variable)?;
        if self.scanner.rest_verbatim().starts_with(|c: char| c.is_ascii_digit()) {
            let error = self.expected("a name of one letter", Mistake::Variable);
            return Err(error.help("the numeric variables are A to Z").into());
        }
        let subscripts = self.subscripts()?;
        if !subscripts.is_empty() {
            self.scanner.reclassify(start, TokenKind::Variable { array: true, access });
        }
        Ok(Variable { name, subscripts, span: self.scanner.span_from(start) })
    }

    /// `"#" letter [subscripts]`. Only a variable that is read or declared can have them.
    pub(super) fn strvar(&mut self, access: Access) -> Parsed<Variable> {
        let start = self.scanner.mark();
        let name = self.string_name(access)?;
        let subscripts = match access {
            Access::Read => self.subscripts()?,
            Access::Declare => vec![self.parenthesized(Self::expression)?],
            Access::Set if self.scanner.at("(") => {
                let error = self.expected("a whole string variable", Mistake::Variable);
                return Err(error.help("join the new piece and the old ones with `+`").into());
            }
            Access::Set => Vec::new(),
        };
        Ok(Variable { name, subscripts, span: self.scanner.span_from(start) })
    }

    /// `var | strvar`
    pub(super) fn avar(&mut self, access: Access) -> Parsed<Variable> {
        match self.scanner.at("#") {
            true => self.strvar(access),
            false => self.var(access),
        }
    }

    fn string_name(&mut self, access: Access) -> Parsed<String> {
        match *self.scanner.rest().as_bytes() {
            [b'#', letter, ..] if letter.is_ascii_alphabetic() => {
                self.scanner.take(2, TokenKind::Variable { array: false, access });
                Ok(format!("#{}", char::from(letter.to_ascii_uppercase())))
            }
            _ => Err(self.expected("a string variable from #A to #Z", Mistake::Variable)),
        }
    }

    /// `["(" expr ["," expr] ")"]`
    fn subscripts(&mut self) -> Parsed<Vec<Expr>> {
        if !self.scanner.at("(") {
            return Ok(Vec::new());
        }
        self.parenthesized(|parser| {
            let mut subscripts = vec![parser.expression()?];
            if parser.scanner.eat(",") {
                subscripts.push(parser.expression()?);
            }
            Ok(subscripts)
        })
    }

    pub(super) fn at_text(&self) -> bool {
        matches!(self.scanner.peek(), Some('#' | '"'))
    }

    /// `strexp {"+" strexp}`
    pub(super) fn text(&mut self) -> Parsed<Text> {
        let mut pieces = vec![self.strexp()?];
        while self.scanner.eat_as("+", TokenKind::Infix) {
            pieces.push(self.strexp()?);
        }
        Ok(pieces)
    }

    /// `strlit | strvar`
    fn strexp(&mut self) -> Parsed<Piece> {
        let rules = StringRules { doubled_quotes: false, open_ended: false };
        match self.scanner.peek() {
            Some('"') => self.scanner.string(rules).map(Piece::Literal),
            Some('#') => self.strvar(Access::Read).map(Piece::Variable),
            _ => Err(self.expected("a string", Mistake::Quotes)),
        }
    }
}
