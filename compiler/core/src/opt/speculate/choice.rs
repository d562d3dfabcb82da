//! Which loops are worth a copy: the innermost of those that only compute.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use crate::ir::calls::CallGraph;
use crate::ir::loops::Loops;
use crate::ir::{Block, BlockId, Effect, FunctionId, Op, Program};

/// A program up to this size builds quickly whatever is copied, so even a lone loop counts.
const TINY_PROGRAM: usize = 100;

/// The blocks of each innermost loop that runs inside another which only computes, the deepest first.
pub(super) fn hottest_first(program: &Program, loops: &[Loops]) -> Vec<(FunctionId, Vec<BlockId>)> {
    let least = if program.size() <= TINY_PROGRAM { 1 } else { 2 };
    let graph = CallGraph::new(program);
    let mut depth_of_calls = vec![0; program.functions.len()];
    let mut found = Vec::new();
    for id in graph.bottom_up().rev() {
        let (function, loops) = (&program[id], &loops[id.index()]);
        let talking = function.block_ids().filter(|&block| talks(&function[block]));
        let talking: BTreeSet<BlockId> = talking.filter_map(|it| loops.around(it).next()).collect();
        let outside = depth_of_calls[id.index()] + usize::from(graph.is_recursive(id));

        // A header comes before the blocks of its loop, and so an outer one before an inner.
        let mut nests: BTreeMap<BlockId, Nest> = BTreeMap::new();
        for block in function.block_ids() {
            if loops.is_header(block) {
                let outer = loops.around(block).nth(1).and_then(|outer| nests.get_mut(&outer));
                let around = outer.map_or(outside, |outer| {
                    outer.is_innermost = false;
                    outer.depth
                });
                let depth = if talking.contains(&block) { 0 } else { around + 1 };
                nests.insert(block, Nest { depth, is_innermost: true, blocks: Vec::new() });
            }
            let nest = loops.around(block).next().and_then(|header| nests.get_mut(&header));
            let depth = nest.map_or(outside, |nest| {
                nest.blocks.push(block);
                nest.depth
            });
            for callee in function[block].stmts.iter().filter_map(|stmt| stmt.op.callee()) {
                depth_of_calls[callee.index()] = depth.max(depth_of_calls[callee.index()]);
            }
        }
        let hot = nests.into_values().filter(|nest| nest.is_innermost && nest.depth >= least);
        found.extend(hot.map(|nest| (id, nest)));
    }
    found.sort_by_key(|(_, nest)| Reverse(nest.depth));
    found.into_iter().map(|(id, nest)| (id, nest.blocks)).collect()
}

struct Nest {
    /// How many loops that only compute it is in, without a break, itself included.
    depth: usize,
    is_innermost: bool,
    /// Those that are in no loop inside it.
    blocks: Vec<BlockId>,
}

/// Whether `block` is likely to read or write, which takes far longer than any test.
fn talks(block: &Block) -> bool {
    let fails =
        |op: &Op| matches!(op, Op::Runtime { routine, .. } if routine.effect == Effect::Fails);
    !block.cold && block.stmts.iter().any(|stmt| fails(&stmt.op))
}
