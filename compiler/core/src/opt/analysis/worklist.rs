//! The blocks that an analysis has yet to visit, and the order in which it does.
//!
//! At first it settles callees before their callers, and a loop before what follows it, which learns
//! most from the fewest visits. In a tangle that order starts over for each small change. So a block
//! that has been visited often waits for a *sweep*, which carries all changes through the program at once.

use std::collections::BTreeSet;

use crate::ir::calls::CallGraph;
use crate::ir::{BlockId, FunctionId, Program};

/// How many visits a block gets before it has to wait for sweeps.
const PROMPT_VISITS: u32 = 4;

pub(in crate::opt) struct Worklist {
    /// All blocks in order. The other fields hold positions in this.
    blocks: Vec<(FunctionId, BlockId)>,
    positions: Vec<Vec<u32>>,
    visits: Vec<u32>,
    is_pending: Vec<bool>,
    prompt: BTreeSet<u32>,
    waiting: BTreeSet<u32>,
    /// How far the sweep has come.
    swept: u32,
}

impl Worklist {
    /// `backwards` is the direction within each function.
    pub fn new(program: &Program, backwards: bool) -> Self {
        let mut blocks = Vec::new();
        let mut positions = vec![Vec::new(); program.functions.len()];
        for id in CallGraph::new(program).bottom_up() {
            let start = blocks.len();
            blocks.extend(program[id].block_ids().map(|block| (id, block)));
            positions[id.index()].extend(start as u32..blocks.len() as u32);
            if backwards {
                blocks[start..].reverse();
                positions[id.index()].reverse();
            }
        }
        Self {
            visits: vec![0; blocks.len()],
            is_pending: vec![false; blocks.len()],
            blocks,
            positions,
            prompt: BTreeSet::new(),
            waiting: BTreeSet::new(),
            swept: 0,
        }
    }

    pub fn push(&mut self, id: FunctionId, block: BlockId) {
        let position = self.positions[id.index()][block.index()];
        if !std::mem::replace(&mut self.is_pending[position as usize], true) {
            let is_prompt = self.visits[position as usize] < PROMPT_VISITS;
            if is_prompt { &mut self.prompt } else { &mut self.waiting }.insert(position);
        }
    }

    pub fn pop(&mut self) -> Option<(FunctionId, BlockId)> {
        let position = self.prompt.pop_first().or_else(|| {
            let next = *self.waiting.range(self.swept..).next().or(self.waiting.first())?;
            self.swept = next + 1;
            self.waiting.take(&next)
        })? as usize;
        self.visits[position] += 1;
        self.is_pending[position] = false;
        Some(self.blocks[position])
    }

    pub fn visits(&self, id: FunctionId, block: BlockId) -> u32 {
        self.visits[self.positions[id.index()][block.index()] as usize]
    }
}
