//! Input from the console: whole lines, which the console lets the user edit, or single keys.
//!
//! The console echoes only while a line is being read, so single keys need no change of its mode.

use std::collections::VecDeque;
use std::io::{self, Read};
use std::ptr;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicU32};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::api::*;
use super::interrupt;
use super::keys::Translator;
use crate::host::interface::KeyMode;

/// `ENABLE_PROCESSED_INPUT`, which acts on Ctrl-C, and `ENABLE_LINE_INPUT` with its echo, which acts
/// on Ctrl-S.
const ACTS_ON_KEYS: u32 = 0x1 | 0x2 | 0x4;
const UNCHANGED: u32 = u32::MAX;
const WAIT_TIMEOUT: u32 = 258;
const LONGEST_LINE: usize = 8192;
/// A line that starts with Ctrl-Z is the end of the input.
const CTRL_Z: char = '\x1a';

/// The [`KeyMode`] that the program wants.
static SINGLE_KEYS: AtomicBool = AtomicBool::new(false);
static UNINTERRUPTED: AtomicBool = AtomicBool::new(false);
/// The mode of the console as it was found, while it has another.
static ORIGINAL: AtomicU32 = AtomicU32::new(UNCHANGED);

struct Typed {
    /// What has been taken from the console, and not yet read from here.
    bytes: VecDeque<u8>,
    translator: Translator,
}

fn typed() -> MutexGuard<'static, Typed> {
    static TYPED: Mutex<Typed> =
        Mutex::new(Typed { bytes: VecDeque::new(), translator: Translator::NEW });
    TYPED.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(super) fn set_mode(mode: KeyMode) {
    SINGLE_KEYS.store(mode.single_keys, SeqCst);
    UNINTERRUPTED.store(mode.uninterrupted, SeqCst);
    // A line cannot be edited in the other mode, so there the handler passes over Ctrl-C.
    if !(mode.single_keys && mode.uninterrupted) {
        return restore();
    }
    let console = GetStdHandle(STD_INPUT_HANDLE);
    if ORIGINAL.load(SeqCst) == UNCHANGED
        && let Some(original) = console_mode(console)
    {
        ORIGINAL.store(original, SeqCst);
        SetConsoleMode(console, original & !ACTS_ON_KEYS);
    }
}

/// Leaves the console as it was found. This does not allocate.
pub(super) fn restore() {
    let original = ORIGINAL.swap(UNCHANGED, SeqCst);
    if original != UNCHANGED {
        SetConsoleMode(GetStdHandle(STD_INPUT_HANDLE), original);
    }
}

pub(super) fn is_uninterrupted() -> bool {
    UNINTERRUPTED.load(SeqCst)
}

pub(super) fn read(console: Handle, buffer: &mut [u8]) -> io::Result<usize> {
    if SINGLE_KEYS.load(SeqCst) {
        wait_for_key(console, Duration::MAX)?;
    } else if typed().bytes.is_empty() {
        let line = interrupt::interruptible(|| read_line(console))?;
        typed().bytes.extend(line.bytes());
    }
    typed().bytes.read(buffer)
}

/// Takes no more than one key, so that what is typed ahead can still be edited as a line.
pub(super) fn wait_for_key(console: Handle, limit: Duration) -> io::Result<bool> {
    let Typed { bytes, translator } = &mut *typed();
    interrupt::wait(limit, |slice| {
        let mut milliseconds = slice.as_micros().div_ceil(1000) as u32;
        while bytes.is_empty() && WaitForSingleObject(console, milliseconds) != WAIT_TIMEOUT {
            bytes.extend(translator.translate(next_event(console)?).bytes());
            milliseconds = 0;
        }
        Ok(!bytes.is_empty())
    })
}

fn next_event(console: Handle) -> io::Result<InputRecord> {
    let mut event = InputRecord::default();
    // SAFETY: there is room for one record.
    check(unsafe { ReadConsoleInputW(console, &mut event, 1, &mut 0) })?;
    Ok(event)
}

/// Gives nothing at the end of the input.
fn read_line(console: Handle) -> io::Result<String> {
    let (mut units, mut count) = (vec![0; LONGEST_LINE], 0);
    SetLastError(0);
    // SAFETY: the capacity is that of `units`.
    check(unsafe {
        ReadConsoleW(console, units.as_mut_ptr(), LONGEST_LINE as u32, &mut count, ptr::null())
    })?;
    // A read that Ctrl-C has ended counts as a success.
    let error = io::Error::last_os_error();
    if count == 0 && error.raw_os_error() == Some(ERROR_OPERATION_ABORTED) {
        return Err(error);
    }
    let line = String::from_utf16_lossy(&units[..count as usize]);
    Ok(if line.starts_with(CTRL_Z) { String::new() } else { line.replace("\r\n", "\n") })
}
