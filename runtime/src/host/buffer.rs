//! Output buffers that the host can write out when the process is ended from outside.
//!
//! Their memory is never freed. It forms a list that [`rescue_all`] walks, and each slot is reused
//! once its [`Buffer`] has gone. A length is published only after its bytes, so whichever
//! instruction the program is stopped at, its buffers are whole.

#![allow(unsafe_code, reason = "a signal handler reads these buffers")]

use std::cell::UnsafeCell;
use std::io;
use std::sync::OnceLock;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicBool, AtomicIsize, AtomicUsize};

/// The handle of a buffer that is not to be rescued.
pub(super) const NO_HANDLE: isize = -1;

struct Slot {
    claimed: AtomicBool,
    /// The system's number for the file.
    handle: AtomicIsize,
    length: AtomicUsize,
    bytes: UnsafeCell<Box<[u8]>>,
    next: OnceLock<Box<Slot>>,
}

// SAFETY: `bytes` is used only by the buffer that has claimed the slot, and by `rescue_all` once
// that buffer's thread has been stopped for good.
unsafe impl Sync for Slot {}

static SLOTS: OnceLock<Box<Slot>> = OnceLock::new();

pub(crate) struct Buffer(&'static Slot);

impl Buffer {
    pub(crate) const CAPACITY: usize = 32 << 10;

    pub(super) fn new(handle: isize) -> Self {
        let mut link = &SLOTS;
        loop {
            let slot = link.get_or_init(|| {
                Box::new(Slot {
                    claimed: AtomicBool::new(false),
                    handle: AtomicIsize::new(NO_HANDLE),
                    length: AtomicUsize::new(0),
                    bytes: UnsafeCell::new(vec![0; Self::CAPACITY].into()),
                    next: OnceLock::new(),
                })
            });
            if !slot.claimed.swap(true, Acquire) {
                slot.handle.store(handle, Relaxed);
                return Self(slot);
            }
            link = &slot.next;
        }
    }

    #[inline]
    pub(crate) fn room(&self) -> usize {
        Self::CAPACITY - self.0.length.load(Relaxed)
    }

    #[inline]
    pub(crate) fn is_empty(&self) -> bool {
        self.room() == Self::CAPACITY
    }

    /// There must be room for `bytes`.
    #[inline]
    pub(crate) fn push(&mut self, bytes: &[u8]) {
        let length = self.0.length.load(Relaxed);
        // SAFETY: this buffer has claimed the slot.
        let room = unsafe { &mut (&mut *self.0.bytes.get())[length..] };
        match *bytes {
            [byte] => room[0] = byte,
            _ => room[..bytes.len()].copy_from_slice(bytes),
        }
        self.0.length.store(length + bytes.len(), Release);
    }

    /// Calls `write` until it has taken everything. If it is interrupted the rest stays, and if it
    /// fails the rest is dropped, so that one failure is reported once.
    pub(super) fn drain(
        &mut self,
        mut write: impl FnMut(&[u8]) -> io::Result<usize>,
    ) -> io::Result<()> {
        // With the length at zero, a rescue that interrupts the write cannot repeat it.
        let length = self.0.length.swap(0, Relaxed);
        // SAFETY: this buffer has claimed the slot.
        let bytes = unsafe { &mut *self.0.bytes.get() };
        let mut written = 0;
        while written < length {
            match write(&bytes[written..length]) {
                Ok(0) => return Err(io::ErrorKind::WriteZero.into()),
                Ok(count) => written += count,
                Err(error) => {
                    if error.kind() == io::ErrorKind::Interrupted {
                        bytes.copy_within(written..length, 0);
                        self.0.length.store(length - written, Release);
                    }
                    return Err(error);
                }
            }
        }
        Ok(())
    }
}

impl Drop for Buffer {
    fn drop(&mut self) {
        self.0.length.store(0, Relaxed);
        self.0.claimed.store(false, Release);
    }
}

/// Offers each buffer's handle and bytes to `write`, which says how many it took.
///
/// # Safety
/// No buffer may be used again, other than by this function.
pub(super) unsafe fn rescue_all(write: impl Fn(isize, &[u8]) -> usize) {
    for slot in std::iter::successors(SLOTS.get(), |slot| slot.next.get()) {
        let (handle, length) = (slot.handle.load(Relaxed), slot.length.load(Acquire));
        if length > 0 && handle != NO_HANDLE {
            // SAFETY: the first `length` bytes are written, and their owner will not run again.
            let bytes = unsafe { &mut (&mut *slot.bytes.get())[..length] };
            let written = write(handle, bytes);
            bytes.copy_within(written.., 0);
            slot.length.store(length - written, Release);
        }
    }
}
