//! `bascc FILE` and `bascc run`: what is written where, and what happens when a build goes wrong.

use std::os::unix::process::ExitStatusExt;
use std::process::Stdio;

use rustix::process::Signal;

use crate::support::{HELLO, Sandbox, dialects, input_and_print, signal, wait_until};

const OLD_EXECUTABLE: &str = "\x7fELF of an earlier build";

#[test]
fn the_output_is_named_after_the_source() {
    let sandbox = Sandbox::with("My Game.BAS", HELLO);
    let ran = sandbox.shell("bascc 'My Game.BAS' && './My Game'");
    ran.succeeds().prints("HELLO\n").says_nothing();
    for kind in ["c", "rust", "ir"] {
        let line = format!("bascc 'My Game.BAS' --emit {kind}");
        sandbox.shell(&line).succeeds();
    }
    let names = ["", ".BAS", ".c", ".ir", ".rs"].map(|end| format!("My Game{end}"));
    assert_eq!(sandbox.names(), names);
    assert_eq!(sandbox.temporary_names(), [""; 0]);
}

#[test]
fn a_program_may_come_from_standard_input() {
    let ran = Sandbox::new().shell_with_input("bascc - && ./a.out", HELLO);
    ran.succeeds().prints("HELLO\n");
}

#[test]
fn hello_world_is_small() {
    for dialect in dialects() {
        let (_, print) = input_and_print(dialect);
        let sandbox = Sandbox::with("a.bas", format!("10 {print} \"HELLO\"\n20 END\n"));
        for backend in ["c", "rust"] {
            let line = format!("bascc a.bas --dialect {dialect} --backend {backend}");
            sandbox.shell(&line).succeeds();
            let size = sandbox.path("a").metadata().unwrap().len();
            assert!(size <= 400_000, "{size} bytes from {line}");
        }
    }
}

#[test]
fn a_static_executable_names_no_loader() {
    let sandbox = Sandbox::with("a.bas", HELLO);
    for backend in ["c", "rust"] {
        let line = format!("bascc --static --backend {backend} a.bas && ./a && readelf -l a");
        let ran = sandbox.shell(&line).succeeds().shows("HELLO\n");
        assert!(!ran.stdout.contains("INTERP"), "{ran}");
    }
}

#[test]
fn run_passes_on_arguments_input_and_status() {
    let program = "line input a$\nprint command$(1);\"|\";command$(2);\"|\";a$\nreturn\n";
    let sandbox = Sandbox::with("a.bas", program);
    for backend in ["c", "rust", "interp"] {
        let line = format!("bascc run --dialect bas --backend {backend} a.bas one -- '-t wo'");
        let ran = sandbox.shell_with_input(&line, "in\n");
        ran.exits(1).shows("one|-t wo|in\n");
    }
    assert_eq!(sandbox.names(), ["a.bas"]);
    assert_eq!(sandbox.temporary_names(), [""; 0]);
}

#[test]
fn the_environment_chooses_the_c_compiler() {
    let sandbox = Sandbox::with("a.bas", HELLO);
    sandbox.write_script("ccache", "exec \"$@\"");
    let line = "PATH=$PWD:$PATH CC='ccache cc' CFLAGS='-DONE \"-DTWO=a b\"' bascc -v -O1 a.bas";
    let ran = sandbox.shell(&format!("{line} && ./a")).prints("HELLO\n");
    ran.says("ccache cc ").says(" -O1 -DONE '-DTWO=a b' ");
}

#[test]
fn the_variables_of_other_build_tools_have_no_say() {
    let sandbox = Sandbox::with("a.bas", HELLO);
    sandbox.write_script("my cc", "exec cc \"$@\"");
    let others = "HOST_CC=false HOST_CFLAGS=--nonsense RUSTC_WRAPPER=sccache";
    let ran = sandbox.shell(&format!("{others} CC='./my cc' bascc run -v a.bas"));
    ran.prints("HELLO\n").says("'./my cc' -O2 -ffp");
}

#[test]
fn a_missing_file_gets_a_suggestion() {
    let sandbox = Sandbox::with("GAME.BAS", HELLO);
    let ran = sandbox.shell("bascc game").exits(2);
    ran.says("cannot read `game`").says("mean `GAME.BAS`?");
    sandbox.shell("bascc check .").exits(2).says("inside it");
}

#[test]
fn the_output_is_never_a_source() {
    let sandbox = Sandbox::with("game", HELLO);
    sandbox.write("other.bas", HELLO);
    sandbox.shell("ln game hard && ln -s game soft && ln -s . here");
    for output in ["", "./game", "$PWD/game", "hard", "soft", "here/game"] {
        let ran = sandbox.shell(&format!("bascc game {output}"));
        ran.exits(2).says("is the source file");
    }
    let ran = sandbox.shell("bascc - --emit c -o game <game");
    ran.exits(2).says("is the source file");
    let ran = sandbox.shell("bascc game other.bas");
    ran.exits(2).says("one program at a time");
    assert_eq!(sandbox.read("game"), HELLO);
    assert_eq!(sandbox.read("other.bas"), HELLO);
}

#[test]
fn an_unwritable_output_says_what_to_do() {
    let sandbox = Sandbox::with("a.bas", HELLO);
    sandbox.shell("mkdir folder && touch kept && chmod a-w kept");
    for (arguments, message) in [
        ("-o nowhere/a", "create its folder"),
        ("-o folder", "not a folder"),
        ("-o kept", "read-only"),
        ("--emit c -o - >/dev/full", "free some space"),
    ] {
        let ran = sandbox.shell(&format!("bascc a.bas {arguments}"));
        ran.exits(2).says("cannot write").says(message);
    }
}

#[test]
fn links_and_pipes_are_written_through() {
    let sandbox = Sandbox::with("a.bas", HELLO);
    let ran = sandbox.shell("ln -s real link && bascc a.bas link && test -L link && ./real");
    ran.succeeds().prints("HELLO\n");
    let ran = sandbox.shell("mkfifo pipe; bascc a.bas --emit c -o pipe & cat pipe; test -p pipe");
    ran.succeeds().shows("#include");
}

#[test]
fn a_failed_build_leaves_the_old_output() {
    let sandbox = Sandbox::with("a", OLD_EXECUTABLE);
    sandbox.write("a.bas", HELLO);
    sandbox.write("faulty.bas", "10 PRINT (\n");
    sandbox.write_script("broken", "echo out of cheese >&2; exit 1");
    sandbox.write_script("idle", "exit 0");
    sandbox.write_script("ancient", "echo rustc 1.60.0");
    let names = sandbox.names();
    for (line, status, message) in [
        ("bascc faulty.bas a", 1, "error[SYN]"),
        ("CC=./absent bascc a.bas", 3, "install gcc or clang"),
        ("CC=./broken bascc a.bas", 3, "out of cheese"),
        ("CFLAGS=\\' bascc a.bas", 3, "CFLAGS has a quote"),
        ("CC=./idle bascc a.bas", 3, "made no file"),
        ("RUSTC=./absent bascc a.bas --backend rust", 3, "rustup"),
        ("RUSTC=./ancient bascc a.bas --backend rust", 3, "too old"),
        ("TMPDIR=nowhere bascc a.bas", 3, "set TMPDIR"),
    ] {
        let ran = sandbox.shell(line).exits(status).says(message);
        let errors = ran.stderr.lines().filter(|line| line.starts_with("error"));
        assert_eq!(errors.count(), 1, "{ran}");
        assert_eq!(sandbox.read("a"), OLD_EXECUTABLE);
        assert_eq!(sandbox.names(), names);
        assert_eq!(sandbox.temporary_names(), [""; 0]);
    }
}

#[test]
fn an_interrupted_build_leaves_nothing_behind() {
    let sandbox = Sandbox::with("a.bas", HELLO);
    sandbox.write("a.out", "HELLO\n");
    sandbox.write_script("slow", "exec flock lock sh -c 'touch started; sleep 600'");
    for command in ["", "run", "test"] {
        for ending in [Signal::HUP, Signal::INT, Signal::QUIT, Signal::TERM] {
            let line = format!("ulimit -c 0; exec env --default-signal bascc {command} a.bas");
            let mut shell = sandbox.command("sh");
            shell.args(["-c", &line]).env("CC", "./slow").stderr(Stdio::null());
            let mut bascc = shell.spawn().unwrap();

            wait_until(|| std::fs::remove_file(sandbox.path("started")).is_ok());
            signal(&bascc, ending);
            assert_eq!(bascc.wait().unwrap().signal(), Some(ending.as_raw()));
            wait_until(|| sandbox.shell("flock --nonblock lock true").status == Some(0));
            assert_eq!(sandbox.names(), ["a.bas", "a.out", "lock", "slow"]);
            assert_eq!(sandbox.temporary_names(), [""; 0], "{command} {ending:?}");
        }
    }
}

#[test]
fn an_ignored_hangup_stays_ignored() {
    let sandbox = Sandbox::with("a.bas", "shell \"kill -HUP $PPID\"\nprint \"ALIVE\"\n");
    sandbox.write_script("hangs-up", "kill -HUP $PPID; exec cc \"$@\"");
    sandbox.shell("CC=./hangs-up nohup bascc run --dialect bas a.bas").prints("ALIVE\n");
}

#[test]
fn a_slow_build_shows_progress_on_a_terminal() {
    let sandbox = Sandbox::with("a.bas", HELLO);
    let wait = "until grep -q compiling log; do sleep 0.1; done";
    let body = format!("case $* in *program.c*) {wait};; esac; exec cc \"$@\"");
    sandbox.write_script("slow", &body);
    let ran = sandbox.shell("CC=./slow TERM=xterm timeout 60 script -qefc 'bascc a.bas' log");
    let ran = ran.succeeds().shows("compiling the generated C (");
    assert!(ran.stdout.ends_with("\r\x1b[K"), "{ran}");
}
