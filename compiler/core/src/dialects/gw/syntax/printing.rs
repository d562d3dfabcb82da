//! `PRINT`, `WRITE`, `INPUT` and `WIDTH`.

use super::Parser;
use super::ast::{Channel, Expr, InputSource, Kind, Operand, PrintItem};
use super::statement::call;
use crate::diagnostic::{Diagnostic, codes};
use crate::ir::routines::gw::{self, faults};
use crate::syntax::Parsed;
use crate::syntax::ast::ExprKind;
use crate::syntax::expression::Grammar;
use crate::syntax::line::TokenKind;
use crate::syntax::scanner::Mark;

impl Parser<'_> {
    /// `["#" expression ","]`
    fn output_channel(&mut self, start: Mark) -> Parsed<Channel> {
        if !self.scanner.eat("#") {
            return Ok(Channel::Screen);
        }
        let channel = Channel::File(self.expression()?);
        if let Err(error) = self.scanner.expect(",") {
            self.is_tolerated = self.at_statement_end();
            self.push_sound_part(
                Kind::Print { channel, items: Vec::new(), ends_line: false },
                start,
            );
            return Err(error);
        }
        Ok(channel)
    }

    /// `[file] items`
    pub(super) fn print(&mut self, to_printer: bool, start: Mark) -> Parsed<Kind> {
        let channel = match to_printer {
            true => Channel::Printer,
            false => self.output_channel(start)?,
        };
        let mut items = Vec::new();
        match self.print_items(&mut items) {
            Ok(ends_line) => Ok(Kind::Print { channel, items, ends_line }),
            Err(error) => {
                self.push_sound_part(Kind::Print { channel, items, ends_line: false }, start);
                Err(error)
            }
        }
    }

    /// `{expression | "," | ";" | "TAB(" expression ")" | "SPC(" expression ")"} [using]`, and whether
    /// they end the line
    fn print_items(&mut self, items: &mut Vec<PrintItem>) -> Parsed<bool> {
        let mut ends_line = true;
        while !self.at_statement_end() {
            ends_line = false;
            if self.scanner.eat(",") {
                items.push(PrintItem::Zone);
            } else if let Some(word) = self.word().filter(|it| matches!(it.spelling, "TAB" | "SPC"))
            {
                self.scanner.take(word.length, TokenKind::Builtin(word.spelling));
                let item = if word.spelling == "TAB" { PrintItem::Tab } else { PrintItem::Spc };
                items.push(item(self.parenthesized(Self::expression)?));
            } else if self.eat_word("USING") {
                let format = self.expression()?;
                self.scanner.expect(";")?;
                let values;
                (values, ends_line) = self.values()?;
                items.push(PrintItem::Using(format, values));
                break;
            } else if !self.scanner.eat(";") {
                items.push(PrintItem::Value(self.expression()?));
                ends_line = true;
            }
        }
        Ok(ends_line)
    }

    /// `expression {(";" | ",") expression} [";" | ","]`, and whether the last separator is missing
    fn values(&mut self) -> Parsed<(Vec<Expr>, bool)> {
        let mut values = Vec::new();
        loop {
            values.push(self.expression()?);
            let is_separated = self.scanner.eat(";") || self.scanner.eat(",");
            if !is_separated || self.at_statement_end() {
                return Ok((values, !is_separated));
            }
        }
    }

    /// `[file] [expression {(";" | ",") expression}]`
    pub(super) fn write(&mut self, start: Mark) -> Parsed<Kind> {
        let channel = self.output_channel(start)?;
        let mut values = Vec::new();
        let outcome = if self.at_statement_end() { Ok(()) } else { self.written(&mut values) };
        let kind = Kind::Write { channel, values, ends_line: outcome.is_ok() };
        match outcome {
            Ok(()) => Ok(kind),
            Err(error) => {
                self.push_sound_part(kind, start);
                Err(error)
            }
        }
    }

    fn written(&mut self, values: &mut Vec<Expr>) -> Parsed<()> {
        loop {
            values.push(self.expression()?);
            if !self.scanner.eat(";") && !self.scanner.eat(",") {
                return Ok(());
            }
            if self.at_statement_end() {
                return self.tolerate(self.scanner.expected("a value"), faults::MISSING_OPERAND);
            }
        }
    }

    pub(super) fn input(&mut self) -> Parsed<Kind> {
        Ok(Kind::Input { source: self.input_source("? ")?, targets: self.list(Self::target)? })
    }

    pub(super) fn line_input(&mut self) -> Parsed<Kind> {
        Ok(Kind::LineInput { source: self.input_source("")?, target: self.target()? })
    }

    /// `"#" expression "," | [";"] [string (";" | ",")]`. The prompt ends in `question` unless a comma
    /// follows it.
    fn input_source(&mut self, question: &str) -> Parsed<InputSource> {
        if self.scanner.eat("#") {
            let file = self.expression()?;
            self.scanner.expect(",")?;
            return Ok(InputSource::File(file));
        }
        let stays_in_line = self.scanner.eat(";");
        let mut prompt = question.to_owned();
        if self.scanner.at("\"") {
            prompt = self.string()?;
            if !self.scanner.eat(",") {
                self.scanner.expect(";")?;
                prompt += question;
            }
        }
        Ok(InputSource::Keyboard { prompt, stays_in_line })
    }

    /// `"LPRINT" width | "#" file "," width | device "," width | [width] ["," [rows]]`
    pub(super) fn width(&mut self) -> Parsed<Kind> {
        if self.eat_word("LPRINT") {
            return self.with_operands(&gw::gw_width_printer);
        }
        if self.scanner.eat("#") {
            return self.with_operands(&gw::gw_width_file);
        }
        let start = self.scanner.mark();
        let first = self.optional_expression()?;
        self.scanner.reset(start);
        match first.as_ref().is_some_and(is_string) {
            true => Ok(call(
                &gw::gw_width_device,
                [self.expression()?, self.next_expression()?].map(Operand::Value),
            )),
            false => {
                self.check_columns(first).and_then(|()| self.with_optional_operands(&gw::gw_width))
            }
        }
    }

    /// Looks at the `columns` that come next. Of those that start with a number, GW-BASIC reads only that.
    fn check_columns(&mut self, columns: Option<Expr>) -> Parsed<()> {
        let starts_with_number = self.scanner.rest().starts_with(|c: char| c.is_ascii_digit());
        match columns {
            None if self.at_statement_end() => {
                self.tolerate(self.scanner.expected("a width"), faults::MISSING_OPERAND)
            }
            Some(Expr { kind: ExprKind::Binary(..), span, .. }) if starts_with_number => {
                let error = Diagnostic::error(
                    &codes::SYN,
                    "a width that starts with a number must end there",
                );
                let error = error.label(span, "this is computed").help("put it in parentheses");
                self.tolerate(error.into(), faults::ILLEGAL_CALL)
            }
            _ => Ok(()),
        }
    }
}

/// Whether the spelling of `expr` shows it to be a string.
fn is_string(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::String(_) => true,
        ExprKind::Variable(variable) => variable.name.ends_with('$'),
        ExprKind::Binary(_, left, _) => is_string(left),
        _ => false,
    }
}
