//! Drawing on the terminal that is standard output, and handing it back when a signal comes.
//!
//! Only the thread that draws writes frames, and no signal is handled on it. So a handler can wait
//! for a frame to end before it writes the epilogue.

use std::ffi::{c_int, c_ulong};
use std::io;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicU8, AtomicUsize};
use std::thread::{self, JoinHandle};

use super::descriptor::{self, Direction, STALL_LIMIT_MS, write_until_stalled};
use super::{IS_LINUX, System, signal, terminal};
use crate::host::interface::{Presence, Size, Terminal};

const OUTPUT: c_int = 1;
const TIOCGWINSZ: c_ulong = if IS_LINUX { 0x5413 } else { 0x4008_7468 };
const NO_LIMIT: c_int = -1;
const LONGEST_EPILOGUE: usize = 512;

unsafe extern "C" {
    fn ioctl(descriptor: c_int, request: c_ulong, ...) -> c_int;
}

static IS_DRAWING: AtomicBool = AtomicBool::new(false);
/// The terminal has been handed back, and no frame may be drawn.
static IS_AWAY: AtomicBool = AtomicBool::new(false);
/// The process has gone on since then.
static HAS_CONTINUED: AtomicBool = AtomicBool::new(false);
static EPILOGUE: [AtomicU8; LONGEST_EPILOGUE] = [const { AtomicU8::new(0) }; LONGEST_EPILOGUE];
static EPILOGUE_LENGTH: AtomicUsize = AtomicUsize::new(0);

impl Terminal for System {
    fn size(&self) -> Size {
        // `struct winsize`: rows, columns, and the same in pixels.
        let mut size = [0_u16; 4];
        // SAFETY: this request fills in such a structure. If it fails, the zeros stay.
        unsafe { ioctl(OUTPUT, TIOCGWINSZ, size.as_mut_ptr()) };
        match size {
            [rows @ 1..=u16::MAX, columns @ 1..=u16::MAX, ..] => {
                Size { rows: rows.into(), columns: columns.into() }
            }
            _ => Size { rows: 25, columns: 80 },
        }
    }

    fn is_in_foreground(&self) -> bool {
        terminal::is_in_foreground(OUTPUT)
    }

    fn start_drawing(&self, draw: Box<dyn FnOnce() + Send>) -> io::Result<JoinHandle<()>> {
        terminal::watch_signals();
        IS_AWAY.store(false, SeqCst);
        signal::with_all_blocked(|| thread::Builder::new().spawn(draw))
    }

    fn presence(&self, insists: bool) -> Presence {
        if !IS_AWAY.load(SeqCst) {
            return Presence::Present;
        }
        if !(HAS_CONTINUED.load(SeqCst) && (insists || self.is_in_foreground())) {
            return Presence::Away;
        }
        // A shell may send no signal when it brings a running job to the foreground.
        terminal::resume_mode();
        IS_AWAY.store(false, SeqCst);
        Presence::Returned
    }

    fn draw(&self, frame: &[u8], epilogue: &[u8]) {
        IS_DRAWING.store(true, SeqCst);
        if !IS_AWAY.load(SeqCst) {
            EPILOGUE.iter().zip(epilogue).for_each(|(kept, &byte)| kept.store(byte, SeqCst));
            EPILOGUE_LENGTH.store(epilogue.len().min(LONGEST_EPILOGUE), SeqCst);
            write_until_stalled(OUTPUT, frame, NO_LIMIT);
        }
        IS_DRAWING.store(false, SeqCst);
    }
}

/// Stops the drawing, and writes the epilogue if there is one. This is async-signal-safe.
pub(super) fn leave() {
    HAS_CONTINUED.store(false, SeqCst);
    IS_AWAY.store(true, SeqCst);
    for _ in (0..STALL_LIMIT_MS).take_while(|_| IS_DRAWING.load(SeqCst)) {
        let _ = descriptor::wait(-1, Direction::Read, 1);
    }
    let epilogue = EPILOGUE.each_ref().map(|byte| byte.load(SeqCst));
    write_until_stalled(OUTPUT, &epilogue[..EPILOGUE_LENGTH.swap(0, SeqCst)], STALL_LIMIT_MS);
}

/// Lets the drawing go on once the process is in the foreground. This is async-signal-safe.
pub(super) fn note_continued() {
    HAS_CONTINUED.store(true, SeqCst);
}
