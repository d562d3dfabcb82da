//! Translates expressions that give a string, and statements that change one.

use bascc_runtime::internal::{self as rt, Result, Text};

use super::operand::{Operand, Shape};
use super::step::{Code, State};
use super::translate::Translator;
use crate::backend::interp::memory::{Memory, TextPlace};
use crate::backend::interp::position::Position;
use crate::ir::{Array, Expr, Place, Unary, Var};

#[derive(Clone, Copy)]
#[repr(u8)]
pub(super) enum TextOperand<'a> {
    Constant(&'a [u8]),
    Var(Var),
    Computed(&'a (dyn for<'m> Fn(&'m Memory<'a>) -> &'m [u8] + 'a)),
}

impl<'a> TextOperand<'a> {
    #[inline(always)]
    pub fn get<'m>(&self, memory: &'m Memory<'a>) -> &'m [u8] {
        match *self {
            Self::Constant(bytes) => bytes,
            Self::Var(var) => &memory.texts[var.index()],
            Self::Computed(compute) => compute(memory),
        }
    }
}

#[derive(Clone, Copy)]
#[repr(u8)]
enum TextTarget<'a> {
    Var(Var),
    Element(Array, Shape<'a, i64>),
}

impl<'a> TextTarget<'a> {
    #[inline(always)]
    fn locate(&self, memory: &Memory<'a>) -> TextPlace {
        match self {
            Self::Var(var) => TextPlace::Var(*var),
            Self::Element(array, index) => TextPlace::Element(*array, index.get(memory) as usize),
        }
    }
}

impl<'a> Translator<'a> {
    pub fn text(&self, expr: &'a Expr) -> TextOperand<'a> {
        match expr {
            Expr::Str(bytes) => TextOperand::Constant(bytes),
            Expr::Var(var) => TextOperand::Var(*var),
            Expr::Load(array, index) => {
                let (array, index) = (array.index(), self.shape::<i64>(index));
                self.computed_text(move |memory| {
                    &memory.text_arrays[array][index.get(memory) as usize]
                })
            }
            Expr::Unary(Unary::Character, code) => {
                let code = self.shape(code);
                self.computed_text(move |memory| rt::character(code.get(memory)))
            }
            Expr::Slice(operands) => {
                let [text, start, length] = &**operands;
                let (text, start, length) =
                    (self.text(text), self.shape(start), self.shape(length));
                self.computed_text(move |memory| {
                    rt::slice(text.get(memory), start.get(memory), length.get(memory))
                })
            }
            _ => self.computed_text(move |memory| memory.text(expr)),
        }
    }

    fn computed_text(
        &self,
        compute: impl for<'m> Fn(&'m Memory<'a>) -> &'m [u8] + 'a,
    ) -> TextOperand<'a> {
        TextOperand::Computed(self.keep(compute))
    }

    fn text_target(&self, place: &'a Place) -> TextTarget<'a> {
        match place {
            Place::Var(var) => TextTarget::Var(*var),
            Place::Element(array, index) => TextTarget::Element(*array, self.shape(index)),
        }
    }

    /// The statement `at` a position, which applies `change` to `place` and `value`.
    pub fn change_text(
        &self,
        at: Position,
        place: &'a Place,
        value: &'a Expr,
        change: impl Fn(&mut Text, &[u8]) -> Result + 'a,
    ) -> Code<'a> {
        if let (Place::Var(var), Expr::Unary(Unary::Character, code)) = (place, value) {
            let (var, code) = (var.index(), self.shape(code));
            return self.fallible(at, move |State { memory, .. }| {
                let character = rt::character(code.get(memory));
                change(&mut memory.texts[var], character)
            });
        }
        let (target, value) = (self.text_target(place), self.text(value));
        self.fallible(at, move |State { memory, .. }| {
            memory
                .change_text(target.locate(memory), |text, memory| change(text, value.get(memory)))
        })
    }

    pub fn overwrite_text(
        &self,
        at: Position,
        place: &'a Place,
        [offset, bytes]: &'a [Expr; 2],
    ) -> Code<'a> {
        let (target, offset, bytes) =
            (self.text_target(place), self.shape(offset), self.text(bytes));
        self.fallible(at, move |State { memory, .. }| {
            memory.change_text(target.locate(memory), |text, memory| {
                text.overwrite(offset.get(memory), bytes.get(memory))
            });
            Ok(())
        })
    }

    pub fn swap_texts(&self, at: Position, place: &'a Place, var: Var) -> Code<'a> {
        let target = self.text_target(place);
        self.plain(self.link(at.next()), move |memory| {
            memory.swap_texts(target.locate(memory), var)
        })
    }
}
