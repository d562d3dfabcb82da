//! Runs a fuzzer: seeds it, decides how long it goes on, and shrinks the input of a failure.

use std::panic::{self, AssertUnwindSafe};
use std::time::{Duration, Instant};

use bascc_runtime::internal::with_stack;
use fastrand::Rng;
use libtest_mimic::Trial;

use crate::settings::setting;

/// How many cases a fuzzer tries without `BASCC_FUZZ_SECONDS`.
const PROPERTY_ROUNDS: u64 = 3000;
const INPUT_ROUNDS: u64 = 300;

const STACK: usize = 256 << 20;

/// A fuzzer whose `case` makes up its own values, and panics if it finds a fault.
pub fn property(name: &str, case: fn(&mut Rng)) -> Trial {
    target(name.to_owned(), move |name| repeat(name, PROPERTY_ROUNDS, case))
}

/// A test that runs `body`, with its name, on a stack that is large enough for the compiler.
pub fn target(name: String, body: impl FnOnce(&str) + Send + 'static) -> Trial {
    Trial::test(name.clone(), move || {
        with_stack(STACK, || body(&name)).expect("a thread for the fuzzer");
        Ok(())
    })
}

/// Gives inputs from `make` to `attempt`, which says whether it accepted each, and must not panic.
pub fn feed(name: &str, make: impl Fn(&mut Rng) -> Vec<u8>, attempt: impl Fn(&[u8]) -> bool) {
    let outcome = |input: &[u8]| panic::catch_unwind(AssertUnwindSafe(|| attempt(input)));
    let mut accepted_any = false;
    repeat(name, INPUT_ROUNDS, |rng| {
        let input = make(rng);
        let Ok(accepted) = outcome(&input) else {
            let small = shrink(input, |input| outcome(input).is_err());
            panic!("{name} panics on:\n{}", String::from_utf8_lossy(&small));
        };
        accepted_any |= accepted;
    });
    assert!(accepted_any, "the inputs to {name} never get far");
}

fn repeat(name: &str, usual_rounds: u64, mut round: impl FnMut(&mut Rng)) {
    let mut rng = Rng::with_seed(setting("BASCC_FUZZ_SEED").unwrap_or(1));
    let Some(seconds) = setting("BASCC_FUZZ_SECONDS") else {
        return (0..usual_rounds).for_each(|_| round(&mut rng));
    };
    let (started, mut rounds) = (Instant::now(), 0_u64);
    while started.elapsed() < Duration::from_secs(seconds) {
        round(&mut rng);
        rounds += 1;
    }
    println!("{name}: {rounds} rounds");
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
