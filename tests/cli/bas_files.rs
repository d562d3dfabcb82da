//! Bas programs among files, other processes and limits of the system.

use std::fs;
use std::io::{BufRead, BufReader};
use std::process::Stdio;

use crate::support::{BASCC, Ran, Sandbox};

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
fn every_mode_takes_every_lock() {
    let sandbox = Sandbox::with("f", "");
    sandbox.write("shared.bas", "open \"f\" for input lock read as 1");
    sandbox.write("exclusive.bas", "open \"f\" for append lock write as 1");
    // The program tries both locks from other processes, and says which they got.
    let attempts = format!(
        "shell \"for l in shared exclusive; do {INTERPRET} $l.bas 2>/dev/null && echo $l; done\""
    );
    for (statements, granted) in [
        ("for input lock write as 1", ""),
        ("for output lock read as 1", "shared\n"),
        ("for append lock read as 1", "shared\n"),
        ("for binary access read lock write as 1", ""),
        ("for random access write lock read as 1", "shared\n"),
        ("for input as 1 : lock 1 : lock 1", ""),
        ("for input as 1 : lock 1 : unlock 1", "shared\nexclusive\n"),
        ("for input lock write as 1 : close", "shared\nexclusive\n"),
    ] {
        sandbox.write("hold.bas", format!("open \"f\" {statements}\n{attempts}"));
        sandbox.shell(&format!("{INTERPRET} hold.bas")).succeeds().prints(granted);
    }
}

/// Reads rows of a text and a number from `data`, which is saved as `t.csv`.
fn read_rows(data: impl AsRef<[u8]>) -> Ran {
    let program = r#"open "i", 1, "t.csv"
        while not eof(1) : input #1, a$, n : print "["; a$; "]"; n : wend"#;
    let sandbox = Sandbox::with("rows.bas", program);
    sandbox.write("t.csv", data);
    sandbox.shell(&format!("{INTERPRET} rows.bas"))
}

#[test]
fn rows_are_read_as_spreadsheets_save_them() {
    for data in [
        "a:b,1\rc,2\r",
        "a:b,1\r\nc,2\r\n\x1a",
        "a:b,1\nc,2\n,\n \n\n\x1a",
        "\"a:b\" , \"1\"\n\"c\",\" 2 \",,\n",
    ] {
        read_rows(data).succeeds().prints("[a:b] 1 \n[c] 2 \n").says_nothing();
    }
    read_rows("\"a\n\"\"b\"\"\n\",1\nc,2").prints("[a\n\"b\"\n] 1 \n[c] 2 \n");
    read_rows("\u{feff}\x1a").succeeds().prints("");
}

#[test]
fn a_fault_in_a_data_file_is_placed_by_row_and_item() {
    read_rows("a,1\nb,two\n")
        .exits(1)
        .says("not a number in line 2 (\"t.csv\", row 2, item 2: \"two\")");
    read_rows("a,1\nb;2\n")
        .exits(1)
        .says("too few items for INPUT in line 2 (\"t.csv\", row 2, item 2");
    read_rows("a\0,\0b\0\n\0").exits(1).says("UTF-16");
    let ran = read_rows("a,1,\"x\ny\"\nb,2,z\n").succeeds().prints("[a] 1 \n[b] 2 \n");
    assert_eq!(ran.says("item 3: INPUT has no variable").stderr.lines().count(), 1);
    read_rows("a,1 234\n").succeeds().says("row 1, item 2: only the first number of \"1 234\"");
}

#[test]
fn files_of_earlier_versions_are_read_whole() {
    // `WRITE #` broke its lines at column 80.
    let broken = format!("\"{}\n{}\n{}\",5\n", "a".repeat(79), "a".repeat(80), "a");
    let ran = read_rows(broken).succeeds();
    assert_eq!(ran.stdout.replace('\n', ""), format!("[{}] 5 ", "a".repeat(160)));

    let program = r#"open "i", 1, "old"
        input #1, a$ : input #1, b$ : line input #1, c$ : print len(a$); len(b$); len(c$);
        while not eof(1) : print asc(input$(1, 1)); : wend"#;
    let sandbox = Sandbox::with("old.bas", program);
    sandbox.write("old", "\"open\n\"b\rb\"\nc\rc\nx\n\x1a");
    sandbox.shell(&format!("{INTERPRET} old.bas")).prints(" 4  3  3  120  10  26 ");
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

#[test]
fn a_long_file_is_copied_whole_over_a_longer_one() {
    let sandbox = Sandbox::with("copy.bas", "copy \"new\" to \"old\"");
    let numbers: String = (0..9000).map(|number| format!("{number}\n")).collect();
    sandbox.write("new", &numbers);
    sandbox.write("old", "x".repeat(2 * numbers.len()));
    sandbox.shell(&format!("{INTERPRET} copy.bas")).succeeds();
    assert_eq!(sandbox.read("old"), numbers);
}
