//! How a running program treats its standard streams, on every back end.

use std::io::{BufRead, BufReader, Read, Write};
use std::os::fd::OwnedFd;
use std::os::unix::net::UnixStream;
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command, Stdio};

use rustix::process::Signal;

use crate::support::{Ran, Sandbox, dialects, input_and_print, signal, wait_until};

const BACKENDS: [&str; 3] = ["c", "rust", "interp"];

fn command(sandbox: &Sandbox, backend: &str) -> Command {
    let mut command = sandbox.command("bascc");
    command.args(["run", "--quiet", "a.bas", "--backend", backend]);
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn start(sandbox: &Sandbox, backend: &str) -> Child {
    command(sandbox, backend).spawn().unwrap()
}

/// Our end and the program's end of a connection that has no room for what the program writes.
/// The program's end does not block.
fn full_connection() -> (UnixStream, UnixStream) {
    let (ours, mut theirs) = UnixStream::pair().unwrap();
    theirs.set_nonblocking(true).unwrap();
    while theirs.write(&[b'.'; 4096]).is_ok() {}
    (ours, theirs)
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
fn a_fatal_signal_ends_the_program_and_keeps_its_files_though_nobody_reads_its_output() {
    // With any input the program blocks in a write, and else it only has output waiting.
    let program = "10 INPUT A\n20 PRINT 'WAITING'\n30 OPEN #3, 'LOG'\n40 PRINT #3, 'SAVED'\n\
                   50 OPEN #4, 'READY'\n60 IF A = 0 GOTO 60\n70 PRINT #1, 'MORE'\n80 GOTO 70\n";
    let endings = [
        (Signal::TERM, ""),
        (Signal::TERM, "1"),
        (Signal::INT, ""),
        (Signal::INT, "1"),
        (Signal::USR2, "1"),
        (Signal::ALARM, ""),
        (Signal::USR1, "1"),
        (Signal::XCPU, ""),
    ];
    for backend in BACKENDS {
        let built = Sandbox::with("a.bas", program);
        if backend != "interp" {
            built.shell(&format!("bascc a.bas --backend {backend}")).succeeds();
        }
        let running = endings.map(|(ending, input)| {
            let sandbox = Sandbox::with("a.bas", program);
            let (ours, theirs) = full_connection();
            theirs.set_nonblocking(false).unwrap();
            let mut command = match backend {
                "interp" => command(&sandbox, backend),
                _ => sandbox.command(built.path("a")),
            };
            command.stdin(Stdio::piped()).stdout(OwnedFd::from(theirs)).stderr(Stdio::null());
            let mut child = command.spawn().unwrap();
            child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
            wait_until(|| sandbox.path("READY").exists());
            signal(&child, ending);
            (ending, sandbox, child, ours)
        });
        for (ending, sandbox, mut child, _unread) in running {
            wait_until(|| child.try_wait().unwrap().is_some());
            let status = child.wait().unwrap();
            match ending {
                Signal::INT => assert_eq!(status.code(), Some(1), "{backend}"),
                _ => assert_eq!(status.signal(), Some(ending.as_raw()), "{backend}"),
            }
            assert_eq!(sandbox.read("LOG"), "SAVED\n", "{backend} {ending:?}");
        }
    }
}

#[test]
fn streams_that_do_not_block_are_waited_for() {
    let program = "10 OPEN #3, 'READY'\n20 PRINT 'NAME'\n30 INPUT A$\n40 PRINT A$\n";
    for backend in BACKENDS {
        let sandbox = Sandbox::with("a.bas", program);
        let (mut ours, theirs) = full_connection();
        let [input, output] = [theirs.try_clone().unwrap(), theirs].map(OwnedFd::from);
        let program = command(&sandbox, backend).stdin(input).stdout(output).spawn().unwrap();
        wait_until(|| sandbox.path("READY").exists());
        let mut lines = BufReader::new(ours.try_clone().unwrap()).lines().map(Result::unwrap);
        assert_eq!(lines.next().unwrap().trim_start_matches('.'), "NAME");
        ours.write_all(b"ADA\n").unwrap();
        assert_eq!(lines.next().unwrap(), "ADA");
        Ran::new(backend, &program.wait_with_output().unwrap()).succeeds().says_nothing();
    }
}

#[test]
fn a_file_never_takes_the_place_of_a_closed_standard_stream() {
    let program = "10 OPEN #3, 'LOG'\n20 PRINT #3, 'DATA'\n30 PRINT #1, 'SHOWN'\n\
                   40 INPUT A$\n50 PRINT #3, A$\n60 STOP\n";
    for backend in ["c", "rust"] {
        let sandbox = Sandbox::with("a.bas", program);
        sandbox.shell(&format!("bascc a.bas --backend {backend}")).succeeds();
        for closed in ["<&-", ">&-", "2>&-", "<&- >&- 2>&-"] {
            sandbox.shell(&format!("rm -f LOG; ./a {closed}")).exits(1);
            assert_eq!(sandbox.read("LOG"), "DATA\n\n", "{backend} {closed}");
        }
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
    for dialect in dialects() {
        let (read, print) = input_and_print(dialect);
        let program = format!("10 {read} A\n20 {read} B\n30 {print} A*B\n40 END\n");
        let sandbox = Sandbox::with("a.bas", program);
        let line = format!("bascc run --backend interp --dialect {dialect} a.bas");
        let clean = sandbox.shell_with_input(&line, "6\n7\n").shows("42");
        let ran = sandbox.shell_with_input(&line, "\u{feff}6\r\n7");
        ran.succeeds().prints(&clean.stdout);
    }
}

fn utf16(text: &str) -> Vec<u8> {
    text.encode_utf16().flat_map(u16::to_le_bytes).collect()
}

#[test]
fn data_files_are_read_as_people_save_them() {
    let forms = [
        "\u{feff}ONE\r\nTWO\r\n".into(),
        "ONE\rTWO\r".into(),
        "ONE\r\nTWO\x1a".into(),
        utf16("\u{feff}ONE\r\nTWO\r\n"),
    ];
    for (dialect, open, read, output) in [
        ("minbasic", "OPEN #3, 'DATA'", "INPUT #3,", "ONETWO\n"),
        ("bas", "OPEN \"I\", #3, \"DATA\"", "LINE INPUT #3,", "ONETWO\n"),
        ("vintage", "OPTION STDIN \"DATA\"", "INPUT", "? ? ONETWO\n"),
    ] {
        let program = format!("10 {open}\n20 {read} A$\n30 {read} B$\n40 PRINT A$;B$\n");
        let sandbox = Sandbox::with("a.bas", program);
        for form in &forms {
            sandbox.write("DATA", form);
            let line = format!("bascc run --backend interp --dialect {dialect} a.bas");
            sandbox.shell(&line).succeeds().prints(output);
        }
    }
}

#[test]
fn adding_to_a_data_file_leaves_it_readable() {
    for (dialect, open) in
        [("minbasic", "OPEN #3, 'DATA' : IOCTL #3, 'APPEND'"), ("bas", "OPEN \"A\", #3, \"DATA\"")]
    {
        let sandbox = Sandbox::with("a.bas", format!("10 {open}\n20 PRINT #3, \"TWO\"\n"));
        let line = format!("bascc run --backend interp --dialect {dialect} a.bas");
        sandbox.write("DATA", "ONE\r\n\x1a");
        sandbox.shell(&line).succeeds();
        assert_eq!(sandbox.read("DATA"), "ONE\r\nTWO\n");

        let wide = utf16("\u{feff}ONE\r\n");
        sandbox.write("DATA", &wide);
        sandbox.shell(&line).exits(1).says("UTF-16");
        assert_eq!(std::fs::read(sandbox.path("DATA")).unwrap(), wide);
    }
}

#[test]
fn vintage_options_name_the_files_of_the_streams() {
    let run = "bascc run --backend interp --dialect vintage a.bas";
    let sandbox = Sandbox::with("a.bas", "10 OPTION STDERR \"errors.txt\"\n20 RETURN\n");
    sandbox.shell(run).exits(1).says_nothing();
    assert_eq!(sandbox.read("errors.txt"), "!RETURN WITHOUT GOSUB ERROR IN LINE 20\n");

    sandbox.write("a.bas", "10 OPTION STDIN \"missing.txt\"\n");
    sandbox.shell(run).exits(1).says("!I/O ERROR IN LINE 10: cannot open ");
}
