//! Memory that is set aside for the moment when all the rest is gone.
//!
//! A program's strings and arrays grow by requests that may fail. Reporting that failure, and
//! writing out the files, takes small allocations that abort the process if they fail too.
//!
//! There are two blocks: one for a handler, which may use it up, and one to end the program with.

use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::host::Reservation;

const BLOCK_SIZE: usize = 2 << 20;

static BLOCKS: Mutex<[Option<Reservation>; 2]> = Mutex::new([None, None]);

/// The blocks, with those taken back for which there is room.
fn refilled() -> MutexGuard<'static, [Option<Reservation>; 2]> {
    let mut blocks = BLOCKS.lock().unwrap_or_else(PoisonError::into_inner);
    for block in blocks.iter_mut().filter(|block| block.is_none()) {
        *block = Reservation::new(BLOCK_SIZE);
    }
    blocks
}

pub(crate) fn set_aside() {
    drop(refilled());
}

/// Frees a block, and tells whether another is left.
pub(crate) fn release() -> bool {
    let mut blocks = refilled();
    drop(blocks.iter_mut().find_map(Option::take));
    blocks.iter().any(Option::is_some)
}
