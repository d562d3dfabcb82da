//! Statements that hand their operands to the runtime, and those that open and fill files.

use super::value::Value;
use super::{Lowering, faults};
use crate::dialects::bas::syntax::ast::{self, Command, Direction, Open, Place, Type, Variable};
use crate::ir::routines::{self, bas};
use crate::ir::{self, Binary, Expr, Routine, Unary};

/// The most operands that a command has.
const OPERANDS: usize = 3;
/// The bytes of an integer or a real in a binary file.
const NUMBER_BYTES: i64 = 8;

/// How the runtime is told of `ACCESS` and `LOCK`.
fn direction_bits(direction: Option<Direction>) -> i64 {
    match direction {
        None => 0,
        Some(Direction::Read) => 1,
        Some(Direction::Write) => 2,
        Some(Direction::Both) => 3,
    }
}

impl<'a> Lowering<'a> {
    pub(super) fn command(&mut self, command: Command, operands: &'a [Option<ast::Expr>]) {
        let operands: [_; OPERANDS] =
            std::array::from_fn(|position| operands.get(position)?.as_ref());
        let values = self.optional_operands(operands);
        let routine: &'static Routine = match command {
            Command::Chdir => &bas::bas_chdir,
            Command::Close => return self.channel_command(&bas::bas_close, values),
            Command::CloseAll => &bas::bas_close_all,
            Command::Cls => &bas::bas_cls,
            Command::Color => return self.color(values),
            Command::Copy => &bas::bas_copy,
            Command::Display => &bas::bas_display,
            Command::Environ => &bas::bas_set_environment,
            Command::GetRecord => return self.channel_command(&bas::bas_get_record, values),
            Command::Kill => &bas::bas_kill,
            Command::Locate => &bas::bas_locate,
            Command::Lock => return self.channel_command(&bas::bas_lock, values),
            Command::Mkdir => &bas::bas_mkdir,
            Command::OptionRun => return self.b.run(&bas::bas_set_uninterrupted, [true.into()]),
            Command::OptionStop => return self.b.run(&bas::bas_set_uninterrupted, [false.into()]),
            Command::Poke => return self.b.fail(faults::MEMORY_ACCESS),
            Command::Port => return self.b.fail(faults::PORT_ACCESS),
            Command::PutRecord => return self.channel_command(&bas::bas_put_record, values),
            Command::Randomize if values[0].is_some() => &routines::random_seed,
            Command::Randomize => &routines::randomize,
            Command::Rename => &bas::bas_rename,
            Command::Shell if self.b.options.restricted => return self.b.fail(faults::RESTRICTED),
            Command::Shell => {
                let [line, ..] = values;
                return self.b.run(
                    &bas::bas_shell,
                    [line.is_some().into(), line.map_or("".into(), |line| line.expr)],
                );
            }
            Command::Sleep => &bas::bas_sleep,
            Command::Truncate => return self.channel_command(&bas::bas_truncate, values),
            Command::Unlock => return self.channel_command(&bas::bas_unlock, values),
            Command::Width => return self.width(values),
        };
        let values = values.into_iter().flatten();
        let arguments: Vec<_> =
            values.map(|value| self.convert(value, command.operand_type())).collect();
        self.b.run(routine, arguments);
    }

    /// A channel that the program names. The negative ones belong to the runtime.
    pub(super) fn channel_number(&mut self, number: Value) -> Expr {
        self.bounded(number, 0, None, faults::CHANNEL)
    }

    /// The channel, which is first moved to `position` if that is given.
    fn seek(&mut self, channel: Option<Value>, position: Option<Value>) -> Expr {
        let channel = channel.map_or(0.into(), |channel| self.channel_number(channel));
        if let Some(position) = position {
            let position = self.rounded(position);
            self.b.run(&bas::bas_seek, [channel.clone(), position]);
        }
        channel
    }

    fn channel_command(
        &mut self,
        routine: &'static Routine,
        [channel, position, _]: [Option<Value>; OPERANDS],
    ) {
        let channel = self.seek(channel, position);
        self.b.run(routine, [channel]);
    }

    /// The colour of the border is only checked.
    fn color(&mut self, colors: [Option<Value>; OPERANDS]) {
        let [foreground, background, _] =
            colors.map(|color| Some(self.bounded(color?, 0, Some(15), faults::COLOR)));
        for (color, is_background) in [(foreground, false), (background, true)] {
            if let Some(color) = color {
                self.b.run(&bas::bas_color, [color, is_background.into()]);
            }
        }
    }

    fn width(&mut self, [channel, width, zone]: [Option<Value>; OPERANDS]) {
        let channel = self.seek(channel, None);
        for (routine, columns) in [(&bas::bas_set_width, width), (&bas::bas_set_zone, zone)] {
            if let Some(columns) = columns {
                let columns = self.rounded(columns);
                self.b.run(routine, [channel.clone(), columns]);
            }
        }
    }

    pub(super) fn open(&mut self, open: &'a Open) {
        let Open { mode, file, channel, .. } = open;
        let length = open.record_length.as_ref();
        // The two forms name the file and the channel in different orders.
        let is_short = channel.span < file.span;
        let (second, third) = if is_short { (channel, file) } else { (file, channel) };
        let [Some(mode), Some(second), Some(third), length] =
            self.optional_operands([Some(mode), Some(second), Some(third), length])
        else {
            return;
        };
        let (channel, file) = if is_short { (second, third) } else { (third, second) };
        let channel = self.channel_number(channel);
        let length = length.map_or(1.into(), |length| self.rounded(length));
        let [access, lock] = [Some(open.access), open.lock].map(|it| direction_bits(it).into());
        self.b.run(&bas::bas_open, [channel, mode.expr, file.expr, length, access, lock]);
    }

    pub(super) fn field(&mut self, channel: &'a ast::Expr, fields: &'a [(ast::Expr, Variable)]) {
        let channel = self.expression(channel);
        let channel = self.channel_number(channel);
        let channel = self.b.hold(channel);
        let mut offset = Expr::Int(0);
        for (width, target) in fields {
            let width = self.integer(width);
            let width = self.b.hold(width);
            let slot = self.slot(target);
            let handle =
                self.b.evaluate(&bas::bas_field, [channel.clone(), offset.clone(), width.clone()]);
            if let Some(field) = slot.field {
                self.b.assign(field, handle);
            }
            offset = self.b.hold(offset.binary(Binary::WrappingAdd, width));
        }
    }

    /// A string takes as many bytes as it is long.
    pub(super) fn get(&mut self, place: &'a Place, target: &'a Variable) {
        let [channel, position] =
            self.optional_operands([Some(&place.channel), place.position.as_ref()]);
        let channel = self.seek(channel, position);
        let channel = self.b.hold(channel);
        let slot = self.slot(target);
        let (count, unpack) = match slot.ty {
            Type::Integer => (NUMBER_BYTES.into(), Some(&bas::bas_unpack_integer)),
            Type::Real => (NUMBER_BYTES.into(), Some(&bas::bas_unpack_double)),
            Type::String => (self.read(&slot).unary(Unary::Len), None),
        };
        let bytes = self.b.evaluate(&bas::bas_get_bytes, [channel, count]);
        match unpack {
            Some(unpack) => {
                let number = self.b.evaluate(unpack, [bytes.into()]);
                self.write(&slot, number);
            }
            None => self.overwrite(&slot, 0.into(), bytes.into()),
        }
    }

    pub(super) fn put(&mut self, place: &'a Place, value: &'a ast::Expr) {
        let [channel, position, Some(value)] =
            self.optional_operands([Some(&place.channel), place.position.as_ref(), Some(value)])
        else {
            return;
        };
        let channel = self.seek(channel, position);
        let pack = |ty| match ty {
            Type::Integer => &bas::bas_pack_integer,
            _ => &bas::bas_pack_double,
        };
        let bytes = match value.expr.ty() {
            ir::Type::Str => value.expr,
            _ => self.text_of(pack, None, value),
        };
        self.b.run(&bas::bas_put_bytes, [channel, bytes]);
    }
}
