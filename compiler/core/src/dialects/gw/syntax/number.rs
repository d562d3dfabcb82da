//! Numeric literals, whose spelling gives their type.

use super::ast::Function;
use crate::ir::routines::gw::{LARGEST_DOUBLE, LARGEST_SINGLE};
use crate::syntax::ast::ExprKind;

/// A literal with more significant digits is a double.
const SINGLE_DIGITS: usize = 7;

/// The number that `text` starts with, and its length. One that does not fit is `None` if it starts
/// with `&`, and else the largest.
pub(super) fn number_at(text: &str) -> (Option<ExprKind<Function>>, usize) {
    match text.strip_prefix('&') {
        Some(rest) => in_radix(rest),
        None => {
            let (kind, length) = decimal(text.as_bytes());
            (Some(kind), length)
        }
    }
}

/// `&H1F`, `&O17` and `&17`, which are the bits of an integer.
fn in_radix(text: &str) -> (Option<ExprKind<Function>>, usize) {
    let (radix, digits) = match text.as_bytes().first().map(u8::to_ascii_uppercase) {
        Some(b'H') => (16, &text[1..]),
        Some(b'O') => (8, &text[1..]),
        _ => (8, text),
    };
    let count = digits.chars().take_while(|c| c.is_digit(radix)).count();
    let bits = u16::from_str_radix(&format!("0{}", &digits[..count]), radix).ok();
    let length = 1 + text.len() - digits.len() + count;
    (bits.map(|bits| ExprKind::Integer(bits.cast_signed().into())), length)
}

fn decimal(text: &[u8]) -> (ExprKind<Function>, usize) {
    let mut mantissa = String::from("0");
    let mut end = digits(text, 0, &mut mantissa);
    let has_point = text.get(end) == Some(&b'.');
    if has_point {
        mantissa.push('.');
        end = digits(text, end + 1, &mut mantissa);
    }
    let upper = |position: usize| text.get(position).map(u8::to_ascii_uppercase);
    // The `E` of `ELSE` and `EQV` is no exponent.
    let marker = upper(end).filter(|&marker| {
        marker == b'D' || (marker == b'E' && !matches!(upper(end + 1), Some(b'L' | b'Q')))
    });
    let mut exponent = String::new();
    if marker.is_some() {
        let sign = upper(end + 1).filter(|sign| b"+-".contains(sign));
        exponent = format!("e{}0", char::from(sign.unwrap_or(b'+')));
        end = digits(text, end + 1 + usize::from(sign.is_some()), &mut exponent);
    }
    let suffix = upper(end).filter(|suffix| marker.is_none() && b"%!#".contains(suffix));
    end += usize::from(suffix.is_some());

    let significant = if has_point { mantissa.trim_end_matches('0') } else { &mantissa };
    let significant = significant.replace('.', "").trim_start_matches('0').len();
    let spelled = mantissa + &exponent;
    let double = spelled.parse::<f64>().unwrap_or_default().min(LARGEST_DOUBLE);
    let kind = match (suffix.or(marker), spelled.parse::<i16>()) {
        (None | Some(b'%'), Ok(integer)) => ExprKind::Integer(integer.into()),
        (mark, _)
            if matches!(mark, Some(b'#' | b'D'))
                || (mark != Some(b'!') && significant > SINGLE_DIGITS) =>
        {
            ExprKind::Apply(Function::Double(double), Vec::new())
        }
        _ => {
            let single = spelled.parse::<f32>().unwrap_or_default().min(LARGEST_SINGLE);
            ExprKind::Real { single, double }
        }
    };
    (kind, end)
}

/// Adds the digits from `start` on to `found`, and gives their end. Blanks between them do not count.
fn digits(text: &[u8], start: usize, found: &mut String) -> usize {
    let mut end = start;
    for (position, &byte) in text.iter().enumerate().skip(start) {
        match byte {
            b'0'..=b'9' => {
                found.push(byte.into());
                end = position + 1;
            }
            b' ' if end > start => {}
            _ => break,
        }
    }
    end
}
