//! Works out the range of every value in the program, and simplifies with what that proves.
//!
//! This is the pass that removes overflow and bounds checks, propagates constants, narrows computed
//! jumps, and keeps floats that hold whole numbers as integers.

mod demand;
mod env;
mod eval;
mod interval;
mod range;
mod rewrite;
mod simplify;
mod solve;
#[cfg(test)]
mod soundness;
mod state;

use super::analysis::{Liveness, Variables};
use crate::ir::Program;
use crate::ir::calls::CallGraph;

pub(super) fn run(program: &mut Program) {
    let graph = CallGraph::new(program);
    let variables = Variables::new(program, &graph);
    let liveness = Liveness::plain(program, &variables, false);
    let solve = |floats: &[_]| solve::Solver::solve(program, &variables, &liveness, &graph, floats);
    let mut solver = solve(&[]);
    let floats = demand::wanted_as_floats(&mut solver);
    if !floats.is_empty() {
        solver = solve(&floats);
    }
    *program = rewrite::rewrite(solver);
}
