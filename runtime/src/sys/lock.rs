//! POSIX locks on whole files. Those of `std` are of another kind, which these do not exclude.

use std::ffi::{c_int, c_short};
use std::fs::File;
use std::io;
use std::os::fd::AsRawFd;

use super::signal;

const IS_LINUX: bool = cfg!(target_os = "linux");
const F_SETLK: c_int = if IS_LINUX { 6 } else { 8 };
const F_SETLKW: c_int = F_SETLK + 1;

#[derive(Clone, Copy)]
pub(crate) enum Lock {
    Shared,
    Exclusive,
    Released,
}

/// `struct flock`. All zeros but the kind stand for the whole file.
#[repr(C, align(8))]
#[derive(Default)]
struct Request {
    #[cfg(not(target_os = "linux"))]
    range_and_process: [u32; 5],
    kind: c_short,
    rest: [c_short; 19],
}

unsafe extern "C" {
    fn fcntl(descriptor: c_int, command: c_int, ...) -> c_int;
}

/// Sets the lock on `file`. If another process is in the way, this waits or fails.
pub(crate) fn set(file: &File, lock: Lock, wait: bool) -> io::Result<()> {
    let kind = match (lock, IS_LINUX) {
        (Lock::Shared, true) => 0,
        (Lock::Exclusive, true) | (Lock::Shared, false) => 1,
        (Lock::Released, _) => 2,
        (Lock::Exclusive, false) => 3,
    };
    let request = Request { kind, ..Request::default() };
    let command = if wait { F_SETLKW } else { F_SETLK };
    // SAFETY: the descriptor is open, and `request` is at least as large as the system's structure.
    signal::interruptible(|| match unsafe { fcntl(file.as_raw_fd(), command, &request) } {
        -1 => Err(io::Error::last_os_error()),
        _ => Ok(()),
    })
}
