//! Facts about the whole program that several passes need.

mod liveness;
mod set;
mod variables;
mod worklist;

pub(super) use liveness::{Liveness, Needs, only_assigns};
pub(super) use set::Set;
pub(super) use variables::{Variables, exposed_reads, reads_from_before};
pub(super) use worklist::Worklist;

use crate::ir::{BlockId, FunctionId, Program};

/// For each function, the blocks that call it.
pub(super) fn call_sites(program: &Program) -> Vec<Vec<(FunctionId, BlockId)>> {
    let mut sites = vec![Vec::new(); program.functions.len()];
    for id in program.function_ids() {
        for block in program[id].block_ids() {
            for callee in program[id][block].stmts.iter().filter_map(|stmt| stmt.op.callee()) {
                sites[callee.index()].push((id, block));
            }
        }
    }
    sites
}
