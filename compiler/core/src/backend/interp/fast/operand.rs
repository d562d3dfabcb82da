//! The shapes of operand that a step reads without a call.

use bascc_runtime::internal::Value;

use super::number::{Float, Number};
use super::translate::Translator;
use crate::backend::interp::memory::{Memory, Word, bits_of};
use crate::ir::{Array, Binary, Expr, Type};

pub(super) trait Operand<'a, T>: 'a {
    fn get(&self, memory: &Memory<'a>) -> T;
}

/// A variable or a constant. To an integer a constant may be added, as in `I - 1`.
#[derive(Clone, Copy)]
pub(super) struct Slot<'a> {
    word: &'a Word,
    offset: i64,
}

impl<'a> From<&'a Word> for Slot<'a> {
    fn from(word: &'a Word) -> Self {
        Self { word, offset: 0 }
    }
}

impl Slot<'_> {
    #[inline(always)]
    pub fn bits(&self) -> u64 {
        self.word.get().wrapping_add_signed(self.offset)
    }

    #[inline(always)]
    pub fn int(&self) -> i64 {
        self.bits().cast_signed()
    }

    pub fn plus(self, offset: i64) -> Self {
        Self { offset: self.offset.wrapping_add(offset), ..self }
    }

    pub fn reads(&self, word: &Word) -> bool {
        std::ptr::eq(self.word, word)
    }
}

impl PartialEq for Slot<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.reads(other.word) && self.offset == other.offset
    }
}

impl<'a, T: Number> Operand<'a, T> for Slot<'a> {
    #[inline(always)]
    fn get(&self, _: &Memory<'a>) -> T {
        T::from_bits(if T::TYPE == Type::Int { self.bits() } else { self.word.get() })
    }
}

/// An assignment of a slot, of any type.
#[derive(Clone, Copy)]
pub(super) struct Move<'a> {
    pub from: Slot<'a>,
    pub to: &'a Word,
}

impl<'a> Move<'a> {
    #[inline(always)]
    pub fn apply(&self) {
        self.to.set(self.from.bits());
    }

    /// The slot that holds before this move what `slot` holds after it.
    pub fn undo(&self, slot: Slot<'a>) -> Slot<'a> {
        if slot.reads(self.to) { self.from.plus(slot.offset) } else { slot }
    }
}

/// `row * stride + column`, which is what most subscripts come to.
#[derive(Clone, Copy)]
pub(super) struct Linear<'a> {
    product: Option<(Slot<'a>, &'a Word)>,
    column: Slot<'a>,
}

impl<'a> From<Slot<'a>> for Linear<'a> {
    fn from(column: Slot<'a>) -> Self {
        Self { product: None, column }
    }
}

impl<'a> Operand<'a, i64> for Linear<'a> {
    #[inline(always)]
    fn get(&self, _: &Memory<'a>) -> i64 {
        let column = self.column.bits();
        let Some((row, stride)) = self.product else { return column.cast_signed() };
        row.bits().wrapping_mul(stride.get()).wrapping_add(column).cast_signed()
    }
}

/// An element of an array of numbers.
#[derive(Clone, Copy)]
pub(super) struct Element<Index> {
    pub array: Array,
    pub index: Index,
}

impl<'a, Index: Operand<'a, i64>> Element<Index> {
    #[inline(always)]
    pub fn set(&self, memory: &mut Memory<'a>, bits: u64) {
        let index = self.index.get(memory) as usize;
        let elements = memory.number_arrays.get_mut(self.array.index());
        *elements.and_then(|it| it.get_mut(index)).unwrap_or_else(|| outside_the_array()) = bits;
    }
}

impl<'a, T: Number, Index: Operand<'a, i64>> Operand<'a, T> for Element<Index> {
    #[inline(always)]
    fn get(&self, memory: &Memory<'a>) -> T {
        let index = self.index.get(memory) as usize;
        let elements = memory.number_arrays.get(self.array.index());
        T::from_bits(*elements.and_then(|it| it.get(index)).unwrap_or_else(|| outside_the_array()))
    }
}

/// This is much less code in each step than the panic of an index.
#[cold]
fn outside_the_array() -> ! {
    unreachable!("a subscript is checked before its use")
}

/// A slot or an element, whichever it turns out to be.
#[repr(u8)]
enum Factor<'a> {
    Slot(Slot<'a>),
    Element(Element<Linear<'a>>),
}

/// Most sums have such a term.
pub(super) struct Product<'a>([Factor<'a>; 2]);

impl<'a, T: Float> Operand<'a, T> for Product<'a> {
    #[inline(always)]
    fn get(&self, memory: &Memory<'a>) -> T {
        self.0[0].get::<T>(memory) * self.0[1].get(memory)
    }
}

impl<'a> Factor<'a> {
    #[inline(always)]
    fn get<T: Number>(&self, memory: &Memory<'a>) -> T {
        match self {
            Self::Slot(slot) => slot.get(memory),
            Self::Element(element) => element.get(memory),
        }
    }
}

/// Any other expression.
#[derive(Clone, Copy)]
pub(super) struct Computed<'a, T>(pub &'a dyn Operand<'a, T>);

impl<'a, T: 'a> Operand<'a, T> for Computed<'a, T> {
    #[inline(always)]
    fn get(&self, memory: &Memory<'a>) -> T {
        self.0.get(memory)
    }
}

impl<'a, T: 'a, F: Fn(&Memory<'a>) -> T + 'a> Operand<'a, T> for F {
    #[inline(always)]
    fn get(&self, memory: &Memory<'a>) -> T {
        self(memory)
    }
}

/// As an operand itself, it tests each time which shape it has.
#[derive(Clone, Copy)]
#[repr(u8)]
pub(super) enum Shape<'a, T> {
    Slot(Slot<'a>),
    Element(Element<Linear<'a>>),
    Computed(Computed<'a, T>),
}

/// Evaluates `$body` with `$name` bound to the operand in a [`Shape`], and so compiles it for each.
macro_rules! for_shape {
    ($shape:expr, |$name:ident| $body:expr) => {
        match $shape {
            Shape::Slot($name) => $body,
            Shape::Element($name) => $body,
            Shape::Computed($name) => $body,
        }
    };
}

/// Like [`for_shape`] of an expression, but with less code: an element counts as computed.
macro_rules! for_simple_shape {
    ($translator:ident.operand::<$type:ty>($expr:expr), |$name:ident| $body:expr) => {
        match $translator.slot($expr) {
            Some($name) => $body,
            None => {
                let $name = $translator.computed::<$type>($expr);
                $body
            }
        }
    };
}

pub(super) use {for_shape, for_simple_shape};

impl<'a, T: Number> Operand<'a, T> for Shape<'a, T> {
    #[inline(always)]
    fn get(&self, memory: &Memory<'a>) -> T {
        for_shape!(self, |operand| operand.get(memory))
    }
}

impl<'a> Translator<'a> {
    pub fn shape<T: Number>(&self, expr: &'a Expr) -> Shape<'a, T> {
        (self.slot(expr).map(Shape::Slot))
            .or_else(|| self.element(expr).map(Shape::Element))
            .unwrap_or_else(|| Shape::Computed(self.computed(expr)))
    }

    /// A word that no variable has.
    pub fn new_word(&self, bits: u64) -> &'a Word {
        self.keep(Word::new(bits))
    }

    /// The word of a variable, or one with the value of a constant.
    pub fn word(&self, expr: &Expr) -> Option<&'a Word> {
        let constant = match *expr {
            Expr::Var(var) => return Some(&self.numbers[var]),
            Expr::Bool(value) => Value::Bool(value),
            Expr::Int(value) => Value::Int(value),
            Expr::F32(value) => Value::F32(value),
            Expr::F64(value) => Value::F64(value),
            _ => return None,
        };
        Some(self.new_word(bits_of(constant)))
    }

    pub fn slot(&self, expr: &Expr) -> Option<Slot<'a>> {
        if let Expr::Int(value) = *expr {
            return Some(self.zero.plus(value));
        }
        match as_sum(expr) {
            Some((rest, sign, &Expr::Int(offset))) => {
                Some(self.slot(rest)?.plus(offset.wrapping_mul(sign)))
            }
            Some((&Expr::Int(offset), 1, rest)) => Some(self.slot(rest)?.plus(offset)),
            _ => self.word(expr).map(Slot::from),
        }
    }

    fn element(&self, expr: &Expr) -> Option<Element<Linear<'a>>> {
        let Expr::Load(array, index) = expr else { return None };
        Some(Element { array: *array, index: self.linear(index)? })
    }

    pub fn product(&self, expr: &Expr) -> Option<Product<'a>> {
        let Expr::Binary(Binary::Mul, factors) = expr else { return None };
        let factor = |factor| {
            self.slot(factor)
                .map(Factor::Slot)
                .or_else(|| self.element(factor).map(Factor::Element))
        };
        Some(Product([factor(&factors[0])?, factor(&factors[1])?]))
    }

    pub fn linear(&self, expr: &Expr) -> Option<Linear<'a>> {
        let mut terms = Terms::default();
        self.collect(expr, 1, &mut terms)?;
        let column = terms.column.map_or(self.zero, Slot::from);
        Some(Linear { product: terms.product, column: column.plus(terms.offset) })
    }

    /// Adds `expr` times `sign` to `terms`, if they have room for it.
    fn collect(&self, expr: &Expr, sign: i64, terms: &mut Terms<'a>) -> Option<()> {
        if let Some((left, right_sign, right)) = as_sum(expr) {
            self.collect(left, sign, terms)?;
            return self.collect(right, sign * right_sign, terms);
        }
        match expr {
            Expr::Int(value) => terms.offset = terms.offset.wrapping_add(value.wrapping_mul(sign)),
            Expr::Var(_) if sign > 0 && terms.column.is_none() => terms.column = self.word(expr),
            Expr::Var(_) if terms.product.is_none() => {
                terms.product = self.slot(expr).zip(self.word(&Expr::Int(sign)));
            }
            Expr::Binary(Binary::Mul | Binary::WrappingMul, factors)
                if sign > 0 && terms.product.is_none() =>
            {
                let product = |row, stride| self.slot(row).zip(self.word(stride));
                let [a, b] = &**factors;
                terms.product = Some(product(a, b).or_else(|| product(b, a))?);
            }
            _ => return None,
        }
        Some(())
    }
}

/// The parts of a [`Linear`] that have been found so far.
#[derive(Default)]
struct Terms<'a> {
    product: Option<(Slot<'a>, &'a Word)>,
    column: Option<&'a Word>,
    offset: i64,
}

/// The operands of a sum or a difference, with the sign of the second.
fn as_sum(expr: &Expr) -> Option<(&Expr, i64, &Expr)> {
    let Expr::Binary(op, operands) = expr else { return None };
    let sign = match op {
        Binary::Add | Binary::WrappingAdd => 1,
        Binary::Sub | Binary::WrappingSub => -1,
        _ => return None,
    };
    Some((&operands[0], sign, &operands[1]))
}
