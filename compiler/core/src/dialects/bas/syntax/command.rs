//! Statements that only hand their operands to the runtime.

use super::Parser;
use super::ast::{Channel, Command, Expr, Kind};
use crate::syntax::Parsed;
use crate::syntax::expression::Grammar;
use crate::syntax::line::TokenKind;

impl Parser<'_> {
    /// `count` expressions with commas between them.
    pub(super) fn command(&mut self, command: Command, count: usize) -> Parsed<Kind> {
        Ok(Kind::Command(command, self.operands(count)?))
    }

    fn operands(&mut self, count: usize) -> Parsed<Vec<Option<Expr>>> {
        let operand = |position| {
            if position > 0 {
                self.scanner.expect(",")?;
            }
            self.expression().map(Some)
        };
        (0..count).map(operand).collect()
    }

    /// `[expression]`
    pub(super) fn optional_operand(&mut self, command: Command) -> Parsed<Kind> {
        let operand = self.unless_at_end(Self::expression)?;
        Ok(Kind::Command(command, vec![operand]))
    }

    /// `channel-number`
    pub(super) fn channel_command(&mut self, command: Command) -> Parsed<Kind> {
        Ok(Kind::Command(command, vec![Some(self.channel_number()?)]))
    }

    /// `expression link expression`
    pub(super) fn file_pair(&mut self, command: Command, link: &'static str) -> Parsed<Kind> {
        let from = self.expression()?;
        self.expect_word(link)?;
        let to = self.expression()?;
        Ok(Kind::Command(command, vec![Some(from), Some(to)]))
    }

    /// `"CLOSE" [channel-number {"," channel-number}]`
    pub(super) fn close(&mut self) -> Parsed<Kind> {
        if self.at_statement_end() {
            return Ok(Kind::Command(Command::CloseAll, Vec::new()));
        }
        loop {
            let close = self.channel_command(Command::Close)?;
            if !self.scanner.eat(",") {
                return Ok(close);
            }
            self.emit(close);
        }
    }

    /// `"COLOR" [expression] ["," [expression] ["," [expression]]]`
    pub(super) fn color(&mut self) -> Parsed<Kind> {
        Ok(Kind::Command(Command::Color, self.omissible_operands(3)?))
    }

    /// `"WAIT" expression "," expression ["," expression]`
    pub(super) fn wait(&mut self) -> Parsed<Kind> {
        let mut operands = self.operands(2)?;
        operands.push(self.next_operand()?);
        Ok(Kind::Command(Command::Port, operands))
    }

    /// `"WIDTH" channel [expression] ["," expression]`
    pub(super) fn width(&mut self) -> Parsed<Kind> {
        let mut operands = vec![self.channel_operand()?];
        operands.extend(self.omissible_operands(2)?);
        Ok(Kind::Command(Command::Width, operands))
    }

    /// `"ZONE" channel expression`
    pub(super) fn zone(&mut self) -> Parsed<Kind> {
        let operands = vec![self.channel_operand()?, None, Some(self.expression()?)];
        Ok(Kind::Command(Command::Width, operands))
    }

    fn channel_operand(&mut self) -> Parsed<Option<Expr>> {
        Ok(match self.channel()? {
            Channel::Numbered(number) => Some(number),
            Channel::Console | Channel::Printer => None,
        })
    }

    fn omissible_operands(&mut self, count: usize) -> Parsed<Vec<Option<Expr>>> {
        let operand = |position| {
            let is_given = (position == 0 || self.scanner.eat(",")) && !self.scanner.at(",");
            match is_given {
                true => self.unless_at_end(Self::expression),
                false => Ok(None),
            }
        };
        (0..count).map(operand).collect()
    }

    /// A command of the interactive environment, which reads the operands itself.
    pub(super) fn direct(&mut self, keyword: &'static str) -> Kind {
        if !self.at_statement_end() {
            self.scanner.take(self.scanner.rest().len(), TokenKind::Verbatim);
        }
        Kind::Direct(keyword)
    }
}
