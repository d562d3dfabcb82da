//! `INKEY$` and `INPUT$`, and the way of a key: past the traps, through the soft keys, to the program.

mod line;

use std::cell::OnceCell;
use std::collections::VecDeque;
use std::mem::{replace, take};
use std::time::Duration;

use super::errors::{because, faults};
use super::screen::within;
use crate::error::{Error, Result};
use crate::host::KeyMode;
use crate::kit::keyboard::Keyboard;
use crate::kit::keyboard::key::{Key, flags};
use crate::kit::keyboard::pacing::{MOMENT, Pacing};
use crate::runtime::Runtime;
use crate::text::Text;

routines! {
    fails gw_inkey() -> Str;
    waits gw_input_bytes(count: Int) -> Str;
    idles gw_idle(awaits_trap: Bool);
    acts gw_note_work();
}

/// How long a loop that only waits sleeps in each round.
pub(super) const IDLE_PAUSE: Duration = Duration::from_millis(5);
/// How long a poll waits once for the writer of a pipe, so that a script gives the same in each run.
const PIPE_GRACE: Duration = Duration::from_millis(200);
/// An error handler that tries again this often at the end of the input would do so for ever.
const MOST_READS_PAST_END: u32 = 100;
/// More keys than this stay in the input until the program has taken some.
const MOST_WAITING: usize = 4096;

#[derive(Default)]
pub(super) struct Keys {
    pub(super) keyboard: Keyboard,
    pub(super) pacing: Pacing,
    is_terminal: OnceCell<bool>,
    /// What is left of the text of a soft key.
    expansion: VecDeque<u8>,
    /// The BIOS's keyboard flags, which change only by `POKE`.
    pub(super) flags: u8,
    /// Off a terminal: `INKEY$` has given the empty string that comes before the next key.
    has_paused: bool,
    /// The last look at the input found no more keys.
    found_none: bool,
    /// The program has worked, or moved on in its input, since the last [`gw_idle`](Runtime::gw_idle).
    has_advanced: bool,
    reads_past_end: u32,
    has_reported_foreign: bool,
}

impl Runtime {
    pub fn gw_inkey(&mut self, result: &mut Text) -> Result {
        result.clear();
        if !self.keys_are_typed() {
            let keys = &mut self.dialects.gw.keys;
            if !replace(&mut keys.has_paused, true) {
                keys.has_advanced = true;
                return Ok(());
            }
        }
        match self.poll_key()?.and_then(|_| self.take_waiting_key()) {
            Some(Key::Plain(code)) => result.push(code),
            Some(Key::Extended(code)) => result.set(&[0, code]),
            None => Ok(()),
        }
    }

    pub fn gw_input_bytes(&mut self, result: &mut Text, count: i64) -> Result {
        result.clear();
        (0..within(count, 1..=255)?).try_for_each(|_| result.push(self.screen_read_key()?))
    }

    /// Called in each round of a loop that can only be waiting: for a key, a trap or the clock.
    /// `awaits_trap` says that nothing else can end the loop.
    pub fn gw_idle(&mut self, awaits_trap: bool) -> Result {
        if awaits_trap && self.dialects.gw.events.awaits_only_keys() {
            self.check_for_endless_wait(self.host.clock().now())?;
        }
        match take(&mut self.dialects.gw.keys.has_advanced) {
            true => Ok(()),
            false => self.nap(IDLE_PAUSE),
        }
    }

    /// Keeps the next [`gw_idle`](Self::gw_idle) from sleeping.
    pub fn gw_note_work(&mut self) {
        self.dialects.gw.keys.has_advanced = true;
    }

    /// Waits for a key. One without a character gives 0.
    pub(super) fn screen_read_key(&mut self) -> Result<u8> {
        self.set_single_gw_keys(true);
        match self.with_cursor_shown(|runtime| runtime.wait_for_key(true))? {
            Some(key) => Ok(key.character()),
            None => Err(self.end_of_keys()),
        }
    }

    /// The key that the program would get next, if one has come. It stays where it is.
    pub(super) fn poll_key(&mut self) -> Result<Option<Key>> {
        let now = self.host.clock().now();
        self.look_at_keyboard(now)?;
        let keys = &mut self.dialects.gw.keys;
        let expanded = keys.expansion.front().map(|&code| Key::Plain(code));
        let key = expanded.or(keys.keyboard.waiting.front().copied());
        if key.is_none() {
            self.check_for_endless_wait(now)?;
            if self.dialects.gw.keys.pacing.is_nap_due() {
                self.nap(MOMENT)?;
            }
        }
        Ok(key)
    }

    /// Fails, past any handler, if the program keeps waiting for a key that cannot come.
    fn check_for_endless_wait(&mut self, now: Duration) -> Result {
        let keys = &mut self.dialects.gw.keys;
        if !(keys.keyboard.has_ended && keys.pacing.is_stuck(now)) {
            return Ok(());
        }
        keys.pacing = Pacing::default();
        let cause = "the program keeps waiting for a key, and the input has ended";
        Err(because(faults::INPUT_PAST_END, cause).fatal())
    }

    /// Collects the keys, unless that has just been done in vain.
    pub(super) fn look_at_keyboard(&mut self, now: Duration) -> Result {
        let keys = &mut self.dialects.gw.keys;
        match keys.pacing.is_time_to_look(now) || !keys.found_none {
            true => self.collect_keys(),
            false => Ok(()),
        }
    }

    /// Reads the keys that have come, and gives each to its trap or leaves it waiting. Of a script,
    /// a key comes only when the program has taken the one before.
    fn collect_keys(&mut self) -> Result {
        self.set_single_gw_keys(true);
        if self.keys_are_typed() {
            while self.dialects.gw.keys.keyboard.waiting.len() < MOST_WAITING
                && self.collect_key(Duration::ZERO)?
            {}
            return Ok(());
        }
        let gw = &self.dialects.gw;
        if gw.keys.keyboard.waiting.is_empty() && !gw.events.has_untaken_key() {
            self.collect_key(if gw.keys.found_none { Duration::ZERO } else { PIPE_GRACE })?;
        }
        Ok(())
    }

    /// Says whether a key came within `limit`.
    fn collect_key(&mut self, limit: Duration) -> Result<bool> {
        let key = self.read_key(Some(limit))?;
        let gw = &mut self.dialects.gw;
        gw.keys.found_none = key.is_none();
        gw.keys.keyboard.waiting.extend(key.filter(|&key| !gw.events.catches(key)));
        Ok(key.is_some())
    }

    /// Empties the keyboard buffer. A script loses nothing.
    pub(super) fn discard_typed_keys(&mut self) -> Result {
        if self.keys_are_typed() {
            self.collect_keys()?;
            self.dialects.gw.keys.keyboard.waiting.clear();
        }
        Ok(())
    }

    /// `None` at the end of the input.
    fn wait_for_key(&mut self, allows_traps: bool) -> Result<Option<Key>> {
        loop {
            if let Some(key) = self.take_waiting_key() {
                return Ok(Some(key));
            }
            let Some(key) = self.read_key(None)? else { return Ok(None) };
            if !(allows_traps && self.dialects.gw.events.catches(key)) {
                self.dialects.gw.keys.keyboard.waiting.push_back(key);
            }
        }
    }

    fn take_waiting_key(&mut self) -> Option<Key> {
        let gw = &mut self.dialects.gw;
        let keys = &mut gw.keys;
        let key = match keys.expansion.pop_front() {
            Some(code) => Key::Plain(code),
            None => {
                let key = keys.keyboard.waiting.pop_front()?;
                keys.expansion.extend(gw.video.soft_keys.text(key));
                keys.expansion.pop_front().map_or(key, Key::Plain)
            }
        };
        (keys.has_paused, keys.has_advanced) = (false, true);
        Some(key)
    }

    /// Reads from standard input as [`Keyboard::read`] does, and from the window.
    fn read_key(&mut self, limit: Option<Duration>) -> Result<Option<Key>> {
        self.console.flush_before_waiting()?;
        if limit.is_none() {
            self.dialects.gw.events.look_soon();
        }
        let is_typed = self.keys_are_typed();
        let key = match self.window_hooks() {
            Some(hooks) => (hooks.read_key)(self, limit.is_none()),
            None => self.dialects.gw.keys.keyboard.read(&mut self.console.input, is_typed, limit),
        };
        let (Some(key), keys) = (key?, &mut self.dialects.gw.keys) else { return Ok(None) };
        keys.pacing.note_key();
        let key = match key {
            Key::Plain(code) if is_typed && keys.flags & flags::CAPS_LOCK != 0 => {
                Key::Plain(code.to_ascii_uppercase())
            }
            _ => key,
        };
        if let Some(character) = keys.keyboard.foreign.take()
            && !replace(&mut keys.has_reported_foreign, true)
        {
            self.report_gw(&format!("Code page 437 has no `{character}`, so it is read as `?`"))?;
        }
        Ok(Some(key))
    }

    /// The error of a read at the end of the input.
    fn end_of_keys(&mut self) -> Error {
        let is_typed = self.keys_are_typed();
        let keys = &mut self.dialects.gw.keys;
        // A terminal goes on after Ctrl-D.
        keys.keyboard.has_ended = !is_typed;
        keys.reads_past_end += 1;
        let error = Error::from(faults::INPUT_PAST_END);
        if keys.reads_past_end > MOST_READS_PAST_END { error.fatal() } else { error }
    }

    fn with_cursor_shown<T>(&mut self, action: impl FnOnce(&mut Self) -> T) -> T {
        let was_shown = replace(&mut self.dialects.gw.video.screen.shows_cursor, true);
        self.refresh_display();
        let result = action(self);
        self.dialects.gw.video.screen.shows_cursor = was_shown;
        self.refresh_display();
        result
    }

    pub(super) fn nap(&mut self, pause: Duration) -> Result {
        self.check_window()?;
        self.console.output.flush()?;
        self.dialects.gw.events.look_soon();
        self.host.clock().sleep(pause).map_err(|error| Error::io("wait", &error))
    }

    /// Whether the keys come from a terminal or a window, and not from a script.
    pub(super) fn keys_are_typed(&self) -> bool {
        self.dialects.gw.video.has_window || self.input_is_terminal()
    }

    pub(super) fn input_is_terminal(&self) -> bool {
        *self.dialects.gw.keys.is_terminal.get_or_init(|| self.console.input.source.is_terminal())
    }

    /// A program with a window may run in the background, and so asks for single keys only as it reads.
    pub(super) fn set_single_gw_keys(&self, single_keys: bool) {
        if !(single_keys && self.dialects.gw.video.has_window) {
            self.console.input.source.set_key_mode(KeyMode { single_keys, uninterrupted: false });
        }
    }
}
