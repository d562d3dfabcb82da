//! When the screen is in a window, and how the program and the window end each other.
//!
//! On a terminal, the window opens with the first graphics mode. From then on it shows text mode too.

use std::mem::replace;
use std::time::Duration;

use super::super::keyboard::IDLE_PAUSE;
use crate::error::{Error, Result};
use crate::host::KeyMode;
use crate::host::sdl::Lack;
use crate::kit::keyboard::key::Key;
use crate::kit::screen::frame::Frame;
use crate::kit::screen::window::Window;
use crate::runtime::Runtime;

/// Keys that come this soon after the end were meant for the program.
const LAST_KEYS: Duration = Duration::from_millis(250);

#[derive(Default)]
pub(super) struct Showing {
    window: Option<Window>,
    /// In the interactive environment, the window stays from one command to the next.
    is_session: bool,
    /// The user has been told why there is no window.
    has_explained: bool,
}

fn window(runtime: &Runtime) -> Option<&Window> {
    runtime.dialects.gw.graphics.as_ref()?.showing.window.as_ref()
}

fn set_window(runtime: &mut Runtime, window: Option<Window>) {
    runtime.dialects.gw.video.has_window = window.is_some();
    runtime.graphics().showing.window = window;
}

fn title(runtime: &Runtime) -> String {
    let name = runtime.arguments.first().and_then(|it| it.rsplit(|it| b"/\\".contains(it)).next());
    String::from_utf8_lossy(name.unwrap_or(b"BASIC")).into_owned()
}

pub(super) fn start(runtime: &mut Runtime, is_session: bool) -> Result {
    runtime.epilogue = Some(finish);
    runtime.graphics().showing.is_session = is_session;
    if is_session && window(runtime).is_some_and(Window::is_closed) {
        set_window(runtime, None);
    }
    if runtime.mode().is_some() { open(runtime) } else { Ok(()) }
}

/// If there can be no window, this says so once.
pub(super) fn open(runtime: &mut Runtime) -> Result {
    let Showing { window: None, is_session, has_explained: false } = runtime.graphics().showing
    else {
        return Ok(());
    };
    let frame = Frame::of(&mut runtime.dialects.gw.video.screen);
    let opened = frame.filter(|_| runtime.has_audience());
    let advice = match opened.map(|frame| Window::open(title(runtime), frame, !is_session)) {
        Some(Ok(window)) => {
            runtime.screen_suspend()?;
            set_window(runtime, Some(window));
            return Ok(());
        }
        Some(Err(Lack::Loader)) => "compile without `--static`",
        Some(Err(Lack::Library)) => "install SDL2",
        Some(Err(Lack::Device)) => "run the program on a desktop",
        None => "run the program in a terminal",
    };
    let is_saved = runtime.dialects.gw.video.saves_picture;
    if replace(&mut runtime.graphics().showing.has_explained, true) || is_saved {
        return Ok(());
    }
    // On a terminal the message then waits for the end, and is not scrolled away.
    runtime.draw(|_| {})?;
    let alternative = " for a window, or set BASIC_SCREEN=FILE.png for a picture";
    runtime.report_gw(&["The graphics are not shown: ", advice, alternative].concat())
}

pub(super) fn refresh(runtime: &mut Runtime) {
    let gw = &mut runtime.dialects.gw;
    if let Some(window) = gw.graphics.as_ref().and_then(|it| it.showing.window.as_ref()) {
        window.show(&mut gw.video.screen);
    }
}

pub(super) fn check(runtime: &Runtime) -> Result {
    match runtime.dialects.gw.graphics.as_ref().map(|graphics| &graphics.showing) {
        Some(Showing { window: Some(window), is_session, .. }) if window.is_closed() => {
            Err(if *is_session { Error::interrupted() } else { Error::closed() })
        }
        _ => Ok(()),
    }
}

/// The next key of the window or of standard input, whose end is then of no account.
pub(super) fn read_key(runtime: &mut Runtime, waits: bool) -> Result<Option<Key>> {
    loop {
        check(runtime)?;
        let key = match window(runtime).and_then(Window::take_key) {
            None => read_standard_input(runtime)?,
            key => key,
        };
        if key.is_some() || !waits {
            return Ok(key);
        }
        runtime.nap(IDLE_PAUSE)?;
    }
}

fn read_standard_input(runtime: &mut Runtime) -> Result<Option<Key>> {
    let is_terminal = runtime.input_is_terminal();
    if is_terminal && !runtime.host.terminal().is_some_and(|it| it.is_in_foreground()) {
        return Ok(None);
    }
    let (input, keyboard) = (&mut runtime.console.input, &mut runtime.dialects.gw.keys.keyboard);
    input.source.set_key_mode(KeyMode { single_keys: true, uninterrupted: false });
    let key = keyboard.read(input, is_terminal, Some(Duration::ZERO));
    keyboard.has_ended = false;
    key
}

fn finish(runtime: &mut Runtime, is_cut_short: bool) {
    runtime.finish_sound(is_cut_short);
    let is_text = runtime.mode().is_none();
    if runtime.graphics().showing.is_session && !is_text {
        return;
    }
    let is_blank = is_text && runtime.dialects.gw.video.screen.to_text().trim().is_empty();
    if !(is_cut_short || is_blank) {
        // Closing the window and Ctrl-C end the wait as a key does.
        let _ = keep_last_picture(runtime);
    }
    set_window(runtime, None);
    runtime.set_single_gw_keys(false);
}

fn keep_last_picture(runtime: &mut Runtime) -> Result {
    if window(runtime).is_none() {
        return Ok(());
    }
    runtime.nap(LAST_KEYS)?;
    while read_key(runtime, false)?.is_some() {}
    window(runtime).inspect(|it| it.set_title(title(runtime) + " has ended: press a key"));
    read_key(runtime, true).map(drop)
}
