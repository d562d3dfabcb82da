//! Evaluates expressions, with one function for each type.

use bascc_runtime::internal::{self as rt, Value};

use super::memory::Memory;
use crate::ir::{Binary, Expr, Type, Unary};

/// How [`Memory::numbers`] holds `value`.
pub(super) fn bits_of(value: Value) -> i64 {
    match value {
        Value::Bool(value) => value.into(),
        Value::Int(value) => value,
        Value::F32(value) => f64::from(value).to_bits() as i64,
        Value::F64(value) => value.to_bits() as i64,
        Value::Unit | Value::Str(_) => 0,
    }
}

fn mistyped(expr: &Expr) -> ! {
    unreachable!("the verifier checks the type of {expr:?}")
}

impl Memory {
    pub fn value<'a>(&'a self, expr: &'a Expr) -> Value<'a> {
        match expr.ty() {
            Type::Bool => Value::Bool(self.truth(expr)),
            Type::Int => Value::Int(self.int(expr)),
            Type::F32 => Value::F32(self.float::<true>(expr) as f32),
            Type::F64 => Value::F64(self.float::<false>(expr)),
            Type::Str => Value::Str(self.text(expr)),
        }
    }

    pub fn bits(&self, expr: &Expr) -> i64 {
        self.bits_as(expr.ty(), expr)
    }

    #[inline]
    pub fn bits_as(&self, ty: Type, expr: &Expr) -> i64 {
        match ty {
            Type::Int => self.int(expr),
            Type::F32 => self.float::<true>(expr).to_bits() as i64,
            Type::F64 => self.float::<false>(expr).to_bits() as i64,
            Type::Bool | Type::Str => self.truth(expr).into(),
        }
    }

    pub fn truth(&self, expr: &Expr) -> bool {
        match expr {
            Expr::Compare(relation, operands) => {
                let [a, b] = &**operands;
                relation.holds(match b.ty() {
                    Type::Int => Some(self.int(a).cmp(&self.int(b))),
                    Type::F32 => self.float::<true>(a).partial_cmp(&self.float::<true>(b)),
                    Type::F64 => self.float::<false>(a).partial_cmp(&self.float::<false>(b)),
                    Type::Bool | Type::Str => Some(self.text(a).cmp(self.text(b))),
                })
            }
            Expr::Binary(Binary::And, operands) => {
                self.truth(&operands[0]) && self.truth(&operands[1])
            }
            Expr::Binary(Binary::Or, operands) => {
                self.truth(&operands[0]) || self.truth(&operands[1])
            }
            Expr::Binary(Binary::Xor, operands) => {
                self.truth(&operands[0]) != self.truth(&operands[1])
            }
            Expr::Unary(Unary::Not, operand) => !self.truth(operand),
            Expr::Select(operands) => self.truth(self.choose(operands)),
            Expr::Bool(value) => *value,
            Expr::Var(var) => self.numbers[var.index()] != 0,
            _ => mistyped(expr),
        }
    }

    #[inline(always)]
    pub fn int(&self, expr: &Expr) -> i64 {
        match expr {
            Expr::Var(var) => self.numbers[var.index()],
            Expr::Int(value) => *value,
            _ => self.int_operation(expr),
        }
    }

    fn int_operation(&self, expr: &Expr) -> i64 {
        match expr {
            Expr::Binary(Binary::Byte | Binary::ByteInside, operands) => {
                rt::byte(self.text(&operands[0]), self.int(&operands[1]))
            }
            Expr::Binary(Binary::Find, operands) => {
                rt::find(self.text(&operands[0]), self.text(&operands[1]))
            }
            Expr::Binary(op, operands) => op.apply(self.int(&operands[0]), self.int(&operands[1])),
            Expr::Load(array, index) => self.number_arrays[array.index()][self.int(index) as usize],
            Expr::Select(operands) => self.int(self.choose(operands)),
            Expr::Unary(op, operand) => match op {
                Unary::Neg => self.int(operand).wrapping_neg(),
                Unary::Abs => self.int(operand).wrapping_abs(),
                Unary::Not => !self.int(operand),
                Unary::Wrap16 => (self.int(operand) as i16).into(),
                Unary::ToInt | Unary::TruncToInt => rt::trunc_to_int(self.any_float(operand)),
                Unary::FloorToInt => rt::floor_to_int(self.any_float(operand)),
                Unary::RoundToInt => rt::round_to_int(self.any_float(operand)),
                Unary::Len => self.text(operand).len() as i64,
                _ => mistyped(expr),
            },
            _ => mistyped(expr),
        }
    }

    fn any_float(&self, expr: &Expr) -> f64 {
        f64::from_bits(self.bits(expr) as u64)
    }

    /// A `SINGLE` operation is done in 64 bits and rounded, which gives the same result as in 32.
    #[inline(always)]
    fn float<const SINGLE: bool>(&self, expr: &Expr) -> f64 {
        match expr {
            Expr::Var(var) => f64::from_bits(self.numbers[var.index()] as u64),
            Expr::F32(value) => (*value).into(),
            Expr::F64(value) => *value,
            _ if SINGLE => (self.float_operation::<SINGLE>(expr) as f32).into(),
            _ => self.float_operation::<SINGLE>(expr),
        }
    }

    fn float_operation<const SINGLE: bool>(&self, expr: &Expr) -> f64 {
        match expr {
            Expr::Binary(op, operands) => {
                let (a, b) =
                    (self.float::<SINGLE>(&operands[0]), self.float::<SINGLE>(&operands[1]));
                match op {
                    Binary::Add => a + b,
                    Binary::Sub => a - b,
                    Binary::Mul => a * b,
                    Binary::Div => a / b,
                    Binary::Rem => rt::remainder(a, b),
                    _ => mistyped(expr),
                }
            }
            Expr::Load(array, index) => {
                f64::from_bits(self.number_arrays[array.index()][self.int(index) as usize] as u64)
            }
            Expr::Select(operands) => self.float::<SINGLE>(self.choose(operands)),
            Expr::Unary(op, operand) => match op {
                Unary::Neg => -self.float::<SINGLE>(operand),
                Unary::Abs => self.float::<SINGLE>(operand).abs(),
                Unary::Floor => rt::floor(self.float::<SINGLE>(operand)),
                Unary::Trunc => rt::trunc(self.float::<SINGLE>(operand)),
                Unary::Sqrt => self.float::<SINGLE>(operand).sqrt(),
                Unary::ToF32 if operand.ty() == Type::Int => (self.int(operand) as f32).into(),
                Unary::ToF64 if operand.ty() == Type::Int => self.int(operand) as f64,
                Unary::ToF32 | Unary::ToF64 => self.any_float(operand),
                _ => mistyped(expr),
            },
            _ => mistyped(expr),
        }
    }

    pub fn text<'a>(&'a self, expr: &'a Expr) -> &'a [u8] {
        match expr {
            Expr::Str(bytes) => bytes,
            Expr::Var(var) => &self.texts[var.index()],
            Expr::Load(array, index) => &self.text_arrays[array.index()][self.int(index) as usize],
            Expr::Unary(Unary::Character, code) => rt::character(self.int(code)),
            Expr::Select(operands) => self.text(self.choose(operands)),
            Expr::Slice(operands) => {
                rt::slice(self.text(&operands[0]), self.int(&operands[1]), self.int(&operands[2]))
            }
            _ => mistyped(expr),
        }
    }

    fn choose<'a>(&self, [condition, then, otherwise]: &'a [Expr; 3]) -> &'a Expr {
        if self.truth(condition) { then } else { otherwise }
    }
}
