//! Moves the hot loops out of functions that do little else, and marks what is left as cold.
//!
//! A loop gets the locals that it needs as parameters, and hands back those that it changes through
//! globals. One with several ways in or out is told, or tells, which by a number.
//!
//! ```text
//! before                          after
//! ------                          -----
//! function program()              function program() cold
//! b0: N = runtime input()             N = runtime input()
//!     jump b1                         call program loop 20(N)
//! b1: N = N / 2                       N = N'2
//!     if N > 9 then b1 else b2        runtime print_int(N)
//! b2: runtime print_int(N)        function program loop 20(N: Int)
//!                                 b1: N = N / 2
//!                                     if N > 9 then b1 else b2
//!                                 b2: N'2 = N
//!                                     return
//! ```

use std::collections::BTreeSet;

use super::analysis::{Liveness, Variables};
use super::heat::{self, Heat};
use crate::ir::calls::CallGraph;
use crate::ir::{
    Block, BlockId, Exit, Expr, Function, FunctionId, LineId, Op, Program, Stmt, Type, Var, cfg,
};

/// To optimise one more function takes as long as this many more statements would.
const FUNCTION_COST: usize = 12;
/// A program with less cold code than this builds as quickly in one piece.
const LEAST_GAIN: usize = 60;
/// Loops with more statements than this are worth compiling side by side, whatever else is there.
const LEAST_SHARED: usize = 250;

pub(super) fn run(program: &mut Program) {
    let graph = CallGraph::new(program);
    let variables = Variables::new(program, &graph);
    let mut gain = 0;
    let mut cold = Vec::new();
    for (id, heat) in program.function_ids().zip(heat::measure(program, &graph, &variables)) {
        let Heat::Loops(loops) = heat else { continue };
        let hot: usize = loops.iter().flatten().map(|&block| program[id][block].size()).sum();
        let shared = if loops.len() > 1 && hot > LEAST_SHARED { hot / 2 } else { 0 };
        let (saved, cost) = (program[id].size() - hot + shared, FUNCTION_COST * loops.len());
        if saved > cost {
            gain += saved - cost;
            cold.push((id, loops));
        }
    }
    if gain < LEAST_GAIN {
        return;
    }

    let liveness = Liveness::plain(program, &variables, false);
    let mut plans = Vec::new();
    for (id, loops) in cold {
        let predecessors = cfg::predecessors(&program[id]);
        let is_live = |block, var: Var| {
            !program[var].global && variables.contains(liveness.at(id, block), var)
        };
        let regions =
            loops.into_iter().map(|it| Region::new(&program[id], it, &predecessors, is_live));
        plans.push((id, regions.collect::<Vec<_>>()));
    }
    for (id, regions) in plans {
        regions.iter().for_each(|region| region.outline(program, id));
        program[id].cold = true;
        cfg::reorder(&mut program[id]);
    }
}

/// A loop, and what passes between it and the rest of its function. Each list is in order.
struct Region {
    blocks: Vec<BlockId>,
    /// Its blocks that others lead to.
    entries: Vec<BlockId>,
    /// The other blocks that it leads to.
    exits: Vec<BlockId>,
    inputs: Vec<Var>,
    outputs: Vec<Var>,
}

impl Region {
    fn new(
        function: &Function,
        blocks: Vec<BlockId>,
        predecessors: &[Vec<BlockId>],
        is_live: impl Fn(BlockId, Var) -> bool,
    ) -> Self {
        let is_outside = |block: &BlockId| blocks.binary_search(block).is_err();
        let is_entry = |block: &BlockId| predecessors[block.index()].iter().any(is_outside);
        let entries: Vec<BlockId> = blocks.iter().copied().filter(is_entry).collect();
        let (mut exits, mut mentioned, mut changed) =
            (BTreeSet::new(), BTreeSet::new(), BTreeSet::new());
        for block in blocks.iter().map(|&block| &function[block]) {
            exits.extend(block.successors().filter(is_outside));
            block.each_variable(&mut |var| _ = mentioned.insert(var));
            changed.extend(block.stmts.iter().flat_map(|stmt| stmt.op.written()));
        }
        // A string is moved in, and so has to be moved out again.
        changed.extend(mentioned.iter().filter(|var| var.ty == Type::Str));
        let exits: Vec<BlockId> = exits.into_iter().collect();
        let live_at = |places: &[BlockId], candidates: BTreeSet<Var>| {
            let is_needed = |&var: &Var| places.iter().any(|&block| is_live(block, var));
            candidates.into_iter().filter(is_needed).collect()
        };
        let (inputs, outputs) = (live_at(&entries, mentioned), live_at(&exits, changed));
        Self { blocks, entries, exits, inputs, outputs }
    }

    /// Makes a function of it. Its entries stay in `caller`, and lead to the call.
    fn outline(&self, program: &mut Program, caller: FunctionId) {
        let (strings, mut parameters): (Vec<Var>, Vec<Var>) =
            self.inputs.iter().partition(|var| var.ty == Type::Str);
        let mut add_carrier =
            |&var: &Var| (var, program.add_variable(program[var].name.clone(), var.ty, true));
        let inward: Vec<(Var, Var)> = strings.iter().map(&mut add_carrier).collect();
        let outward: Vec<(Var, Var)> = self.outputs.iter().map(&mut add_carrier).collect();
        let send = |pairs: &[(Var, Var)]| pairs.iter().map(|&(var, by)| copy(by, var)).collect();
        let fetch = |pairs: &[(Var, Var)]| pairs.iter().map(|&(var, by)| copy(var, by)).collect();
        let way = program.add_variable("way", Type::Int, false);
        parameters.extend((self.entries.len() > 1).then_some(way));
        let result = (self.exits.len() > 1).then_some(way);

        // The first block, the loop's own, one for each exit, and the last.
        let position = |block: BlockId| match self.blocks.binary_search(&block) {
            Ok(index) => BlockId::new(1 + index),
            Err(_) => {
                BlockId::new(1 + self.blocks.len() + self.exits.partition_point(|&it| it < block))
            }
        };
        let last = BlockId::new(1 + self.blocks.len() + self.exits.len());
        let entries = self.entries.iter().map(|&entry| position(entry));
        let mut blocks = vec![block(fetch(&inward), choice(way, entries))];
        let name = match program[program[caller][self.blocks[0]].first_line()].number {
            Some(number) => format!("{} loop {number}", program[caller].name),
            None => format!("{} loop", program[caller].name),
        };
        for &id in &self.blocks {
            let mut moved = std::mem::replace(&mut program[caller][id], block(vec![], Exit::Halt));
            moved.successors_mut().for_each(|target| *target = position(*target));
            blocks.push(moved);
        }
        for (number, &exit) in self.exits.iter().enumerate() {
            let cold = program[caller][exit].cold;
            blocks.push(Block { cold, ..announcement(result, number, last) });
        }
        blocks.push(block(send(&outward), Exit::Return(result.map(Expr::from))));

        let arguments = parameters.iter().map(|&var| var.into()).collect();
        let empty = Function::new(name, parameters, result.map(|var| var.ty));
        let mut callee = Function { blocks, apart: true, nests: false, ..empty };
        cfg::reorder(&mut callee);
        let call = Op::Call { function: program.add_function(callee), arguments, result };

        let ops: Vec<Op> = [send(&inward), vec![call], fetch(&outward)].concat();
        let call = program[caller].add_block(block(ops, choice(way, self.exits.iter().copied())));
        for (number, &entry) in self.entries.iter().enumerate() {
            let way = (self.entries.len() > 1).then_some(way);
            program[caller][entry] = announcement(way, number, call);
        }
    }
}

/// Gives `target` the value of `source`, which a string loses.
fn copy(target: Var, source: Var) -> Op {
    match target.ty {
        Type::Str => Op::Swap(target.into(), source),
        _ => Op::Assign(target.into(), source.into()),
    }
}

/// Goes to the one of `targets` whose number `way` holds.
fn choice(way: Var, targets: impl Iterator<Item = BlockId>) -> Exit {
    let mut cases: Vec<(i64, BlockId)> = (0..).zip(targets).collect();
    match cases.pop() {
        None => Exit::Halt,
        Some((_, only)) if cases.is_empty() => Exit::Jump(only),
        Some((_, default)) => Exit::Switch { value: way.into(), cases, default },
    }
}

/// Sets `way`, if there is a choice to be made, and goes on to `next`.
fn announcement(way: Option<Var>, number: usize, next: BlockId) -> Block {
    let set = way.map(|way| Op::Assign(way.into(), (number as i64).into()));
    block(set.into_iter().collect(), Exit::Jump(next))
}

fn block(ops: Vec<Op>, exit: Exit) -> Block {
    let stmts = ops.into_iter().map(|op| Stmt { op, line: LineId::NONE }).collect();
    Block { stmts, ..Block::new(exit, LineId::NONE) }
}
