//! How numbers are printed: `.5`, `1234567`, `1.234568E+07`, `1D-20`.

use std::ops::Deref;

use crate::kit::decimal::Decimal;
use crate::kit::digits;

const SINGLE_DIGITS: i32 = 7;
const DOUBLE_DIGITS: i32 = 16;

/// The digits that `value` shows.
pub(crate) fn digits_of(value: f64, is_double: bool) -> Decimal {
    let magnitude = value.abs();
    if magnitude < 1e7 && f64::from(magnitude as i32) == magnitude {
        Decimal::of_whole(magnitude as i64)
    } else if is_double {
        // The shortest digits come first, or else 9.95 would show as 9.949999999999999.
        Decimal::of_double(magnitude).rounded(DOUBLE_DIGITS)
    } else {
        single_digits(magnitude)
    }
}

/// A double has so many more digits than a single that scaling it loses none that show.
fn single_digits(magnitude: f64) -> Decimal {
    let power_of_two = (magnitude.to_bits() >> 52) as i32 - 1023;
    // 1233 / 4096 is the logarithm of 2. This leaves 9 or 10 digits before the point.
    let shift = 8 - ((power_of_two * 1233) >> 12);
    let power = 10f64.powi(shift.abs());
    let scaled = if shift < 0 { magnitude / power } else { magnitude * power };
    let mut decimal = Decimal::of_whole(scaled as i64);
    decimal.exponent -= shift;
    decimal.rounded(SINGLE_DIGITS)
}

pub(crate) fn exponent_letter(is_double: bool) -> u8 {
    if is_double { b'D' } else { b'E' }
}

/// The text of a number, after a blank or a minus sign.
pub(crate) struct Numeral {
    bytes: [u8; 32],
    length: usize,
}

impl Numeral {
    pub(crate) fn new(value: f64, is_double: bool) -> Self {
        let mut numeral = Self { bytes: [0; 32], length: 0 };
        numeral.push(if value < 0.0 { b'-' } else { b' ' });
        let decimal = digits_of(value, is_double);
        let count = decimal.digits().len() as i32;
        let most = if is_double { DOUBLE_DIGITS } else { SINGLE_DIGITS };
        if decimal.is_zero() {
            numeral.push(b'0');
        } else if decimal.exponent <= most && count - decimal.exponent <= most {
            numeral.push_digits(&decimal, decimal.exponent);
        } else {
            numeral.push_digits(&decimal, 1);
            let mut exponent = Vec::new();
            let letter = exponent_letter(is_double);
            digits::write_exponent(&mut exponent, letter, (decimal.exponent - 1).into(), 2);
            exponent.into_iter().for_each(|byte| numeral.push(byte));
        }
        numeral
    }

    /// The point comes after `whole` digits, unless that is at the end.
    fn push_digits(&mut self, decimal: &Decimal, whole: i32) {
        for place in whole.min(0)..whole.max(decimal.digits().len() as i32) {
            if place == whole {
                self.push(b'.');
            }
            self.push(decimal.digit(place));
        }
    }

    pub(crate) fn push(&mut self, byte: u8) {
        self.bytes[self.length] = byte;
        self.length += 1;
    }
}

impl Deref for Numeral {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        &self.bytes[..self.length]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_single_has_seven_digits() {
        for (value, expected) in [
            (-0.0, " 0"),
            (-12.5, "-12.5"),
            (1000.0, " 1000"),
            (2.0 / 3.0, " .6666667"),
            (9_999_999.0, " 9999999"),
            (1_234_567.5, " 1234568"),
            (1e7, " 1E+07"),
            (16_777_216.0, " 1.677722E+07"),
            (0.999_999_94, " .9999999"),
            (0.012_345_6, " .0123456"),
            (0.012_345_67, " 1.234567E-02"),
            (1e-7, " .0000001"),
            (1.5e-7, " 1.5E-07"),
            (1.701_411_7e38, " 1.701412E+38"),
            (3e-38f32, " 3E-38"),
        ] {
            assert_eq!(&*Numeral::new(value.into(), false), expected.as_bytes(), "{value}");
        }
    }

    #[test]
    fn a_double_has_sixteen() {
        for (value, expected) in [
            (9.95, " 9.95"),
            (0.1 + 0.2, " .3"),
            (0.1f32.into(), " .1000000014901161"),
            (1e15, " 1000000000000000"),
            (-1e16, "-1D+16"),
            (1.5e-15, " .0000000000000015"),
            (0.1 / 3.0, " 3.333333333333333D-02"),
        ] {
            assert_eq!(&*Numeral::new(value, true), expected.as_bytes(), "{value}");
        }
    }
}
