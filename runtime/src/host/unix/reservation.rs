//! Memory that comes straight from the system. Once dropped it can serve any request, which a block
//! that went back to an allocator may not.

use std::ffi::{c_int, c_long, c_void};
use std::ptr;

use super::IS_LINUX;

const READ_AND_WRITE: c_int = 3;
const MAP_PRIVATE: c_int = 2;
const MAP_ANONYMOUS: c_int = if IS_LINUX { 0x20 } else { 0x1000 };

unsafe extern "C" {
    fn mmap(
        address: *mut c_void,
        size: usize,
        protection: c_int,
        flags: c_int,
        descriptor: c_int,
        offset: c_long,
    ) -> *mut c_void;
    fn munmap(address: *mut c_void, size: usize) -> c_int;
}

/// It is never touched, so it takes up addresses only.
pub(crate) struct Reservation {
    address: usize,
    size: usize,
}

impl Reservation {
    pub(crate) fn new(size: usize) -> Option<Self> {
        let flags = MAP_PRIVATE | MAP_ANONYMOUS;
        // SAFETY: the system chooses the address, so nothing that is in use is replaced.
        let address = unsafe { mmap(ptr::null_mut(), size, READ_AND_WRITE, flags, -1, 0) } as usize;
        (address != usize::MAX).then(|| Self { address, size })
    }
}

impl Drop for Reservation {
    fn drop(&mut self) {
        // SAFETY: this is the mapping that `new` made, and nothing points into it.
        unsafe { munmap(self.address as *mut c_void, self.size) };
    }
}
