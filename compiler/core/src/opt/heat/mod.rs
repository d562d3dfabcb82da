//! Finds the code that may do much work without waiting for the user.
//!
//! Most of a listing is dialogue, which runs once for each answer. So the blocks that wait are taken
//! out of the flow, and the cycles that remain are the loops that count, however they were written.
//! Each is taken to run for ever, unless it plainly counts from one constant to another. A failure is
//! taken to be rare, so a statement that its handler may try again is no loop.

mod counting;
#[cfg(test)]
mod tests;

use std::collections::{BTreeMap, BTreeSet};

use petgraph::algo::kosaraju_scc;
use petgraph::graphmap::{DiGraphMap, NodeTrait};

use super::analysis::Variables;
use crate::ir::calls::CallGraph;
use crate::ir::{BlockId, Exit, Expr, Function, FunctionId, Habit, Op, Program, Stmt};
use counting::Counter;

/// Code is hot if it may run this many statements between two waits. Fewer take some microseconds
/// at worst, which is about what it costs to read a line from a terminal.
const HOT: usize = 2000;

/// What is hot in a function.
pub(super) enum Heat {
    /// It is called so often that all of it counts.
    Throughout,
    /// The blocks of each hot loop, in order. No block is in two.
    Loops(Vec<Vec<BlockId>>),
}

/// The heat of each function.
pub(super) fn measure(program: &Program, graph: &CallGraph, variables: &Variables) -> Vec<Heat> {
    let mut always_waits = vec![false; program.functions.len()];
    let mut flows = BTreeMap::new();
    for id in graph.bottom_up() {
        let flow = Flow::new(&program[id], &always_waits, variables);
        always_waits[id.index()] = !flow.can_leave_without_waiting();
        flows.insert(id, flow);
    }
    let flows: Vec<Flow> = flows.into_values().collect();
    let calls = call_counts(&flows, graph, &always_waits);
    flows.into_iter().zip(calls).map(|(flow, calls)| flow.heat(calls)).collect()
}

/// How often each function may be called between two waits, up to [`HOT`].
fn call_counts(flows: &[Flow], graph: &CallGraph, always_waits: &[bool]) -> Vec<usize> {
    let mut counts = vec![1; flows.len()];
    let prompt_calls = graph.bottom_up().flat_map(|caller| {
        flows[caller.index()].prompt_callees(always_waits).map(move |callee| (caller, callee))
    });
    cycles(prompt_calls).into_iter().flatten().for_each(|id| counts[id.index()] = HOT);

    // Callers come first, so only recursion brings a function up again.
    let order: Vec<FunctionId> = graph.bottom_up().collect();
    let ranks: BTreeMap<FunctionId, usize> = order.iter().copied().zip(0..).collect();
    let mut pending: BTreeSet<usize> = (0..order.len()).collect();
    while let Some(rank) = pending.pop_last() {
        let caller = order[rank].index();
        for (callee, count) in flows[caller].callees(counts[caller]) {
            if count > counts[callee.index()] {
                counts[callee.index()] = count;
                pending.insert(ranks[&callee]);
            }
        }
    }
    counts
}

/// A function's flow of control without the blocks that wait.
struct Flow<'a> {
    function: &'a Function,
    waits: Vec<bool>,
    /// For each block, whether a call can get to its start without waiting.
    prompt: Vec<bool>,
    /// The outermost loops, each with the handlers that lead back into it.
    loops: Vec<Vec<BlockId>>,
    /// How often the loops around each block repeat it, up to [`HOT`].
    repeats: Vec<usize>,
}

impl<'a> Flow<'a> {
    fn new(function: &'a Function, always_waits: &[bool], variables: &Variables) -> Self {
        let blocks = function.blocks.iter();
        let mut waits: Vec<bool> =
            blocks.map(|block| block.stmts.iter().any(|it| waits(it, always_waits))).collect();
        for block in function.blocks.iter().filter(|block| block.stmts.iter().any(idles)) {
            if let Exit::Jump(poll) = block.exit {
                waits[poll.index()] = true;
            }
        }

        let mut prompt = vec![false; waits.len()];
        let mut pending = vec![BlockId::ENTRY];
        while let Some(block) = pending.pop() {
            if !std::mem::replace(&mut prompt[block.index()], true) && !waits[block.index()] {
                pending.extend(function[block].successors());
            }
        }

        let can_repeat = |block: &BlockId| {
            !waits[block.index()] && !matches!(function[*block].exit, Exit::Return(_) | Exit::Halt)
        };
        let blocks = || function.block_ids().filter(can_repeat);
        let edges = blocks().flat_map(|id| function[id].successors().map(move |next| (id, next)));
        let loops = cycles(edges);
        let repeats = repeats(function, variables, blocks());
        Self { function, waits, prompt, loops, repeats }
    }

    /// Whether `block` can run in every call, with no wait in or before it.
    fn is_direct(&self, block: BlockId) -> bool {
        self.prompt[block.index()] && !self.waits[block.index()]
    }

    fn can_leave_without_waiting(&self) -> bool {
        self.function.block_ids().filter(|&block| self.is_direct(block)).any(|block| {
            matches!(self.function[block].exit, Exit::Return(_) | Exit::Fail(_) | Exit::Reraise)
        })
    }

    /// The functions that it may call before it first waits.
    fn prompt_callees(&self, always_waits: &[bool]) -> impl Iterator<Item = FunctionId> {
        let blocks = self.function.block_ids().filter(|block| self.prompt[block.index()]);
        blocks.flat_map(move |block| {
            let stretches =
                self.function[block].stmts.split_inclusive(move |it| waits(it, always_waits));
            stretches.take(1).flatten().filter_map(|stmt| stmt.op.callee())
        })
    }

    /// How often `block` may run between two waits, given the number of `calls`.
    fn runs(&self, block: BlockId, calls: usize) -> usize {
        HOT.min(self.repeats[block.index()] * if self.is_direct(block) { calls } else { 1 })
    }

    /// How often it may call each function between two waits.
    fn callees(&self, calls: usize) -> BTreeMap<FunctionId, usize> {
        let handlers: BTreeSet<_> =
            self.function.blocks.iter().filter_map(|it| it.on_error).collect();
        let is_counted = |block: &BlockId| {
            self.repeats[block.index()] > 1
                || !(self.waits[block.index()] || handlers.contains(block))
        };
        let mut counts = BTreeMap::new();
        for block in self.function.block_ids().filter(is_counted) {
            for callee in self.function[block].stmts.iter().filter_map(|stmt| stmt.op.callee()) {
                let count = counts.entry(callee).or_default();
                *count = HOT.min(*count + self.runs(block, calls));
            }
        }
        counts
    }

    fn heat(mut self, calls: usize) -> Heat {
        let size = |block: BlockId| self.function[block].size();
        let direct = self.function.block_ids().filter(|&block| self.is_direct(block));
        if calls > 1 && calls * direct.map(size).sum::<usize>() >= HOT {
            return Heat::Throughout;
        }
        let mut loops = std::mem::take(&mut self.loops);
        let work = |&block: &BlockId| self.runs(block, calls) * size(block);
        loops.retain(|blocks| blocks.iter().map(work).sum::<usize>() >= HOT);
        loops.sort_unstable();
        Heat::Loops(loops)
    }
}

/// Whether `stmt` is sure to wait, or never to end.
fn waits(stmt: &Stmt, always_waits: &[bool]) -> bool {
    match &stmt.op {
        Op::Runtime { routine, arguments, .. } => match routine.habit {
            Habit::Waits | Habit::Idles => true,
            Habit::Reads => arguments[0] == Expr::Int(0),
            Habit::None | Habit::Prints => false,
        },
        Op::Call { function, .. } => always_waits[function.index()],
        _ => false,
    }
}

fn idles(stmt: &Stmt) -> bool {
    matches!(stmt.op, Op::Runtime { routine, .. } if routine.habit == Habit::Idles)
}

/// For each block, how often the loops that are made of `blocks` repeat it, up to [`HOT`].
fn repeats(
    function: &Function,
    variables: &Variables,
    blocks: impl Iterator<Item = BlockId>,
) -> Vec<usize> {
    let edges = |block: BlockId| function[block].exit.targets().map(move |next| (block, next));
    let counter = Counter::new(function, variables);
    let mut repeats = vec![1; function.blocks.len()];
    let mut pending = cycles(blocks.flat_map(edges));
    while let Some(blocks) = pending.pop() {
        let rounds = counter.rounds(&blocks).map_or(HOT, |rounds| rounds.clamp(2, HOT));
        let total = HOT.min(rounds * repeats[blocks[0].index()]);
        blocks.iter().for_each(|block| repeats[block.index()] = total);
        if total < HOT {
            // Without its first block, a loop falls into those inside it.
            pending.extend(cycles(blocks.into_iter().skip(1).flat_map(edges)));
        }
    }
    repeats
}

/// The largest groups of nodes in which `edges` lead from each to all, each group in order.
fn cycles<N: NodeTrait>(edges: impl Iterator<Item = (N, N)>) -> Vec<Vec<N>> {
    let graph = DiGraphMap::<N, ()>::from_edges(edges);
    let mut groups = kosaraju_scc(&graph);
    groups.retain(|group| group.len() > 1 || graph.contains_edge(group[0], group[0]));
    groups.iter_mut().for_each(|group| group.sort_unstable());
    groups
}
