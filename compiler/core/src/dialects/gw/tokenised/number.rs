//! The numbers of a tokenised line, which are stored in binary.

/// A number as text that has its type and value.
pub(super) struct Literal {
    pub text: String,
    /// What ends it, should digits or an exponent seem to follow. `None` if it is ended already.
    pub suffix: Option<u8>,
}

/// More digits than these make a number without a suffix a double.
const SINGLE_DIGITS: usize = 7;
const DOUBLE_DIGITS: usize = 16;

/// How many bytes follow `code`, if it starts a number.
pub(super) fn width(code: u8) -> Option<usize> {
    match code {
        0x11..=0x1b => Some(0),
        0x0f => Some(1),
        0x0b | 0x0c | 0x0e | 0x1c => Some(2),
        0x1d => Some(4),
        0x1f => Some(8),
        _ => None,
    }
}

/// The number of `code`, with as many `bytes` as [`width`] says.
pub(super) fn literal(code: u8, bytes: &[u8]) -> Literal {
    let value = bytes.iter().rfold(0, |value, &byte| value << 8 | u64::from(byte));
    let integer = |value: u64| Literal { text: value.to_string(), suffix: Some(b'%') };
    let ended = |text| Literal { text, suffix: None };
    match code {
        0x0b => ended(format!("&O{value:o}")),
        0x0c => ended(format!("&H{value:X}")),
        0x0e => ended(value.to_string()),
        // Only hexadecimal spells a negative integer as one operand.
        0x1c if value > i16::MAX as u64 => ended(format!("&H{value:X}")),
        0x0f | 0x1c => integer(value),
        0x1d => single(microsoft_binary(value << 32) as f32),
        0x1f => double(microsoft_binary(value)),
        _ => integer((code - 0x11).into()),
    }
}

/// The value of a double in Microsoft Binary Format: from the top, an exponent of 8 bits, a sign,
/// and a fraction of 55 bits after an implied `0.1`.
fn microsoft_binary(bits: u64) -> f64 {
    const SIGN: u64 = 1 << 55;
    let exponent = (bits >> 56) as i32;
    if exponent == 0 {
        return 0.0;
    }
    let magnitude = (bits & (SIGN - 1) | SIGN) as f64 * 2_f64.powi(exponent - 128 - 56);
    if bits & SIGN == 0 { magnitude } else { -magnitude }
}

fn single(value: f32) -> Literal {
    let decimal = Decimal::of(&format!("{:e}", value.abs()));
    let text = decimal.spelled('E', SINGLE_DIGITS);
    let is_plain = text.contains(['.', 'E']) && decimal.digits.len() <= SINGLE_DIGITS;
    let literal = match is_plain {
        true => Literal { suffix: (!text.contains('E')).then_some(b'!'), text },
        false => Literal { text: text + "!", suffix: None },
    };
    signed(literal, value < 0.0)
}

/// The file has three bits more than `value`, so the digits that were typed may be one step away.
fn double(value: f64) -> Literal {
    let size = value.abs();
    let near = [size, size.next_down(), size.next_up()].map(|it| Decimal::of(&format!("{it:e}")));
    let typed = near.iter().find(|decimal| decimal.digits.len() < DOUBLE_DIGITS);
    let text = typed.unwrap_or(&near[0]).spelled('D', DOUBLE_DIGITS);
    let text = if text.contains('D') { text } else { text + "#" };
    signed(Literal { text, suffix: None }, value < 0.0)
}

/// GW-BASIC stores a minus as an operator, but other tools need not.
fn signed(literal: Literal, is_negative: bool) -> Literal {
    match is_negative {
        true => Literal { text: format!("(-{})", literal.text), suffix: None },
        false => literal,
    }
}

struct Decimal {
    digits: String,
    /// The power of ten of the first digit.
    exponent: i32,
}

impl Decimal {
    /// From Rust's notation, such as `1.5e-3`.
    fn of(scientific: &str) -> Self {
        let (digits, exponent) = scientific.split_once('e').expect("an exponent");
        Self { digits: digits.replace('.', ""), exponent: exponent.parse().expect("a number") }
    }

    /// With an exponent after `letter` if zeros would make it longer than `places`. One with more
    /// digits than that has none, so that a suffix can give it its type.
    fn spelled(&self, letter: char, places: usize) -> String {
        let Self { digits, exponent } = self;
        let whole = (exponent + 1).max(0) as usize;
        let zeros = "0".repeat((-exponent - 1).max(0) as usize);
        let fixed = match digits.split_at_checked(whole) {
            Some((whole, fraction)) if !fraction.is_empty() => format!("{whole}.{zeros}{fraction}"),
            _ => format!("{digits:0<whole$}"),
        };
        if fixed.replace('.', "").len() <= places || digits.len() > places {
            return fixed;
        }
        let (first, rest) = digits.split_at(1);
        let point = if rest.is_empty() { "" } else { "." };
        format!("{first}{point}{rest}{letter}{exponent:+03}")
    }
}
