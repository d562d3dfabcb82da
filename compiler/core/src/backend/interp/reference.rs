//! Walks the IR statement by statement, and relies on no analysis.
//!
//! Tests hold the optimiser, the other back ends and the fast interpreter against it.

use std::mem::take;

use bascc_runtime::internal::{Error, Result, Runtime, Text};

use super::memory::{Memory, Numbers};
use super::position::Position;
use crate::ir::{Exit, Expr, Function, FunctionId, Op, Program, Var};

/// Runs `program` to its end. Before each block it asks whether the program has been `interrupted`.
pub fn run(
    program: &Program,
    runtime: &mut Runtime,
    mut interrupted: impl FnMut() -> bool,
) -> Result {
    let locals_of = |function: &Function| {
        function.variables().into_iter().filter(|&var| !program[var].global).collect()
    };
    let locals = program.functions.iter().map(locals_of).collect();
    let numbers = Numbers::new(program);
    let mut machine = Machine { memory: Memory::new(program, &numbers), locals, calls: Vec::new() };
    machine.memory.fill_fixed_arrays()?;
    let mut next = Some(Position::entry(FunctionId::MAIN));
    while let Some(at) = next {
        let outcome = match at.stmt == 0 && interrupted() {
            true => Err(Error::interrupted()),
            false => machine.step(at, runtime),
        };
        next = match outcome {
            Ok(next) => next,
            Err(error) => Some(at.unwind(error, program, runtime, || machine.leave())?),
        };
    }
    Ok(())
}

struct Machine<'a> {
    memory: Memory<'a>,
    /// The local variables of each function.
    locals: Vec<Vec<Var>>,
    calls: Vec<Call>,
}

/// A call that has not returned.
struct Call {
    at: Position,
    /// What the callee's locals held before.
    saved: Vec<(Var, u64, Text)>,
}

impl Machine<'_> {
    /// Carries out what stands `at` a position, and gives the next one unless the program has ended.
    fn step(&mut self, at: Position, runtime: &mut Runtime) -> Result<Option<Position>> {
        match at.op(self.memory.program) {
            Some(Op::Call { function, arguments, .. }) => {
                self.enter(at, *function, arguments);
                Ok(Some(Position::entry(*function)))
            }
            Some(op) => self.memory.execute(op, runtime).map(|()| Some(at.next())),
            None => self.exit(at, runtime),
        }
    }

    fn exit(&mut self, at: Position, runtime: &Runtime) -> Result<Option<Position>> {
        let memory = &self.memory;
        let target = match &at.block(memory.program).exit {
            Exit::Jump(target) | Exit::ReturnFromGosub { otherwise: target, .. } => target,
            Exit::Branch(condition, [then, _]) if memory.truth(condition) => then,
            Exit::Branch(_, [_, otherwise]) => otherwise,
            Exit::Switch { value, cases, default } => {
                let value = memory.int(value);
                cases.iter().find(|(case, _)| *case == value).map_or(default, |(_, target)| target)
            }
            Exit::Return(value) => {
                let bits = value.as_ref().map_or(0, |value| memory.bits(value));
                let Some(call) = self.leave() else { return Ok(None) };
                for result in call.op(self.memory.program).into_iter().flat_map(Op::written) {
                    self.memory.numbers[result].set(bits);
                }
                return Ok(Some(call.next()));
            }
            Exit::Fail(fault) => return Err((*fault).into()),
            Exit::Reraise => return Err(runtime.caught()),
            Exit::Halt => return Ok(None),
        };
        Ok(Some(at.start_of(*target)))
    }

    fn enter(&mut self, at: Position, callee: FunctionId, arguments: &[Expr]) {
        let memory = &mut self.memory;
        let values: Vec<u64> = arguments.iter().map(|argument| memory.bits(argument)).collect();
        let save =
            |&var: &Var| (var, memory.numbers[var].take(), take(&mut memory.texts[var.index()]));
        self.calls.push(Call { at, saved: self.locals[callee.index()].iter().map(save).collect() });
        for (&parameter, bits) in memory.program[callee].parameters.iter().zip(values) {
            memory.numbers[parameter].set(bits);
        }
    }

    /// Goes back to the call of the running function. The main function has none.
    fn leave(&mut self) -> Option<Position> {
        let call = self.calls.pop()?;
        for (var, bits, text) in call.saved {
            self.memory.numbers[var].set(bits);
            self.memory.texts[var.index()] = text;
        }
        Some(call.at)
    }
}
