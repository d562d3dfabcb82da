//! Taking input apart: the items of a line, their quotes, and the numbers in them.

use crate::error::Result;
use crate::text::Text;

/// How a string in quotes ends. The end of the line closes one too.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Quotes {
    /// At the next quote.
    Plain,
    /// Two quotes in a row stand for one.
    Doubled,
}

impl Quotes {
    /// If `text` starts with a quote: what is between the quotes, and what follows them.
    #[inline]
    pub(crate) fn split(self, text: &[u8]) -> Option<(&[u8], &[u8])> {
        let inside = text.strip_prefix(b"\"")?;
        let mut rest = inside;
        loop {
            rest = match split_bare(rest, |byte| byte == b'"').1 {
                [b'"', b'"', after @ ..] if self == Self::Doubled => after,
                [_, after @ ..] => return Some((&inside[..inside.len() - after.len() - 1], after)),
                [] => return Some((inside, b"")),
            };
        }
    }
}

/// Sets `result` to what was between [doubled](Quotes::Doubled) quotes, with each pair as one.
pub(crate) fn undouble(result: &mut Text, inside: &[u8]) -> Result {
    result.clear();
    if !inside.contains(&b'"') {
        return result.append(inside);
    }
    let mut bytes = inside.iter();
    while let Some(&byte) = bytes.next() {
        result.push(byte)?;
        if byte == b'"' {
            bytes.next();
        }
    }
    Ok(())
}

/// The text before the first separator, and the rest from that on.
#[inline]
pub(crate) fn split_bare(text: &[u8], is_separator: impl Fn(u8) -> bool) -> (&[u8], &[u8]) {
    text.split_at(text.iter().position(|&byte| is_separator(byte)).unwrap_or(text.len()))
}

/// The first item of `line` as Microsoft's BASICs read it, and the rest from where a comma is due.
/// Blanks around the item are dropped, and quotes keep commas and blanks.
pub(crate) fn split_item(line: &[u8]) -> (&[u8], &[u8]) {
    let line = line.trim_ascii_start();
    let (item, rest) = Quotes::Plain.split(line).unwrap_or_else(|| {
        let (item, rest) = split_bare(line, |byte| byte == b',');
        (item.trim_ascii_end(), rest)
    });
    (item, rest.trim_ascii_start())
}

/// Where the parts of the number that a text starts with end. Any of them may be empty.
pub(crate) struct NumberEnds {
    pub(crate) sign: usize,
    /// Digits with at most one point.
    pub(crate) mantissa: usize,
    /// The letter of the exponent, and its sign.
    pub(crate) exponent_sign: usize,
    pub(crate) exponent: usize,
}

impl NumberEnds {
    /// One of `letters` starts an exponent.
    pub(crate) fn of(text: &[u8], letters: &[u8]) -> Self {
        let skip = |at: usize, set: &[u8]| {
            at + usize::from(text.get(at).is_some_and(|byte| set.contains(byte)))
        };
        let digits = |at: usize| at + leading_digits(&text[at..]).len();
        let sign = skip(0, b"+-");
        let mantissa = digits(skip(digits(sign), b"."));
        if skip(mantissa, letters) == mantissa {
            return Self { sign, mantissa, exponent_sign: mantissa, exponent: mantissa };
        }
        let exponent_sign = skip(mantissa + 1, b"+-");
        Self { sign, mantissa, exponent_sign, exponent: digits(exponent_sign) }
    }
}

pub(crate) fn leading_digits(text: &[u8]) -> &[u8] {
    &text[..text.iter().take_while(|byte| byte.is_ascii_digit()).count()]
}

/// The low 16 bits of a whole number.
pub(crate) fn wrapped_to_16_bits(negative: bool, digits: &[u8]) -> i16 {
    let append =
        |value: i16, digit: &u8| value.wrapping_mul(10).wrapping_add((digit - b'0').into());
    let value = digits.iter().fold(0, append);
    if negative { value.wrapping_neg() } else { value }
}

/// Splits a typed whole number into whether it is negative and its digits.
pub(crate) fn sign_and_digits(text: &[u8]) -> Option<(bool, &[u8])> {
    let (negative, digits) = match text.trim_ascii() {
        [sign @ (b'+' | b'-'), digits @ ..] => (*sign == b'-', digits.trim_ascii_start()),
        digits => (false, digits),
    };
    (!digits.is_empty() && digits.iter().all(u8::is_ascii_digit)).then_some((negative, digits))
}
