//! `PRINT`, `INPUT`, `READ` and `RESTORE`.

use super::expression::Value;
use super::{Lowering, bytes_of, string};
use crate::dialects::vintage::syntax::ast::{
    self, Builtin, Function, PrintItem, Statement, StatementKind, Target, Variable,
};
use crate::ir::routines::{self, vintage};
use crate::ir::{Expr, Routine, Type};
use crate::kit::data::Data;
use crate::kit::strings;
use crate::syntax::ast::ExprKind;
use crate::syntax::line::Line;

/// The `DATA` of all lines, by their positions.
pub(super) fn gather_data(lines: &[Line<Statement>]) -> Data {
    let mut data = Data::default();
    for (position, line) in lines.iter().enumerate() {
        for statement in &line.statements {
            statement.walk(&mut |statement| {
                if let StatementKind::Data(items) = &statement.kind {
                    items.iter().for_each(|item| data.add(Some(position), &bytes_of(item)));
                }
            });
        }
    }
    data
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
                let text = strings::join(&mut self.b, pieces);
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
        self.fill(variables, [&vintage::vintage_read_number, &vintage::vintage_read_text], true);
    }

    /// Assigns to each variable in turn what the routine for its type gives.
    fn fill(
        &mut self,
        variables: &[Variable],
        [number, text]: [&'static Routine; 2],
        is_data: bool,
    ) {
        for variable in variables {
            let place = self.place(variable);
            if place.ty() == Type::Str {
                let value = self.b.evaluate(text, []);
                self.b.transfer(place, value);
            } else {
                let value = Expr::from(self.b.evaluate(number, []));
                let value = if is_data { self.data.narrowed(value) } else { value };
                let value = if value.is_float() { value.into_float(self.float) } else { value };
                self.store(&variable.name, place, value.into());
            }
        }
    }

    pub(super) fn restore(&mut self, target: Option<&Target>) {
        if let Some(position) = target.map_or(Some(0), |target| self.position("RESTORE", target)) {
            self.data.restore(&mut self.b, Some(position));
        }
    }
}
