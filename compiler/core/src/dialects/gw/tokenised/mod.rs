//! Lists a program that GW-BASIC saved in its tokenised form.
//!
//! ```text
//! FF  7A 12  0A 00  91 20 12 00  00 00  1A         10 PRINT 1
//!     link   number tokens       end
//! ```
//!
//! After the signature come the lines. Each has the address that the next had in memory, its own
//! number, its tokens and a zero. A link of zero ends the program, and what follows means nothing.

mod keywords;
mod line;
mod number;
#[cfg(test)]
mod tests;

use super::files::make_visible;
use crate::dialect::files::{Listed, Unreadable};
use crate::source::encoding::Encoding;

const FORM: &str = "is tokenised";

const TOKENISED: u8 = 0xff;
const PROTECTED: u8 = 0xfe;
const CTRL_Z: u8 = 0x1a;

/// A link and a line number.
const HEADER_BYTES: usize = 4;

const PROTECTED_ADVICE: &str =
    "ask its author for a copy saved without `,P`, or make one with `pcbasic --convert=A`";

pub(super) fn list(file: &[u8], encoding: Encoding) -> Option<Listed> {
    match file {
        // UTF-16 and JPEG start as a program may whose first link happens to have these bytes.
        [TOKENISED, lines @ ..] if lines.starts_with(b"\xfe") || lines.starts_with(b"\xd8\xff") => {
            is_linked(lines).then(|| list_lines(lines, encoding))
        }
        [TOKENISED, lines @ ..] => Some(list_lines(lines, encoding)),
        [PROTECTED, 0xff, ..] => None,
        [PROTECTED, ..] => {
            let fault = Some(Unreadable::Protected(PROTECTED_ADVICE));
            Some(Listed { form: FORM, text: String::new(), fault })
        }
        _ => None,
    }
}

fn list_lines(bytes: &[u8], encoding: Encoding) -> Listed {
    let mut text = String::new();
    let outcome = Lines { rest: bytes, last: None }.try_for_each(|line| {
        let line = line.map_err(Unreadable::Damaged)?;
        let decoded = encoding.decode(&line.text).ok_or(Unreadable::Malformed(encoding))?;
        text += &make_visible(&decoded);
        text.push('\n');
        Ok(())
    });
    Listed { form: FORM, text, fault: outcome.err() }
}

/// Whether `bytes` are whole lines, each of which ends where its link says.
fn is_linked(bytes: &[u8]) -> bool {
    let mut address = None;
    let follows_on = |line: Result<Line, String>| {
        line.is_ok_and(|line| {
            let start = address.replace(usize::from(line.link));
            start.is_none_or(|start| start + line.length == usize::from(line.link))
        })
    };
    Lines { rest: bytes, last: None }.all(follows_on)
}

struct Line {
    link: u16,
    /// How many bytes of the file it takes.
    length: usize,
    /// With its number.
    text: Vec<u8>,
}

/// The lines of a file. An error says what is wrong with the rest, and ends them.
struct Lines<'a> {
    rest: &'a [u8],
    /// The number of the line before `rest`.
    last: Option<u16>,
}

impl Iterator for Lines<'_> {
    type Item = Result<Line, String>;

    fn next(&mut self) -> Option<Self::Item> {
        let (link, number) = match *self.rest {
            [0, 0, ..] | [CTRL_Z] => return None,
            [a, b, c, d, ..] => (u16::from_le_bytes([a, b]), u16::from_le_bytes([c, d])),
            _ => {
                return Some(Err(match self.last {
                    Some(last) => format!("it breaks off after line {last}"),
                    None => "it breaks off before its first line".into(),
                }));
            }
        };
        let line = line::list(number, &self.rest[HEADER_BYTES..]).map(|(text, rest)| {
            let length = self.rest.len() - rest.len();
            (self.rest, self.last) = (rest, Some(number));
            Line { link, length, text }
        });
        Some(line)
    }
}
