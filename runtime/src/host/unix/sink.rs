//! Buffered output that a signal handler can write out.
//!
//! Buffers are never freed. They form a list that the handler walks, and each is reused once its
//! [`Sink`] has gone. A buffer's length is published only after its bytes, so whichever instruction
//! the handler interrupts, it finds the buffer whole.

use std::cell::UnsafeCell;
use std::fs::File;
use std::io::{self, IsTerminal, Write};
use std::mem::take;
use std::os::fd::AsRawFd;
use std::sync::OnceLock;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicBool, AtomicI32, AtomicUsize};

use super::descriptor::{self, Direction, STALL_LIMIT_MS};
use super::signal;
use crate::error::{Cause, Error, Result};

const CAPACITY: usize = 32 << 10;

struct Buffer {
    claimed: AtomicBool,
    /// Negative for a sink in memory.
    descriptor: AtomicI32,
    length: AtomicUsize,
    bytes: UnsafeCell<Box<[u8]>>,
    next: OnceLock<Box<Buffer>>,
}

// SAFETY: `bytes` is used only by the sink that has claimed the buffer, and by a signal handler that
// has stopped the sink's thread for good.
unsafe impl Sync for Buffer {}

static BUFFERS: OnceLock<Box<Buffer>> = OnceLock::new();

impl Buffer {
    fn claim(descriptor: i32) -> &'static Buffer {
        let mut link = &BUFFERS;
        loop {
            let buffer = link.get_or_init(|| {
                Box::new(Buffer {
                    claimed: AtomicBool::new(false),
                    descriptor: AtomicI32::new(-1),
                    length: AtomicUsize::new(0),
                    bytes: UnsafeCell::new(vec![0; CAPACITY].into()),
                    next: OnceLock::new(),
                })
            });
            if !buffer.claimed.swap(true, Acquire) {
                buffer.descriptor.store(descriptor, Relaxed);
                return buffer;
            }
            link = &buffer.next;
        }
    }
}

/// Writes out every buffer, as far as its reader takes more within `limit_ms` each time.
///
/// # Safety
/// Only for the program's thread, when no sink is going to be used again.
pub(super) unsafe fn rescue_all(limit_ms: i32) {
    for buffer in std::iter::successors(BUFFERS.get(), |buffer| buffer.next.get()) {
        let (descriptor, length) = (buffer.descriptor.load(Relaxed), buffer.length.load(Acquire));
        if length > 0 && descriptor >= 0 {
            // SAFETY: the first `length` bytes are written, and their owner will not run again.
            let bytes = unsafe { &mut (&mut *buffer.bytes.get())[..length] };
            let written = descriptor::write_until_stalled(descriptor, bytes, limit_ms);
            bytes.copy_within(written.., 0);
            buffer.length.store(length - written, Release);
        }
    }
}

pub(crate) struct Sink {
    buffer: &'static Buffer,
    target: Target,
    /// A terminal shows each line as soon as it ends.
    by_line: bool,
    /// What the reader does not take soon is dropped, so that Ctrl-C ends the program.
    pub(crate) hurried: bool,
}

enum Target {
    File(File),
    Standard(&'static File),
    Memory(Vec<u8>),
}

impl Sink {
    /// A sink that writes at the position of `file`. Flush it before reading from or moving in that
    /// file, and before dropping it, to learn of a failure.
    pub(crate) fn new(file: File) -> Self {
        Self::with_target(Target::File(file))
    }

    pub(crate) fn standard_output() -> Self {
        Self::with_target(Target::Standard(descriptor::standard(1)))
    }

    pub(crate) fn standard_error() -> Self {
        Self::with_target(Target::Standard(descriptor::standard(2)))
    }

    pub(crate) fn memory() -> Self {
        Self::with_target(Target::Memory(Vec::new()))
    }

    fn with_target(target: Target) -> Self {
        let file = target.file();
        Self {
            buffer: Buffer::claim(file.map_or(-1, File::as_raw_fd)),
            by_line: file.is_some_and(File::is_terminal),
            hurried: false,
            target,
        }
    }

    /// `None` for a sink in memory.
    pub(crate) fn file(&self) -> Option<&File> {
        self.target.file()
    }

    pub(crate) fn take_memory(&mut self) -> Vec<u8> {
        match (self.flush(), &mut self.target) {
            (Ok(()), Target::Memory(bytes)) => take(bytes),
            _ => Vec::new(),
        }
    }

    #[inline]
    pub(crate) fn write(&mut self, bytes: &[u8]) -> Result {
        if bytes.len() > CAPACITY - self.buffer.length.load(Relaxed) || self.by_line {
            return self.write_slowly(bytes);
        }
        self.store(bytes);
        Ok(())
    }

    #[cold]
    fn write_slowly(&mut self, bytes: &[u8]) -> Result {
        for chunk in bytes.chunks(CAPACITY) {
            if chunk.len() > CAPACITY - self.buffer.length.load(Relaxed) {
                self.flush()?;
            }
            self.store(chunk);
        }
        match self.by_line && bytes.contains(&b'\n') {
            true => self.flush(),
            false => Ok(()),
        }
    }

    #[inline]
    fn store(&mut self, bytes: &[u8]) {
        let length = self.buffer.length.load(Relaxed);
        // SAFETY: this sink has claimed the buffer.
        let room = unsafe { &mut (&mut *self.buffer.bytes.get())[length..] };
        match *bytes {
            [byte] => room[0] = byte,
            _ => room[..bytes.len()].copy_from_slice(bytes),
        }
        self.buffer.length.store(length + bytes.len(), Release);
    }

    /// Bytes that cannot be written are dropped, so that one failure is reported once.
    pub(crate) fn flush(&mut self) -> Result {
        match (self.buffer.length.load(Relaxed), self.file()) {
            (0, _) => Ok(()),
            (_, None) => self.write_out(),
            _ => signal::deferring(|| self.write_out()),
        }
    }

    fn write_out(&mut self) -> Result {
        // With the length at zero, a handler that interrupts the write cannot repeat it.
        let length = self.buffer.length.swap(0, Relaxed);
        // SAFETY: this sink has claimed the buffer.
        let bytes = unsafe { &mut *self.buffer.bytes.get() };
        if let (true, Some(file)) = (self.hurried, self.file()) {
            descriptor::write_until_stalled(file.as_raw_fd(), &bytes[..length], STALL_LIMIT_MS);
            return Ok(());
        }
        let mut written = 0;
        while written < length {
            match signal::interruptible(|| self.target.write(&bytes[written..length])) {
                Ok(count) => written += count,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {
                    bytes.copy_within(written..length, 0);
                    self.buffer.length.store(length - written, Release);
                    return Err(Error::interrupted());
                }
                Err(error) => return Err(self.target.failure(&error)),
            }
        }
        signal::missed_interrupt()
    }
}

impl Drop for Sink {
    fn drop(&mut self) {
        let _ = self.flush();
        self.buffer.length.store(0, Relaxed);
        self.buffer.claimed.store(false, Release);
    }
}

impl Target {
    fn file(&self) -> Option<&File> {
        match self {
            Self::File(file) => Some(file),
            Self::Standard(file) => Some(file),
            Self::Memory(_) => None,
        }
    }

    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = match self {
            Self::File(file) => file.write(bytes),
            Self::Standard(file) => {
                descriptor::blocking(file, Direction::Write, |mut file| file.write(bytes))
            }
            Self::Memory(memory) => memory.write(bytes),
        };
        match written {
            Ok(0) => Err(io::ErrorKind::WriteZero.into()),
            written => written,
        }
    }

    fn failure(&self, error: &io::Error) -> Error {
        match (self, error.kind()) {
            (Self::Standard(_), io::ErrorKind::BrokenPipe) => {
                Error::with_cause(Cause::ClosedPipe, "the output is closed".into())
            }
            _ => Error::io("write", error),
        }
    }
}
