//! Checks the operands of the input, output and matrix statements.

use super::names::Use;
use super::statement::Checker;
use crate::dialects::bas::syntax::ast::{
    Channel, Expr, Filling, Format, Io, Matrix, MatrixValue, Name, PrintItem, Type, Variable,
};
use crate::kit::types::{Class, TypeCheck};

impl<'a> Checker<'a, '_> {
    fn channel(&mut self, channel: &'a Channel) {
        if let Channel::Numbered(number) = channel {
            self.number(number);
        }
    }

    fn format(&mut self, format: Option<&'a Format>) {
        if let Some(Format::Text(text)) = format {
            self.string(text);
        }
    }

    fn read_into(&mut self, targets: &'a [Variable]) {
        for target in targets {
            self.variable(target, Use::Assigned);
        }
    }

    pub(super) fn io(&mut self, io: &'a Io) {
        match io {
            Io::Field(channel, fields) => {
                self.number(channel);
                for (width, target) in fields {
                    self.number(width);
                    self.target(target, Class::String);
                }
            }
            Io::Get(place, target) => {
                self.numbers([&place.channel].into_iter().chain(&place.position));
                self.variable(target, Use::Assigned);
            }
            Io::Input { channel, targets, .. } => {
                self.channel(channel);
                self.read_into(targets);
            }
            Io::LineInput { channel, target, .. } => {
                self.channel(channel);
                self.target(target, Class::String);
            }
            Io::List { first, last, .. } => {
                // A single line is both bounds.
                let is_new = |it: &&Expr| first.as_ref().is_none_or(|first| first.span != it.span);
                self.numbers(first.iter().chain(last.iter().filter(is_new)));
            }
            Io::Open(open) => {
                self.string(&open.mode);
                self.string(&open.file);
                self.numbers([&open.channel].into_iter().chain(&open.record_length));
            }
            Io::Print { channel, format, items } => {
                self.channel(channel);
                self.format(format.as_ref());
                for item in items {
                    match item {
                        PrintItem::Comma | PrintItem::Semicolon => {}
                        PrintItem::Spc(count) | PrintItem::Tab(count) => self.number(count),
                        PrintItem::Value(value) => _ = self.class_of(value),
                    }
                }
            }
            Io::Put(place, value) => {
                self.numbers([&place.channel].into_iter().chain(&place.position));
                self.class_of(value);
            }
            Io::Read(targets) => self.read_into(targets),
            Io::Write(channel, values) => {
                self.channel(channel);
                for value in values {
                    self.class_of(value);
                }
            }
            Io::Restore(_) | Io::Xref => {}
        }
    }

    pub(super) fn matrix_statement(&mut self, matrix: &'a Matrix) {
        match matrix {
            Matrix::Assign(target, value) => self.matrix_assignment(target, value),
            Matrix::Fill(target, filling) => {
                self.dimension(std::slice::from_ref(target));
                if *filling != Filling::Zeros {
                    let class = Type::of_name(&target.name).into();
                    self.require(Some(class), Some(Class::Number), target.span, None);
                }
            }
            Matrix::Input(channel, targets) => {
                self.channel(channel);
                self.dimension(targets);
            }
            Matrix::Print { channel, format, matrices } => {
                self.channel(channel);
                self.format(format.as_ref());
                for (name, _) in matrices {
                    self.matrix(name, Use::Read);
                }
            }
            Matrix::Read(targets) | Matrix::Redim(targets) => self.dimension(targets),
            Matrix::Write(channel, names) => {
                self.channel(channel);
                for name in names {
                    self.matrix(name, Use::Read);
                }
            }
        }
    }

    fn matrix_assignment(&mut self, target: &'a Name, value: &'a MatrixValue) {
        let class = self.matrix(target, Use::Dimensioned);
        let (first, second, is_numeric) = match value {
            MatrixValue::Copy(only) | MatrixValue::Transpose(only) => (only, None, false),
            MatrixValue::Sum(left, right) => (left, Some(right), false),
            MatrixValue::Inverse(only) => (only, None, true),
            MatrixValue::Scaled(factor, only) => {
                self.number(factor);
                (only, None, true)
            }
            MatrixValue::Difference(left, right) | MatrixValue::Product(left, right) => {
                (left, Some(right), true)
            }
        };
        let (wanted, reason) = match is_numeric {
            true => (Some(Class::Number), None),
            false => (class, Some(target.span)),
        };
        self.require(class, wanted, target.span, None);
        for operand in [first].into_iter().chain(second) {
            if matches!(
                value,
                MatrixValue::Inverse(_) | MatrixValue::Product(..) | MatrixValue::Transpose(_)
            ) {
                self.usage.ranks.insert((&operand.text, 2));
            }
            let found = self.matrix(operand, Use::Read);
            self.require(found, wanted, operand.span, reason);
        }
    }
}
