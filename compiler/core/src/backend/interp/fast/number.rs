//! Translates expressions that give a number.
//!
//! The outermost operator is compiled into whatever uses the value, its [`Sink`]. So `A = B + C(I)` is
//! one closure, and each operator further in adds one.

use std::hint::select_unpredictable;
use std::ops::{Add, Div, Mul, Neg, Sub};

use bascc_runtime::internal as rt;

use super::operand::{Computed, Element, Operand, Shape, for_shape, for_simple_shape};
use super::translate::Translator;
use crate::backend::interp::memory::{Bits, Memory};
use crate::ir::{Binary, Expr, Relation, Type, Unary};

/// A type of the IR other than the string.
pub(super) trait Number: Bits + PartialOrd + 'static {
    const TYPE: Type;

    /// Gives `sink` the code of `expr`.
    fn translate<'a, S: Sink<'a, Self>>(t: &Translator<'a>, expr: &'a Expr, sink: S) -> S::Output;
}

/// Evaluates `$body` with `$name` standing for the [`Number`] of a [`Type`], or else `$other`.
macro_rules! for_number_type {
    ($type:expr, |$name:ident| $body:expr, else $other:expr) => {
        match $type {
            Type::Int => {
                type $name = i64;
                $body
            }
            Type::F32 => {
                type $name = f32;
                $body
            }
            Type::F64 => {
                type $name = f64;
                $body
            }
            Type::Bool | Type::Str => $other,
        }
    };
}

pub(super) use for_number_type;

/// What is done with a value.
pub(super) trait Sink<'a, T> {
    type Output;

    fn accept(self, t: &Translator<'a>, value: impl Operand<'a, T>) -> Self::Output;
}

/// Makes an operand of the value.
struct Returned;

impl<'a, T: 'a> Sink<'a, T> for Returned {
    type Output = Computed<'a, T>;

    fn accept(self, t: &Translator<'a>, value: impl Operand<'a, T>) -> Computed<'a, T> {
        Computed(t.keep(value))
    }
}

impl Number for i64 {
    const TYPE: Type = Type::Int;

    fn translate<'a, S: Sink<'a, i64>>(t: &Translator<'a>, expr: &'a Expr, sink: S) -> S::Output {
        if let Some(slot) = t.slot(expr) {
            return sink.accept(t, slot);
        }
        if let Some(counter) = t.saturating_increment(expr) {
            return sink.accept(t, counter);
        }
        match expr {
            Expr::Binary(op, operands) => integer_binary(t, expr, *op, operands, sink),
            Expr::Unary(op, operand) => match (op, operand.ty()) {
                (Unary::Neg, _) => t.unary(operand, i64::wrapping_neg, sink),
                (Unary::Abs, _) => t.unary(operand, i64::wrapping_abs, sink),
                (Unary::Wrap16, _) => match t.linear(operand) {
                    Some(sum) => {
                        sink.accept(t, move |memory: &Memory<'a>| rt::wrap16(sum.get(memory)))
                    }
                    None => t.unary(operand, rt::wrap16, sink),
                },
                (Unary::Not, _) => t.unary(operand, |a: i64| !a, sink),
                (Unary::Len, _) => {
                    let text = t.text(operand);
                    sink.accept(t, move |memory: &Memory<'a>| rt::length(text.get(memory)))
                }
                (_, Type::F32) => float_to_integer::<f32, S>(t, expr, *op, operand, sink),
                (_, Type::F64) => float_to_integer::<f64, S>(t, expr, *op, operand, sink),
                _ => t.any(expr, sink),
            },
            _ => t.any(expr, sink),
        }
    }
}

fn integer_binary<'a, S: Sink<'a, i64>>(
    t: &Translator<'a>,
    expr: &'a Expr,
    op: Binary,
    operands: &'a [Expr; 2],
    sink: S,
) -> S::Output {
    let [left, right] = operands;
    let is_nested = operands.iter().any(|operand| t.slot(operand).is_none());
    if let Some(sum) = t.linear(expr).filter(|_| is_nested) {
        return sink.accept(t, sum);
    }
    if let (Binary::Add, Expr::Unary(Unary::Len, text)) = (op, left) {
        // Most appends are preceded by a test of such a sum.
        let (text, more) = (t.text(text), t.shape::<i64>(right));
        let sum =
            move |memory: &Memory<'a>| rt::length(text.get(memory)).wrapping_add(more.get(memory));
        return sink.accept(t, sum);
    }
    match op {
        Binary::Add | Binary::WrappingAdd => t.binary(left, right, i64::wrapping_add, sink),
        Binary::Sub | Binary::WrappingSub => t.binary(left, right, i64::wrapping_sub, sink),
        Binary::Mul | Binary::WrappingMul => t.binary(left, right, i64::wrapping_mul, sink),
        Binary::Div => t.simple_binary(left, right, i64::wrapping_div, sink),
        Binary::Rem => t.simple_binary(left, right, i64::wrapping_rem, sink),
        Binary::Div32 => t.simple_binary(left, right, rt::div32, sink),
        Binary::Rem32 => t.simple_binary(left, right, rt::rem32, sink),
        Binary::And => t.simple_binary(left, right, |a: i64, b| a & b, sink),
        Binary::Or => t.simple_binary(left, right, |a: i64, b| a | b, sink),
        Binary::Xor => t.simple_binary(left, right, |a: i64, b| a ^ b, sink),
        Binary::Byte | Binary::ByteInside => {
            let text = t.text(left);
            for_simple_shape!(t.operand::<i64>(right), |offset| {
                sink.accept(t, move |memory: &Memory<'a>| {
                    rt::byte(text.get(memory), offset.get(memory))
                })
            })
        }
        _ => t.any(expr, sink),
    }
}

fn float_to_integer<'a, T: Float, S: Sink<'a, i64>>(
    t: &Translator<'a>,
    expr: &'a Expr,
    op: Unary,
    operand: &'a Expr,
    sink: S,
) -> S::Output {
    match op {
        Unary::ToInt => t.unary(operand, |a: T| a.into() as i64, sink),
        Unary::TruncToInt => t.unary(operand, |a: T| rt::trunc_to_int(a.into()), sink),
        Unary::FloorToInt => t.unary(operand, |a: T| rt::floor_to_int(a.into()), sink),
        Unary::RoundToInt => t.unary(operand, |a: T| rt::round_to_int(a.into()), sink),
        _ => t.any(expr, sink),
    }
}

pub(super) trait Float:
    Number
    + Into<f64>
    + Neg<Output = Self>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
{
    /// The float of the other size.
    type Other: Float;

    fn from_int(value: i64) -> Self;
    fn rounded(value: f64) -> Self;
}

macro_rules! float {
    ($float:ident, $type:ident, $other:ident) => {
        impl Number for $float {
            const TYPE: Type = Type::$type;

            fn translate<'a, S: Sink<'a, Self>>(
                t: &Translator<'a>,
                expr: &'a Expr,
                sink: S,
            ) -> S::Output {
                float(t, expr, sink)
            }
        }

        impl Float for $float {
            type Other = $other;

            #[inline(always)]
            fn from_int(value: i64) -> Self {
                value as Self
            }

            #[inline(always)]
            fn rounded(value: f64) -> Self {
                value as Self
            }
        }
    };
}

float!(f32, F32, f64);
float!(f64, F64, f32);

fn float<'a, T: Float, S: Sink<'a, T>>(t: &Translator<'a>, expr: &'a Expr, sink: S) -> S::Output {
    match expr {
        Expr::Binary(op, operands) => {
            let [left, right] = &**operands;
            match op {
                Binary::Add => sum(t, left, right, T::add, sink),
                Binary::Sub => sum(t, left, right, T::sub, sink),
                Binary::Mul => t.binary(left, right, T::mul, sink),
                Binary::Div => t.binary(left, right, T::div, sink),
                _ => t.any(expr, sink),
            }
        }
        Expr::Unary(op, operand) => match op {
            Unary::Neg => t.unary(operand, T::neg, sink),
            Unary::Abs => t.unary(operand, |a: T| T::rounded(a.into().abs()), sink),
            Unary::Floor => t.unary(operand, |a: T| T::rounded(rt::floor(a.into())), sink),
            Unary::Trunc => t.unary(operand, |a: T| T::rounded(rt::trunc(a.into())), sink),
            Unary::Sqrt => t.unary(operand, |a: T| T::rounded(a.into().sqrt()), sink),
            Unary::ToF32 | Unary::ToF64 if operand.ty() == Type::Int => {
                t.unary(operand, T::from_int, sink)
            }
            Unary::ToF32 | Unary::ToF64 if operand.ty() == T::Other::TYPE => {
                t.unary(operand, |a: T::Other| T::rounded(a.into()), sink)
            }
            _ => t.any(expr, sink),
        },
        _ => t.any(expr, sink),
    }
}

fn sum<'a, T: Float, S: Sink<'a, T>>(
    t: &Translator<'a>,
    left: &'a Expr,
    right: &'a Expr,
    op: impl Fn(T, T) -> T + 'a,
    sink: S,
) -> S::Output {
    match (t.product(left), t.product(right)) {
        (Some(a), Some(b)) => sink.accept(t, applied(op, a, b)),
        (Some(a), None) => {
            for_simple_shape!(t.operand::<T>(right), |b| sink.accept(t, applied(op, a, b)))
        }
        (None, Some(b)) => for_shape!(t.shape::<T>(left), |a| sink.accept(t, applied(op, a, b))),
        (None, None) => t.binary(left, right, op, sink),
    }
}

fn applied<'a, T: 'a, R: 'a>(
    op: impl Fn(T, T) -> R + 'a,
    a: impl Operand<'a, T>,
    b: impl Operand<'a, T>,
) -> impl Fn(&Memory<'a>) -> R + 'a {
    move |memory| op(a.get(memory), b.get(memory))
}

impl<'a> Translator<'a> {
    pub fn computed<T: Number>(&self, expr: &'a Expr) -> Computed<'a, T> {
        T::translate(self, expr, Returned)
    }

    pub fn unary<T: Number, R: 'a, S: Sink<'a, R>>(
        &self,
        operand: &'a Expr,
        op: impl Fn(T) -> R + 'a,
        sink: S,
    ) -> S::Output {
        for_simple_shape!(self.operand::<T>(operand), |a| {
            sink.accept(self, move |memory: &Memory<'a>| op(a.get(memory)))
        })
    }

    pub fn binary<T: Number, R: 'a, S: Sink<'a, R>>(
        &self,
        left: &'a Expr,
        right: &'a Expr,
        op: impl Fn(T, T) -> R + 'a,
        sink: S,
    ) -> S::Output {
        let (left, right) = (self.shape::<T>(left), self.shape::<T>(right));
        for_shape!(left, |a| for_shape!(right, |b| { sink.accept(self, applied(op, a, b)) }))
    }

    /// Like [`binary`](Self::binary), for an operator that is not worth as much code.
    pub fn simple_binary<T: Number, S: Sink<'a, T>>(
        &self,
        left: &'a Expr,
        right: &'a Expr,
        op: impl Fn(T, T) -> T + 'a,
        sink: S,
    ) -> S::Output {
        for_simple_shape!(self.operand::<T>(left), |a| {
            for_simple_shape!(self.operand::<T>(right), |b| {
                sink.accept(self, applied(op, a, b))
            })
        })
    }

    /// Translates what all types have in common, and leaves the rest to the general evaluator.
    pub fn any<T: Number, S: Sink<'a, T>>(&self, expr: &'a Expr, sink: S) -> S::Output {
        if let Some(slot) = self.slot(expr) {
            return sink.accept(self, slot);
        }
        match expr {
            &Expr::Load(array, ref index) => match self.linear(index) {
                Some(index) => sink.accept(self, Element { array, index }),
                None => sink.accept(self, Element { array, index: self.shape::<i64>(index) }),
            },
            Expr::Select(operands) => self.select(operands, sink),
            _ => sink.accept(self, move |memory: &Memory<'a>| T::from_bits(memory.bits(expr))),
        }
    }

    fn select<T: Number, S: Sink<'a, T>>(&self, operands: &'a [Expr; 3], sink: S) -> S::Output {
        let [condition, then, otherwise] = operands;
        // A minimum or a truth value is often a toss-up, so it is worked out without a branch.
        if let Some((then, otherwise)) = self.slot(then).zip(self.slot(otherwise)) {
            let choose = move |holds: bool| {
                T::from_bits(select_unpredictable(holds, then.bits(), otherwise.bits()))
            };
            return match self.integer_comparison(condition) {
                Some(test) => {
                    sink.accept(self, move |memory: &Memory<'a>| choose(test.get(memory)))
                }
                None => {
                    let test = self.computed::<bool>(condition);
                    sink.accept(self, move |memory: &Memory<'a>| choose(test.get(memory)))
                }
            };
        }
        let test = self.computed::<bool>(condition);
        let [then, otherwise] = [then, otherwise].map(|choice| self.shape::<T>(choice));
        sink.accept(self, move |memory: &Memory<'a>| match test.get(memory) {
            true => then.get(memory),
            false => otherwise.get(memory),
        })
    }

    /// Matches `N + select(N != limit, 1, 0)`, which is how a float that is kept as an integer counts.
    pub fn saturating_increment(&self, expr: &Expr) -> Option<impl Operand<'a, i64> + use<'a>> {
        let Expr::Binary(Binary::Add, sum) = expr else { return None };
        let [counter, Expr::Select(choice)] = &**sum else { return None };
        let [Expr::Compare(Relation::Ne, test), Expr::Int(1), Expr::Int(0)] = &**choice else {
            return None;
        };
        let [ref tested, Expr::Int(limit)] = **test else { return None };
        let counter = self.slot(counter).filter(|_| tested == counter)?;
        Some(move |_: &Memory<'a>| counter.int().wrapping_add((counter.int() != limit).into()))
    }
}
