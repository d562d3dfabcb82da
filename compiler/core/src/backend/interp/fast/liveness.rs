//! Which of a function's locals hold a value that it may yet read.
//!
//! Each variable is followed back from where it is read to where it is set, so the many temporaries of
//! a large function cost little.

use std::collections::{BTreeMap, BTreeSet};

use crate::backend::interp::position::Position;
use crate::ir::{Block, BlockId, Function, Program, Var, cfg};

pub(super) struct Liveness {
    pub at_entry: Vec<Var>,
    /// For each block that has a call, those that its successors may read.
    at_exit: Vec<Option<Vec<Var>>>,
}

/// The blocks that read a variable before they set it, and those that surely set it.
#[derive(Default)]
struct Mentions {
    readers: Vec<BlockId>,
    setters: BTreeSet<BlockId>,
}

impl Liveness {
    pub fn new(program: &Program, function: &Function) -> Self {
        let has_call = |block: &Block| block.stmts.iter().any(|stmt| stmt.op.callee().is_some());
        let at_exit = function.blocks.iter().map(|block| has_call(block).then(Vec::new)).collect();
        let mut liveness = Self { at_entry: Vec::new(), at_exit };
        let predecessors = cfg::predecessors(function);
        // For each block, the last variable that was found live at its start.
        let mut reached = vec![None; function.blocks.len()];
        for (var, Mentions { readers: mut pending, setters }) in mentions(program, function) {
            while let Some(id) = pending.pop() {
                if reached[id.index()].replace(var) == Some(var) {
                    continue;
                }
                for &before in &predecessors[id.index()] {
                    if let Some(live) = &mut liveness.at_exit[before.index()] {
                        live.extend((live.last() != Some(&var)).then_some(var));
                    }
                    if !setters.contains(&before) || function[before].on_error == Some(id) {
                        pending.push(before);
                    }
                }
            }
            liveness.at_entry.extend((reached[BlockId::ENTRY.index()] == Some(var)).then_some(var));
        }
        liveness
    }

    /// The locals whose values from before a `call` may be read after it, even if it fails.
    pub fn across(&self, program: &Program, call: Position) -> Vec<Var> {
        let block = call.block(program);
        let at_exit = self.at_exit[call.block.index()].iter().flatten().copied();
        let mut live: BTreeSet<Var> = at_exit.clone().collect();
        block.exit.each_read(&mut |var| _ = live.insert(var));
        for (index, stmt) in block.stmts.iter().enumerate().skip(call.stmt as usize).rev() {
            stmt.op.written().for_each(|var| _ = live.remove(&var));
            if index > call.stmt as usize {
                stmt.op.each_read(&mut |var| _ = live.insert(var));
            }
        }
        live.extend(at_exit.filter(|_| block.on_error.is_some()));
        live.into_iter().filter(|&var| !program[var].global).collect()
    }
}

fn mentions(program: &Program, function: &Function) -> BTreeMap<Var, Mentions> {
    let mut all = BTreeMap::<Var, Mentions>::new();
    for id in function.block_ids() {
        let mut note = |var: Var, is_read: bool| {
            if !program[var].global {
                let Mentions { readers, setters } = all.entry(var).or_default();
                match is_read {
                    true => readers.extend((!setters.contains(&id)).then_some(id)),
                    false => _ = setters.insert(id),
                }
            }
        };
        for stmt in &function[id].stmts {
            stmt.op.each_read(&mut |var| note(var, true));
            stmt.op.written().for_each(|var| note(var, false));
        }
        function[id].exit.each_read(&mut |var| note(var, true));
    }
    all
}
