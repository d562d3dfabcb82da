//! A line on the terminal that shows what slow work is doing, and goes away when it is done.

use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use crate::os;

/// Work that ends sooner shows nothing.
const PATIENCE: Duration = Duration::from_secs(1);
const REDRAW: Duration = Duration::from_millis(200);
const ERASE_LINE: &str = "\r\x1b[K";

/// Whether the line is on the screen. It changes only while standard error is locked.
static IS_SHOWN: AtomicBool = AtomicBool::new(false);

/// Shows progress until it is dropped. The default shows none.
#[derive(Default)]
pub(crate) struct Progress {
    painter: Option<(Sender<String>, JoinHandle<()>)>,
}

impl Progress {
    /// Shows progress if standard error is a terminal.
    pub fn start() -> Self {
        let painter = (io::stderr().is_terminal() && os::enable_ansi()).then(|| {
            let (sender, activities) = mpsc::channel();
            (sender, thread::spawn(move || paint(&activities)))
        });
        Self { painter }
    }

    /// Says, in less than a line, what is being done from now on.
    pub fn show(&self, activity: impl Into<String>) {
        if let Some((sender, _)) = &self.painter {
            let _ = sender.send(activity.into());
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some((sender, painter)) = self.painter.take() {
            drop(sender);
            let _ = painter.join();
        }
    }
}

fn paint(activities: &Receiver<String>) {
    let started = Instant::now();
    let mut activity = String::new();
    loop {
        match activities.recv_timeout(REDRAW) {
            Ok(next) => activity = next,
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => break,
        }
        let elapsed = started.elapsed();
        if elapsed >= PATIENCE {
            let _lock = io::stderr().lock();
            write_to_stderr(&format!("{activity} ({} s)", elapsed.as_secs()));
            IS_SHOWN.store(true, Relaxed);
        }
    }
    write_to_stderr("");
}

/// Writes `text` in place of the line of progress. If that fails, there is nowhere to say so.
pub(super) fn write_to_stderr(text: &str) {
    let mut stderr = io::stderr().lock();
    let erase = if IS_SHOWN.swap(false, Relaxed) { ERASE_LINE } else { "" };
    let _ = stderr.write_all([erase, text].concat().as_bytes());
}
