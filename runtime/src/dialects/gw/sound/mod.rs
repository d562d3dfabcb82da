//! `SOUND`, `BEEP`, and the queue of tones that they share with `PLAY`.
//!
//! Off a terminal nobody listens. Music then goes by a clock of its own, which leaps ahead wherever the
//! program would wait.

pub(super) mod play;

use std::mem::replace;
use std::time::Duration;

use super::errors::faults;
use super::screen::within;
use crate::error::Result;
use crate::host::sdl::Lack;
use crate::kit::sound::speaker::Speaker;
use crate::kit::sound::{Queue, Tone};
use crate::runtime::Runtime;

routines! {
    acts gw_sound_start();
    acts gw_sound_clear();
    waits gw_sound(frequency: Int, ticks: F32);
    fails gw_waiting_notes(voice: Int) -> Int;
    fails gw_on_play(count: Int, line: Int);
    acts gw_watch_music();
    acts gw_skip_tone();
}

const TICKS_PER_SECOND: f64 = 18.2;
/// A `SOUND` of fewer ticks lasts until the next tone.
const SHORTEST_SOUND: f32 = 0.022;
const LONGEST_SOUND: f32 = 65_535.0;
const LOWEST_FREQUENCY: usize = 37;
const BEEP: Tone = Tone { frequency: 800.0, length: Some(Duration::from_millis(250)) };

/// In the background, this many tones may wait behind the one that sounds. The gap after a note is one.
const MOST_WAITING: usize = 32;
/// How soon a program that waits for its music notices that its window has closed.
const LONGEST_NAP: Duration = Duration::from_millis(20);
/// The time that a device takes to play what it has been given.
const LATENCY: Duration = Duration::from_millis(80);
/// Off a terminal, the music moves on by this much whenever the program looks at it.
const GLANCE: Duration = Duration::from_millis(1);

#[derive(Default)]
pub(super) struct Sound {
    queue: Queue,
    /// `None` until the first tone on a terminal.
    speaker: Option<std::result::Result<Speaker, Lack>>,
    /// The user has been told why there is no sound.
    has_explained: bool,
    /// The time of the music off a terminal.
    own_time: Duration,
    voice: play::Voice,
    /// `ON PLAY` traps a fall below this many waiting notes.
    low_mark: usize,
    /// The most that have been waiting since the last look for that.
    most_waiting: usize,
}

impl Sound {
    fn speaker(&self) -> Option<&Speaker> {
        self.speaker.as_ref()?.as_ref().ok()
    }

    fn stop(&mut self) {
        (self.queue, self.most_waiting) = Default::default();
        self.speaker().inspect(|speaker| speaker.stop());
    }
}

impl Runtime {
    /// Comes early in each program that plays.
    pub fn gw_sound_start(&mut self) {
        self.dialects.gw.video.beeper = Some(Self::beep);
        self.epilogue.get_or_insert(Self::finish_sound);
    }

    /// The part of `CLEAR`, `RUN` and `CHAIN`.
    pub fn gw_sound_clear(&mut self) {
        self.sound().voice = play::Voice::default();
    }

    /// The program goes on as soon as its tone starts.
    pub fn gw_sound(&mut self, frequency: i64, ticks: f32) -> Result {
        if ticks == 0.0 {
            self.sound().stop();
            return Ok(());
        }
        if ticks.abs() > LONGEST_SOUND {
            return Err(faults::ILLEGAL_CALL.into());
        }
        if frequency != 0 {
            within(frequency, LOWEST_FREQUENCY..=i16::MAX as usize)?;
        }
        let seconds = (ticks >= SHORTEST_SOUND).then_some(f64::from(ticks) / TICKS_PER_SECOND);
        let tone =
            Tone { frequency: frequency as f64, length: seconds.map(Duration::from_secs_f64) };
        self.play_tone(tone, false)?;
        self.wait_in_foreground(tone.length.iter().len())
    }

    /// `PLAY(voice)`
    pub fn gw_waiting_notes(&mut self, voice: i64) -> Result<i64> {
        within(voice, 0..=255)?;
        self.sound().own_time += GLANCE;
        Ok(self.waiting_notes() as i64)
    }

    pub fn gw_on_play(&mut self, count: i64, line: i64) -> Result {
        self.sound().low_mark = within(count, 1..=MOST_WAITING)?;
        self.dialects.gw.events.set_play_trap(line);
        Ok(())
    }

    /// Comes before each look for events in a program that has `ON PLAY`.
    pub fn gw_watch_music(&mut self) {
        self.sound().own_time += GLANCE;
        let (waiting, sound) = (self.waiting_notes(), self.sound());
        if (waiting + 1..=replace(&mut sound.most_waiting, waiting)).contains(&sound.low_mark) {
            self.dialects.gw.events.note_music();
        }
    }

    /// Comes before [`gw_idle`](Self::gw_idle). Off a terminal a tone passes in place of the sleep.
    pub fn gw_skip_tone(&mut self) {
        let (has_audience, sound) = (self.has_audience(), self.sound());
        if !has_audience && let Some(end) = sound.queue.next_end(sound.own_time) {
            sound.own_time = end;
            self.gw_note_work();
        }
    }

    /// Lets the music play to its end, unless the program was cut short.
    pub(super) fn finish_sound(&mut self, is_cut_short: bool) {
        if !is_cut_short && self.sound().speaker().is_some() {
            // Ctrl-C just ends the wait.
            let _ = self.wait_for_tones(0).and_then(|()| self.drain_speaker());
        }
        self.sound().stop();
        self.sound().speaker.take_if(|speaker| speaker.is_ok());
    }

    /// Whether anyone is there to see a window and hear the speaker.
    pub(super) fn has_audience(&self) -> bool {
        self.console.output.is_terminal() && self.host.terminal().is_some()
    }

    fn sound(&mut self) -> &mut Sound {
        self.dialects.gw.sound.get_or_insert_default()
    }

    fn music_time(&mut self) -> Duration {
        if self.has_audience() { self.host.clock().now() } else { self.sound().own_time }
    }

    fn waiting_notes(&mut self) -> usize {
        let now = self.music_time();
        self.sound().queue.notes(now).saturating_sub(1)
    }

    /// Says whether there is a speaker to sound it.
    fn beep(&mut self) -> Result<bool> {
        if !self.has_audience() || self.sound().speaker.get_or_insert_with(Speaker::open).is_err() {
            return Ok(false);
        }
        self.play_tone(BEEP, false)?;
        self.wait_in_foreground(1).map(|()| true)
    }

    fn play_tone(&mut self, tone: Tone, is_gap: bool) -> Result {
        if self.has_audience() {
            match self.sound().speaker.get_or_insert_with(Speaker::open) {
                Ok(speaker) => speaker.play(tone),
                &mut Err(lack) => self.explain_silence(lack)?,
            }
        }
        let now = self.music_time();
        tone.length.inspect(|&length| self.sound().queue.add(length, is_gap, now));
        self.wait_for_tones(MOST_WAITING + 1)?;
        self.sound().most_waiting = self.waiting_notes().max(self.sound().most_waiting);
        Ok(())
    }

    /// A program that draws and has no window gets the message about that alone.
    fn explain_silence(&mut self, lack: Lack) -> Result {
        let video = &self.dialects.gw.video;
        let lacks_window = video.hooks.is_some() && !video.has_window;
        if lacks_window || replace(&mut self.sound().has_explained, true) {
            return Ok(());
        }
        self.report_gw(match lack {
            Lack::Loader => "The sound is not played: compile without `--static` to hear it",
            Lack::Library => "The sound is not played: install SDL2 to hear it",
            Lack::Device => "The sound is not played: SDL2 finds no device for it",
        })
    }

    fn wait_in_foreground(&mut self, count: usize) -> Result {
        if self.sound().voice.is_in_background { Ok(()) } else { self.wait_for_tones(count) }
    }

    /// Until at most `count` are left, with the one that sounds.
    fn wait_for_tones(&mut self, count: usize) -> Result {
        loop {
            let now = self.music_time();
            match self.sound().queue.time_until(count, now) {
                Duration::ZERO => return Ok(()),
                pause if self.has_audience() => self.nap(pause.min(LONGEST_NAP))?,
                pause => self.sound().own_time += pause,
            }
        }
    }

    /// The device lags a little behind the queue. One that has stalled is not waited for long.
    fn drain_speaker(&mut self) -> Result {
        for _ in 0..50 {
            if self.sound().speaker().is_some_and(Speaker::is_busy) {
                self.nap(LONGEST_NAP)?;
            }
        }
        self.nap(LATENCY)
    }
}
