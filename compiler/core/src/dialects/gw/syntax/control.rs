//! Jumps, conditions, loops, traps and the statements that start a program.

use super::Parser;
use super::ast::{Chain, Expr, Feature, For, Kind, Passes, Resume};
use crate::ir::routines::gw::{self, faults};
use crate::syntax::Parsed;
use crate::syntax::ast::LineReference;
use crate::syntax::expression::Grammar;
use crate::syntax::line::{Access, TokenKind};
use crate::syntax::scanner::Mark;

impl Parser<'_> {
    fn at_digit(&self) -> bool {
        self.scanner.rest().starts_with(|c: char| c.is_ascii_digit())
    }

    pub(super) fn optional_line(&mut self) -> Parsed<Option<LineReference>> {
        self.at_digit().then(|| self.scanner.line_reference()).transpose()
    }

    /// `[line]`. GW-BASIC takes anything else for a line that is missing.
    pub(super) fn restore(&mut self) -> Parsed<Kind> {
        if !self.at_digit() && !self.at_statement_end() {
            self.fault = faults::UNDEFINED_LINE;
            return Err(self.scanner.expected("a line number"));
        }
        Ok(Kind::Restore(self.optional_line()?))
    }

    /// The target of a jump. GW-BASIC never reads what follows it in the statement.
    pub(super) fn final_line(&mut self) -> Parsed<LineReference> {
        let line = self.scanner.line_reference()?;
        self.skip_statement(TokenKind::Verbatim);
        Ok(line)
    }

    /// A line, or `None` for the 0 that names none.
    fn line_or_zero(&mut self) -> Parsed<Option<LineReference>> {
        let start = self.scanner.mark();
        let line = self.scanner.line_reference()?;
        if line.number == 0 {
            self.scanner.reclassify(start, TokenKind::Number);
        }
        Ok((line.number > 0).then_some(line))
    }

    /// `expression [","] ("THEN" | "GOTO") [line]`
    pub(super) fn condition(&mut self, start: Mark) -> Parsed<()> {
        let condition = self.expression()?;
        self.scanner.eat(",");
        // Before a statement, `GOTO` serves as `THEN`. Before a line, it is the branch itself.
        let keyword = self.scanner.mark();
        if !self.eat_word("GOTO") {
            self.expect_word("THEN")?;
        } else if self.word().is_none() {
            self.scanner.reset(keyword);
        }
        self.push(Kind::If(condition), start);
        self.implied_goto()
    }

    /// `[line]`, after `ELSE`
    pub(super) fn otherwise(&mut self, start: Mark) -> Parsed<()> {
        let count =
            |test: fn(&Kind) -> bool| self.statements.iter().filter(|it| test(&it.kind)).count();
        let has_if = count(|it| matches!(it, Kind::If(_))) > count(|it| matches!(it, Kind::Else));
        self.is_branch = false;
        self.push(Kind::Else, start);
        // Nothing can lead past an `ELSE` without its `IF`, but its loops and `DATA` still count.
        let after = self.scanner.mark();
        if !has_if && !self.at_digit() && !self.at_statement_end() && self.statement().is_err() {
            self.scanner.reset(after);
            (self.is_branch, self.fault, self.is_tolerated) = (false, faults::SYNTAX, false);
            self.skip_statement(TokenKind::Verbatim);
        }
        self.implied_goto()
    }

    fn implied_goto(&mut self) -> Parsed<()> {
        if self.at_digit() {
            let start = self.scanner.mark();
            let line = self.final_line()?;
            self.push(Kind::Goto(line), start);
        }
        Ok(())
    }

    /// `"ERROR" "GOTO" line | event "GOSUB" line | expression ("GOTO" | "GOSUB") [line] {"," [line]}`
    pub(super) fn on(&mut self, start: Mark) -> Parsed<Kind> {
        if self.eat_word("ERROR") {
            self.expect_word("GOTO")?;
            return Ok(Kind::OnError(self.line_or_zero()?));
        }
        if let Some(event) = self.eat_one_of(["KEY", "TIMER", "PLAY", "COM", "STRIG", "PEN"]) {
            return self.on_event(event);
        }
        let selector = self.expression()?;
        let Some(jump) = self.eat_one_of(["GOTO", "GOSUB"]) else {
            self.push_sound_part(Kind::On { selector, targets: Vec::new(), gosub: false }, start);
            return Err(self.scanner.expected("`GOTO` or `GOSUB`"));
        };
        let targets = self.list(Self::optional_line)?;
        Ok(Kind::On { selector, targets, gosub: jump == "GOSUB" })
    }

    fn on_event(&mut self, event: &str) -> Parsed<Kind> {
        let argument =
            (event != "PEN").then(|| self.parenthesized(Self::expression)).transpose()?;
        self.expect_word("GOSUB")?;
        let line = self.line_or_zero()?;
        Ok(match (event, argument) {
            ("KEY", Some(key)) => Kind::OnEvent(&gw::gw_on_key, key, line),
            ("TIMER", Some(seconds)) => Kind::OnEvent(&gw::gw_on_timer, seconds, line),
            ("PLAY", Some(count)) => Kind::OnEvent(&gw::gw_on_play, count, line),
            ("COM", _) => Kind::Unavailable("ON COM", Feature::SerialPorts, Vec::new()),
            (_, argument) => Kind::Ignored(Vec::from_iter(argument)),
        })
    }

    /// `["0" | "NEXT" | line]`
    pub(super) fn resume(&mut self) -> Parsed<Kind> {
        Ok(Kind::Resume(match self.eat_word("NEXT") {
            true => Resume::Next,
            false if self.at_digit() => self.line_or_zero()?.map_or(Resume::Again, Resume::At),
            false => Resume::Again,
        }))
    }

    /// `name "=" expression "TO" expression ["STEP" expression]`
    pub(super) fn counting_loop(&mut self) -> Parsed<Kind> {
        let counter = self.bare_variable(false, Access::Set)?;
        let start = self.assigned_value()?;
        self.expect_word("TO")?;
        let limit = self.expression()?;
        let step = self.eat_word("STEP").then(|| self.expression()).transpose()?;
        Ok(Kind::For(Box::new(For { counter, start, limit, step })))
    }

    /// `[name {"," name}]`
    pub(super) fn next(&mut self, mut start: Mark) -> Parsed<()> {
        if self.at_statement_end() {
            self.push(Kind::Next(None), start);
            return Ok(());
        }
        loop {
            let counter = self.bare_variable(false, Access::Read).inspect_err(|_| {
                // A faulty `NEXT` is still the end of its loop, and fails before it takes a step.
                self.push_sound_part(Kind::Faulty(faults::SYNTAX), start);
                self.push_sound_part(Kind::Next(None), start);
            })?;
            self.push(Kind::Next(Some(counter)), start);
            if !self.scanner.eat(",") {
                return self.expect_statement_end();
            }
            start = self.scanner.mark();
        }
    }

    /// `[line] | expression ["," "R"]`
    pub(super) fn run(&mut self) -> Parsed<Kind> {
        if self.at_statement_end() || self.at_digit() {
            return Ok(Kind::Run(self.at_digit().then(|| self.final_line()).transpose()?));
        }
        let (file, keeps_files) = self.file_to_run()?;
        Ok(run_afresh(file, !keeps_files))
    }

    /// `expression ["," "R"]`
    pub(super) fn load(&mut self) -> Parsed<Kind> {
        Ok(match self.file_to_run()? {
            (file, true) => run_afresh(file, false),
            (file, false) => Kind::Unavailable("LOAD", Feature::Editing, vec![(file, None)]),
        })
    }

    /// The file, and whether `,R` follows it.
    fn file_to_run(&mut self) -> Parsed<(Expr, bool)> {
        let file = self.expression()?;
        let has_option = self.scanner.eat(",");
        if has_option {
            self.expect_text("R")?;
        }
        Ok((file, has_option))
    }

    /// `["MERGE"] expression ["," [expression] ["," "ALL"] ["," "DELETE" range]]`
    pub(super) fn chain(&mut self) -> Parsed<Kind> {
        if self.eat_word("MERGE") {
            return Ok(self.unavailable("CHAIN MERGE", Feature::Editing));
        }
        let (file, mut line, mut passes) = (self.expression()?, None, Passes::Common);
        if self.scanner.eat(",") {
            line = self.optional_expression()?;
        }
        while self.scanner.eat(",") {
            // Without `MERGE` all lines go, so `DELETE` adds nothing.
            if self.eat_word("DELETE") {
                self.skip_statement(TokenKind::Verbatim);
            } else {
                self.expect_text("ALL")?;
                passes = Passes::All;
            }
        }
        Ok(Kind::Chain(Box::new(Chain { file, line, passes, closes_files: false })))
    }
}

fn run_afresh(file: Expr, closes_files: bool) -> Kind {
    Kind::Chain(Box::new(Chain { file, line: None, passes: Passes::Nothing, closes_files }))
}
