//! Finds the arrays of whole numbers that are better left as floats, because what is loaded from them
//! mostly goes into arithmetic with fractions and would have to be converted back.

use super::env::Env;
use super::solve::Solver;
use crate::ir::{Array, Expr, Type, cfg};

/// How many times more a use counts for each loop around it, and how many loops are counted.
const LOOP_WEIGHT: i64 = 8;
const MAX_LOOPS: u32 = 8;

pub(super) fn loop_weight(depth: u32) -> i64 {
    LOOP_WEIGHT.pow(depth.min(MAX_LOOPS))
}

pub(super) fn wanted_as_floats(solver: &mut Solver) -> Vec<Array> {
    let program = solver.program;
    let is_float = |array: Array| matches!(array.ty, Type::F32 | Type::F64);
    if !program.array_ids().any(|array| is_float(array) && solver.env.arrays[array.index()].whole) {
        return Vec::new();
    }
    let mut votes = vec![0; program.arrays.len()];
    for id in program.function_ids() {
        for (at, depth) in program[id].block_ids().zip(cfg::loop_depths(&program[id])) {
            let block = &program[id][at];
            let weight = loop_weight(depth);
            let mut reached = solver.enter(id, at);
            for stmt in &block.stmts {
                stmt.op
                    .exprs()
                    .filter(|_| reached)
                    .for_each(|expr| vote(&solver.env, expr, false, weight, &mut votes));
                reached = reached && solver.step(&stmt.op).is_ok();
            }
            block
                .exit
                .expr()
                .into_iter()
                .filter(|_| reached)
                .for_each(|expr| vote(&solver.env, expr, false, weight, &mut votes));
        }
    }
    program.array_ids().filter(|array| votes[array.index()] > 0).collect()
}

/// Adds to an array's votes for each load that is wanted `as_float`, and takes from them otherwise.
fn vote(env: &Env, expr: &Expr, as_float: bool, weight: i64, votes: &mut [i64]) {
    let fractional = |expr: &Expr| expr.is_float() && !env.range(expr).whole;
    if let Expr::Load(array, _) = expr
        && expr.is_float()
        && !fractional(expr)
    {
        votes[array.index()] += if as_float { weight } else { -weight };
    }
    let as_float =
        (as_float && expr.is_float()) || fractional(expr) || expr.operands().iter().any(fractional);
    for operand in expr.operands() {
        vote(env, operand, as_float && operand.is_float(), weight, votes);
    }
}
