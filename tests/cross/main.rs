//! Tests of executables for Windows and ARM, and of bascc for Windows, under Wine and QEMU.
//!
//! They need cross toolchains, so `cargo test --workspace` leaves them out. `scripts/cross/test.sh`
//! runs them.

#[path = "../cli/pty.rs"]
#[allow(dead_code, reason = "the tests of the commands use the rest")]
mod pty;
#[path = "../cli/support.rs"]
#[allow(dead_code, reason = "the tests of the commands use the rest")]
mod support;
#[path = "../cli/terminal.rs"]
#[allow(dead_code, reason = "the tests of the commands use the rest")]
mod terminal;

mod bascc_exe;
mod building;
mod cases;
mod console;
mod programs;

use support::Sandbox;

struct Target {
    triple: &'static str,
    runner: &'static str,
    compiler: &'static str,
    suffix: &'static str,
}

const WINDOWS: Target = Target {
    triple: "x86_64-pc-windows-gnu",
    runner: "wine",
    compiler: "x86_64-w64-mingw32-gcc",
    suffix: ".exe",
};

const ARM: Target = Target {
    triple: "aarch64-unknown-linux-gnu",
    runner: "qemu-aarch64",
    compiler: "aarch64-linux-gnu-gcc",
    suffix: "",
};

/// A sandbox with `program.exe`.
fn compile_for_windows(dialect: &str, program: &str) -> Sandbox {
    let sandbox = Sandbox::with("program.bas", program);
    sandbox.shell(&format!("bascc program.bas --dialect {dialect} --target windows")).succeeds();
    sandbox
}
