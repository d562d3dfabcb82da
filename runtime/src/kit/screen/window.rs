//! Keeps a window looking like the screen, and takes its keys.
//!
//! As for a terminal, the program only leaves a copy of the screen here. The window has a thread of its
//! own, so it is painted and can be closed while the program computes.

use std::collections::VecDeque;
use std::mem::{replace, take};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use super::Screen;
use super::frame::{Blink, Frame};
use crate::host;
use crate::host::sdl::{self, Event};
use crate::kit::cp437;
use crate::kit::keyboard::key::Key;
use crate::kit::keyboard::usb;

/// How often the window is painted, if the screen keeps changing, and asked for its keys.
const FRAME_TIME: Duration = Duration::from_millis(12);
/// How long the cursor is shown or hidden. Blinking text takes twice that.
const BLINK_TIME: Duration = Duration::from_millis(267);
/// A program that does not notice for this long that its window has closed is interrupted.
const TIME_TO_END: Duration = Duration::from_millis(500);

/// What the program and the window leave for each other.
struct Mail {
    /// Whether the window could be opened, once that has been tried.
    opened: Option<Result<(), sdl::Lack>>,
    frame: Frame,
    has_changed: bool,
    title: Option<String>,
    keys: VecDeque<Key>,
    /// The program has no more use for the window.
    is_dismissed: bool,
}

struct Shared {
    mail: Mutex<Mail>,
    /// Tells of the opening and of the dismissal.
    news: Condvar,
    /// The user has closed it.
    is_closed: AtomicBool,
}

impl Shared {
    fn lock(&self) -> MutexGuard<'_, Mail> {
        self.mail.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The mail after a `pause`, unless the window is dismissed before that is over.
    fn after(&self, pause: Duration) -> Option<MutexGuard<'_, Mail>> {
        let waited = self.news.wait_timeout_while(self.lock(), pause, |it| !it.is_dismissed);
        Some(waited.unwrap_or_else(PoisonError::into_inner).0).filter(|mail| !mail.is_dismissed)
    }
}

/// It closes when this is dropped.
pub(crate) struct Window {
    shared: Arc<Shared>,
    thread: Option<JoinHandle<()>>,
}

impl Window {
    /// Opens one that shows `frame`. The program is to ask whether it [is closed](Self::is_closed). If
    /// it `ends_program`, one that only computes is interrupted instead.
    pub(crate) fn open(title: String, frame: Frame, ends_program: bool) -> Result<Self, sdl::Lack> {
        let (opened, title_change, keys) = Default::default();
        let mail = Mail {
            opened,
            frame,
            has_changed: true,
            title: title_change,
            keys,
            is_dismissed: false,
        };
        let shared =
            Arc::new(Shared { mail: mail.into(), news: Condvar::new(), is_closed: false.into() });
        let for_thread = Arc::clone(&shared);
        let thread = thread::Builder::new().spawn(move || {
            let window = sdl::Window::open(&title);
            for_thread.lock().opened = Some(window.as_ref().map(drop).map_err(|&lack| lack));
            for_thread.news.notify_all();
            let Ok(window) = window else { return };
            serve(window, &for_thread);
            if ends_program && for_thread.after(TIME_TO_END).is_some() {
                host::interrupt();
            }
        });
        let thread = Some(thread.map_err(|_| sdl::Lack::Device)?);
        let mail = shared.news.wait_while(shared.lock(), |mail| mail.opened.is_none());
        let opened = mail.unwrap_or_else(PoisonError::into_inner).opened;
        opened.transpose().map(|_| Self { shared, thread })
    }

    pub(crate) fn show(&self, screen: &mut Screen) {
        let mut mail = self.shared.lock();
        mail.frame.update(screen);
        mail.has_changed = true;
    }

    pub(crate) fn take_key(&self) -> Option<Key> {
        self.shared.lock().keys.pop_front()
    }

    pub(crate) fn is_closed(&self) -> bool {
        self.shared.is_closed.load(Relaxed)
    }

    pub(crate) fn set_title(&self, title: String) {
        self.shared.lock().title = Some(title);
    }
}

impl Drop for Window {
    fn drop(&mut self) {
        self.shared.lock().is_dismissed = true;
        self.shared.news.notify_all();
        self.thread.take().map(JoinHandle::join);
    }
}

/// Returns when the window is closed or dismissed.
fn serve(mut window: sdl::Window, shared: &Shared) {
    let (start, mut last_blink) = (Instant::now(), Blink::STILL);
    loop {
        let mut is_stale = false;
        while let Some(event) = window.next_event() {
            match event {
                Event::Exposed => is_stale = true,
                Event::Closed => return shared.is_closed.store(true, Relaxed),
                Event::Pressed(press) if usb::is_break(press) => host::interrupt(),
                Event::Pressed(press) => deliver(shared, usb::key(press), press.is_repeat),
                Event::Typed { character, is_repeat } => {
                    deliver(shared, cp437::encode_char(character).map(Key::Plain), is_repeat);
                }
            }
        }
        let beats = start.elapsed().as_millis() / BLINK_TIME.as_millis();
        let blink = Blink { shows_cursor: beats.is_multiple_of(2), shows_text: beats % 4 < 2 };
        is_stale |= replace(&mut last_blink, blink) != blink;

        let Some(mut mail) = shared.after(FRAME_TIME) else { return };
        let frame = (take(&mut mail.has_changed) || is_stale).then(|| mail.frame.clone());
        let title = mail.title.take();
        drop(mail);
        title.inspect(|title| window.set_title(title));
        frame.inspect(|frame| paint(&mut window, frame, blink));
    }
}

fn paint(window: &mut sdl::Window, frame: &Frame, blink: Blink) {
    let colors = frame.colors().map(|[red, green, blue]| u32::from_be_bytes([0, red, green, blue]));
    let bitmap = frame.render(blink);
    let pixels: Vec<_> = bitmap.pixels().iter().map(|&it| colors[usize::from(it % 16)]).collect();
    window.show(&pixels, bitmap.area().width());
}

/// A key that is held down does not run ahead of the program.
fn deliver(shared: &Shared, key: Option<Key>, is_repeat: bool) {
    let mut mail = shared.lock();
    if !is_repeat || mail.keys.is_empty() {
        mail.keys.extend(key);
    }
}
