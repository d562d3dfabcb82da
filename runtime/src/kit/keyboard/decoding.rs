//! From the bytes of standard input to keys.

use super::key::{BACKSPACE, ENTER, ESCAPE, Key, flags, scan};
use crate::kit::cp437;

/// No key has a longer escape sequence.
const LONGEST_SEQUENCE: usize = 16;

#[derive(Debug, PartialEq, Eq)]
pub(super) enum Decoded {
    Key(Key),
    /// A character that code page 437 lacks.
    Foreign(char),
    /// A key that the PC lacks.
    Nothing,
}

/// What the input starts with, and its length. `byte_at` gives a later byte if it comes in time.
pub(super) fn decode(
    first: u8,
    is_terminal: bool,
    mut byte_at: impl FnMut(usize) -> Option<u8>,
) -> (Decoded, usize) {
    let plain = |code, length| (Decoded::Key(Key::Plain(code)), length);
    match first {
        b'\n' => plain(ENTER, 1),
        b'\r' if !is_terminal && byte_at(1) == Some(b'\n') => plain(ENTER, 2),
        0 if !is_terminal => {
            match byte_at(1).filter(|&code| code > 0 && !b"\r\n".contains(&code)) {
                Some(code) => (Decoded::Key(Key::Extended(code)), 2),
                None => plain(0, 1),
            }
        }
        0x7f if is_terminal => plain(BACKSPACE, 1),
        ESCAPE if is_terminal => match escape_sequence(byte_at) {
            Some((key, length)) => (key.map_or(Decoded::Nothing, Decoded::Key), length),
            None => plain(ESCAPE, 1),
        },
        0xc2..=0xf4 => match utf8_character(first, byte_at) {
            Some(character) => match cp437::encode_char(character) {
                Some(code) => plain(code, character.len_utf8()),
                None => (Decoded::Foreign(character), character.len_utf8()),
            },
            // What is not UTF-8 is taken to be code page 437 already.
            None => plain(first, 1),
        },
        _ => plain(first, 1),
    }
}

fn utf8_character(first: u8, byte_at: impl FnMut(usize) -> Option<u8>) -> Option<char> {
    let rest = (1..first.leading_ones() as usize).map_while(byte_at);
    let bytes: Vec<u8> = std::iter::once(first).chain(rest).collect();
    str::from_utf8(&bytes).ok()?.chars().next()
}

/// The key and the length of what starts with an escape, unless that is the Esc key itself.
fn escape_sequence(mut byte_at: impl FnMut(usize) -> Option<u8>) -> Option<(Option<Key>, usize)> {
    let second = byte_at(1)?;
    if !b"[O".contains(&second) || byte_at(2).is_none() {
        return Some((Some(Key::pressed(Key::Plain(second).scan_code(), flags::ALT)?), 2));
    }
    // As in `ESC [ 15 ; 2 ~`: the number of a key, then one more than the bits of its modifiers.
    let (mut numbers, mut index) = ([0_u8; 2], 0);
    for offset in 2..LONGEST_SEQUENCE {
        let scan = match byte_at(offset)? {
            digit @ b'0'..=b'9' => {
                numbers[index] = numbers[index].saturating_mul(10).saturating_add(digit - b'0');
                continue;
            }
            b';' => {
                index = 1;
                continue;
            }
            // The Linux console has `ESC [ [ A` to `ESC [ [ E` for F1 to F5.
            b'[' => {
                let number = byte_at(offset + 1)?.wrapping_sub(b'A');
                return Some(((number < 5).then(|| Key::Extended(scan::F1 + number)), offset + 2));
            }
            b'Z' => return Some((Some(Key::Extended(scan::TAB)), offset + 1)),
            b'~' => numbered_key(numbers[0]),
            letter => lettered_key(letter),
        };
        let modifiers = [(1, flags::SHIFT), (2, flags::ALT), (4, flags::CTRL)];
        let held = modifiers.iter().filter(|it| numbers[1].saturating_sub(1) & it.0 != 0);
        let held = held.map(|it| it.1).sum();
        return Some((scan.and_then(|scan| Key::pressed(scan, held)), offset + 1));
    }
    None
}

fn numbered_key(number: u8) -> Option<u8> {
    Some(match number {
        1 | 7 => scan::HOME,
        2 => scan::INSERT,
        3 => scan::DELETE,
        4 | 8 => scan::END,
        5 => scan::PAGE_UP,
        6 => scan::PAGE_DOWN,
        11..=15 => scan::F1 + (number - 11),
        17..=21 => scan::F1 + (number - 12),
        _ => return None,
    })
}

fn lettered_key(letter: u8) -> Option<u8> {
    Some(match letter {
        b'A' => scan::UP,
        b'B' => scan::DOWN,
        b'C' => scan::RIGHT,
        b'D' => scan::LEFT,
        b'F' => scan::END,
        b'H' => scan::HOME,
        b'P'..=b'S' => scan::F1 + (letter - b'P'),
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use Key::{Extended, Plain};

    fn keys(mut bytes: &[u8], is_terminal: bool) -> Vec<Key> {
        let mut keys = Vec::new();
        while let Some(&first) = bytes.first() {
            let (decoded, length) = decode(first, is_terminal, |at| bytes.get(at).copied());
            if let Decoded::Key(key) = decoded {
                keys.push(key);
            }
            bytes = &bytes[length..];
        }
        keys
    }

    #[test]
    fn a_terminal_gives_the_codes_of_the_pc() {
        for (bytes, expected) in [
            ("\n\x7fé\x1b", &[Plain(13), Plain(8), Plain(130), Plain(27)][..]),
            ("\x1b[A\x1bOB\x1b[1;5D\x1b[3~\x1b[Z", &[72, 80, 115, 83, 15].map(Extended)),
            ("\x1bOP\x1b[[E\x1b[21~\x1b[15;2~\x1b[1;3Q", &[59, 63, 68, 88, 105].map(Extended)),
            ("\x1bx\x1b1\x1bO", &[45, 120, 24].map(Extended)),
            ("\x1b[24~\x1b[9999999u€a", &[Plain(b'a')]),
            ("\x1b\x1b[H\x1b\n", &[Plain(27), Extended(71), Plain(27), Plain(13)]),
        ] {
            assert_eq!(keys(bytes.as_bytes(), true), expected, "{bytes:?}");
        }
    }

    #[test]
    fn a_pipe_has_no_escape_sequences() {
        let expected = [13, 13, 13, 27, b'[', b'A', 127, 0xc9, b'a'].map(Plain);
        assert_eq!(keys(b"\r\n\n\r\x1b[A\x7f\xc9a", false), expected);
        assert_eq!(keys(b"\0H\0", false), [Extended(72), Plain(0)]);
    }
}
