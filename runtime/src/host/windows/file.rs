//! Open files and the standard streams.

use std::fs::{self, OpenOptions};
use std::io::{self, Read, Seek, SeekFrom};
use std::mem::forget;
use std::os::windows::io::{FromRawHandle, IntoRawHandle, RawHandle};
use std::path::Path;
use std::ptr;
use std::rc::Rc;
use std::time::Duration;

use super::api::*;
use super::interrupt::{self, STALL_LIMIT};
use super::{keyboard, lock, pipe, screen};
use crate::host::buffer::Buffer;
use crate::host::interface::{File, KeyMode, Lock, OpenFile};

pub(super) const GENERIC_READ: u32 = 1 << 31;
pub(super) const GENERIC_WRITE: u32 = 1 << 30;
/// Others may read, write and remove the file, as on Unix.
const SHARE_ALL: u32 = 7;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Disk,
    Pipe,
    Console,
    /// Such as `NUL`.
    Device,
}

impl Kind {
    fn of(handle: Handle) -> Self {
        match GetFileType(handle) {
            FILE_TYPE_DISK => Self::Disk,
            FILE_TYPE_PIPE => Self::Pipe,
            _ if console_mode(handle).is_some() || screen_info(handle).is_some() => Self::Console,
            _ => Self::Device,
        }
    }
}

struct WindowsFile {
    file: fs::File,
    kind: Kind,
    lock: lock::Claim,
}

pub(in crate::host) fn open(path: &Path, how: &mut OpenOptions, empty: bool) -> io::Result<File> {
    let file = how.open(path)?;
    // `std` would also try to empty a device such as `NUL`, and fail.
    if empty && Kind::of(handle_of(&file)) == Kind::Disk {
        file.set_len(0)?;
    }
    Ok(wrap(file))
}

fn wrap(file: fs::File) -> File {
    Rc::new(WindowsFile { kind: Kind::of(handle_of(&file)), file, lock: lock::Claim::default() })
}

/// Standard input, output and error.
pub(crate) fn standard_streams() -> [File; 3] {
    [STD_INPUT_HANDLE, STD_OUTPUT_HANDLE, STD_ERROR_HANDLE].map(|which| {
        let handle = match GetStdHandle(which) {
            // A process that is started without a console has none.
            0 | INVALID_HANDLE_VALUE => {
                let null_device = fs::File::options().read(true).write(true).open("NUL");
                null_device.map_or(ptr::null_mut(), IntoRawHandle::into_raw_handle)
            }
            handle => handle as RawHandle,
        };
        // SAFETY: the handle is open or null, and with one reference leaked it is never closed.
        let stream = wrap(unsafe { fs::File::from_raw_handle(handle) });
        forget(Rc::clone(&stream));
        stream
    })
}

/// Another handle of `file`, with its own `access`.
pub(super) fn reopen(file: &fs::File, access: u32) -> io::Result<fs::File> {
    match ReOpenFile(handle_of(file), access, SHARE_ALL, 0) {
        INVALID_HANDLE_VALUE => Err(io::Error::last_os_error()),
        // SAFETY: the handle is new, and nothing else owns it.
        handle => Ok(unsafe { fs::File::from_raw_handle(handle as RawHandle) }),
    }
}

/// Writes some of `bytes` to what is no console.
pub(super) fn write_plainly(handle: Handle, bytes: &[u8]) -> io::Result<usize> {
    let (length, mut written) = (bytes.len().try_into().unwrap_or(u32::MAX), 0);
    // SAFETY: the length is within `bytes`.
    check(unsafe { WriteFile(handle, bytes.as_ptr(), length, &mut written, None) })?;
    Ok(written as usize)
}

fn write(handle: Handle, kind: Kind, bytes: &[u8]) -> io::Result<usize> {
    match kind {
        Kind::Console => screen::write(handle, bytes).map(|()| bytes.len()),
        _ => write_plainly(handle, bytes),
    }
}

/// Writes `bytes` until a write fails or none is possible for `limit`, and gives how many went.
/// This does not allocate.
pub(super) fn write_until_stalled(handle: Handle, bytes: &[u8], limit: Duration) -> usize {
    match Kind::of(handle) {
        Kind::Pipe => pipe::write_until_stalled(handle, bytes, limit),
        kind => write(handle, kind, bytes).unwrap_or(0),
    }
}

impl WindowsFile {
    fn handle(&self) -> Handle {
        handle_of(&self.file)
    }
}

impl OpenFile for WindowsFile {
    fn read(&self, buffer: &mut [u8]) -> io::Result<usize> {
        match self.kind {
            Kind::Console => keyboard::read(self.handle(), buffer),
            _ => interrupt::interruptible(|| (&self.file).read(buffer)),
        }
    }

    fn write_all(&self, mut bytes: &[u8]) -> io::Result<()> {
        while !bytes.is_empty() {
            match interrupt::writing(|| write(self.handle(), self.kind, bytes))? {
                0 => return Err(io::ErrorKind::WriteZero.into()),
                count => bytes = &bytes[count..],
            }
        }
        Ok(())
    }

    fn new_buffer(&self) -> Buffer {
        Buffer::new(self.handle())
    }

    fn write_out(&self, buffer: &mut Buffer, hurried: bool) -> io::Result<()> {
        let write = |bytes: &[u8]| match hurried {
            true => {
                write_until_stalled(self.handle(), bytes, STALL_LIMIT);
                Ok(bytes.len())
            }
            false => interrupt::interruptible_write(|| write(self.handle(), self.kind, bytes)),
        };
        interrupt::writing(|| buffer.drain(write))
    }

    fn seek(&self, to: SeekFrom) -> io::Result<u64> {
        match self.kind {
            Kind::Disk => (&self.file).seek(to),
            Kind::Device => Ok(0),
            // Windows would report success.
            Kind::Pipe | Kind::Console => Err(io::Error::from_raw_os_error(ERROR_SEEK_ON_DEVICE)),
        }
    }

    fn length(&self) -> io::Result<u64> {
        if self.kind == Kind::Disk { Ok(self.file.metadata()?.len()) } else { Ok(0) }
    }

    fn set_length(&self, length: u64) -> io::Result<()> {
        self.file.set_len(length).or_else(|refusal| {
            // A handle that appends may not change the length. One that only reads must not.
            write_plainly(self.handle(), &[]).map_err(|_| refusal)?;
            reopen(&self.file, GENERIC_WRITE)?.set_len(length)
        })
    }

    fn sync(&self) -> io::Result<()> {
        if self.kind != Kind::Disk {
            return Ok(());
        }
        match self.file.sync_all() {
            // It is open only for reading.
            Err(error) if error.raw_os_error() == Some(ERROR_ACCESS_DENIED) => Ok(()),
            synced => synced,
        }
    }

    fn lock(&self, lock: Lock, wait: bool) -> io::Result<()> {
        if self.kind == Kind::Disk { self.lock.set(&self.file, lock, wait) } else { Ok(()) }
    }

    fn is_terminal(&self) -> bool {
        self.kind == Kind::Console
    }

    fn wait_for_input(&self, limit: Duration) -> io::Result<bool> {
        match self.kind {
            Kind::Console => keyboard::wait_for_key(self.handle(), limit),
            Kind::Pipe => pipe::wait_for_input(self.handle(), limit),
            Kind::Disk | Kind::Device => Ok(true),
        }
    }

    fn set_key_mode(&self, mode: KeyMode) {
        if self.kind == Kind::Console && self.handle() == GetStdHandle(STD_INPUT_HANDLE) {
            keyboard::set_mode(mode);
        }
    }
}
