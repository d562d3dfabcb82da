//! What programs for Windows do with names, files and other processes.

use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use crate::support::{Ran, Sandbox, repository};
use crate::{WINDOWS, compile_for_windows};

#[test]
fn the_host_passes_its_own_tests() {
    let mut cargo = Sandbox::new().command("cargo");
    cargo.args([
        "test",
        "--locked",
        "--package=bascc-runtime",
        "--lib",
        "--target",
        WINDOWS.triple,
    ]);
    cargo.args(["--target-dir=target/cross", "host::"]).current_dir(repository());
    let output = cargo.env_remove("TMPDIR").output().unwrap();
    Ran::new("cargo test", &output).succeeds().shows("windows::keys");
}

#[test]
fn arguments_variables_and_names_are_unicode() {
    let program = r#"name$ = command$(1) : mkdir name$ : chdir name$
        open "o", 1, environ$("Name") + ".txt" : print #1, name$ : close
        print find$("*")"#;
    let sandbox = compile_for_windows("bas", program);
    sandbox.shell("NAME=λόγος wine program.exe 'é 日本'").succeeds().prints("λόγος.txt\n");
    assert_eq!(sandbox.read("é 日本/λόγος.txt"), "é 日本\n");
}

#[test]
fn errors_are_those_of_unix() {
    let program = r#"mkdir "d" : open "o", 1, "d/f" : close
        select case command$(1)
        case "missing" : open "i", 1, "none"
        case "folder" : open "o", 1, "d"
        case "through" : open "o", 1, "d/f/g"
        case "exists" : mkdir "d"
        case "null" : open "o", 1, "NUL" : print #1, "x" : close : open "i", 1, "none"
        case "discard" : copy "d/f" to "NUL" : open "i", 1, "none"
        case "kill" : kill "d"
        case "copy" : copy "d" to "e"
        end select"#;
    let sandbox = compile_for_windows("bas", program);
    sandbox.shell("bascc program.bas --dialect bas").succeeds();
    for case in ["missing", "folder", "through", "exists", "null", "discard", "kill", "copy"] {
        let [unix, windows] = ["./program", "wine program.exe"]
            .map(|program| sandbox.shell(&format!("rm -rf d; {program} {case}")).exits(1));
        assert_eq!(windows.stderr, unix.says("cannot").stderr);
    }
}

#[test]
fn restricted_keeps_to_the_starting_folder() {
    let program = r#"10 ON ERROR GOTO 90: MKDIR "SUB": CHDIR "SUB"
        20 OPEN "O", 1, "..\IN": CLOSE: OPEN "O", 1, "Z:\ROOT": CLOSE
        30 OPEN "O", 1, "..\..\OUT": OPEN "O", 1, "/OUT": OPEN "O", 1, "\..\START2\OUT": END
        90 PRINT ERR;: RESUME NEXT"#;
    let sandbox = Sandbox::with("start/program.bas", program);
    let build = "bascc program.bas --dialect gw --restricted --target windows";
    let line = format!("mkdir start2 && cd start && {build} && wine program.exe && ls . ../start2");
    let listing = ".:\nIN\nROOT\nSUB\nprogram.bas\nprogram.exe\n\n../start2:\n";
    sandbox.shell(&line).succeeds().shows(" 70  70  70 ").shows(listing);
    assert_eq!(sandbox.names(), ["start", "start2"]);
}

#[test]
fn a_lock_is_in_the_way_of_other_locks_only() {
    let program = r#"select case command$(1)
        case "shared" : open "f" for input lock read as 1
        case "exclusive" : open "f" for append lock write as 1
        case "plain" : open "f" for input as 1 : print input$(1, 1)
        case "waiting" : open "f" for input as 1 : print "waits" : sleep 0 : lock 1 : print "has it"
        case else
          open "f" for output lock read as 1 : print #1, "x" : print "shared" : line input a$
          open "f" for input as 2 : lock 2 : lock 1 : sleep 0 : print "exclusive" : line input a$
        end select"#;
    let sandbox = compile_for_windows("bas", program);
    let start = |role: &str| {
        let mut command = sandbox.command("wine");
        command.args(["program.exe", role]).stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut child = command.spawn().unwrap();
        let lines = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
        (child, lines)
    };
    let attempt = |role: &str| sandbox.shell(&format!("wine program.exe {role}"));

    let (mut holder, mut held) = start("holder");
    assert_eq!(held.next().unwrap(), "shared");
    attempt("shared").succeeds();
    attempt("exclusive").exits(1).says("cannot lock \"f\": Resource temporarily unavailable");

    holder.stdin.as_mut().unwrap().write_all(b"\n").unwrap();
    assert_eq!(held.next().unwrap(), "exclusive");
    attempt("shared").exits(1);
    attempt("plain").succeeds().prints("x\n");
    let (mut waiter, mut waited) = start("waiting");
    assert_eq!(waited.next().unwrap(), "waits");

    holder.wait().unwrap();
    assert_eq!(waited.next().unwrap(), "has it");
    assert!(waiter.wait().unwrap().success());
}

/// Gives the program a pipe of Windows, since Wine cannot look into one of Unix without waiting. It
/// sends a key after the first line of output.
const PARENT: &str = r#"
use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

fn main() {
    let mut command = Command::new("program.exe");
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    for line in BufReader::new(child.stdout.take().unwrap()).lines() {
        println!("{}", line.unwrap());
        let _ = child.stdin.as_mut().unwrap().write_all(b"k");
    }
}"#;

#[test]
fn a_silent_pipe_has_no_key_until_one_comes() {
    let program = r#"print "["; inkey$; inkey$(5); "]" : sleep 0 : print inkey$(6000)"#;
    let sandbox = compile_for_windows("bas", program);
    sandbox.write("parent.rs", PARENT);
    let line = format!("\"${{RUSTC:-rustc}}\" --target {} parent.rs", WINDOWS.triple);
    sandbox.shell(&format!("{line} && wine parent.exe")).succeeds().prints("[]\nk\n");
}

#[test]
fn the_clock_is_local() {
    let sandbox = compile_for_windows("bas", "print date$; \" \"; left$(time$, 2)");
    let hour = "date +'%m-%d-%Y %H'";
    let lines = sandbox.shell(&format!("{hour}; wine program.exe; {hour}")).succeeds().stdout;
    let [before, found, after] = lines.lines().collect::<Vec<_>>()[..] else { panic!("{lines}") };
    assert!(found == before || found == after, "{lines}");
}
