//! Small Bas programs at the edges of the language, run on the interpreter.

use crate::dialects::bas::BAS;
use crate::ir::Op;
use crate::testing::{self, Outcome};

/// A ` | ` in `program` stands for a line end.
fn run(program: &str, input: &str) -> Outcome {
    testing::run(BAS, &program.replace(" | ", "\n"), input)
}

#[track_caller]
fn assert_prints(table: &[(&str, &str)]) {
    for (program, expected) in table {
        let outcome = run(program, "");
        assert_eq!(
            (outcome.output.trim(), outcome.status),
            (*expected, 0),
            "{program}: {outcome:?}"
        );
    }
}

#[test]
fn arguments_out_of_range_are_errors() {
    for (statement, message) in [
        (r"print 1 \ 0", "division by zero"),
        (r#"print 1 \ val("0")"#, "division by zero"),
        ("print 1.5 mod 0", "modulo by zero"),
        ("print log2(-1)", "logarithm"),
        ("print 1e19 and 1", "out of range for an integer"),
        ("print int%(1e19)", "out of range for an integer"),
        ("print chr$(256)", "character code"),
        (r#"print mid$("a", 0)"#, "position"),
        (r#"print mid$("a", 1, -1)"#, "length"),
        (r#"print right$("a", -1)"#, "length"),
        (r#"print instr(0, "a", "a")"#, "position"),
        (r#"print string$(1, "")"#, "empty string"),
        (r#"a$ = "a" : mid$(a$, 0) = "b""#, "position"),
        ("print hex$(1, 1e15)", "out of memory"),
        ("dim a(-1)", "dimension is out of range"),
        ("dim a(9223372036854775807)", "out of memory"),
        ("dim a(2) : print a(1e300)", "array index"),
        ("dim a(2) : erase a : print a(0)", "no DIM"),
        ("print a(1) : dim a(2)", "no DIM"),
        ("if 0 then dim a(2) else print a(1)", "no DIM"),
        ("dim a(1, 1, 1) : mat print a", "one or two dimensions"),
        ("option base 2 : dim a(3) : mat a = zer", "base of 0 or 1"),
        ("dim a(2, 3) : mat a = inv(a)", "between the matrices"),
        ("dim a(2) : mat redim a(2, 2)", "between the matrices"),
        ("print #-1, 1", "channel is out of range"),
        ("print #1, 1", "#1 is not open"),
        ("close 0", "console"),
        ("width -1", "negative"),
        ("zone 0", "below 1"),
        ("sleep -1", "pause"),
        (r#"environ "=x""#, "NAME=VALUE"),
        ("print command$(-1)", "negative"),
        (r#"print using "\ "; "a""#, "unpaired"),
        ("read a% : data 1.5", "not an integer"),
        ("read a : data 1e999", "out of range"),
        ("1 resume 1", "RESUME without"),
        ("1 gosub 1", "nested too deeply"),
    ] {
        let Outcome { errors, status, .. } = run(statement, "");
        let first_line = errors.lines().next().unwrap_or_default();
        let is_right = first_line.starts_with("Error: ") && first_line.contains(message);
        assert!(
            is_right && first_line.ends_with(" in line 1") && status == 1,
            "{statement}: {errors}"
        );
    }
}

#[test]
fn calls_do_not_disturb_what_was_evaluated_before() {
    assert_prints(&[
        ("dim b(9) : b(f) = f : print b(1) | function f : inc n : f = n : end function", "2"),
        ("dim b(1) : b(0) = 1 : print b(0) + f | function f : erase b : end function", "1"),
        (
            r#"a$ = "x" : print instr(a$, f$) | function f$ : a$ = "" : f$ = "x" : end function"#,
            "1",
        ),
        (r#"a$ = "x" : a$ = a$ + fnf$ : ? a$ | def fnf$ : a$ = "y" : = "z""#, "xz"),
        (
            "print using \"##\"; 1; f | function f : print using \"#.#\"; 2; : end function",
            "12.0 0",
        ),
        (
            "on error ? err : end | dim b(5) : b(5) = fnf | def fnf : erase b : dim b(1) : = 0",
            "206",
        ),
    ]);
}

#[test]
fn the_edges_of_statements() {
    assert_prints(&[
        (r#"dim w$(1) : w$(1) = "a" : i = 1 : swap w$(i), w$(1) : print w$(1)"#, "a"),
        (r#"a$ = "a" : swap a$, a$ : a$ = a$ + "b" + a$ : print a$"#, "aba"),
        ("print (-9223372036854775807 - 1) \\ -1; 2 ^ 64", "-9223372036854775808  0"),
        (r#"print left$("abc", -1); instr("ab", "", 2); instr("", "")"#, "abc 2  0"),
        ("for i = 1 to 3 : if i = 2 then next | print i", "1"),
        ("s = 2 : for i = 1 to 5 step s : gosub 2 | 1 next : print i : end | 2 goto 1", "7"),
        ("def fnf(n) | if n < 2 then = 1 | = n * fnf(n - 1) | print fnf(5)", "120"),
        ("sub s(time) : print time : end sub : max = 2 : s(max)", "2"),
        ("x = 1 | sub s : print x; : local x : print x : end sub : s", "1  0"),
        ("select case 2 : case 1.6 : print \"rounded\" : end select", "rounded"),
        ("read a, b : print a; b : data -0, 1", "-0  1"),
        ("read a, b% : print a; b% : data -32768, 32768", "-32768  32768"),
        ("read a$, b, c$ : print a$; b; c$ : data ,,x", "0 x"),
        ("mat a = con(0, 0) : mat b = inv(a) : mat print b : print det", "1"),
        ("dim a(1, 1) : a(0, 0) = 5 : mat a = a + a : print a(0, 0)", "5"),
        ("width 4 : print \"ééééé\"", "éééé\né"),
    ]);
}

#[test]
fn a_handler_that_never_returns_does_not_exhaust_the_calls() {
    let program =
        "1 on error resume 2 | 2 inc n : if n > 50000 then print n : end | 3 gosub 4 | 4 n = n / 0";
    assert_prints(&[(program, "50001")]);
}

#[test]
fn stop_reports_its_line_and_succeeds() {
    let outcome = run("10 print 1 | 20 stop", "");
    assert_eq!((outcome.errors.as_str(), outcome.status), ("Break in line 20\n", 0));
}

#[test]
fn subroutines_of_procedures_are_in_the_chain_of_callers() {
    let outcome = run("1 sub s | 2 gosub 3 | 3 gosub 4 | 4 print 1 / 0 | 5 end sub | 6 s", "");
    let lines: Vec<_> =
        outcome.errors.lines().filter_map(|line| line.split(' ').next_back()).collect();
    assert_eq!(lines, ["4", "3", "2", "6"]);
}

#[test]
fn a_long_chain_of_callers_is_cut() {
    let outcome = run("sub a : b : end sub | sub b : a : end sub | a", "");
    assert!(outcome.errors.lines().count() < 30, "{outcome:?}");
    assert!(outcome.errors.ends_with(" more calls\n"), "{outcome:?}");
}

#[test]
fn adding_to_a_string_does_not_copy_it() {
    let text = "dim w$(1) : input a$, i : a$ = a$ + mid$(w$(0), i) : w$(i) = w$(i) + a$ + \"!\"";
    let program = testing::compile(&testing::options(BAS), text, 0).unwrap();
    let copies = |op: &Op| matches!(op, Op::Assign(..)) && op.can_fail();
    assert!(!program.stmts().any(|stmt| copies(&stmt.op)), "{program}");
}

#[test]
fn the_order_of_evaluation_is_as_documented() {
    let shown = "dim a(5) | function f(x) | print str$(x); | f = x | end function";
    for (statements, expected) in [
        ("for a(f(1)) = f(2) to f(3) : print \"-\"; : next", "1 2 3- 1 3- 1 3"),
        ("select case 2 | case f(1), f(2), f(3) | print \"-\" | case f(4) | end select", "1 2 3-"),
        ("on error print \"-\" : end | a(9) = f(7)", "7-"),
        ("for i = 1 to 2 : for j = 1 to 2 : x = f(i) : exit for : next j, i", "1 2"),
        ("function g(n%) | g = n% | end function | print g(2.6)", "3"),
    ] {
        assert_prints(&[(&format!("{shown} | {statements}"), expected)]);
    }
}
