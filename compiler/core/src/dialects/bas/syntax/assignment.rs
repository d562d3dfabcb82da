//! Statements that change variables.

use super::ast::{Assignment, Flow, Kind, Side, Variable};
use super::{Parser, builtins};
use crate::diagnostic::{Diagnostic, codes};
use crate::syntax::Parsed;
use crate::syntax::expression::Grammar;
use crate::syntax::line::{Access, TokenKind};

impl Parser<'_> {
    /// A statement without a keyword.
    pub(super) fn assignment_or_call(&mut self) -> Parsed<Kind> {
        let start = self.scanner.mark();
        let Some((name, _)) = self.peek_name() else {
            return Err(self.scanner.expected("a statement"));
        };
        let word = self.name(TokenKind::Function)?.span;
        if self.at_parenthesis() {
            self.optional_list(Self::expression)?;
        }
        let is_assignment = self.scanner.at("=") || self.scanner.at(",");
        let is_complete = self.at_statement_end();
        self.scanner.reset(start);
        if is_assignment {
            return self.assignment();
        }
        let is_callable = self.may_be_procedure(&name) || builtins::find(&name).is_some();
        if is_callable && is_complete {
            return self.call();
        }
        let error = match self.is_procedure(&name) {
            true => Diagnostic::error(&codes::SYN, format!("malformed call of `{name}`"))
                .label(word, "expected `(` or the end of the statement after this")
                .help(format!("put the arguments in parentheses: `{name}(A, B)`")),
            false => Diagnostic::error(&codes::SYN, format!("Bas has no statement `{name}`"))
                .label(word, "neither a keyword nor a procedure, and no `=` follows"),
        };
        Err(error.into())
    }

    /// `["CALL"] name ["(" arguments ")"]`
    pub(super) fn call(&mut self) -> Parsed<Kind> {
        Ok(Kind::Flow(Flow::Call(self.variable_or_call()?)))
    }

    /// `["LET"] (overwrite | variable {"," variable} "=" expression)`
    pub(super) fn assignment(&mut self) -> Parsed<Kind> {
        if self.scanner.eat_as("MID$", TokenKind::Builtin("MID$")) {
            return self.overwrite();
        }
        let targets = self.list(Self::target)?;
        self.scanner.expect("=")?;
        Ok(Kind::Assignment(Assignment::Let(targets, self.expression()?)))
    }

    /// `"MID$" "(" variable "," expression ["," expression] ")" "=" expression`
    fn overwrite(&mut self) -> Parsed<Kind> {
        let (target, position, length) = self.parenthesized(|parser| {
            let target = parser.target()?;
            parser.scanner.expect(",")?;
            Ok((target, parser.expression()?, parser.next_operand()?))
        })?;
        self.scanner.expect("=")?;
        Ok(Kind::Assignment(Assignment::Overwrite {
            target,
            position,
            length,
            value: self.expression()?,
        }))
    }

    /// `("LSET" | "RSET") variable "=" expression`
    pub(super) fn justify(&mut self, side: Side) -> Parsed<Kind> {
        let target = self.target()?;
        self.scanner.expect("=")?;
        let value = self.expression()?;
        Ok(Kind::Assignment(Assignment::Justify(side, target, value)))
    }

    /// `("INC" | "DEC") variable {"," variable}`
    pub(super) fn increment(&mut self, by: i64) -> Parsed<Kind> {
        let targets = self.list(Self::target)?;
        Ok(Kind::Assignment(Assignment::Increment(targets, by)))
    }

    /// `"SWAP" variable "," variable`
    pub(super) fn swap(&mut self) -> Parsed<Kind> {
        let first = self.target()?;
        self.scanner.expect(",")?;
        Ok(Kind::Assignment(Assignment::Swap(first, self.target()?)))
    }

    /// `"DIM" dimensioned {"," dimensioned}`
    pub(super) fn dim(&mut self) -> Parsed<Kind> {
        let arrays = self.list(Self::dimensioned)?;
        Ok(Kind::Assignment(Assignment::Dim(arrays)))
    }

    /// `name "(" expression {"," expression} ")"`
    pub(super) fn dimensioned(&mut self) -> Parsed<Variable> {
        let array = self.variable(Access::Declare)?;
        match array.subscripts.is_empty() {
            true => Err(self.scanner.expected("`(` and the dimensions")),
            false => Ok(array),
        }
    }

    /// `"ERASE" name {"," name}`
    pub(super) fn erase(&mut self) -> Parsed<Kind> {
        let arrays = self.list(|parser| parser.array_name(Access::Declare))?;
        Ok(Kind::Assignment(Assignment::Erase(arrays)))
    }

    /// `"OPTION BASE" expression`
    pub(super) fn option_base(&mut self) -> Parsed<Kind> {
        Ok(Kind::Assignment(Assignment::OptionBase(self.expression()?)))
    }
}
