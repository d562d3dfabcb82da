//! Runs the IR directly, on the same runtime as compiled programs.
//!
//! It is the reference for the optimiser and the other back ends, so it relies on no analysis. Calls
//! use a stack on the heap, and so need none of the thread's.

mod eval;
mod memory;

use bascc_runtime::internal::{self as rt, Error, Result, Runtime, Text, Value};

use crate::ir::{BlockId, Exit, Expr, FunctionId, LineId, Op, Place, Program, Routine, Type, Var};
pub use memory::Globals;
use memory::{Locals, Memory};

/// The most arguments that a routine takes.
const MAX_ARGUMENTS: usize = 8;

/// Runs `program` to its end. The caller passes the outcome to [`Runtime::finish`].
pub fn run(program: Program, runtime: &mut Runtime) -> Result {
    run_with(program, runtime, &mut Globals::default())
}

/// Like [`run`], for a [persistent](Program::persistent) program: its global variables and arrays
/// come from `globals`, and go back there however the run ends.
pub fn run_with(program: Program, runtime: &mut Runtime, globals: &mut Globals) -> Result {
    run_until(program, runtime, globals, rt::take_interrupt)
}

/// Like [`run_with`]. Before each block it asks whether the program has been `interrupted`.
pub fn run_until(
    mut program: Program,
    runtime: &mut Runtime,
    globals: &mut Globals,
    interrupted: impl FnMut() -> bool,
) -> Result {
    let locals = Locals::separate(&mut program);
    let memory = Memory::new(&program, globals);
    let mut machine = Machine { program: &program, runtime, memory, locals, callers: Vec::new() };
    let outcome = machine.run(interrupted);
    machine.memory.keep(&program, globals);
    outcome
}

struct Machine<'a> {
    program: &'a Program,
    runtime: &'a mut Runtime,
    memory: Memory,
    locals: Locals,
    /// The calls that have not returned.
    callers: Vec<Position>,
}

/// A statement, or past the last one a block's exit.
#[derive(Clone, Copy)]
struct Position {
    function: FunctionId,
    block: BlockId,
    step: usize,
}

impl Position {
    fn start(function: FunctionId) -> Self {
        Self { function, block: BlockId::ENTRY, step: 0 }
    }
}

impl Machine<'_> {
    fn run(&mut self, mut interrupted: impl FnMut() -> bool) -> Result {
        self.memory.fill_fixed_arrays(self.program)?;
        let mut at = Position::start(FunctionId::MAIN);
        while let Err(error) = self.run_until_failure(&mut at, &mut interrupted) {
            self.unwind(&mut at, error)?;
        }
        Ok(())
    }

    fn run_until_failure(
        &mut self,
        at: &mut Position,
        interrupted: &mut impl FnMut() -> bool,
    ) -> Result {
        let program = self.program;
        'blocks: loop {
            if interrupted() {
                return Err(Error::interrupted());
            }
            let block = &program[at.function][at.block];
            while let Some(stmt) = block.stmts.get(at.step) {
                if let Op::Call { function, arguments, .. } = &stmt.op {
                    self.callers.try_reserve(1).map_err(|_| Error::out_of_memory())?;
                    self.locals.enter(
                        &mut self.memory,
                        *function,
                        &program[*function].parameters,
                        arguments,
                    )?;
                    self.callers.push(std::mem::replace(at, Position::start(*function)));
                    continue 'blocks;
                }
                self.execute(&stmt.op)?;
                at.step += 1;
            }
            at.block = match &block.exit {
                Exit::Jump(target) | Exit::ReturnFromGosub { otherwise: target, .. } => *target,
                Exit::Branch(condition, targets) => {
                    targets[usize::from(!self.memory.truth(condition))]
                }
                Exit::Switch { value, cases, default } => {
                    let value = self.memory.int(value);
                    cases
                        .iter()
                        .find(|(case, _)| *case == value)
                        .map_or(*default, |&(_, target)| target)
                }
                Exit::Return(value) => {
                    let bits = value.as_ref().map_or(0, |value| self.memory.bits(value));
                    if !self.leave(at) {
                        return Ok(());
                    }
                    for result in program[at.function][at.block].stmts[at.step].op.written() {
                        self.memory.numbers[result.index()] = bits;
                    }
                    at.step += 1;
                    continue;
                }
                Exit::Fail(fault) => return Err((*fault).into()),
                Exit::Reraise => return Err(self.runtime.caught()),
                Exit::Halt => return Ok(()),
            };
            at.step = 0;
        }
    }

    /// Goes back to the call of the running function. Returns `false` in the main function.
    fn leave(&mut self, at: &mut Position) -> bool {
        let Some(caller) = self.callers.pop() else {
            return false;
        };
        self.locals.leave(&mut self.memory, at.function);
        *at = caller;
        true
    }

    /// Takes `error` to the nearest failure edge, or gives it back if there is none.
    fn unwind(&mut self, at: &mut Position, mut error: Error) -> Result {
        loop {
            let block = &self.program[at.function][at.block];
            let line: LineId = block.stmts.get(at.step).map_or(block.line, |stmt| stmt.line);
            if let Some(number) = self.program[line].number {
                error = error.at(number);
            }
            if let Some(handler) = block.on_error.filter(|_| !error.is_fatal()) {
                self.runtime.catch(error);
                (at.block, at.step) = (handler, 0);
                return Ok(());
            }
            if !self.leave(at) {
                return Err(error);
            }
        }
    }

    #[inline]
    fn execute(&mut self, op: &Op) -> Result {
        let memory = &mut self.memory;
        match op {
            Op::Assign(place, value) if place.ty() == Type::Str => {
                memory.change_text(place, |text, memory| text.set(memory.text(value)))?;
            }
            Op::Assign(Place::Var(var), value) => {
                memory.numbers[var.index()] = memory.bits_as(var.ty, value)
            }
            Op::Assign(Place::Element(array, index), value) => {
                let index = memory.int(index) as usize;
                memory.number_arrays[array.index()][index] = memory.bits_as(array.ty, value);
            }
            Op::Append(place, value) => {
                memory.change_text(place, |text, memory| text.append(memory.text(value)))?
            }
            Op::Overwrite(place, [offset, bytes]) => {
                memory.change_text(place, |text, memory| {
                    text.overwrite(memory.int(offset), memory.text(bytes))
                });
            }
            Op::Swap(place, var) => {
                let mut held = std::mem::take(&mut memory.texts[var.index()]);
                memory.change_text(place, |text, _| std::mem::swap(text, &mut held));
                memory.texts[var.index()] = held;
            }
            Op::Check(condition, _) if memory.truth(condition) => {}
            Op::Check(_, fault) => return Err((*fault).into()),
            Op::Allocate(array, _) if self.program[*array].fixed.is_some() => {
                memory.number_arrays[array.index()].fill(0);
                memory.text_arrays[array.index()].fill_with(Text::new);
            }
            Op::Allocate(array, length) | Op::Grow(array, length) => {
                memory.resize(*array, memory.int(length), matches!(op, Op::Grow(..)))?;
            }
            Op::Exchange(first, second) => {
                memory.number_arrays.swap(first.index(), second.index());
                memory.text_arrays.swap(first.index(), second.index());
            }
            Op::Runtime { routine, arguments, result } => {
                self.call_routine(routine, arguments, *result)?
            }
            Op::Call { .. } | Op::Gosub { .. } => unreachable!("calls are not plain statements"),
        }
        Ok(())
    }

    fn call_routine(
        &mut self,
        routine: &Routine,
        arguments: &[Expr],
        result: Option<Var>,
    ) -> Result {
        let runtime = &mut *self.runtime;
        let mut call = |text: &mut Text, memory: &Memory| {
            let mut values = [Value::Unit; MAX_ARGUMENTS];
            for (value, argument) in values.iter_mut().zip(arguments) {
                *value = memory.value(argument);
            }
            (routine.thunk)(runtime, text, &values[..arguments.len()])
        };
        match result {
            Some(var) if var.ty == Type::Str => {
                self.memory.change_text(&var.into(), call).map(drop)
            }
            Some(var) => {
                self.memory.numbers[var.index()] =
                    eval::bits_of(call(&mut Text::new(), &self.memory)?);
                Ok(())
            }
            None => call(&mut Text::new(), &self.memory).map(drop),
        }
    }
}
