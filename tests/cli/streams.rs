//! How a running program treats its standard streams, on every back end.

use std::io::{Read, Write};
use std::process::{Child, Stdio};

use rustix::process::Signal;

use crate::support::{Ran, Sandbox, signal, wait_until};

const BACKENDS: [&str; 3] = ["c", "rust", "interp"];

fn start(sandbox: &Sandbox, backend: &str) -> Child {
    let mut command = sandbox.command("bascc");
    command.args(["run", "--quiet", "a.bas", "--backend", backend]);
    command.stdin(Stdio::piped()).stdout(Stdio::piped());
    command.stderr(Stdio::piped()).spawn().unwrap()
}

#[test]
fn output_is_flushed_before_input_is_read() {
    let sandbox = Sandbox::with("a.bas", "10 PRINT 'NAME';\n20 INPUT A$\n30 PRINT A$\n");
    for backend in BACKENDS {
        let mut program = start(&sandbox, backend);
        let mut prompt = [0; 4];
        let stdout = program.stdout.as_mut().unwrap();
        stdout.read_exact(&mut prompt).unwrap();
        assert_eq!(&prompt, b"NAME");
        program.stdin.take().unwrap().write_all(b"ADA\n").unwrap();
        let ran = Ran::new(backend, &program.wait_with_output().unwrap());
        ran.succeeds().shows("ADA\n");
    }
}

#[test]
fn output_is_flushed_before_an_error_is_reported() {
    let sandbox = Sandbox::with("a.bas", "10 PRINT 'SO FAR'\n20 LET A=0\n30 PRINT 1/A\n");
    for backend in BACKENDS {
        let ran = sandbox.shell(&format!("bascc run a.bas --backend {backend} 2>&1"));
        ran.exits(1).prints("SO FAR\n**DIV 30: division by zero\n");
    }
}

#[test]
fn ctrl_c_flushes_output_and_files() {
    let program = "10 PRINT 'KEPT';\n20 OPEN #3, 'LOG'\n30 PRINT #3, 'SAVED'\n\
                   40 OPEN #4, 'READY'\n50 GOTO 50\n";
    for backend in BACKENDS {
        let sandbox = Sandbox::with("a.bas", program);
        let program = start(&sandbox, backend);
        wait_until(|| sandbox.path("READY").exists());
        signal(&program, Signal::INT);
        let ran = Ran::new(backend, &program.wait_with_output().unwrap());
        ran.exits(1).shows("KEPT").says("BRK");
        assert_eq!(sandbox.read("LOG"), "SAVED\n");
    }
}

#[test]
fn each_line_reaches_a_terminal_at_once() {
    let sandbox = Sandbox::with("a.bas", "10 PRINT 'EARLY'\n20 GOTO 20\n");
    sandbox.shell("bascc a.bas").succeeds();
    let mut command = sandbox.command("script");
    command.args(["-qfc", "exec ./a", "log"]).stdin(Stdio::piped());
    let mut terminal = command.stdout(Stdio::null()).spawn().unwrap();
    wait_until(|| sandbox.shell("grep -q EARLY log").status == Some(0));
    let keyboard = terminal.stdin.as_mut().unwrap();
    keyboard.write_all(b"\x03").unwrap();
    terminal.wait().unwrap();
    assert!(sandbox.read("log").contains("BRK"));
}

#[test]
fn a_full_disk_is_an_error() {
    let sandbox = Sandbox::with("once.bas", "10 PRINT 'A'\n");
    sandbox.write("ever.bas", "10 PRINT 'A'\n20 GOTO 10\n");
    for backend in BACKENDS {
        for name in ["once.bas", "ever.bas"] {
            let line = format!("timeout 60 bascc run {name} --backend {backend} >/dev/full");
            let ran = sandbox.shell(&line).exits(1);
            assert_eq!(ran.stderr.lines().count(), 1, "{ran}");
        }
    }
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let sandbox = Sandbox::with("a.bas", "10 PRINT 'A'\n20 GOTO 10\n");
    for backend in BACKENDS {
        let ran = sandbox.shell(&format!("bascc run a.bas --backend {backend} | head -n 1"));
        ran.prints("A\n").says_nothing();
    }
}

#[test]
fn input_may_have_a_byte_order_mark_and_any_line_end() {
    for (dialect, read, print) in [
        ("minbasic", "INPUT", "PRINT"),
        ("vintage", "INPUT", "PRINT"),
        ("bas", "INPUT", "PRINT"),
        ("tiny", "INPUT", "PRINT"),
        ("mini", "IN", "PR"),
    ] {
        let program = format!("10 {read} A\n20 {read} B\n30 {print} A*B\n40 END\n");
        let sandbox = Sandbox::with("a.bas", program);
        let line = format!("bascc run --backend interp --dialect {dialect} a.bas");
        let clean = sandbox.shell_with_input(&line, "6\n7\n").shows("42");
        let ran = sandbox.shell_with_input(&line, "\u{feff}6\r\n7");
        ran.succeeds().prints(&clean.stdout);
    }
}

#[test]
fn data_files_may_have_a_byte_order_mark_and_crlf() {
    for (dialect, open, read) in [
        ("minbasic", "OPEN #3, 'DATA'", "INPUT #3,"),
        ("bas", "OPEN \"I\", #3, \"DATA\"", "LINE INPUT #3,"),
    ] {
        let program = format!("10 {open}\n20 {read} A$\n30 {read} B$\n40 PRINT A$;B$\n");
        let sandbox = Sandbox::with("a.bas", program);
        sandbox.write("DATA", "\u{feff}ONE\r\nTWO\r\n");
        let line = format!("bascc run --backend interp --dialect {dialect} a.bas");
        sandbox.shell(&line).succeeds().prints("ONETWO\n");
    }
}
