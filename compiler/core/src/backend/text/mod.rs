//! What the two back ends that write source text have in common.

pub(super) mod names;
pub(super) mod precedence;
pub(super) mod structure;
pub(super) mod writer;

use crate::ir::calls::CallGraph;
use crate::ir::{Exit, Expr, Fault, Function, FunctionId, Op, Program};

/// Whether the program builds quickly even with all its string operations inline.
pub(super) fn is_small(program: &Program) -> bool {
    program.size() <= 300
}

/// A generous bound on the stack that the program's calls need, even built without optimisation.
/// It stops at 32 bits, so that the generated code suits every target.
pub(super) fn stack_size(program: &Program, graph: &CallGraph) -> u32 {
    let frame = |id: FunctionId| 512 + 256 * program[id].size();
    let recursive = program.function_ids().filter(|&id| graph.is_recursive(id));
    let largest = recursive.map(frame).max().unwrap_or(0);
    let recursion = largest.saturating_mul(program.nesting.limit as usize);
    let longest_chain =
        graph.depths(frame).into_iter().try_fold(0, |most, depth| Some(depth?.max(most)));
    let rest = longest_chain.unwrap_or_else(|| program.function_ids().map(frame).sum());
    recursion.saturating_add(rest).try_into().unwrap_or(u32::MAX)
}

/// The errors that the code of `functions` can raise, each once, in the order of first use.
pub(super) fn faults<'a>(functions: impl IntoIterator<Item = &'a Function>) -> Vec<Fault> {
    let mut faults = Vec::new();
    for block in functions.into_iter().flat_map(|function| &function.blocks) {
        let checked = block.stmts.iter().filter_map(|stmt| match stmt.op {
            Op::Check(_, fault) => Some(fault),
            _ => None,
        });
        let raised = match block.exit {
            Exit::Fail(fault) => Some(fault),
            _ => None,
        };
        for fault in checked.chain(raised) {
            if !faults.contains(&fault) {
                faults.push(fault);
            }
        }
    }
    faults
}

/// Whether `divisor` is a constant by which any integer can be divided with the plain operator.
pub(super) fn is_safe_divisor(divisor: &Expr) -> bool {
    matches!(divisor, Expr::Int(..-1 | 1..))
}
