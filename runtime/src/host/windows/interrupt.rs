//! Ctrl-C, Ctrl-Break, and the closing of the console.
//!
//! Windows reports these on a new thread. Native code never polls, so that thread stops the
//! program's, writes out what every [`buffer::Buffer`] holds, restores the console and ends the
//! process. It steps back in two cases. A write that has begun may end first. And Ctrl-C during a
//! system call makes that call fail, so that the program ends through an error that knows its line.

use std::sync::OnceLock;
use std::sync::atomic::Ordering::{Relaxed, SeqCst};
use std::sync::atomic::{AtomicBool, AtomicIsize, AtomicUsize};
use std::time::{Duration, Instant};
use std::{io, thread};

use super::api::*;
use super::file::write_until_stalled;
use super::{display, keyboard};
use crate::host::buffer;
use crate::host::interface::Interrupts;

const CTRL_C_EVENT: u32 = 0;
const CTRL_BREAK_EVENT: u32 = 1;
/// The exit status of a process whose console is closed.
const STATUS_CONTROL_C_EXIT: u32 = 0xc000_013a;
/// The rights to cancel a thread's calls, to suspend it, and to read its registers.
const THREAD_ACCESS: u32 = 0x1 | 0x2 | 0x8;
const CONTEXT_CONTROL: u32 = 0x10_0001;

/// How long a program that is being ended waits for a reader that takes nothing.
pub(super) const STALL_LIMIT: Duration = Duration::from_secs(1);
/// How soon a wait notices Ctrl-C.
const SLICE: Duration = Duration::from_millis(10);

static PROGRAM_THREAD: AtomicIsize = AtomicIsize::new(0);
static POLLED: AtomicBool = AtomicBool::new(false);
static IN_SYSTEM_CALL: AtomicBool = AtomicBool::new(false);
/// A Ctrl-C that is to become an error.
static PENDING: AtomicBool = AtomicBool::new(false);
static HAS_CHILD: AtomicBool = AtomicBool::new(false);
/// How many threads are in [`writing`].
static WRITERS: AtomicUsize = AtomicUsize::new(0);
static IS_ENDING: AtomicBool = AtomicBool::new(false);
static INTERRUPT_MESSAGE: OnceLock<String> = OnceLock::new();

/// Installs the handler for a program that runs on the calling thread.
pub fn handle_interrupts(mode: Interrupts) {
    POLLED.store(mode == Interrupts::Polled, SeqCst);
    PROGRAM_THREAD.store(OpenThread(THREAD_ACCESS, 0, GetCurrentThreadId()), SeqCst);
    SetConsoleCtrlHandler(on_event, 1);
}

/// Does what Ctrl-Break does, from any thread but the program's.
pub(crate) fn interrupt() {
    on_event(CTRL_BREAK_EVENT);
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

/// Makes a system call that may block. It fails with [`io::ErrorKind::Interrupted`] only on Ctrl-C.
/// Once the end of the process has begun, the calling thread stays here, lest it report that too.
pub(super) fn interruptible<T>(call: impl FnMut() -> io::Result<T>) -> io::Result<T> {
    let outcome = interruptible_write(call);
    if IS_ENDING.load(SeqCst) { stand_still() } else { outcome }
}

/// The same within [`writing`], which the end of the process waits for. So then it fails instead.
pub(super) fn interruptible_write<T>(mut call: impl FnMut() -> io::Result<T>) -> io::Result<T> {
    while !take_interrupt() && !IS_ENDING.load(SeqCst) {
        IN_SYSTEM_CALL.store(true, SeqCst);
        let outcome = call();
        let code = outcome.as_ref().err().and_then(io::Error::raw_os_error);
        // Under Wine, a read of the console that is cancelled fails with another error.
        let was_aborted =
            code == Some(ERROR_OPERATION_ABORTED) || (code.is_some() && PENDING.load(SeqCst));
        if was_aborted {
            // The console gives up a read before it reports the Ctrl-C that made it do so.
            comes_about(20 * SLICE, is_called_off);
        }
        IN_SYSTEM_CALL.store(false, SeqCst);
        if !was_aborted {
            return outcome;
        }
    }
    Err(io::ErrorKind::Interrupted.into())
}

/// Waits at most `limit` for something, and tells whether it came. `wait_for` does the same for a
/// short time, after which Ctrl-C can take effect.
pub(super) fn wait(
    limit: Duration,
    mut wait_for: impl FnMut(Duration) -> io::Result<bool>,
) -> io::Result<bool> {
    let start = Instant::now();
    // It is all one call, so that a Ctrl-C between two slices has its line too.
    interruptible(|| {
        while !is_called_off() {
            let left = limit.saturating_sub(start.elapsed());
            let has_come = wait_for(left.min(SLICE))?;
            if has_come || left.is_zero() {
                return Ok(has_come);
            }
        }
        Err(io::Error::from_raw_os_error(ERROR_OPERATION_ABORTED))
    })
}

fn is_called_off() -> bool {
    PENDING.load(SeqCst) || IS_ENDING.load(SeqCst)
}

/// Does `action`, and has the end of the process wait for it. Once that end has begun, the calling
/// thread stays here for good.
pub(super) fn writing<T>(action: impl FnOnce() -> T) -> T {
    WRITERS.fetch_add(1, SeqCst);
    let result = (!IS_ENDING.load(SeqCst)).then(action);
    WRITERS.fetch_sub(1, SeqCst);
    result.filter(|_| !IS_ENDING.load(SeqCst)).unwrap_or_else(|| stand_still())
}

/// Does `action`, which runs another process, with the keys that interrupt left to that process.
pub(super) fn leaving_keys_to_child<T>(action: impl FnOnce() -> T) -> T {
    HAS_CHILD.store(true, SeqCst);
    let result = action();
    HAS_CHILD.store(false, SeqCst);
    result
}

extern "system" fn on_event(event: u32) -> Bool {
    const HANDLED: Bool = 1;
    if event != CTRL_C_EVENT && event != CTRL_BREAK_EVENT {
        end_process(STATUS_CONTROL_C_EXIT, "");
    }
    if HAS_CHILD.load(SeqCst) || (event == CTRL_C_EVENT && keyboard::is_uninterrupted()) {
        return HANDLED;
    }
    if POLLED.load(SeqCst) {
        PENDING.store(true, SeqCst);
        cut_call_short();
        return HANDLED;
    }
    // Native code that has let one interrupt slip does not get to ignore the next.
    if IN_SYSTEM_CALL.load(SeqCst) && !PENDING.swap(true, SeqCst) && cut_call_short() {
        return HANDLED;
    }
    end_process(1, INTERRUPT_MESSAGE.get().map_or("", String::as_str))
}

/// Gets the program out of its system call, and tells whether it has then taken the interrupt.
fn cut_call_short() -> bool {
    let is_taken = || !PENDING.load(SeqCst);
    // Most calls notice by themselves, and a read of the console is better not cancelled.
    comes_about(5 * SLICE, is_taken)
        || comes_about(STALL_LIMIT, || {
            if !is_taken() && IN_SYSTEM_CALL.load(SeqCst) {
                CancelSynchronousIo(PROGRAM_THREAD.load(SeqCst));
            }
            is_taken()
        })
}

/// Saves what can be saved and ends the process.
fn end_process(status: u32, message: &str) -> ! {
    if IS_ENDING.swap(true, SeqCst) {
        // The first event is being dealt with. This is the way out if that hangs.
        thread::sleep(4 * STALL_LIMIT);
        terminate(status);
    }
    let program = PROGRAM_THREAD.load(SeqCst);
    let is_quiet = || WRITERS.load(SeqCst) == 0;
    if !comes_about(STALL_LIMIT, is_quiet) {
        CancelSynchronousIo(program);
        comes_about(STALL_LIMIT, is_quiet);
    }
    // The thread may be stopped within the allocator, so nothing allocates from here on.
    stop(program);
    // SAFETY: the program's thread, which owns the buffers, never runs again.
    let rescue = |limit| unsafe {
        buffer::rescue_all(|handle, bytes| write_until_stalled(handle, bytes, limit));
    };
    // Files first: they never stall, and Windows does not wait long for a closing console.
    rescue(Duration::ZERO);
    display::leave();
    keyboard::restore();
    rescue(STALL_LIMIT);
    write_until_stalled(GetStdHandle(STD_ERROR_HANDLE), message.as_bytes(), STALL_LIMIT);
    terminate(status)
}

fn stop(thread: Handle) {
    SuspendThread(thread);
    // That only asks for it. This returns once the thread stands still.
    let mut context = Context { home: [0; 6], flags: CONTEXT_CONTROL, registers: [0; 295] };
    GetThreadContext(thread, &mut context);
}

/// An orderly exit would need locks that the stopped thread may hold.
fn terminate(status: u32) -> ! {
    TerminateProcess(GetCurrentProcess(), status);
    stand_still()
}

fn stand_still() -> ! {
    loop {
        thread::sleep(STALL_LIMIT);
    }
}

/// Whether `condition` holds within `limit`.
pub(super) fn comes_about(limit: Duration, mut condition: impl FnMut() -> bool) -> bool {
    let start = Instant::now();
    while !condition() {
        if start.elapsed() >= limit {
            return false;
        }
        thread::sleep(SLICE);
    }
    true
}

#[cfg(test)]
mod tests {
    use std::env;
    use std::process::Command;

    use super::*;

    /// Runs the calling test in a process of its own, since the flags belong to the whole process.
    fn alone(test: fn()) {
        const IS_ALONE: &str = "BASCC_TEST_IS_ALONE";
        if env::var_os(IS_ALONE).is_some() {
            return test();
        }
        let mut child = Command::new(env::current_exe().unwrap());
        child.args(["--exact", thread::current().name().unwrap()]).env(IS_ALONE, "1");
        let report = String::from_utf8(child.output().unwrap().stdout).unwrap();
        assert!(report.contains("ok. 1 passed"), "{report}");
    }

    #[test]
    fn a_wait_is_one_system_call_until_control_c() {
        alone(|| {
            let mut slices = 0;
            let outcome = wait(Duration::MAX, |_| {
                slices += 1;
                // Only a new call would raise the flag again.
                assert_eq!(IN_SYSTEM_CALL.swap(false, SeqCst), slices == 1);
                PENDING.store(slices == 3, SeqCst);
                Ok(false)
            });
            assert_eq!((outcome.unwrap_err().kind(), slices), (io::ErrorKind::Interrupted, 3));
            assert!(!take_interrupt());
        });
    }

    #[test]
    fn once_the_end_has_begun_a_write_fails_and_a_wait_never_returns() {
        alone(|| {
            IS_ENDING.store(true, SeqCst);
            let refusal = interruptible_write(|| Ok(())).unwrap_err();
            assert_eq!(refusal.kind(), io::ErrorKind::Interrupted);
            let program = thread::spawn(|| wait(Duration::ZERO, |_| Ok(false)));
            assert!(!comes_about(20 * SLICE, || program.is_finished()));
        });
    }
}
