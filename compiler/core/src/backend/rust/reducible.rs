//! Gives every cycle of the control flow a single way in, as Rust's loops require.
//!
//! A cycle with several gets a dispatch block in front. Each edge to one of its entries sets a
//! variable and goes there instead, except for the edges that close an entry's own loop.
//!
//! Here the cycle of `b1` and `b2` can be entered at either. Afterwards `b3` is its only way in. (Each
//! assignment to `next` has a block of its own, on the edge.)
//!
//! ```text
//! before                          after
//! ------                          -----
//! b0: if A > 0 then b1 else b2    b0: if A > 0 then (next = 0, b3) else (next = 1, b3)
//! b1: runtime print_int(2)        b3: switch next [1: b2] else b1
//!     jump b2                     b1: runtime print_int(2)
//! b2: runtime print_int(1)            jump (next = 1, b3)
//!     jump b1                     b2: runtime print_int(1)
//!                                     jump (next = 0, b3)
//! ```

use petgraph::algo::kosaraju_scc;
use petgraph::graphmap::DiGraphMap;

use crate::ir::loops::Loops;
use crate::ir::{
    Block, BlockId, Exit, Function, FunctionId, LineId, Op, Program, Stmt, Type, Var, cfg,
};

pub(super) fn run(program: &mut Program) {
    let selector = program.add_variable("next", Type::Int, false);
    for id in program.function_ids() {
        make_reducible(program, id, selector);
    }
}

fn make_reducible(program: &mut Program, id: FunctionId, selector: Var) {
    let function = &mut program[id];
    let loops = Loops::new(function);
    let closes_loop = |source, target| target > source || loops.dominates(target, source);
    if function
        .block_ids()
        .all(|source| function[source].successors().all(|target| closes_loop(source, target)))
    {
        return;
    }
    let original = function.blocks.len();
    let mut regions = vec![function.block_ids().collect::<Vec<_>>()];
    while let Some(region) = regions.pop() {
        for mut cycle in cycles(function, &region) {
            let entries = entries(function, &cycle);
            match entries[..] {
                [header] => cycle.retain(|&block| block != header),
                _ => dispatch(function, &entries, selector, |source, target| {
                    source.index() < original && loops.dominates(target, source)
                }),
            }
            regions.push(cycle);
        }
    }
    cfg::reorder(function);
}

/// The strongly connected parts of `region` that have several blocks, each sorted.
fn cycles(function: &Function, region: &[BlockId]) -> Vec<Vec<BlockId>> {
    let edges = region
        .iter()
        .flat_map(|&source| function[source].successors().map(move |target| (source, target)));
    let graph: DiGraphMap<BlockId, ()> =
        edges.filter(|(_, target)| region.binary_search(target).is_ok()).collect();
    let mut cycles = kosaraju_scc(&graph);
    cycles.retain(|cycle| cycle.len() > 1);
    cycles.iter_mut().for_each(|cycle| cycle.sort_unstable());
    cycles
}

fn entries(function: &Function, cycle: &[BlockId]) -> Vec<BlockId> {
    let inside = |block: &BlockId| cycle.binary_search(block).is_ok();
    let outside = function.block_ids().filter(|block| !inside(block));
    let mut entries: Vec<BlockId> =
        outside.flat_map(|block| function[block].successors()).filter(inside).collect();
    entries.sort_unstable();
    entries.dedup();
    entries
}

/// Leads the edges to `entries` through a new dispatch block, but for those that `stay`.
fn dispatch(
    function: &mut Function,
    entries: &[BlockId],
    selector: Var,
    stay: impl Fn(BlockId, BlockId) -> bool,
) {
    let sources = function.block_ids();
    let line = LineId::NONE;
    let cases = (0..).zip(entries.iter().copied()).skip(1).collect();
    let dispatch = function.add_block(Block::new(
        Exit::Switch { value: selector.into(), cases, default: entries[0] },
        line,
    ));
    for source in sources {
        let mut block = std::mem::replace(&mut function[source], Block::new(Exit::Halt, line));
        let line = block.line;
        for target in block.successors_mut() {
            if let Ok(case) = entries.binary_search(target)
                && !stay(source, *target)
            {
                let choose = Stmt { op: Op::Assign(selector.into(), (case as i64).into()), line };
                *target = function.add_block(Block {
                    stmts: vec![choose],
                    ..Block::new(Exit::Jump(dispatch), line)
                });
            }
        }
        function[source] = block;
    }
}
