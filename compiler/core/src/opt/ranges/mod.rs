//! Works out the range of every value in the program, and simplifies with what that proves.
//!
//! This is the pass that removes overflow and bounds checks, propagates constants, narrows computed
//! jumps, and keeps whole floats and single characters as integers.
//!
//! In `DIM A(9) : FOR I=0 TO 9 : A(I)=I : NEXT`, the float `I` is a whole number from 0 to 9. It gets
//! an integer copy `I'2`, the checks go, and the elements shrink to bytes:
//!
//! ```text
//! before                                          after, and after `tidy`
//! ------                                          -----------------------
//! array A: [F32; 10]                              array A: [U8; 10]
//! b1: %1 = floortoint(I)                          b1: %1 = I'2
//!     check %1 >= 0 else "negative array dim"         A[%1] = I'2
//!     check %1 <= 9 else "out of array bounds"        I'2 = I'2 + 1
//!     A[%1] = I                                       I = tof32(I'2)
//!     I = I + 1.0f                                    if I'2 <= 9 then b1 else b2
//!     if I <= 9.0f then b1 else b2
//! ```
//!
//! If nothing reads `I` as a float, `dead` then removes it.

mod demand;
mod env;
mod eval;
mod followed;
#[cfg(test)]
mod growth_tests;
mod interval;
mod magnitude;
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
    let mut solver = solve::Solver::solve(program, &variables, &liveness, &graph);
    let floats = demand::wanted_as_floats(&mut solver);
    solver.allow_fractions(&floats);
    *program = rewrite::rewrite(solver);
}
