//! Puts off the signals that end bascc until child processes are stopped and temporary files removed.

use std::ffi::c_int;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use signal_hook::{flag, low_level};

use crate::os;

static STATE: OnceLock<State> = OnceLock::new();

/// How many [`Deferral`]s are in force.
static DEFERRALS: Mutex<usize> = Mutex::new(0);

struct State {
    /// No [`Deferral`] is in force.
    immediate: Arc<AtomicBool>,
    /// The signal that has arrived, or 0.
    pending: Arc<AtomicUsize>,
}

/// Makes [`Deferral`] work. A command that runs BASIC in this process leaves signals to the runtime
/// and does not call this.
pub(crate) fn take_charge() {
    STATE.get_or_init(|| {
        let state = State { immediate: Arc::new(AtomicBool::new(true)), pending: Arc::default() };
        for signal in os::heeded_signals() {
            // Without these handlers the signal ends bascc at once, which is untidy but right.
            let _ = flag::register_conditional_default(signal, Arc::clone(&state.immediate));
            let _ = flag::register_usize(signal, Arc::clone(&state.pending), signal as usize);
        }
        state
    });
}

/// Whether a signal is waiting for the end of a [`Deferral`].
pub(crate) fn is_pending() -> bool {
    STATE.get().is_some_and(|it| it.pending.load(SeqCst) != 0)
}

/// The signal that is waiting, which then has no further effect.
pub(super) fn take_pending() -> Option<c_int> {
    Some(STATE.get()?.pending.swap(0, SeqCst) as c_int).filter(|&signal| signal != 0)
}

/// While one of these lives a signal to end is only noted. It takes effect when the last is dropped.
#[derive(Debug)]
pub(crate) struct Deferral(());

impl Deferral {
    pub fn start() -> Self {
        let mut count = deferrals();
        *count += 1;
        if let Some(state) = STATE.get() {
            state.immediate.store(false, SeqCst);
        }
        Self(())
    }
}

impl Drop for Deferral {
    fn drop(&mut self) {
        let mut count = deferrals();
        *count -= 1;
        let (0, Some(state)) = (*count, STATE.get()) else { return };
        state.immediate.store(true, SeqCst);
        if let signal @ 1.. = state.pending.load(SeqCst) {
            let _ = low_level::emulate_default_handler(signal as i32);
        }
    }
}

fn deferrals() -> MutexGuard<'static, usize> {
    DEFERRALS.lock().unwrap_or_else(PoisonError::into_inner)
}
