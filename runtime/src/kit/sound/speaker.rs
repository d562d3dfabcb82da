//! Tones as samples, and the device that plays those.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::Tone;
use crate::host::sdl::{self, SAMPLE_RATE};

/// A square wave is loud.
const AMPLITUDE: f64 = 5000.0;
/// Programs use tones above this as rests. Sampled, they would turn into lower ones.
const HIGHEST_AUDIBLE: f64 = 15_000.0;

#[derive(Default)]
struct Synthesizer {
    tones: VecDeque<Tone>,
    /// The samples that have been made of the first tone.
    elapsed: u64,
    /// The part of its cycle that the wave has been through. The first half is high.
    phase: f64,
}

impl Synthesizer {
    fn next_sample(&mut self) -> i16 {
        while self.is_first_over() {
            self.tones.pop_front();
            self.elapsed = 0;
        }
        let Some(&Tone { frequency, .. }) = self.tones.front() else { return 0 };
        self.elapsed += 1;
        if frequency <= 0.0 || frequency > HIGHEST_AUDIBLE {
            return 0;
        }
        // The mean of the wave over the sample has far fewer false overtones than a point of it.
        let wrapped = |phase: f64| if phase < 1.0 { phase } else { phase - 1.0 };
        let integral = |phase: f64| 0.5 - (wrapped(phase) - 0.5).abs();
        let step = frequency / f64::from(SAMPLE_RATE);
        let mean = (integral(self.phase + step) - integral(self.phase)) / step;
        self.phase = wrapped(self.phase + step);
        (mean * AMPLITUDE).round() as i16
    }

    fn is_first_over(&self) -> bool {
        self.tones.front().is_some_and(|tone| match tone.length {
            Some(length) => self.elapsed as f64 >= length.as_secs_f64() * f64::from(SAMPLE_RATE),
            None => self.tones.len() > 1,
        })
    }
}

/// It falls silent when this is dropped.
pub(crate) struct Speaker {
    synthesizer: Arc<Mutex<Synthesizer>>,
    _device: sdl::Audio,
}

fn lock(synthesizer: &Mutex<Synthesizer>) -> MutexGuard<'_, Synthesizer> {
    synthesizer.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Speaker {
    pub(crate) fn open() -> Result<Self, sdl::Lack> {
        let synthesizer = Arc::new(Mutex::default());
        let for_device = Arc::clone(&synthesizer);
        let device = sdl::Audio::open(Box::new(move |samples| {
            let mut synthesizer = lock(&for_device);
            samples.fill_with(|| synthesizer.next_sample());
        }))?;
        Ok(Self { synthesizer, _device: device })
    }

    /// It follows the tones that are still to be played.
    pub(crate) fn play(&self, tone: Tone) {
        lock(&self.synthesizer).tones.push_back(tone);
    }

    pub(crate) fn stop(&self) {
        *lock(&self.synthesizer) = Synthesizer::default();
    }

    /// Whether a tone that has a length is still to be played.
    pub(crate) fn is_busy(&self) -> bool {
        lock(&self.synthesizer).tones.iter().any(|tone| tone.length.is_some())
    }
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;

    /// For each tenth of a second, how often the wave rises.
    fn cycles(tones: &[(f64, Option<u64>)]) -> [usize; 4] {
        let tone = |&(frequency, length): &(_, Option<_>)| Tone {
            frequency,
            length: length.map(Duration::from_millis),
        };
        let tones = tones.iter().map(tone).collect();
        let (mut synthesizer, mut last) = (Synthesizer { tones, ..Synthesizer::default() }, 0);
        [(); 4].map(|()| {
            let samples = (0..SAMPLE_RATE / 10).map(|_| synthesizer.next_sample());
            samples.filter(|&it| std::mem::replace(&mut last, it) <= 0 && it > 0).count()
        })
    }

    #[test]
    fn each_tone_has_its_pitch_and_its_length() {
        assert_eq!(
            cycles(&[(440.0, Some(200)), (0.0, Some(100)), (1000.0, Some(50))]),
            [44, 44, 0, 50]
        );
        assert_eq!(cycles(&[(20_000.0, Some(100)), (100.0, None)]), [0, 10, 10, 10]);
        assert_eq!(cycles(&[(100.0, None), (200.0, Some(100))]), [20, 0, 0, 0]);
    }
}
