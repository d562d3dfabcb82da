//! The statements that play. The PCjr's forms of them are read, but bascc cannot run those.

use super::ast::{Expr, Feature, Kind, Operand};
use super::statement::call;
use super::{Parser, words};
use crate::ir::routines::gw::{self, faults};
use crate::kit::types::Class;
use crate::syntax::Parsed;
use crate::syntax::expression::Grammar;

fn of_pcjr(name: &'static str, operands: impl IntoIterator<Item = Expr>, class: Class) -> Kind {
    let operands = operands.into_iter().map(|operand| (operand, Some(class)));
    Kind::Unavailable(name, Feature::SoundChip, operands.collect())
}

impl Parser<'_> {
    /// `state | commands`, or on the PCjr commands for each of three voices
    pub(super) fn play(&mut self) -> Parsed<Kind> {
        if let Ok(state) = self.trap_state() {
            return Ok(call(&gw::gw_play_trap, [state]));
        }
        match self.optional_operands()? {
            [Some(commands), None, None] => Ok(Kind::Macro(&gw::gw_play, commands)),
            [None, None, None] => {
                self.tolerate(self.scanner.expected("a string"), faults::MISSING_OPERAND)
            }
            voices => Ok(of_pcjr("PLAY", voices.into_iter().flatten(), Class::String)),
        }
    }

    /// `frequency "," ticks`, to which the PCjr adds a volume and a voice. It can also switch its speaker.
    pub(super) fn sound(&mut self) -> Parsed<Kind> {
        if self.trap_state().is_ok() {
            return Ok(Kind::Ignored(Vec::new()));
        }
        let tone = [self.expression()?, self.next_expression()?];
        Ok(match self.options()? {
            [None, None] => call(&gw::gw_sound, tone.map(Operand::Value)),
            rest => {
                of_pcjr("SOUND", tone.into_iter().chain(rest.into_iter().flatten()), Class::Number)
            }
        })
    }

    pub(super) fn noise(&mut self) -> Parsed<Kind> {
        let operands = [self.expression()?, self.next_expression()?, self.next_expression()?];
        Ok(of_pcjr("NOISE", operands, Class::Number))
    }

    /// `NOISE` is a statement on the PCjr and the Tandy 1000, and a name on other machines.
    pub(super) fn at_noise(&self) -> bool {
        let rest = self.scanner.rest();
        let (name, after) = rest.split_at(words::name_at(rest).len());
        name.eq_ignore_ascii_case("NOISE")
            && !after.trim_start().starts_with(['=', '(', '[', '%', '!', '#', '$'])
    }
}
