//! Puts off Ctrl-C and termination until child processes are stopped and temporary files removed.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, OnceLock};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::{flag, low_level};

static STATE: OnceLock<State> = OnceLock::new();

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
        for signal in [SIGINT, SIGTERM] {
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

/// While this lives a signal to end is only noted. It takes effect when this is dropped.
#[derive(Debug)]
pub(crate) struct Deferral(());

impl Deferral {
    pub fn start() -> Self {
        if let Some(state) = STATE.get() {
            state.immediate.store(false, SeqCst);
        }
        Self(())
    }
}

impl Drop for Deferral {
    fn drop(&mut self) {
        let Some(state) = STATE.get() else { return };
        state.immediate.store(true, SeqCst);
        if let signal @ 1.. = state.pending.load(SeqCst) {
            let _ = low_level::emulate_default_handler(signal as i32);
        }
    }
}
