//! Calls and returns.
//!
//! A local variable has one place, like a global. A call clears those of the callee's locals that it may
//! read before it sets them. If it may lead back to the caller, it also saves those of the caller's that
//! are needed afterwards.

use std::cell::OnceCell;
use std::collections::TryReserveError;
use std::mem::take;

use bascc_runtime::internal::{Error, Text};

use super::assign::Use;
use super::liveness::Liveness;
use super::operand::{Move, Slot};
use super::step::{Code, Link, Pause, State, Step};
use super::translate::Translator;
use crate::backend::interp::memory::{Memory, Word};
use crate::backend::interp::position::Position;
use crate::ir::calls::CallGraph;
use crate::ir::{Expr, FunctionId, Program, Type, Var};

/// Gives each function locals that no other mentions.
pub(super) fn separate_locals(program: &mut Program) {
    // For each local, the last function that mentioned it, and what it is called there.
    let mut names: Vec<Option<(usize, Var)>> = vec![None; program.variables.len()];
    let mut functions = take(&mut program.functions);
    for (index, function) in functions.iter_mut().enumerate() {
        function.rename(&mut |var| {
            let name = match names[var.index()] {
                Some((user, name)) if user == index => name,
                Some(_) if !program[var].global => program.add_temporary(var.ty),
                _ => var,
            };
            names[var.index()] = Some((index, name));
            name
        });
    }
    program.functions = functions;
}

/// What calls need to know of the functions. It is worked out for those that run.
pub(super) struct Functions<'a> {
    program: &'a Program,
    graph: CallGraph,
    liveness: Vec<OnceCell<Liveness>>,
}

impl<'a> Functions<'a> {
    pub fn new(program: &'a Program) -> Self {
        let liveness = program.functions.iter().map(|_| OnceCell::new()).collect();
        Self { program, graph: CallGraph::new(program), liveness }
    }

    fn liveness(&self, id: FunctionId) -> &Liveness {
        self.liveness[id.index()].get_or_init(|| Liveness::new(self.program, &self.program[id]))
    }

    fn to_clear(&self, callee: FunctionId) -> impl Iterator<Item = Var> {
        let parameters = &self.program[callee].parameters;
        self.liveness(callee).at_entry.iter().copied().filter(|var| !parameters.contains(var))
    }

    fn to_save(&self, call: Position, callee: FunctionId) -> Vec<Var> {
        match self.graph.is_recursive(call.function) && self.graph.is_recursive(callee) {
            true => self.liveness(call.function).across(self.program, call),
            false => Vec::new(),
        }
    }
}

pub(super) struct Call<'a> {
    pub at: Position,
    saved: &'a [&'a Word],
    saved_texts: &'a [Var],
    /// They set the parameters, and clear locals.
    moves: &'a [Move<'a>],
    cleared_texts: &'a [Var],
    entry: Link<'a>,
    result: &'a Word,
    next: Link<'a>,
}

/// The calls that have not returned, and what they have saved.
#[derive(Default)]
pub(super) struct Stack<'a> {
    calls: Vec<&'a Call<'a>>,
    numbers: Vec<u64>,
    texts: Vec<Text>,
}

impl<'a> Stack<'a> {
    #[inline(always)]
    fn enter(&mut self, call: &'a Call<'a>, memory: &mut Memory) -> Result<(), TryReserveError> {
        self.calls.try_reserve(1)?;
        self.numbers.try_reserve(call.saved.len())?;
        if !(call.saved_texts.is_empty() && call.cleared_texts.is_empty()) {
            self.enter_texts(call, memory)?;
        }
        self.calls.push(call);
        self.numbers.extend(call.saved.iter().map(|word| word.get()));
        call.moves.iter().for_each(Move::apply);
        Ok(())
    }

    #[inline(never)]
    fn enter_texts(&mut self, call: &Call, memory: &mut Memory) -> Result<(), TryReserveError> {
        self.texts.try_reserve(call.saved_texts.len())?;
        self.texts.extend(call.saved_texts.iter().map(|var| take(&mut memory.texts[var.index()])));
        call.cleared_texts.iter().for_each(|var| memory.texts[var.index()].clear());
        Ok(())
    }

    /// Undoes the last call, if there is one.
    #[inline(always)]
    pub fn leave(&mut self, memory: &mut Memory) -> Option<&'a Call<'a>> {
        let call = self.calls.pop()?;
        let start = self.numbers.len() - call.saved.len();
        call.saved.iter().zip(&self.numbers[start..]).for_each(|(word, &bits)| word.set(bits));
        self.numbers.truncate(start);
        if !call.saved_texts.is_empty() {
            self.leave_texts(call, memory);
        }
        Some(call)
    }

    #[inline(never)]
    fn leave_texts(&mut self, call: &Call, memory: &mut Memory) {
        let saved = self.texts.drain(self.texts.len() - call.saved_texts.len()..);
        call.saved_texts.iter().zip(saved).for_each(|(var, text)| memory.texts[var.index()] = text);
    }
}

impl<'a> Step<'a> for Call<'a> {
    fn run(&'a self, state: &mut State<'a>, fuel: u32) -> Pause<'a> {
        match state.stack.enter(self, &mut state.memory) {
            Ok(()) => self.entry.follow(state, fuel),
            Err(_) => state.fail(&self.at, Error::out_of_memory()),
        }
    }
}

struct Return<'a>(Slot<'a>);

impl<'a> Step<'a> for Return<'a> {
    fn run(&'a self, state: &mut State<'a>, fuel: u32) -> Pause<'a> {
        let bits = self.0.bits();
        let call = state.stack.leave(&mut state.memory)?;
        call.result.set(bits);
        call.next.follow(state, fuel)
    }
}

impl<'a> Translator<'a> {
    pub fn call(
        &self,
        at: Position,
        callee: FunctionId,
        arguments: &'a [Expr],
        result: Option<Var>,
    ) -> Code<'a> {
        let word = |var: &Var| &self.numbers[*var];
        let is_text = |var: &Var| var.ty == Type::Str;
        let (saved_texts, saved): (Vec<_>, Vec<_>) =
            self.functions.to_save(at, callee).into_iter().partition(is_text);
        let (cleared_texts, cleared): (Vec<_>, Vec<_>) =
            self.functions.to_clear(callee).partition(is_text);

        let mut computed = Vec::new();
        let mut moves: Vec<Move> = Vec::new();
        for (to, argument) in self.program[callee].parameters.iter().map(word).zip(arguments) {
            let mut from = self.hold(argument, &mut computed);
            // A function that calls itself may pass a parameter that an earlier move changes.
            if moves.iter().any(|earlier| from.reads(earlier.to)) {
                moves.insert(0, Move { from, to: self.new_word(0) });
                from = moves[0].to.into();
            }
            moves.extend((from != to.into()).then_some(Move { from, to }));
        }

        moves.extend(cleared.iter().map(|var| Move { from: self.zero, to: word(var) }));

        let call = self.keep(Call {
            at,
            saved: self.arena.alloc_slice_fill_iter(saved.iter().map(word)),
            saved_texts: self.arena.alloc_slice_copy(&saved_texts),
            moves: self.arena.alloc_slice_copy(&moves),
            cleared_texts: self.arena.alloc_slice_copy(&cleared_texts),
            entry: self.link(Position::entry(callee)),
            result: result.as_ref().map_or_else(|| self.new_word(0), word),
            next: self.link(at.next()),
        });
        self.after(computed, call)
    }

    pub fn leave(&self, value: Option<&'a Expr>) -> Code<'a> {
        let mut computed = Vec::new();
        let value = self.hold(value.unwrap_or(&Expr::Int(0)), &mut computed);
        self.after(computed, self.keep(Return(value)))
    }

    /// A slot for `value`. If that takes an assignment, it is added to `computed`.
    fn hold(&self, value: &'a Expr, computed: &mut Vec<(&'a Word, &'a Expr)>) -> Slot<'a> {
        self.slot(value).unwrap_or_else(|| {
            let word = self.new_word(0);
            computed.push((word, value));
            word.into()
        })
    }

    fn after(&self, computed: Vec<(&'a Word, &'a Expr)>, code: Code<'a>) -> Code<'a> {
        computed
            .into_iter()
            .fold(code, |next, (word, value)| self.compute(value, Use::Set(word, next.into())))
    }
}
