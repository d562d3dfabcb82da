//! Numbers as `PRINT`, `STR$` and `WRITE` have them.

use crate::kit::digits::{
    decimal, significant, trim_fraction, trimmed, whole_digits, write_exponent,
};

#[derive(Clone, Copy, Debug)]
pub(super) enum Number {
    Integer(i64),
    Real(f64),
}

impl Number {
    pub(super) fn is_negative(self) -> bool {
        match self {
            Self::Integer(value) => value < 0,
            Self::Real(value) => value < 0.0,
        }
    }

    /// The value without the sign that [`Self::is_negative`] tells of. That of -0 stays.
    pub(super) fn magnitude(self) -> f64 {
        match self {
            Self::Integer(value) => value.unsigned_abs() as f64,
            Self::Real(value) if value < 0.0 => -value,
            Self::Real(value) => value,
        }
    }

    /// As `STR$` has it: a minus or a blank, then the digits.
    #[inline]
    pub(super) fn write_signed(self, out: &mut Vec<u8>) {
        out.push(if self.is_negative() { b'-' } else { b' ' });
        self.write_unsigned(out);
    }

    /// The magnitude in the default format, which has seven significant digits for a real.
    #[inline]
    pub(super) fn write_unsigned(self, out: &mut Vec<u8>) {
        match self {
            Self::Integer(value) => {
                let mut buffer = [0; 20];
                out.extend_from_slice(&decimal(value, &mut buffer)[usize::from(value < 0)..]);
            }
            Self::Real(_) => general(out, self.magnitude()),
        }
    }
}

fn general(out: &mut Vec<u8>, value: f64) {
    let whole = value as i32;
    if (1..10_000_000).contains(&whole) && f64::from(whole) == value {
        return out.extend_from_slice(decimal(whole.into(), &mut [0; 20]));
    }
    if (1e-4..1e7).contains(&value) || value == 0.0 || !value.is_finite() {
        return trimmed(out, value, 7 - whole_digits(value, 7).max(1));
    }
    let start = out.len();
    let exponent = significant(out, value, 7);
    if exponent == -4 {
        // It has been rounded up into the range that needs no exponent.
        out.truncate(start);
        return out.extend_from_slice(b"0.0001");
    }
    out.insert(start + 1, b'.');
    trim_fraction(out);
    write_exponent(out, b'e', exponent.into(), 2);
}

/// As `WRITE` has it: fifteen digits and never an exponent.
pub(super) fn exact(out: &mut Vec<u8>, value: f64) {
    let whole = value as i32;
    // Zero may have a sign.
    if whole != 0 && f64::from(whole) == value {
        return out.extend_from_slice(decimal(whole.into(), &mut [0; 20]));
    }
    trimmed(out, value, 15 - whole_digits(value.abs(), 15));
}
