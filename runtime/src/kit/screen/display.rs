//! Keeps a terminal looking like the screen.
//!
//! The program only leaves a copy of the screen here. A thread of its own paints the latest copy a
//! moment later, so a burst of statements is one frame, and it shows while the program computes.

use std::io;
use std::mem::take;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread::JoinHandle;
use std::time::Duration;

use super::painter::{Painter, Picture};
use super::{Cell, Screen, View};
use crate::host::{Presence, Terminal};

/// How long a change waits for others to join its frame.
const FRAME_DELAY: Duration = Duration::from_millis(8);
/// How soon a resized terminal is noticed, or a return from Ctrl-Z.
const CHECK_INTERVAL: Duration = Duration::from_millis(100);
/// A program that is this many scrolled rows ahead of the terminal waits for it.
const LONGEST_BACKLOG: usize = 2000;

/// What the program has left for the next frame.
#[derive(Default)]
struct Pending {
    picture: Picture,
    scrolled_off: Vec<Vec<Cell>>,
    rings: bool,
    /// The lines to show below the picture when the terminal is handed back.
    messages: String,
    has_changed: bool,
    is_last: bool,
}

#[derive(Default)]
struct Shared {
    pending: Mutex<Pending>,
    signal: Condvar,
}

impl Shared {
    fn lock(&self) -> MutexGuard<'_, Pending> {
        self.pending.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Waits until `is_over` holds, or for `limit`.
    fn wait(&self, limit: Duration, is_over: fn(&Pending) -> bool) {
        drop(self.signal.wait_timeout_while(self.lock(), limit, |pending| !is_over(pending)));
    }

    fn change<T>(&self, change: impl FnOnce(&mut Pending) -> T) -> T {
        let mut pending = self.lock();
        let result = change(&mut pending);
        if !std::mem::replace(&mut pending.has_changed, true) || pending.is_last {
            self.signal.notify_all();
        }
        result
    }
}

pub(crate) struct Display {
    shared: Arc<Shared>,
    thread: JoinHandle<()>,
}

impl Display {
    /// Takes the terminal over. It shows `shown_rows` rows of `screen` above its cursor already.
    pub(crate) fn open(
        terminal: &'static dyn Terminal,
        screen: &mut Screen,
        shown_rows: usize,
    ) -> io::Result<Self> {
        let shared = Arc::new(Shared::default());
        shared.change(|pending| pending.picture.copy_from(screen));
        let for_thread = Arc::clone(&shared);
        let paint = move || paint_frames(terminal, &for_thread, shown_rows);
        let thread = terminal.start_drawing(Box::new(paint))?;
        screen.scrolled_off = Some(Vec::new());
        Ok(Self { shared, thread })
    }
}

impl View for Display {
    fn show(&self, screen: &mut Screen) {
        let backlog = self.shared.change(|pending| {
            pending.picture.copy_from(screen);
            pending.scrolled_off.append(screen.scrolled_off.get_or_insert_default());
            pending.scrolled_off.len()
        });
        if backlog > LONGEST_BACKLOG {
            self.shared.wait(Duration::MAX, |pending| pending.scrolled_off.is_empty());
        }
    }

    fn ring(&self) {
        self.shared.change(|pending| pending.rings = true);
    }

    fn postpone(&self, message: &str) {
        self.shared.change(|pending| {
            if !pending.messages.lines().any(|line| line == message) {
                pending.messages.extend([message, "\n"]);
            }
        });
    }

    fn close(self: Box<Self>, screen: &mut Screen) {
        self.show(screen);
        screen.scrolled_off = None;
        self.shared.change(|pending| pending.is_last = true);
        let _ = self.thread.join();
    }
}

fn paint_frames(terminal: &dyn Terminal, shared: &Shared, shown_rows: usize) {
    let mut painter = Painter::default();
    painter.make_room(terminal.size(), shown_rows);
    loop {
        shared.wait(CHECK_INTERVAL, |pending| pending.has_changed);
        shared.wait(FRAME_DELAY, |pending| pending.is_last);
        let frame = {
            let mut pending = shared.lock();
            let (picture, messages) = (pending.picture.clone(), pending.messages.clone());
            std::mem::replace(&mut *pending, Pending { picture, messages, ..Pending::default() })
        };
        shared.signal.notify_all();
        match terminal.presence(frame.is_last) {
            Presence::Away if frame.is_last => return,
            Presence::Away => continue,
            Presence::Returned => painter.make_room(terminal.size(), 0),
            Presence::Present => {}
        }
        let mut output = painter.paint(terminal.size(), &frame.scrolled_off, &frame.picture);
        output.extend(frame.rings.then_some('\x07'));
        let mut epilogue = painter.epilogue() + &frame.messages;
        if frame.is_last {
            output += &take(&mut epilogue);
        }
        terminal.draw(output.as_bytes(), epilogue.as_bytes());
        if frame.is_last {
            return;
        }
    }
}
