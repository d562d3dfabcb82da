//! Arithmetic that is not inline, and conversions between numbers and strings.

use super::failure::{BAD_CONVERSION, OUT_OF_RANGE, fail};
use super::numeral::Number;
use crate::error::Result;
use crate::host::math;
use crate::kit::fields::NumberEnds;
use crate::kit::strings;
use crate::runtime::Runtime;
use crate::text::Text;

/// The integer in decimal, or after `&H` or `&O`, that `text` starts with, and what follows it. The
/// integer is `None` if it does not fit.
fn leading_integer(text: &[u8]) -> Option<(Option<i64>, &[u8])> {
    let (radix, prefix) = match text {
        [b'&', b'H' | b'h', ..] => (16, 2),
        [b'&', b'O' | b'o', ..] => (8, 2),
        [b'+' | b'-', ..] => (10, 1),
        _ => (10, 0),
    };
    let is_digit = |byte: &&u8| char::from(**byte).is_digit(radix);
    let digits = text[prefix..].iter().take_while(is_digit).count();
    let (number, rest) = text.split_at(prefix + digits);
    let number = str::from_utf8(number).ok().filter(|_| digits > 0)?;
    let value = match radix {
        10 => number.parse().ok(),
        _ => u64::from_str_radix(&number[prefix..], radix).ok().map(u64::cast_signed),
    };
    Some((value, rest))
}

/// The real that `text` starts with, and what follows it.
fn leading_real(text: &[u8]) -> Option<(f64, &[u8])> {
    if text.starts_with(b"&") {
        let (value, rest) = leading_integer(text)?;
        return Some((value.map_or(f64::INFINITY, |value| value as f64), rest));
    }
    let ends = NumberEnds::of(text, b"Ee");
    let end = if ends.exponent > ends.exponent_sign { ends.exponent } else { ends.mantissa };
    Some((str::from_utf8(&text[..end]).ok()?.parse().ok()?, &text[end..]))
}

/// Whether `rest` may follow the number in an item of input.
fn ends_number(rest: &[u8]) -> bool {
    rest.first().is_none_or(u8::is_ascii_whitespace)
}

/// The integer in an unquoted item of input or `DATA`. An empty item is zero.
pub(super) fn integer_item(text: &[u8]) -> Result<i64> {
    match leading_integer(text) {
        _ if text.is_empty() => Ok(0),
        Some((Some(value), rest)) if ends_number(rest) => Ok(value),
        Some((None, rest)) if ends_number(rest) => fail(OUT_OF_RANGE, "the number is out of range"),
        _ => fail(BAD_CONVERSION, "the item is not an integer"),
    }
}

/// The real in an unquoted item of input or `DATA`. An empty item is zero.
pub(super) fn real_item(text: &[u8]) -> Result<f64> {
    match leading_real(text) {
        _ if text.is_empty() => Ok(0.0),
        Some((value, rest)) if ends_number(rest) && value.is_finite() => Ok(value),
        Some((_, rest)) if ends_number(rest) => fail(OUT_OF_RANGE, "the number is out of range"),
        _ => fail(BAD_CONVERSION, "the item is not a number"),
    }
}

/// What `VAL` gives if that is an integer: nothing may follow decimal digits.
fn whole_value(text: &[u8]) -> Option<i64> {
    let text = text.trim_ascii_start();
    let (value, rest) = leading_integer(text)?;
    value.filter(|_| rest.is_empty() || text.starts_with(b"&"))
}

impl Runtime {
    /// The wrapping power of integers. An exponent below 1 gives 1.
    pub fn bas_power(&self, mut base: i64, mut exponent: i64) -> i64 {
        let mut power: i64 = 1;
        while exponent > 0 {
            if exponent & 1 == 1 {
                power = power.wrapping_mul(base);
            }
            base = base.wrapping_mul(base);
            exponent >>= 1;
        }
        power
    }

    pub fn bas_log10(&self, x: f64) -> f64 {
        math::log10_f64(x)
    }

    pub fn bas_log2(&self, x: f64) -> f64 {
        math::log2_f64(x)
    }

    /// `RND(limit)`
    #[inline]
    pub fn bas_random(&mut self, limit: i64) -> f64 {
        if limit < 0 {
            self.random_seed(limit.wrapping_neg());
        }
        match limit {
            -1..=1 => self.random_f64(),
            _ => self.random_below(limit) as f64 + 1.0,
        }
    }

    pub fn bas_value(&self, text: &[u8]) -> f64 {
        match whole_value(text) {
            Some(value) => value as f64,
            None => leading_real(text.trim_ascii_start()).map_or(0.0, |(value, _)| value),
        }
    }

    pub fn bas_value_is_integer(&self, text: &[u8]) -> bool {
        whole_value(text).is_some()
    }

    pub fn bas_value_integer(&self, text: &[u8]) -> i64 {
        whole_value(text).unwrap_or(0)
    }

    pub fn bas_integer_text(&mut self, result: &mut Text, value: i64) -> Result {
        self.number_text(result, Number::Integer(value))
    }

    pub fn bas_real_text(&mut self, result: &mut Text, value: f64) -> Result {
        self.number_text(result, Number::Real(value))
    }

    fn number_text(&mut self, result: &mut Text, number: Number) -> Result {
        let scratch = &mut self.dialects.bas.scratch;
        scratch.clear();
        number.write_signed(scratch);
        result.set(scratch)
    }

    /// `BIN$`, `OCT$` and `HEX$`: the bits of `value` in at least `digits` digits.
    pub fn bas_radix(
        &self,
        result: &mut Text,
        value: i64,
        bits_per_digit: i64,
        digits: i64,
    ) -> Result {
        strings::radix(result, value.cast_unsigned(), bits_per_digit as u32, digits.max(0) as usize)
    }

    pub fn bas_pack_integer(&self, result: &mut Text, value: i64) -> Result {
        result.set(&value.to_le_bytes())
    }

    pub fn bas_pack_single(&self, result: &mut Text, value: f64) -> Result {
        result.set(&(value as f32).to_ne_bytes())
    }

    pub fn bas_pack_double(&self, result: &mut Text, value: f64) -> Result {
        result.set(&value.to_ne_bytes())
    }

    /// A little-endian integer of any length, whose last byte has the sign.
    pub fn bas_unpack_integer(&self, bytes: &[u8]) -> i64 {
        let sign = bytes.last().map_or(0, |&last| i64::from(last.cast_signed() >> 7));
        bytes.iter().rfold(sign, |value, &byte| value << 8 | i64::from(byte))
    }

    pub fn bas_unpack_single(&self, bytes: &[u8]) -> Result<f64> {
        match bytes.try_into() {
            Ok(bytes) => Ok(f32::from_ne_bytes(bytes).into()),
            Err(_) => fail(BAD_CONVERSION, "CVS needs a string of 4 bytes"),
        }
    }

    pub fn bas_unpack_double(&self, bytes: &[u8]) -> Result<f64> {
        match bytes.try_into() {
            Ok(bytes) => Ok(f64::from_ne_bytes(bytes)),
            Err(_) => fail(BAD_CONVERSION, "CVD needs a string of 8 bytes"),
        }
    }
}
