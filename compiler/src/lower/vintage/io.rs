//! `PRINT`, `INPUT`, `READ` and `RESTORE`.

use super::expression::Value;
use super::{Lowering, string};
use crate::ir::routines::{self, vintage};
use crate::ir::{Expr, Routine, Type, Unary};
use crate::lower::builder::Builder;
use crate::syntax::ast::ExprKind;
use crate::syntax::line::Line;
use crate::syntax::vintage::ast::{
    self, Builtin, Function, PrintItem, Statement, StatementKind, Target, Variable,
};

/// What is known of the program's `DATA`.
pub(super) struct Data {
    /// For each line, how many items come before it.
    before: Vec<i64>,
    /// Every number among the items is a 16-bit integer, which the optimiser can make use of.
    is_small: bool,
}

/// Hands all `DATA` items to the runtime.
pub(super) fn load_data(b: &mut Builder, lines: &[Line<Statement>]) -> Data {
    let (mut text, mut count, mut before) = (String::new(), 0, Vec::new());
    for line in lines {
        before.push(count);
        for statement in &line.statements {
            statement.walk(&mut |statement| {
                if let StatementKind::Data(items) = &statement.kind {
                    text.extend(items.iter().flat_map(|item| [item, "\n"]));
                    count += items.len() as i64;
                }
            });
        }
    }
    if count > 0 || b.options.interactive {
        b.run(&routines::data_load, [string(&text)]);
    }
    let mut numbers = text
        .lines()
        .map(str::trim_start)
        .filter(|item| item.starts_with(|c: char| c.is_ascii_digit() || "+-.".contains(c)));
    let is_small = numbers.all(|number| number.parse::<i16>().is_ok() && !number.starts_with("-0"));
    Data { before, is_small }
}

impl Lowering<'_> {
    pub(super) fn print(&mut self, format: Option<&ast::Expr>, items: &[PrintItem], newline: bool) {
        if let Some(format) = format {
            let format = self.text(format);
            self.b.run(&vintage::vintage_using, [format, self.settings.format_symbols[..].into()]);
        }
        for item in items {
            match item {
                PrintItem::Zone if format.is_some() => {}
                PrintItem::Zone => {
                    self.b.run(&routines::print_zone, [self.settings.zone_width().into()])
                }
                PrintItem::Value(expr) => self.print_item(expr, format.is_some()),
            }
        }
        if format.is_some() {
            self.b.run(&vintage::vintage_using_end, []);
        }
        if newline {
            self.print_text("\n".into());
        }
    }

    fn print_item(&mut self, expr: &ast::Expr, formatted: bool) {
        if let ExprKind::Apply(
            Function::Builtin(builtin @ (Builtin::Spc | Builtin::Tab)),
            arguments,
        ) = &expr.kind
            && let [argument] = &arguments[..]
        {
            let count = self.blanks(*builtin, argument);
            return self.b.run(&routines::print_spaces, [count]);
        }
        match (self.value(expr), formatted) {
            (Value::Text(pieces), false) => {
                pieces.into_iter().for_each(|piece| self.print_text(piece))
            }
            (Value::Text(pieces), true) => {
                let text = self.joined(pieces);
                self.b.run(&vintage::vintage_using_text, [text]);
            }
            (value, false) => {
                let number = self.as_number(value);
                self.b.run(&vintage::vintage_print_number, self.for_printing(number));
            }
            (value, true) => {
                let number = self.as_number(value).into_float(Type::F64);
                self.b.run(&vintage::vintage_using_number, [number]);
            }
        }
    }

    fn print_text(&mut self, text: Expr) {
        match &text {
            Expr::Str(literal) if literal.is_empty() => {}
            Expr::Str(literal) if literal.is_ascii() => self.b.run(&routines::print, [text]),
            _ => self.b.run(&vintage::vintage_print, [text]),
        }
    }

    pub(super) fn input(&mut self, prompt: &str, variables: &[Variable]) {
        self.print_text(string(prompt));
        let kind = |variable: &Variable| {
            if self.type_of(&variable.name) == Type::Str { 'S' } else { 'N' }
        };
        let kinds: String = variables.iter().map(kind).collect();
        self.b.run(&vintage::vintage_input, [kinds.as_str().into()]);
        self.fill(variables, [&vintage::vintage_input_number, &vintage::vintage_input_text], false);
        self.b.run(&vintage::vintage_input_end, []);
    }

    pub(super) fn read(&mut self, variables: &[Variable]) {
        self.fill(
            variables,
            [&vintage::vintage_read_number, &vintage::vintage_read_text],
            self.data.is_small,
        );
    }

    /// Assigns to each variable in turn what the routine for its type gives.
    fn fill(
        &mut self,
        variables: &[Variable],
        [number, text]: [&'static Routine; 2],
        is_small: bool,
    ) {
        for variable in variables {
            let place = self.place(variable);
            if place.ty() == Type::Str {
                let value = self.b.evaluate(text, []);
                self.b.transfer(place, value);
            } else {
                let value = Expr::from(self.b.evaluate(number, []));
                let value = match is_small {
                    true => value.unary(Unary::TruncToInt).unary(Unary::Wrap16),
                    false => value.into_float(self.float),
                };
                self.store(&variable.name, place, value.into());
            }
        }
    }

    pub(super) fn restore(&mut self, target: Option<&Target>) {
        if let Some(position) = target.map_or(Some(0), |target| self.position("RESTORE", target)) {
            self.b.run(&routines::data_seek, [self.data.before[position].into()]);
        }
    }
}
