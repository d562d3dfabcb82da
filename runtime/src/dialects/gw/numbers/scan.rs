//! Reading a number from text, for `VAL`, `INPUT` and `READ`.

use super::{SMALLEST, TOO_LARGE, largest};
use crate::dialects::gw::errors::faults;
use crate::error::Result;
use crate::runtime::Runtime;

/// These may stand anywhere in a number that is not hexadecimal.
const BLANKS: &[u8] = b" \t\n";
/// A number that ends at one of these separators of ASCII is 0.
const SPOILERS: &[u8] = &[28, 29, 31];
/// A number with more significant digits is a double.
const SINGLE_DIGITS: usize = 7;

/// The number at the start of a text. That is 0 if there is none.
#[derive(Debug)]
pub(crate) struct Scanned {
    /// This may be too large, or infinite.
    pub(crate) value: f64,
    pub(crate) is_double: bool,
    /// Nothing but blanks follows.
    pub(crate) is_whole_text: bool,
}

struct Cursor<'a>(&'a [u8]);

impl Cursor<'_> {
    fn skip_blanks(&mut self) {
        self.0 = &self.0[self.0.iter().take_while(|byte| BLANKS.contains(byte)).count()..];
    }

    /// Takes the next byte if in upper case it is one of `set`, and gives that.
    fn eat_adjacent(&mut self, set: &[u8]) -> Option<u8> {
        let byte = self.0.first().map(u8::to_ascii_uppercase).filter(|byte| set.contains(byte))?;
        self.0 = &self.0[1..];
        Some(byte)
    }

    fn eat(&mut self, set: &[u8]) -> Option<u8> {
        self.skip_blanks();
        self.eat_adjacent(set)
    }

    fn copy_digits(&mut self, out: &mut String) {
        out.extend(std::iter::from_fn(|| self.eat(b"0123456789")).map(char::from));
    }

    /// What follows `&`: 16 bits in two's complement.
    fn bits(&mut self) -> Result<f64> {
        let is_hexadecimal = self.eat_adjacent(b"HO") == Some(b'H');
        let radix = if is_hexadecimal { 16 } else { 8 };
        let digits = std::iter::from_fn(|| match is_hexadecimal {
            true => self.eat_adjacent(b"0123456789ABCDEF"),
            false => self.eat(b"01234567"),
        });
        let bits = digits
            .filter_map(|digit| char::from(digit).to_digit(radix))
            .try_fold(0, |bits: u16, digit| {
                bits.checked_mul(radix as u16).map(|bits| bits + digit as u16)
            });
        Ok(bits.ok_or(faults::OVERFLOW)?.cast_signed().into())
    }

    /// Gives the value, and whether it is a double. Any part may be missing, as in `-.E`.
    fn decimal(&mut self) -> (f64, bool) {
        let mut text = String::from(if self.eat(b"+-") == Some(b'-') { "-0" } else { "0" });
        self.copy_digits(&mut text);
        text.push('.');
        if self.eat(b".").is_some() {
            self.copy_digits(&mut text);
        }
        let significant = text.trim_end_matches('0').trim_start_matches(['-', '0', '.']);
        let is_long = significant.bytes().filter(u8::is_ascii_digit).count() > SINGLE_DIGITS;
        let mark = self.eat(b"ED!#%");
        if let Some(b'E' | b'D') = mark {
            text.push_str(if self.eat(b"+-") == Some(b'-') { "E-0" } else { "E0" });
            self.copy_digits(&mut text);
        }
        let is_double = matches!(mark, Some(b'D' | b'#')) || (is_long && mark != Some(b'!'));
        let value = if is_double { text.parse() } else { text.parse::<f32>().map(f64::from) };
        (value.ok().filter(|value| value.abs() >= SMALLEST).unwrap_or(0.0), is_double)
    }
}

impl Scanned {
    /// Fails only for more than 16 bits after `&`.
    pub(crate) fn new(text: &[u8]) -> Result<Self> {
        let mut cursor = Cursor(text);
        let (value, is_double) = match cursor.eat(b"&") {
            Some(_) => (cursor.bits()?, false),
            None => cursor.decimal(),
        };
        cursor.skip_blanks();
        let value =
            if cursor.0.first().is_some_and(|it| SPOILERS.contains(it)) { 0.0 } else { value };
        Ok(Self { value, is_double, is_whole_text: cursor.0.is_empty() })
    }

    pub(crate) fn overflows(&self) -> bool {
        self.value.abs() >= TOO_LARGE
    }

    /// The value, after reporting an overflow.
    pub(crate) fn in_range(&self, runtime: &mut Runtime) -> Result<f64> {
        match self.overflows() {
            true => runtime.gw_overflow().map(|()| largest(self.is_double).copysign(self.value)),
            false => Ok(self.value),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_spelling_decides_the_type() {
        let single = |value: f32| f64::from(value);
        for (text, value, is_double, is_whole_text) in [
            ("", 0.0, false, true),
            (" - 1 2 . 5 ", -12.5, false, true),
            (".1", single(0.1), false, true),
            (".1#", 0.1, true, true),
            ("1d-1", 0.1, true, true),
            ("1.2345678", 1.234_567_8, true, true),
            ("1.23456789!", single(1.234_567_9), false, true),
            ("000.1000000000", single(0.1), false, true),
            ("10000000", 1e7, true, true),
            ("1E+", 1.0, false, true),
            ("1E-39", 0.0, false, true),
            ("1.2.3", single(1.2), false, false),
            ("1\x1c", 0.0, false, false),
            ("+-1", 0.0, false, false),
            ("&hfFFf", -1.0, false, true),
            ("&H1 F", 1.0, false, false),
            ("&1 7", 15.0, false, true),
            ("-&H1", 0.0, false, false),
        ] {
            let found = Scanned::new(text.as_bytes()).unwrap();
            let found = (found.value, found.is_double, found.is_whole_text);
            assert_eq!(found, (value, is_double, is_whole_text), "{text}");
        }
    }

    #[test]
    fn large_numbers_overflow() {
        for text in ["1.8E38", "-1D39", "1E99999999999999999999"] {
            assert!(Scanned::new(text.as_bytes()).unwrap().overflows(), "{text}");
        }
        assert!(Scanned::new(b"&H10000").is_err());
    }
}
