//! Arithmetic that wraps at 16 bits, as Tiny BASIC and MINI BASIC have it.

use std::ops::RangeInclusive;

use crate::ir::{Binary, Expr, Fault, Relation, Unary};
use crate::kit::builder::Builder;
use crate::kit::idiom;
use crate::syntax::ast::{self, BinaryOp, ExprKind, UnaryOp};

const DIVISION_BY_ZERO: Fault = Fault::new("8", "division by zero");
const ANY: RangeInclusive<i64> = -32768..=32767;

/// A dialect's lowering, as far as its numbers are concerned.
pub(crate) trait Arithmetic<'a> {
    type Function;

    fn builder(&mut self) -> &mut Builder<'a>;

    fn variable(&mut self, variable: &ast::Variable<Self::Function>) -> Expr;

    fn apply(&mut self, function: &Self::Function, arguments: &[ast::Expr<Self::Function>])
    -> Expr;

    fn number(&mut self, expr: &ast::Expr<Self::Function>) -> Expr {
        if let Some((dividend, divisor)) = idiom::remainder(expr) {
            return self.division(Binary::Rem32, dividend, divisor);
        }
        let exact = match &expr.kind {
            ExprKind::Integer(value) => return Expr::Int(*value),
            ExprKind::Variable(variable) => return self.variable(variable),
            ExprKind::Apply(function, arguments) => return self.apply(function, arguments),
            ExprKind::Unary(UnaryOp::Negate, operand) => -self.number(operand),
            ExprKind::Unary(_, operand) => return self.number(operand),
            ExprKind::Binary(BinaryOp::Add, left, right) => self.number(left) + self.number(right),
            ExprKind::Binary(BinaryOp::Subtract, left, right) => {
                self.number(left) - self.number(right)
            }
            ExprKind::Binary(BinaryOp::Multiply, left, right) => {
                self.number(left) * self.number(right)
            }
            ExprKind::Binary(_, left, right) => self.division(Binary::Div32, left, right),
            ExprKind::Real { .. } | ExprKind::String(_) => {
                unreachable!("the parsers of the integer dialects make neither")
            }
        };
        exact.unary(Unary::Wrap16)
    }

    fn division(
        &mut self,
        op: Binary,
        dividend: &ast::Expr<Self::Function>,
        divisor: &ast::Expr<Self::Function>,
    ) -> Expr {
        let (dividend, divisor) = (self.number(dividend), self.number(divisor));
        let divisor = self.builder().share(divisor);
        self.builder().check(divisor.clone().compare(Relation::Ne, 0), DIVISION_BY_ZERO);
        dividend.binary(op, divisor)
    }
}

/// Bounds on the value of `expr`, whatever its variables hold.
pub(crate) fn range<F>(expr: &ast::Expr<F>) -> RangeInclusive<i64> {
    let ends = |operand| <[i64; 2]>::from(range(operand).into_inner());
    let combine = |left, right, op: fn(i64, i64) -> i64| {
        let ([a, b], [c, d]) = (ends(left), ends(right));
        [op(a, c), op(a, d), op(b, c), op(b, d)]
    };
    let extremes = match (idiom::remainder(expr), &expr.kind) {
        (Some((_, divisor)), _) => {
            let [low, high] = ends(divisor);
            let most = (low.abs().max(high.abs()) - 1).max(0);
            return -most..=most;
        }
        (_, ExprKind::Integer(value)) => return *value..=*value,
        (_, ExprKind::Binary(BinaryOp::Add, left, right)) => combine(left, right, |a, b| a + b),
        (_, ExprKind::Binary(BinaryOp::Subtract, left, right)) => {
            combine(left, right, |a, b| a - b)
        }
        (_, ExprKind::Binary(BinaryOp::Multiply, left, right)) => {
            combine(left, right, |a, b| a * b)
        }
        _ => return ANY,
    };
    match extremes.iter().all(|extreme| ANY.contains(extreme)) {
        true => {
            extremes.into_iter().fold(i64::MAX, i64::min)
                ..=extremes.into_iter().fold(i64::MIN, i64::max)
        }
        false => ANY,
    }
}
