//! Memory that comes straight from the system. Once dropped it can serve any request, which a block
//! that went back to an allocator may not.

use super::api::{VirtualAlloc, VirtualFree};

const MEM_COMMIT_AND_RESERVE: u32 = 0x3000;
const MEM_RELEASE: u32 = 0x8000;
const PAGE_READWRITE: u32 = 4;

/// It is never touched, so it takes up only addresses and Windows' promise of memory.
pub(crate) struct Reservation {
    address: usize,
}

impl Reservation {
    pub(crate) fn new(size: usize) -> Option<Self> {
        // SAFETY: the system chooses the address, so nothing that is in use is changed.
        let address = unsafe { VirtualAlloc(0, size, MEM_COMMIT_AND_RESERVE, PAGE_READWRITE) };
        (address != 0).then(|| Self { address })
    }
}

impl Drop for Reservation {
    fn drop(&mut self) {
        // SAFETY: this is the block that `new` got, and nothing points into it.
        unsafe { VirtualFree(self.address, 0, MEM_RELEASE) };
    }
}
