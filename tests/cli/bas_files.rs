//! Bas programs among files, other processes and limits of the system.

use std::fs;
use std::io::{BufRead, BufReader};
use std::process::Stdio;

use crate::support::{BASCC, Sandbox};

const INTERPRET: &str = "bascc run --dialect bas --backend interp";

#[test]
fn records_and_numbers_have_their_documented_bytes() {
    let program = r#"
        open "r", 1, "records", 6 : field 1, 2 as n$, 4 as s$
        lset n$ = mki$(-2) : rset s$ = "ab" : put 1, 2
        open "numbers" for binary as 2 : put 2, , 258 : put 2, , 1.5"#;
    let sandbox = Sandbox::with("write.bas", program);
    sandbox.shell(&format!("{INTERPRET} write.bas")).succeeds();
    assert_eq!(fs::read(sandbox.path("records")).unwrap(), b"\0\0\0\0\0\0\xfe\xff  ab");
    let numbers = [258_i64.to_le_bytes(), 1.5_f64.to_ne_bytes()].concat();
    assert_eq!(fs::read(sandbox.path("numbers")).unwrap(), numbers);
}

#[test]
fn what_was_written_before_an_error_stays_written() {
    let sandbox =
        Sandbox::with("log.bas", "open \"o\", 1, \"log\" : print #1, \"kept\" : print 1 / 0");
    sandbox.shell("bascc run --dialect bas log.bas").exits(1);
    assert_eq!(sandbox.read("log"), "kept\n");
}

#[test]
fn copying_a_file_onto_a_link_to_itself_loses_nothing() {
    let sandbox =
        Sandbox::with("copy.bas", "copy \"data\" to \"hard\" : copy \"data\" to \"soft\"");
    sandbox.write("data", "precious");
    sandbox.shell(&format!("ln data hard && ln -s data soft && {INTERPRET} copy.bas")).succeeds();
    assert_eq!(sandbox.read("data"), "precious");
}

#[test]
fn a_failed_write_is_caught_or_reported() {
    let write = "open \"o\", 1, \"big\" : print #1, space$(5000)";
    let sandbox = Sandbox::with("caught.bas", format!("on error print err : end\n{write} : close"));
    sandbox.write("unclosed.bas", write);
    let limited = |name| sandbox.shell(&format!("ulimit -f 1; {INTERPRET} {name}"));
    limited("caught.bas").succeeds().prints(" 210 \n");
    limited("unclosed.bas").exits(1).says("cannot write");
}

#[test]
fn a_lock_keeps_another_process_out() {
    let hold = "open \"f\" for binary lock write as 1 : put 1, , \"x\" : ? \"held\" : ? eof(0)";
    let sandbox = Sandbox::with("hold.bas", hold);
    sandbox.write("try.bas", "open \"f\" for output lock write as 1");
    let mut holder = sandbox.command(BASCC);
    holder.args(INTERPRET.split(' ').skip(1)).arg("hold.bas");
    let mut holder = holder.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut lines = BufReader::new(holder.stdout.take().unwrap()).lines();
    assert_eq!(lines.next().unwrap().unwrap(), "held");

    let attempt = || sandbox.shell(&format!("{INTERPRET} try.bas"));
    attempt().exits(1).says("cannot lock \"f\"");
    assert_eq!(sandbox.read("f"), "x");
    assert!(holder.wait().unwrap().success());
    attempt().succeeds();
}

#[test]
fn run_goes_on_with_another_program_on_the_interpreter_only() {
    let sandbox = Sandbox::with("first.bas", "input a : print a : run \"second.bas\"");
    sandbox.write("second.bas", "input b : print a + b : a = 0");
    let ran = sandbox.shell_with_input(&format!("{INTERPRET} first.bas"), "1\n2\n");
    ran.succeeds().prints("?  1 \n?  2 \n");
    sandbox.shell("bascc --dialect bas first.bas").exits(1).says("bascc repl");
}

/// Each round makes and drops several kilobytes, so a leak would pass the limit many times over.
#[test]
fn strings_and_arrays_dropped_by_errors_do_not_pile_up() {
    let sandbox = Sandbox::with("churn.bas", include_str!("../cases/bas/constant-memory.bas"));
    // The last line asks the system for the program's resident kilobytes.
    sandbox
        .shell("echo 'shell \"grep VmHWM /proc/$PPID/status || ps -o rss= -p $PPID\"' >> churn.bas")
        .succeeds();
    for backend in ["c", "rust"] {
        sandbox.shell(&format!("bascc --dialect bas --backend {backend} churn.bas")).succeeds();
        let ran = sandbox.shell_with_input("./churn", "200000\n").succeeds();
        let mut numbers = ran.stdout.split_whitespace().filter_map(|word| word.parse::<u64>().ok());
        assert!(numbers.next_back().unwrap() < 16_000, "{ran}");
    }
}
