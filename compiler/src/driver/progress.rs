//! A line on the terminal that shows what slow work is doing, and goes away when it is done.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use super::report::write_to_stderr;

/// Work that ends sooner shows nothing.
const PATIENCE: Duration = Duration::from_secs(1);
const REDRAW: Duration = Duration::from_millis(200);
const ERASE_LINE: &str = "\r\x1b[K";

/// Shows progress until it is dropped. The default shows none.
#[derive(Default)]
pub(crate) struct Progress {
    painter: Option<(Sender<String>, JoinHandle<()>)>,
}

impl Progress {
    /// Shows progress if standard error is a terminal.
    pub fn start() -> Self {
        let is_dumb = std::env::var_os("TERM").is_some_and(|name| name == "dumb");
        let painter = (io::stderr().is_terminal() && !is_dumb).then(|| {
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
    let mut painted = false;
    loop {
        match activities.recv_timeout(REDRAW) {
            Ok(next) => activity = next,
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => break,
        }
        let elapsed = started.elapsed();
        if elapsed >= PATIENCE {
            write_to_stderr(&format!("{ERASE_LINE}{activity} ({} s)", elapsed.as_secs()));
            painted = true;
        }
    }
    if painted {
        write_to_stderr(ERASE_LINE);
    }
}
