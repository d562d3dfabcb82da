//! Writes the digits of numbers. Those of floats are exact and round to even, as C's `printf` has them.
//!
//! [`Decimal`](super::decimal::Decimal) is for dialects that round the digits which a user sees.

use std::io::Write;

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

/// Writes `value` in decimal at the end of `buffer`.
pub(crate) fn decimal(value: i64, buffer: &mut [u8; 20]) -> &[u8] {
    let mut rest = value.unsigned_abs();
    let mut start = buffer.len();
    loop {
        start -= 1;
        buffer[start] = b'0' + (rest % 10) as u8;
        rest /= 10;
        if rest == 0 {
            break;
        }
    }
    if value < 0 {
        start -= 1;
        buffer[start] = b'-';
    }
    &buffer[start..]
}

/// How many digits, up to `most`, `value` has before the point.
pub(crate) fn whole_digits(value: f64, most: usize) -> usize {
    let powers = POWERS_OF_TEN[..most].iter();
    powers.take_while(|&&power| value >= power as i64 as f64).count()
}

/// Like [`fixed`], without the zeros at the end of the fraction.
pub(crate) fn trimmed(out: &mut Vec<u8>, value: f64, decimals: usize) {
    fixed(out, value, decimals);
    if decimals > 0 && value.is_finite() {
        trim_fraction(out);
    }
}

/// Removes the zeros at the end of a number with a point, and then a point at its end.
pub(crate) fn trim_fraction(out: &mut Vec<u8>) {
    while out.pop_if(|byte| *byte == b'0').is_some() {}
    out.pop_if(|byte| *byte == b'.');
}

/// `%.*f`
pub(crate) fn fixed(out: &mut Vec<u8>, value: f64, decimals: usize) {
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
pub(crate) fn significant(out: &mut Vec<u8>, value: f64, count: usize) -> i32 {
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
pub(crate) fn write_exponent(out: &mut Vec<u8>, letter: u8, exponent: i64, digits: usize) {
    let mut buffer = [0; 20];
    let magnitude = decimal(exponent.abs(), &mut buffer);
    out.extend([letter, if exponent < 0 { b'-' } else { b'+' }]);
    out.resize(out.len() + digits.saturating_sub(magnitude.len()), b'0');
    out.extend_from_slice(magnitude);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fixed_point_digits_keep_the_sign_of_any_number() {
        for (value, expected) in [
            (-1.125, "-1.12"),
            (-0.001, "-0.00"),
            (-0.0, "-0.00"),
            (f64::NEG_INFINITY, "-inf"),
            (-f64::NAN, "nan"),
        ] {
            let mut digits = Vec::new();
            fixed(&mut digits, value, 2);
            assert_eq!(digits, expected.as_bytes(), "{value}");
        }
    }
}
