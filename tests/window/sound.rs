//! The pitch and length of what a program plays, which SDL's driver `disk` writes to a file.

use std::fs;

use crate::support::Sandbox;
use crate::{BACKENDS, INTERPRETED, start};

const SAMPLES_A_SECOND: f64 = 44_100.0;
/// Fewer zeros than this in a row are part of a wave.
const SHORTEST_SILENCE: usize = 8;

/// The hertz and the milliseconds of each tone, and of each silence between two.
fn recording(program: &str, command: &str) -> Vec<(f64, f64)> {
    let sandbox = Sandbox::with("program.bas", program);
    start(&sandbox, "SDL_AUDIODRIVER=disk SDL_DISKAUDIOFILE=sound.raw", command).sees("status 0");
    let bytes = fs::read(sandbox.path("sound.raw")).unwrap();
    let samples: Vec<_> = bytes.as_chunks().0.iter().map(|&it| i16::from_ne_bytes(it)).collect();
    let sounding: Vec<_> = (0..samples.len()).filter(|&index| samples[index] != 0).collect();

    let (mut parts, mut last_end) = (Vec::new(), None);
    for tone in sounding.chunk_by(|a, b| b - a <= SHORTEST_SILENCE) {
        let (start, end) = (tone[0], tone[tone.len() - 1] + 1);
        let seconds = |count: usize| count as f64 / SAMPLES_A_SECOND;
        parts.extend(last_end.replace(end).map(|last| (0.0, 1000.0 * seconds(start - last))));
        let rises: Vec<_> =
            (start + 1..end).filter(|&it| samples[it - 1] <= 0 && samples[it] > 0).collect();
        let hertz = (rises.len() - 1) as f64 / seconds(rises[rises.len() - 1] - rises[0]);
        parts.push((hertz, 1000.0 * seconds(end - start)));
    }
    parts
}

#[track_caller]
fn assert_close(found: &[(f64, f64)], expected: &[(f64, f64)]) {
    let is_close =
        |(a, b): (&(f64, f64), &(f64, f64))| (a.0 - b.0).abs().max((a.1 - b.1).abs()) < 1.0;
    assert!(found.len() == expected.len() && found.iter().zip(expected).all(is_close), "{found:?}");
}

/// In the background all tones are queued at once, and the program ends long before they do.
#[test]
fn notes_and_sounds_have_their_pitch_and_length() {
    let program = r#"10 PLAY "MB T120 O2 A MS > L8 C. P16": SOUND 1000, 3.64: SOUND 0, 1.82: BEEP"#;
    let expected = [
        (440.0, 437.5),
        (0.0, 62.5),
        (523.3, 281.25),
        (0.0, 93.75 + 125.0),
        (1000.0, 200.0),
        (0.0, 100.0),
        (800.0, 250.0),
    ];
    for command in BACKENDS {
        assert_close(&recording(program, command), &expected);
    }
}

#[test]
fn music_in_the_foreground_is_over_before_the_next_statement() {
    // `SOUND` with no length silences whatever is left, and the rest gives the device time to catch up.
    let program = r#"10 PLAY "ML O3 A8 P2": SOUND 37, 0"#;
    assert_close(&recording(program, INTERPRETED), &[(880.0, 250.0)]);
}
