//! The dominator tree and the natural loops of a function whose blocks are in reverse postorder.

use super::dominators::Dominators;
use super::{BlockId, Function, cfg};

/// A loop is known by its header.
pub(crate) struct Loops {
    dominators: Dominators,
    /// For each block, the innermost loop that it is in. A header is in its own.
    innermost: Vec<Option<BlockId>>,
    /// For each header, the next loop around its own.
    outer: Vec<Option<BlockId>>,
}

impl Loops {
    pub fn new(function: &Function) -> Self {
        let none = vec![None; function.blocks.len()];
        let predecessors = cfg::predecessors(function);
        let mut loops = Self {
            dominators: Dominators::new(function, &predecessors),
            innermost: none.clone(),
            outer: none,
        };
        // Leads from each block to the header of the outermost loop found around it, or to itself.
        let mut outwards: Vec<BlockId> = function.block_ids().collect();
        for header in function.block_ids().rev() {
            let latches = predecessors[header.index()].iter().copied();
            let mut pending: Vec<BlockId> =
                latches.filter(|&latch| loops.dominates(header, latch)).collect();
            if !pending.is_empty() {
                loops.innermost[header.index()] = Some(header);
            }
            while let Some(block) = pending.pop() {
                let joined = outermost(&mut outwards, block);
                if joined == header {
                    continue;
                }
                match loops.is_header(joined) {
                    true => loops.outer[joined.index()] = Some(header),
                    false => loops.innermost[joined.index()] = Some(header),
                }
                outwards[joined.index()] = header;
                pending.extend(&predecessors[joined.index()]);
            }
        }
        loops
    }

    /// The immediate dominator; `None` for the first block.
    pub fn dominator(&self, block: BlockId) -> Option<BlockId> {
        self.dominators.parent(block)
    }

    /// Whether every path to `block` passes `above`, or ends in it.
    pub fn dominates(&self, above: BlockId, block: BlockId) -> bool {
        self.dominators.dominates(above, block)
    }

    pub fn is_header(&self, block: BlockId) -> bool {
        self.innermost[block.index()] == Some(block)
    }

    /// The loops that `block` is in, from the inside out.
    pub fn around(&self, block: BlockId) -> impl Iterator<Item = BlockId> {
        std::iter::successors(self.innermost[block.index()], |header| self.outer[header.index()])
    }

    pub fn contains(&self, header: BlockId, block: BlockId) -> bool {
        self.around(block).find(|&around| around <= header) == Some(header)
    }
}

/// Follows `outwards` to its end, and halves the way for the next time.
fn outermost(outwards: &mut [BlockId], mut block: BlockId) -> BlockId {
    while outwards[block.index()] != block {
        outwards[block.index()] = outwards[outwards[block.index()].index()];
        block = outwards[block.index()];
    }
    block
}
