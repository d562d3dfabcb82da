//! Buffered output, which is written out even if the process is ended from outside.

use std::io::ErrorKind;

use crate::error::{Error, Result};
use crate::host::{self, Buffer, File};

pub(crate) struct Sink {
    buffer: Buffer,
    file: File,
    /// A terminal shows each line as soon as it ends.
    is_terminal: bool,
    /// If the reader of a standard stream has gone, the program ends quietly.
    is_standard: bool,
    /// What the reader does not take soon is dropped, so that Ctrl-C ends the program.
    pub(crate) hurried: bool,
}

impl Sink {
    /// A sink that writes at the position of `file`. Flush it before reading from or moving in that
    /// file, and before dropping it, to learn of a failure.
    pub(crate) fn new(file: File) -> Self {
        let (buffer, is_terminal) = (file.new_buffer(), file.is_terminal());
        Self { buffer, file, is_terminal, is_standard: false, hurried: false }
    }

    /// A sink for standard output or error.
    pub(crate) fn standard(file: File) -> Self {
        let mut sink = Self::new(file);
        sink.is_standard = true;
        sink
    }

    pub(crate) fn is_terminal(&self) -> bool {
        self.is_terminal
    }

    #[inline]
    pub(crate) fn write(&mut self, bytes: &[u8]) -> Result {
        if bytes.len() > self.buffer.room() || self.is_terminal {
            return self.write_slowly(bytes);
        }
        self.buffer.push(bytes);
        Ok(())
    }

    #[cold]
    fn write_slowly(&mut self, bytes: &[u8]) -> Result {
        for chunk in bytes.chunks(Buffer::CAPACITY) {
            if chunk.len() > self.buffer.room() {
                self.flush()?;
            }
            self.buffer.push(chunk);
        }
        match self.is_terminal && bytes.contains(&b'\n') {
            true => self.flush(),
            false => Ok(()),
        }
    }

    /// Bytes that cannot be written are dropped, so that one failure is reported once.
    #[inline]
    pub(crate) fn flush(&mut self) -> Result {
        if self.buffer.is_empty() { Ok(()) } else { self.write_out() }
    }

    fn write_out(&mut self) -> Result {
        match self.file.write_out(&mut self.buffer, self.hurried) {
            Ok(()) => host::missed_interrupt(),
            Err(error) if self.is_standard && error.kind() == ErrorKind::BrokenPipe => {
                Err(Error::closed())
            }
            Err(error) => Err(Error::io("write", &error)),
        }
    }
}

impl Drop for Sink {
    fn drop(&mut self) {
        let _ = self.flush();
    }
}
