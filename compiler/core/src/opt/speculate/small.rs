//! Expects floats to be small, where a loop tests each for being within a limit that is far away.
//!
//! The copy tests the first few results against a low limit, and leaves for the original if one is
//! past it. What it makes of small numbers cannot reach the true limit, so `ranges` removes the rest.
//!
//! ```text
//! before                               after
//! ------                               -----
//! X = A[I] - B[I]                      X = A[I] - B[I]
//! if abs(X) <= 1.7e38 ...              if abs(X) <= 16777216.0 ...
//! S = S + X * X                        S = S + X * X
//! if abs(S) <= 1.7e38 ...
//! ```

use std::collections::BTreeSet;

use super::body::Body;
use crate::ir::{Binary, Block, Exit, Expr, Function, Op, Place, Relation, Unary, Var};

/// The largest bound that `ranges` can hold for a float of either size.
const SMALL: f64 = (1 << f32::MANTISSA_DIGITS) as f64;

/// Returns whether it has lowered any limit.
pub(super) fn expect_small(body: &mut Body, function: &mut Function) -> bool {
    let tests: Vec<Test> = (0..body.blocks.len()).filter_map(|it| Test::at(body, it)).collect();
    let mut lowered = Vec::new();
    let mut small = BTreeSet::new();
    for (index, test) in tests.iter().enumerate() {
        let later = &tests[index + 1..];
        if !is_made_of(&test.value, &small) {
            if !later.iter().any(|it| test.holders.iter().any(|&var| it.value.reads(var))) {
                continue;
            }
            lowered.push((test.position, test.holders[0]));
        }
        small.extend(&test.holders);
    }
    if lowered.is_empty() || tests.len() < lowered.len() + 2 {
        return false;
    }
    for (position, var) in lowered {
        let block = &mut body.blocks[position];
        let Exit::Branch(_, targets) = block.exit else { continue };
        let usual = targets[usize::from(body.unlikely.contains(&targets[0]))];
        let true_test = Block { cold: true, ..Block::new(block.exit.clone(), block.line) };
        let true_test = function.add_block(true_test);
        body.whole_loop.push(true_test);
        let bound = Expr::number(var.ty, SMALL);
        let is_small = Expr::from(var).unary(Unary::Abs).compare(Relation::Le, bound);
        block.exit = Exit::Branch(is_small, [usual, true_test]);
    }
    true
}

/// The end of a block that works out a float, and seldom finds it past a limit.
struct Test {
    position: usize,
    value: Expr,
    /// The variable that it tests, then those that the next block copies that to.
    holders: Vec<Var>,
}

impl Test {
    fn at(body: &Body, position: usize) -> Option<Self> {
        let block = &body.blocks[position];
        let Exit::Branch(Expr::Unary(Unary::Not, condition), [rare, usual]) = &block.exit else {
            return None;
        };
        let Expr::Compare(Relation::Le, operands) = &**condition else { return None };
        let [Expr::Unary(Unary::Abs, tested), limit] = &**operands else { return None };
        let Op::Assign(Place::Var(var), value) = &block.stmts.last()?.op else { return None };
        let next = &body.blocks[body.ids.binary_search(usual).ok()?];
        let copies = next.stmts.iter().filter_map(|stmt| match &stmt.op {
            Op::Assign(Place::Var(copy), source) if source == &**tested => Some(*copy),
            _ => None,
        });
        let holders = [*var].into_iter().chain(copies).collect();
        let is_far = limit.as_float()? > SMALL && body.unlikely.contains(rare);
        (is_far && **tested == Expr::Var(*var)).then(|| Self {
            position,
            value: value.clone(),
            holders,
        })
    }
}

/// Whether `expr` only adds, subtracts and multiplies constants and `small` variables.
fn is_made_of(expr: &Expr, small: &BTreeSet<Var>) -> bool {
    !expr.any(&|part| match part {
        Expr::Var(var) => part.is_float() && !small.contains(var),
        Expr::Load(..) => part.is_float(),
        Expr::Binary(Binary::Div, operands) => !operands[1].is_constant(),
        _ => false,
    })
}
