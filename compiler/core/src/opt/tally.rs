//! Counts without a branch, where the counter is a single that is kept as an integer.
//!
//! A C compiler does that by itself for `if (c) n++`, since such a condition is often a toss-up. It
//! gives up over the test that stops the counter where a single would stop.
//!
//! ```text
//! before                                     after
//! ------                                     -----
//! b0: if A == B then b1 else b2              b0: N = N + select((A == B) & (N != 16777216), 1, 0)
//! b1: N = N + select(N != 16777216, 1, 0)        jump b2
//!     jump b2
//! ```

use crate::ir::{Binary, Block, BlockId, Exit, Expr, Function, Op, Place, Program, Stmt};

pub(super) fn run(program: &mut Program) {
    program.functions.iter_mut().for_each(tally);
}

fn tally(function: &mut Function) {
    for id in function.block_ids() {
        let Exit::Branch(ref condition, [then, otherwise]) = function[id].exit else { continue };
        let found = count_if(&function[then], otherwise, || condition.clone())
            .or_else(|| count_if(&function[otherwise], then, || !condition.clone()));
        if let Some((count, exit)) = found {
            function[id].stmts.push(count);
            function[id].exit = exit;
        }
    }
}

/// If `block` only counts and goes on to `next`, the same with the count under a `condition`.
fn count_if(
    block: &Block,
    next: BlockId,
    condition: impl FnOnce() -> Expr,
) -> Option<(Stmt, Exit)> {
    let ([stmt], &Exit::Jump(target)) = (&block.stmts[..], &block.exit) else { return None };
    let Op::Assign(Place::Var(counter), Expr::Binary(Binary::Add, sum)) = &stmt.op else {
        return None;
    };
    let [Expr::Var(before), Expr::Select(choice)] = &**sum else { return None };
    let [test @ Expr::Compare(_, compared), step @ Expr::Int(_), Expr::Int(0)] = &**choice else {
        return None;
    };
    // Any other test might read what only the condition makes safe to read.
    let is_count = before == counter && compared.iter().all(Expr::is_atom);
    (is_count && target == next).then(|| {
        let increase = (condition() & test.clone()).select(step.clone(), 0);
        let op = Op::Assign((*counter).into(), *counter + increase);
        (Stmt { op, line: stmt.line }, Exit::Jump(next))
    })
}
