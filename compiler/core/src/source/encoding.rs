//! Character encodings, and the way from a file's bytes to text whose lines end in `\n`.

use std::borrow::Cow;
use std::collections::HashMap;
use std::fmt;
use std::str::FromStr;

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::MAX_FILE_BYTES;
use super::binary::{self, BinaryKind};

/// What CP/M and DOS put at the end of a text file.
const CTRL_Z: u8 = 0x1a;

/// The characters from 128 up in the code pages of DOS, which `encoding_rs` lacks.
const DOS_PAGES: [(&str, &str); 2] = [
    (
        "437",
        "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐\
         └┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u{a0}",
    ),
    (
        "850",
        "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐\
         └┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u{ad}±‗¾¶§÷¸°¨·¹³²■\u{a0}",
    ),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    Standard(&'static encoding_rs::Encoding),
    Dos { page: &'static str, upper_half: &'static str },
}

#[derive(Debug, thiserror::Error)]
#[error("not an encoding that bascc knows; try utf-8, windows-1252, cp437, cp850 or macintosh")]
pub struct UnknownEncoding;

impl FromStr for Encoding {
    type Err = UnknownEncoding;

    fn from_str(label: &str) -> Result<Self, Self::Err> {
        let plain = label.to_ascii_lowercase().replace(['-', '_'], "");
        let number = plain.trim_start_matches("cp").trim_start_matches("ibm");
        if let Some(&(page, upper_half)) = DOS_PAGES.iter().find(|(page, _)| *page == number) {
            return Ok(Self::Dos { page, upper_half });
        }
        [label, &plain]
            .into_iter()
            .find_map(|label| encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()))
            .map(Self::Standard)
            .ok_or(UnknownEncoding)
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Standard(encoding) => f.write_str(encoding.name()),
            Self::Dos { page, .. } => write!(f, "CP{page}"),
        }
    }
}

impl Encoding {
    pub const UTF_8: Self = Self::Standard(UTF_8);
    pub(crate) const CP437: Self = Self::Dos { page: DOS_PAGES[0].0, upper_half: DOS_PAGES[0].1 };

    /// `None` if `bytes` are not text in this encoding.
    pub(crate) fn decode(self, bytes: &[u8]) -> Option<Cow<'_, str>> {
        match self {
            Self::Standard(encoding) => {
                encoding.decode_without_bom_handling_and_without_replacement(bytes)
            }
            Self::Dos { .. } if bytes.is_ascii() => str::from_utf8(bytes).ok().map(Cow::from),
            Self::Dos { upper_half, .. } => {
                let page: Vec<_> = dos_page(upper_half).collect();
                Some(bytes.iter().map(|&byte| page[usize::from(byte)]).collect())
            }
        }
    }

    /// Fails with the first character that this encoding lacks.
    pub(super) fn encode(self, text: &str) -> Result<Vec<u8>, char> {
        match self {
            Self::Standard(wide) if is_utf16(wide) => {
                let bytes = if wide == UTF_16LE { u16::to_le_bytes } else { u16::to_be_bytes };
                Ok(text.encode_utf16().flat_map(bytes).collect())
            }
            Self::Standard(encoding) => match encoding.encode(text) {
                (bytes, _, false) => Ok(bytes.into_owned()),
                _ => {
                    let is_lacking = |c: &char| encoding.encode(c.encode_utf8(&mut [0; 4])).2;
                    Err(text.chars().find(is_lacking).unwrap_or_default())
                }
            },
            Self::Dos { upper_half, .. } => {
                let page: HashMap<_, _> = dos_page(upper_half).zip(0..=u8::MAX).collect();
                text.chars().map(|c| page.get(&c).copied().ok_or(c)).collect()
            }
        }
    }
}

fn dos_page(upper_half: &str) -> impl Iterator<Item = char> {
    ('\0'..='\x7f').chain(upper_half.chars())
}

fn is_utf16(encoding: &'static encoding_rs::Encoding) -> bool {
    encoding == UTF_16LE || encoding == UTF_16BE
}

/// Why a file's bytes are not a program's text.
#[derive(Debug, PartialEq, Eq)]
pub enum Undecodable {
    TooLarge,
    Binary(&'static BinaryKind),
    Malformed(Encoding),
}

#[derive(Debug)]
pub(crate) struct Decoded {
    /// With the line ends that the file has.
    pub text: String,
    /// Nothing named the encoding and it is not UTF-8, so Windows-1252 was assumed.
    pub guessed: bool,
}

/// A text file from its first byte to its last.
#[derive(Clone, Debug)]
pub(super) struct Parts {
    pub encoding: Encoding,
    pub guessed: bool,
    /// The byte-order mark.
    pub mark: Vec<u8>,
    /// With the line ends that the file has.
    pub text: String,
    /// Zeros, or a Ctrl-Z and whatever follows it.
    pub padding: Vec<u8>,
}

/// Decodes a file. A byte-order mark overrules `named`.
pub(crate) fn decode(bytes: &[u8], named: Option<Encoding>) -> Result<Decoded, Undecodable> {
    let Parts { text, guessed, .. } = take_apart(bytes, named)?;
    Ok(Decoded { text, guessed })
}

pub(super) fn take_apart(bytes: &[u8], named: Option<Encoding>) -> Result<Parts, Undecodable> {
    if bytes.len() > MAX_FILE_BYTES {
        return Err(Undecodable::TooLarge);
    }
    let (known, (mark, bytes)) = match encoding_rs::Encoding::for_bom(bytes) {
        Some((marked, length)) => (Some(Encoding::Standard(marked)), bytes.split_at(length)),
        None => match binary::by_signature(bytes) {
            Some(kind) => return Err(Undecodable::Binary(kind)),
            None => (named.or_else(|| unmarked_utf16(bytes)), bytes.split_at(0)),
        },
    };

    let (encoding, guessed, text, length) = match known {
        Some(encoding @ Encoding::Standard(wide)) if is_utf16(wide) => {
            let whole_units = &bytes[..bytes.len() & !1];
            let all = wide.decode_without_bom_handling(whole_units).0;
            let text = &all[..text_length(all.as_bytes())?];
            (encoding, false, text.to_owned(), 2 * text.encode_utf16().count())
        }
        _ => {
            let body = &bytes[..text_length(bytes)?];
            let guessed = known.is_none() && str::from_utf8(body).is_err();
            let assumed = Encoding::Standard(if guessed { WINDOWS_1252 } else { UTF_8 });
            let encoding = known.unwrap_or(assumed);
            let text = encoding.decode(body).ok_or(Undecodable::Malformed(encoding))?;
            (encoding, guessed, text.into_owned(), body.len())
        }
    };
    Ok(Parts { encoding, guessed, mark: mark.into(), text, padding: bytes[length..].into() })
}

/// How many of `bytes`, in which one below 128 is the ASCII character, are text and not padding.
fn text_length(bytes: &[u8]) -> Result<usize, Undecodable> {
    let text = without_padding(bytes);
    binary::by_content(text).map_or(Ok(text.len()), |kind| Err(Undecodable::Binary(kind)))
}

/// Recognises UTF-16 by its first characters, which in a program are mostly ASCII.
fn unmarked_utf16(bytes: &[u8]) -> Option<Encoding> {
    let units = || bytes.chunks_exact(2).take(64);
    let is_ascii_at = |low: usize| {
        let is_text = |byte: u8| byte.is_ascii_graphic() || byte.is_ascii_whitespace();
        let ascii = units().filter(|unit| is_text(unit[low]) && unit[1 - low] == 0);
        ascii.count() * 2 > units().count()
    };
    [(0, UTF_16LE), (1, UTF_16BE)]
        .into_iter()
        .find(|&(low, _)| is_ascii_at(low))
        .map(|(_, encoding)| Encoding::Standard(encoding))
}

/// Drops everything from a Ctrl-Z that is not inside a string, and zeros at the end.
fn without_padding(bytes: &[u8]) -> &[u8] {
    let end = end_of_text(bytes).unwrap_or(bytes.len());
    match bytes[..end].iter().rposition(|&byte| byte != 0) {
        Some(last) => &bytes[..=last],
        None => &bytes[..end],
    }
}

fn end_of_text(bytes: &[u8]) -> Option<usize> {
    if !bytes.contains(&CTRL_Z) {
        return None;
    }
    let mut start = 0;
    for line in bytes.split_inclusive(|&byte| byte == b'\n' || byte == b'\r') {
        if let Some(mark) = end_mark(line) {
            return Some(start + mark);
        }
        start += line.len();
    }
    None
}

fn end_mark(line: &[u8]) -> Option<usize> {
    let mut position = 0;
    while let Some(&byte) = line.get(position) {
        if byte == CTRL_Z {
            return Some(position);
        }
        position += 1;
        if byte == b'"' || byte == b'\'' {
            let closing = line[position..].iter().position(|&other| other == byte);
            position += closing.map_or(0, |offset| offset + 1);
        }
    }
    None
}

pub(crate) fn unify_line_ends(text: String) -> String {
    match text.contains('\r') {
        true => text.replace("\r\n", "\n").replace('\r', "\n"),
        false => text,
    }
}
