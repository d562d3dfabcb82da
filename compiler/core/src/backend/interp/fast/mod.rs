//! Turns the IR into closures, each when it is first reached, and runs them.
//!
//! A statement becomes a [`step`] that does its work and goes straight on to the next. What costs time
//! is the number of indirect jumps, so a step does as much as it can without one. It is compiled for
//! the shapes of its [`operand`]s, which point at the variables themselves, and a test of the value
//! that it assigns is part of it (see [`guard`]).
//!
//! The enums that steps test as they run are `repr(u8)`: a tag hidden in a field is slow to find.
//!
//! Each variable has one place, even a local one; [`call`] says how recursion works.

mod assign;
mod batch;
mod call;
mod condition;
mod guard;
mod liveness;
mod number;
mod operand;
mod range;
mod step;

#[cfg(test)]
mod tests;
mod text;
mod translate;

use bascc_runtime::internal::{Error, Result, Runtime};
use bumpalo::Bump;

use super::Globals;
use super::memory::{Memory, Numbers};
use super::position::Position;
use crate::ir::{FunctionId, Op, Program};
use call::Stack;
use step::{State, Target};
use translate::Translator;

/// How many steps may run before control comes back to [`drive`].
const FUEL: u32 = 250;

/// Runs `program` to its end, and asks now and then whether it has been `interrupted`.
pub(super) fn run(
    mut program: Program,
    runtime: &mut Runtime,
    globals: &mut Globals,
    interrupted: &mut dyn FnMut() -> bool,
) -> Result {
    call::separate_locals(&mut program);
    let (arena, numbers) = (Bump::new(), Numbers::new(&program));
    let mut memory = Memory::new(&program, &numbers);
    globals.lend(&mut memory);
    let mut state = State { memory, runtime, stack: Stack::default(), failure: None };
    let outcome = drive(Translator::new(&program, &numbers, &arena), &mut state, interrupted);
    globals.take_back(state.memory);
    outcome
}

/// Does all that steps leave undone: translation, failures and Ctrl-C.
fn drive<'a>(
    mut translator: Translator<'a>,
    state: &mut State<'a>,
    interrupted: &mut dyn FnMut() -> bool,
) -> Result {
    let program = state.memory.program;
    state.memory.fill_fixed_arrays()?;
    let mut pause = Some(translator.shared_link(Target::Start(Position::entry(FunctionId::MAIN))));
    let mut is_stopping = false;
    loop {
        let Some(link) = pause else {
            let Some((at, error)) = state.failure.take() else { return Ok(()) };
            let leave = || state.stack.leave(&mut state.memory).map(|call| call.at);
            let handler = at.unwind(error, program, state.runtime, leave)?;
            pause = Some(translator.shared_link(Target::Start(handler)));
            continue;
        };
        is_stopping = is_stopping || interrupted();
        pause = match link.target {
            Target::Start(at) if is_stopping && may_stop(at, program) => {
                state.fail(&at, Error::interrupted())
            }
            _ => {
                let code = link.resolve(|target| translator.code(target));
                code.run(state, if is_stopping { 1 } else { FUEL })
            }
        };
    }
}

/// Whether the variables are in order here. The interactive environment goes on using them, and
/// elsewhere an array may not yet have the size that its bounds say.
fn may_stop(at: Position, program: &Program) -> bool {
    at.stmt == 0 || at.op(program).is_some_and(Op::can_fail)
}
