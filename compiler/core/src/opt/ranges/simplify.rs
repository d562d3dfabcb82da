//! Simplifies expressions with the ranges of their parts. No result changes in any bit.

use super::env::Env;
use super::eval::{counts, is_inside};
use super::interval::Interval;
use super::range::{Range, span};
use super::rewrite::IntegerCopies;
use crate::ir::{Binary, Expr, Relation, Type, Unary};

pub(super) struct Simplifier<'a, 'p> {
    pub env: &'a Env<'p>,
    pub copies: &'a mut IntegerCopies,
}

impl Simplifier<'_, '_> {
    pub fn simplify(&mut self, expr: &Expr) -> Expr {
        let (ty, range) = (expr.ty(), self.env.range(expr));
        match (ty, range.bounds.as_point()) {
            (Type::Bool, Some(value)) => return (value != 0).into(),
            (Type::Int, Some(value)) => return value.into(),
            (Type::Str, Some(0)) => return Expr::zero(ty),
            (Type::F32 | Type::F64, _) if range.is_integer() => {
                return self.integer(expr).into_float(ty);
            }
            _ => {}
        }
        match expr {
            Expr::Load(array, index) => self.copies.array(*array).load(self.simplify(index)),
            Expr::Unary(Unary::Len, text) if range.bounds.high == 1 => {
                self.code(text).compare(Relation::Ge, 0).select(1, 0)
            }
            Expr::Unary(op, operand) => self.unary(*op, operand, ty),
            Expr::Binary(op, operands) if ty == Type::Int && operands[0].ty() == Type::Int => {
                self.arithmetic(*op, operands)
            }
            Expr::Binary(Binary::Byte | Binary::ByteInside, operands)
                if operands[1] == Expr::Int(0) =>
            {
                self.code(&operands[0])
            }
            Expr::Binary(Binary::Byte, operands) => self.byte(&operands[0], &operands[1], false),
            Expr::Compare(relation, operands) => self.compare(*relation, operands),
            Expr::Slice(_) | Expr::Var(_)
                if ty == Type::Str && range.bounds == Interval::point(1) =>
            {
                self.code(expr).unary(Unary::Character)
            }
            _ => self.operands(expr),
        }
    }

    /// An integer with the value of `expr`, which must be whole.
    pub fn integer(&mut self, expr: &Expr) -> Expr {
        if !expr.is_float() {
            return self.simplify(expr);
        }
        if let Some(value) = self.bounds(expr).as_point() {
            return value.into();
        }
        if let Some(operands) = self.env.as_remainder(expr) {
            return self.arithmetic(Binary::Rem, operands);
        }
        match expr {
            Expr::Var(var) => self.copies.of(*var).into(),
            Expr::Load(array, index) if self.copies.array(*array).ty == Type::Int => {
                self.copies.array(*array).load(self.simplify(index))
            }
            Expr::Unary(op @ (Unary::Neg | Unary::Abs), operand) => {
                self.integer(operand).unary(*op)
            }
            Expr::Unary(Unary::Floor, operand) => self.unary(Unary::FloorToInt, operand, Type::Int),
            Expr::Unary(Unary::Trunc, operand) => self.unary(Unary::TruncToInt, operand, Type::Int),
            Expr::Unary(Unary::ToF32 | Unary::ToF64, operand) => self.integer(operand),
            Expr::Binary(op, operands) => {
                self.count(*op, operands).unwrap_or_else(|| self.arithmetic(*op, operands))
            }
            Expr::Select(operands) => match self.bounds(&operands[0]).as_point() {
                Some(holds) => self.integer(&operands[if holds == 1 { 1 } else { 2 }]),
                None => self
                    .simplify(&operands[0])
                    .select(self.integer(&operands[1]), self.integer(&operands[2])),
            },
            _ => self.operands(expr).unary(Unary::ToInt),
        }
    }

    fn bounds(&self, expr: &Expr) -> Interval {
        self.env.range(expr).bounds
    }

    /// The same operator on simplified operands.
    fn operands(&mut self, expr: &Expr) -> Expr {
        let mut copy = expr.clone();
        copy.operands_mut().iter_mut().for_each(|operand| *operand = self.simplify(operand));
        copy.folded()
    }

    fn unary(&mut self, op: Unary, operand: &Expr, ty: Type) -> Expr {
        let range = self.env.range(operand);
        let truncates =
            op == Unary::TruncToInt || (op == Unary::FloorToInt && range.bounds.low >= 0);
        if ty == Type::Int && op != Unary::Len && self.env.keeps_value(op, operand, ty) {
            self.integer(operand)
        } else if let Some(operands) = self.env.as_quotient(operand).filter(|_| truncates) {
            self.arithmetic(Binary::Div, operands)
        } else if truncates && !range.is_any() {
            self.simplify(operand).unary(Unary::ToInt)
        } else if op == Unary::Neg && ty == Type::Int && range.bounds.is_bounded() {
            Expr::Int(0) - self.simplify(operand)
        } else if op == Unary::Abs && !range.may_have_sign() {
            self.simplify(operand)
        } else {
            self.simplify(operand).unary(op)
        }
    }

    /// Integer arithmetic on whole operands, in its cheapest form.
    fn arithmetic(&mut self, op: Binary, operands: &[Expr; 2]) -> Expr {
        let [a, b] = operands.each_ref().map(|operand| self.bounds(operand));
        let narrow = a.within(Interval::I32) && b.within(Interval::I32);
        let op = match op {
            Binary::WrappingAdd if a.add(b).is_bounded() => Binary::Add,
            Binary::WrappingSub if a.sub(b).is_bounded() => Binary::Sub,
            Binary::WrappingMul if a.mul(b).is_bounded() => Binary::Mul,
            Binary::Div if narrow => Binary::Div32,
            Binary::Rem if narrow => Binary::Rem32,
            Binary::And
                if b.as_point().is_some_and(|mask| a.low >= 0 && !mask & a.bits(a).high == 0) =>
            {
                return self.integer(&operands[0]);
            }
            op => op,
        };
        self.integer(&operands[0]).binary(op, self.integer(&operands[1]))
    }

    /// A float that counts by one towards the end of its span, where it would stay.
    fn count(&mut self, op: Binary, [counter, step]: &[Expr; 2]) -> Option<Expr> {
        let step = Some(self.env.range(step)).filter(|&step| counts(op, step))?.bounds.low;
        let step = if op == Binary::Add { step } else { -step };
        let end = step * span(counter.ty()).high;
        let range = self.env.range(counter);
        let never_ends = counter.ty() == Type::F64 && range.is_count();
        (range.bounds.contains(end) && !never_ends).then(|| {
            let counter = self.integer(counter);
            counter.clone() + counter.compare(Relation::Ne, end).select(step, 0)
        })
    }

    /// The byte of `text` at an `offset`, which may be known to lie `inside` it.
    fn byte(&mut self, text: &Expr, offset: &Expr, inside: bool) -> Expr {
        let inside = inside || is_inside(self.env.range(offset), self.env.range(text));
        let op = if inside { Binary::ByteInside } else { Binary::Byte };
        self.operands(text).binary(op, self.simplify(offset))
    }

    /// The first byte of a string, or -1. Strings of at most one byte compare as these do.
    pub fn code(&mut self, text: &Expr) -> Expr {
        let range = self.env.range(text);
        match text {
            Expr::Var(var) if range.has_code => self.copies.of(*var).into(),
            Expr::Slice(slice)
                if self.bounds(&slice[1]).low >= 0 && self.bounds(&slice[2]).low >= 1 =>
            {
                self.byte(&slice[0], &slice[1], range.bounds.low >= 1)
            }
            Expr::Unary(Unary::Character, code) => self.simplify(&((**code).clone() & 255)),
            _ => self.byte(text, &Expr::Int(0), false),
        }
    }

    fn compare(&mut self, relation: Relation, [left, right]: &[Expr; 2]) -> Expr {
        let both =
            |test: fn(Range) -> bool| test(self.env.range(left)) && test(self.env.range(right));
        let [left, right] = match right.ty() {
            Type::Str if both(|text| text.bounds.high <= 1) => {
                [left, right].map(|text| self.code(text))
            }
            Type::F32 | Type::F64 if both(|number| number.whole) => {
                [left, right].map(|number| self.integer(number))
            }
            _ => [left, right].map(|operand| self.simplify(operand)),
        };
        left.compare(relation, right)
    }
}
