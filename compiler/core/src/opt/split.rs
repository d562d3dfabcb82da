//! Cuts large functions into parts, since C and Rust compilers take more than linear time over one.
//!
//! Each part is a function that is told where to start, and returns where to go on. What is left of
//! the original calls the parts in a loop. Locals that carry a value between parts become globals.
//! Cuts fall where the fewest loops are broken.
//!
//! In outline, where a *place* is a part's number times [`STRIDE`] plus an entry of that part:
//!
//! ```text
//! before                      after
//! ------                      -----
//! function program()          function program()
//! b0: ...                     b1: switch place / STRIDE [0: b2, 1: b3] else b4
//!     jump b1                 b2: place = call program part 1(place % STRIDE)
//! b1: ...                         jump b1
//!     if A then b0 else b2    b3: place = call program part 2(place % STRIDE)
//! b2: return                      jump b1
//!                             b4: return
//!                             function program part 1(place: Int) -> Int
//!                                 ...
//!                                 return STRIDE
//!                             function program part 2(place: Int) -> Int
//!                                 ...
//!                                 return 0 if A, and else DONE
//! ```

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use super::analysis::{Liveness, Variables};
use crate::ir::calls::CallGraph;
use crate::ir::{
    Block, BlockId, Exit, Expr, Function, FunctionId, LineId, Op, Program, Relation, Stmt, Type,
    Var, cfg,
};

/// A function larger than this is cut.
const LARGE: usize = 1000;
/// The size of the largest part. Most are at least half of it.
const PART: usize = 500;
/// A place in the function is its part's number times this, plus its number within the part.
const STRIDE: i64 = 1 << 16;
/// The place that stands for returning from the function.
const DONE: i64 = -STRIDE;

pub(super) fn run(program: &mut Program) {
    let large: Vec<FunctionId> =
        program.function_ids().filter(|&id| program[id].size() > LARGE).collect();
    if large.is_empty() {
        return;
    }
    large.iter().for_each(|&id| shorten_blocks(program, id));
    let graph = CallGraph::new(program);
    let variables = Variables::new(program, &graph);
    let liveness = Liveness::plain(program, &variables, false);
    let cuts: Vec<Cut> =
        large.iter().map(|&id| Cut::new(program, id, &liveness, &variables)).collect();
    let catches = program.blocks_mut().any(|block| block.on_error.is_some());
    for (id, cut) in large.into_iter().zip(cuts) {
        cut.apply(program, id, graph.is_recursive(id), catches);
    }
}

/// Breaks up the blocks that would not fit in a part.
fn shorten_blocks(program: &mut Program, id: FunctionId) {
    let function = &mut program[id];
    for id in function.block_ids() {
        if let Exit::Switch { value, cases, default } = &function[id].exit
            && cases.len() > PART
        {
            let (value, mut cases, default) = (value.clone(), cases.clone(), *default);
            cases.sort_unstable();
            function[id].exit = search(function, function[id].line, &value, &cases, default);
        }
    }
    for id in function.block_ids() {
        while function[id].stmts.len() > PART / 4 {
            let next = BlockId::new(function.blocks.len());
            let block = &mut function[id];
            let stmts = block.stmts.split_off(block.stmts.len() - PART / 4);
            let exit = std::mem::replace(&mut block.exit, Exit::Jump(next));
            let tail = Block { stmts, on_error: block.on_error, ..Block::new(exit, block.line) };
            block.line = tail.first_line();
            function.add_block(tail);
        }
    }
    for block in &mut function.blocks {
        block.on_error = block.on_error.filter(|_| block.can_fail());
    }
    cfg::reorder(function);
}

/// A switch on `cases`, which are in order, as a binary search among short ones. Each of those can
/// then lie in one part with the code of its cases.
fn search(
    function: &mut Function,
    line: LineId,
    value: &Expr,
    cases: &[(i64, BlockId)],
    default: BlockId,
) -> Exit {
    if cases.len() <= PART / 4 {
        return Exit::Switch { value: value.clone(), cases: cases.to_vec(), default };
    }
    let (low, high) = cases.split_at(cases.len() / 2);
    let halves = [low, high].map(|half| {
        let exit = search(function, line, value, half, default);
        function.add_block(Block::new(exit, line))
    });
    Exit::Branch(value.clone().compare(Relation::Lt, high[0].0), halves)
}

struct Cut {
    /// The first block of each part, then the number of blocks.
    bounds: Vec<usize>,
    /// The blocks that are entered from another part, with their places.
    places: BTreeMap<BlockId, i64>,
    /// The locals that are live there.
    shared: BTreeSet<Var>,
}

impl Cut {
    fn new(program: &Program, id: FunctionId, liveness: &Liveness, variables: &Variables) -> Self {
        let function = &program[id];
        let bounds = bounds(function);
        let part_of = |block: BlockId| bounds.partition_point(|&bound| bound <= block.index()) - 1;
        let edges = function
            .block_ids()
            .flat_map(|source| function[source].successors().map(move |target| (source, target)));
        let entries = edges
            .filter(|&(source, target)| part_of(source) != part_of(target))
            .map(|(_, target)| target);
        let entries: BTreeSet<BlockId> = entries.chain([BlockId::ENTRY]).collect();
        let mut live = variables.empty_set();
        let mut counts = vec![0; bounds.len()];
        let places = entries.into_iter().map(|block| {
            live.union_with(liveness.at(id, block));
            counts[part_of(block)] += 1;
            (block, part_of(block) as i64 * STRIDE + counts[part_of(block)] - 1)
        });
        let places = places.collect();
        live.difference_with(&variables.globals);
        Self { bounds, places, shared: variables.members(&live).collect() }
    }

    fn apply(self, program: &mut Program, id: FunctionId, recursive: bool, catches: bool) {
        let globals: BTreeMap<Var, Var> = self
            .shared
            .iter()
            .map(|&var| (var, program.add_variable(program[var].name.clone(), var.ty, true)))
            .collect();
        let result = program[id].result.map(|ty| program.add_variable("result", ty, true));
        let place = program.add_variable("place", Type::Int, false);
        let mut blocks = std::mem::take(&mut program[id].blocks);
        blocks
            .iter_mut()
            .for_each(|block| block.rename(&mut |var| *globals.get(&var).unwrap_or(&var)));
        let mut blocks = blocks.into_iter();
        let mut parts = Vec::new();
        for bounds in self.bounds.windows(2) {
            let name = format!("{} part {}", program[id].name, parts.len() + 1);
            let cold = program[id].cold;
            let part =
                Function { apart: true, cold, ..Function::new(name, vec![place], Some(Type::Int)) };
            let own = blocks.by_ref().take(bounds[1] - bounds[0]).collect();
            parts.push(program.add_function(self.part(part, bounds[0], own, result)));
        }

        // Each call starts the shared variables afresh, and a recursive one puts the old values back.
        let (mut prologue, mut epilogue) = (Vec::new(), Vec::new());
        for (&local, &global) in globals.iter().filter(|_| id != FunctionId::MAIN) {
            if recursive {
                let saved = program.add_temporary(local.ty);
                let copy = |to: Var, from: Var| match to.ty {
                    Type::Str => Op::Swap(to.into(), from),
                    _ => Op::Assign(to.into(), from.into()),
                };
                prologue.push(copy(saved, global));
                epilogue.push(copy(global, saved));
            }
            let first = if program[id].parameters.contains(&local) {
                local.into()
            } else {
                Expr::zero(local.ty)
            };
            prologue.push(Op::Assign(global.into(), first));
        }
        let function = &mut program[id];
        function.blocks.push(block(prologue, Exit::Jump(BlockId::new(1))));
        let dispatch = function.add_block(block([], Exit::Halt));
        let default =
            function.add_block(block(epilogue.clone(), Exit::Return(result.map(Expr::from))));
        let on_error =
            (recursive && catches).then(|| function.add_block(block(epilogue, Exit::Reraise)));
        let cases = parts.into_iter().map(|part| {
            let call =
                Op::Call { function: part, arguments: vec![place % STRIDE], result: Some(place) };
            function.add_block(Block { on_error, ..block([call], Exit::Jump(dispatch)) })
        });
        let cases = (0..).zip(cases).collect();
        function[dispatch].exit = Exit::Switch { value: place / STRIDE, cases, default };
        cfg::reorder(function);
    }

    /// Gives `part` the `blocks` that start at `first` in the original.
    fn part(
        &self,
        mut part: Function,
        first: usize,
        blocks: Vec<Block>,
        result: Option<Var>,
    ) -> Function {
        let own = BlockId::new(first)..BlockId::new(first + blocks.len());
        let relocate = |id: BlockId| BlockId::new(id.index() - first + 1);
        let mut cases: Vec<_> = self
            .places
            .range(own.clone())
            .map(|(&id, place)| (place % STRIDE, relocate(id)))
            .collect();
        let default = cases.remove(0).1;
        part.blocks[0].exit = match cases.is_empty() {
            true => Exit::Jump(default),
            false => Exit::Switch { value: part.parameters[0].into(), cases, default },
        };
        let mut ways_out = Vec::new();
        for mut block in blocks {
            if let Exit::Return(value) = &mut block.exit {
                let keep = result
                    .zip(value.replace(DONE.into()))
                    .map(|(result, value)| Op::Assign(result.into(), value));
                block.stmts.extend(keep.map(|op| Stmt { op, line: block.line }));
            }
            let line = block.line;
            for target in block.successors_mut() {
                *target = match own.contains(target) {
                    true => relocate(*target),
                    false => {
                        ways_out
                            .push(Block::new(Exit::Return(Some(self.places[target].into())), line));
                        BlockId::new(own.end.index() - first + ways_out.len())
                    }
                };
            }
            part.add_block(block);
        }
        part.blocks.append(&mut ways_out);
        cfg::reorder(&mut part);
        part
    }
}

fn block(ops: impl IntoIterator<Item = Op>, exit: Exit) -> Block {
    let stmts = ops.into_iter().map(|op| Stmt { op, line: LineId::NONE }).collect();
    Block { stmts, ..Block::new(exit, LineId::NONE) }
}

/// Where the parts of `function` start, and where the last ends.
fn bounds(function: &Function) -> Vec<usize> {
    let depths = cfg::loop_depths(function);
    let mut offsets = vec![0];
    function
        .blocks
        .iter()
        .for_each(|block| offsets.push(offsets[offsets.len() - 1] + block.size()));
    let mut bounds = vec![0];
    loop {
        let start = offsets[bounds[bounds.len() - 1]];
        let [half, full] =
            [PART / 2, PART].map(|size| offsets.partition_point(|&offset| offset <= start + size));
        let broken = |&cut: &usize| (depths[cut], depths[cut - 1], Reverse(cut));
        match (full < offsets.len()).then(|| (half..full).min_by_key(broken)).flatten() {
            Some(cut) => bounds.push(cut),
            None => break,
        }
    }
    bounds.push(function.blocks.len());
    bounds
}
