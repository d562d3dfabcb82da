//! The fields of `PRINT USING`.
//!
//! [`field`] reads one in the syntax of Microsoft's BASICs, and [`NumberField::write`] fills it:
//! 1234.5 in `**$#,###.##` is `**$1,234.50`. How a format is walked is up to the dialect. One with
//! fields of its own lays them out with [`group`] and [`pad`].

use super::decimal::Decimal;
use super::digits;

/// Wider numeric fields are split, which keeps every count of digits small.
const WIDEST: usize = 255;

pub(crate) enum Field {
    /// A string cut or padded to this width, or else whole.
    Text(Option<usize>),
    Number(NumberField),
}

#[derive(Default)]
pub(crate) struct NumberField {
    pub(crate) leading_sign: bool,
    /// `+` shows either sign, `-` only a minus.
    pub(crate) trailing_sign: Option<u8>,
    pub(crate) filled: bool,
    pub(crate) dollar: bool,
    pub(crate) grouped: bool,
    /// The width before the point, signs and commas included.
    pub(crate) whole: usize,
    /// `None` for a field without a point.
    pub(crate) places: Option<usize>,
    /// The width of the exponent with its `E` and sign; zero for none.
    pub(crate) exponent: usize,
}

/// Where dialects differ on the end of a numeric field.
#[derive(Clone, Copy)]
pub(crate) struct Syntax {
    /// A comma before the point belongs to the field even if no digit follows: `##,`.
    pub(crate) takes_any_comma: bool,
    /// An exponent may have more than four carets.
    pub(crate) has_long_exponents: bool,
}

/// The field that `format` starts with, and its length.
pub(crate) fn field(format: &[u8], syntax: Syntax) -> Option<(Field, usize)> {
    match format {
        [b'!', ..] => Some((Field::Text(Some(1)), 1)),
        [b'&', ..] => Some((Field::Text(None), 1)),
        [b'\\', rest @ ..] => {
            let inside = rest.iter().take_while(|&&byte| byte == b' ').count();
            let width = inside + 2;
            (rest.get(inside) == Some(&b'\\')).then_some((Field::Text(Some(width)), width))
        }
        _ => {
            let (field, length) = NumberField::parse(&format[..format.len().min(WIDEST)], syntax)?;
            Some((Field::Number(field), length))
        }
    }
}

impl NumberField {
    /// `["+"] ["**" ["$"] | "$$"] {"#" | ","} ["." {"#"}] ["^^^^" {"^"}] ["+" | "-"]`
    fn parse(format: &[u8], syntax: Syntax) -> Option<(Self, usize)> {
        let mut field = Self { leading_sign: format.first() == Some(&b'+'), ..Self::default() };
        let mut end = usize::from(field.leading_sign);
        (field.filled, field.dollar, end) = match format[end..] {
            [b'*', b'*', b'$', ..] => (true, true, end + 3),
            [b'*', b'*', ..] => (true, false, end + 2),
            [b'$', b'$', ..] => (false, true, end + 2),
            [b'#', ..] | [b'.', b'#', ..] => (false, false, end),
            _ => return None,
        };
        while matches!(format[end..], [b'#', ..] | [b',', b'#' | b'.', ..])
            || (syntax.takes_any_comma && format.get(end) == Some(&b','))
        {
            field.grouped |= format[end] == b',';
            end += 1;
        }
        field.whole = end;
        let run = |from: usize, symbol| format[from..].iter().take_while(|&&c| c == symbol).count();
        if format.get(end) == Some(&b'.') {
            let places = run(end + 1, b'#');
            field.places = Some(places);
            end += 1 + places;
        }
        if let width @ 4.. = run(end, b'^') {
            field.exponent = if syntax.has_long_exponents { width } else { 4 };
            end += field.exponent;
        }
        if let (false, [sign @ (b'+' | b'-'), ..]) = (field.leading_sign, &format[end..]) {
            field.trailing_sign = Some(*sign);
            end += 1;
        }
        Some((field, end))
    }

    /// Adds `number` to `out`. One that is too wide follows a `%`.
    pub(crate) fn write(&self, number: Decimal, negative: bool, out: &mut Vec<u8>) {
        let places = self.places.unwrap_or(0) as i32;
        let (number, exponent) = self.scaled(number, places);
        let sign = if negative && !number.is_zero() { b'-' } else { b'+' };

        let start = out.len();
        if self.leading_sign || (sign == b'-' && self.trailing_sign.is_none()) {
            out.push(sign);
        }
        out.extend(self.dollar.then_some(b'$'));
        let first_digit = out.len();
        out.extend((0..number.exponent).map(|place| number.digit(place)));
        if self.grouped && self.exponent == 0 {
            group(out, first_digit);
        }
        if number.exponent <= 0 && (out.len() - start < self.whole || places == 0) {
            out.push(b'0');
        }
        if !pad(out, start, start, self.whole, if self.filled { b'*' } else { b' ' }) {
            out.insert(start, b'%');
        }

        out.extend(self.places.map(|_| b'.'));
        out.extend((0..places).map(|place| number.digit(number.exponent + place)));
        if let Some(width) = self.exponent.checked_sub(2) {
            digits::write_exponent(out, b'E', exponent.into(), width);
        }
        out.extend(self.trailing_sign.map(|wanted| match (wanted, sign) {
            (b'-', b'+') => b' ',
            _ => sign,
        }));
    }

    /// `number` rounded for the field, and the power of ten that the field's exponent takes over.
    fn scaled(&self, number: Decimal, places: i32) -> (Decimal, i32) {
        if self.exponent == 0 || number.is_zero() {
            return (number.rounded_to_places(places), 0);
        }
        let reserved = usize::from(self.trailing_sign.is_none()) + usize::from(self.dollar);
        let whole = (self.whole.saturating_sub(reserved) as i32).max(i32::from(places == 0));
        let mut mantissa = number.rounded(whole + places);
        let exponent = mantissa.exponent - whole;
        mantissa.exponent = whole;
        (mantissa, exponent)
    }
}

/// Puts commas between the thousands of the digits at `first`.
pub(crate) fn group(out: &mut Vec<u8>, first: usize) {
    let digits = out[first..].iter().take_while(|byte| byte.is_ascii_digit()).count();
    let commas = digits.saturating_sub(1) / 3;
    let (end, length) = (first + digits, out.len());
    out.resize(length + commas, b',');
    out.copy_within(end..length, end + commas);
    for moved in 0..commas {
        let from = end - 3 * (moved + 1);
        let to = from + commas - moved;
        out.copy_within(from..from + 3, to);
        out[to - 1] = b',';
    }
}

/// Inserts `filler` at `at` until there are `width` bytes from `start` on. Says whether there were
/// no more than that to begin with.
pub(crate) fn pad(out: &mut Vec<u8>, start: usize, at: usize, width: usize, filler: u8) -> bool {
    let Some(count) = width.checked_sub(out.len() - start) else {
        return false;
    };
    let end = out.len();
    out.resize(end + count, filler);
    out.copy_within(at..end, at + count);
    out[at..at + count].fill(filler);
    true
}
