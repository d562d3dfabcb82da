//! The shape of a function's control flow: order, predecessors and loops.

use super::{Block, BlockId, Function};

/// The blocks that `entry` leads to, in reverse postorder. As far as that order allows, they come
/// as in the source.
pub(crate) fn reachable(blocks: &[Block], entry: BlockId) -> Vec<BlockId> {
    // The successor that is visited last comes first, and `pop` takes from the end.
    let unvisited = |id: BlockId| {
        let mut successors: Vec<BlockId> = blocks[id.index()].successors().collect();
        successors
            .sort_by_key(|next| (blocks[next.index()].cold, blocks[next.index()].first_line()));
        (id, successors)
    };
    let mut seen = fixedbitset::FixedBitSet::with_capacity(blocks.len());
    let mut order = Vec::new();
    let mut path = vec![unvisited(entry)];
    seen.insert(entry.index());
    while let Some((id, successors)) = path.last_mut() {
        match successors.pop() {
            Some(next) if seen.put(next.index()) => {}
            Some(next) => path.push(unvisited(next)),
            None => {
                order.push(*id);
                path.pop();
            }
        }
    }
    order.reverse();
    order
}

/// Puts the blocks in reverse postorder, and drops those that cannot be reached.
pub(crate) fn reorder(function: &mut Function) {
    let order = reachable(&function.blocks, BlockId::ENTRY);
    let mut positions = vec![BlockId::ENTRY; function.blocks.len()];
    for (position, id) in order.iter().enumerate() {
        positions[id.index()] = BlockId::new(position);
    }
    let mut blocks: Vec<Option<Block>> = function.blocks.drain(..).map(Some).collect();
    function.blocks = order.iter().filter_map(|id| blocks[id.index()].take()).collect();
    for target in function.blocks.iter_mut().flat_map(Block::successors_mut) {
        *target = positions[target.index()];
    }
}

/// The predecessors of each block, once for each edge.
pub(crate) fn predecessors(function: &Function) -> Vec<Vec<BlockId>> {
    let mut predecessors = vec![Vec::new(); function.blocks.len()];
    for id in function.block_ids() {
        for next in function[id].successors() {
            predecessors[next.index()].push(id);
        }
    }
    predecessors
}

/// For each block of a function whose blocks are in reverse postorder, roughly how many loops it is
/// in: how many spans from a block to the last one that jumps back to it.
pub(crate) fn loop_depths(function: &Function) -> Vec<u32> {
    let mut last_latch = vec![None; function.blocks.len()];
    for id in function.block_ids() {
        for head in function[id].successors().filter(|&next| next <= id) {
            last_latch[head.index()] = Some(id);
        }
    }
    let mut ending = vec![0; function.blocks.len()];
    let mut depth = 0;
    let depths = last_latch.iter().enumerate().map(|(index, latch)| {
        if let Some(latch) = latch {
            depth += 1;
            ending[latch.index()] += 1;
        }
        depth -= ending[index];
        depth + ending[index]
    });
    depths.collect()
}
