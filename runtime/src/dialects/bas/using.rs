//! The formats of `PRINT USING` and `DEC$`.

use super::failure::{BAD_FORMAT, IO, MISSING_CHARACTER, fail};
use super::numeral::Number;
use crate::error::{Error, Result};
use crate::kit::digits;
use crate::kit::using::{group, pad};
use crate::runtime::Runtime;
use crate::text::{MAX_TEXT, Text};

/// The characters at which the text after a value ends. A `$` can only start a field before one.
const FIELD_STARTS: &[u8] = b"!\\&*0+#.";

#[derive(Clone, Copy, Debug)]
pub(super) enum Item<'a> {
    Number(Number),
    Text(&'a [u8]),
}

/// What stands before the digits.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Lead {
    #[default]
    MinusOnly,
    /// This for a number that is not negative, in a column of its own.
    MinusOr(u8),
    /// The sign comes last.
    Nothing,
}

/// The part of a format that takes one value. Any field takes either kind of value.
#[derive(Default)]
struct Field {
    /// With 0 the value is as wide as it needs to be.
    width: usize,
    filler: Option<u8>,
    lead: Lead,
    /// What follows a number that is not negative, where the sign comes last.
    trailing_sign: Option<u8>,
    grouped: bool,
    dollar: bool,
    /// The dollar sign goes before the filling and not after it.
    dollar_first: bool,
    decimals: Option<usize>,
    carets: usize,
}

struct Cursor<'a> {
    format: &'a [u8],
    position: usize,
}

/// Writes `item` with the field at or after `position` in `format` and the text around that field.
/// Gives the position for the next item.
pub(super) fn format(
    out: &mut Vec<u8>,
    format: &[u8],
    position: usize,
    item: Item<'_>,
) -> Result<usize> {
    let position = if position < format.len() { position } else { 0 };
    let text_length = match item {
        Item::Text(text) => text.len(),
        Item::Number(_) => 0,
    };
    // With this much room, growing cannot abort.
    let most = 2 * format.len() + text_length + 1024;
    if most > MAX_TEXT || out.try_reserve(most).is_err() {
        return Err(Error::out_of_memory());
    }
    let mut cursor = Cursor { format, position };
    cursor.literal(out, true)?;
    let field = cursor.field()?;
    match item {
        Item::Number(number) => field.number(out, number),
        Item::Text(text) if field.width == 0 => out.extend_from_slice(text),
        Item::Text(text) => {
            let end = out.len() + field.width;
            out.extend_from_slice(&text[..text.len().min(field.width)]);
            out.resize(end, b' ');
        }
    }
    cursor.literal(out, false)?;
    Ok(cursor.position)
}

impl Cursor<'_> {
    /// Takes the next character if it is one of `set`.
    fn eat(&mut self, set: &[u8]) -> Option<u8> {
        let byte = *self.format.get(self.position).filter(|byte| set.contains(byte))?;
        self.position += 1;
        Some(byte)
    }

    fn count(&mut self, set: &[u8]) -> usize {
        std::iter::from_fn(|| self.eat(set)).count()
    }

    /// Copies text up to the next field.
    fn literal(&mut self, out: &mut Vec<u8>, dollar_ends: bool) -> Result {
        loop {
            match self.format[self.position..] {
                [b'_'] => return fail(MISSING_CHARACTER, "the format ends in `_`"),
                [b'_', quoted, ..] => {
                    out.push(quoted);
                    self.position += 2;
                }
                [byte, ..] if !(FIELD_STARTS.contains(&byte) || dollar_ends && byte == b'$') => {
                    out.push(byte);
                    self.position += 1;
                }
                _ => return Ok(()),
            }
        }
    }

    fn field(&mut self) -> Result<Field> {
        let mut field = Field::default();
        match self.eat(b"!&\\") {
            Some(b'!') => field.width = 1,
            Some(b'&') => {}
            Some(_) => {
                field.width = 2 + self.count(b" ");
                if self.eat(b"\\").is_none() {
                    return fail(IO, "unpaired `\\` in the format");
                }
            }
            None if self.format.is_empty() => field.lead = Lead::MinusOr(b' '),
            None => self.numeric_field(&mut field)?,
        }
        Ok(field)
    }

    /// `["+"] {"$" | "#" | "*" | "0" | ","} ["." {"#" | "*"}] ["+" | "-"] {"^"}`
    fn numeric_field(&mut self, field: &mut Field) -> Result {
        if self.eat(b"+").is_some() {
            field.lead = Lead::MinusOr(b'+');
        }
        while let Some(byte) = self.eat(b"$#*0,") {
            let takes_a_column = byte != b'$' || field.dollar;
            match byte {
                b'$' => {
                    field.dollar = true;
                    field.dollar_first |= field.width == 0;
                }
                b'*' | b'0' => field.filler = Some(byte),
                b',' => field.grouped = true,
                _ => {}
            }
            field.width += usize::from(takes_a_column);
        }
        if self.eat(b".").is_some() {
            let decimals = self.count(b"#*");
            if field.width + decimals == 0 {
                return fail(
                    BAD_FORMAT,
                    "a `.` in the format has no digits; write `_.` for a full stop",
                );
            }
            field.width += 1 + decimals;
            field.decimals = Some(decimals);
        }
        if let Some(sign) = self.eat(b"+-") {
            field.trailing_sign = Some(if sign == b'+' { b'+' } else { b' ' });
            if field.lead == Lead::MinusOnly {
                field.lead = Lead::Nothing;
            }
        }
        field.carets = self.count(b"^");
        Ok(())
    }
}

impl Field {
    fn number(&self, out: &mut Vec<u8>, number: Number) {
        let sign_or = |positive| if number.is_negative() { b'-' } else { positive };
        let start = out.len();
        let mut width = self.width + self.carets;
        match self.lead {
            Lead::MinusOnly if number.is_negative() => out.push(b'-'),
            Lead::MinusOr(positive) => {
                out.push(sign_or(positive));
                width += 1;
            }
            Lead::MinusOnly | Lead::Nothing => {}
        }
        self.digits(out, number);
        if self.grouped {
            // Bas 2.6 looks for the digits where the format, not the number, puts a sign.
            group(out, start + usize::from(self.lead != Lead::MinusOnly));
        }
        if self.dollar {
            out.insert(start, b'$');
        }
        pad(out, start, start + usize::from(self.dollar_first), width, self.filler.unwrap_or(b' '));
        out.extend(self.trailing_sign.map(sign_or));
        if self.width == 0 {
            out.push(b' ');
        }
    }

    fn digits(&self, out: &mut Vec<u8>, number: Number) {
        let magnitude = number.magnitude();
        if self.carets > 0 && magnitude.is_finite() {
            return self.scientific(out, magnitude);
        }
        match (number, self.decimals.unwrap_or(0)) {
            (Number::Integer(_), 0) => number.write_unsigned(out),
            _ if self.width == 0 => number.write_unsigned(out),
            (_, decimals) => digits::fixed(out, magnitude, decimals),
        }
        if self.decimals == Some(0) {
            out.push(b'.');
        }
    }

    /// Fills every column with a digit, and chooses the exponent to fit.
    fn scientific(&self, out: &mut Vec<u8>, magnitude: f64) {
        let start = out.len();
        let whole = self.width - self.decimals.map_or(0, |decimals| decimals + 1);
        let count = match whole + self.decimals.unwrap_or(0) {
            0 => 7,
            count => count,
        };
        let exponent = i64::from(digits::significant(out, magnitude, count)) + 1 - whole as i64;
        if self.decimals.is_some() {
            out.insert(start + whole, b'.');
        }
        digits::write_exponent(out, b'E', exponent, self.carets.saturating_sub(2));
    }
}

impl Runtime {
    pub fn bas_using_text(
        &mut self,
        channel: i64,
        format: &[u8],
        position: i64,
        text: &[u8],
    ) -> Result<i64> {
        self.print_using(channel, format, position, Item::Text(text))
    }

    pub fn bas_using_integer(
        &mut self,
        channel: i64,
        format: &[u8],
        position: i64,
        value: i64,
    ) -> Result<i64> {
        self.print_using(channel, format, position, Item::Number(Number::Integer(value)))
    }

    pub fn bas_using_real(
        &mut self,
        channel: i64,
        format: &[u8],
        position: i64,
        value: f64,
    ) -> Result<i64> {
        self.print_using(channel, format, position, Item::Number(Number::Real(value)))
    }

    fn print_using(
        &mut self,
        channel: i64,
        pattern: &[u8],
        position: i64,
        item: Item<'_>,
    ) -> Result<i64> {
        let (mut page, scratch) = self.page(channel)?;
        let next = format(scratch, pattern, position as usize, item)?;
        page.item(scratch)?;
        Ok(next as i64)
    }

    pub fn bas_format_text(&mut self, result: &mut Text, format: &[u8], text: &[u8]) -> Result {
        self.format_alone(result, format, Item::Text(text))
    }

    pub fn bas_format_integer(&mut self, result: &mut Text, format: &[u8], value: i64) -> Result {
        self.format_alone(result, format, Item::Number(Number::Integer(value)))
    }

    pub fn bas_format_real(&mut self, result: &mut Text, format: &[u8], value: f64) -> Result {
        self.format_alone(result, format, Item::Number(Number::Real(value)))
    }

    fn format_alone(&mut self, result: &mut Text, pattern: &[u8], item: Item<'_>) -> Result {
        let scratch = &mut self.dialects.bas.scratch;
        scratch.clear();
        format(scratch, pattern, 0, item)?;
        result.set(scratch)
    }
}
