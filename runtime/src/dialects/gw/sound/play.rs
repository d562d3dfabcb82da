//! `PLAY` and its macro language.

use std::time::Duration;

use super::super::errors::faults;
use super::super::macros::{Language, Reader, Step};
use crate::error::Result;
use crate::host::math::pow_f64;
use crate::kit::sound::Tone;
use crate::runtime::Runtime;

routines! {
    waits gw_play(commands: Str);
}

const LANGUAGE: Language =
    Language { name: "PLAY", obey, finish: |runtime| runtime.wait_in_foreground(0) };

const HIGHEST_OCTAVE: i64 = 6;
/// Notes are numbered from 1, which is the C of octave 0. The note 0 is a rest.
const HIGHEST_NOTE: i64 = 12 * (HIGHEST_OCTAVE + 1);
const REST: i64 = 0;
/// The A of octave 2.
const CONCERT_PITCH: (i64, f64) = (34, 440.0);
/// The letter of each semitone from C, or a blank for a black key.
const KEYS: &[u8; 12] = b"C D EF G A B";
const SHORTEST_LENGTH: i64 = 64;
/// In seconds. Each dot makes a note half as long again, so a string full of them would never end.
const LONGEST_NOTE: f64 = 3600.0;

/// What one command leaves to the next.
pub(super) struct Voice {
    octave: i64,
    /// So many notes make a whole one.
    length: i64,
    /// Quarter notes a minute.
    tempo: i64,
    /// The part of a note that sounds.
    fullness: f64,
    pub(super) is_in_background: bool,
}

impl Default for Voice {
    fn default() -> Self {
        Self { octave: 4, length: 4, tempo: 120, fullness: 0.875, is_in_background: false }
    }
}

impl Voice {
    /// Reads the command that starts with `letter`, and gives its tones: a note and the gap after it.
    fn obey(&mut self, letter: u8, reader: &mut Reader) -> Step<Vec<Tone>> {
        match letter {
            b'A'..=b'G' => {
                let note = 12 * self.octave + semitone(letter, reader)? + 1;
                return match reader.digits() {
                    None | Some(0) => Ok(self.tones(note, self.length, reader)),
                    Some(length @ 1..=SHORTEST_LENGTH) => Ok(self.tones(note, length, reader)),
                    Some(_) => Err(faults::ILLEGAL_CALL.into()),
                };
            }
            b'N' => return Ok(self.tones(reader.number(0..=HIGHEST_NOTE)?, self.length, reader)),
            b'P' => return Ok(self.tones(REST, reader.number(0..=SHORTEST_LENGTH)?, reader)),
            b'O' => self.octave = reader.number(0..=HIGHEST_OCTAVE)?,
            b'>' => self.octave = (self.octave + 1).min(HIGHEST_OCTAVE),
            b'<' => self.octave = (self.octave - 1).max(0),
            b'L' => self.length = reader.number(1..=SHORTEST_LENGTH)?,
            b'T' => self.tempo = reader.number(32..=255)?,
            b'M' => match reader.take() {
                Some(b'L') => self.fullness = 1.0,
                Some(b'N') => self.fullness = 0.875,
                Some(b'S') => self.fullness = 0.75,
                Some(place @ (b'B' | b'F')) => self.is_in_background = place == b'B',
                _ => return Err(faults::ILLEGAL_CALL.into()),
            },
            _ => return Err(faults::ILLEGAL_CALL.into()),
        }
        Ok(Vec::new())
    }

    /// Reads the dots that end a note. One of the `length` 0 takes no time.
    fn tones(&self, note: i64, length: i64, reader: &mut Reader) -> Vec<Tone> {
        let mut seconds = if length == 0 { 0.0 } else { 240.0 / (self.tempo * length) as f64 };
        while reader.eat(b'.') {
            seconds = (seconds * 1.5).min(LONGEST_NOTE);
        }
        let pitch = CONCERT_PITCH.1 * pow_f64(2.0, (note - CONCERT_PITCH.0) as f64 / 12.0);
        let sounding = if note == REST { 0.0 } else { seconds * self.fullness };
        let parts = [(pitch, sounding), (0.0, seconds - sounding)].into_iter();
        let tone = |(frequency, it)| Tone { frequency, length: Some(Duration::from_secs_f64(it)) };
        parts.filter(|&(_, seconds)| seconds > 0.0).map(tone).collect()
    }
}

/// How far above C the note `letter` is, with the sharp or flat that follows. That must be a black key.
fn semitone(letter: u8, reader: &mut Reader) -> Step<i64> {
    let natural = KEYS.iter().position(|&key| key == letter).unwrap_or(0);
    let change = match reader.eat(b'#') || reader.eat(b'+') {
        true => 1,
        false => -isize::from(reader.eat(b'-')),
    };
    let semitone = natural.wrapping_add_signed(change);
    match change == 0 || KEYS.get(semitone) == Some(&b' ') {
        true => Ok(semitone as i64),
        false => Err(faults::ILLEGAL_CALL.into()),
    }
}

fn obey(runtime: &mut Runtime, letter: u8, reader: &mut Reader) -> Step {
    let tones = runtime.sound().voice.obey(letter, reader)?;
    Ok(tones.into_iter().enumerate().try_for_each(|(it, tone)| runtime.play_tone(tone, it > 0))?)
}

impl Runtime {
    pub fn gw_play(&mut self, commands: &[u8]) -> Result {
        self.start_macro(&LANGUAGE, commands)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The hertz and the milliseconds of each tone, rounded.
    fn tones(commands: &str) -> Option<Vec<(u32, u32)>> {
        let (mut voice, mut reader) =
            (Voice::default(), Reader::new(commands.as_bytes(), &[], &[]));
        let mut tones = Vec::new();
        while let Some(letter) = reader.take() {
            tones.extend(voice.obey(letter, &mut reader).ok()?);
        }
        let milliseconds = |tone: &Tone| tone.length.unwrap().as_secs_f64() * 1000.0;
        Some(
            tones
                .iter()
                .map(|it| (it.frequency.round() as u32, milliseconds(it).round() as u32))
                .collect(),
        )
    }

    #[test]
    fn commands_give_pitches_and_lengths() {
        for (commands, expected) in [
            ("c", &[(1047, 438), (0, 63)][..]),
            ("MS O2 A2", &[(440, 750), (0, 250)]),
            ("ML O2 L8 A# > B- <<< C0", &[(466, 250), (932, 250), (65, 250)]),
            ("ML T60 N34. N0 N84..", &[(440, 1500), (0, 1000), (7902, 2250)]),
            ("P0 P8. ML O6 > C 1 6", &[(0, 375), (4186, 125)]),
        ] {
            assert_eq!(tones(commands).as_deref(), Some(expected), "{commands}");
        }
        for commands in ["E#", "C-", "B+", "C65", "P", "N85", "O7", "L0", "T31", "MZ", "V5", "L4."]
        {
            assert_eq!(tones(commands), None, "{commands}");
        }
    }
}
