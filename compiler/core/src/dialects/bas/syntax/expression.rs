//! Operators, literals, variables and calls.

use super::ast::{Expr, ExprKind, Function, Variable};
use super::{Parser, builtins};
use crate::diagnostic::{Diagnostic, codes};
use crate::syntax::Parsed;
use crate::syntax::ast::{BinaryOp, Relation, UnaryOp};
use crate::syntax::expression::{Grammar, Operator};
use crate::syntax::line::{Access, TokenKind};
use crate::syntax::scanner::{Scanner, StringRules};

pub(super) const STRING_RULES: StringRules = StringRules { doubled_quotes: true, open_ended: true };

impl<'a> Grammar<'a> for Parser<'a> {
    type Function = Function;

    const PREFIX: &'static [Operator<UnaryOp>] =
        &[("-", 7, UnaryOp::Negate), ("+", 7, UnaryOp::Plus), ("NOT", 3, UnaryOp::Not)];

    const INFIX: &'static [Operator<BinaryOp>] = &[
        ("^", 8, BinaryOp::Power),
        ("*", 6, BinaryOp::Multiply),
        ("/", 6, BinaryOp::Divide),
        ("\\", 6, BinaryOp::IntegerDivide),
        ("MOD", 6, BinaryOp::Modulo),
        ("+", 5, BinaryOp::Add),
        ("-", 5, BinaryOp::Subtract),
        ("<=", 4, BinaryOp::Compare(Relation::LessOrEqual)),
        ("=<", 4, BinaryOp::Compare(Relation::LessOrEqual)),
        (">=", 4, BinaryOp::Compare(Relation::GreaterOrEqual)),
        ("=>", 4, BinaryOp::Compare(Relation::GreaterOrEqual)),
        ("<>", 4, BinaryOp::Compare(Relation::NotEqual)),
        ("><", 4, BinaryOp::Compare(Relation::NotEqual)),
        ("<", 4, BinaryOp::Compare(Relation::Less)),
        (">", 4, BinaryOp::Compare(Relation::Greater)),
        ("=", 4, BinaryOp::Compare(Relation::Equal)),
        ("AND", 2, BinaryOp::And),
        ("OR", 1, BinaryOp::Or),
        ("XOR", 1, BinaryOp::Xor),
        ("EQV", 1, BinaryOp::Eqv),
        ("IMP", 1, BinaryOp::Imp),
    ];

    fn scanner(&mut self) -> &mut Scanner<'a> {
        &mut self.scanner
    }

    fn admits_operator(&mut self, spelling: &'static str) -> Parsed<bool> {
        Ok(match spelling.as_bytes() {
            b"\\" => !self.backslash_colon,
            [b'A'..=b'Z', ..] => self.at_word(spelling),
            _ => true,
        })
    }

    fn primary(&mut self) -> Parsed<Expr> {
        let start = self.scanner.mark();
        let kind = match self.scanner.peek() {
            Some('(' | '[') => self.parenthesized(Self::expression)?.kind,
            Some('"') => ExprKind::String(self.scanner.string(STRING_RULES)?),
            Some('&') => self.radix_number()?,
            Some('0'..='9' | '.') => self.decimal_number()?,
            _ => return self.variable_or_call(),
        };
        Ok(Expr::new(kind, self.scanner.span_from(start)))
    }

    /// Brackets do for parentheses.
    fn parenthesized<T>(&mut self, inner: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let opening = self.scanner.next_span();
        if !self.scanner.eat("[") {
            self.scanner.expect("(")?;
        }
        let parsed = inner(self)?;
        if self.scanner.eat("]") || self.scanner.eat(")") {
            return Ok(parsed);
        }
        let error = self.scanner.expected("`)`");
        Err(error.label(opening, "to close this").into())
    }
}

impl Parser<'_> {
    pub(super) fn at_parenthesis(&self) -> bool {
        matches!(self.scanner.peek(), Some('(' | '['))
    }

    /// `"(" [item {"," item}] ")"`
    pub(super) fn optional_list<T>(
        &mut self,
        item: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        self.parenthesized(|parser| match parser.scanner.peek() {
            Some(')' | ']') => Ok(Vec::new()),
            _ => parser.list(item),
        })
    }

    /// `["," expression]`
    pub(super) fn next_operand(&mut self) -> Parsed<Option<Expr>> {
        self.scanner.eat(",").then(|| self.expression()).transpose()
    }

    pub(super) fn relation(&mut self) -> Parsed<Relation> {
        for &(spelling, _, operator) in Self::INFIX {
            if let BinaryOp::Compare(relation) = operator
                && self.scanner.eat_as(spelling, TokenKind::Prefix)
            {
                return Ok(relation);
            }
        }
        Err(self.scanner.expected("a comparison such as `<`"))
    }

    /// `digits ["%"] | real ["#" | "!"]`. Digits beyond the range of integers make a real.
    fn decimal_number(&mut self) -> Parsed<ExprKind> {
        let (start, text) = (self.scanner.mark(), self.scanner.rest());
        let Some(real) = self.scanner.real() else {
            return Err(self.scanner.expected("a value"));
        };
        let (digits, after) = text.split_at(real.span.range().len());
        let (kind, suffix) = match (digits.parse(), after.as_bytes().first()) {
            (_, Some(b'#' | b'!')) => (real.kind, 1),
            (Ok(integer), next) => (ExprKind::Integer(integer), usize::from(next == Some(&b'%'))),
            (Err(_), _) => (real.kind, 0),
        };
        self.scanner.reset(start);
        self.scanner.take(digits.len() + suffix, TokenKind::Number);
        Ok(kind)
    }

    /// `"&H" hex-digits | "&O" octal-digits`, which give the 64 bits of an integer.
    fn radix_number(&mut self) -> Parsed<ExprKind> {
        let radix = match (self.scanner.at("&H"), self.scanner.at("&O")) {
            (true, _) => 16,
            (_, true) => 8,
            _ => return Err(self.scanner.expected("`&H` or `&O`")),
        };
        let text = &self.scanner.rest()[2..];
        let length = text.chars().take_while(|c| c.is_digit(radix)).count();
        let span = self.scanner.take(2 + length, TokenKind::Number);
        let bits = u64::from_str_radix(&text[..length], radix).map_err(|_| {
            Diagnostic::error(&codes::SYN, "malformed number")
                .label(span, "expected digits that fit into 64 bits")
        })?;
        Ok(ExprKind::Integer(bits.cast_signed()))
    }

    /// `name ["(" [expression {"," expression}] ")"]`
    pub(super) fn variable_or_call(&mut self) -> Parsed<Expr> {
        let start = self.scanner.mark();
        if self.peek_name().is_none() {
            return Err(self.scanner.expected("a value"));
        }
        let name = self.name(TokenKind::Function)?;
        let function = match builtins::find(&name.text) {
            Some(signature) if !self.is_procedure(&name.text) => {
                self.scanner.reclassify(start, TokenKind::Builtin(signature.name));
                Some(Function::Builtin(signature))
            }
            _ => self.may_be_procedure(&name.text).then_some(Function::Procedure(name)),
        };
        if let Some(function) = function.filter(|_| self.at_parenthesis()) {
            let arguments = self.optional_list(Self::expression)?;
            let span = self.scanner.span_from(start);
            return Ok(Expr::new(ExprKind::Apply(function, arguments), span));
        }
        self.scanner.reset(start);
        self.variable(Access::Read).map(Expr::from)
    }

    /// `name ["(" expression {"," expression} ")"]`
    pub(super) fn variable(&mut self, access: Access) -> Parsed<Variable> {
        let start = self.scanner.mark();
        let name = self.scalar_name(access)?.text;
        let array = self.at_parenthesis();
        let kind = match builtins::find(&name) {
            _ if self.is_procedure(&name) => TokenKind::Function,
            Some(signature) if signature.stands_alone() => TokenKind::Builtin(signature.name),
            _ => TokenKind::Variable { array, access },
        };
        self.scanner.reclassify(start, kind);
        let subscripts = if array { self.arguments()? } else { Vec::new() };
        Ok(Variable { name, subscripts, span: self.scanner.span_from(start) })
    }

    /// A variable that the statement assigns to.
    pub(super) fn target(&mut self) -> Parsed<Variable> {
        self.variable(Access::Set)
    }
}
