//! What is known of one value, and how that knowledge grows around loops.

use bascc_runtime::internal::MAX_TEXT;

use super::interval::Interval;
use crate::ir::Type;

/// After growing this often at the head of a loop, a range stops trusting its [`reach`](Range::reach).
const GROWTHS_WITHIN_REACH: u8 = 5;
/// The magnitudes that a growing bound is then moved out to, one after the other.
const WIDENING_BOUNDS: [i64; 5] = [i16::MAX as i64, 1 << 24, i32::MAX as i64, 1 << 53, i64::MAX];

/// The values of an integer or float, the length of a string, or a truth value as 0 and 1.
///
/// A float is either [`Range::ANY`], or a number within the span in which its type holds every
/// integer. There rounding cannot cross an integer, so integer bounds hold for float arithmetic.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Range {
    pub bounds: Interval,
    /// A guess at how far the bounds will grow. It is computed like them, but from a variable that a
    /// loop has changed it starts open-ended, and so comes back holding what the loop's tests allow.
    pub reach: Interval,
    /// It has no fraction.
    pub whole: bool,
    /// It may be the float -0.
    pub minus_zero: bool,
    /// It is a string variable that was assigned one byte at most, and so has an integer copy.
    pub has_code: bool,
    /// Whatever its bounds, it [is a count](Self::is_count).
    pub is_count: bool,
}

impl Range {
    pub const ANY: Self = Self { whole: false, minus_zero: true, ..Self::of(Interval::FULL) };

    pub const fn of(bounds: Interval) -> Self {
        Self {
            bounds,
            reach: bounds,
            whole: true,
            minus_zero: false,
            has_code: false,
            is_count: false,
        }
    }

    pub const fn point(value: i64) -> Self {
        Self::of(Interval::point(value))
    }

    /// Every value of `ty`.
    pub fn unknown(ty: Type) -> Self {
        match ty {
            Type::F32 | Type::F64 => Self::ANY,
            _ => Self::of(span(ty)),
        }
    }

    /// The range of the float constant `value`.
    pub fn float(value: f64, ty: Type) -> Self {
        let bounds = Interval::new(value.floor() as i64, value.ceil() as i64);
        let range = Self {
            whole: value.fract() == 0.0,
            minus_zero: value == 0.0 && value.is_sign_negative(),
            ..Self::of(bounds)
        };
        if value.is_nan() { Self::ANY } else { range.fit(ty) }
    }

    pub fn is_any(self) -> bool {
        !self.whole && self.bounds == Interval::FULL
    }

    /// Whether an integer can stand for it in every respect.
    pub fn is_integer(self) -> bool {
        self.whole && !self.minus_zero
    }

    /// Whether it has come from a small number by steps of one. No run takes the 2^53 steps after which
    /// a double stops counting: at a nanosecond each, they would last for three months.
    pub fn is_count(self) -> bool {
        self.is_count || self.bounds.within(Interval::I32)
    }

    /// The range of a variable of `ty` that has been assigned a value of this one.
    pub fn assigned(self, ty: Type) -> Self {
        Self { has_code: ty == Type::Str && self.bounds.high <= 1, ..self }
    }

    /// The range of a string whose bytes have changed other than by an assignment.
    pub fn without_code(self) -> Self {
        Self { has_code: false, ..self }
    }

    pub fn may_have_sign(self) -> bool {
        self.bounds.low < 0 || self.minus_zero
    }

    pub fn map(self, op: impl Fn(Interval) -> Interval) -> Self {
        self.combine(self, |interval, _| op(interval))
    }

    pub fn combine(self, other: Self, op: impl Fn(Interval, Interval) -> Interval) -> Self {
        let bounds = op(self.bounds, other.bounds);
        Self {
            bounds,
            reach: op(self.reach, other.reach).hull(bounds),
            whole: self.whole && other.whole,
            minus_zero: self.minus_zero || other.minus_zero,
            has_code: false,
            is_count: false,
        }
    }

    pub fn join(self, other: Self) -> Self {
        Self {
            has_code: self.has_code && other.has_code,
            is_count: self.is_count() && other.is_count(),
            ..self.combine(other, Interval::hull)
        }
    }

    /// Makes it a valid range of `ty`.
    pub fn fit(self, ty: Type) -> Self {
        match ty {
            Type::F32 | Type::F64 if !self.bounds.within(span(ty)) => Self::ANY,
            Type::F32 | Type::F64 => {
                Self { minus_zero: self.minus_zero && self.bounds.contains(0), ..self }
            }
            _ => Self { has_code: self.has_code, ..self.map(|interval| interval.meet(span(ty))) },
        }
    }

    /// Whether it covers all that `other` does.
    pub fn covers(self, other: Self) -> bool {
        other.bounds.within(self.bounds)
            && (other.whole || !self.whole)
            && (self.minus_zero || !other.minus_zero)
            && (other.has_code || !self.has_code)
            && (other.is_count() || !self.is_count())
    }

    /// Joins `other` on a cycle, where this has grown `count` times already. To make sure that the
    /// analysis ends, a bound that keeps moving is moved further than `other` asks.
    pub fn widen(self, other: Self, count: u8, ty: Type) -> Self {
        let mut joined = self.join(other).fit(ty);
        if joined.is_any() {
            return joined;
        }
        let limit = span(ty);
        let further = |needed: i64, guess: i64, limit: i64| match count {
            0 => needed,
            1..GROWTHS_WITHIN_REACH if guess < limit => guess.max(needed),
            _ => {
                WIDENING_BOUNDS.into_iter().find(|&rung| rung >= needed).unwrap_or(limit).min(limit)
            }
        };
        if other.bounds.high > self.bounds.high {
            joined.bounds.high = further(other.bounds.high, other.reach.high, limit.high);
            joined.reach.high = i64::MAX;
        }
        if other.bounds.low < self.bounds.low {
            let mirrored = further(
                other.bounds.low.saturating_neg(),
                other.reach.low.saturating_neg(),
                limit.high,
            );
            joined.bounds.low =
                if mirrored == limit.high { limit.low } else { (-mirrored).max(limit.low) };
            joined.reach.low = i64::MIN;
        }
        joined
    }
}

/// The bounds of every range of `ty` but [`Range::ANY`].
pub(super) fn span(ty: Type) -> Interval {
    match ty {
        Type::Bool => Interval::new(0, 1),
        Type::Int => Interval::FULL,
        Type::F32 => Interval::new(-(1 << f32::MANTISSA_DIGITS), 1 << f32::MANTISSA_DIGITS),
        Type::F64 => Interval::new(-(1 << f64::MANTISSA_DIGITS), 1 << f64::MANTISSA_DIGITS),
        Type::Str => Interval::new(0, MAX_TEXT as i64),
    }
}
