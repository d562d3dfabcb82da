//! Standard input and output, and the column that output has reached.

use std::io::Read;

use crate::error::Result;
use crate::host::unix::sink::Sink;
use crate::kit::reader::Reader;
use crate::runtime::Runtime;
use crate::text::Text;

routines! {
    fails print(text: Str);
    fails print_int(value: Int);
    fails print_spaces(count: Int);
    fails print_zone(width: Int);
    pure column() -> Int;
}

pub(crate) struct Console {
    pub(crate) input: Reader<Box<dyn Read>>,
    pub(crate) output: Sink,
    /// Standard error.
    pub(crate) errors: Sink,
    /// How many characters the current line of output has.
    pub(crate) column: usize,
}

impl Console {
    pub(crate) fn new(input: Box<dyn Read>, output: Sink, errors: Sink) -> Self {
        Self { input: Reader::new(input), output, errors, column: 0 }
    }

    #[inline]
    pub(crate) fn write(&mut self, bytes: &[u8]) -> Result {
        self.column = column_after(self.column, bytes);
        self.output.write(bytes)
    }

    /// Shows all output so far, then reads as [`Reader::read_line`] does.
    pub(crate) fn read_line(&mut self, line: &mut Text) -> Result<bool> {
        if !self.input.buffered().contains(&b'\n') {
            self.output.flush()?;
        }
        let found = self.input.read_line(line)?;
        if found {
            self.column = 0;
        }
        Ok(found)
    }

    /// Sets whether output gives up on a reader that has stalled.
    pub(crate) fn hurry(&mut self, hurried: bool) {
        (self.output.hurried, self.errors.hurried) = (hurried, hurried);
    }

    /// Writes a line to standard error, after all output so far.
    pub(crate) fn report(&mut self, line: &str) -> Result {
        let flushed = self.output.flush();
        // There is nowhere left to report a failure of standard error.
        let _ =
            self.errors.write(format!("{line}\n").as_bytes()).and_then(|()| self.errors.flush());
        flushed
    }
}

/// The column after writing the UTF-8 text `bytes` at `column`.
#[inline]
pub(crate) fn column_after(column: usize, bytes: &[u8]) -> usize {
    bytes.iter().fold(column, |column, &byte| match byte {
        b'\n' | b'\r' => 0,
        0x80..0xc0 => column,
        _ => column + 1,
    })
}

/// Writes `value` in decimal at the end of `buffer`.
pub(crate) fn decimal(value: i64, buffer: &mut [u8; 20]) -> &[u8] {
    let mut rest = value.unsigned_abs();
    let mut start = buffer.len();
    loop {
        start -= 1;
        buffer[start] = b'0' + (rest % 10) as u8;
        rest /= 10;
        if rest == 0 {
            break;
        }
    }
    if value < 0 {
        start -= 1;
        buffer[start] = b'-';
    }
    &buffer[start..]
}

impl Runtime {
    pub fn print(&mut self, text: &[u8]) -> Result {
        self.console.write(text)
    }

    /// Prints the digits, with no padding.
    pub fn print_int(&mut self, value: i64) -> Result {
        self.print(decimal(value, &mut [0; 20]))
    }

    pub fn print_spaces(&mut self, mut count: i64) -> Result {
        while count > 0 {
            self.print(&[b' '; 64][..count.min(64) as usize])?;
            count -= 64;
        }
        Ok(())
    }

    /// Moves on to the next column that is a multiple of `width`.
    pub fn print_zone(&mut self, width: i64) -> Result {
        self.print_spaces(width - self.column() % width.max(1))
    }

    /// Writes out all that has been printed.
    pub fn flush(&mut self) -> Result {
        self.console.output.flush()
    }

    /// Reads a line of standard input, and says whether there was one.
    pub fn read_line(&mut self, line: &mut Text) -> Result<bool> {
        self.console.read_line(line)
    }

    pub fn column(&self) -> i64 {
        self.console.column as i64
    }
}
