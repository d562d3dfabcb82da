//! The dominator tree and the natural loops of a function whose blocks are in reverse postorder.

use super::{BlockId, Function, cfg};

/// A loop is known by its header.
pub(crate) struct Loops {
    dominators: Vec<Option<BlockId>>,
    /// For each block, the innermost loop that it is in. A header is in its own.
    innermost: Vec<Option<BlockId>>,
    /// For each header, the next loop around its own.
    outer: Vec<Option<BlockId>>,
}

impl Loops {
    pub fn new(function: &Function) -> Self {
        let none = vec![None; function.blocks.len()];
        let mut loops = Self {
            dominators: cfg::immediate_dominators(function),
            innermost: none.clone(),
            outer: none,
        };
        let predecessors = cfg::predecessors(function);
        for header in function.block_ids().rev() {
            let latches = predecessors[header.index()].iter().copied();
            let mut pending: Vec<BlockId> =
                latches.filter(|&latch| loops.dominates(header, latch)).collect();
            if !pending.is_empty() {
                loops.innermost[header.index()] = Some(header);
            }
            while let Some(block) = pending.pop() {
                let joined = match loops.around(block).last() {
                    Some(outermost) if outermost == header => continue,
                    Some(inner) => {
                        loops.outer[inner.index()] = Some(header);
                        inner
                    }
                    None => {
                        loops.innermost[block.index()] = Some(header);
                        block
                    }
                };
                pending.extend(&predecessors[joined.index()]);
            }
        }
        loops
    }

    /// The immediate dominator; `None` for the first block.
    pub fn dominator(&self, block: BlockId) -> Option<BlockId> {
        self.dominators[block.index()]
    }

    /// Whether every path to `block` passes `above`, or ends in it.
    pub fn dominates(&self, above: BlockId, block: BlockId) -> bool {
        let mut chain = std::iter::successors(Some(block), |&block| self.dominator(block));
        chain.find(|&block| block <= above) == Some(above)
    }

    pub fn is_header(&self, block: BlockId) -> bool {
        self.innermost[block.index()] == Some(block)
    }

    /// The loops that `block` is in, from the inside out.
    pub fn around(&self, block: BlockId) -> impl Iterator<Item = BlockId> {
        std::iter::successors(self.innermost[block.index()], |header| self.outer[header.index()])
    }

    pub fn contains(&self, header: BlockId, block: BlockId) -> bool {
        self.around(block).any(|around| around == header)
    }
}
