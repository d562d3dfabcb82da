//! Enforces the limit on how deep calls nest.
//!
//! The depth travels as a parameter, and only through the functions from which a call could pass the
//! limit. A program without recursion usually has none.
//!
//! For `20 GOSUB 20` in Tiny BASIC:
//!
//! ```text
//! before              after
//! ------              -----
//! function sub20()    function sub20(depth: Int)
//!     call sub20()        check depth < 32000 else "too many GOSUBs"
//!                         call sub20(depth + 1)
//! ```

use crate::ir::calls::CallGraph;
use crate::ir::{Expr, Function, Op, Program, Relation, Stmt, Type};

/// A limit this high only has to stop recursion, so calls that lead to none go uncounted.
const HIGH_LIMIT: u32 = 10_000;

pub(super) fn run(program: &mut Program) {
    let graph = CallGraph::new(program);
    let limit = program.nesting.limit;
    let mut may_recurse: Vec<bool> =
        program.function_ids().map(|id| graph.is_recursive(id)).collect();
    graph.accumulate(&mut may_recurse, |own, callee| *own |= callee);
    let counted = |(function, may_recurse): (&Function, bool)| {
        function.nests && (may_recurse || limit < HIGH_LIMIT)
    };
    let nests: Vec<bool> = program.functions.iter().zip(may_recurse).map(counted).collect();
    // The main function counts as one here, so it is a depth above the limit that has no room left.
    let depths = graph.depths(|id| nests[id.index()].into());
    let checks: Vec<bool> = program
        .function_ids()
        .map(|id| {
            let may_be_full = depths[id.index()].is_none_or(|depth| depth > limit as usize);
            may_be_full && graph.callees(id).iter().any(|callee| nests[callee.index()])
        })
        .collect();
    let mut counts = checks.clone();
    graph.accumulate(&mut counts, |own, callee| *own |= callee);

    let depth = program.add_variable("depth", Type::Int, false);
    let check = Op::Check(depth.compare(Relation::Lt, i64::from(limit)), program.nesting.fault);
    for (index, function) in
        program.functions.iter_mut().enumerate().filter(|(index, _)| counts[*index])
    {
        // In the main function it is a local like any other, and so zero.
        function.parameters.extend((index > 0).then_some(depth));
        for block in &mut function.blocks {
            for mut stmt in std::mem::take(&mut block.stmts) {
                if let Op::Call { function: callee, arguments, .. } = &mut stmt.op {
                    let step = nests[callee.index()];
                    arguments
                        .extend(counts[callee.index()].then(|| depth + Expr::Int(step.into())));
                    block.stmts.extend(
                        (step && checks[index])
                            .then(|| Stmt { op: check.clone(), line: stmt.line }),
                    );
                }
                block.stmts.push(stmt);
            }
        }
    }
}
