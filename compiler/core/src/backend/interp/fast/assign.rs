//! Translates assignments of numbers.

use std::marker::PhantomData;

use super::guard::Guard;
use super::number::{Number, Sink, for_number_type};
use super::operand::{Element, Linear, Operand, Slot};
use super::step::{Code, Link, Pause, State, Step};
use super::translate::Translator;
use crate::backend::interp::memory::Word;
use crate::backend::interp::position::Position;
use crate::ir::{Expr, Place, Type};

/// What becomes of a value. A step finds that out as it runs: to compile each operator for each of
/// these would gain little, and triple the code.
#[repr(u8)]
pub(super) enum Use<'a> {
    Set(&'a Word, Link<'a>),
    Store(&'a Store<'a>),
    Guard(&'a Guard<'a>),
}

impl<'a> Use<'a> {
    #[inline(always)]
    pub fn apply<T: Number>(&'a self, state: &mut State<'a>, fuel: u32, value: T) -> Pause<'a> {
        match self {
            Self::Set(word, next) => {
                word.set(value.to_bits());
                next.follow(state, fuel)
            }
            Self::Store(store) => store.apply(state, fuel, value.to_bits()),
            Self::Guard(guard) => guard.apply(state, fuel, value),
        }
    }
}

pub(super) struct Store<'a> {
    element: Element<Linear<'a>>,
    next: Link<'a>,
}

impl<'a> Store<'a> {
    #[inline(never)]
    fn apply(&'a self, state: &mut State<'a>, fuel: u32, bits: u64) -> Pause<'a> {
        self.element.set(&mut state.memory, bits);
        self.next.follow(state, fuel)
    }
}

/// The step that works out a `T` and uses it.
struct Compute<'a, T, Value> {
    value: Value,
    then: Use<'a>,
    ty: PhantomData<T>,
}

impl<'a, T: Number, Value: Operand<'a, T>> Step<'a> for Compute<'a, T, Value> {
    fn run(&'a self, state: &mut State<'a>, fuel: u32) -> Pause<'a> {
        let value = self.value.get(&state.memory);
        self.then.apply(state, fuel, value)
    }
}

impl<'a, T: Number> Sink<'a, T> for Use<'a> {
    type Output = Code<'a>;

    fn accept(self, t: &Translator<'a>, value: impl Operand<'a, T>) -> Code<'a> {
        t.keep(Compute { value, then: self, ty: PhantomData })
    }
}

impl<'a> Translator<'a> {
    pub fn compute(&self, value: &'a Expr, then: Use<'a>) -> Code<'a> {
        for_number_type!(
            value.ty(),
            |T| T::translate(self, value, then),
            else then.accept(self, self.computed::<bool>(value))
        )
    }

    /// The statement `at` a position, which assigns `value` to `place`.
    pub fn assignment(&self, at: Position, place: &'a Place, value: &'a Expr) -> Code<'a> {
        match (self.assigning(at, place), place) {
            (Some(then), _) => self.compute(value, then),
            (None, Place::Element(array, index)) => {
                let word = self.new_word(0);
                let element = Element { array: *array, index: Slot::from(word).into() };
                let store = Use::Store(self.keep(Store { element, next: self.link(at.next()) }));
                self.compute(index, Use::Set(word, self.compute(value, store).into()))
            }
            (None, Place::Var(_)) => unreachable!("a variable has no subscript"),
        }
    }

    /// What the statement `at` a position does with its value, unless the subscript of its `place` takes
    /// a step of its own.
    pub fn assigning(&self, at: Position, place: &Place) -> Option<Use<'a>> {
        let next = self.link(at.next());
        Some(match place {
            Place::Var(var) => Use::Set(&self.numbers[*var], next),
            Place::Element(array, index) => {
                let element = Element { array: *array, index: self.linear(index)? };
                Use::Store(self.keep(Store { element, next }))
            }
        })
    }
}
