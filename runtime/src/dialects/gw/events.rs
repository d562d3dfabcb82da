//! `ON KEY`, `ON TIMER` and `ON PLAY`.

use std::time::Duration;

use super::errors::faults;
use super::screen::within;
use crate::error::Result;
use crate::kit::keyboard::key::{Key, scan};
use crate::kit::keyboard::pacing::MOMENT;
use crate::runtime::Runtime;

routines! {
    fails gw_on_key(key: Int, line: Int);
    fails gw_on_timer(seconds: F32, line: Int);
    fails gw_key_trap(key: Int, state: Int);
    acts gw_timer_trap(state: Int);
    acts gw_play_trap(state: Int);
    fails gw_next_event() -> Int;
    acts gw_end_event();
}

/// The trap of the timer comes before those of the keys, which have the keys' numbers. That of music
/// comes last.
const TIMER: usize = 0;
const FIRST_DEFINED_KEY: usize = 15;
const LAST_KEY: usize = 20;
const PLAY: usize = LAST_KEY + 1;
const ARROWS: [u8; 4] = [scan::UP, scan::LEFT, scan::RIGHT, scan::DOWN];

const OFF: i64 = 0;
const ON: i64 = 1;

const LONGEST_INTERVAL: f32 = 86_400.0;
/// A fast program looks for events only once in this many lines.
const LONGEST_STRIDE: u32 = 256;

#[derive(Clone, Copy, Default)]
struct Trap {
    /// 0 for none.
    line: i64,
    is_on: bool,
    /// By `STOP`, or because its subroutine is running. An event is remembered meanwhile.
    is_stopped: bool,
    has_happened: bool,
}

impl Trap {
    fn is_armed(&self) -> bool {
        self.is_on && self.line != 0
    }

    fn is_due(&self) -> bool {
        self.has_happened && self.is_armed() && !self.is_stopped
    }

    fn switch(&mut self, state: i64) {
        match state {
            OFF => *self = Self { line: self.line, ..Self::default() },
            ON => (self.is_on, self.is_stopped) = (true, false),
            _ => self.is_stopped = true,
        }
    }
}

#[derive(Default)]
pub(super) struct Events {
    traps: [Trap; PLAY + 1],
    defined_keys: [Option<Key>; LAST_KEY + 1 - FIRST_DEFINED_KEY],
    /// The traps whose subroutines are running, innermost last.
    running: Vec<usize>,
    interval: Duration,
    interval_start: Duration,
    last_look: Duration,
    /// The lines from one look to the next, and those left until the next.
    stride: u32,
    countdown: u32,
}

impl Events {
    /// `KEY 15, CHR$(flags) + CHR$(scan code)`. A `number` that no trap has is ignored.
    pub(super) fn define_key(&mut self, number: usize, text: &[u8]) -> Result {
        let &[held, scan] = text else { return Err(faults::ILLEGAL_CALL.into()) };
        if let Some(key) = self.defined_keys.get_mut(number.wrapping_sub(FIRST_DEFINED_KEY)) {
            *key = Key::pressed(scan, held);
        }
        Ok(())
    }

    fn key(&self, number: usize) -> Option<Key> {
        match number {
            1..=10 => Some(Key::Extended(scan::F1 + number as u8 - 1)),
            11..=14 => Some(Key::Extended(ARROWS[number - 11])),
            _ => self.defined_keys[number - FIRST_DEFINED_KEY],
        }
    }

    /// Whether a trap takes `key`, so that the program does not get it.
    pub(super) fn catches(&mut self, key: Key) -> bool {
        let takes =
            |&number: &usize| self.traps[number].is_armed() && self.key(number) == Some(key);
        let Some(number) = (1..=LAST_KEY).find(takes) else { return false };
        (self.traps[number].has_happened, self.countdown) = (true, 0);
        true
    }

    fn awaits_key(&self) -> bool {
        self.traps[1..PLAY].iter().any(Trap::is_armed)
    }

    pub(super) fn awaits_only_keys(&self) -> bool {
        self.awaits_key() && !self.traps[TIMER].is_armed() && !self.traps[PLAY].is_armed()
    }

    /// Whether a key has been caught, and its subroutine has yet to start.
    pub(super) fn has_untaken_key(&self) -> bool {
        self.traps[1..PLAY].iter().any(Trap::is_due)
    }

    /// Whether a key has been caught again while its subroutine runs.
    fn has_repeated_key(&self) -> bool {
        let has_repeated = |trap: Trap| trap.has_happened && trap.is_stopped;
        self.running.iter().any(|&it| matches!(it, 1..=LAST_KEY) && has_repeated(self.traps[it]))
    }

    pub(super) fn set_play_trap(&mut self, line: i64) {
        self.traps[PLAY].line = line;
    }

    /// The music is running out.
    pub(super) fn note_music(&mut self) {
        if self.traps[PLAY].is_armed() {
            (self.traps[PLAY].has_happened, self.countdown) = (true, 0);
        }
    }

    /// Has the next line look for events, after something that may have taken long.
    pub(super) fn look_soon(&mut self) {
        (self.stride, self.countdown) = (0, 0);
    }

    fn note_time(&mut self, now: Duration) {
        let is_fast = now.abs_diff(std::mem::replace(&mut self.last_look, now)) < MOMENT;
        self.stride = if is_fast { (self.stride * 2 + 1).min(LONGEST_STRIDE) } else { 0 };
        self.countdown = self.stride;
        let elapsed = now.abs_diff(self.interval_start);
        if self.traps[TIMER].is_armed() && elapsed >= self.interval {
            self.traps[TIMER].has_happened = true;
            // A late look does not put off the next event.
            let lateness = elapsed - self.interval;
            self.interval_start = if lateness < self.interval { now - lateness } else { now };
        }
    }

    /// The line of the first trap that is due, or 0.
    fn start_due_trap(&mut self) -> i64 {
        let Some(number) = self.traps.iter().position(Trap::is_due) else { return 0 };
        self.running.push(number);
        let trap = &mut self.traps[number];
        (trap.has_happened, trap.is_stopped) = (false, true);
        trap.line
    }
}

impl Runtime {
    pub fn gw_on_key(&mut self, key: i64, line: i64) -> Result {
        self.dialects.gw.events.traps[within(key, 1..=LAST_KEY)?].line = line;
        Ok(())
    }

    pub fn gw_on_timer(&mut self, seconds: f32, line: i64) -> Result {
        if !(seconds > 0.0 && seconds <= LONGEST_INTERVAL) {
            return Err(faults::ILLEGAL_CALL.into());
        }
        let events = &mut self.dialects.gw.events;
        events.traps[TIMER].line = line;
        events.interval = Duration::from_secs_f32(seconds);
        events.interval_start = self.host.clock().now();
        Ok(())
    }

    /// `state` is 0 for `OFF`, 1 for `ON` and 2 for `STOP`. A `key` that no trap has is ignored.
    pub fn gw_key_trap(&mut self, key: i64, state: i64) -> Result {
        let events = &mut self.dialects.gw.events;
        if let number @ 1..=LAST_KEY = within(key, 0..=255)? {
            events.traps[number].switch(state);
            events.countdown = 0;
        }
        Ok(())
    }

    pub fn gw_timer_trap(&mut self, state: i64) {
        let events = &mut self.dialects.gw.events;
        if !events.traps[TIMER].is_on {
            events.interval_start = self.host.clock().now();
        }
        events.traps[TIMER].switch(state);
        events.countdown = 0;
    }

    pub fn gw_play_trap(&mut self, state: i64) {
        let events = &mut self.dialects.gw.events;
        events.traps[PLAY].switch(state);
        events.countdown = 0;
    }

    /// The line of a trap that is due, or 0. The trap is stopped until [`Self::gw_end_event`].
    #[inline]
    pub fn gw_next_event(&mut self) -> Result<i64> {
        let events = &mut self.dialects.gw.events;
        if events.countdown > 0 {
            events.countdown -= 1;
            return Ok(0);
        }
        self.look_for_event()
    }

    #[cold]
    fn look_for_event(&mut self) -> Result<i64> {
        let now = self.host.clock().now();
        let events = &mut self.dialects.gw.events;
        events.note_time(now);
        // Of a script, a third press would be lost, so it stays in the input.
        if events.awaits_key() && (!events.has_repeated_key() || self.keys_are_typed()) {
            self.look_at_keyboard(now)?;
        }
        Ok(self.dialects.gw.events.start_due_trap())
    }

    /// The `RETURN` of a trap's subroutine.
    pub fn gw_end_event(&mut self) {
        let events = &mut self.dialects.gw.events;
        if let Some(number) = events.running.pop() {
            (events.traps[number].is_stopped, events.countdown) = (false, 0);
        }
    }

    /// `CLEAR` and `RUN` remove the traps, and leave the keys defined.
    pub(super) fn clear_events(&mut self) {
        let events = &mut self.dialects.gw.events;
        *events = Events { defined_keys: events.defined_keys, ..Events::default() };
    }
}
