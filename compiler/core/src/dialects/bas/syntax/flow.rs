//! Jumps and error handlers.

use super::Parser;
use super::ast::{Flow, Kind};
use crate::syntax::Parsed;
use crate::syntax::expression::Grammar;
use crate::syntax::line::TokenKind;

impl Parser<'_> {
    /// `"GOTO" line`
    pub(super) fn goto(&mut self) -> Parsed<Kind> {
        Ok(Kind::Flow(Flow::Goto(self.scanner.line_reference()?)))
    }

    /// `"GOSUB" line`
    pub(super) fn gosub(&mut self) -> Parsed<Kind> {
        Ok(Kind::Flow(Flow::Gosub(self.scanner.line_reference()?)))
    }

    /// `"RESUME" line`
    pub(super) fn resume(&mut self) -> Parsed<Kind> {
        let target = self.scanner.line_reference();
        let target = target.map_err(|error| error.note("`RESUME` always names a line in Bas"))?;
        Ok(Kind::Flow(Flow::Resume(target)))
    }

    /// `"ON" expression ("GOTO" | "GOSUB") line {"," line}`
    pub(super) fn on(&mut self) -> Parsed<Kind> {
        let choice = self.expression()?;
        let jump = if self.eat_goto() {
            Flow::OnGoto
        } else if self.eat_word("GOSUB") || self.eat_spelling("GO SUB", "GOSUB") {
            Flow::OnGosub
        } else {
            return Err(self.scanner.expected("`GOTO` or `GOSUB`"));
        };
        let targets = self.list(|parser| parser.scanner.line_reference())?;
        Ok(Kind::Flow(jump(choice, targets)))
    }

    /// `"ON ERROR" ("GOTO" "0" | statements)`
    pub(super) fn on_error(&mut self) -> Parsed<Kind> {
        let start = self.scanner.mark();
        if self.eat_goto() && self.scanner.peek_while(|c| c.is_ascii_digit()) == "0" {
            self.scanner.take(1, TokenKind::Number);
            return Ok(Kind::Flow(Flow::OnErrorGotoZero));
        }
        self.scanner.reset(start);
        Ok(Kind::Flow(Flow::OnError(self.branch()?)))
    }

    /// `"RUN" [line | expression]`
    pub(super) fn run(&mut self) -> Parsed<Kind> {
        Ok(Kind::Flow(if self.at_statement_end() {
            Flow::Run(None)
        } else if self.at_digit() {
            Flow::Run(Some(self.scanner.line_reference()?))
        } else {
            Flow::RunFile(self.expression()?)
        }))
    }

    fn eat_goto(&mut self) -> bool {
        self.eat_word("GOTO") || self.eat_spelling("GO TO", "GOTO")
    }
}
