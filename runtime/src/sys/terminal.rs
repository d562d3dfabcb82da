//! The mode of the terminal on standard input, and waiting for input.

use std::ffi::{c_int, c_short, c_ulong};
use std::io;
use std::os::fd::RawFd;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::time::{Duration, Instant};

use self::layout::{ECHO, Flags, ICANON, ISIG, IXON, LINE_DISCIPLINE, VMIN, VTIME};
use super::signal;

#[cfg(target_os = "linux")]
mod layout {
    pub type Flags = u32;
    pub const LINE_DISCIPLINE: usize = 1;
    pub const ISIG: Flags = 0x1;
    pub const ICANON: Flags = 0x2;
    pub const ECHO: Flags = 0x8;
    pub const IXON: Flags = 0x400;
    pub const VTIME: usize = 5;
    pub const VMIN: usize = 6;
}

/// macOS and the BSDs.
#[cfg(not(target_os = "linux"))]
mod layout {
    #[cfg(target_vendor = "apple")]
    pub type Flags = u64;
    #[cfg(not(target_vendor = "apple"))]
    pub type Flags = u32;
    pub const LINE_DISCIPLINE: usize = 0;
    pub const ISIG: Flags = 0x80;
    pub const ICANON: Flags = 0x100;
    pub const ECHO: Flags = 0x8;
    pub const IXON: Flags = 0x200;
    pub const VTIME: usize = 17;
    pub const VMIN: usize = 16;
}

const TCSANOW: c_int = 0;
const POLLIN: c_short = 1;

/// `struct termios`, with room to spare at its end.
#[repr(C)]
#[derive(Clone, Copy)]
struct Termios {
    input: Flags,
    output: Flags,
    control: Flags,
    local: Flags,
    line_discipline: [u8; LINE_DISCIPLINE],
    characters: [u8; 96],
}

#[repr(C)]
struct PollRequest {
    descriptor: c_int,
    events: c_short,
    returned: c_short,
}

unsafe extern "C" {
    fn tcgetattr(descriptor: c_int, settings: *mut Termios) -> c_int;
    fn tcsetattr(descriptor: c_int, when: c_int, settings: *const Termios) -> c_int;
    fn poll(requests: *mut PollRequest, count: c_ulong, milliseconds: c_int) -> c_int;
}

/// How a program wants the terminal to differ from how it found it.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Mode {
    /// Keys arrive one by one and are not echoed.
    pub(crate) single_keys: bool,
    /// Ctrl-C, Ctrl-S and Ctrl-Q are ordinary keys.
    pub(crate) uninterrupted: bool,
}

/// `None` inside if standard input is no terminal.
static ORIGINAL: OnceLock<Option<Termios>> = OnceLock::new();
static CHANGED: AtomicBool = AtomicBool::new(false);

/// Puts the terminal, if there is one, into `mode`.
pub(crate) fn set_mode(mode: Mode) {
    if mode == Mode::default() {
        return restore();
    }
    let Some(mut settings) = *ORIGINAL.get_or_init(current_settings) else {
        return;
    };
    if mode.single_keys {
        settings.local &= !(ICANON | ECHO);
        (settings.characters[VMIN], settings.characters[VTIME]) = (1, 0);
    }
    if mode.uninterrupted {
        settings.local &= !ISIG;
        settings.input &= !IXON;
    }
    signal::before_exit(restore);
    CHANGED.store(true, SeqCst);
    apply(&settings);
}

/// Leaves the terminal as it was found. This is async-signal-safe.
fn restore() {
    if let (true, Some(Some(original))) = (CHANGED.load(SeqCst), ORIGINAL.get()) {
        apply(original);
        CHANGED.store(false, SeqCst);
    }
}

fn current_settings() -> Option<Termios> {
    let mut settings = Termios {
        input: 0,
        output: 0,
        control: 0,
        local: 0,
        line_discipline: [0; LINE_DISCIPLINE],
        characters: [0; 96],
    };
    // SAFETY: `settings` is at least as large as the system's structure, and aligned like it.
    (unsafe { tcgetattr(0, &mut settings) } == 0).then_some(settings)
}

fn apply(settings: &Termios) {
    // SAFETY: as in `current_settings`. It fails only if the terminal has gone.
    unsafe { tcsetattr(0, TCSANOW, settings) };
}

/// Waits at most `limit` until `descriptor` can be read without blocking, and tells whether it can.
/// Without a descriptor this is a sleep that Ctrl-C can interrupt.
pub(crate) fn wait(descriptor: Option<RawFd>, limit: Duration) -> io::Result<bool> {
    let start = Instant::now();
    let mut request =
        PollRequest { descriptor: descriptor.unwrap_or(-1), events: POLLIN, returned: 0 };
    loop {
        let ready = signal::interruptible(|| {
            let left = limit.saturating_sub(start.elapsed()).as_micros().div_ceil(1000);
            // SAFETY: `request` is one valid entry.
            match unsafe { poll(&mut request, 1, left.try_into().unwrap_or(c_int::MAX)) } {
                -1 => Err(io::Error::last_os_error()),
                count => Ok(count > 0),
            }
        })?;
        if ready || start.elapsed() >= limit {
            return Ok(ready);
        }
    }
}
