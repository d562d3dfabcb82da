//! `PRINT USING`.

use super::print::Output;
use crate::dialects::gw::errors::faults;
use crate::dialects::gw::numbers::numeral::{digits_of, exponent_letter};
use crate::error::Result;
use crate::kit::decimal::Decimal;
use crate::kit::digits;
use crate::kit::using::{self, Field, NumberField, Syntax};
use crate::runtime::Runtime;

routines! {
    fails gw_using(format: Str);
    fails gw_using_text(channel: Int, text: Str);
    fails gw_using_number(channel: Int, value: F64, is_double: Bool);
    fails gw_using_end(channel: Int);
}

const MOST_DIGITS: usize = 24;
const SYNTAX: Syntax = Syntax { takes_any_comma: true, has_long_exponents: false };

#[derive(Default)]
pub(crate) struct Format {
    text: Vec<u8>,
    position: usize,
}

impl Format {
    /// Adds the literal text before the next field to `out`, and takes that field.
    fn next_field(&mut self, out: &mut Vec<u8>) -> Option<Field> {
        while let Some(&byte) = self.text.get(self.position) {
            if let Some((field, length)) = using::field(&self.text[self.position..], SYNTAX) {
                self.position += length;
                return Some(field);
            }
            self.position += usize::from(byte == b'_' && self.position + 1 < self.text.len());
            out.push(self.text[self.position]);
            self.position += 1;
        }
        None
    }
}

/// A number that is too wide follows a `%`. One that rounds to zero keeps its minus sign.
fn fill(field: &NumberField, value: f64, is_double: bool) -> Result<Vec<u8>> {
    if whole_digits(field) + field.places.unwrap_or(0) > MOST_DIGITS {
        return Err(faults::ILLEGAL_CALL.into());
    }
    let sign = if value < 0.0 { b'-' } else { b'+' };
    let mut out = Vec::with_capacity(2 * MOST_DIGITS);
    if field.leading_sign || (sign == b'-' && field.trailing_sign.is_none()) {
        out.push(sign);
    }
    out.extend(field.dollar.then_some(b'$'));
    let (start, number) = (out.len(), digits_of(value, is_double));
    match field.exponent {
        0 => write_fixed(&mut out, field, number),
        _ => write_scientific(&mut out, field, number, is_double),
    }
    let width = field.whole + field.places.map_or(0, |places| places + 1) + field.exponent;
    if out[start] == b'.' && out.len() < width {
        out.insert(start, b'0');
    }
    if !using::pad(&mut out, 0, 0, width, if field.filled { b'*' } else { b' ' }) {
        out.insert(0, b'%');
    }
    out.extend(field.trailing_sign.map(|wanted| match (wanted, sign) {
        (b'-', b'+') => b' ',
        _ => sign,
    }));
    Ok(out)
}

/// How many digits `field` has room for before the point.
fn whole_digits(field: &NumberField) -> usize {
    field.whole - usize::from(field.leading_sign) - usize::from(field.dollar)
}

fn write_fixed(out: &mut Vec<u8>, field: &NumberField, number: Decimal) {
    let (start, number) = (out.len(), number.rounded_to_places(field.places.unwrap_or(0) as i32));
    if number.exponent <= 0 && field.places.is_none() {
        out.push(b'0');
    }
    write_digits(out, field, number, number.exponent);
    if field.grouped {
        using::group(out, start);
    }
}

fn write_scientific(out: &mut Vec<u8>, field: &NumberField, number: Decimal, is_double: bool) {
    // One place is kept for a minus sign, unless the field has another.
    let has_sign = field.leading_sign || field.trailing_sign.is_some() || field.dollar;
    let whole = whole_digits(field).saturating_sub(usize::from(!has_sign)) as i32;
    let count = whole + field.places.unwrap_or(0) as i32;
    let number = if count == 0 { number } else { number.rounded(count) };
    let whole = if number.is_zero() { 0 } else { whole };
    // Without a point, a single's zero has no digit at all.
    if is_double && number.is_zero() && field.places.is_none() {
        out.push(b'0');
    }
    write_digits(out, field, number, whole);
    digits::write_exponent(out, exponent_letter(is_double), (number.exponent - whole).into(), 2);
}

/// The point, if the field has one, comes after `whole` digits.
fn write_digits(out: &mut Vec<u8>, field: &NumberField, number: Decimal, whole: i32) {
    out.extend((0..whole).map(|place| number.digit(place)));
    if let Some(places) = field.places {
        out.push(b'.');
        out.extend((0..places as i32).map(|place| number.digit(whole + place)));
    }
}

/// Prints the text before the next field, and takes that field.
fn advance(runtime: &mut Runtime, channel: i64) -> Result<Option<Field>> {
    let mut literal = Vec::new();
    let field = runtime.dialects.gw.format.next_field(&mut literal);
    let mut output = Output::new(runtime, channel);
    literal.chunks(1).try_for_each(|character| output.item(character))?;
    Ok(field)
}

/// Like [`advance`], starting over at the end of the format.
fn field_for_value(runtime: &mut Runtime, channel: i64) -> Result<Field> {
    let is_at_start = runtime.dialects.gw.format.position == 0;
    match advance(runtime, channel)? {
        Some(field) => Ok(field),
        None if is_at_start => Err(faults::ILLEGAL_CALL.into()),
        None => {
            runtime.dialects.gw.format.position = 0;
            field_for_value(runtime, channel)
        }
    }
}

impl Runtime {
    pub fn gw_using(&mut self, format: &[u8]) -> Result {
        self.dialects.gw.format.position = 0;
        format.clone_into(&mut self.dialects.gw.format.text);
        if format.is_empty() { Err(faults::ILLEGAL_CALL.into()) } else { Ok(()) }
    }

    pub fn gw_using_text(&mut self, channel: i64, text: &[u8]) -> Result {
        let Field::Text(width) = field_for_value(self, channel)? else {
            return Err(faults::TYPE_MISMATCH.into());
        };
        let mut text = text.to_vec();
        text.resize(width.unwrap_or(text.len()), b' ');
        self.gw_print(channel, &text)
    }

    pub fn gw_using_number(&mut self, channel: i64, value: f64, is_double: bool) -> Result {
        let Field::Number(field) = field_for_value(self, channel)? else {
            return Err(faults::TYPE_MISMATCH.into());
        };
        self.gw_print(channel, &fill(&field, value, is_double)?)
    }

    pub fn gw_using_end(&mut self, channel: i64) -> Result {
        advance(self, channel).map(drop)
    }
}
