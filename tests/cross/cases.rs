//! The cases of `tests/cases` on each target: all through C, and a sample through Rust.

use crate::support::{BASCC, Sandbox, dialects, files_under, repository};
use crate::{ARM, Target, WINDOWS};

/// Of each dialect's cases, the first and one in this many go through Rust.
const RUST_EVERY: usize = 8;

/// Leaves the counts, and the reason for each case that is skipped, on standard output.
fn run_cases(target: &Target, backend: &str, every: usize) {
    for dialect in dialects() {
        let mut cases = files_under(&repository().join("tests/cases").join(dialect), "bas");
        cases.retain(|case| ["out", "err"].iter().any(|it| case.with_extension(it).exists()));
        let sandbox = Sandbox::new();
        let output = sandbox
            .command(BASCC)
            .args(["test", "--timeout=60", "--dialect", dialect, "--backend", backend])
            .args(["--target", target.triple, "--runner", target.runner])
            .args(cases.iter().step_by(every))
            .env("CFLAGS", "-Wall -Wextra -Werror")
            .env("RUSTFLAGS", "-Dwarnings")
            .output()
            .unwrap();
        print!("{dialect}: {}", String::from_utf8_lossy(&output.stdout));
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    }
}

#[test]
fn windows_through_c() {
    run_cases(&WINDOWS, "c", 1);
}

#[test]
fn windows_through_rust() {
    run_cases(&WINDOWS, "rust", RUST_EVERY);
}

#[test]
fn arm_through_c() {
    run_cases(&ARM, "c", 1);
}

#[test]
fn arm_through_rust() {
    run_cases(&ARM, "rust", RUST_EVERY);
}
