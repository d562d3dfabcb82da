//! Drawing on the console that is standard output, and handing it back when the process is ended.

use std::io;
use std::sync::{Mutex, PoisonError};
use std::thread::{self, JoinHandle};

use super::api::{GetStdHandle, STD_OUTPUT_HANDLE, screen_info};
use super::{System, interrupt, screen};
use crate::host::interface::{Presence, Size, Terminal};

static EPILOGUE: Mutex<Vec<u8>> = Mutex::new(Vec::new());

/// Windows has no job control, so the console is never away.
impl Terminal for System {
    fn size(&self) -> Size {
        let Some(info) = screen_info(GetStdHandle(STD_OUTPUT_HANDLE)) else {
            return Size { rows: 25, columns: 80 };
        };
        let (first, last) = (info.window_first, info.window_last);
        let span = |first: i16, last| usize::from(first.abs_diff(last)) + 1;
        Size { rows: span(first.y, last.y), columns: span(first.x, last.x) }
    }

    fn is_in_foreground(&self) -> bool {
        true
    }

    fn start_drawing(&self, draw: Box<dyn FnOnce() + Send>) -> io::Result<JoinHandle<()>> {
        thread::Builder::new().spawn(draw)
    }

    fn presence(&self, _: bool) -> Presence {
        Presence::Present
    }

    fn draw(&self, frame: &[u8], epilogue: &[u8]) {
        interrupt::writing(|| {
            epilogue.clone_into(&mut EPILOGUE.lock().unwrap_or_else(PoisonError::into_inner));
            write(frame);
        });
    }
}

/// Writes the epilogue if there is one. This does not allocate.
pub(super) fn leave() {
    if let Ok(epilogue) = EPILOGUE.try_lock() {
        write(&epilogue);
    }
}

fn write(bytes: &[u8]) {
    if !bytes.is_empty() {
        // It fails only if the console has gone.
        let _ = screen::write(GetStdHandle(STD_OUTPUT_HANDLE), bytes);
    }
}
