//! Runs the IR in this process, on the same runtime as compiled programs.
//!
//! There are two ways. `fast` is the one that users get, and [`reference`] the plain one that tests
//! hold everything else against. They share the `memory`, and `eval` and `execute`, which say what each
//! expression and statement means. `fast` falls back on those wherever it has nothing quicker, so a
//! new operator or statement needs a case only there.
//!
//! Both keep calls on the heap, and so need little of the thread's stack.

mod eval;
mod execute;
mod fast;
mod globals;
mod memory;
mod position;
pub mod reference;

use bascc_runtime::internal::{self as rt, Result, Runtime};

use crate::ir::Program;
pub use globals::Globals;

/// Runs `program` to its end. The caller passes the outcome to [`Runtime::finish`].
pub fn run(program: Program, runtime: &mut Runtime) -> Result {
    run_with(program, runtime, &mut Globals::default())
}

/// Like [`run`], for a [persistent](Program::persistent) program: its global variables and arrays
/// come from `globals`, and go back there however the run ends.
pub fn run_with(program: Program, runtime: &mut Runtime, globals: &mut Globals) -> Result {
    run_until(program, runtime, globals, rt::take_interrupt)
}

/// Like [`run_with`]. Every few hundred statements it asks whether the program has been `interrupted`.
pub fn run_until(
    program: Program,
    runtime: &mut Runtime,
    globals: &mut Globals,
    mut interrupted: impl FnMut() -> bool,
) -> Result {
    fast::run(program, runtime, globals, &mut interrupted)
}
