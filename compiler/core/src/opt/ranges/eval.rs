//! The range of an expression, from those of its variables and arrays.

use super::env::Env;
use super::interval::Interval;
use super::range::{Range, span};
use crate::ir::{Binary, Expr, Relation, Type, Unary};

const BYTE: Interval = Interval::new(0, 255);

impl Env<'_> {
    pub fn range(&self, expr: &Expr) -> Range {
        let range = self.with_signed_zero(expr);
        Range { minus_zero: range.minus_zero && self.floats.zero_has_sign, ..range }
    }

    fn with_signed_zero(&self, expr: &Expr) -> Range {
        match expr {
            Expr::Bool(value) => Range::point((*value).into()),
            Expr::Int(value) => Range::point(*value),
            Expr::F32(value) => Range::float((*value).into(), Type::F32),
            Expr::F64(value) => Range::float(*value, Type::F64),
            Expr::Str(bytes) => Range::point(bytes.len() as i64),
            Expr::Var(var) => self.get(*var),
            Expr::Load(array, _) => self.arrays[array.index()],
            Expr::Unary(op, operand) if operand.is_float() => {
                float_unary(*op, self.range(operand), expr.ty())
            }
            Expr::Unary(op, operand) => unary(*op, self.range(operand), expr.ty()),
            Expr::Binary(op, operands) => {
                if let Some([dividend, divisor]) = self.as_remainder(expr) {
                    return self.range(dividend).combine(self.range(divisor), Interval::rem);
                }
                if let Some([dividend, _]) = self.as_multiple(expr) {
                    return self.range(dividend).join(Range::point(0));
                }
                let [a, b] = [self.range(&operands[0]), self.range(&operands[1])];
                match expr.ty() {
                    Type::F32 | Type::F64 => float_binary(*op, a, b, expr.ty()),
                    Type::Bool => logic(*op, a.bounds, b.bounds),
                    _ => binary(*op, a, b),
                }
            }
            Expr::Compare(relation, operands) => truth(self.decide(*relation, operands)),
            Expr::Select(operands) => match self.range(&operands[0]).bounds.as_point() {
                Some(holds) => self.range(&operands[if holds == 1 { 1 } else { 2 }]),
                None => self.chosen(operands, true).join(self.chosen(operands, false)),
            },
            Expr::Slice(operands) => {
                let [text, start, length] =
                    operands.each_ref().map(|operand| self.range(operand).map(at_least_zero));
                let rest = text.combine(start, Interval::sub).map(at_least_zero);
                rest.combine(length, |a, b| Interval::new(a.low.min(b.low), a.high.min(b.high)))
            }
        }
    }

    /// The range of what a `Select` gives where its condition is `holds`. In a minimum or maximum of
    /// integers, the condition bounds that.
    fn chosen(&self, [condition, then, otherwise]: &[Expr; 3], holds: bool) -> Range {
        let value = if holds { then } else { otherwise };
        match condition {
            Expr::Compare(relation, operands)
                if value.ty() == Type::Int && operands[0] == *value =>
            {
                let relation = if holds { *relation } else { relation.negated() };
                restricted(self.range(value), relation, self.range(&operands[1]))
            }
            _ => self.range(value),
        }
    }

    /// What was assigned to a variable, if that would give the same value now. Otherwise `expr` itself.
    pub fn origin<'e>(&'e self, expr: &'e Expr) -> &'e Expr {
        let Expr::Var(var) = expr else { return expr };
        let loads = |it: &Expr| it.any(&|part| matches!(part, Expr::Load(..)));
        self.definition(*var).filter(|it| !loads(it)).unwrap_or(expr)
    }

    /// The `A` and `B` of the floats `A - floor(A / B) * B`, if that is their exact remainder.
    pub fn as_remainder<'e>(&'e self, expr: &'e Expr) -> Option<&'e [Expr; 2]> {
        let Expr::Binary(Binary::Sub, difference) = expr else {
            return None;
        };
        self.as_multiple(&difference[1]).filter(|operands| operands[0] == difference[0])
    }

    /// The `A` and `B` of the floats `floor(A / B) * B`, if that is exact, and so at most `A`.
    fn as_multiple<'e>(&'e self, expr: &'e Expr) -> Option<&'e [Expr; 2]> {
        let Expr::Binary(Binary::Mul, product) = expr else {
            return None;
        };
        [(0, 1), (1, 0)].into_iter().find_map(|(quotient, factor)| {
            let Expr::Unary(Unary::Floor | Unary::Trunc, quotient) =
                self.origin(&product[quotient])
            else {
                return None;
            };
            self.as_quotient(quotient).filter(|operands| operands[1] == product[factor])
        })
    }

    /// The `A` and `B` of the floats `A / B`, if its whole part is that of the exact quotient.
    pub fn as_quotient<'e>(&self, expr: &'e Expr) -> Option<&'e [Expr; 2]> {
        let Expr::Binary(Binary::Div, operands) = expr else {
            return None;
        };
        let [a, b] = [self.range(&operands[0]), self.range(&operands[1])];
        // The quotient falls short of the next integer by 1/B or more, which rounding makes up only
        // once A + B is past the span.
        let exact = a.bounds.high.saturating_add(b.bounds.high) < span(expr.ty()).high;
        (exact && a.whole && b.whole && a.bounds.low >= 0 && b.bounds.low >= 1).then_some(operands)
    }

    /// The outcome of a comparison, if it has only one.
    fn decide(&self, relation: Relation, [left, right]: &[Expr; 2]) -> Option<bool> {
        if let (Relation::Le, Expr::Unary(Unary::Abs, _), Some(limit)) =
            (relation, left, right.as_float())
            && self.is_at_most(left, limit)
        {
            return Some(true);
        }
        let (a, b) = (self.range(left), self.range(right));
        if right.ty() == Type::Str {
            let unequal = matches!(relation, Relation::Eq | Relation::Ne)
                && a.bounds.meet(b.bounds).is_empty();
            return unequal.then_some(relation == Relation::Ne);
        }
        // A constant beyond the span has no range, but is beyond whatever has one.
        if let Some(limit) = right.as_float().filter(|_| b.is_any() && !a.is_any()) {
            return Some(relation.holds(0.0.partial_cmp(&limit)));
        }
        let impossible = |relation| restricted(a, relation, b).bounds.is_empty();
        match a.is_any() || b.is_any() {
            false if impossible(relation) => Some(false),
            false if impossible(relation.negated()) => Some(true),
            _ => None,
        }
    }
}

/// The part of `a` that can stand in `relation` to `b`. Neither may be [`Range::ANY`].
pub(super) fn restricted(a: Range, relation: Relation, b: Range) -> Range {
    // Between fractions, a strict relation says no more about integer bounds than the loose one.
    let relation = match relation {
        Relation::Lt if !a.whole => Relation::Le,
        Relation::Gt if !a.whole => Relation::Ge,
        Relation::Ne if !a.whole || !b.whole => return a,
        relation => relation,
    };
    let bounds = a.bounds.restrict(relation, b.bounds);
    // A count that stops on meeting a value will get no further than that.
    let reach = match (relation, b.bounds.as_point()) {
        (Relation::Ne, Some(value)) if value > bounds.high => {
            a.reach.restrict(Relation::Lt, b.bounds)
        }
        (Relation::Ne, Some(value)) if value < bounds.low => {
            a.reach.restrict(Relation::Gt, b.bounds)
        }
        _ => a.reach.restrict(relation, b.reach),
    };
    Range { bounds, reach: reach.hull(bounds), ..a }
}

/// Whether every `offset` lies inside every `text`.
pub(super) fn is_inside(offset: Range, text: Range) -> bool {
    offset.bounds.low >= 0 && offset.bounds.high < text.bounds.low
}

fn at_least_zero(interval: Interval) -> Interval {
    Interval::new(interval.low.max(0), interval.high.max(0))
}

fn truth(outcome: Option<bool>) -> Range {
    outcome.map_or(Range::unknown(Type::Bool), |holds| Range::point(holds.into()))
}

fn logic(op: Binary, a: Interval, b: Interval) -> Range {
    Range::of(match op {
        Binary::And => Interval::new(a.low & b.low, a.high & b.high),
        Binary::Or => Interval::new(a.low | b.low, a.high | b.high),
        _ => span(Type::Bool),
    })
}

/// `exact`, or every integer if it may have wrapped around.
fn wrapping(exact: Range) -> Range {
    if exact.bounds.is_bounded() { exact } else { Range::unknown(Type::Int) }
}

fn unary(op: Unary, a: Range, ty: Type) -> Range {
    match op {
        Unary::Neg => wrapping(a.map(|a| Interval::point(0).sub(a))),
        Unary::Abs => wrapping(a.map(Interval::abs)),
        Unary::Not if ty == Type::Bool => a.map(|a| Interval::point(1).sub(a)),
        Unary::Not => a.map(|a| Interval::new(!a.high, !a.low)),
        Unary::Wrap16 if a.bounds.within(Interval::I16) => a.map(|a| a.meet(Interval::I16)),
        Unary::Wrap16 => Range::of(Interval::I16),
        Unary::Character => Range::point(1),
        _ => a.fit(ty),
    }
}

fn binary(op: Binary, a: Range, b: Range) -> Range {
    match op {
        Binary::Add => a.combine(b, Interval::add),
        Binary::Sub => a.combine(b, Interval::sub),
        Binary::Mul => a.combine(b, Interval::mul),
        Binary::WrappingAdd => wrapping(a.combine(b, Interval::add)),
        Binary::WrappingSub => wrapping(a.combine(b, Interval::sub)),
        Binary::WrappingMul => wrapping(a.combine(b, Interval::mul)),
        Binary::Div if a.bounds.contains(i64::MIN) && b.bounds.contains(-1) => {
            Range::unknown(Type::Int)
        }
        Binary::Div | Binary::Div32 => a.combine(b, Interval::div),
        Binary::Rem | Binary::Rem32 => a.combine(b, Interval::rem),
        Binary::And => a.combine(b, Interval::and),
        Binary::Or | Binary::Xor => a.combine(b, Interval::bits),
        Binary::Byte if !is_inside(b, a) => Range::of(BYTE.hull(Interval::point(-1))),
        Binary::Byte | Binary::ByteInside => Range::of(BYTE),
        Binary::Find => a.map(|text| Interval::new(-1, text.high)),
    }
}

fn float_unary(op: Unary, a: Range, ty: Type) -> Range {
    if a.is_any() {
        return Range::unknown(ty);
    }
    let range = match op {
        Unary::Neg => Range { minus_zero: true, ..a.map(|a| Interval::point(0).sub(a)) },
        Unary::Abs => Range { minus_zero: false, ..a.map(Interval::abs) },
        Unary::Floor => Range { whole: true, ..a },
        Unary::Trunc => {
            Range { whole: true, minus_zero: a.minus_zero || (!a.whole && a.bounds.low < 0), ..a }
        }
        Unary::Sqrt if a.bounds.low < 0 => Range::ANY,
        Unary::Sqrt => Range {
            whole: false,
            ..a.map(|a| Interval::new(a.low.max(0).isqrt(), a.high.max(0).isqrt() + 1))
        },
        Unary::ToF32 => Range { minus_zero: a.minus_zero || (!a.whole && a.bounds.low < 0), ..a },
        Unary::ToF64 => a,
        _ => Range { whole: true, minus_zero: false, ..a },
    };
    range.fit(ty)
}

fn float_binary(op: Binary, a: Range, b: Range, ty: Type) -> Range {
    if a.is_any() || b.is_any() {
        return Range::ANY;
    }
    let signed = a.may_have_sign() || b.may_have_sign();
    let range = match op {
        Binary::Add => {
            Range { minus_zero: a.minus_zero && b.minus_zero, ..a.combine(b, Interval::add) }
        }
        Binary::Sub => Range { minus_zero: a.minus_zero, ..a.combine(b, Interval::sub) },
        Binary::Mul => {
            let may_vanish = |zero: Range, other: Range| {
                zero.bounds.contains(0) && (zero.minus_zero || other.may_have_sign())
            };
            let minus_zero =
                if a.whole && b.whole { may_vanish(a, b) || may_vanish(b, a) } else { signed };
            Range { minus_zero, ..a.combine(b, Interval::mul) }
        }
        Binary::Div if !b.bounds.contains(0) => {
            let outwards = |q: Interval| q.add(Interval::new(-i64::from(signed), 1));
            Range { whole: false, minus_zero: signed, ..a.combine(b, Interval::div).map(outwards) }
        }
        Binary::Rem if a.whole && b.whole => {
            Range { minus_zero: a.may_have_sign(), ..a.combine(b, Interval::rem) }
        }
        _ => Range::ANY,
    };
    // One more than the end of the span rounds back to it, so a counter stays whole for ever.
    match counts(op, b) && range.whole {
        true => Range { is_count: a.is_count(), ..range.map(|it| it.clamp(span(ty))).fit(ty) },
        false => range.fit(ty),
    }
}

/// Whether `op` with `right` as its second operand adds or subtracts one.
pub(super) fn counts(op: Binary, right: Range) -> bool {
    matches!(op, Binary::Add | Binary::Sub) && matches!(right.bounds.as_point(), Some(-1 | 1))
}
