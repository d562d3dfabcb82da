//! `INPUT`, `LINE INPUT` and `READ`.

use super::Lowering;
use super::value::ByType;
use super::variable::Slot;
use crate::ir::Expr;
use crate::ir::routines::{self, bas};
use crate::syntax::ast::LineReference;
use crate::syntax::bas::ast::{Channel, Prompt, Variable};

const INPUT: ByType = ByType {
    integer: &bas::bas_input_integer,
    real: &bas::bas_input_real,
    string: &bas::bas_input_text,
};

pub(super) const READ: ByType = ByType {
    integer: &bas::bas_read_integer,
    real: &bas::bas_read_real,
    string: &bas::bas_read_text,
};

impl<'a> Lowering<'a> {
    /// The arguments of a routine that reads a line.
    fn question(&mut self, channel: &'a Channel, prompt: &Prompt) -> [Expr; 3] {
        let text = prompt.text.clone() + if prompt.question_mark { "? " } else { "" };
        [
            self.channel(channel),
            text.as_str().into(),
            prompt.same_line.into(),
        ]
    }

    pub(super) fn input(&mut self, channel: &'a Channel, prompt: &Prompt, targets: &'a [Variable]) {
        let question = self.question(channel, prompt);
        self.b.run(&bas::bas_input_begin, question);
        self.fetch_all(&INPUT, targets);
        self.b.run(&bas::bas_input_end, []);
    }

    pub(super) fn line_input(
        &mut self,
        channel: &'a Channel,
        prompt: &Prompt,
        target: &'a Variable,
    ) {
        let question = self.question(channel, prompt);
        let slot = self.slot(target);
        let line = self.b.evaluate(&bas::bas_line_input, question);
        self.write_temporary(&slot, line);
    }

    pub(super) fn fetch_all(&mut self, source: &ByType, targets: &'a [Variable]) {
        for target in targets {
            let slot = self.slot(target);
            self.fetch(source, &slot);
        }
    }

    /// Assigns the next item of `source`. If there is none, the variable keeps its value.
    pub(super) fn fetch(&mut self, source: &ByType, slot: &Slot) {
        let item = self.b.evaluate(source.choose(slot.ty), []);
        self.write_temporary(slot, item);
    }

    pub(super) fn restore(&mut self, line: Option<LineReference>) {
        let position = line.and_then(|line| self.survey.data_positions.get(&line.number));
        self.b.run(
            &routines::data_seek,
            [position.map_or(0, |&position| position as i64).into()],
        );
    }
}
