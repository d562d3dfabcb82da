//! Errors and edges of Tiny BASIC that are too small for a case of their own.

use crate::detect::tests::rendered;
use crate::dialects::tiny::TINY;

use crate::testing::run;

#[test]
fn run_time_errors() {
    for (statement, error) in [
        ("GOTO 20", "! 2 AT 10: there is no line 20\n"),
        ("GOSUB -A-10", "! 2 AT 10: there is no line -10\n"),
        ("GOSUB 10", "! 4 AT 10: too many GOSUBs\n"),
        ("RETURN", "! 5 AT 10: RETURN without GOSUB\n"),
        ("PRINT A-A/B*B", "! 8 AT 10: division by zero\n"),
    ] {
        let outcome = run(TINY, &format!("10 {statement}\n"), "");
        assert_eq!((outcome.errors.as_str(), outcome.status), (error, 1), "{statement}");
    }
}

#[test]
fn input_wraps_like_arithmetic() {
    let outcome = run(TINY, "10 INPUT A,B\n20 PRINT A;B\n", "\u{feff}32768\r\n\r\n- 65537\r\n");
    assert_eq!(outcome.output, "? ? ? -32768-1\n");
}

#[test]
fn a_computed_jump_reaches_any_of_many_lines() {
    let lines: String = (100..200).map(|line| format!("{line} PRINT {line};\n")).collect();
    let text = format!("10 INPUT A\n20 GOSUB A\n30 GOTO A+1\n{lines}200 RETURN\n");
    let outcome = run(TINY, &text, "198\n");
    assert_eq!(outcome.output, "? 198199199");
    assert_eq!(outcome.errors, "! 5 AT 200: RETURN without GOSUB\n");
    assert_eq!(run(TINY, &text, "200\n").errors, "! 2 AT 30: there is no line 201\n");
}

#[test]
fn nesting_past_the_limit_is_error_6() {
    let text = format!("10 PRINT {}1{}\n", "(".repeat(201), ")".repeat(201));
    assert!(rendered(Some(TINY), &text).contains("! 6 AT 10"));
}

#[test]
fn diagnostics() {
    insta::assert_snapshot!(rendered(
        Some(TINY),
        "10 PRINT 1 +\n20 PRINT 'A' B\n30 IF A THEN END\n40 FOR I=1 TO 3\n50 GOTO 55\n40000 END\n",
    ));
}
