//! How often a program that polls the keyboard really looks at it, and when it sleeps.
//!
//! A loop that polls may be waiting, or it may be at work, and from here the two look alike. So each
//! poll in vain costs about as much sleep as a system call would take: a loop that does little else
//! then sleeps most of the time, and one that works is hardly slowed.

use std::time::Duration;

/// The least time between two looks at the keyboard, and the length of a nap.
pub(crate) const MOMENT: Duration = Duration::from_millis(1);

const POLLS_PER_NAP: u32 = 3000;
/// A poll counts for this many if the program has written to the screen since the last one.
const WEIGHT_AFTER_OUTPUT: u32 = 32;

/// A program is stuck once it has polled this often and this long after the end of the input.
const PATIENCE: (u64, Duration) = (100, Duration::from_secs(2));
/// It is also stuck once it has written to the screen between this many such polls.
const MOST_FRAMES: u64 = 5000;

#[derive(Default)]
pub(crate) struct Pacing {
    last_look: Duration,
    /// The polls in vain since the last nap or key.
    debt: u32,
    /// The program has written to the screen since its last poll.
    pub(crate) has_written: bool,
    ended_at: Option<Duration>,
    polls_after_end: u64,
    frames_after_end: u64,
}

impl Pacing {
    pub(crate) fn is_time_to_look(&mut self, now: Duration) -> bool {
        let is_time = now.abs_diff(self.last_look) >= MOMENT;
        if is_time {
            self.last_look = now;
        }
        is_time
    }

    /// Starts afresh once a key has come.
    pub(crate) fn note_key(&mut self) {
        *self = Self::default();
    }

    /// Counts a poll in vain, and says whether to take a nap.
    pub(crate) fn is_nap_due(&mut self) -> bool {
        self.debt += if std::mem::take(&mut self.has_written) { WEIGHT_AFTER_OUTPUT } else { 1 };
        let is_due = self.debt >= POLLS_PER_NAP;
        self.debt %= POLLS_PER_NAP;
        is_due
    }

    /// Counts a poll after the end of the input, and says whether the program is stuck.
    pub(crate) fn is_stuck(&mut self, now: Duration) -> bool {
        self.polls_after_end += 1;
        self.frames_after_end += u64::from(self.has_written);
        let waited = now.saturating_sub(*self.ended_at.get_or_insert(now));
        (self.polls_after_end >= PATIENCE.0 && waited >= PATIENCE.1)
            || self.frames_after_end >= MOST_FRAMES
    }
}
