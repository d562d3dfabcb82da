//! Finds the kind of a statement, and reads those that need no rule of their own.

use super::Parser;
use super::ast::{Expr, Feature, Kind, Operand, Type};
use crate::ir::routines::gw::{self, OMITTED, faults};
use crate::ir::{self, Routine};
use crate::syntax::Parsed;
use crate::syntax::expression::Grammar;
use crate::syntax::line::TokenKind;
use crate::syntax::scanner::Mark;

/// Like the jumps, these do nothing if more follows their operands. Other statements run, then fail.
const CHECK_THEIR_END_FIRST: [&str; 5] = ["ERROR", "LOCATE", "RESET", "WEND", "WIDTH"];

impl Operand {
    pub(super) fn fixed(value: impl Into<ir::Expr>) -> Self {
        Self::Fixed(value.into())
    }

    /// An integer that may be left out.
    pub(super) fn optional(value: Option<Expr>) -> Self {
        value.map_or(Self::fixed(OMITTED), Self::Value)
    }
}

pub(super) fn call<const N: usize>(routine: &'static Routine, operands: [Operand; N]) -> Kind {
    Kind::Routine(routine, operands.into())
}

impl Parser<'_> {
    pub(super) fn statement(&mut self) -> Parsed<()> {
        let start = self.scanner.mark();
        let keyword = match self.word() {
            Some(word) => {
                self.scanner.take(word.length, TokenKind::Keyword(word.spelling));
                word.spelling
            }
            None if self.scanner.eat_as("?", TokenKind::Keyword("PRINT")) => "PRINT",
            None if self.at_noise() && self.scanner.eat_keyword("NOISE") => "NOISE",
            None if self.scanner.rest().starts_with(|c: char| c.is_ascii_alphabetic()) => "LET",
            None => return Err(self.scanner.expected("a statement")),
        };
        let kind = match keyword {
            "IF" => return self.condition(start),
            "ELSE" => return self.otherwise(start),
            "NEXT" => return self.next(start),
            _ => self.operands(keyword, start)?,
        };
        let Some(kind) = kind else {
            self.scanner.reset(start);
            return Err(self.scanner.expected("a statement"));
        };
        if let Err(error) = self.expect_statement_end() {
            if kind.ends_flow() || CHECK_THEIR_END_FIRST.contains(&keyword) {
                self.push_sound_part(Kind::Faulty(faults::SYNTAX), start);
            }
            self.push_sound_part(kind, start);
            return Err(error);
        }
        self.push(kind, start);
        Ok(())
    }

    pub(super) fn expect_statement_end(&self) -> Parsed<()> {
        match self.at_statement_end() {
            true => Ok(()),
            false => Err(self.scanner.expected("the end of the statement")),
        }
    }

    /// What follows `keyword`, if a statement can start with that.
    fn operands(&mut self, keyword: &'static str, start: Mark) -> Parsed<Option<Kind>> {
        Ok(Some(match keyword {
            "LET" => Kind::Let(self.target()?, self.assigned_value()?),
            "MID$" => self.overwrite()?,
            "LSET" | "RSET" => Kind::Justify {
                target: self.target()?,
                value: self.assigned_value()?,
                right: keyword == "RSET",
            },
            "SWAP" => {
                Kind::Swap(self.target()?, self.scanner.expect(",").and_then(|()| self.target())?)
            }
            "READ" => self.list_statement(start, Self::target, Kind::Read)?,
            "RESTORE" => self.restore()?,
            "RANDOMIZE" => Kind::Randomize(self.optional_expression()?),
            "CLEAR" => Kind::Clear(self.optional_expressions(4)?.into_iter().flatten().collect()),

            "COMMON" => self.common()?,
            "DATA" => self.data(),
            "DEF" => self.def()?,
            "DEFINT" => self.default_type(Type::Integer)?,
            "DEFSNG" => self.default_type(Type::Single)?,
            "DEFDBL" => self.default_type(Type::Double)?,
            "DEFSTR" => self.default_type(Type::String)?,
            "DIM" => self.dim(start)?,
            "ERASE" => self.erase(start)?,
            "OPTION" => self.option_base()?,

            "GOTO" => Kind::Goto(self.final_line()?),
            "GOSUB" => Kind::Gosub(self.final_line()?),
            "RETURN" => Kind::Return(self.optional_line()?),
            "ON" => self.on(start)?,
            "FOR" => self.counting_loop()?,
            "WHILE" => Kind::While(self.expression()?),
            "WEND" => Kind::Wend,
            "END" => Kind::End,
            "STOP" => Kind::Stop,
            "NEW" | "SYSTEM" => Kind::Quit,
            "RUN" => self.run()?,
            "LOAD" => self.load()?,
            "CHAIN" => self.chain()?,
            "RESUME" => self.resume()?,
            "ERROR" => self.with_operands(&gw::gw_error)?,
            "TRON" | "TROFF" => Kind::Trace(keyword == "TRON"),

            "PRINT" | "LPRINT" => self.print(keyword == "LPRINT", start)?,
            "WRITE" => self.write(start)?,
            "INPUT" => self.input()?,
            "LINE" if self.eat_word("INPUT") => self.line_input()?,
            "WIDTH" => self.width()?,

            "OPEN" => self.open()?,
            "CLOSE" => self.close()?,
            "RESET" => call(&gw::gw_close_all, []),
            "FIELD" => self.field()?,
            "GET" | "PUT" if !self.at_point() => self.transfer_record(keyword == "PUT")?,
            "LOCK" => self.lock(&gw::gw_lock)?,
            "UNLOCK" => self.lock(&gw::gw_unlock)?,
            "FILES" => self.files()?,
            "NAME" => self.rename()?,
            "KILL" => self.with_operands(&gw::gw_kill)?,
            "CHDIR" => self.with_operands(&gw::gw_chdir)?,
            "MKDIR" => self.with_operands(&gw::gw_mkdir)?,
            "RMDIR" => self.with_operands(&gw::gw_rmdir)?,
            "ENVIRON" => self.with_operands(&gw::gw_set_environ)?,
            "SHELL" => {
                let command = self.optional_expression()?;
                call(&gw::gw_shell, [command.map_or(Operand::fixed(""), Operand::Value)])
            }
            "DATE$" => call(&gw::gw_set_date, [Operand::Value(self.assigned_value()?)]),
            "TIME$" => call(&gw::gw_set_time, [Operand::Value(self.assigned_value()?)]),

            "AUTO" | "CONT" | "DELETE" | "EDIT" | "LIST" | "LLIST" | "MERGE" | "RENUM" | "SAVE" => {
                self.unavailable(keyword, Feature::Editing)
            }
            "PLAY" => self.play()?,
            "SOUND" => self.sound()?,
            "NOISE" => self.noise()?,
            _ => match self.machine_statement(keyword)? {
                None => return self.graphics_statement(keyword, start),
                kind => return Ok(kind),
            },
        }))
    }

    /// `"=" expression`
    pub(super) fn assigned_value(&mut self) -> Parsed<Expr> {
        self.scanner.expect("=")?;
        self.expression()
    }

    /// `"(" variable "," expression ["," expression] ")" "=" expression`
    fn overwrite(&mut self) -> Parsed<Kind> {
        let (target, position, length) = self.parenthesized(|parser| {
            Ok((parser.target()?, parser.next_expression()?, parser.further_expression()?))
        })?;
        Ok(Kind::Overwrite { target, position, length, value: self.assigned_value()? })
    }

    /// An expression for each parameter of `routine`, with commas between them.
    pub(super) fn with_operands(&mut self, routine: &'static Routine) -> Parsed<Kind> {
        let mut operands = vec![Operand::Value(self.expression()?)];
        for _ in &routine.parameters[1..] {
            operands.push(Operand::Value(self.next_expression()?));
        }
        Ok(Kind::Routine(routine, operands))
    }

    /// Likewise for integers of which any may be left out. A comma may follow the last.
    pub(super) fn with_optional_operands(&mut self, routine: &'static Routine) -> Parsed<Kind> {
        let operands = self.optional_expressions(routine.parameters.len())?;
        self.scanner.eat(",");
        Ok(Kind::Routine(routine, operands.into_iter().map(Operand::optional).collect()))
    }

    /// A statement whose operands are not looked at.
    pub(super) fn unavailable(&mut self, name: &'static str, feature: Feature) -> Kind {
        self.skip_statement(TokenKind::Verbatim);
        Kind::Unavailable(name, feature, Vec::new())
    }
}
