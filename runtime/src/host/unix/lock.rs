//! POSIX locks on whole files. Those of `std` are of another kind, which these do not exclude.

use std::cell::OnceCell;
use std::ffi::{c_int, c_short};
use std::fs::{File, OpenOptions};
use std::io;
use std::os::fd::AsRawFd;
use std::path::{Path, PathBuf};

use super::descriptor::fcntl;
use super::{IS_LINUX, is_same_file, signal};
use crate::host::interface::Lock;

const EBADF: i32 = 9;
const F_SETLK: c_int = match (IS_LINUX, cfg!(target_os = "freebsd")) {
    (true, _) => 6,
    (_, true) => 12,
    _ => 8,
};
const F_SETLKW: c_int = F_SETLK + 1;

/// `struct flock`. All zeros but the kind stand for the whole file.
#[repr(C, align(8))]
#[derive(Default)]
struct Request {
    #[cfg(not(target_os = "linux"))]
    range_and_process: [u32; 5],
    kind: c_short,
    rest: [c_short; 19],
}

/// Sets the lock on `file`, which was opened at `path`. If another process is in the way, this waits
/// or fails.
///
/// A shared lock needs a handle that may read, and an exclusive one a handle that may write. If `file`
/// is not that, this opens a `second`. Keep it as long as the first: closing it ends the lock.
pub(super) fn set(
    file: &File,
    path: &Path,
    second: &OnceCell<File>,
    lock: Lock,
    wait: bool,
) -> io::Result<()> {
    match request(second.get().unwrap_or(file), lock, wait) {
        Err(error) if error.raw_os_error() == Some(EBADF) && second.get().is_none() => {
            let reopened = reopen(file, path)?;
            request(second.get_or_init(|| reopened), lock, wait)
        }
        outcome => outcome,
    }
}

/// Opens the same file for reading and writing.
fn reopen(file: &File, path: &Path) -> io::Result<File> {
    // Where there is such a link, it finds the file even after `NAME` or `CHDIR`.
    let link = PathBuf::from(format!("/proc/self/fd/{}", file.as_raw_fd()));
    let is_same = |path: &&Path| is_same_file(file, path);
    let path = [&link, path].into_iter().find(is_same).ok_or(io::ErrorKind::NotFound)?;
    OpenOptions::new().read(true).write(true).open(path).map_err(|error| match error.kind() {
        io::ErrorKind::PermissionDenied | io::ErrorKind::ReadOnlyFilesystem => {
            io::Error::other("this lock needs permission to read and write the file")
        }
        _ => error,
    })
}

fn request(file: &File, lock: Lock, wait: bool) -> io::Result<()> {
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
