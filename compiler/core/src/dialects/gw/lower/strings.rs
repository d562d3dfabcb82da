//! The functions and statements that take strings apart. The parts are views, which copy nothing.

use super::Lowering;
use super::builtins::Arguments;
use super::pieces::Piece;
use super::value::{MAX_STRING, Value};
use crate::dialects::gw::syntax::ast::{self, Variable};
use crate::ir::routines::gw::{self, faults};
use crate::ir::{Binary, Expr, Relation, Type, Unary};
use crate::kit::strings::{self, TO_THE_END};
use crate::syntax::ast::ExprKind;

fn is_same_scalar(target: &Variable, value: &ast::Expr) -> bool {
    matches!(&value.kind, ExprKind::Variable(it) if it.name == target.name && it.subscripts.is_empty())
        && target.subscripts.is_empty()
}

fn repeated_literal(count: &Expr, code: &Expr) -> Option<Expr> {
    match (count, code) {
        (&Expr::Int(count @ 0..=MAX_STRING), &Expr::Int(code)) => {
            Some(vec![code as u8; count as usize][..].into())
        }
        _ => None,
    }
}

impl Lowering<'_> {
    /// A length or the code of a character.
    pub(super) fn byte(&mut self, value: Value) -> Expr {
        self.bounded(value, [0, MAX_STRING])
    }

    /// The offset of a position that counts from 1.
    fn offset(&mut self, position: Value) -> Expr {
        self.bounded(position, [1, MAX_STRING]) - 1
    }

    pub(super) fn first_byte(&mut self, text: Value) -> Expr {
        let text = self.text(text);
        self.b.check(text.clone().unary(Unary::Len).truth(), faults::ILLEGAL_CALL);
        text.binary(Binary::Byte, 0)
    }

    pub(super) fn left(&mut self, arguments: &mut Arguments) -> Value {
        self.text(arguments.take()).slice(0, self.byte(arguments.take())).into()
    }

    pub(super) fn right(&mut self, arguments: &mut Arguments) -> Value {
        let (text, count) = (self.text(arguments.take()), self.byte(arguments.take()));
        strings::right(&mut self.b, text, count).into()
    }

    pub(super) fn mid(&mut self, arguments: &mut Arguments) -> Value {
        let (text, start) = (self.text(arguments.take()), self.offset(arguments.take()));
        text.slice(start, arguments.optional().map_or(TO_THE_END.into(), |it| self.byte(it))).into()
    }

    pub(super) fn instr(&mut self, arguments: &mut Arguments) -> Value {
        let start = if arguments.left() == 3 { self.offset(arguments.take()) } else { 0.into() };
        let (text, needle) = (self.text(arguments.take()), self.text(arguments.take()));
        let position = strings::position(&mut self.b, text, needle, [start, TO_THE_END.into()]);
        Value::whole(position, 0, MAX_STRING)
    }

    /// `STRING$`
    pub(super) fn repeat(&mut self, arguments: &mut Arguments) -> Value {
        let count = self.byte(arguments.take());
        let code = match arguments.take() {
            text @ Value::Text(_) => self.first_byte(text),
            code => self.byte(code),
        };
        if let Some(literal) = repeated_literal(&count, &code) {
            return literal.into();
        }
        let [count, code] = [count, code].map(|number| self.b.share(number));
        Value::Text(vec![Piece::Repeated { count, code }])
    }

    /// `SPACE$`
    pub(super) fn spaces(&mut self, count: Value) -> Value {
        let [count, code] = [self.byte(count), i64::from(b' ').into()];
        let literal = repeated_literal(&count, &code);
        literal.unwrap_or_else(|| self.b.evaluate(&gw::gw_repeat, [count, code]).into()).into()
    }

    /// `LEN`. The mask changes nothing, but tells the optimiser how short strings are.
    pub(super) fn length(&mut self, text: Value) -> Value {
        Value::whole(self.text(text).unary(Unary::Len) & MAX_STRING, 0, MAX_STRING)
    }

    /// `MID$(target, position, length) = value`
    pub(super) fn overwrite(
        &mut self,
        target: &Variable,
        position: &ast::Expr,
        length: Option<&ast::Expr>,
        value: &ast::Expr,
    ) {
        let Some(slot) = self.string_slot(target) else {
            return;
        };
        let position = self.value(position);
        let start = self.offset(position);
        let length = length.map(|length| self.value(length)).map(|length| self.byte(length));
        let mut text = self.typed(value, Type::Str);
        let mut is_allowed =
            start.clone().compare(Relation::Lt, self.read(&slot).unary(Unary::Len));
        if is_same_scalar(target, value) {
            text = self.b.evaluate(&gw::gw_echo, [text, start.clone()]).into();
        }
        if let Some(length) = length {
            is_allowed = is_allowed | length.clone().compare(Relation::Eq, 0);
            text = text.slice(0, length);
        }
        self.b.check(is_allowed, faults::ILLEGAL_CALL);
        self.store_part(&slot, start, text);
    }

    /// `LSET` and `RSET`
    pub(super) fn justify(&mut self, target: &Variable, value: &ast::Expr, right: bool) {
        let Some(slot) = self.string_slot(target) else {
            return;
        };
        let text = self.typed(value, Type::Str);
        let width = self.read(&slot).unary(Unary::Len);
        let justified = self.b.evaluate(&gw::gw_justify, [text, width, right.into()]);
        self.store_part(&slot, 0.into(), justified.into());
    }
}
