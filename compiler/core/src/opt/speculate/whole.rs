//! Assumes that floats are whole numbers, where the loop uses them as only whole numbers are used: as
//! subscripts, or in a division whose fraction it drops.
//!
//! The guard assigns such a variable its own value by way of an integer, from which `ranges` learns
//! that it is whole.

use std::collections::BTreeSet;

use super::body::{Body, Values};
use super::guard::Guard;
use crate::ir::{Binary, Expr, Program, Relation, Type, Unary, Var};

pub(super) fn assume_whole(body: &Body, guard: &mut Guard, program: &mut Program) {
    let mut wanted = BTreeSet::new();
    for (block, start) in body.blocks.iter().zip(&body.starts) {
        let mut values = start.clone();
        for stmt in &block.stmts {
            stmt.op.exprs().for_each(|expr| find_wanted(expr, &values, body, &mut wanted));
            values.step(&stmt.op);
        }
        block
            .exit
            .expr()
            .into_iter()
            .for_each(|expr| find_wanted(expr, &values, body, &mut wanted));
    }
    // The way through an integer would turn -0 into 0.
    let lowest = i64::from(program.floats.zero_has_sign);
    for &var in &wanted {
        let whole = program.add_temporary(Type::Int);
        guard.require(is_moderate(var));
        guard.assign(whole, Expr::from(var).unary(Unary::ToInt));
        guard.require(whole.compare(Relation::Ge, lowest));
        guard.require(Expr::from(whole).into_float(var.ty).compare(Relation::Eq, var));
        guard.assign(var, Expr::from(whole).into_float(var.ty));
    }
    // A float that counts stays whole only as far as its limit keeps it moderate.
    if wanted.iter().any(|&var| body.changes(var)) {
        for test in body.exits.iter().filter_map(|&(position, _)| body.blocks[position].exit.expr())
        {
            test.each_read(&mut |var| {
                if Expr::from(var).is_float() && !body.changes(var) {
                    guard.require(is_moderate(var));
                }
            });
        }
    }
}

/// The sum of two moderate whole numbers is exact, and their quotient one of 32 bits.
fn is_moderate(var: Var) -> Expr {
    let bound = if var.ty == Type::F32 { (1 << 23) - 1 } else { i32::MAX.into() };
    Expr::from(var).unary(Unary::Abs).compare(Relation::Le, Expr::Int(bound))
}

fn find_wanted(expr: &Expr, values: &Values, body: &Body, wanted: &mut BTreeSet<Var>) {
    expr.walk(&mut |part| {
        let takes_whole = match part {
            Expr::Unary(op, _) => matches!(
                op,
                Unary::Floor
                    | Unary::Trunc
                    | Unary::FloorToInt
                    | Unary::TruncToInt
                    | Unary::RoundToInt
            ),
            Expr::Binary(Binary::Rem, _) => part.is_float(),
            _ => false,
        };
        let Some(value) = takes_whole.then(|| values.of(part)).flatten() else { return };
        let operands = match (&value, value.operands()) {
            (Expr::Unary(op, _), [Expr::Binary(Binary::Div, operands)])
                if *op != Unary::RoundToInt =>
            {
                &operands[..]
            }
            // `INT(X)` says that `X` has a fraction.
            (Expr::Unary(Unary::Floor | Unary::Trunc, _), _) => return,
            (_, operands) => operands,
        };
        let mut floats = Vec::new();
        let stays_whole = |var: &Var| {
            body.next.of(&(*var).into()).is_none_or(|next| is_whole_with(&next, &mut Vec::new()))
        };
        if operands.iter().all(|it| is_whole_with(it, &mut floats))
            && floats.iter().all(stays_whole)
        {
            wanted.extend(floats);
        }
    });
}

/// Whether `expr` is whole if the variables are that this adds to `floats`.
fn is_whole_with(expr: &Expr, floats: &mut Vec<Var>) -> bool {
    match expr {
        _ if !expr.is_float() => true,
        Expr::Unary(Unary::Floor | Unary::Trunc, _) => true,
        Expr::Var(var) => {
            floats.push(*var);
            true
        }
        Expr::Binary(Binary::Div, _) | Expr::Unary(Unary::Sqrt, _) | Expr::Load(..) => false,
        _ => match expr.as_float() {
            Some(constant) => constant.fract() == 0.0,
            None => expr.operands().iter().all(|operand| is_whole_with(operand, floats)),
        },
    }
}
