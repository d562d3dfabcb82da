//! Makes the step for a statement or an exit.

use std::collections::HashMap;

use bascc_runtime::internal::{Result, Text, Value};
use bumpalo::Bump;

use super::batch::Batch;
use super::call::Functions;
use super::number::{Number, for_number_type};
use super::operand::{Computed, Operand, Shape, Slot};
use super::step::{Code, Fallible, Halt, Link, Plain, State, Switch, Target};
use super::text::TextOperand;
use crate::backend::interp::memory::{Memory, Numbers, Word, value_of};
use crate::backend::interp::position::Position;
use crate::ir::{BlockId, Exit, Expr, FunctionId, Op, Program, Routine, Type, Var};

/// How many values without a case a switch may have between its cases, for each case, and still be a
/// table.
const MAX_GAP: u64 = 32;

/// A batch of up to this size may be one guard, which is quicker: a move, two tests and a move.
const GUARD_SIZE: usize = 4;

pub(super) struct Translator<'a> {
    pub program: &'a Program,
    pub numbers: &'a Numbers,
    /// Steps refer to one another in cycles, so they live here. None has anything to drop.
    pub arena: &'a Bump,
    pub functions: Functions<'a>,
    pub zero: Slot<'a>,
    links: HashMap<Target, &'a Link<'a>>,
}

/// An argument of a routine.
#[repr(u8)]
enum Argument<'a> {
    Slot(Type, Slot<'a>),
    Text(TextOperand<'a>),
    Computed(Computed<'a, Value<'static>>),
}

impl<'a> Translator<'a> {
    pub fn new(program: &'a Program, numbers: &'a Numbers, arena: &'a Bump) -> Self {
        let functions = Functions::new(program);
        let zero = Slot::from(&*arena.alloc(Word::new(0)));
        Self { program, numbers, arena, functions, zero, links: HashMap::new() }
    }

    /// The one link that stands for all that lead to `target`.
    pub fn shared_link(&mut self, target: Target) -> &'a Link<'a> {
        self.links.entry(target).or_insert_with(|| self.arena.alloc(target.into()))
    }

    pub fn code(&mut self, target: Target) -> Code<'a> {
        self.shared_link(target).resolve(|target| self.translate(target))
    }

    fn translate(&self, target: Target) -> Code<'a> {
        match target {
            Target::Start(at) => self.fused(at).unwrap_or_else(|| match at.op(self.program) {
                Some(op) => self.statement(at, op),
                None => self.exit(at),
            }),
            Target::Alone(at) => match at.op(self.program) {
                Some(op) => self.general(at, op),
                None => self.exit(at),
            },
            Target::Inside => unreachable!("the steps of a statement are made together"),
        }
    }

    /// One step for what stands `at` a position and some of what follows.
    fn fused(&self, at: Position) -> Option<Code<'a>> {
        let batch = Batch::new(self, at);
        match batch.size() {
            0..2 => self.guarded_assignment(at),
            2..=GUARD_SIZE => self.guarded_assignment(at).or_else(|| Some(batch.step(self))),
            _ => Some(batch.step(self)),
        }
    }

    /// Inline, each of its many uses would be costly to compile.
    #[inline(never)]
    pub fn keep<T>(&self, value: T) -> &'a T {
        self.arena.alloc(value)
    }

    /// A link to a position. A jump there takes no step of its own.
    pub fn link(&self, at: Position) -> Link<'a> {
        Target::Start(self.past_jump(at)).into()
    }

    pub fn past_jump(&self, at: Position) -> Position {
        match (at.op(self.program), &at.block(self.program).exit) {
            (None, &Exit::Jump(target)) => at.start_of(target),
            _ => at,
        }
    }

    pub fn plain(&self, next: Link<'a>, action: impl Fn(&mut Memory<'a>) + 'a) -> Code<'a> {
        self.keep(Plain { action, next })
    }

    pub fn fallible(
        &self,
        at: Position,
        action: impl Fn(&mut State<'a>) -> Result + 'a,
    ) -> Code<'a> {
        self.keep(Fallible { action, at, next: self.link(at.next()) })
    }

    fn general(&self, at: Position, op: &'a Op) -> Code<'a> {
        self.fallible(at, move |state| state.memory.execute(op, state.runtime))
    }

    fn statement(&self, at: Position, op: &'a Op) -> Code<'a> {
        match op {
            Op::Assign(place, value) if place.ty() == Type::Str => {
                self.change_text(at, place, value, Text::set_inline)
            }
            Op::Assign(place, value) => self.assignment(at, place, value),
            Op::Append(place, value) => self.change_text(at, place, value, Text::append_inline),
            Op::Overwrite(place, operands) => self.overwrite_text(at, place, operands),
            Op::Swap(place, var) => self.swap_texts(at, place, *var),
            Op::Check(condition, _) => {
                self.branch(condition, self.link(at.next()), Target::Alone(at).into())
            }
            Op::Runtime { routine, arguments, result } => {
                self.routine(at, routine, arguments, *result)
            }
            Op::Call { function, arguments, result } => {
                self.call(at, *function, arguments, *result)
            }
            _ => self.general(at, op),
        }
    }

    fn routine(
        &self,
        at: Position,
        routine: &'static Routine,
        arguments: &'a [Expr],
        result: Option<Var>,
    ) -> Code<'a> {
        let arguments = arguments.iter().map(|argument| self.argument(argument));
        let arguments = &*self.arena.alloc_slice_fill_iter(arguments);
        self.fallible(at, move |State { memory, runtime, .. }| {
            memory.call_routine(runtime, routine, arguments, Argument::get, result)
        })
    }

    fn argument(&self, expr: &'a Expr) -> Argument<'a> {
        match (expr.ty(), self.slot(expr)) {
            (Type::Str, _) => Argument::Text(self.text(expr)),
            (ty, Some(slot)) => Argument::Slot(ty, slot),
            (ty, None) => for_number_type!(
                ty,
                |T| self.computed_argument::<T>(expr),
                else self.computed_argument::<bool>(expr)
            ),
        }
    }

    fn computed_argument<T: Number>(&self, expr: &'a Expr) -> Argument<'a> {
        let compute = self.computed::<T>(expr);
        let value = move |memory: &Memory<'a>| value_of(T::TYPE, compute.get(memory).to_bits());
        Argument::Computed(Computed(self.keep(value)))
    }

    fn exit(&self, at: Position) -> Code<'a> {
        let link = |target: &BlockId| self.link(at.start_of(*target));
        match &at.block(self.program).exit {
            Exit::Jump(target) | Exit::ReturnFromGosub { otherwise: target, .. } => {
                self.plain(link(target), |_| {})
            }
            Exit::Branch(condition, [then, otherwise]) => {
                self.branch(condition, link(then), link(otherwise))
            }
            Exit::Switch { value, cases, default } => {
                let cases = cases.iter().map(|(case, target)| (*case, link(target))).collect();
                self.switch(self.shape(value), cases, self.keep(link(default)))
            }
            Exit::Return(value) if at.function != FunctionId::MAIN => self.leave(value.as_ref()),
            Exit::Fail(fault) => self.fallible(at, |_| Err((*fault).into())),
            Exit::Reraise => self.fallible(at, |state| Err(state.runtime.caught())),
            Exit::Return(_) | Exit::Halt => &Halt,
        }
    }

    fn switch(
        &self,
        value: Shape<'a, i64>,
        mut cases: Vec<(i64, Link<'a>)>,
        default: &'a Link<'a>,
    ) -> Code<'a> {
        cases.sort_unstable_by_key(|&(case, _)| case);
        let cases = &*self.arena.alloc_slice_clone(&cases);
        let search = move |value: i64| {
            let found = cases.binary_search_by_key(&value, |&(case, _)| case);
            found.map_or(default, |index| &cases[index].1)
        };
        match cases.first().zip(cases.last()) {
            Some((&(first, _), &(last, _)))
                if first.abs_diff(last) / MAX_GAP < cases.len() as u64 =>
            {
                let length = first.abs_diff(last) as usize + 1;
                let table =
                    &*self.arena.alloc_slice_fill_with(length, |at| search(first + at as i64));
                let choose = move |memory: &Memory<'a>| {
                    let index = usize::try_from(value.get(memory).wrapping_sub(first));
                    index.ok().and_then(|index| table.get(index).copied()).unwrap_or(default)
                };
                self.keep(Switch { choose })
            }
            _ => {
                let choose = move |memory: &Memory<'a>| search(value.get(memory));
                self.keep(Switch { choose })
            }
        }
    }
}

impl<'a> Argument<'a> {
    #[inline(always)]
    fn get<'m>(memory: &'m Memory<'a>, argument: &'m Self) -> Value<'m> {
        match argument {
            Self::Slot(ty, slot) => value_of(*ty, slot.bits()),
            Self::Text(text) => Value::Str(text.get(memory)),
            Self::Computed(compute) => compute.get(memory),
        }
    }
}
