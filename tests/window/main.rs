//! Tests of the window and the speaker, with the real SDL2.
//!
//! They need that library and the tools of [`desktop`], so `cargo test --workspace` leaves them out.
//! `.ci/run` installs those, and runs `cargo test --test window`.

#[path = "../cli/pty.rs"]
#[allow(dead_code, reason = "the tests of the commands use the rest")]
mod pty;
#[path = "../cli/support.rs"]
#[allow(dead_code, reason = "the tests of the commands use the rest")]
mod support;
#[path = "../cli/terminal.rs"]
#[allow(dead_code, reason = "the tests of the commands use the rest")]
mod terminal;

mod desktop;
mod showing;
mod sound;

use support::Sandbox;
use terminal::User;

/// The commands that start `program.bas` on each back end.
const BACKENDS: [&str; 3] = [
    "bascc run --dialect gw --backend c program.bas",
    "bascc run --dialect gw --backend rust program.bas",
    "bascc run --dialect gw --backend interp program.bas",
];
const NATIVE: &str = BACKENDS[0];
const INTERPRETED: &str = BACKENDS[2];

/// Runs `command` on a terminal with these `variables`, and then prints `status` and its exit status.
fn start(sandbox: &Sandbox, variables: &str, command: &str) -> User {
    let script = format!("export {variables}; {command}; echo \"status $?\"");
    User::runs(sandbox, (30, 120), &script)
}
