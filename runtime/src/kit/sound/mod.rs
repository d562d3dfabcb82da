//! The speaker of the IBM PC, which plays one square wave at a time.
//!
//! A program sees only the [`Queue`], which goes by a clock. So it runs the same whether or not there is
//! a [`speaker`] to play its tones.

pub(crate) mod speaker;

use std::collections::VecDeque;
use std::time::Duration;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Tone {
    /// In hertz. 0 is a rest.
    pub(crate) frequency: f64,
    /// Without one it lasts until the next tone.
    pub(crate) length: Option<Duration>,
}

/// The tones that have yet to end.
#[derive(Default)]
pub(crate) struct Queue(VecDeque<Entry>);

struct Entry {
    end: Duration,
    /// It is only the silence that parts a note from the next.
    is_gap: bool,
}

impl Queue {
    pub(crate) fn add(&mut self, length: Duration, is_gap: bool, now: Duration) {
        self.forget_ended(now);
        let end = self.0.back().map_or(now, |last| last.end) + length;
        self.0.push_back(Entry { end, is_gap });
    }

    /// How many tones there are, with the one that sounds and without gaps.
    pub(crate) fn notes(&mut self, now: Duration) -> usize {
        self.forget_ended(now);
        self.0.iter().filter(|entry| !entry.is_gap).count()
    }

    /// How long it is until at most `count` tones are left, gaps included.
    pub(crate) fn time_until(&self, count: usize, now: Duration) -> Duration {
        self.0.iter().nth_back(count).map_or(Duration::ZERO, |it| it.end.saturating_sub(now))
    }

    /// When the tone that sounds will end.
    pub(crate) fn next_end(&mut self, now: Duration) -> Option<Duration> {
        self.forget_ended(now);
        self.0.front().map(|entry| entry.end)
    }

    fn forget_ended(&mut self, now: Duration) {
        self.0.drain(..self.0.partition_point(|entry| entry.end <= now));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tones_follow_each_other_from_when_the_first_comes() {
        let (mut queue, seconds) = (Queue::default(), Duration::from_secs);
        [1, 2, 3].into_iter().for_each(|it| queue.add(seconds(it), it == 2, seconds(10)));
        assert_eq!(
            [0, 1, 2, 3].map(|it| queue.time_until(it, seconds(10))),
            [6, 3, 1, 0].map(seconds)
        );
        assert_eq!([10, 11, 15, 16].map(|now| queue.notes(seconds(now))), [2, 1, 1, 0]);
        queue.add(seconds(1), false, seconds(20));
        assert_eq!(queue.next_end(seconds(20)), Some(seconds(21)));
    }
}
