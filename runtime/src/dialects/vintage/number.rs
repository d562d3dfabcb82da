//! Numbers as `PRINT` writes them and as `VAL`, `READ` and `INPUT` read them.

use super::error;
use crate::error::Result;
use crate::kit::decimal::Decimal;
use crate::kit::digits::decimal;
use crate::kit::fields::NumberEnds;
use crate::runtime::Runtime;
use crate::text::Text;

/// Below this every whole number is a float of either precision, and all its digits are printed.
const EXACT: f64 = 16_777_216.0;

#[derive(Clone, Copy, Debug, Default)]
pub(super) enum Precision {
    #[default]
    Single,
    Double,
}

impl Precision {
    pub(super) fn digits_of(self, value: f64) -> Result<Decimal> {
        match self {
            _ if value.is_nan() => Err(error("not a number")),
            Self::Single => Ok(Decimal::of_single(value as f32)),
            Self::Double => Ok(Decimal::of_double(value)),
        }
    }

    /// The most digits that may stand on either side of the point without an exponent.
    fn width(self) -> i32 {
        match self {
            Self::Single => 8,
            Self::Double => 17,
        }
    }

    /// The number that `text` starts with, after any blanks.
    pub(super) fn parse(self, text: &[u8]) -> Option<f64> {
        let text = text.trim_ascii_start();
        let ends = NumberEnds::of(text, b"Ee");
        if text[ends.sign..ends.mantissa] == *b"." {
            return Some(0.0);
        }
        let number = str::from_utf8(&text[..ends.exponent]).ok()?;
        match self {
            Self::Single => number.parse::<f32>().ok().map(f64::from),
            Self::Double => number.parse().ok(),
        }
    }
}

/// A number in print: a blank or a minus sign, then the digits.
struct Printed {
    bytes: [u8; 48],
    length: usize,
}

impl Printed {
    /// `digits` and `scale` limit the significant digits and the decimal places, unless zero.
    #[inline]
    fn new(value: f64, precision: Precision, digits: i64, scale: i64) -> Result<Self> {
        let mut printed = Self { bytes: [b' '; 48], length: 1 };
        let whole = value as i64;
        if whole as f64 == value && value.abs() < EXACT && digits == 0 {
            printed.extend(decimal(whole.abs(), &mut [0; 20]).iter().copied());
        } else {
            let mut number = precision.digits_of(value)?;
            let significant = (digits > 0).then_some(digits as i32);
            let up_to_scale = (scale > 0).then_some(scale as i32 + number.exponent);
            if let Some(count) = significant.into_iter().chain(up_to_scale).min() {
                number = number.rounded(count);
            }
            printed.write(number, precision.width());
        }
        if value < 0.0 && printed.text() != b" 0" {
            printed.bytes[0] = b'-';
        }
        Ok(printed)
    }

    fn write(&mut self, number: Decimal, width: i32) {
        let (count, point) = (number.digits().len() as i32, number.exponent);
        let places = |range: std::ops::Range<i32>| range.map(move |place| number.digit(place));
        if number.is_zero() {
            self.extend(*b"0");
        } else if point <= width && (point > 0 || count - point <= width) {
            self.extend(places(0..point));
            self.extend((count > point).then_some(b'.'));
            self.extend(places(point..count));
        } else {
            self.extend([number.digit(0), b'.']);
            self.extend(places(1..count));
            self.extend(if point > 0 { *b"E+" } else { *b"E-" });
            self.extend(decimal((point - 1).abs().into(), &mut [0; 20]).iter().copied());
        }
    }

    fn extend(&mut self, bytes: impl IntoIterator<Item = u8>) {
        for byte in bytes {
            self.bytes[self.length] = byte;
            self.length += 1;
        }
    }

    fn text(&self) -> &[u8] {
        &self.bytes[..self.length]
    }
}

impl Runtime {
    /// Prints the number and a blank after it.
    pub fn vintage_print_number(&mut self, value: f64, digits: i64, scale: i64) -> Result {
        let mut printed = Printed::new(value, self.dialects.vintage.precision, digits, scale)?;
        printed.extend(*b" ");
        self.print(printed.text())
    }

    pub fn vintage_str(&mut self, text: &mut Text, value: f64, digits: i64, scale: i64) -> Result {
        text.set(Printed::new(value, self.dialects.vintage.precision, digits, scale)?.text())
    }

    pub fn vintage_val(&self, text: &[u8]) -> f64 {
        self.dialects.vintage.precision.parse(text).unwrap_or(0.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn printed(value: f64, precision: Precision, digits: i64, scale: i64) -> String {
        let printed = Printed::new(value, precision, digits, scale).unwrap();
        String::from_utf8(printed.text().to_vec()).unwrap()
    }

    #[test]
    fn eight_digits_on_either_side_of_the_point_need_no_exponent() {
        for (value, expected) in [
            (-0.0, " 0"),
            (-12.0, "-12"),
            (1e7, " 10000000"),
            (1e8, " 1.E+8"),
            (1e-8, " .00000001"),
            (1.5e-8, " 1.5E-8"),
            (0.001234567, " 1.234567E-3"),
            (10.0000105, " 10.0000105"),
            (33554448.0, " 33554448"),
            (f32::MAX, " 3.4028235E+38"),
            (f32::NEG_INFINITY, "-3.4028237E+38"),
        ] {
            assert_eq!(printed(value.into(), Precision::Single, 0, 0), expected);
        }
    }

    #[test]
    fn digits_and_scale_round_once() {
        for (value, digits, scale, expected) in [
            (2.0 / 3.0, 3, 0, " .667"),
            (12345.0, 2, 0, " 12000"),
            (9.996, 0, 2, " 10"),
            (-0.004, 0, 2, " 0"),
            (0.005, 0, 2, " .01"),
            (1.2449, 4, 2, " 1.24"),
        ] {
            assert_eq!(printed(value, Precision::Double, digits, scale), expected);
        }
    }

    #[test]
    fn only_the_start_of_the_text_must_be_a_number() {
        let read = |text: &str| Precision::Single.parse(text.as_bytes());
        let good = [" 1 2", "1e2X", "-.5", "+3.", ".", "1.5.3"].map(read);
        assert_eq!(good, [1.0, 100.0, -0.5, 3.0, 0.0, 1.5].map(Some));
        assert_eq!(["", "X", "-", "- 3", "1E", "E5", "inf"].map(read), [None; 7]);
    }

    #[test]
    fn what_is_printed_reads_back_as_the_same_number() {
        let mut runtime = Runtime::captured(Vec::new(), b"");
        for _ in 0..20_000 {
            let bits = runtime.random_below(i64::MIN) as u64;
            let single = f32::from_bits(bits as u32).into();
            for (value, precision) in
                [(single, Precision::Single), (f64::from_bits(bits), Precision::Double)]
            {
                if value.is_finite() {
                    let text = printed(value, precision, 0, 0);
                    assert_eq!(precision.parse(text.as_bytes()), Some(value), "{text}");
                }
            }
        }
    }
}
