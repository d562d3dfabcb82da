//! Where the interpreter keeps variables and arrays.

use std::cell::Cell;
use std::mem::take;
use std::ops::Index;

use bascc_runtime::internal::{self as rt, Result, Text, Value};

use crate::ir::{Array, Program, Type, Var};

/// Holds a number or a truth value, as its [`Bits`].
pub(super) type Word = Cell<u64>;

/// A value that fits in a [`Word`]. Zero bits stand for zero and `false`.
pub(super) trait Bits: Copy {
    fn from_bits(bits: u64) -> Self;
    fn to_bits(self) -> u64;
}

macro_rules! bits {
    ($($type:ty: $from:expr, $to:expr;)*) => {
        $(impl Bits for $type {
            #[inline(always)]
            fn from_bits(bits: u64) -> Self {
                $from(bits)
            }

            #[inline(always)]
            fn to_bits(self) -> u64 {
                $to(self)
            }
        })*
    };
}

bits! {
    bool: |bits| bits != 0, u64::from;
    i64: u64::cast_signed, i64::cast_unsigned;
    f32: |bits| f32::from_bits(bits as u32), |value: f32| value.to_bits().into();
    f64: f64::from_bits, f64::to_bits;
}

/// The [`Bits`] of `value`, or zero if it has none.
#[inline]
pub(super) fn bits_of(value: Value) -> u64 {
    match value {
        Value::Bool(value) => value.to_bits(),
        Value::Int(value) => value.to_bits(),
        Value::F32(value) => Bits::to_bits(value),
        Value::F64(value) => value.to_bits(),
        Value::Unit | Value::Str(_) => 0,
    }
}

#[inline]
pub(super) fn value_of(ty: Type, bits: u64) -> Value<'static> {
    match ty {
        Type::Bool => Value::Bool(Bits::from_bits(bits)),
        Type::Int => Value::Int(Bits::from_bits(bits)),
        Type::F32 => Value::F32(Bits::from_bits(bits)),
        Type::F64 => Value::F64(Bits::from_bits(bits)),
        Type::Str => unreachable!("a string has no bits"),
    }
}

/// The words of the variables. They change through shared references, so that code can point at them.
pub(super) struct Numbers(Vec<Word>);

impl Numbers {
    pub fn new(program: &Program) -> Self {
        Self(vec![Word::default(); program.variables.len()])
    }
}

impl Index<Var> for Numbers {
    type Output = Word;

    fn index(&self, var: Var) -> &Word {
        &self.0[var.index()]
    }
}

/// Each variable and array has a place among the numbers and one among the strings, and uses the one
/// for its type.
pub(super) struct Memory<'a> {
    pub program: &'a Program,
    pub numbers: &'a Numbers,
    pub texts: Vec<Text>,
    /// The elements are [`Bits`].
    pub number_arrays: Vec<Vec<u64>>,
    pub text_arrays: Vec<Vec<Text>>,
}

/// A string that can be assigned.
#[derive(Clone, Copy)]
pub(super) enum TextPlace {
    Var(Var),
    Element(Array, usize),
}

impl<'a> Memory<'a> {
    pub fn new(program: &'a Program, numbers: &'a Numbers) -> Self {
        Self {
            program,
            numbers,
            texts: vec![Text::new(); program.variables.len()],
            number_arrays: vec![Vec::new(); program.arrays.len()],
            text_arrays: vec![Vec::new(); program.arrays.len()],
        }
    }

    /// Gives the fixed arrays their elements.
    pub fn fill_fixed_arrays(&mut self) -> Result {
        let program = self.program;
        program.array_ids().try_for_each(|array| match program[array].fixed {
            Some(length) => self.grow(array, length as i64),
            None => Ok(()),
        })
    }

    pub fn grow(&mut self, array: Array, length: i64) -> Result {
        match array.ty {
            Type::Str => rt::grow(&mut self.text_arrays[array.index()], length),
            _ => rt::grow(&mut self.number_arrays[array.index()], length),
        }
    }

    #[inline(always)]
    pub fn text_mut(&mut self, place: TextPlace) -> &mut Text {
        match place {
            TextPlace::Var(var) => &mut self.texts[var.index()],
            TextPlace::Element(array, index) => &mut self.text_arrays[array.index()][index],
        }
    }

    /// Lends out the string at `place` while the rest can be read.
    #[inline(always)]
    pub fn change_text<T>(
        &mut self,
        place: TextPlace,
        change: impl FnOnce(&mut Text, &Self) -> T,
    ) -> T {
        let mut text = take(self.text_mut(place));
        let result = change(&mut text, self);
        *self.text_mut(place) = text;
        result
    }

    pub fn swap_texts(&mut self, place: TextPlace, var: Var) {
        let mut held = take(&mut self.texts[var.index()]);
        std::mem::swap(self.text_mut(place), &mut held);
        self.texts[var.index()] = held;
    }
}
