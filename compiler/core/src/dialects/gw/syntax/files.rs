//! The statements that open files and work on records.

use super::Parser;
use super::ast::{Expr, Kind, Operand};
use super::statement::call;
use crate::ir::routines::gw;
use crate::ir::{self, Routine};
use crate::syntax::Parsed;
use crate::syntax::expression::Grammar;

/// A record's number that may be left out.
fn record(number: Option<Expr>) -> Operand {
    number.map_or(Operand::Fixed(ir::Expr::F64(0.0)), Operand::Value)
}

impl Parser<'_> {
    /// `mode "," ["#"] number "," name ["," length]`, or
    /// `name ["FOR" mode] ["ACCESS" access] ["SHARED" | "LOCK" access] "AS" ["#"] number ["LEN" "=" length]`
    pub(super) fn open(&mut self) -> Parsed<Kind> {
        let first = Operand::Value(self.expression()?);
        if self.scanner.eat(",") {
            let [file, name] = [self.file_number()?, self.next_expression()?].map(Operand::Value);
            let length = Operand::optional(self.further_expression()?);
            let [access, lock] = ["", ""].map(Operand::fixed);
            return Ok(call(&gw::gw_open, [first, file, name, length, access, lock]));
        }
        let mut mode = "";
        if self.eat_word("FOR") {
            let mut modes = ["INPUT", "OUTPUT", "APPEND", "RANDOM"].into_iter();
            mode = modes
                .find(|mode| self.scanner.eat_keyword(mode))
                .ok_or_else(|| self.scanner.expected("`INPUT`, `OUTPUT`, `APPEND` or `RANDOM`"))?;
        }
        let access = if self.scanner.eat_keyword("ACCESS") { self.access()? } else { "" };
        let lock = match self.scanner.eat_keyword("SHARED") {
            true => "SHARED",
            false if self.eat_word("LOCK") => self.access()?,
            false => "",
        };
        self.expect_text("AS")?;
        let file = Operand::Value(self.file_number()?);
        let length = self.eat_word("LEN").then(|| self.assigned_value()).transpose()?;
        let [mode, access, lock] = [mode, access, lock].map(Operand::fixed);
        Ok(call(&gw::gw_open, [mode, file, first, Operand::optional(length), access, lock]))
    }

    /// `"READ" | "WRITE" | "READ" "WRITE"`
    fn access(&mut self) -> Parsed<&'static str> {
        match (self.eat_word("READ"), self.eat_word("WRITE")) {
            (true, true) => Ok("RW"),
            (true, false) => Ok("R"),
            (false, true) => Ok("W"),
            (false, false) => Err(self.scanner.expected("`READ` or `WRITE`")),
        }
    }

    /// `[["#"] number {"," ["#"] number}]`, which is one statement for each file
    pub(super) fn close(&mut self) -> Parsed<Kind> {
        if self.at_statement_end() {
            return Ok(call(&gw::gw_close_all, []));
        }
        loop {
            let start = self.scanner.mark();
            let kind = call(&gw::gw_close, [Operand::Value(self.file_number()?)]);
            if !self.scanner.eat(",") {
                return Ok(kind);
            }
            self.push(kind, start);
        }
    }

    /// `["#"] number {"," width "AS" variable}`
    pub(super) fn field(&mut self) -> Parsed<Kind> {
        let (file, mut fields) = (self.file_number()?, Vec::new());
        while let Some(width) = self.further_expression()? {
            self.expect_text("AS")?;
            fields.push((width, self.target()?));
        }
        Ok(Kind::Field(file, fields))
    }

    /// `["#"] number ["," record]`, after `GET` or `PUT`
    pub(super) fn transfer_record(&mut self, writes: bool) -> Parsed<Kind> {
        let file = Operand::Value(self.file_number()?);
        let number = self.further_expression()?;
        let is_given = Operand::fixed(number.is_some());
        Ok(call(if writes { &gw::gw_put } else { &gw::gw_get }, [file, record(number), is_given]))
    }

    /// `["#"] number ["," [record] ["TO" record]]`
    pub(super) fn lock(&mut self, routine: &'static Routine) -> Parsed<Kind> {
        let file = Operand::Value(self.file_number()?);
        if self.at_statement_end() {
            return Ok(call(routine, [file, record(None), record(None), Operand::fixed(true)]));
        }
        self.scanner.expect(",")?;
        let first = (!self.at_word("TO")).then(|| self.expression()).transpose()?;
        let last = if self.eat_word("TO") { Some(self.expression()?) } else { first.clone() };
        let first = first.map_or(Operand::Fixed(ir::Expr::F64(1.0)), Operand::Value);
        Ok(call(routine, [file, first, record(last), Operand::fixed(false)]))
    }

    /// `[pattern]`
    pub(super) fn files(&mut self) -> Parsed<Kind> {
        let pattern = self.optional_expression()?;
        let is_given = Operand::fixed(pattern.is_some());
        Ok(call(&gw::gw_files, [pattern.map_or(Operand::fixed(""), Operand::Value), is_given]))
    }

    /// `name "AS" name`
    pub(super) fn rename(&mut self) -> Parsed<Kind> {
        let from = self.expression()?;
        self.expect_text("AS")?;
        Ok(call(&gw::gw_name, [from, self.expression()?].map(Operand::Value)))
    }
}
