//! `PRINT`, `WRITE`, `INPUT`, `READ` and `FIELD`.

use std::fmt::Write;
use std::mem::take;

use super::value::Value;
use super::{Lowering, bytes_of, string};
use crate::dialects::gw::check::flow::Flow;
use crate::dialects::gw::syntax::ast::{self, Channel, InputSource, Kind, PrintItem, Variable};
use crate::ir::routines::gw;
use crate::ir::{Expr, Routine, Type};
use crate::kit::builder::Builder;
use crate::kit::data::Data;
use crate::syntax::ast::LineReference;

/// The channels that are no file. The first is also the keyboard.
const SCREEN: i64 = 0;
const PRINTER: i64 = -1;

/// Hands the runtime all items of `DATA`, and the lines in which a faulty one is reported.
pub(super) fn load_data(b: &mut Builder, flow: &Flow) -> Data {
    let (mut data, mut table) = (Data::default(), String::new());
    for node in &flow.nodes {
        // `READ` looks only at the starts of lines and after colons.
        if let Kind::Data(items) = &node.statement.kind
            && !node.statement.is_branch
            && let Some(number) = flow.lines[node.line].outline.number
        {
            items.iter().for_each(|item| data.add(Some(node.line), &bytes_of(item)));
            let _ = write!(table, "{number} {} ", items.len());
        }
    }
    data.load(b);
    if !table.is_empty() {
        b.run(&gw::gw_data_lines, [table.trim_end().into()]);
    }
    data
}

/// Text that cannot address the screen has routines of its own, which make a smaller executable.
fn print_routine(text: &Expr, ends_line: bool) -> &'static Routine {
    let is_plain = matches!(text, Expr::Str(bytes) if gw::is_plain(bytes));
    match (is_plain, ends_line) {
        (true, true) => &gw::gw_print_plain_line,
        (true, false) => &gw::gw_print_plain,
        (false, true) => &gw::gw_print_line,
        (false, false) => &gw::gw_print,
    }
}

impl Lowering<'_> {
    fn file_channel(&mut self, routine: &'static Routine, file: &ast::Expr) -> Expr {
        let file = self.typed(file, Type::Int);
        self.b.evaluate(routine, [file]).into()
    }

    fn output_channel(&mut self, channel: &Channel) -> Expr {
        match channel {
            Channel::Screen => SCREEN.into(),
            Channel::Printer => PRINTER.into(),
            Channel::File(file) => self.file_channel(&gw::gw_output_channel, file),
        }
    }

    /// Passes `value`, after the `leading` arguments, to the routine for strings or that for numbers.
    fn output(&mut self, [text, number]: [&'static Routine; 2], leading: &[Expr], value: Value) {
        let (routine, arguments) = match value {
            Value::Text(_) => (text, vec![self.text(value)]),
            _ => (number, self.printable(value).into()),
        };
        self.b.run(routine, [leading, &arguments].concat());
    }

    pub(super) fn print(&mut self, channel: &Channel, items: &[PrintItem], mut ends_line: bool) {
        let channel = [self.output_channel(channel)];
        let on_channel = |operand| [channel[0].clone(), operand];
        for (position, item) in items.iter().enumerate() {
            match item {
                PrintItem::Value(expr) => match self.value(expr) {
                    text @ Value::Text(_) => {
                        let text = self.text(text);
                        let is_last = position + 1 == items.len();
                        let routine = print_routine(&text, is_last && take(&mut ends_line));
                        self.b.run(routine, on_channel(text));
                    }
                    number => {
                        let number = self.printable(number);
                        self.b.run(&gw::gw_print_number, [&channel[..], &number].concat());
                    }
                },
                PrintItem::Zone => self.b.run(&gw::gw_print_zone, channel.clone()),
                PrintItem::Tab(expr) | PrintItem::Spc(expr) => {
                    let routine =
                        if let PrintItem::Tab(_) = item { &gw::gw_tab } else { &gw::gw_spc };
                    let value = self.value(expr);
                    let operand = self.word(value);
                    self.b.run(routine, on_channel(operand));
                }
                PrintItem::Using(format, values) => {
                    let format = self.typed(format, Type::Str);
                    self.b.run(&gw::gw_using, [format]);
                    for expr in values {
                        let value = self.value(expr);
                        self.output([&gw::gw_using_text, &gw::gw_using_number], &channel, value);
                    }
                    self.b.run(&gw::gw_using_end, channel.clone());
                }
            }
        }
        if ends_line {
            self.b.run(&gw::gw_print_plain_line, on_channel("".into()));
        }
    }

    pub(super) fn write(&mut self, channel: &Channel, values: &[ast::Expr], ends_line: bool) {
        let channel = self.output_channel(channel);
        self.b.run(&gw::gw_write_begin, []);
        for expr in values {
            let value = self.value(expr);
            self.output([&gw::gw_write_text, &gw::gw_write_number], &[], value);
        }
        self.b.run(if ends_line { &gw::gw_write_end } else { &gw::gw_write_break_off }, [channel]);
    }

    pub(super) fn input(&mut self, source: &InputSource, targets: &[Variable]) {
        let kinds: String =
            targets.iter().map(|it| self.types.type_of(&it.name).suffix()).collect();
        let channel = match source {
            InputSource::File(file) => self.file_channel(&gw::gw_input_channel, file),
            InputSource::Keyboard { prompt, stays_in_line } => {
                self.b
                    .run(&gw::gw_input, [string(prompt), string(&kinds), (*stays_in_line).into()]);
                SCREEN.into()
            }
        };
        for target in targets {
            let slot = self.slot(target);
            let value = match slot.place.ty() {
                Type::Str => self.b.evaluate(&gw::gw_input_text, [channel.clone()]),
                _ => self.b.evaluate(&gw::gw_input_number, [channel.clone()]),
            };
            self.store(&slot, value.into());
        }
    }

    pub(super) fn line_input(&mut self, source: &InputSource, target: &Variable) {
        let (routine, arguments) = match source {
            InputSource::File(file) => {
                (&gw::gw_line_input_file, vec![self.file_channel(&gw::gw_input_channel, file)])
            }
            InputSource::Keyboard { prompt, stays_in_line } => {
                (&gw::gw_line_input, vec![string(prompt), (*stays_in_line).into()])
            }
        };
        if let Some(slot) = self.string_slot(target) {
            let line = self.b.evaluate(routine, arguments);
            self.store(&slot, line.into());
        }
    }

    pub(super) fn read_data(&mut self, targets: &[Variable]) {
        for target in targets {
            let slot = self.slot(target);
            let item = match slot.place.ty() {
                Type::Str => self.b.evaluate(&gw::gw_read_text, []).into(),
                ty => {
                    let number = self.b.evaluate(&gw::gw_read_number, [(ty == Type::Int).into()]);
                    self.data.narrowed(number.into())
                }
            };
            self.store(&slot, item.into());
        }
    }

    pub(super) fn restore(&mut self, line: Option<LineReference>) {
        if line.is_none_or(|line| self.existing_line(line.number).is_some()) {
            let position = line.and_then(|line| self.flow.index.position(line.number));
            self.data.restore(&mut self.b, position);
        }
    }

    pub(super) fn field(&mut self, file: &ast::Expr, fields: &[(ast::Expr, Variable)]) {
        let file = self.typed(file, Type::Int);
        let mut offset = Expr::Int(0);
        self.b.run(&gw::gw_field, [file.clone(), offset.clone(), 0.into()]);
        for (width, target) in fields {
            let width = self.value(width);
            let width = self.byte(width);
            if let Some(tie) = self.string_slot(target).and_then(|slot| slot.field) {
                let handle =
                    self.b.evaluate(&gw::gw_field, [file.clone(), offset.clone(), width.clone()]);
                self.b.assign(tie, handle);
            }
            offset = self.b.share(offset + width);
        }
    }
}
