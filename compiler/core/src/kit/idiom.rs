//! Recognises how programs spell a remainder in dialects that have integers but no `MOD`.
//!
//! Taken as one operation it cannot overflow, and has a range that the optimiser can use.

use crate::syntax::ast::{BinaryOp, Expr, ExprKind};

/// The `A` and `B` of `A - A / B * B`, where evaluating them once is as good as twice.
pub(crate) fn remainder<F>(expr: &Expr<F>) -> Option<(&Expr<F>, &Expr<F>)> {
    let (whole, subtrahend) = operands(expr, BinaryOp::Subtract)?;
    multiple(subtrahend).filter(|(dividend, _)| same(whole, dividend))
}

/// The `A` and `B` of `A / B * B` or `B * (A / B)`, a product no larger than `A`.
pub(crate) fn multiple<F>(expr: &Expr<F>) -> Option<(&Expr<F>, &Expr<F>)> {
    let (left, right) = operands(expr, BinaryOp::Multiply)?;
    let undoes = |quotient, factor| {
        operands(quotient, BinaryOp::Divide).filter(|(_, divisor)| same(divisor, factor))
    };
    // In the second form `B` comes first, which must not show.
    undoes(left, right).or_else(|| {
        undoes(right, left).filter(|(dividend, divisor)| {
            same(dividend, dividend) && divisor.children().next().is_none()
        })
    })
}

fn operands<F>(expr: &Expr<F>, wanted: BinaryOp) -> Option<(&Expr<F>, &Expr<F>)> {
    match &expr.kind {
        ExprKind::Binary(op, left, right) if *op == wanted => Some((left, right)),
        _ => None,
    }
}

/// Whether the two are written alike and call nothing.
fn same<F>(a: &Expr<F>, b: &Expr<F>) -> bool {
    let heads = match (&a.kind, &b.kind) {
        (ExprKind::Integer(a), ExprKind::Integer(b)) => a == b,
        (ExprKind::Variable(a), ExprKind::Variable(b)) => {
            a.name == b.name && a.subscripts.len() == b.subscripts.len()
        }
        (ExprKind::Unary(a, _), ExprKind::Unary(b, _)) => a == b,
        (ExprKind::Binary(a, ..), ExprKind::Binary(b, ..)) => a == b,
        _ => false,
    };
    heads && a.children().zip(b.children()).all(|(a, b)| same(a, b))
}
