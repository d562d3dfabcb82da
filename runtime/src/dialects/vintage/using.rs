//! `PRINT USING`.
//!
//! A format is literal text and fields. Each value takes the next field, and the format starts over
//! while values are left. After the last value, text is printed up to the next field.

use std::iter::repeat_n;

use super::characters::characters;
use super::error;
use crate::error::Result;
use crate::kit::using::{Field, Syntax, field};
use crate::runtime::Runtime;

/// The characters that mean something in a format, before `OPTION USING` replaces any.
const SYMBOLS: &[u8] = b"#,.+-^$*_!&\\";
/// The role of a character that stands for itself, which in a field means as little as a blank.
const LITERAL: u8 = b' ';
const SYNTAX: Syntax = Syntax { takes_any_comma: false, has_long_exponents: true };
#[derive(Default)]
pub(super) struct Format {
    text: Vec<u8>,
    /// For each byte of the text, the usual symbol for what it means.
    roles: Vec<u8>,
    /// Pairs of a usual symbol and the character that takes its place.
    replacements: Vec<u8>,
    position: usize,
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
            if let Some((field, length)) = field(&self.roles[self.position..], SYNTAX) {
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
