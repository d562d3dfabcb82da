//! Standard input and output, and the column that output has reached.

use super::reader::Reader;
use super::sink::Sink;
use crate::error::Result;
use crate::host::File;
use crate::text::Text;

pub(crate) struct Console {
    pub(crate) input: Reader,
    pub(crate) output: Sink,
    /// Standard error.
    pub(crate) errors: Sink,
    /// How many characters the current line of output has.
    pub(crate) column: usize,
}

impl Console {
    pub(crate) fn new([input, output, errors]: [File; 3]) -> Self {
        let (output, errors) = (Sink::standard(output), Sink::standard(errors));
        Self { input: Reader::new(input), output, errors, column: 0 }
    }

    #[inline]
    pub(crate) fn write(&mut self, bytes: &[u8]) -> Result {
        self.column = column_after(self.column, bytes);
        self.output.write(bytes)
    }

    /// Shows all output so far if the next byte of input has yet to come.
    pub(crate) fn flush_before_waiting(&mut self) -> Result {
        match self.input.buffered() {
            [] => self.output.flush(),
            _ => Ok(()),
        }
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
