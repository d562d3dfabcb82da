//! Removes the failure edges of blocks that turn out unable to fail, and with them their handlers.
//!
//! Here `F` only adds, and so cannot fail:
//!
//! ```text
//! before                            after
//! ------                            -----
//! b0: on error b1                   b0: %1 = call F(X)
//!     %1 = call F(X)                    return %1
//!     return %1
//! b1: runtime bas_called_from(5)
//!     reraise
//! ```

use crate::ir::calls::CallGraph;
use crate::ir::{Program, cfg};

pub(super) fn run(program: &mut Program) {
    let graph = CallGraph::new(program);
    let mut fallible = graph.fallible(program);
    for id in graph.bottom_up() {
        for block in program[id].block_ids() {
            if !program.really_fails(&program[id][block], &fallible) {
                program[id][block].on_error = None;
            }
        }
        cfg::reorder(&mut program[id]);
        fallible[id.index()] =
            program[id].blocks.iter().any(|block| program.really_fails(block, &fallible));
    }
}
