//! The mode of the terminal on standard input.

use std::ffi::c_int;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};

use self::layout::{ECHO, Flags, ICANON, ISIG, IXON, LINE_DISCIPLINE, VMIN, VTIME};
use super::display;
use super::signal::{self, SIGCONT, SIGTSTP};
use crate::host::interface::KeyMode;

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

unsafe extern "C" {
    fn tcgetattr(descriptor: c_int, settings: *mut Termios) -> c_int;
    fn tcsetattr(descriptor: c_int, when: c_int, settings: *const Termios) -> c_int;
    safe fn tcgetpgrp(descriptor: c_int) -> c_int;
    safe fn getpgrp() -> c_int;
}

/// `None` inside if standard input is no terminal.
static ORIGINAL: OnceLock<Option<Termios>> = OnceLock::new();
/// The [`KeyMode`] that the program wants.
static SINGLE_KEYS: AtomicBool = AtomicBool::new(false);
static UNINTERRUPTED: AtomicBool = AtomicBool::new(false);
/// The terminal is in that mode, and not as it was found.
static CHANGED: AtomicBool = AtomicBool::new(false);

/// Puts the terminal, if there is one, into `mode`. This costs nothing if it is in that mode.
pub(super) fn set_mode(mode: KeyMode) {
    let previous = KeyMode {
        single_keys: SINGLE_KEYS.swap(mode.single_keys, SeqCst),
        uninterrupted: UNINTERRUPTED.swap(mode.uninterrupted, SeqCst),
    };
    if mode == KeyMode::default() {
        return restore();
    }
    ORIGINAL.get_or_init(|| current_settings().inspect(|_| watch_signals()));
    if mode != previous || !CHANGED.load(SeqCst) {
        change();
    }
}

/// Has the terminal handed back whenever a signal ends or suspends the process.
pub(super) fn watch_signals() {
    signal::before_exit(hand_back);
    signal::handle(SIGTSTP, on_suspend);
    signal::handle(SIGCONT, on_continue);
}

fn hand_back() {
    display::leave();
    restore();
}

/// Applies the mode that the program wants. This is async-signal-safe.
fn change() {
    let (single_keys, uninterrupted) = (SINGLE_KEYS.load(SeqCst), UNINTERRUPTED.load(SeqCst));
    let (true, Some(&Some(mut settings))) = (single_keys || uninterrupted, ORIGINAL.get()) else {
        return;
    };
    if single_keys {
        settings.local &= !(ICANON | ECHO);
        (settings.characters[VMIN], settings.characters[VTIME]) = (1, 0);
    }
    if uninterrupted {
        settings.local &= !ISIG;
        settings.input &= !IXON;
    }
    CHANGED.store(true, SeqCst);
    apply(&settings);
}

/// Leaves the terminal as it was found. This is async-signal-safe.
fn restore() {
    if let (true, Some(Some(original))) = (CHANGED.load(SeqCst), ORIGINAL.get()) {
        if is_in_foreground(0) {
            apply(original);
        }
        CHANGED.store(false, SeqCst);
    }
}

/// In the background the terminal is another job's, and setting its mode stops the process.
pub(super) fn is_in_foreground(descriptor: c_int) -> bool {
    [-1, getpgrp()].contains(&tcgetpgrp(descriptor))
}

/// Ctrl-Z: the shell has the terminal as it was found, until the program goes on.
extern "C" fn on_suspend(number: c_int) {
    hand_back();
    signal::act_by_default(number);
    signal::handle(number, on_suspend);
    // Without a shell to continue it, a process is not stopped and gets no `SIGCONT`.
    on_continue(SIGCONT);
}

extern "C" fn on_continue(_: c_int) {
    display::note_continued();
    resume_mode();
}

/// Applies the mode again, or has that done later in the foreground. This is async-signal-safe.
pub(super) fn resume_mode() {
    match is_in_foreground(0) {
        true => change(),
        false => CHANGED.store(false, SeqCst),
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
