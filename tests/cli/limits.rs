//! Both sides of each limit on input, and the bounds on what is said about it.

use crate::support::{HELLO, Ran, Sandbox, dialects, input_and_print};

const MAX_FILE: usize = 16 << 20;
const MAX_LINE: usize = 64 << 10;
const MAX_NESTING: usize = 200;

fn bascc(arguments: &str, program: &str) -> Ran {
    Sandbox::with("a.bas", program).shell(&format!("bascc {arguments} a.bas"))
}

/// A program that reads `A`, sets `B` to `expression` and prints it.
fn evaluating(dialect: &str, expression: &str) -> String {
    let (input, print) = input_and_print(dialect);
    format!("10 {input} A\n20 LET B={expression}\n30 {print} B\n40 END\n")
}

fn run_on_one(flags: &str, program: &str) -> Ran {
    Sandbox::with("a.bas", program).shell_with_input(&format!("bascc run {flags} a.bas"), "1\n")
}

#[test]
fn size_of_a_file() {
    let padded = |size: usize| HELLO.to_owned() + &"\0".repeat(size - HELLO.len());
    bascc("check", &padded(MAX_FILE)).succeeds();
    let ran = bascc("check", &padded(MAX_FILE + 1));
    ran.exits(1).says("error[LIM]").says("16 MB");
    let ran = Sandbox::new().shell("yes | bascc check -");
    ran.exits(1).says("16 MB");
}

#[test]
fn length_of_a_line() {
    let remark = |length: usize| format!("10 REM {}\r\n20 END\r\n", "X".repeat(length - 7));
    for dialect in dialects() {
        let check = format!("check --dialect {dialect}");
        bascc(&check, &remark(MAX_LINE)).succeeds();
        let ran = bascc(&check, &remark(MAX_LINE + 1));
        assert!(ran.exits(1).says("64 KB").stderr.len() < 1000);
    }
}

#[test]
fn nesting_of_parentheses() {
    for dialect in dialects() {
        let nested = |depth| format!("{}A{}", "A+(".repeat(depth), ")".repeat(depth));
        let flags = format!("--backend interp --dialect {dialect}");
        let run = |depth| run_on_one(&flags, &evaluating(dialect, &nested(depth)));
        run(MAX_NESTING).succeeds().shows("201");
        run(MAX_NESTING + 1).exits(1).says("error[LIM]");
        run(MAX_LINE / 5).exits(1).says("error[LIM]");
    }
}

#[test]
fn nesting_of_blocks() {
    let nested = |depth| {
        let (open, close) = ("if 1 then\n".repeat(depth), "end if\n".repeat(depth));
        format!("{open}print 42\n{close}")
    };
    let run = "run --backend interp --dialect bas";
    bascc(run, &nested(MAX_NESTING)).succeeds().shows("42");
    bascc(run, &nested(MAX_NESTING + 1)).exits(1).says("error[LIM]");
}

#[test]
fn the_deepest_nesting_suits_the_native_compilers() {
    let expression = "A-(".repeat(MAX_NESTING) + "A" + &")".repeat(MAX_NESTING);
    for backend in ["c", "rust"] {
        let flags = format!("--dialect tiny --backend {backend}");
        let ran = run_on_one(&flags, &evaluating("tiny", &expression));
        ran.succeeds().prints("? 1\n");
    }
}

#[test]
fn the_longest_chain_of_operators() {
    let terms = MAX_LINE / 2 - 10;
    let chain = vec!["A"; terms].join("+");
    for dialect in dialects() {
        let program = evaluating(dialect, &chain);
        let ran = run_on_one(&format!("--backend interp -O0 --dialect {dialect}"), &program);
        ran.succeeds().shows(&terms.to_string());
    }
    for kind in ["c", "rust"] {
        let flags = format!("--dialect vintage --emit {kind}");
        bascc(&flags, &evaluating("vintage", &chain)).succeeds();
    }
}

#[test]
fn a_huge_file_is_refused_in_bounded_memory() {
    let filled = |line: &str| line.repeat(MAX_FILE / line.len());
    for (program, message) in [
        (filled("x y\n"), "stopped after 50 errors"),
        (filled("if 1 then\n"), "error[LIM]"),
        (filled("“"), "64 KB"),
    ] {
        let ran = Sandbox::with("a.bas", program).shell("ulimit -v 1000000; bascc check a.bas");
        ran.exits(1).says(message);
    }
}

#[test]
fn a_huge_program_may_refer_forward() {
    let line = |n| format!("{n} GOSUB 30000 : REM {}\n", "X".repeat(1000));
    let program: String = (1..1000).map(line).collect();
    let ran = bascc("check", &(program + "29999 END\n30000 RETURN\n"));
    ran.succeeds().says_nothing();
}

#[test]
fn a_long_line_is_cut_down_to_the_fault() {
    let filler = "+1".repeat(5000);
    let program = format!("10 PRINT (1{filler} ? 2{filler})\n");
    let ran = bascc("check --dialect minbasic", &program).says("a.bas:1:10013");
    let ran = ran.says("| 10 PRINT (1+1").says("+1 ? 2+1").says("...");
    assert!(ran.stderr.lines().all(|line| line.len() < 160), "{ran}");
}

#[test]
fn no_more_than_50_errors_are_shown() {
    let faulty = |count| -> String { (1..=count).map(|n| format!("{n} GOTO\n")).collect() };
    let all = bascc("check --dialect minbasic", &faulty(50));
    assert_eq!(all.stderr.matches("error[").count(), 50);
    assert!(!all.stderr.contains("stopped"));
    let some = bascc("check --dialect minbasic", &faulty(51));
    assert_eq!(some.stderr.matches("error[").count(), 50);
    some.says("stopped after 50 errors; there are more");
}

#[test]
fn running_out_of_memory_is_an_error_with_the_files_written() {
    let program = "open \"o\", 1, \"log\" : print #1, \"kept\"\ndim a$(1000000)\n\
                   for i = 0 to 1000000 : a$(i) = space$(1000) : next\n";
    let sandbox = Sandbox::with("a.bas", program);
    sandbox.shell("bascc -o c a.bas && bascc -o rust --backend rust a.bas").succeeds();
    for (kilobytes, command) in
        [(100_000, "./c"), (100_000, "./rust"), (700_000, "bascc run --backend interp a.bas")]
    {
        let ran = sandbox.shell(&format!("rm -f log; ulimit -v {kilobytes}; {command}"));
        ran.exits(1).says("Error: out of memory in line 3");
        assert_eq!(sandbox.read("log"), "kept\n");
    }
}

#[test]
fn a_handler_that_uses_up_memory_again_ends_the_program() {
    let program = "10 dim a$(1000000) : on error goto 30\n\
                   20 for i = i to 1000000 : a$(i) = space$(1000) : next\n\
                   30 print \"caught\" : n = n + 1 : on error goto 30\n40 if n < 9 then 20\n";
    let sandbox = Sandbox::with("a.bas", format!("5 rem dialect: bas\n{program}"));
    sandbox.shell("bascc -o c a.bas").succeeds();
    for (kilobytes, command) in [(100_000, "./c"), (700_000, "bascc run --backend interp a.bas")] {
        let ran = sandbox.shell(&format!("ulimit -v {kilobytes}; {command}"));
        ran.exits(1).prints("caught\n").says("Error: out of memory");
    }
}
