//! Writes numbers as text, with the digits that C's `printf` gives.

use std::io::Write;

use crate::kit::console::decimal;

/// No `f64` has more digits than this on either side of the point.
const MOST_DIGITS: usize = 1100;

const POWERS_OF_TEN: [u64; 20] = {
    let mut powers = [1; 20];
    let mut exponent = 1;
    while exponent < powers.len() {
        powers[exponent] = powers[exponent - 1] * 10;
        exponent += 1;
    }
    powers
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
    trimmed(out, value, 15 - whole_digits(value.abs(), 15));
}

/// How many digits, up to `most`, `value` has before the point.
fn whole_digits(value: f64, most: usize) -> usize {
    let powers = POWERS_OF_TEN[..most].iter();
    powers.take_while(|&&power| value >= power as i64 as f64).count()
}

/// Like [`fixed`], without the zeros at the end of the fraction.
fn trimmed(out: &mut Vec<u8>, value: f64, decimals: usize) {
    fixed(out, value, decimals);
    if decimals > 0 && value.is_finite() {
        trim_fraction(out);
    }
}

fn trim_fraction(out: &mut Vec<u8>) {
    while out.pop_if(|byte| *byte == b'0').is_some() {}
    out.pop_if(|byte| *byte == b'.');
}

/// `%.*f`
pub(super) fn fixed(out: &mut Vec<u8>, value: f64, decimals: usize) {
    if value.is_sign_negative() && !value.is_nan() {
        out.push(b'-');
    }
    let value = value.abs();
    if !value.is_finite() {
        return out.extend_from_slice(if value.is_nan() { b"nan" } else { b"inf" });
    }
    let Some(mut rest) = scaled(value, decimals) else {
        let _ = write!(out, "{value:.*}", decimals.min(MOST_DIGITS));
        return out.resize(out.len() + decimals.saturating_sub(MOST_DIGITS), b'0');
    };
    let mut buffer = [b'.'; 22];
    let mut start = buffer.len();
    for place in 0.. {
        start -= 1 + usize::from(place == decimals && place > 0);
        buffer[start] = b'0' + (rest % 10) as u8;
        rest /= 10;
        if rest == 0 && place >= decimals {
            break;
        }
    }
    out.extend_from_slice(&buffer[start..]);
}

/// `value * 10^decimals`, rounded exactly and to even, where 128-bit arithmetic can do that.
fn scaled(value: f64, decimals: usize) -> Option<u64> {
    const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;
    let power = *POWERS_OF_TEN.get(decimals)?;
    if value == 0.0 {
        return Some(0);
    }
    // The value is `mantissa / 2^shift`.
    let mantissa = value.to_bits() & ((1 << FRACTION_BITS) - 1) | 1 << FRACTION_BITS;
    let shift = 1075u64.wrapping_sub(value.to_bits() >> FRACTION_BITS);
    if !(1..127).contains(&shift) {
        return None;
    }
    let product = u128::from(mantissa) * u128::from(power);
    let is_odd = (product >> shift) & 1;
    ((product + (1 << (shift - 1)) - 1 + is_odd) >> shift).try_into().ok()
}

/// Writes the first `count` digits of a finite `value`, without sign or point, and gives the power
/// of ten that the first stands for.
pub(super) fn significant(out: &mut Vec<u8>, value: f64, count: usize) -> i32 {
    let start = out.len();
    let _ = write!(out, "{:.*e}", count.clamp(1, MOST_DIGITS) - 1, value.abs());
    let marker = out.iter().rposition(|&byte| byte == b'e').unwrap_or(start);
    let exponent = str::from_utf8(&out[marker + 1..]).map_or(0, |text| text.parse().unwrap_or(0));
    out.truncate(marker);
    if count > 1 {
        out.remove(start + 1);
    }
    out.resize(start + count, b'0');
    exponent
}

/// The letter, a sign and at least `digits` digits.
pub(super) fn write_exponent(out: &mut Vec<u8>, letter: u8, exponent: i64, digits: usize) {
    let mut buffer = [0; 20];
    let magnitude = decimal(exponent.abs(), &mut buffer);
    out.extend([letter, if exponent < 0 { b'-' } else { b'+' }]);
    out.resize(out.len() + digits.saturating_sub(magnitude.len()), b'0');
    out.extend_from_slice(magnitude);
}
