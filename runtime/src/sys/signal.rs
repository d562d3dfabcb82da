//! Ctrl-C and the other signals that end a program.
//!
//! Native code never polls, so the handler itself writes out what every [`Sink`](super::sink::Sink)
//! holds, restores the terminal and ends the process. Only during a system call does it step back:
//! the call then fails, and the program ends through an ordinary error that knows its line.

use std::ffi::{c_int, c_void};
use std::io;
use std::sync::OnceLock;
use std::sync::atomic::Ordering::{Relaxed, SeqCst};
use std::sync::atomic::{AtomicBool, AtomicUsize};

const SIGHUP: c_int = 1;
const SIGINT: c_int = 2;
const SIGQUIT: c_int = 3;
const SIGPIPE: c_int = 13;
const SIGTERM: c_int = 15;
const SIGXFSZ: c_int = 25;
const SIG_DFL: usize = 0;
const SIG_IGN: usize = 1;

unsafe extern "C" {
    fn signal(number: c_int, handler: usize) -> usize;
    fn siginterrupt(number: c_int, interrupt: c_int) -> c_int;
    fn pthread_self() -> usize;
    fn pthread_kill(thread: usize, number: c_int) -> c_int;
    fn _exit(status: c_int) -> !;
    pub(super) fn write(descriptor: c_int, bytes: *const c_void, count: usize) -> isize;
}

/// What Ctrl-C does outside a system call.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Interrupts {
    /// It ends the process.
    Exit,
    /// It waits for [`take_interrupt`].
    Polled,
}

static PROGRAM_THREAD: AtomicUsize = AtomicUsize::new(0);
static POLLED: AtomicBool = AtomicBool::new(false);
static IN_SYSTEM_CALL: AtomicBool = AtomicBool::new(false);
static PENDING: AtomicBool = AtomicBool::new(false);
static FAREWELL: OnceLock<String> = OnceLock::new();
static CLEAN_UP: OnceLock<fn()> = OnceLock::new();

/// Installs the handlers for a program that runs on the calling thread.
pub fn handle_interrupts(mode: Interrupts) {
    POLLED.store(mode == Interrupts::Polled, SeqCst);
    // SAFETY: these calls take no pointers, and `on_signal` is async-signal-safe.
    unsafe {
        PROGRAM_THREAD.store(pthread_self(), SeqCst);
        // With these two ignored, the write that raised them fails instead.
        signal(SIGPIPE, SIG_IGN);
        signal(SIGXFSZ, SIG_IGN);
        for number in [SIGHUP, SIGINT, SIGQUIT, SIGTERM] {
            // A signal that the parent ignores, as `nohup` does, stays ignored.
            if signal(number, on_signal as extern "C" fn(c_int) as usize) == SIG_IGN {
                signal(number, SIG_IGN);
            }
        }
        siginterrupt(SIGINT, 1);
    }
}

/// Whether Ctrl-C has been pressed since the last call.
#[inline]
pub fn take_interrupt() -> bool {
    PENDING.load(Relaxed) && PENDING.swap(false, SeqCst)
}

/// Sets the line that is reported when Ctrl-C ends the process.
pub(crate) fn set_farewell(line: &str) {
    FAREWELL.get_or_init(|| format!("{line}\n"));
}

/// Has `clean_up`, which must be async-signal-safe, run before a signal ends the process.
pub(crate) fn before_exit(clean_up: fn()) {
    CLEAN_UP.get_or_init(|| clean_up);
}

/// Makes a system call that may block. It fails with [`io::ErrorKind::Interrupted`] only on Ctrl-C.
pub(crate) fn interruptible<T>(mut call: impl FnMut() -> io::Result<T>) -> io::Result<T> {
    loop {
        IN_SYSTEM_CALL.store(true, SeqCst);
        let outcome = match PENDING.load(SeqCst) {
            true => Err(io::ErrorKind::Interrupted.into()),
            false => call(),
        };
        IN_SYSTEM_CALL.store(false, SeqCst);
        match outcome {
            Err(error) if error.kind() == io::ErrorKind::Interrupted && !take_interrupt() => {}
            outcome => return outcome,
        }
    }
}

/// Fails if Ctrl-C came during a call of [`interruptible`] that succeeded all the same. Callers ask
/// once they have put that call's result to use.
pub(crate) fn missed_interrupt() -> crate::error::Result {
    match take_interrupt() {
        true => Err(crate::error::Error::interrupted()),
        false => Ok(()),
    }
}

extern "C" fn on_signal(number: c_int) {
    let program = PROGRAM_THREAD.load(SeqCst);
    // SAFETY: every call here is async-signal-safe, and `write` is given the bytes of a static.
    unsafe {
        if pthread_self() != program {
            pthread_kill(program, number);
            return;
        }
        if number == SIGINT && (POLLED.load(SeqCst) || IN_SYSTEM_CALL.load(SeqCst)) {
            // Native code that has let one interrupt slip does not get to ignore the next.
            if !PENDING.swap(true, SeqCst) || POLLED.load(SeqCst) {
                return;
            }
        }
        super::sink::rescue_all();
        if let Some(clean_up) = CLEAN_UP.get() {
            clean_up();
        }
        if number == SIGINT {
            let farewell = FAREWELL.get().map_or("", String::as_str);
            write(2, farewell.as_ptr().cast(), farewell.len());
            _exit(1);
        }
        signal(number, SIG_DFL);
        pthread_kill(program, number);
    }
}
