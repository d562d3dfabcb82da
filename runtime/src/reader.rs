//! Buffered input by lines or bytes, which Ctrl-C can interrupt.

use std::io::Read;

use crate::error::{Error, Result};
use crate::sys::signal;
use crate::text::Text;

const CAPACITY: usize = 8192;
const BYTE_ORDER_MARK: &[u8] = b"\xef\xbb\xbf";

pub(crate) struct Reader<R> {
    source: R,
    buffer: Vec<u8>,
    /// How much of the buffer has been consumed.
    consumed: usize,
    at_start: bool,
}

impl<R: Read> Reader<R> {
    pub(crate) fn new(source: R) -> Self {
        Self { source, buffer: Vec::new(), consumed: 0, at_start: true }
    }

    /// What has been read from the source but not yet from here.
    pub(crate) fn buffered(&self) -> &[u8] {
        &self.buffer[self.consumed..]
    }

    /// Drops what is buffered, after the source has been moved to `position`.
    pub(crate) fn restart(&mut self, position: u64) {
        self.consumed = self.buffer.len();
        self.at_start = position == 0;
    }

    /// The next bytes, waiting for some if need be. Empty at the end of the input.
    pub(crate) fn fill(&mut self) -> Result<&[u8]> {
        if self.buffered().is_empty() {
            self.buffer.resize(CAPACITY, 0);
            self.consumed = 0;
            let count = signal::interruptible(|| self.source.read(&mut self.buffer));
            self.buffer.truncate(*count.as_ref().unwrap_or(&0));
            count.map_err(|error| Error::io("read", &error))?;
            signal::missed_interrupt()?;
        }
        Ok(self.buffered())
    }

    pub(crate) fn consume(&mut self, count: usize) {
        self.consumed += count;
        self.at_start = false;
    }

    /// Reads a line without its LF or CRLF, and the first one without its byte-order mark. Returns
    /// `false`, with an empty `line`, at the end of the input.
    pub(crate) fn read_line(&mut self, line: &mut Text) -> Result<bool> {
        let first = self.at_start;
        line.clear();
        while line.last() != Some(&b'\n') {
            let bytes = self.fill()?;
            let end = bytes.iter().position(|&byte| byte == b'\n');
            let count = end.map_or(bytes.len(), |end| end + 1);
            if count == 0 {
                break;
            }
            line.append(&bytes[..count])?;
            self.consume(count);
        }
        if first && line.starts_with(BYTE_ORDER_MARK) {
            line.rotate_left(BYTE_ORDER_MARK.len());
            line.truncate(line.len() - BYTE_ORDER_MARK.len());
        }
        let found = !line.is_empty();
        for ending in [b'\n', b'\r'] {
            line.truncate(line.len() - usize::from(line.last() == Some(&ending)));
        }
        Ok(found)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_lose_their_endings_and_the_byte_order_mark() {
        let mut reader = Reader::new(&b"\xef\xbb\xbfone\r\n\ntwo\n\xef\xbb\xbfthree"[..]);
        let mut line = Text::new();
        for expected in [&b"one"[..], b"", b"two", b"\xef\xbb\xbfthree"] {
            assert!(reader.read_line(&mut line).unwrap());
            assert_eq!(&*line, expected);
        }
        assert!(!reader.read_line(&mut line).unwrap());
    }
}
