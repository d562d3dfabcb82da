//! The decimal digits of a float, and rounding them.

use std::io::Write;

/// Room for the 17 digits of a double with its point and exponent.
const CAPACITY: usize = 32;

/// A magnitude written as `0.DIGITS` times ten to the `exponent`.
///
/// The digits never end in a zero, so zero itself has none.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Decimal {
    digits: [u8; CAPACITY],
    length: usize,
    pub(crate) exponent: i32,
}

impl Decimal {
    const ZERO: Self = Self { digits: [0; CAPACITY], length: 0, exponent: 0 };

    /// The fewest digits that lie nearer to `value` than to any other 32-bit float.
    ///
    /// Infinity counts as the power of two that follows the largest float.
    pub(crate) fn of_single(value: f32) -> Self {
        let value = value.abs();
        if value.is_infinite() {
            return Self::written(format_args!("{:.7e}", 2f64.powi(f32::MAX_EXP)));
        }
        let mut decimal = Self::written(format_args!("{value:e}"));
        // The standard library also accepts digits that lie exactly half way to a neighbour.
        // Only among whole numbers can those be the shortest.
        let mut places = decimal.length;
        while value >= 16_777_216.0 && decimal.is_half_way_from(value) {
            decimal = Self::written(format_args!("{value:.places$e}"));
            places += 1;
        }
        decimal
    }

    /// The fewest digits that identify `value`. Infinity counts as the largest double.
    pub(crate) fn of_double(value: f64) -> Self {
        Self::written(format_args!("{:e}", value.abs().min(f64::MAX)))
    }

    /// `value` must not be negative.
    #[inline]
    pub(crate) fn of_whole(value: i64) -> Self {
        let (mut decimal, mut buffer) = (Self::ZERO, [0; 20]);
        let digits = super::digits::decimal(value, &mut buffer);
        decimal.digits[..digits.len()].copy_from_slice(digits);
        Self { length: digits.len(), exponent: digits.len() as i32, ..decimal }.trimmed()
    }

    /// Reads a magnitude in the form `D.DDDeX`.
    fn written(scientific: std::fmt::Arguments<'_>) -> Self {
        let mut buffer = [0; CAPACITY];
        let mut free = &mut buffer[..];
        // No float needs more room than the buffer has.
        let _ = free.write_fmt(scientific);
        let used = CAPACITY - free.len();
        let text = str::from_utf8(&buffer[..used]).unwrap_or_default();
        let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
        let mut decimal = Self { exponent: exponent.parse().unwrap_or(0) + 1, ..Self::ZERO };
        for digit in mantissa.bytes().filter(u8::is_ascii_digit) {
            decimal.digits[decimal.length] = digit;
            decimal.length += 1;
        }
        decimal.trimmed()
    }

    fn is_half_way_from(&self, value: f32) -> bool {
        let written = (0..self.exponent).fold(0u128, |sum, place| {
            sum.saturating_mul(10).saturating_add(u128::from(self.digit(place) - b'0'))
        });
        let whole = value as u128;
        let gap = |neighbour: f32| whole.abs_diff(neighbour as u128);
        let neighbour = if written < whole { value.next_down() } else { value.next_up() };
        whole.abs_diff(written) * 2 == gap(neighbour)
    }

    fn trimmed(mut self) -> Self {
        while self.digits().last() == Some(&b'0') {
            self.length -= 1;
        }
        if self.length == 0 { Self::ZERO } else { self }
    }

    /// The significant digits, in ASCII.
    pub(crate) fn digits(&self) -> &[u8] {
        &self.digits[..self.length]
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.length == 0
    }

    /// The digit at `place`, counted from the first significant one; zero beyond either end.
    pub(crate) fn digit(&self, place: i32) -> u8 {
        let found = usize::try_from(place).ok().and_then(|place| self.digits().get(place));
        found.copied().unwrap_or(b'0')
    }

    /// Keeps `count` significant digits. Halves round away from zero.
    pub(crate) fn rounded(mut self, count: i32) -> Self {
        let Ok(kept) = usize::try_from(count) else {
            return Self::ZERO;
        };
        if kept >= self.length {
            return self;
        }
        let rounds_up = self.digits[kept] >= b'5';
        self.length = kept;
        if rounds_up {
            match self.digits().iter().rposition(|&digit| digit != b'9') {
                Some(last) => {
                    self.digits[last] += 1;
                    self.length = last + 1;
                }
                None => {
                    self.digits[0] = b'1';
                    self.length = 1;
                    self.exponent += 1;
                }
            }
        }
        self.trimmed()
    }

    /// Keeps `places` digits after the decimal point.
    pub(crate) fn rounded_to_places(self, places: i32) -> Self {
        self.rounded(self.exponent.saturating_add(places))
    }
}
