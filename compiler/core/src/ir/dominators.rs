//! The dominator tree of a function, by the semi-NCA method.
//!
//! The usual iterative method takes quadratic time where a long chain of blocks shares one handler.

use std::ops::Range;

use super::{BlockId, Function};

pub(super) struct Dominators {
    parents: Vec<Option<BlockId>>,
    /// The positions of each block and of those below it, in a walk of the tree.
    spans: Vec<Range<usize>>,
}

impl Dominators {
    pub fn new(function: &Function, predecessors: &[Vec<BlockId>]) -> Self {
        let search = Search::new(function);
        let semidominators = search.semidominators(predecessors);
        let mut parents = search.parents;
        for node in 1..parents.len() {
            while parents[node] > semidominators[node] {
                parents[node] = parents[parents[node]];
            }
        }
        let mut sizes = vec![1; parents.len()];
        (1..parents.len()).rev().for_each(|node| sizes[parents[node]] += sizes[node]);

        let count = function.blocks.len();
        let mut tree = Self { parents: vec![None; count], spans: vec![0..0; count] };
        tree.spans[BlockId::ENTRY.index()] = 0..sizes[0];
        // Where the next child of each node goes.
        let mut free = vec![1; parents.len()];
        for (node, block) in search.blocks.iter().enumerate().skip(1) {
            let start = free[parents[node]];
            (free[parents[node]], free[node]) = (start + sizes[node], start + 1);
            tree.parents[block.index()] = Some(search.blocks[parents[node]]);
            tree.spans[block.index()] = start..start + sizes[node];
        }
        tree
    }

    pub fn parent(&self, block: BlockId) -> Option<BlockId> {
        self.parents[block.index()]
    }

    pub fn dominates(&self, above: BlockId, block: BlockId) -> bool {
        let span = &self.spans[block.index()];
        above == block || (!span.is_empty() && self.spans[above.index()].contains(&span.start))
    }
}

/// A depth-first search. A *node* is the position at which it came to a block.
struct Search {
    blocks: Vec<BlockId>,
    nodes: Vec<Option<usize>>,
    parents: Vec<usize>,
}

impl Search {
    fn new(function: &Function) -> Self {
        let nodes = vec![None; function.blocks.len()];
        let mut search = Self { blocks: Vec::new(), nodes, parents: Vec::new() };
        let mut pending = vec![(BlockId::ENTRY, 0)];
        while let Some((block, parent)) = pending.pop() {
            if search.nodes[block.index()].is_none() {
                let node = search.blocks.len();
                search.nodes[block.index()] = Some(node);
                search.blocks.push(block);
                search.parents.push(parent);
                pending.extend(function[block].successors().map(|next| (next, node)));
            }
        }
        search
    }

    /// For each node, the earliest from which a path leads to it through later nodes alone.
    fn semidominators(&self, predecessors: &[Vec<BlockId>]) -> Vec<usize> {
        let mut semidominators: Vec<usize> = (0..self.blocks.len()).collect();
        // For each finished node, a shortcut up the search tree, and the least result that it passes.
        let (mut shortcuts, mut least) = (self.parents.clone(), semidominators.clone());
        let mut path = Vec::new();
        for node in (1..self.blocks.len()).rev() {
            let sources = predecessors[self.blocks[node].index()].iter();
            for source in sources.filter_map(|source| self.nodes[source.index()]) {
                let mut top = source;
                while top > node && shortcuts[top] > node {
                    path.push(top);
                    top = shortcuts[top];
                }
                while let Some(below) = path.pop() {
                    least[below] = least[below].min(least[shortcuts[below]]);
                    shortcuts[below] = shortcuts[shortcuts[below]];
                }
                semidominators[node] = semidominators[node].min(least[source]);
            }
            least[node] = semidominators[node];
        }
        semidominators
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ir::{Block, Exit, LineId, cfg};
    use crate::testing;

    /// One block dominates another if that cannot be reached once the first has no way out.
    #[test]
    fn the_tree_fits_the_definition() {
        for seed in testing::seeds(300) {
            let mut random = fastrand::Rng::with_seed(seed);
            let count = random.usize(2..14);
            let mut function = Function::new("", Vec::new(), None);
            let mut exit = || {
                Exit::Branch(true.into(), [(); 2].map(|()| BlockId::new(random.usize(1..count))))
            };
            function.blocks = (0..count).map(|_| Block::new(exit(), LineId::NONE)).collect();
            cfg::reorder(&mut function);
            let tree = Dominators::new(&function, &cfg::predecessors(&function));
            for above in function.block_ids() {
                let mut cut = function.clone();
                cut[above].exit = Exit::Halt;
                let reached = cfg::reachable(&cut.blocks, BlockId::ENTRY);
                for block in function.block_ids().filter(|&block| block != above) {
                    let dominates = !reached.contains(&block);
                    assert_eq!(tree.dominates(above, block), dominates);
                    let mut chain = std::iter::successors(Some(block), |&it| tree.parent(it));
                    assert_eq!(chain.any(|it| it == above), dominates);
                }
            }
        }
    }
}
