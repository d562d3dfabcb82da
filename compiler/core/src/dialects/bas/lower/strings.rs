//! The functions that take strings apart. Their results are views, which copy nothing.

use super::builtin::Arguments;
use super::value::Value;
use super::{Lowering, faults};
use crate::dialects::bas::syntax::ast::Type;
use crate::ir::routines::bas;
use crate::ir::{Binary, Expr, Fault, Relation, Unary};
use crate::kit::strings::{self, TO_THE_END};

impl Lowering<'_> {
    /// `value` as an integer, which must be from `low` to `high`.
    pub(super) fn bounded(
        &mut self,
        value: Value,
        low: i64,
        high: Option<i64>,
        fault: Fault,
    ) -> Expr {
        let integer = self.rounded(value);
        let integer = self.b.share(integer);
        let fits = match high {
            Some(high) => integer.clone().within(low, high),
            None => integer.clone().compare(Relation::Ge, low),
        };
        self.b.check(fits, fault);
        integer
    }

    pub(super) fn length(&mut self, value: Value) -> Expr {
        self.bounded(value, 0, None, faults::LENGTH)
    }

    /// The offset of a position that counts from 1.
    pub(super) fn offset(&mut self, position: Value) -> Expr {
        self.bounded(position, 1, None, faults::POSITION).binary(Binary::WrappingSub, 1)
    }

    pub(super) fn byte(&mut self, code: Value) -> Expr {
        self.bounded(code, 0, Some(255), faults::CHARACTER)
    }

    pub(super) fn first_byte(&mut self, text: Value) -> Expr {
        let text = self.share_expr(text.expr);
        self.b.check(text.clone().truth(), faults::EMPTY_STRING);
        text.binary(Binary::Byte, 0)
    }

    /// A negative length gives the whole string.
    pub(super) fn left(&mut self, arguments: &mut Arguments) -> Expr {
        let text = arguments.take().expr;
        let length = self.rounded(arguments.take());
        let length = self.b.share(length);
        text.slice(0, length.clone().compare(Relation::Lt, 0).select(TO_THE_END, length))
    }

    pub(super) fn right(&mut self, arguments: &mut Arguments) -> Expr {
        let text = self.share_expr(arguments.take().expr);
        let length = self.length(arguments.take());
        strings::right(&mut self.b, text, length)
    }

    pub(super) fn mid(&mut self, arguments: &mut Arguments) -> Expr {
        let text = arguments.take().expr;
        let start = self.offset(arguments.take());
        let length = arguments.optional().map_or(TO_THE_END.into(), |length| self.length(length));
        text.slice(start, length)
    }

    pub(super) fn ltrim(&mut self, text: Value) -> Expr {
        let text = self.share_expr(text.expr);
        let spaces = self.b.evaluate(&bas::bas_leading_spaces, [text.clone()]);
        text.slice(spaces, TO_THE_END)
    }

    pub(super) fn rtrim(&mut self, text: Value) -> Expr {
        let text = self.share_expr(text.expr);
        let spaces = self.b.evaluate(&bas::bas_trailing_spaces, [text.clone()]);
        text.clone().slice(0, text.unary(Unary::Len) - spaces)
    }

    /// `INSTR([start,] haystack, needle [, start [, length]])`
    pub(super) fn instr(&mut self, arguments: &mut Arguments) -> Expr {
        let leading = (!arguments.next_is(Type::String)).then(|| arguments.take());
        let haystack = self.share_expr(arguments.take().expr);
        let needle = arguments.take().expr;
        let start = leading.or_else(|| arguments.optional());
        let start = start.map_or(0.into(), |start| self.offset(start));
        let length = arguments.optional().map_or(TO_THE_END.into(), |length| self.length(length));
        strings::position(&mut self.b, haystack, needle, [start, length])
    }

    /// `MATCH`
    pub(super) fn find_pattern(&mut self, arguments: &mut Arguments) -> Expr {
        let (pattern, text) = (arguments.take().expr, arguments.take().expr);
        let start = self.bounded(arguments.take(), 0, None, faults::POSITION);
        self.b.evaluate(&bas::bas_match, [pattern, text, start]).into()
    }

    /// `STRING$`
    pub(super) fn repeat(&mut self, arguments: &mut Arguments) -> Expr {
        let length = arguments.take();
        let code = match arguments.next_is(Type::String) {
            true => self.first_byte(arguments.take()),
            false => self.byte(arguments.take()),
        };
        let length = self.length(length);
        self.b.evaluate(&bas::bas_repeat, [length, code]).into()
    }
}
