//! `PRINT USING`.
//!
//! A format is literal text and fields. Each value takes the next field, and the format starts over
//! while values are left. After the last value, text is printed up to the next field.

use std::iter::repeat_n;

use super::characters::characters;
use super::error;
use crate::error::Result;
use crate::kit::decimal::Decimal;
use crate::runtime::Runtime;

/// The characters that mean something in a format, before `OPTION USING` replaces any.
const SYMBOLS: &[u8] = b"#,.+-^$*_!&\\";
/// The role of a character that stands for itself.
const LITERAL: u8 = b' ';
/// Wider numeric fields are split, which keeps every count of digits small.
const WIDEST: usize = 255;

#[derive(Default)]
pub(super) struct Format {
    text: Vec<u8>,
    /// For each byte of the text, the usual symbol for what it means.
    roles: Vec<u8>,
    /// Pairs of a usual symbol and the character that takes its place.
    replacements: Vec<u8>,
    position: usize,
}

enum Field {
    /// A string cut or padded to this width, or else whole.
    Text(Option<usize>),
    Number(NumberField),
}

#[derive(Default)]
struct NumberField {
    leading_sign: bool,
    /// `+` shows either sign, `-` only a minus.
    trailing_sign: Option<u8>,
    filled: bool,
    dollar: bool,
    grouped: bool,
    /// The width before the point, signs and commas included.
    whole: usize,
    /// `None` for a field without a point.
    places: Option<usize>,
    /// The width of the exponent with its `E` and sign; zero for none.
    exponent: usize,
}

impl Format {
    fn set(&mut self, text: &[u8], replacements: &[u8]) {
        replacements.clone_into(&mut self.replacements);
        text.clone_into(&mut self.text);
        let mut roles = std::mem::take(&mut self.roles);
        roles.clear();
        roles.extend(text.iter().map(|&byte| self.role(byte)));
        (self.roles, self.position) = (roles, 0);
    }

    fn role(&self, byte: u8) -> u8 {
        let mut pairs = self.replacements.chunks_exact(2);
        match pairs.rfind(|pair| pair[1] == byte && byte != b' ') {
            Some(pair) if self.shown(pair[0]) == byte => pair[0],
            _ if SYMBOLS.contains(&byte) && self.shown(byte) == byte => byte,
            _ => LITERAL,
        }
    }

    /// The character that stands for the usual `symbol`, in a format and in its output.
    fn shown(&self, symbol: u8) -> u8 {
        let mut pairs = self.replacements.chunks_exact(2);
        pairs.rfind(|pair| pair[0] == symbol).map_or(symbol, |pair| pair[1])
    }

    /// Adds the literal text before the next field to `out`, and takes that field.
    fn next_field(&mut self, out: &mut Vec<u8>) -> Option<Field> {
        while let Some(&role) = self.roles.get(self.position) {
            if let Some((field, length)) = field(&self.roles[self.position..]) {
                self.position += length;
                return Some(field);
            }
            self.position += usize::from(role == b'_' && self.position + 1 < self.text.len());
            out.push(self.text[self.position]);
            self.position += 1;
        }
        None
    }

    /// Like [`Self::next_field`], starting over at the end.
    fn field_for_value(&mut self, out: &mut Vec<u8>) -> Result<Field> {
        let field = self.next_field(out).or_else(|| {
            self.position = 0;
            self.next_field(out)
        });
        field.ok_or_else(|| error("no field in format"))
    }
}

/// The field that `roles` starts with, and its length.
fn field(roles: &[u8]) -> Option<(Field, usize)> {
    match roles {
        [b'!', ..] => Some((Field::Text(Some(1)), 1)),
        [b'&', ..] => Some((Field::Text(None), 1)),
        [b'\\', rest @ ..] => {
            let inside = rest.iter().take_while(|&&role| role == LITERAL).count();
            let width = inside + 2;
            (rest.get(inside) == Some(&b'\\')).then_some((Field::Text(Some(width)), width))
        }
        _ => {
            let (field, length) = NumberField::parse(&roles[..roles.len().min(WIDEST)])?;
            Some((Field::Number(field), length))
        }
    }
}

impl NumberField {
    /// `["+"] ["**" ["$"] | "$$"] {"#" | ","} ["." {"#"}] ["^^^^" {"^"}] ["+" | "-"]`
    fn parse(roles: &[u8]) -> Option<(Self, usize)> {
        let mut field = Self { leading_sign: roles.first() == Some(&b'+'), ..Self::default() };
        let mut end = usize::from(field.leading_sign);
        (field.filled, field.dollar, end) = match roles[end..] {
            [b'*', b'*', b'$', ..] => (true, true, end + 3),
            [b'*', b'*', ..] => (true, false, end + 2),
            [b'$', b'$', ..] => (false, true, end + 2),
            [b'#', ..] | [b'.', b'#', ..] => (false, false, end),
            _ => return None,
        };
        while let [b'#', ..] | [b',', b'#' | b'.', ..] = roles[end..] {
            field.grouped |= roles[end] == b',';
            end += 1;
        }
        field.whole = end;
        let run = |from: usize, symbol| roles[from..].iter().take_while(|&&c| c == symbol).count();
        if roles.get(end) == Some(&b'.') {
            let places = run(end + 1, b'#');
            field.places = Some(places);
            end += 1 + places;
        }
        if let width @ 4.. = run(end, b'^') {
            field.exponent = width;
            end += width;
        }
        if let (false, [sign @ (b'+' | b'-'), ..]) = (field.leading_sign, &roles[end..]) {
            field.trailing_sign = Some(*sign);
            end += 1;
        }
        Some((field, end))
    }

    /// Adds `number` to `out` in the usual symbols. One that is too wide follows a `%`.
    fn write(&self, number: Decimal, negative: bool, out: &mut Vec<u8>) {
        let places = self.places.unwrap_or(0) as i32;
        let (number, exponent) = self.scaled(number, places);
        let sign = if negative && !number.is_zero() { b'-' } else { b'+' };

        let start = out.len();
        if self.leading_sign || (sign == b'-' && self.trailing_sign.is_none()) {
            out.push(sign);
        }
        out.extend(self.dollar.then_some(b'$'));
        for place in 0..number.exponent {
            let starts_group = place > 0 && (number.exponent - place) % 3 == 0;
            out.extend((self.grouped && self.exponent == 0 && starts_group).then_some(b','));
            out.push(number.digit(place));
        }
        if number.exponent <= 0 && (out.len() - start < self.whole || places == 0) {
            out.push(b'0');
        }
        let padding = match self.whole.checked_sub(out.len() - start) {
            Some(count) => repeat_n(if self.filled { b'*' } else { b' ' }, count),
            None => repeat_n(b'%', 1),
        };
        out.splice(start..start, padding);

        out.extend(self.places.map(|_| b'.'));
        out.extend((0..places).map(|place| number.digit(number.exponent + place)));
        if let Some(width) = self.exponent.checked_sub(1) {
            out.extend(format!("E{exponent:+0width$}").bytes());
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

impl Runtime {
    /// Starts a statement. `replacements` holds pairs of a usual symbol and its replacement.
    pub fn vintage_using(&mut self, format: &[u8], replacements: &[u8]) -> Result {
        if format.len() > usize::from(u16::MAX) {
            return Err(error("format too long"));
        }
        self.dialects.vintage.format.set(format, replacements);
        Ok(())
    }

    pub fn vintage_using_number(&mut self, value: f64) -> Result {
        let (format, mut out) = (&mut self.dialects.vintage.format, Vec::with_capacity(64));
        let Field::Number(field) = format.field_for_value(&mut out)? else {
            return Err(error("type mismatch"));
        };
        let start = out.len();
        field.write(self.dialects.vintage.precision.digits_of(value)?, value < 0.0, &mut out);
        out[start..].iter_mut().for_each(|byte| *byte = format.shown(*byte));
        self.vintage_print(&out)
    }

    pub fn vintage_using_text(&mut self, text: &[u8]) -> Result {
        let mut literal = Vec::new();
        let Field::Text(width) = self.dialects.vintage.format.field_for_value(&mut literal)? else {
            return Err(error("type mismatch"));
        };
        self.vintage_print(&literal)?;
        let Some(width) = width else {
            return self.vintage_print(text);
        };
        self.vintage_print_characters(characters(text).chain(repeat_n(' ', width)).take(width))
    }

    pub fn vintage_using_end(&mut self) -> Result {
        let mut literal = Vec::new();
        self.dialects.vintage.format.next_field(&mut literal);
        self.vintage_print(&literal)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A value that is no number is passed as a string.
    fn using(format: &str, replacements: &str, values: &[&str]) -> Result<String> {
        let mut runtime = Runtime::captured(Vec::new(), b"");
        runtime.vintage_using(format.as_bytes(), replacements.as_bytes())?;
        for value in values {
            match value.parse() {
                Ok(number) => runtime.vintage_using_number(number)?,
                Err(_) => runtime.vintage_using_text(value.as_bytes())?,
            }
        }
        runtime.vintage_using_end()?;
        let [output, _] = runtime.take_captured();
        Ok(String::from_utf8(output).unwrap())
    }

    #[test]
    fn numeric_fields() {
        for (format, value, expected) in [
            ("##.##", ".784", " 0.78"),
            ("#.##", "-.5", "-.50"),
            (".##", ".125", ".13"),
            ("###", "2.5", "  3"),
            ("###", "0", "  0"),
            ("##.#", "-.04", " 0.0"),
            ("##.#", "99.96", "%100.0"),
            ("+##", "5", " +5"),
            ("##+", "5", " 5+"),
            ("##-", "5", " 5 "),
            ("##-", "-15", "15-"),
            ("#,###,###.##", "12345.5", "   12,345.50"),
            ("**###", "42", "***42"),
            ("$$###.##", "-4.5", "  -$4.50"),
            ("**$##.#", "2.5", "***$2.5"),
            ("##.##^^^^", "234.56", " 2.35E+02"),
            ("+.##^^^^", ".00999", "+.10E-01"),
            ("##.#^^^^^", "0", " 0.0E+000"),
            ("$##, _#1", "7", "$ 7, #1"),
        ] {
            assert_eq!(using(format, "", &[value]).unwrap(), expected, "{format}");
        }
    }

    #[test]
    fn string_fields() {
        let output = using("!/\\  \\/&/\\x", "", &["one", "to", "three"]);
        assert_eq!(output.unwrap(), "o/to  /three/\\x");
    }

    #[test]
    fn the_format_starts_over_and_stops_at_a_field() {
        assert_eq!(using("<# #>", "", &["1", "2", "3"]).unwrap(), "<1 2><3 ");
    }

    #[test]
    fn replaced_symbols_are_read_and_written() {
        assert_eq!(using("#9.999,99", "#9,..,", &["1234.5"]).unwrap(), "#1.234,50");
    }

    #[test]
    fn a_value_needs_a_field_of_its_kind() {
        let message = |format, value| using(format, "", &[value]).unwrap_err().message().to_owned();
        assert_eq!(message("##", "text"), "type mismatch");
        assert_eq!(message("&", "1"), "type mismatch");
        assert_eq!(message("plain", "1"), "no field in format");
    }
}
