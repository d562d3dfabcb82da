//! The forms of diagnostics, and the two lints.

use serde_json::{Value, json};

use crate::support::{HELLO, Sandbox, dialects};

const FAULTY: &str = "10 PRINT 'É'\n20 PRINT 'É' : GOTO 25\n30 END\n";

/// The code and row of each diagnostic.
fn findings(dialect: &str, program: &str) -> Vec<(String, u64)> {
    let line = format!("bascc check --message-format json --dialect {dialect} -");
    let ran = Sandbox::new().shell_with_input(&line, program);
    let findings = ran.stderr.lines().map(|line| {
        let value: Value = serde_json::from_str(line).unwrap();
        let code = value["code"].as_str().unwrap();
        (code.to_owned(), value["line"].as_u64().unwrap())
    });
    findings.collect()
}

#[test]
fn the_short_form_is_one_line_with_the_position() {
    let ran = Sandbox::with("a.bas", FAULTY).shell("bascc a.bas --message-format short");
    let expected = "a.bas:2:21: error[LIN]: there is no line 25\n";
    assert_eq!(ran.exits(1).stderr, expected);
}

#[test]
fn json_has_everything_that_the_human_form_has() {
    let ran = Sandbox::with("a.bas", FAULTY).shell("bascc check a.bas --message-format json");
    let expected = json!({
        "severity": "error", "code": "LIN", "message": "there is no line 25",
        "file": "a.bas", "line": 2, "column": 21,
        "labels": [
            {"line": 2, "column": 21, "end_line": 2, "end_column": 23, "message": "no such line"}
        ],
        "notes": [], "help": "the nearest lines are 20 and 30"
    });
    let actual: Value = serde_json::from_str(&ran.stderr).unwrap();
    assert_eq!(actual, expected);
}

#[test]
fn a_missing_file_is_reported_in_the_chosen_form() {
    let ran = Sandbox::new().shell("bascc check a.bas --message-format json");
    let value: Value = serde_json::from_str(&ran.exits(2).stderr).unwrap();
    assert_eq!(value["severity"], "error");
}

#[test]
fn colour_is_for_terminals_unless_asked_for() {
    let sandbox = Sandbox::with("a.bas", FAULTY);
    let on_terminal = |line| format!("NO_COLOR= TERM=xterm script -qc '{line}' /dev/null");
    for (line, coloured) in [
        ("bascc check a.bas 2>&1".into(), false),
        ("bascc check a.bas --color always 2>&1".into(), true),
        (on_terminal("bascc check a.bas"), true),
        (on_terminal("bascc check a.bas --color never"), false),
        (on_terminal("NO_COLOR=1 bascc check a.bas"), false),
    ] {
        let ran = sandbox.shell(&line).shows("there is no line 25");
        assert_eq!(ran.stdout.contains('\x1b'), coloured, "{ran}");
    }
}

#[test]
fn check_goes_on_after_a_faulty_file() {
    let sandbox = Sandbox::with("good.bas", HELLO);
    sandbox.write("a.bas", FAULTY);
    sandbox.write("b.bas", FAULTY);
    let ran = sandbox.shell("bascc check a.bas good.bas b.bas");
    ran.exits(1).says("a.bas:2:21").says("b.bas:2:21");
    let ran = sandbox.shell("bascc check good.bas good.bas");
    ran.succeeds().says_nothing();
}

#[test]
fn warnings_can_be_denied_or_hidden() {
    let sandbox = Sandbox::with("a.bas", "10 PRINT A\n");
    let ran = sandbox.shell("bascc check a.bas");
    ran.succeeds().says("warning[UNS]: `A` is read but never set");
    sandbox.shell("bascc check -q a.bas").says_nothing();
    let ran = sandbox.shell("bascc a.bas --deny-warnings");
    ran.exits(1).says("warning[UNS]");
    assert_eq!(sandbox.names(), ["a.bas"]);
}

#[test]
fn a_run_of_unreachable_lines_gets_one_warning() {
    let program = "10 GOTO 50\n20 REM WHY\n30 LET A=1\n40 GOTO 30\n50 GOTO 10\n60 END\n";
    for dialect in dialects() {
        assert_eq!(findings(dialect, program), [("UNR".into(), 3)], "{dialect}");
    }
}

#[test]
fn a_variable_that_is_never_set_gets_one_warning() {
    let program = "10 LET A=1\n20 LET A=A+B\n30 LET A=B\n40 END\n";
    // Bas has a check of its own for this.
    for dialect in dialects().filter(|&name| name != "bas") {
        assert_eq!(findings(dialect, program), [("UNS".into(), 2)], "{dialect}");
    }
}

#[test]
fn the_lints_know_the_indirect_ways() {
    for (dialect, program) in [
        ("tiny", "10 INPUT A\n20 GOTO A\n30 PRINT 1\n"),
        ("vintage", "10 READ A\n20 PRINT A\n30 END\n40 DATA 1\n"),
        ("vintage", "10 SUM=1\n20 PRINT sum\n"),
        ("vintage", "10 DEF FNA(X)=X\n20 PRINT FNA(1)\n"),
        ("minbasic", "10 LET A(10)=1\n20 PRINT B\n"),
        ("minbasic", "10 LET B=1\n20 PRINT A(10)\n"),
        ("minbasic", "10 POKE 302,1\n20 PRINT A\n"),
        ("minbasic", "10 GOSUB &SUB\n20 END\n30 LABEL &SUB\n40 RETURN\n"),
        ("mini", "10 DTA D=3,7\n20 PR E\n30 END\n"),
        ("bas", "greet\nend\nsub greet\nprint 1\nend sub\n"),
        ("bas", "if 1 then\nend\nelse\nprint 1\nend if\nprint 2\n"),
    ] {
        assert_eq!(findings(dialect, program), [], "{program}");
    }
}
