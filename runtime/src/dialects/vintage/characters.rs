//! How strings hold text.
//!
//! The characters that `CHR$` can make, those of Latin-1, take one byte each, so that `LEN`, `ASC` and
//! `MID$` treat them as one. Any other is kept as its UTF-8 bytes. Input and output are UTF-8.

use crate::error::Result;
use crate::kit::strings;
use crate::runtime::Runtime;
use crate::text::Text;

/// A line of input as a string. Bytes that are not UTF-8 are taken to be Latin-1.
pub(super) fn from_utf8(line: &[u8]) -> Vec<u8> {
    let mut text = Vec::with_capacity(line.len());
    for chunk in line.utf8_chunks() {
        for character in chunk.valid().chars() {
            match u8::try_from(character) {
                Ok(byte) => text.push(byte),
                Err(_) => text.extend(character.encode_utf8(&mut [0; 4]).bytes()),
            }
        }
        text.extend(chunk.invalid());
    }
    text
}

/// The characters of a string.
pub(super) fn characters(mut text: &[u8]) -> impl Iterator<Item = char> {
    std::iter::from_fn(move || {
        let start = text[..text.len().min(4)].utf8_chunks().next()?;
        let wide = start.valid().chars().next().filter(|&c| c > '\u{ff}');
        let character = wide.unwrap_or(text[0].into());
        text = &text[wide.map_or(1, char::len_utf8)..];
        Some(character)
    })
}

impl Runtime {
    #[inline]
    pub fn vintage_print(&mut self, text: &[u8]) -> Result {
        match text.is_ascii() {
            true => self.print(text),
            false => self.vintage_print_characters(characters(text)),
        }
    }

    pub(super) fn vintage_print_characters(
        &mut self,
        mut text: impl Iterator<Item = char>,
    ) -> Result {
        text.try_for_each(|character| self.print(character.encode_utf8(&mut [0; 4]).as_bytes()))
    }

    pub fn vintage_spaces(&mut self, spaces: &mut Text, count: i64) -> Result {
        strings::repeat(spaces, count.max(0) as usize, b' ')
    }

    pub fn vintage_upper_case(&mut self, upper: &mut Text, text: &[u8]) -> Result {
        strings::upper_case(upper, text)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_comes_out_as_it_went_in() {
        let text = from_utf8("é€─ÿ!".as_bytes());
        assert_eq!(text.len(), 1 + 3 + 3 + 1 + 1);
        assert_eq!(characters(&text).collect::<String>(), "é€─ÿ!");
    }
}
