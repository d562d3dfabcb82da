//! Locks on whole files, which behave as those of POSIX.
//!
//! A lock of Windows belongs to one handle, and keeps all others from reading and writing. So a
//! process has one handle for its lock on each file, and locks a byte that no file is long enough
//! to have. That is then in the way of other processes' locks, and of nothing else.

use std::cell::Cell;
use std::fs::File;
use std::io;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::api::*;
use super::clock;
use super::file::{GENERIC_READ, GENERIC_WRITE, reopen};
use super::names::{Identity, identity};
use crate::host::interface::Lock;

const LOCKED_BYTE: u64 = 1 << 62;
const LOCKFILE_FAIL_IMMEDIATELY: u32 = 1;
const LOCKFILE_EXCLUSIVE_LOCK: u32 = 2;

/// A lock that this process has, until this is dropped.
struct Held {
    identity: Identity,
    handle: File,
    lock: Lock,
}

impl Held {
    fn take(file: &File, lock: Lock, wait: bool) -> io::Result<Self> {
        let identity = identity(file)?;
        let handle = reopen(file, GENERIC_READ).or_else(|_| reopen(file, GENERIC_WRITE))?;
        let limit = if wait { Duration::MAX } else { Duration::ZERO };
        match clock::poll(limit, || try_lock(&handle, lock))? {
            true => Ok(Self { identity, handle, lock }),
            false => Err(io::Error::from_raw_os_error(ERROR_LOCK_VIOLATION)),
        }
    }
}

impl Drop for Held {
    /// Windows may take its time to end the locks of a handle that is only closed.
    fn drop(&mut self) {
        UnlockFile(handle_of(&self.handle), LOCKED_BYTE as u32, (LOCKED_BYTE >> 32) as u32, 1, 0);
    }
}

fn try_lock(file: &File, lock: Lock) -> io::Result<bool> {
    let kind = if lock == Lock::Exclusive { LOCKFILE_EXCLUSIVE_LOCK } else { 0 };
    let flags = kind | LOCKFILE_FAIL_IMMEDIATELY;
    let mut start = Overlapped { offset: LOCKED_BYTE, ..Overlapped::default() };
    // SAFETY: the handle is synchronous, so `start` is not used after the call.
    match check(unsafe { LockFileEx(handle_of(file), flags, 0, 1, 0, &mut start) }) {
        Err(error) if error.raw_os_error() == Some(ERROR_LOCK_VIOLATION) => Ok(false),
        outcome => outcome.map(|()| true),
    }
}

fn held_locks() -> MutexGuard<'static, Vec<Held>> {
    static HELD: Mutex<Vec<Held>> = Mutex::new(Vec::new());
    HELD.lock().unwrap_or_else(PoisonError::into_inner)
}

/// An open file's part in the lock of this process, which ends when this is dropped.
#[derive(Default)]
pub(super) struct Claim(Cell<Option<Identity>>);

impl Claim {
    /// Sets the lock on `file`. If another process is in the way, this waits or fails.
    pub fn set(&self, file: &File, lock: Lock, wait: bool) -> io::Result<()> {
        let (identity, mut locks) = (identity(file)?, held_locks());
        self.0.set(Some(identity).filter(|_| lock != Lock::Released));
        let old = locks.iter().find(|held| held.identity == identity).map(|held| held.lock);
        if old == Some(lock) {
            return Ok(());
        }
        // Windows cannot turn one kind of lock into the other.
        locks.retain(|held| held.identity != identity);
        if lock == Lock::Released {
            return Ok(());
        }
        Held::take(file, lock, wait).map(|held| locks.push(held)).inspect_err(|_| {
            locks.extend(old.and_then(|old| Held::take(file, old, false).ok()));
        })
    }
}

impl Drop for Claim {
    fn drop(&mut self) {
        if let Some(identity) = self.0.get() {
            held_locks().retain(|held| held.identity != identity);
        }
    }
}
