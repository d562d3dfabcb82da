//! What each expression means.

use std::cmp::Ordering;

use bascc_runtime::internal as rt;
use bascc_runtime::internal::Value::{self, Bool, F32, F64, Int, Str};

use super::memory::{Memory, bits_of, value_of};
use crate::ir::{Binary, Expr, Type, Unary};

impl Memory<'_> {
    pub fn value<'m>(&'m self, expr: &'m Expr) -> Value<'m> {
        match expr {
            Expr::Bool(value) => Bool(*value),
            Expr::Int(value) => Int(*value),
            Expr::F32(value) => F32(*value),
            Expr::F64(value) => F64(*value),
            Expr::Str(bytes) => Str(bytes),
            Expr::Var(var) if var.ty == Type::Str => Str(&self.texts[var.index()]),
            Expr::Var(var) => value_of(var.ty, self.numbers[*var].get()),
            Expr::Load(array, index) => {
                let index = self.int(index) as usize;
                match array.ty {
                    Type::Str => Str(&self.text_arrays[array.index()][index]),
                    ty => value_of(ty, self.number_arrays[array.index()][index]),
                }
            }
            Expr::Unary(op, operand) => unary(*op, self.value(operand)),
            Expr::Binary(op, operands) => {
                binary(*op, self.value(&operands[0]), self.value(&operands[1]))
            }
            Expr::Compare(relation, operands) => {
                Bool(relation.holds(order(self.value(&operands[0]), self.value(&operands[1]))))
            }
            Expr::Select(operands) => {
                self.value(&operands[if self.truth(&operands[0]) { 1 } else { 2 }])
            }
            Expr::Slice(operands) => {
                let [text, start, length] = &**operands;
                Str(rt::slice(self.text(text), self.int(start), self.int(length)))
            }
        }
    }

    pub fn bits(&self, expr: &Expr) -> u64 {
        bits_of(self.value(expr))
    }

    pub fn truth(&self, expr: &Expr) -> bool {
        self.bits(expr) != 0
    }

    pub fn int(&self, expr: &Expr) -> i64 {
        self.bits(expr).cast_signed()
    }

    pub fn text<'m>(&'m self, expr: &'m Expr) -> &'m [u8] {
        match self.value(expr) {
            Str(bytes) => bytes,
            _ => mistyped(),
        }
    }
}

fn mistyped() -> ! {
    unreachable!("the verifier checks the types of operands")
}

/// An operation on 32-bit floats is done in 64 bits and rounded, which gives the same result.
fn narrowed(value: Value) -> Value {
    match value {
        F64(value) => F32(value as f32),
        other => other,
    }
}

fn unary(op: Unary, operand: Value) -> Value {
    match (op, operand) {
        (Unary::ToF64, F32(a)) => F64(a.into()),
        (_, F32(a)) => narrowed(unary(op, F64(a.into()))),
        (Unary::Not, Bool(a)) => Bool(!a),
        (Unary::Not, Int(a)) => Int(!a),
        (Unary::Neg, Int(a)) => Int(a.wrapping_neg()),
        (Unary::Abs, Int(a)) => Int(a.wrapping_abs()),
        (Unary::Wrap16, Int(a)) => Int(rt::wrap16(a)),
        (Unary::ToF32, Int(a)) => F32(a as f32),
        (Unary::ToF64, Int(a)) => F64(a as f64),
        (Unary::Character, Int(a)) => Str(rt::character(a)),
        (Unary::Neg, F64(a)) => F64(-a),
        (Unary::Abs, F64(a)) => F64(a.abs()),
        (Unary::Floor, F64(a)) => F64(a.floor()),
        (Unary::Trunc, F64(a)) => F64(a.trunc()),
        (Unary::Sqrt, F64(a)) => F64(a.sqrt()),
        (Unary::ToF32, F64(a)) => F32(a as f32),
        (Unary::ToF64, F64(a)) => F64(a),
        (Unary::ToInt | Unary::TruncToInt, F64(a)) => Int(rt::trunc_to_int(a)),
        (Unary::FloorToInt, F64(a)) => Int(rt::floor_to_int(a)),
        (Unary::RoundToInt, F64(a)) => Int(rt::round_to_int(a)),
        (Unary::Len, Str(a)) => Int(rt::length(a)),
        _ => mistyped(),
    }
}

fn binary(op: Binary, left: Value, right: Value) -> Value<'static> {
    match (op, left, right) {
        (_, F32(a), F32(b)) => narrowed(binary(op, F64(a.into()), F64(b.into()))),
        (_, Bool(a), Bool(b)) => Bool(op.apply(a.into(), b.into()) != 0),
        (_, Int(a), Int(b)) => Int(op.apply(a, b)),
        (Binary::Add, F64(a), F64(b)) => F64(a + b),
        (Binary::Sub, F64(a), F64(b)) => F64(a - b),
        (Binary::Mul, F64(a), F64(b)) => F64(a * b),
        (Binary::Div, F64(a), F64(b)) => F64(a / b),
        (Binary::Rem, F64(a), F64(b)) => F64(a % b),
        (Binary::Byte | Binary::ByteInside, Str(text), Int(offset)) => Int(rt::byte(text, offset)),
        (Binary::Find, Str(text), Str(needle)) => Int(rt::find(text, needle)),
        _ => mistyped(),
    }
}

fn order(left: Value, right: Value) -> Option<Ordering> {
    match (left, right) {
        (Int(a), Int(b)) => a.partial_cmp(&b),
        (F32(a), F32(b)) => a.partial_cmp(&b),
        (F64(a), F64(b)) => a.partial_cmp(&b),
        (Str(a), Str(b)) => a.partial_cmp(b),
        _ => mistyped(),
    }
}
