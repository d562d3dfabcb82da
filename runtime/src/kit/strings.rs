//! The string functions that are more than a view of their argument. Each replaces its `result`.

use crate::error::Result;
use crate::text::Text;

/// `STRING$` and `SPACE$`
pub(crate) fn repeat(result: &mut Text, count: usize, byte: u8) -> Result {
    result.clear();
    result.resize(count, byte)
}

pub(crate) fn upper_case(result: &mut Text, text: &[u8]) -> Result {
    result.set(text).map(|()| result.make_ascii_uppercase())
}

/// `LSET` and `RSET`: `text` cut or filled with spaces to `width`.
pub(crate) fn justify(result: &mut Text, text: &[u8], width: usize, right: bool) -> Result {
    let text = &text[..text.len().min(width)];
    repeat(result, width, b' ')?;
    let start = if right { width - text.len() } else { 0 };
    result[start..][..text.len()].copy_from_slice(text);
    Ok(())
}

/// `BIN$`, `OCT$` and `HEX$`: `bits` in at least `digits` digits, with letters in lower case.
pub(crate) fn radix(result: &mut Text, mut bits: u64, per_digit: u32, digits: usize) -> Result {
    let needed = (bits | 1).ilog2() / per_digit + 1;
    result.resize(digits.max(needed as usize), b'0')?;
    for digit in result.iter_mut().rev() {
        *digit = b"0123456789abcdef"[(bits & ((1 << per_digit) - 1)) as usize & 15];
        bits >>= per_digit;
    }
    Ok(())
}

/// Whether `name` fits `pattern`, in which `*` stands for any characters and `?` for one.
pub(crate) fn fits_wildcards(pattern: &[u8], name: &[u8]) -> bool {
    let (mut in_pattern, mut in_name) = (0, 0);
    // Where to go on if the last star has to take one more character.
    let mut retry = None;
    while in_name < name.len() {
        (in_pattern, in_name) = match (pattern.get(in_pattern), retry) {
            (Some(b'*'), _) => *retry.insert((in_pattern + 1, in_name)),
            (Some(&byte), _) if byte == b'?' || byte == name[in_name] => {
                (in_pattern + 1, in_name + 1)
            }
            (_, Some((after_star, taken))) => *retry.insert((after_star, taken + 1)),
            (_, None) => return false,
        };
    }
    pattern[in_pattern..].iter().all(|&byte| byte == b'*')
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn wildcards_match_whole_names() {
        for (pattern, name, fits) in [
            ("*", "", true),
            ("*.*", "notes", false),
            ("*.txt", "a.txt.txt", true),
            ("a*b*c", "abbcbc", true),
            ("a?c", "ac", false),
            ("a", "ab", false),
        ] {
            assert_eq!(
                fits_wildcards(pattern.as_bytes(), name.as_bytes()),
                fits,
                "{pattern} {name}"
            );
        }
    }
}
