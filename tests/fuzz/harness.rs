//! Seeded fuzzers: of each dialect from bytes to generated source, and of the runtime's parsers.
//!
//! Each makes a few hundred inputs. `BASCC_FUZZ_SECONDS` runs each for that long instead,
//! `BASCC_FUZZ_SEED` picks other inputs, and `BASCC_FUZZ_CORPUS` names a folder whose subfolders,
//! one a dialect, hold more programs to start from.

mod formats;
mod mutate;
mod programs;

use std::env;
use std::panic::{self, AssertUnwindSafe};
use std::time::{Duration, Instant};

use fastrand::Rng;

const QUICK_ROUNDS: u64 = 300;

fn setting(name: &str) -> Option<u64> {
    let value = env::var(name).ok()?;
    Some(value.parse().expect("the setting is a number"))
}

/// Gives inputs from `make` to `attempt`, which says whether it accepted each, and must not panic.
fn fuzz(name: &str, mut make: impl FnMut(&mut Rng) -> Vec<u8>, attempt: impl Fn(&[u8]) -> bool) {
    let mut rng = Rng::with_seed(setting("BASCC_FUZZ_SEED").unwrap_or(1));
    let duration = setting("BASCC_FUZZ_SECONDS").map(Duration::from_secs);
    let started = Instant::now();
    let (mut rounds, mut accepted) = (0, 0);
    while duration.map_or(rounds < QUICK_ROUNDS, |time| started.elapsed() < time) {
        let input = make(&mut rng);
        let outcome = |input: &[u8]| panic::catch_unwind(AssertUnwindSafe(|| attempt(input)));
        let Ok(is_accepted) = outcome(&input) else {
            let small = shrink(input, |input| outcome(input).is_err());
            let shown = String::from_utf8_lossy(&small);
            panic!("{name} panics in round {rounds} on:\n{shown}");
        };
        rounds += 1;
        accepted += u64::from(is_accepted);
    }
    println!("{name}: {rounds} inputs, {accepted} accepted");
    assert!(accepted > 0, "the inputs to {name} never get far");
}

/// Drops as many lines of `input` as it can do without and still fail.
fn shrink(input: Vec<u8>, fails: impl Fn(&[u8]) -> bool) -> Vec<u8> {
    let mut lines: Vec<_> = input.split_inclusive(|&byte| byte == b'\n').collect();
    for index in (0..lines.len()).rev() {
        let line = lines.remove(index);
        if !fails(&lines.concat()) {
            lines.insert(index, line);
        }
    }
    lines.concat()
}
