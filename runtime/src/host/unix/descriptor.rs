//! Waiting for descriptors, and the three standard ones.

use std::ffi::{c_int, c_short, c_ulong, c_void};
use std::fs::{File, OpenOptions};
use std::io;
use std::mem::forget;
use std::os::fd::{AsRawFd, RawFd};

const F_GETFD: c_int = 1;
const F_SETFD: c_int = 2;
/// A pipe that is ready for writing takes this much without blocking.
const PIPE_BUF: usize = 512;

/// How long a program that is being ended waits for a reader that takes nothing.
pub(super) const STALL_LIMIT_MS: c_int = 1000;

#[derive(Clone, Copy)]
pub(super) enum Direction {
    Read = 1,
    Write = 4,
}

/// `struct pollfd`
#[repr(C)]
struct PollRequest {
    descriptor: c_int,
    events: c_short,
    returned: c_short,
}

unsafe extern "C" {
    fn poll(requests: *mut PollRequest, count: c_ulong, milliseconds: c_int) -> c_int;
    fn write(descriptor: c_int, bytes: *const c_void, count: usize) -> isize;
    pub(super) fn fcntl(descriptor: c_int, command: c_int, ...) -> c_int;
}

/// Waits until `descriptor` can be used without blocking, and tells whether it can. A negative
/// limit is none, and a negative descriptor is never ready.
pub(super) fn wait(descriptor: RawFd, direction: Direction, limit_ms: c_int) -> io::Result<bool> {
    let mut request = PollRequest { descriptor, events: direction as c_short, returned: 0 };
    // SAFETY: `request` is one valid entry.
    match unsafe { poll(&mut request, 1, limit_ms) } {
        -1 => Err(io::Error::last_os_error()),
        count => Ok(count > 0),
    }
}

/// Makes `call` block even if another process has set `file` not to.
pub(super) fn blocking<T>(
    file: &File,
    direction: Direction,
    mut call: impl FnMut(&File) -> io::Result<T>,
) -> io::Result<T> {
    loop {
        match call(file) {
            Err(error) if error.kind() == io::ErrorKind::WouldBlock => {
                wait(file.as_raw_fd(), direction, -1)?;
            }
            outcome => return outcome,
        }
    }
}

/// Writes `bytes` until a write fails or none is possible for `limit_ms`, and gives how many went.
/// This is async-signal-safe.
pub(super) fn write_until_stalled(descriptor: RawFd, bytes: &[u8], limit_ms: c_int) -> usize {
    let mut rest = bytes;
    while !rest.is_empty() && matches!(wait(descriptor, Direction::Write, limit_ms), Ok(true)) {
        // SAFETY: the count is within `rest`.
        match unsafe { write(descriptor, rest.as_ptr().cast(), rest.len().min(PIPE_BUF)) } {
            count @ 1.. => rest = &rest[count as usize..],
            _ => break,
        }
    }
    bytes.len() - rest.len()
}

/// Opens the null device in place of each closed standard descriptor. Its number would else go to
/// the first file that the program opens, and all that is printed with it.
pub(super) fn reserve_standard() {
    for descriptor in 0..3 {
        // SAFETY: this command takes no argument.
        if unsafe { fcntl(descriptor, F_GETFD) } == -1 {
            // A new descriptor gets the lowest free number.
            forget(OpenOptions::new().read(true).write(true).open("/dev/null"));
            // SAFETY: this command takes a number. It lets `SHELL` inherit the descriptor.
            unsafe { fcntl(descriptor, F_SETFD, 0) };
        }
    }
}
