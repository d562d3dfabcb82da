//! Open files and the standard streams.

use std::cell::OnceCell;
use std::fs::{self, OpenOptions};
use std::io::{self, IsTerminal, Read, Seek, SeekFrom, Write};
use std::mem::forget;
use std::os::fd::{AsRawFd, FromRawFd};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::Duration;

use super::descriptor::{self, Direction, STALL_LIMIT_MS};
use super::{clock, lock, signal, terminal};
use crate::host::buffer::Buffer;
use crate::host::interface::{File, KeyMode, Lock, OpenFile};

struct UnixFile {
    file: fs::File,
    path: PathBuf,
    /// See [`lock::set`].
    second_handle: OnceCell<fs::File>,
}

pub(in crate::host) fn open(path: &Path, how: &mut OpenOptions, empty: bool) -> io::Result<File> {
    Ok(wrap(how.truncate(empty).open(path)?, path))
}

fn wrap(file: fs::File, path: &Path) -> File {
    Rc::new(UnixFile { file, path: path.into(), second_handle: OnceCell::new() })
}

/// Standard input, output and error.
pub(crate) fn standard_streams() -> [File; 3] {
    descriptor::reserve_standard();
    [0, 1, 2].map(|descriptor| {
        // SAFETY: the descriptor is open, and with one reference leaked it is never closed.
        let stream = wrap(unsafe { fs::File::from_raw_fd(descriptor) }, Path::new(""));
        forget(Rc::clone(&stream));
        stream
    })
}

impl UnixFile {
    fn write(&self, bytes: &[u8]) -> io::Result<usize> {
        let write = |mut file: &fs::File| file.write(bytes);
        signal::interruptible(|| descriptor::blocking(&self.file, Direction::Write, write))
    }
}

impl OpenFile for UnixFile {
    fn read(&self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut read = |mut file: &fs::File| file.read(buffer);
        signal::interruptible(|| descriptor::blocking(&self.file, Direction::Read, &mut read))
    }

    fn write_all(&self, bytes: &[u8]) -> io::Result<()> {
        (&self.file).write_all(bytes)
    }

    fn new_buffer(&self) -> Buffer {
        Buffer::new(self.file.as_raw_fd() as isize)
    }

    fn write_out(&self, buffer: &mut Buffer, hurried: bool) -> io::Result<()> {
        let write = |bytes: &[u8]| match hurried {
            true => {
                descriptor::write_until_stalled(self.file.as_raw_fd(), bytes, STALL_LIMIT_MS);
                Ok(bytes.len())
            }
            false => self.write(bytes),
        };
        signal::deferring(|| buffer.drain(write))
    }

    fn seek(&self, to: SeekFrom) -> io::Result<u64> {
        (&self.file).seek(to)
    }

    fn length(&self) -> io::Result<u64> {
        Ok(self.file.metadata()?.len())
    }

    fn set_length(&self, length: u64) -> io::Result<()> {
        self.file.set_len(length)
    }

    fn sync(&self) -> io::Result<()> {
        match self.file.sync_all() {
            // A terminal or a pipe has nothing more to write out.
            Err(error) if error.kind() == io::ErrorKind::InvalidInput => Ok(()),
            synced => synced,
        }
    }

    fn lock(&self, lock: Lock, wait: bool) -> io::Result<()> {
        lock::set(&self.file, &self.path, &self.second_handle, lock, wait)
    }

    fn is_terminal(&self) -> bool {
        self.file.is_terminal()
    }

    fn wait_for_input(&self, limit: Duration) -> io::Result<bool> {
        clock::wait(Some(self.file.as_raw_fd()), limit)
    }

    fn set_key_mode(&self, mode: KeyMode) {
        if self.file.as_raw_fd() == 0 {
            terminal::set_mode(mode);
        }
    }
}
