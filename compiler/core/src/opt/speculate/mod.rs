//! Gives the hottest loops a fast copy, which runs under assumptions that are tested once, before it.
//!
//! Where one of them fails the loop runs as it was, so no result changes. This pass only states the
//! assumptions and removes the tests that they answer; one more run of `ranges` does the rest.
//!
//! ```text
//! before                               after
//! ------                               -----
//! b1: check I + K < 100 else "..."     b1: if N + K < 100 then b2 else b3
//!     S = S + A[I + K]                 b2: S = S + A[I + K]
//!     I = I + 1                            I = I + 1
//!     if I <= N then b1 else b2            if I <= N then b2 else b4
//!                                      b3: (the loop as it was)
//! ```
//!
//! The copy has none of the loop's cold blocks. To run one it leaves for the original, which finishes
//! that round and then tries the assumptions again.

mod body;
mod choice;
mod counter;
mod guard;
mod small;
mod whole;

use super::{ranges, tidy};
use crate::ir::loops::Loops;
use crate::ir::{Block, BlockId, Exit, FunctionId, LineId, Program};
use body::Body;
use guard::Guard;

/// How many statements all the copies together may have. Each adds to the time of the build.
const BUDGET: usize = 250;

pub(super) fn run(program: &mut Program) {
    let loops: Vec<Loops> = program.functions.iter().map(Loops::new).collect();
    let mut budget = BUDGET;
    let mut plans = Vec::new();
    for (id, blocks) in choice::hottest_first(program, &loops) {
        let body = Body::new(&program[id], &loops[id.index()], blocks);
        let Some(mut body) = body.filter(|body| body.size() <= budget) else { continue };
        let mut guard = Guard::default();
        counter::assume_span(&mut body, &mut guard, program);
        whole::assume_whole(&body, &mut guard, program);
        let expects_small = small::expect_small(&mut body, &mut program[id]);
        if expects_small || !guard.is_empty() {
            budget -= body.size();
            plans.push((id, body, guard));
        }
    }
    if !plans.is_empty() {
        plans.into_iter().for_each(|(id, body, guard)| install(program, id, body, guard));
        for pass in [tidy::run, ranges::run, tidy::run] {
            pass(program);
        }
    }
}

/// Puts the guard in the place of the loop's header, so that all the ways into the loop lead to it.
fn install(program: &mut Program, id: FunctionId, body: Body, guard: Guard) {
    let function = &mut program[id];
    let (header, line) = (body.ids[0], body.blocks[0].first_line());
    let emptied = Block::new(Exit::Halt, LineId::NONE);
    let original = Block { cold: true, ..std::mem::replace(&mut function[header], emptied) };
    let slow = function.add_block(original);

    let fast = function.blocks.len();
    let mut has_side_exit = false;
    for mut block in body.blocks {
        has_side_exit |= block.on_error.is_some_and(|it| body.whole_loop.contains(&it));
        for target in block.exit.targets_mut() {
            match body.ids.binary_search(target) {
                Ok(position) => *target = BlockId::new(fast + position),
                Err(_) => has_side_exit |= body.whole_loop.contains(target),
            }
        }
        function.add_block(block);
    }
    // A loop that is entered only at its header can go on by itself. Any other would have two entries.
    if !has_side_exit {
        for &block in body.whole_loop[1..].iter().chain([&slow]) {
            function[block].successors_mut().filter(|it| **it == header).for_each(|it| *it = slow);
        }
    }
    function[header].exit = Exit::Jump(guard.install(function, line, BlockId::new(fast), slow));
}
