//! Arithmetic on intervals of integers. Bounds that would overflow stop at those of `i64`.

use crate::ir::Relation;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Interval {
    pub low: i64,
    pub high: i64,
}

impl Interval {
    pub const FULL: Self = Self::new(i64::MIN, i64::MAX);
    pub const I16: Self = Self::new(i16::MIN as i64, i16::MAX as i64);
    /// What [`Binary::Div32`](crate::ir::Binary::Div32) takes.
    pub const I32: Self = Self::new(-(i32::MAX as i64), i32::MAX as i64);

    pub const fn new(low: i64, high: i64) -> Self {
        Self { low, high }
    }

    pub const fn point(value: i64) -> Self {
        Self::new(value, value)
    }

    pub fn as_point(self) -> Option<i64> {
        (self.low == self.high).then_some(self.low)
    }

    pub fn is_empty(self) -> bool {
        self.low > self.high
    }

    /// Whether both bounds are short of those of `i64`, so that neither can stand for an overflow.
    pub fn is_bounded(self) -> bool {
        self.low > i64::MIN && self.high < i64::MAX
    }

    pub fn contains(self, value: i64) -> bool {
        (self.low..=self.high).contains(&value)
    }

    pub fn within(self, outer: Self) -> bool {
        outer.low <= self.low && self.high <= outer.high
    }

    pub fn hull(self, other: Self) -> Self {
        Self::new(self.low.min(other.low), self.high.max(other.high))
    }

    pub fn meet(self, other: Self) -> Self {
        Self::new(self.low.max(other.low), self.high.min(other.high))
    }

    /// Moves each member to the nearest of `limits`. Unlike [`meet`](Self::meet), it leaves one.
    pub fn clamp(self, limits: Self) -> Self {
        let nearest = |value: i64| value.clamp(limits.low, limits.high);
        Self::new(nearest(self.low), nearest(self.high))
    }

    pub fn add(self, other: Self) -> Self {
        Self::new(self.low.saturating_add(other.low), self.high.saturating_add(other.high))
    }

    pub fn sub(self, other: Self) -> Self {
        Self::new(self.low.saturating_sub(other.high), self.high.saturating_sub(other.low))
    }

    pub fn mul(self, other: Self) -> Self {
        self.corners(other, i64::saturating_mul)
    }

    pub fn abs(self) -> Self {
        let largest = self.low.saturating_abs().max(self.high.saturating_abs());
        Self::new(self.low.max(self.high.saturating_neg()).max(0), largest)
    }

    /// The truncated quotients by the divisors other than zero.
    pub fn div(self, divisor: Self) -> Self {
        let sides =
            [Self::new(i64::MIN, -1), Self::new(1, i64::MAX)].map(|side| divisor.meet(side));
        let quotients = sides
            .into_iter()
            .filter(|side| !side.is_empty())
            .map(|side| self.corners(side, i64::saturating_div));
        quotients.reduce(Self::hull).unwrap_or(Self::point(0))
    }

    /// The remainders, which have the sign of the dividend.
    pub fn rem(self, divisor: Self) -> Self {
        let largest = if divisor.is_bounded() { (divisor.abs().high - 1).max(0) } else { i64::MAX };
        self.hull(Self::point(0)).meet(Self::new(-largest, largest))
    }

    /// The results of `&`.
    pub fn and(self, other: Self) -> Self {
        let masks = [self, other]
            .into_iter()
            .filter(|mask| mask.low >= 0)
            .map(|mask| Self::new(0, mask.high));
        masks.reduce(Self::meet).unwrap_or_else(|| self.bits(other))
    }

    /// The numbers that need no more bits than these two, and so the results of `|` and `^`.
    pub fn bits(self, other: Self) -> Self {
        let both = self.hull(other);
        let mask = i64::MAX >> (both.high.max(!both.low).max(0).leading_zeros() - 1);
        Self::new(if both.low < 0 { !mask } else { 0 }, mask)
    }

    /// The part of this interval that can stand in `relation` to a member of `other`.
    pub fn restrict(self, relation: Relation, other: Self) -> Self {
        match relation {
            Relation::Eq => self.meet(other),
            Relation::Ne if other.as_point() == Some(self.low) => {
                self.restrict(Relation::Gt, other)
            }
            Relation::Ne if other.as_point() == Some(self.high) => {
                self.restrict(Relation::Lt, other)
            }
            Relation::Ne => self,
            Relation::Le => Self::new(self.low, self.high.min(other.high)),
            Relation::Ge => Self::new(self.low.max(other.low), self.high),
            Relation::Lt => Self::new(self.low, self.high.min(other.high.saturating_sub(1))),
            Relation::Gt => Self::new(self.low.max(other.low.saturating_add(1)), self.high),
        }
    }

    fn corners(self, other: Self, op: fn(i64, i64) -> i64) -> Self {
        let values = [(self.low, other.high), (self.high, other.low), (self.high, other.high)];
        values.into_iter().fold(Self::point(op(self.low, other.low)), |all, (a, b)| {
            all.hull(Self::point(op(a, b)))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn small_intervals() -> impl Iterator<Item = Interval> {
        (-5..=5).flat_map(|low| (low..=5).map(move |high| Interval::new(low, high)))
    }

    #[test]
    fn every_result_lies_in_the_interval_of_its_operation() {
        type Case = (fn(Interval, Interval) -> Interval, fn(i64, i64) -> Option<i64>);
        let cases: [Case; 9] = [
            (Interval::add, i64::checked_add),
            (Interval::sub, i64::checked_sub),
            (Interval::mul, i64::checked_mul),
            (Interval::div, i64::checked_div),
            (Interval::rem, i64::checked_rem),
            (Interval::and, |a, b| Some(a & b)),
            (Interval::bits, |a, b| Some(a | b)),
            (Interval::bits, |a, b| Some(a ^ b)),
            (|a, _| a.abs(), |a, _| Some(a.abs())),
        ];
        for (x, y) in small_intervals().flat_map(|x| small_intervals().map(move |y| (x, y))) {
            for (index, (bound, op)) in cases.iter().enumerate() {
                let mut results =
                    (x.low..=x.high).flat_map(|a| (y.low..=y.high).filter_map(move |b| op(a, b)));
                assert!(
                    results.all(|result| bound(x, y).contains(result)),
                    "case {index}: {x:?}, {y:?}"
                );
            }
        }
    }
}
