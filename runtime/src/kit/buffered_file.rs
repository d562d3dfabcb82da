//! An open file with one position for both reading and writing.

use std::io::{self, SeekFrom};

use super::reader::{CTRL_Z, Reader};
use super::sink::Sink;
use super::utf16::Utf16;
use crate::error::{Error, Result};
use crate::host::{self, File, Lock};

/// The three handles share the file's position. At most one of the two buffers holds anything.
pub(crate) struct BufferedFile {
    /// What messages call the file.
    pub(crate) label: String,
    file: File,
    reader: Reader,
    sink: Sink,
}

impl BufferedFile {
    pub(crate) fn new(file: File, label: String) -> Self {
        Self { label, reader: Reader::of_file(file.clone()), sink: Sink::new(file.clone()), file }
    }

    #[inline]
    pub(crate) fn reader(&mut self) -> Result<&mut Reader> {
        self.flush()?;
        Ok(&mut self.reader)
    }

    #[inline]
    pub(crate) fn sink(&mut self) -> Result<&mut Sink> {
        if !self.reader.buffered().is_empty() || self.reader.is_utf16() {
            self.settle()?;
        }
        Ok(&mut self.sink)
    }

    /// How many lines have been read.
    pub(crate) fn row(&self) -> u64 {
        self.reader.row
    }

    pub(crate) fn flush(&mut self) -> Result {
        self.sink.flush()
    }

    /// How many bytes come before the next one to be read or written.
    pub(crate) fn position(&mut self) -> Result<u64> {
        let position = self.call("find the position in", |file| file.seek(SeekFrom::Current(0)))?;
        Ok(position.saturating_sub(self.reader.read_ahead()))
    }

    pub(crate) fn length(&mut self) -> Result<u64> {
        self.call("measure", |file| file.length())
    }

    pub(crate) fn seek(&mut self, to: SeekFrom) -> Result<u64> {
        let position = self.call("move in", |file| file.seek(to))?;
        self.reader.restart(position);
        Ok(position)
    }

    /// Moves to where text is added. This removes a Ctrl-Z after the last line, which would else
    /// start the next one, and refuses a text in UTF-16.
    pub(crate) fn seek_end_of_text(&mut self) -> Result {
        self.call("add to", |file| {
            let pair_at = |offset| {
                let mut pair = [0; 2];
                let count = file.seek(SeekFrom::Start(offset)).and_then(|_| file.read(&mut pair));
                count.is_ok_and(|count| count == 2).then_some(pair)
            };
            let Some(last_pair) = file.length()?.checked_sub(2) else {
                return Ok(());
            };
            if Utf16::BY_MARK.iter().any(|(mark, _)| pair_at(0) == Some(*mark)) {
                return Err(utf16_is_read_only());
            }
            match pair_at(last_pair) {
                Some([b'\n' | b'\r', CTRL_Z]) => file.set_length(last_pair + 1),
                _ => Ok(()),
            }
        })?;
        self.seek(SeekFrom::End(0)).map(drop)
    }

    /// Cuts off all but `kept` of the bytes that lie ahead.
    pub(crate) fn truncate(&mut self, kept: u64) -> Result {
        let length = (self.settle()? + kept).min(self.length()?);
        self.call("truncate", |file| file.set_length(length))
    }

    pub(crate) fn sync(&mut self) -> Result {
        self.call("write", |file| file.sync())
    }

    pub(crate) fn lock(&mut self, lock: Lock, wait: bool) -> Result {
        let verb = if let Lock::Released = lock { "unlock" } else { "lock" };
        self.call(verb, |file| file.lock(lock, wait))
    }

    /// Fills `record` as far as the file goes, and says how far that is. This bypasses the buffers,
    /// so that what other processes have written is seen.
    pub(crate) fn read_record(&mut self, record: &mut [u8]) -> Result<usize> {
        self.sink()?;
        let mut filled = 0;
        while filled < record.len() {
            match self.call("read", |file| file.read(&mut record[filled..]))? {
                0 => break,
                count => filled += count,
            }
        }
        host::missed_interrupt().map(|()| filled)
    }

    /// Writes at once, so that other processes see it.
    pub(crate) fn write_record(&mut self, record: &[u8]) -> Result {
        self.sink()?;
        self.call("write", |file| file.write_all(record))
    }

    /// Moves the file's position to the one that the program sees, and gives it.
    fn settle(&mut self) -> Result<u64> {
        if self.reader.is_utf16() {
            return self.call("change", |_| Err(utf16_is_read_only()));
        }
        self.seek(SeekFrom::Current(-(self.reader.read_ahead() as i64)))
    }

    /// Does `action`, which is to `verb` the file, once that is up to date.
    fn call<T>(&mut self, verb: &str, action: impl FnOnce(&File) -> io::Result<T>) -> Result<T> {
        self.flush()?;
        action(&self.file).map_err(|error| Error::io(&format!("{verb} {}", self.label), &error))
    }
}

/// Why bytes may not be written into a text in UTF-16, which they would garble.
fn utf16_is_read_only() -> io::Error {
    io::Error::other("it is in UTF-16, which can only be read; save it as UTF-8")
}
