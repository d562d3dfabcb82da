//! The operators, factors and variables of MINBASIC.

use super::ast::{Builtin, Call, Expr, Function, Variable};
use super::parser::Parser;
use crate::diagnostic::{Diagnostic, codes};
use crate::syntax::Parsed;
use crate::syntax::ast::{BinaryOp, ExprKind, Relation, UnaryOp};
use crate::syntax::expression::{Grammar, Operator};
use crate::syntax::line::{Access, TokenKind};
use crate::syntax::scanner::{Scanner, StringRules};

/// Each function's name, and the fewest and most arguments that it takes.
const BUILTINS: [(&str, Builtin, usize, usize); 12] = [
    ("ABS", Builtin::Abs, 1, 1),
    ("ASC", Builtin::Asc, 1, 1),
    ("CHR$", Builtin::Chr, 1, 1),
    ("EOF", Builtin::Eof, 1, 1),
    ("FRE", Builtin::Fre, 1, 1),
    ("LEN", Builtin::Len, 1, 1),
    ("MID$", Builtin::Mid, 2, 3),
    ("PEEK", Builtin::Peek, 1, 1),
    ("POS", Builtin::Pos, 2, 2),
    ("RND", Builtin::Rnd, 1, 1),
    ("STR$", Builtin::Str, 1, 1),
    ("VAL", Builtin::Val, 1, 1),
];

const VARIABLE_NAMES: &str = "a variable is one letter, with a digit or `$` after it at most";

const STRINGS: StringRules = StringRules { doubled_quotes: true, open_ended: false };

impl<'a> Grammar<'a> for Parser<'a> {
    type Function = Function;

    const PREFIX: &'static [Operator<UnaryOp>] =
        &[("-", 7, UnaryOp::Negate), ("NOT", 3, UnaryOp::Not)];

    const INFIX: &'static [Operator<BinaryOp>] = &[
        ("*", 6, BinaryOp::Multiply),
        ("/", 6, BinaryOp::Divide),
        ("+", 5, BinaryOp::Add),
        ("-", 5, BinaryOp::Subtract),
        ("=", 4, BinaryOp::Compare(Relation::Equal)),
        ("<>", 4, BinaryOp::Compare(Relation::NotEqual)),
        ("<=", 4, BinaryOp::Compare(Relation::LessOrEqual)),
        (">=", 4, BinaryOp::Compare(Relation::GreaterOrEqual)),
        ("<", 4, BinaryOp::Compare(Relation::Less)),
        (">", 4, BinaryOp::Compare(Relation::Greater)),
        ("AND", 2, BinaryOp::And),
        ("OR", 1, BinaryOp::Or),
    ];

    fn scanner(&mut self) -> &mut Scanner<'a> {
        &mut self.scanner
    }

    fn admits_operator(&mut self, spelling: &'static str) -> Parsed<bool> {
        Ok(self.word().is_empty() || self.at_keyword(spelling))
    }

    fn primary(&mut self) -> Parsed<Expr> {
        let start = self.scanner.mark();
        let kind = match (self.scanner.peek(), self.word().len()) {
            (Some('0'..='9' | '\'' | '"'), _) => return self.literal(),
            (Some('('), _) => self.parenthesized(Self::expression)?.kind,
            (_, 0) => return Err(self.scanner.expected("an expression")),
            (_, 1) if self.at_function_name() => {
                let function = Function::Defined(self.function_name()?);
                ExprKind::Apply(function, vec![self.parenthesized(Self::expression)?])
            }
            (_, 1) => ExprKind::Variable(self.variable(Access::Read)?),
            _ if self.at_keyword("CALL") => {
                self.scanner.eat_as("CALL", TokenKind::Builtin("CALL"));
                self.parenthesized(Self::call)?.kind
            }
            _ => self.builtin()?,
        };
        Ok(Expr::new(kind, self.scanner.span_from(start)))
    }
}

impl Parser<'_> {
    /// `number | string`
    pub fn literal(&mut self) -> Parsed<Expr> {
        let start = self.scanner.mark();
        let kind = match self.scanner.peek() {
            Some('0'..='9') => {
                let digits = self.scanner.peek_while(|c| c.is_ascii_digit());
                self.scanner.take(digits.len(), TokenKind::Number);
                // Whatever is too large here is too large for the check that reports OVF.
                ExprKind::Integer(digits.parse().unwrap_or(i32::MAX).into())
            }
            Some('\'' | '"') => {
                let mut text = self.scanner.string(STRINGS)?;
                self.after_string = Some(self.scanner.rest_verbatim().len());
                if self.fold_case {
                    text.make_ascii_uppercase();
                }
                ExprKind::String(text)
            }
            _ => return Err(self.scanner.expected("a number or a string")),
        };
        Ok(Expr::new(kind, self.scanner.span_from(start)))
    }

    /// `name "(" expression {"," expression} ")"`
    fn builtin(&mut self) -> Parsed<ExprKind<Function>> {
        let start = self.scanner.mark();
        let mut candidates = BUILTINS.iter().filter(|entry| self.scanner.at(entry.0));
        let Some(&(name, builtin, fewest, most)) =
            candidates.find(|entry| entry.0.len() >= self.word().len())
        else {
            let error = self.scanner.expected("an expression");
            return Err(error.help(VARIABLE_NAMES).into());
        };
        self.scanner.take(name.len(), TokenKind::Builtin(name));
        let arguments = self.arguments()?;
        if !(fewest..=most).contains(&arguments.len()) {
            let wanted = match (fewest, most) {
                (1, _) => "one argument",
                (_, 2) => "two arguments",
                _ => "two or three arguments",
            };
            let given = format!("given {}", arguments.len());
            let error = Diagnostic::error(&codes::SYN, format!("`{name}(` takes {wanted}"));
            return Err(error.label(self.scanner.span_from(start), given).into());
        }
        Ok(ExprKind::Apply(Function::Builtin(builtin), arguments))
    }

    /// `line-id ["WITH" locals]`
    pub fn call(&mut self) -> Parsed<Expr> {
        let start = self.scanner.mark();
        let target = self.line_id()?;
        let (variables, values) = match self.eat_keyword("WITH") {
            true => self.list(Self::local)?.into_iter().unzip(),
            false => Default::default(),
        };
        let function = Function::Call(Box::new(Call { target, variables }));
        let span = self.scanner.span_from(start);
        Ok(Expr::new(ExprKind::Apply(function, values), span))
    }

    /// `scalar ["=" expression]`
    pub fn local(&mut self) -> Parsed<(Variable, Expr)> {
        let variable = self.scalar(Access::Set)?;
        if self.scanner.at("(") {
            let message = "an element cannot be made local".to_owned();
            return Err(self.error(message, "no subscript is allowed here").into());
        }
        let value = match self.scanner.eat("=") {
            true => self.expression()?,
            false => variable.clone().into(),
        };
        Ok((variable, value))
    }

    /// `scalar ["(" expression ")"]`
    pub fn variable(&mut self, access: Access) -> Parsed<Variable> {
        let start = self.scanner.mark();
        let mut variable = self.scalar(access)?;
        if self.scanner.at("(") {
            let array = true;
            self.scanner.reclassify(start, TokenKind::Variable { array, access });
            variable.subscripts = vec![self.parenthesized(Self::expression)?];
            variable.span = self.scanner.span_from(start);
        }
        Ok(variable)
    }

    /// `letter [digit | "$"]`
    pub fn scalar(&mut self, access: Access) -> Parsed<Variable> {
        if self.word().len() != 1 {
            let error = self.scanner.expected("a variable");
            return Err(error.help(VARIABLE_NAMES).into());
        }
        let rest = self.scanner.rest();
        let suffixed = matches!(rest.as_bytes().get(1), Some(b'0'..=b'9' | b'$'));
        let name = &rest[..1 + usize::from(suffixed)];
        let array = false;
        let kind = TokenKind::Variable { array, access };
        Ok(Variable {
            name: name.to_ascii_uppercase(),
            subscripts: Vec::new(),
            span: self.scanner.take(name.len(), kind),
        })
    }

    fn at_function_name(&self) -> bool {
        self.word().len() == 1 && self.scanner.rest()[1..].starts_with('%')
    }

    /// `letter "%"`
    pub fn function_name(&mut self) -> Parsed<char> {
        match self.scanner.peek() {
            Some(letter) if self.at_function_name() => {
                self.scanner.take(2, TokenKind::Function);
                Ok(letter.to_ascii_uppercase())
            }
            _ => Err(self.scanner.expected("a function name such as `F%`")),
        }
    }
}
