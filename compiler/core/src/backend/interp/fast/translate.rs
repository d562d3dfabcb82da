//! Makes the step for a statement or an exit.

use std::collections::HashMap;

use bascc_runtime::internal::{Result, Text, Value};
use bumpalo::Bump;

use super::call::{Functions, Move};
use super::number::{Number, Sink, for_number_type};
use super::operand::{Element, Operand, Shape, Slot, for_shape};
use super::step::{Code, Fallible, Halt, Link, Plain, State, Switch, Target};
use super::text::TextOperand;
use crate::backend::interp::memory::{Memory, Numbers, Word, value_of};
use crate::backend::interp::position::Position;
use crate::ir::{Array, BlockId, Exit, Expr, FunctionId, Op, Place, Program, Routine, Type, Var};

/// How many values without a case a switch may have between its cases, for each case, and still be a
/// table.
const MAX_GAP: u64 = 32;

pub(super) struct Translator<'a> {
    pub program: &'a Program,
    pub numbers: &'a Numbers,
    /// Steps refer to one another in cycles, so they live here. None has anything to drop.
    pub arena: &'a Bump,
    pub functions: Functions<'a>,
    translated: HashMap<Target, Code<'a>>,
}

/// Puts the value in a word.
struct Assign<'t, 'a>(&'t Translator<'a>, &'a Word, Link<'a>);

impl<'a, T: Number> Sink<'a, T> for Assign<'_, 'a> {
    type Output = Code<'a>;

    fn accept(self, value: impl Operand<'a, T>) -> Code<'a> {
        let Self(translator, word, next) = self;
        translator.plain(next, move |memory| word.set(value.get(memory).to_bits()))
    }
}

/// An argument of a routine.
enum Argument<'a> {
    Slot(Type, Slot<'a>),
    Text(TextOperand<'a>),
    Computed(&'a (dyn Fn(&Memory<'a>) -> Value<'static> + 'a)),
}

impl<'a> Translator<'a> {
    pub fn new(program: &'a Program, numbers: &'a Numbers, arena: &'a Bump) -> Self {
        let functions = Functions::new(program);
        Self { program, numbers, arena, functions, translated: HashMap::new() }
    }

    pub fn code(&mut self, target: Target) -> Code<'a> {
        if let Some(&code) = self.translated.get(&target) {
            return code;
        }
        let code = match target {
            Target::Start(at) | Target::General(at) => match at.op(self.program) {
                Some(op) if target == Target::General(at) => self.general(at, op),
                Some(op) => self.statement(at, op),
                None => self.exit(at),
            },
            Target::Inside => unreachable!("the steps of a statement are made together"),
        };
        self.translated.insert(target, code);
        code
    }

    /// A link to a position. A jump there takes no step of its own.
    pub fn link(&self, at: Position) -> Link<'a> {
        match (at.op(self.program), &at.block(self.program).exit) {
            (None, &Exit::Jump(target)) => Target::Start(at.start_of(target)).into(),
            _ => Target::Start(at).into(),
        }
    }

    pub fn plain(&self, next: Link<'a>, action: impl Fn(&mut Memory<'a>) + 'a) -> Code<'a> {
        self.arena.alloc(Plain { action, next })
    }

    pub fn fallible(
        &self,
        at: Position,
        action: impl Fn(&mut State<'a>) -> Result + 'a,
    ) -> Code<'a> {
        self.arena.alloc(Fallible { action, at, next: self.link(at.next()) })
    }

    fn general(&self, at: Position, op: &'a Op) -> Code<'a> {
        self.fallible(at, move |state| state.memory.execute(op, state.runtime))
    }

    fn statement(&self, at: Position, op: &'a Op) -> Code<'a> {
        match op {
            Op::Assign(place, value) if place.ty() == Type::Str => {
                self.change_text(at, place, value, Text::set_inline)
            }
            Op::Assign(Place::Var(var), value) => (self.guarded_assignment(at, *var, value))
                .or_else(|| self.two_moves(at))
                .unwrap_or_else(|| self.assign(&self.numbers[*var], value, self.link(at.next()))),
            Op::Assign(Place::Element(array, index), value) => for_number_type!(
                array.ty,
                |T| self.store::<T>(*array, index, value, self.link(at.next())),
                else self.general(at, op)
            ),
            Op::Append(place, value) => self.change_text(at, place, value, Text::append_inline),
            Op::Overwrite(place, operands) => self.overwrite_text(at, place, operands),
            Op::Swap(place, var) => self.swap_texts(at, place, *var),
            Op::Check(condition, _) => self.range_check(at).unwrap_or_else(|| {
                self.branch(condition, self.link(at.next()), Target::General(at).into())
            }),
            Op::Runtime { routine, arguments, result } => {
                self.routine(at, routine, arguments, *result)
            }
            Op::Call { function, arguments, result } => {
                self.call(at, *function, arguments, *result)
            }
            _ => self.general(at, op),
        }
    }

    pub fn assign(&self, word: &'a Word, value: &'a Expr, next: Link<'a>) -> Code<'a> {
        let sink = Assign(self, word, next);
        for_number_type!(
            value.ty(),
            |T| T::translate(self, value, sink),
            else sink.accept(self.computed::<bool>(value))
        )
    }

    /// One step for two copies or increments in a row, unless the second is better off in a guard.
    fn two_moves(&self, at: Position) -> Option<Code<'a>> {
        let as_move = |at: Position| match at.op(self.program)? {
            Op::Assign(Place::Var(var), value) if var.ty != Type::Str => {
                Some((Move { from: self.slot(value)?, to: &self.numbers[*var] }, *var, value))
            }
            _ => None,
        };
        let ((first, ..), (second, var, value)) = (as_move(at)?, as_move(at.next())?);
        self.guarded_assignment(at.next(), var, value).is_none().then(|| {
            self.plain(self.link(at.next().next()), move |_| {
                first.apply();
                second.apply();
            })
        })
    }

    fn store<T: Number>(
        &self,
        array: Array,
        index: &'a Expr,
        value: &'a Expr,
        next: Link<'a>,
    ) -> Code<'a> {
        match self.linear(index) {
            Some(index) => self.store_at::<T>(Element { array, index }, value, next),
            None => self.store_at::<T>(Element { array, index: self.shape(index) }, value, next),
        }
    }

    fn store_at<T: Number>(
        &self,
        element: Element<impl Operand<'a, i64>>,
        value: &'a Expr,
        next: Link<'a>,
    ) -> Code<'a> {
        for_shape!(self.shape::<T>(value), |value| {
            self.plain(next, move |memory| element.set(memory, T::to_bits(value.get(memory))))
        })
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
        let value = move |memory: &Memory<'a>| value_of(T::TYPE, compute(memory).to_bits());
        Argument::Computed(self.arena.alloc(value))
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
                self.switch(self.shape(value), cases, self.arena.alloc(link(default)))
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
                self.arena.alloc(Switch { choose })
            }
            _ => {
                let choose = move |memory: &Memory<'a>| search(value.get(memory));
                self.arena.alloc(Switch { choose })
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
            Self::Computed(compute) => compute(memory),
        }
    }
}
