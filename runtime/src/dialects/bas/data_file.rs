//! A text file that is open for input.

use crate::error::Result;
use crate::kit::reader::Reader;
use crate::text::Text;

/// How far to look for the quote that closes an item in a later line.
const LONGEST_ITEM: usize = 1 << 16;
/// Bas 2.6 and bascc 0.1 break the lines of `WRITE #` at this column, even between quotes.
const OLD_WRITE_WIDTH: usize = 80;

/// What a statement reads.
#[derive(Clone, Copy, Default)]
pub(super) enum Unit {
    Bytes,
    #[default]
    Lines,
    Items,
}

/// What a channel remembers between reads.
#[derive(Default)]
pub(super) struct Reading {
    /// That of the last read, which `EOF` takes for that of the next.
    unit: Unit,
    /// The user has been told that the program does not read all of a row.
    pub(super) has_warned: bool,
}

pub(super) struct DataFile<'a> {
    pub(super) reader: &'a mut Reader,
    pub(super) reading: &'a mut Reading,
}

impl<'a> DataFile<'a> {
    pub(super) fn reader_of(self, unit: Unit) -> &'a mut Reader {
        self.reading.unit = unit;
        self.reader
    }

    pub(super) fn is_at_end(&mut self) -> Result<bool> {
        match self.reading.unit {
            Unit::Bytes => Ok(self.reader.fill()?.is_empty()),
            Unit::Lines => self.reader.has_only(b""),
            // A spreadsheet saves an empty row as commas.
            Unit::Items => self.reader.has_only(b"\r\n \t,"),
        }
    }

    /// Adds to `line`, which ends between quotes, the lines up to the closing quote. If the next
    /// quote does not end an item, there is none, and the end of `line` closes the string.
    pub(super) fn finish_quoted_item(&mut self, line: &mut Text) -> Result {
        let Some(distance) = self.distance_to_closing_quote()? else {
            return Ok(());
        };
        let is_quote = |byte: &&u8| **byte == b'"';
        let mut quotes = self.reader.buffered()[..=distance].iter().filter(is_quote).count();
        let mut part = line.clone();
        while quotes > 0 {
            let width = part.iter().filter(|&&byte| byte & 0xc0 != 0x80).count();
            if (width, self.reader.line_end) != (OLD_WRITE_WIDTH, b"\n") {
                line.append(self.reader.line_end)?;
            }
            self.reader.read_line(&mut part)?;
            line.append(&part)?;
            quotes = quotes.saturating_sub(part.iter().filter(is_quote).count());
        }
        Ok(())
    }

    fn distance_to_closing_quote(&mut self) -> Result<Option<usize>> {
        let mut offset = 0;
        while let Some(byte) = self.reader.peek(offset)?.filter(|_| offset < LONGEST_ITEM) {
            offset += 1;
            if byte == b'"' {
                match self.reader.peek(offset)? {
                    Some(b'"') => offset += 1,
                    None | Some(b',' | b'\r' | b'\n') => return Ok(Some(offset - 1)),
                    Some(_) => break,
                }
            }
        }
        Ok(None)
    }
}
