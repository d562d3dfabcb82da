//! The string functions that are more than a view of their argument.

use crate::error::Result;
use crate::kit::strings;
use crate::runtime::Runtime;
use crate::text::Text;

// The codes of `EDIT$`.
const DROP_PARITY: i64 = 1;
const DROP_BLANKS: i64 = 2;
const DROP_CONTROLS: i64 = 4;
const DROP_LEADING: i64 = 8;
const SQUEEZE_BLANKS: i64 = 16;
const UPPER_CASE: i64 = 32;
const BRACKETS: i64 = 64;
const DROP_TRAILING: i64 = 128;
const SPARE_QUOTES: i64 = 256;

fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t')
}

/// Whether `text` starts with something that the pattern of `MATCH` describes.
fn matches_start(mut pattern: &[u8], text: &[u8]) -> bool {
    let mut text = text.iter();
    while !pattern.is_empty() {
        let Some(byte) = text.next() else {
            return false;
        };
        let fits;
        (fits, pattern) = match pattern {
            [b'\\', quoted, rest @ ..] => (quoted == byte, rest),
            [b'!', rest @ ..] => (byte.is_ascii_alphabetic(), rest),
            [b'#', rest @ ..] => (byte.is_ascii_digit(), rest),
            [b'?', rest @ ..] => (true, rest),
            _ => (pattern[0] == *byte, &pattern[1..]),
        };
        if !fits {
            return false;
        }
    }
    true
}

impl Runtime {
    pub fn bas_repeat(&self, result: &mut Text, count: i64, code: i64) -> Result {
        strings::repeat(result, count as usize, code as u8)
    }

    pub fn bas_upper(&self, result: &mut Text, text: &[u8]) -> Result {
        strings::upper_case(result, text)
    }

    pub fn bas_lower(&self, result: &mut Text, text: &[u8]) -> Result {
        result.set(text).map(|()| result.make_ascii_lowercase())
    }

    pub fn bas_edit(&self, result: &mut Text, text: &[u8], code: i64) -> Result {
        let has = |option| code & option != 0;
        result.clear();
        let mut quote = None;
        let (mut is_leading, mut after_blank) = (true, false);
        // The length without the blanks at the end that may be dropped.
        let mut solid = 0;
        for &original in text {
            let byte = if has(DROP_PARITY) { original & 0x7f } else { original };
            let follows_blank = std::mem::replace(&mut after_blank, is_blank(byte));
            is_leading &= is_blank(byte);
            let edited = match byte {
                _ if quote.is_some() => {
                    quote = quote.filter(|&quote| quote != byte);
                    original
                }
                b' ' | b'\t' => {
                    let is_dropped = has(DROP_BLANKS)
                        || has(DROP_LEADING) && is_leading
                        || has(SQUEEZE_BLANKS) && follows_blank;
                    if !is_dropped {
                        result.push(if has(SQUEEZE_BLANKS) { b' ' } else { byte })?;
                    }
                    continue;
                }
                b'\r' | b'\n' | 0x0c | 0x7f | 0x1b | 0 if has(DROP_CONTROLS) => continue,
                b'"' | b'\'' if has(SPARE_QUOTES) => *quote.insert(byte),
                b'[' if has(BRACKETS) => b'(',
                b']' if has(BRACKETS) => b')',
                _ if has(UPPER_CASE) => byte.to_ascii_uppercase(),
                _ => byte,
            };
            result.push(edited)?;
            solid = result.len();
        }
        if has(DROP_TRAILING) {
            result.truncate(solid);
        }
        Ok(())
    }

    pub fn bas_leading_spaces(&self, text: &[u8]) -> i64 {
        text.iter().take_while(|&&byte| byte == b' ').count() as i64
    }

    pub fn bas_trailing_spaces(&self, text: &[u8]) -> i64 {
        text.iter().rev().take_while(|&&byte| byte == b' ').count() as i64
    }

    pub fn bas_match(&self, pattern: &[u8], text: &[u8], start: i64) -> i64 {
        let mut offsets = (start.max(1) - 1) as usize..text.len();
        let found = offsets.find(|&offset| matches_start(pattern, &text[offset..]));
        found.map_or(0, |offset| offset as i64 + 1)
    }

    pub fn bas_justify(&self, result: &mut Text, text: &[u8], width: i64, right: bool) -> Result {
        strings::justify(result, text, width as usize, right)
    }
}
