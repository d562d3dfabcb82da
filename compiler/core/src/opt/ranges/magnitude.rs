//! Bounds the floats that are too large to have a range, which is what removes tests for overflow.
//!
//! Rounding never changes the order of two numbers. So the same operations on the bounds of the
//! operands give a bound of the result, and show that the largest number plus a small one is no larger.

use super::env::Env;
use crate::ir::{Binary, Expr, Type, Unary};

/// How many definitions are followed back.
const MAX_DEPTH: u32 = 3;

impl Env<'_> {
    /// Whether the magnitude of the float `expr` is sure to be at most `limit`.
    pub fn is_at_most(&self, expr: &Expr, limit: f64) -> bool {
        limit.is_finite() && self.magnitude(expr, MAX_DEPTH) <= limit
    }

    /// A bound of the magnitude of a number. Unless that is finite, the number may be anything.
    fn magnitude(&self, expr: &Expr, depth: u32) -> f64 {
        let ty = expr.ty();
        let of = |operand: &Expr| self.magnitude(operand, depth);
        let stored = match ty {
            Type::F32 => self.floats.largest_single.into(),
            _ => self.floats.largest_double,
        };
        let bound = match expr {
            Expr::F32(_) | Expr::F64(_) => expr.as_float().map_or(f64::NAN, f64::abs),
            _ if ty == Type::Int => (self.range(expr).bounds.abs().high as f64).next_up(),
            Expr::Var(_) | Expr::Load(..) if !self.range(expr).is_any() => {
                self.range(expr).bounds.abs().high as f64
            }
            Expr::Load(..) => stored,
            Expr::Var(var) => {
                let definition = self.definition(*var).filter(|_| depth > 0);
                let bound = definition.map_or(f64::NAN, |it| self.magnitude(it, depth - 1));
                if self.is_named(*var) { bound.min(stored) } else { bound }
            }
            Expr::Unary(Unary::Neg | Unary::Abs | Unary::ToF32 | Unary::ToF64, operand) => {
                of(operand)
            }
            Expr::Unary(Unary::Floor | Unary::Trunc, operand) => of(operand).ceil(),
            Expr::Binary(Binary::Add | Binary::Sub, operands) => {
                of(&operands[0]) + of(&operands[1])
            }
            Expr::Binary(Binary::Mul, operands) => of(&operands[0]) * of(&operands[1]),
            Expr::Binary(Binary::Div, operands) => of(&operands[0]) / self.least(&operands[1]),
            _ => match self.range(expr) {
                range if range.is_any() => f64::NAN,
                range => range.bounds.abs().high as f64,
            },
        };
        if ty == Type::F32 { (bound as f32).into() } else { bound }
    }

    /// A bound from below of the magnitude of a float, which is zero if nothing is known.
    fn least(&self, expr: &Expr) -> f64 {
        expr.as_float().map_or_else(|| self.range(expr).bounds.abs().low as f64, f64::abs)
    }
}
