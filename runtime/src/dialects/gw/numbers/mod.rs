//! Numbers as text and as bytes, powers and random numbers.

pub(super) mod binary;
pub(super) mod conversion;
pub(super) mod numeral;
pub(super) mod random;
pub(super) mod scan;

/// Every float is smaller in magnitude than 2^127, and 0 if it would be smaller than 2^-128.
const TOO_LARGE: f64 = 1.701_411_834_604_692_3e38;
const SMALLEST: f64 = 0.5 / TOO_LARGE;

/// What an overflow goes on with.
pub const LARGEST_SINGLE: f32 = (TOO_LARGE as f32).next_down();
pub const LARGEST_DOUBLE: f64 = TOO_LARGE.next_down();

pub(super) fn largest(is_double: bool) -> f64 {
    if is_double { LARGEST_DOUBLE } else { LARGEST_SINGLE.into() }
}
