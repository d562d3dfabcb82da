//! `INPUT`, `LINE INPUT` and `READ`.

use super::Lowering;
use super::value::ByType;
use super::variable::Slot;
use crate::dialects::bas::syntax::ast::{Channel, Prompt, Type, Variable};
use crate::ir::Expr;
use crate::ir::routines::bas;
use crate::syntax::ast::LineReference;

const INPUT: ByType = ByType {
    integer: &bas::bas_input_integer,
    real: &bas::bas_input_real,
    string: &bas::bas_input_text,
};

const READ: ByType = ByType {
    integer: &bas::bas_read_integer,
    real: &bas::bas_read_real,
    string: &bas::bas_read_text,
};

impl<'a> Lowering<'a> {
    /// The arguments of a routine that reads a line.
    fn question(&mut self, channel: &'a Channel, prompt: &Prompt) -> [Expr; 3] {
        let text = prompt.text.clone() + if prompt.question_mark { "? " } else { "" };
        [self.channel(channel), text.as_str().into(), prompt.same_line.into()]
    }

    pub(super) fn input(&mut self, channel: &'a Channel, prompt: &Prompt, targets: &'a [Variable]) {
        let question = self.question(channel, prompt);
        self.b.run(&bas::bas_input_begin, question);
        for target in targets {
            let slot = self.slot(target);
            self.fetch(&INPUT, &slot);
        }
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

    pub(super) fn read_data(&mut self, targets: &'a [Variable]) {
        for target in targets {
            let slot = self.slot(target);
            self.read_datum(&slot);
        }
    }

    pub(super) fn read_datum(&mut self, slot: &Slot) {
        if slot.ty == Type::String {
            return self.fetch(&READ, slot);
        }
        let item = self.b.evaluate(READ.choose(slot.ty), []);
        self.write(slot, self.survey.data.narrowed(item.into()));
    }

    /// Assigns the next item of `source`. If there is none, the variable keeps its value.
    pub(super) fn fetch(&mut self, source: &ByType, slot: &Slot) {
        let item = self.b.evaluate(source.choose(slot.ty), []);
        self.write_temporary(slot, item);
    }

    pub(super) fn restore(&mut self, line: Option<LineReference>) {
        self.survey.data.restore(&mut self.b, line.map(|line| line.number as usize));
    }
}
