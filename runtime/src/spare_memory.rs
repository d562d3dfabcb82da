//! Memory that is set aside for the moment when all the rest is gone.
//!
//! A program's strings and arrays grow by requests that may fail. Reporting that failure, and
//! writing out the files, takes small allocations that abort the process if they fail too.

use std::sync::{Mutex, PoisonError};

/// It is never touched, so it takes up addresses only.
const SIZE: usize = 4 << 20;

static SPARE: Mutex<Vec<u8>> = Mutex::new(Vec::new());

pub(crate) fn set_aside() {
    let _ = SPARE.lock().unwrap_or_else(PoisonError::into_inner).try_reserve_exact(SIZE);
}

pub(crate) fn release() {
    *SPARE.lock().unwrap_or_else(PoisonError::into_inner) = Vec::new();
}
