//! The free space on a disk.

use std::ffi::{CString, c_char, c_int, c_ulong};
use std::io;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use super::IS_LINUX;

/// `fsblkcnt_t`
#[cfg(target_vendor = "apple")]
type BlockCount = u32;
#[cfg(target_env = "gnu")]
type BlockCount = c_ulong;
#[cfg(not(any(target_vendor = "apple", target_env = "gnu")))]
type BlockCount = u64;

/// `struct statvfs` as on Linux and macOS, with room for the fields that differ between them.
#[repr(C)]
#[derive(Default)]
struct Status {
    preferred_size: c_ulong,
    block_size: c_ulong,
    all_and_free_blocks: [BlockCount; 2],
    available_blocks: BlockCount,
    rest: [u64; 24],
}

unsafe extern "C" {
    fn statvfs(path: *const c_char, status: *mut Status) -> c_int;
}

pub(in crate::host) fn available_bytes(folder: &Path) -> io::Result<u64> {
    // Each of the BSDs has a structure of its own.
    if !IS_LINUX && cfg!(not(target_vendor = "apple")) {
        return Err(io::ErrorKind::Unsupported.into());
    }
    let (folder, mut status) = (CString::new(folder.as_os_str().as_bytes())?, Status::default());
    // SAFETY: both pointers are valid, and `status` is at least as large as the system's structure.
    match unsafe { statvfs(folder.as_ptr(), &mut status) } {
        0 => Ok((u128::from(status.block_size) * u128::from(status.available_blocks)) as u64),
        _ => Err(io::Error::last_os_error()),
    }
}
