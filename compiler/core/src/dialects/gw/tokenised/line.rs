//! The text of one tokenised line.
//!
//! Tokens need nothing between them, but text does. So where two would run together they get a
//! blank, or a suffix on a number, whose digits may go on after blanks.

use super::keywords;
use super::number::{self, Literal};
use crate::dialects::gw::files::is_in_word;
use crate::source::MAX_LINE_BYTES;

/// GW-BASIC stores these keywords with more around them, which a listing leaves out.
const PADDED: [(&[u8], &str); 3] =
    [(b":\x8f\xd9", "'"), (b":\xa1", "ELSE"), (b"\xb1\xe9", "WHILE")];

/// The text of the line `number`, whose tokens start `bytes`, and the bytes after its end.
pub(super) fn list(number: u16, mut bytes: &[u8]) -> Result<(Vec<u8>, &[u8]), String> {
    let cut_short = || format!("it breaks off in line {number}");
    let mut line = Text { bytes: format!("{number} ").into_bytes(), ..Text::default() };
    while line.bytes.len() <= MAX_LINE_BYTES {
        let (&code, after) = bytes.split_first().ok_or_else(cut_short)?;
        bytes = if code == 0 {
            return Ok((line.bytes, after));
        } else if let Some(width) = number::width(code) {
            let (value, rest) = after.split_at_checked(width).ok_or_else(cut_short)?;
            line.number(number::literal(code, value));
            rest
        } else if let Some((keyword, rest)) = keyword(bytes) {
            line.keyword(keyword);
            match keyword {
                "REM" | "'" => line.verbatim(rest, rest.iter().take_while(|&&it| it != 0).count()),
                "DATA" => line.verbatim(rest, data_length(rest)),
                _ => rest,
            }
        } else if code == b'"' {
            line.verbatim(bytes, string_length(bytes))
        } else if code.is_ascii_alphabetic() {
            line.name(bytes)
        } else if code.is_ascii() {
            line.verbatim(bytes, 1)
        } else if after.is_empty() {
            return Err(cut_short());
        } else {
            return Err(format!("line {number} holds the byte {code:02X}, which is no keyword"));
        };
    }
    Err(format!("line {number} is longer than GW-BASIC's memory"))
}

fn keyword(bytes: &[u8]) -> Option<(&'static str, &[u8])> {
    let padded = PADDED.iter().find_map(|&(start, word)| Some((word, bytes.strip_prefix(start)?)));
    padded.or_else(|| keywords::take(bytes))
}

/// A string ends with its second quote, or with its line.
fn string_length(bytes: &[u8]) -> usize {
    let inside = bytes[1..].iter().take_while(|&&byte| byte != 0 && byte != b'"').count();
    1 + inside + usize::from(bytes.get(1 + inside) == Some(&b'"'))
}

fn data_length(bytes: &[u8]) -> usize {
    let mut is_quoted = false;
    let is_data = |&&byte: &&u8| {
        is_quoted ^= byte == b'"';
        byte != 0 && (is_quoted || byte != b':')
    };
    bytes.iter().take_while(is_data).count()
}

#[derive(Default)]
struct Text {
    bytes: Vec<u8>,
    /// The text ends in a word or number that a letter, a digit or a dot would make longer.
    ends_in_word: bool,
    /// The end of a number that only blanks have followed, and the suffix that would close it.
    open_number: Option<(usize, u8)>,
}

impl Text {
    fn push(&mut self, piece: &[u8]) {
        let Some(&first) = piece.first() else { return };
        if !first.is_ascii_whitespace()
            && let Some((end, suffix)) = self.open_number.take()
            && continues_number(piece)
        {
            self.bytes.insert(end, suffix);
        }
        if std::mem::take(&mut self.ends_in_word) && is_in_word(first.into()) {
            self.bytes.push(b' ');
        }
        self.bytes.extend(piece);
    }

    /// Copies `length` of `bytes`, and gives the rest.
    fn verbatim<'a>(&mut self, bytes: &'a [u8], length: usize) -> &'a [u8] {
        let (piece, rest) = bytes.split_at(length);
        self.push(piece);
        rest
    }

    fn keyword(&mut self, keyword: &str) {
        self.ends_in_word |= self.bytes.last().is_some_and(|&last| ends_operand(last));
        self.push(keyword.as_bytes());
        self.ends_in_word = keyword.ends_with(is_in_word) && !matches!(keyword, "FN" | "USR");
    }

    fn number(&mut self, literal: Literal) {
        self.push(literal.text.as_bytes());
        self.ends_in_word = literal.text.ends_with(is_in_word);
        self.open_number = literal.suffix.map(|suffix| (self.bytes.len(), suffix));
    }

    /// Copies the name that starts `bytes`, and gives the rest. Earlier versions of the interpreter
    /// had fewer keywords, so a variable may be called `TIMER`. A dot keeps that a name.
    fn name<'a>(&mut self, bytes: &'a [u8]) -> &'a [u8] {
        let length = bytes.iter().take_while(|&&byte| is_in_word(byte.into())).count();
        let rest = self.verbatim(bytes, length);
        if keywords::is_reserved(&bytes[..length], rest.first().copied()) {
            self.bytes.push(b'.');
        }
        self.ends_in_word = true;
        rest
    }
}

/// Whether `LIST` puts a blank between this byte and a word after it.
fn ends_operand(byte: u8) -> bool {
    is_in_word(byte.into()) || b")$%!#".contains(&byte)
}

/// Whether `text` would be taken for more of a number. `ELSE` and `EQV` are no exponents.
fn continues_number(text: &[u8]) -> bool {
    match text {
        [b'E', b'L' | b'Q', ..] => false,
        [first, ..] => first.is_ascii_digit() || b".DEde%!#".contains(first),
        [] => false,
    }
}
