//! Buffered input by lines or bytes, which Ctrl-C can interrupt.
//!
//! Bytes come as they are. Lines come as people save them: a byte-order mark, the line end and a
//! final Ctrl-Z are no part of them, and UTF-16 becomes UTF-8.

use std::time::Duration;

use super::utf16::Utf16;
use crate::error::{Error, Result};
use crate::host::{self, File};
use crate::text::Text;

const CAPACITY: usize = 8192;
const BYTE_ORDER_MARK: &[u8] = b"\xef\xbb\xbf";
/// DOS and CP/M end a text file with this.
pub(crate) const CTRL_Z: u8 = 0x1a;

pub(crate) struct Reader {
    pub(crate) source: File,
    buffer: Vec<u8>,
    /// How much of the buffer has been consumed.
    consumed: usize,
    /// Nothing has been consumed, and the form of the text is still unknown.
    at_start: bool,
    utf16: Option<Utf16>,
    /// The source is a file, whose start tells whether a CR alone ends a line.
    is_file: bool,
    cr_ends_lines: bool,
    /// How many lines have been read.
    pub(crate) row: u64,
    /// What ended the last of them.
    pub(crate) line_end: &'static [u8],
}

/// Whether the first lines of `text` end in CR. One CR within a line that ends in LF is data.
fn has_cr_line_ends(text: &[u8]) -> bool {
    match text.iter().position(|&byte| byte == b'\n') {
        Some(end) => text[..end].trim_ascii_end().split(|&byte| byte == b'\r').count() > 2,
        None => text.contains(&b'\r'),
    }
}

impl Reader {
    /// A reader of the console, on which only LF ends a line.
    pub(crate) fn new(source: File) -> Self {
        Self {
            source,
            buffer: Vec::new(),
            consumed: 0,
            at_start: true,
            utf16: None,
            is_file: false,
            cr_ends_lines: false,
            row: 0,
            line_end: b"",
        }
    }

    pub(crate) fn of_file(source: File) -> Self {
        Self { is_file: true, ..Self::new(source) }
    }

    /// What has been read from the source but not yet from here.
    pub(crate) fn buffered(&self) -> &[u8] {
        &self.buffer[self.consumed..]
    }

    /// How many bytes the source's position is ahead of this reader's.
    pub(crate) fn read_ahead(&self) -> u64 {
        let bytes = self.buffered();
        self.utf16.as_ref().map_or(bytes.len(), |utf16| utf16.source_length(bytes)) as u64
    }

    pub(crate) fn is_utf16(&self) -> bool {
        self.utf16.is_some()
    }

    /// Drops what is buffered, after the source has been moved to `position`.
    pub(crate) fn restart(&mut self, position: u64) {
        self.consumed = self.buffer.len();
        self.at_start = position == 0;
        if self.at_start {
            (self.utf16, self.row) = (None, 0);
        }
    }

    /// Adds to the buffer, and says whether the source had more.
    fn read_more(&mut self) -> Result<bool> {
        self.buffer.drain(..std::mem::take(&mut self.consumed));
        let old = self.buffer.len();
        self.buffer.try_reserve(2 * CAPACITY).map_err(|_| Error::out_of_memory())?;
        self.buffer.resize(old + CAPACITY, 0);
        let count = self.source.read(&mut self.buffer[old..]);
        self.buffer.truncate(old + count.as_ref().unwrap_or(&0));
        let count = count.map_err(|error| Error::io("read", &error))?;
        if let Some(utf16) = &mut self.utf16 {
            utf16.convert(&mut self.buffer, old);
        }
        host::missed_interrupt()?;
        Ok(count > 0)
    }

    /// The next bytes, waiting for some if need be. Empty at the end of the input.
    #[inline]
    pub(crate) fn fill(&mut self) -> Result<&[u8]> {
        while self.buffered().is_empty() && self.read_more()? {}
        Ok(self.buffered())
    }

    /// The byte that is `offset` after the next one.
    pub(crate) fn peek(&mut self, offset: usize) -> Result<Option<u8>> {
        while offset >= self.buffered().len() && self.read_more()? {}
        Ok(self.buffered().get(offset).copied())
    }

    /// Like [`peek`](Self::peek), but waits at most `limit` for each missing byte.
    pub(crate) fn peek_within(&mut self, offset: usize, limit: Duration) -> Result<Option<u8>> {
        while offset >= self.buffered().len() && self.has_more_within(limit)? && self.read_more()? {
        }
        Ok(self.buffered().get(offset).copied())
    }

    /// The next byte, for one who reads text byte by byte: in UTF-8, and after any byte-order mark.
    pub(crate) fn first_byte_of_text(&mut self) -> Result<Option<u8>> {
        if self.at_start {
            self.begin_text()?;
        }
        self.peek(0)
    }

    pub(crate) fn consume(&mut self, count: usize) {
        self.consumed += count;
        self.at_start = false;
    }

    /// Whether a byte, or the end of the input, comes within `limit`.
    pub(crate) fn is_ready(&self, limit: Duration) -> Result<bool> {
        Ok(!self.buffered().is_empty() || self.has_more_within(limit)?)
    }

    fn has_more_within(&self, limit: Duration) -> Result<bool> {
        self.source.wait_for_input(limit).map_err(|error| Error::io("wait for a key", &error))
    }

    /// Reads `count` bytes as they are, or fewer if the input ends.
    pub(crate) fn read_bytes(&mut self, result: &mut Text, count: usize) -> Result {
        result.clear();
        while result.len() < count {
            let bytes = self.fill()?;
            let part = bytes.len().min(count - result.len());
            if part == 0 {
                break;
            }
            result.append(&bytes[..part])?;
            self.consume(part);
        }
        Ok(())
    }

    /// Waits for more input only while all so far agrees with `prefix`.
    fn starts_with(&mut self, prefix: &[u8]) -> Result<bool> {
        for (offset, &byte) in prefix.iter().enumerate() {
            if self.peek(offset)? != Some(byte) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Learns the encoding and the line ends from the start of the text.
    fn begin_text(&mut self) -> Result {
        for (mark, mut utf16) in Utf16::BY_MARK {
            if self.starts_with(&mark)? {
                utf16.convert(&mut self.buffer, self.consumed);
                self.utf16 = Some(utf16);
            }
        }
        let has_mark = self.starts_with(BYTE_ORDER_MARK)?;
        self.consume(if has_mark { BYTE_ORDER_MARK.len() } else { 0 });
        self.cr_ends_lines = self.is_file && has_cr_line_ends(self.buffered());
        Ok(())
    }

    /// Whether all that is left is bytes of `filler`, then Ctrl-Z. This consumes nothing.
    pub(crate) fn has_only(&mut self, filler: &[u8]) -> Result<bool> {
        let is_text = |byte: &u8| *byte != CTRL_Z && filler.iter().all(|other| other != byte);
        if !self.at_start && self.buffered().first().is_some_and(is_text) {
            return Ok(false);
        }
        let mut offset = 0;
        if self.at_start && self.starts_with(BYTE_ORDER_MARK)? {
            offset = BYTE_ORDER_MARK.len();
        }
        for skipped in [filler, &[CTRL_Z]] {
            while self.peek(offset)?.is_some_and(|byte| skipped.contains(&byte)) {
                offset += 1;
            }
        }
        Ok(offset >= self.buffered().len())
    }

    /// Returns `false`, with an empty `line`, at the end of the text.
    pub(crate) fn read_line(&mut self, line: &mut Text) -> Result<bool> {
        line.clear();
        if self.at_start {
            self.begin_text()?;
            if self.buffered().is_empty() && self.consumed == 0 {
                // A terminal reports the end of its input only once.
                self.at_start = true;
                return Ok(false);
            }
        }
        let other_end = if self.cr_ends_lines { b'\r' } else { b'\n' };
        let end = loop {
            let bytes = self.fill()?;
            let end = bytes.iter().position(|&byte| byte == b'\n' || byte == other_end);
            let (count, end) = (end.unwrap_or(bytes.len()), end.map(|end| bytes[end]));
            line.append(&bytes[..count])?;
            self.consume(count + usize::from(end.is_some()));
            if end.is_some() || count == 0 {
                break end;
            }
        };
        while end.is_none() && line.last() == Some(&CTRL_Z) {
            line.truncate(line.len() - 1);
        }
        let found = end.is_some() || !line.is_empty();
        let has_cr = line.last() == Some(&b'\r');
        line.truncate(line.len() - usize::from(has_cr));
        self.line_end = match end {
            Some(b'\r') if self.peek(0)? == Some(b'\n') => {
                self.consume(1);
                b"\r\n"
            }
            Some(b'\r') => b"\r",
            Some(_) if has_cr => b"\r\n",
            Some(_) => b"\n",
            None => b"",
        };
        self.row += u64::from(found);
        Ok(found)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::host::memory::holding;

    fn lines(mut reader: Reader) -> Vec<String> {
        let (mut line, mut lines) = (Text::new(), Vec::new());
        while reader.read_line(&mut line).unwrap() {
            lines.push(String::from_utf8(line.to_vec()).unwrap());
        }
        lines
    }

    #[test]
    fn lines_lose_their_ends_and_the_marks_around_the_text() {
        for (text, expected) in [
            ("\u{feff}one\r\n\ntwo\n\u{feff}three", &["one", "", "two", "\u{feff}three"][..]),
            ("one\r\rtwo\r", &["one", "", "two"]),
            ("one\rtwo\rthree\r\nfour\n", &["one", "two", "three", "four"]),
            ("one\rline\r\ntwo\n", &["one\rline", "two"]),
            ("one\r\n\x1a", &["one"]),
            ("o\x1ane\n\x1a\ntwo\x1a\x1a", &["o\x1ane", "\x1a", "two"]),
            ("\u{feff}", &[]),
        ] {
            assert_eq!(lines(Reader::of_file(holding(text.as_bytes()))), expected, "{text:?}");
        }
    }

    #[test]
    fn a_cr_alone_is_data_on_the_console() {
        assert_eq!(lines(Reader::new(holding(b"one\rtwo\r"))), ["one\rtwo"]);
    }

    #[test]
    fn utf16_is_read_wherever_its_pieces_end() {
        for to_bytes in [u16::to_le_bytes, u16::to_be_bytes] {
            for length in CAPACITY / 2 - 8..CAPACITY / 2 {
                let first = "é".repeat(length);
                let text = format!("\u{feff}{first}\r\n\u{1f600}\u{a0d}\r\n");
                let bytes: Vec<u8> = text.encode_utf16().flat_map(to_bytes).collect();
                assert_eq!(lines(Reader::of_file(holding(&bytes))), [&first, "\u{1f600}\u{a0d}"]);
            }
        }
    }
}
