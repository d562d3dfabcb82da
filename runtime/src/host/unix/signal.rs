//! Ctrl-C and the other signals that end a program.
//!
//! Native code never polls, so the handler itself writes out what every [`buffer::Buffer`]
//! holds, restores the terminal and ends the process. It steps back in two cases. While a buffer is
//! being written, the signal waits until it is known how much has gone. And Ctrl-C during a system
//! call makes that call fail, so that the program ends through an ordinary error that knows its line.

use std::ffi::{c_int, c_uint};
use std::io;
use std::sync::OnceLock;
use std::sync::atomic::Ordering::{Relaxed, SeqCst};
use std::sync::atomic::{AtomicBool, AtomicI32, AtomicUsize};

use super::IS_LINUX;
use super::descriptor::{STALL_LIMIT_MS, write_until_stalled};
use crate::host::buffer;
use crate::host::interface::Interrupts;

const SIGHUP: c_int = 1;
const SIGINT: c_int = 2;
const SIGQUIT: c_int = 3;
const SIGABRT: c_int = 6;
const SIGUSR1: c_int = if IS_LINUX { 10 } else { 30 };
const SIGUSR2: c_int = if IS_LINUX { 12 } else { 31 };
const SIGPIPE: c_int = 13;
const SIGALRM: c_int = 14;
const SIGTERM: c_int = 15;
pub(super) const SIGCONT: c_int = if IS_LINUX { 18 } else { 19 };
pub(super) const SIGTSTP: c_int = if IS_LINUX { 20 } else { 18 };
const SIGXCPU: c_int = 24;
const SIGXFSZ: c_int = 25;
const SIGVTALRM: c_int = 26;
const SIGPROF: c_int = 27;

/// The signals that end a process and do not mean that its memory is damaged.
const FATAL: [c_int; 11] = [
    SIGHUP, SIGINT, SIGQUIT, SIGABRT, SIGUSR1, SIGUSR2, SIGALRM, SIGTERM, SIGXCPU, SIGVTALRM,
    SIGPROF,
];
/// `SIGSTKFLT`, `SIGIO` and `SIGPWR`.
const FATAL_ON_LINUX: &[c_int] = if IS_LINUX { &[16, 29, 30] } else { &[] };

const SIG_DFL: usize = 0;
const SIG_IGN: usize = 1;
const SIG_BLOCK: c_int = if IS_LINUX { 0 } else { 1 };
const SIG_UNBLOCK: c_int = SIG_BLOCK + 1;
const SIG_SETMASK: c_int = SIG_BLOCK + 2;

/// `sigset_t`, with room to spare.
type SignalSet = [u64; 16];
const EVERY_SIGNAL: SignalSet = [u64::MAX; 16];

unsafe extern "C" {
    fn signal(number: c_int, handler: usize) -> usize;
    safe fn siginterrupt(number: c_int, interrupt: c_int) -> c_int;
    #[cfg_attr(target_os = "netbsd", link_name = "__sigaddset14")]
    fn sigaddset(set: *mut SignalSet, number: c_int) -> c_int;
    fn pthread_sigmask(how: c_int, set: *const SignalSet, old: *mut SignalSet) -> c_int;
    safe fn pthread_self() -> usize;
    fn pthread_kill(thread: usize, number: c_int) -> c_int;
    safe fn raise(number: c_int) -> c_int;
    safe fn alarm(seconds: c_uint) -> c_uint;
    safe fn _exit(status: c_int) -> !;
}

static PROGRAM_THREAD: AtomicUsize = AtomicUsize::new(0);
static POLLED: AtomicBool = AtomicBool::new(false);
static HANDLES_CTRL_C: AtomicBool = AtomicBool::new(false);
static IN_SYSTEM_CALL: AtomicBool = AtomicBool::new(false);
/// A Ctrl-C that is to become an error.
static PENDING: AtomicBool = AtomicBool::new(false);
static DEFERRING: AtomicBool = AtomicBool::new(false);
/// The signal that waits for the end of [`deferring`], or 0.
static DEFERRED: AtomicI32 = AtomicI32::new(0);
static INTERRUPT_MESSAGE: OnceLock<String> = OnceLock::new();
static CLEAN_UP: OnceLock<fn()> = OnceLock::new();

/// Installs `handler`, which must be async-signal-safe, and says whether it did. A signal that the
/// parent ignores, as `nohup` does, stays ignored.
pub(super) fn handle(number: c_int, handler: extern "C" fn(c_int)) -> bool {
    // SAFETY: `handler` is a function of the type that `signal` expects.
    unsafe {
        let was_ignored = signal(number, handler as usize) == SIG_IGN;
        if was_ignored {
            signal(number, SIG_IGN);
        }
        !was_ignored
    }
}

/// Has `number` do what it does without a handler, at once. This is async-signal-safe.
pub(super) fn act_by_default(number: c_int) {
    let mut set = SignalSet::default();
    // SAFETY: `set` is at least as large as the system's structure, in which all zeros are empty.
    unsafe {
        signal(number, SIG_DFL);
        sigaddset(&mut set, number);
        pthread_sigmask(SIG_UNBLOCK, &set, std::ptr::null_mut());
    }
    raise(number);
}

/// Does `action` with every signal blocked. On a thread that it starts, they stay so.
pub(super) fn with_all_blocked<T>(action: impl FnOnce() -> T) -> T {
    let mut previous = SignalSet::default();
    // SAFETY: both sets are at least as large as the system's structure.
    unsafe { pthread_sigmask(SIG_BLOCK, &EVERY_SIGNAL, &mut previous) };
    let result = action();
    // SAFETY: the same.
    unsafe { pthread_sigmask(SIG_SETMASK, &previous, std::ptr::null_mut()) };
    result
}

/// Installs the handlers for a program that runs on the calling thread.
pub fn handle_interrupts(mode: Interrupts) {
    POLLED.store(mode == Interrupts::Polled, SeqCst);
    PROGRAM_THREAD.store(pthread_self(), SeqCst);
    // With these two ignored, the write that raised them fails instead.
    for number in [SIGPIPE, SIGXFSZ] {
        // SAFETY: `SIG_IGN` stands in for a function.
        unsafe { signal(number, SIG_IGN) };
    }
    for &number in FATAL.iter().chain(FATAL_ON_LINUX) {
        let is_handled = handle(number, on_signal);
        HANDLES_CTRL_C.fetch_or(is_handled && number == SIGINT, SeqCst);
        siginterrupt(number, 1);
    }
}

/// Does what Ctrl-C does, from any thread. A program that ignores that, as one does which a script has
/// started in the background, is terminated.
pub(crate) fn interrupt() {
    raise(if HANDLES_CTRL_C.load(SeqCst) { SIGINT } else { SIGTERM });
}

/// Whether Ctrl-C has been pressed since the last call.
#[inline]
pub fn take_interrupt() -> bool {
    PENDING.load(Relaxed) && PENDING.swap(false, SeqCst)
}

/// Sets the line that is reported when Ctrl-C ends the process.
pub(crate) fn set_interrupt_message(line: &str) {
    INTERRUPT_MESSAGE.get_or_init(|| format!("{line}\n"));
}

/// Has `clean_up`, which must be async-signal-safe, run before a signal ends the process.
pub(super) fn before_exit(clean_up: fn()) {
    CLEAN_UP.get_or_init(|| clean_up);
}

/// Makes a system call that may block. It fails with [`io::ErrorKind::Interrupted`] only on Ctrl-C
/// and on a [deferred](deferring) signal.
pub(super) fn interruptible<T>(mut call: impl FnMut() -> io::Result<T>) -> io::Result<T> {
    let is_deferred = || DEFERRED.load(SeqCst) != 0;
    loop {
        IN_SYSTEM_CALL.store(true, SeqCst);
        let outcome = match PENDING.load(SeqCst) || is_deferred() {
            true => Err(io::ErrorKind::Interrupted.into()),
            false => call(),
        };
        IN_SYSTEM_CALL.store(false, SeqCst);
        let was_cut_short = matches!(&outcome, Err(e) if e.kind() == io::ErrorKind::Interrupted);
        if !was_cut_short || take_interrupt() || is_deferred() {
            return outcome;
        }
    }
}

/// Does `action`, and only then lets a fatal signal that came meanwhile end the process.
pub(super) fn deferring<T>(action: impl FnOnce() -> T) -> T {
    DEFERRING.store(true, SeqCst);
    let result = action();
    DEFERRING.store(false, SeqCst);
    match DEFERRED.load(SeqCst) {
        0 => result,
        number => end_by(number),
    }
}

/// Does `action`, which runs another process, with the keys that interrupt left to that process.
pub(super) fn leaving_keys_to_child<T>(action: impl FnOnce() -> T) -> T {
    /// A child would inherit `SIG_IGN`, but starts with the default in place of a handler.
    extern "C" fn do_nothing(_: c_int) {}

    let handled = [SIGINT, SIGQUIT].map(|number| handle(number, do_nothing).then_some(number));
    let result = action();
    for number in handled.into_iter().flatten() {
        // SAFETY: as in `handle`. Ignoring a signal discards one that is still on its way.
        unsafe {
            signal(number, SIG_IGN);
            signal(number, on_signal as extern "C" fn(c_int) as usize);
        }
        siginterrupt(number, 1);
    }
    result
}

extern "C" fn on_signal(number: c_int) {
    let program = PROGRAM_THREAD.load(SeqCst);
    if pthread_self() != program {
        // SAFETY: the process ends with the program's thread.
        unsafe { pthread_kill(program, number) };
        return;
    }
    if number == SIGINT && (POLLED.load(SeqCst) || IN_SYSTEM_CALL.load(SeqCst)) {
        // Native code that has let one interrupt slip does not get to ignore the next.
        if !PENDING.swap(true, SeqCst) || POLLED.load(SeqCst) {
            return;
        }
    }
    match DEFERRED.load(SeqCst) {
        0 if DEFERRING.load(SeqCst) => {
            DEFERRED.store(number, SeqCst);
            // A write that was just about to start may yet block. The alarm then ends the wait.
            alarm(1);
        }
        0 => end_by(number),
        first => end_by(first),
    }
}

/// Saves what can be saved and ends the process. This is async-signal-safe.
fn end_by(number: c_int) -> ! {
    // SAFETY: the set is large enough. With all signals blocked nothing else of the program runs
    // again, and none of what follows waits for long.
    unsafe {
        pthread_sigmask(SIG_BLOCK, &EVERY_SIGNAL, std::ptr::null_mut());
        // Files first: they never stall, and whoever sent the signal may not wait for a pipe.
        buffer::rescue_all(|handle, bytes| write_until_stalled(handle as c_int, bytes, 0));
        if let Some(clean_up) = CLEAN_UP.get() {
            clean_up();
        }
        buffer::rescue_all(|handle, bytes| {
            write_until_stalled(handle as c_int, bytes, STALL_LIMIT_MS)
        });
    }
    if number == SIGINT {
        let message = INTERRUPT_MESSAGE.get().map_or("", String::as_str);
        write_until_stalled(2, message.as_bytes(), STALL_LIMIT_MS);
        _exit(1);
    }
    act_by_default(number);
    // The first process of a container outlives its own signals.
    _exit(128 + number)
}
