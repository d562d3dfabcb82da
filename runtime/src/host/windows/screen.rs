//! Output to the console, which gets UTF-16 whatever its code page. Nothing here allocates.

use std::mem::take;
use std::sync::{Mutex, PoisonError};
use std::{io, ptr};

use super::Library;
use super::api::*;
use super::old_console::{OldConsole, Step};

/// `ENABLE_PROCESSED_OUTPUT` and `ENABLE_VIRTUAL_TERMINAL_PROCESSING`.
const KNOWS_ANSI: u32 = 0x1 | 0x4;

/// A write may end within a character or a sequence.
struct Screen {
    decoder: Decoder,
    /// `None` if the console knows ANSI sequences itself.
    old_console: Option<OldConsole>,
}

/// Writes UTF-8 text with ANSI sequences.
pub(super) fn write(console: Handle, bytes: &[u8]) -> io::Result<()> {
    static SCREEN: Mutex<Option<Screen>> = Mutex::new(None);
    let mut screen = SCREEN.lock().unwrap_or_else(PoisonError::into_inner);
    // A command of `SHELL` may have turned this off again.
    let knows_ansi = enable_ansi(console);
    let Screen { decoder, old_console } = screen.get_or_insert_with(|| Screen {
        decoder: Decoder::default(),
        old_console: (!knows_ansi || is_wine()).then(|| OldConsole::new(console)),
    });
    let mut text = Text { console, units: [0; 2048], length: 0 };
    for character in bytes.iter().flat_map(|&byte| decoder.push(byte)).flatten() {
        let Some(old_console) = old_console else {
            text.push(character)?;
            continue;
        };
        match old_console.parser.push(character) {
            Some(Step::Print(character)) => text.push(character)?,
            Some(Step::Obey(sequence)) => {
                text.flush()?;
                old_console.obey(console, sequence);
            }
            None => {}
        }
    }
    text.flush()
}

/// Tells whether the console agrees. It is left so, since each shell sets the mode that it wants.
fn enable_ansi(console: Handle) -> bool {
    console_mode(console).is_some_and(|mode| {
        mode & KNOWS_ANSI == KNOWS_ANSI || SetConsoleMode(console, mode | KNOWS_ANSI) != 0
    })
}

/// Wine agrees to ANSI sequences, and then takes them for text.
fn is_wine() -> bool {
    Library::open(c"ntdll.dll").is_some_and(|it| it.symbol(c"wine_get_version").is_some())
}

/// Decodes UTF-8 a byte at a time.
#[derive(Default)]
struct Decoder {
    bytes: [u8; 4],
    length: usize,
}

impl Decoder {
    /// A byte may both show the last character to be damaged, and be one itself.
    fn push(&mut self, byte: u8) -> [Option<char>; 2] {
        self.bytes[self.length] = byte;
        let length = take(&mut self.length) + 1;
        match str::from_utf8(&self.bytes[..length]) {
            Ok(text) => [text.chars().next(), None],
            Err(error) if error.error_len().is_none() => {
                self.length = length;
                [None, None]
            }
            Err(_) if length == 1 => [Some(char::REPLACEMENT_CHARACTER), None],
            Err(_) => [Some(char::REPLACEMENT_CHARACTER), self.push(byte)[0]],
        }
    }
}

/// Characters on their way to the console.
struct Text {
    console: Handle,
    units: [u16; 2048],
    length: usize,
}

impl Text {
    fn push(&mut self, character: char) -> io::Result<()> {
        if self.length + character.len_utf16() > self.units.len() {
            self.flush()?;
        }
        self.length += character.encode_utf16(&mut self.units[self.length..]).len();
        Ok(())
    }

    fn flush(&mut self) -> io::Result<()> {
        let mut rest = &self.units[..take(&mut self.length)];
        while !rest.is_empty() {
            let mut written = 0;
            // SAFETY: the length is that of `rest`.
            check(unsafe {
                let length = rest.len() as u32;
                WriteConsoleW(self.console, rest.as_ptr(), length, &mut written, ptr::null())
            })?;
            rest = rest.get(written as usize..).filter(|_| written > 0).unwrap_or_default();
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn damaged_text_is_shown_as_a_terminal_shows_it() {
        let (bytes, mut decoder) =
            (b"\xc3\xa9\xe9a\xff\xf0\x9f\xf0\x9f\x98\x80", Decoder::default());
        let text: String = bytes.iter().flat_map(|&byte| decoder.push(byte)).flatten().collect();
        assert_eq!(text, String::from_utf8_lossy(bytes));
    }
}
