//! `PRINT`, `WRITE` and `LIST`, and the choice among the statements that read and write.

use super::Lowering;
use super::value::{ByType, Value};
use crate::dialects::bas::BAS;
use crate::dialects::bas::syntax::ast::{self, Channel, Format, Io, PrintItem};
use crate::ir::routines::bas;
use crate::ir::{self, Expr, Op, Routine, Var};
use crate::listing::Listing;

const CONSOLE: i64 = 0;
const PRINTER: i64 = -1;

const PRINT: ByType = ByType {
    integer: &bas::bas_print_integer,
    real: &bas::bas_print_real,
    string: &bas::bas_print_text,
};

const USING: ByType = ByType {
    integer: &bas::bas_using_integer,
    real: &bas::bas_using_real,
    string: &bas::bas_using_text,
};

const WRITE: ByType = ByType {
    integer: &bas::bas_write_integer,
    real: &bas::bas_write_real,
    string: &bas::bas_write_text,
};

/// Where and how one statement prints.
pub(super) struct Printing {
    pub channel: Expr,
    /// The format, and how far into it the values so far have got.
    using: Option<(Expr, Var)>,
}

impl<'a> Lowering<'a> {
    pub(super) fn io(&mut self, io: &'a Io) {
        match io {
            Io::Field(channel, fields) => self.field(channel, fields),
            Io::Get(place, target) => self.get(place, target),
            Io::Input { channel, prompt, targets } => self.input(channel, prompt, targets),
            Io::LineInput { channel, prompt, target } => self.line_input(channel, prompt, target),
            Io::List { channel, first, last } => self.list(channel, first.as_ref(), last.as_ref()),
            Io::Open(open) => self.open(open),
            Io::Print { channel, format, items } => self.print(channel, format.as_ref(), items),
            Io::Put(place, value) => self.put(place, value),
            Io::Read(targets) => self.read_data(targets),
            Io::Restore(line) => self.restore(*line),
            Io::Write(channel, values) => self.write_line(channel, values),
            Io::Xref => {
                let tables = self.listing().map(|listing| listing.xref()).unwrap_or_default();
                self.b.run(&bas::bas_print_raw, [CONSOLE.into(), tables.as_str().into()]);
            }
        }
    }

    /// The number of `channel`, which stays the same through the statement.
    pub(super) fn channel(&mut self, channel: &'a Channel) -> Expr {
        match channel {
            Channel::Console => CONSOLE.into(),
            Channel::Printer => PRINTER.into(),
            Channel::Numbered(number) => {
                let number = self.expression(number);
                let number = self.channel_number(number);
                self.b.hold(number)
            }
        }
    }

    pub(super) fn printing(
        &mut self,
        channel: &'a Channel,
        format: Option<&'a Format>,
    ) -> Printing {
        let channel = self.channel(channel);
        let using = format.map(|format| {
            let text = match format {
                Format::Image(line) => {
                    self.survey.images.get(&line.number).copied().unwrap_or_default().into()
                }
                Format::Text(text) => self.expression(text).expr,
            };
            let position = self.b.temporary(ir::Type::Int);
            self.b.assign(position, 0);
            (self.b.hold(text), position)
        });
        Printing { channel, using }
    }

    pub(super) fn print_value(&mut self, printing: &Printing, value: Value) {
        let channel = &printing.channel;
        self.by_type(value, |this, ty, value| match &printing.using {
            None => this.b.run(PRINT.choose(ty), [channel.clone(), value]),
            Some((format, position)) => this.b.emit(Op::Runtime {
                routine: USING.choose(ty),
                arguments: vec![channel.clone(), format.clone(), (*position).into(), value],
                result: Some(*position),
            }),
        });
    }

    /// With a format, a comma only separates.
    pub(super) fn print_comma(&mut self, printing: &Printing) {
        if printing.using.is_none() {
            self.b.run(&bas::bas_print_zone, [printing.channel.clone()]);
        }
    }

    fn move_along(
        &mut self,
        printing: &Printing,
        routine: &'static Routine,
        operand: &'a ast::Expr,
    ) {
        let operand = self.integer(operand);
        self.b.run(routine, [printing.channel.clone(), operand]);
    }

    fn print(&mut self, channel: &'a Channel, format: Option<&'a Format>, items: &'a [PrintItem]) {
        let printing = self.printing(channel, format);
        for item in items {
            match item {
                PrintItem::Comma => self.print_comma(&printing),
                PrintItem::Semicolon => {}
                PrintItem::Spc(count) => self.move_along(&printing, &bas::bas_print_spaces, count),
                PrintItem::Tab(position) => {
                    self.move_along(&printing, &bas::bas_print_tab, position)
                }
                PrintItem::Value(value) => {
                    let value = self.expression(value);
                    self.print_value(&printing, value);
                }
            }
        }
        if !matches!(items.last(), Some(PrintItem::Comma | PrintItem::Semicolon)) {
            self.b.run(&bas::bas_print_newline, [printing.channel]);
        }
    }

    pub(super) fn write_value(&mut self, channel: &Expr, value: Value) {
        self.by_type(value, |this, ty, value| {
            this.b.run(WRITE.choose(ty), [channel.clone(), value])
        });
    }

    pub(super) fn write_comma(&mut self, channel: &Expr) {
        self.b.run(&bas::bas_write_comma, [channel.clone()]);
    }

    fn write_line(&mut self, channel: &'a Channel, values: &'a [ast::Expr]) {
        let channel = self.channel(channel);
        for (position, value) in values.iter().enumerate() {
            let value = self.expression(value);
            if position > 0 {
                self.write_comma(&channel);
            }
            self.write_value(&channel, value);
        }
        self.b.run(&bas::bas_print_newline, [channel]);
    }

    /// An obfuscated program has nothing to show.
    fn listing(&self) -> Option<Listing<'a>> {
        let outlines = self.lines.iter().map(|line| &line.outline);
        let options = self.b.options;
        (!options.obfuscate).then(|| BAS.listing(self.source, outlines, options))
    }

    fn list(
        &mut self,
        channel: &'a Channel,
        first: Option<&'a ast::Expr>,
        last: Option<&'a ast::Expr>,
    ) {
        let channel = self.channel(channel);
        let [first, last] = self.optional_operands([first, last]);
        let first = first.map_or(0.into(), |first| self.rounded(first));
        let last = last.map_or(i64::MAX.into(), |last| self.rounded(last));
        let mut text = Vec::new();
        for line in self.listing().iter().flat_map(Listing::listed) {
            text.extend(i64::from(line.number).to_le_bytes());
            text.extend(line.text.bytes().chain([b'\n']));
        }
        self.b.run(&bas::bas_list, [channel, text.as_slice().into(), first, last]);
    }
}
