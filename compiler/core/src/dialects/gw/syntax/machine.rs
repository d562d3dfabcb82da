//! The statements for the text screen, the keys, memory and the ports.

use super::Parser;
use super::ast::{Feature, Kind, Operand};
use super::statement::call;
use crate::ir::routines::gw::{self, OMITTED};
use crate::syntax::Parsed;
use crate::syntax::expression::Grammar;
use crate::syntax::line::TokenKind;

impl Parser<'_> {
    /// What follows `keyword`, if that is one of these statements.
    pub(super) fn machine_statement(&mut self, keyword: &'static str) -> Parsed<Option<Kind>> {
        Ok(Some(match keyword {
            "CLS" => self.with_optional_operands(&gw::gw_cls)?,
            "COLOR" => self.with_optional_operands(&gw::gw_color)?,
            "LOCATE" => self.with_optional_operands(&gw::gw_locate)?,
            "SCREEN" => {
                let kind = self.with_optional_operands(&gw::gw_screen)?;
                // A fifth operand, of the PCjr, says how much to erase.
                self.optional_expression()?;
                kind
            }
            "PCOPY" => self.with_operands(&gw::gw_pcopy)?,
            "VIEW" if self.eat_word("PRINT") => self.view_print()?,
            "BEEP" => match self.eat_one_of(["ON", "OFF"]) {
                Some(_) => Kind::Ignored(Vec::new()),
                None => {
                    // GW-BASIC passes over operands, which other BASICs have.
                    self.skip_statement(TokenKind::Verbatim);
                    call(&gw::gw_beep, [])
                }
            },

            "KEY" => self.key()?,
            "TIMER" => call(&gw::gw_timer_trap, [self.trap_state()?]),
            "PEN" | "STRIG" | "COM" => {
                let number = self.scanner.at("(").then(|| self.parenthesized(Self::expression));
                let number = number.transpose()?;
                self.trap_state()?;
                match keyword {
                    "COM" => Kind::Unavailable(keyword, Feature::SerialPorts, Vec::new()),
                    _ => Kind::Ignored(Vec::from_iter(number)),
                }
            }

            "POKE" => {
                let address = Operand::Unsigned(self.expression()?);
                call(&gw::gw_poke, [address, Operand::Value(self.next_expression()?)])
            }
            "BLOAD" => {
                let file = Operand::Value(self.expression()?);
                let offset = self.further_expression()?;
                call(
                    &gw::gw_bload,
                    [file, offset.map_or(Operand::fixed(OMITTED), Operand::Unsigned)],
                )
            }
            "BSAVE" => {
                let file = Operand::Value(self.expression()?);
                let offset = Operand::Unsigned(self.next_expression()?);
                call(&gw::gw_bsave, [file, offset, Operand::Unsigned(self.next_expression()?)])
            }
            "OUT" | "WAIT" => {
                let (port, value) = (self.expression()?, self.next_expression()?);
                match self.further_expression()? {
                    None if keyword == "OUT" => Kind::Out(port, value),
                    third => Kind::Ignored([port, value].into_iter().chain(third).collect()),
                }
            }
            "LCOPY" | "MOTOR" => {
                let operand = self.optional_expression()?;
                call(&gw::gw_ignore_byte, [operand.map_or(Operand::fixed(0), Operand::Value)])
            }
            "CALL" | "CALLS" | "IOCTL" => self.unavailable(keyword, Feature::MachineCode),
            _ => return Ok(None),
        }))
    }

    /// `[row "TO" row]`
    fn view_print(&mut self) -> Parsed<Kind> {
        let top = self.optional_expression()?;
        let mut bottom = None;
        if top.is_some() {
            self.expect_word("TO")?;
            bottom = Some(self.expression()?);
        }
        Ok(call(&gw::gw_view_print, [top, bottom].map(Operand::optional)))
    }

    /// `"ON" | "OFF" | "LIST" | key "," text | "(" key ")" state`
    fn key(&mut self) -> Parsed<Kind> {
        match self.eat_one_of(["ON", "OFF", "LIST"]) {
            Some("LIST") => return Ok(call(&gw::gw_key_list, [])),
            Some(word) => return Ok(call(&gw::gw_key_show, [Operand::fixed(word == "ON")])),
            None => {}
        }
        let key = Operand::Value(self.expression()?);
        Ok(match self.further_expression()? {
            Some(text) => call(&gw::gw_key_define, [key, Operand::Value(text)]),
            None => call(&gw::gw_key_trap, [key, self.trap_state()?]),
        })
    }

    /// `"OFF" | "ON" | "STOP"`, as 0, 1 or 2
    pub(super) fn trap_state(&mut self) -> Parsed<Operand> {
        let state = ["OFF", "ON", "STOP"].into_iter().position(|word| self.eat_word(word));
        let state = state.ok_or_else(|| self.scanner.expected("`ON`, `OFF` or `STOP`"))?;
        Ok(Operand::fixed(state as i64))
    }
}
