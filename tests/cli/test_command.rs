//! `bascc test`: finding, judging, stopping, recording and reporting cases.

use rustix::process::Signal;

use crate::support::{HELLO, Sandbox, signal, wait_until};

const TEST: &str = "bascc test --backend interp";
const DIVIDES: &str = "10 INPUT A\n20 PRINT 'BEFORE'\n30 PRINT 6/A\n";

/// A sandbox with the case `cases/a`, made of files given by extension.
fn case(files: &[(&str, &str)]) -> Sandbox {
    let sandbox = Sandbox::new();
    for (extension, contents) in files {
        sandbox.write(&format!("cases/a.{extension}"), contents);
    }
    sandbox
}

#[test]
fn cases_are_found_at_any_depth_and_counted_for_each_back_end() {
    let sandbox = case(&[("bas", HELLO), ("out", "HELLO\n")]);
    sandbox.write("cases/old/B.BAS", HELLO);
    sandbox.write("cases/old/B.OUT", "HELLO\n");
    sandbox.write("cases/unrecorded.bas", HELLO);
    let ran = sandbox.shell(&format!("{TEST} --backend c -j 3 cases"));
    let ran = ran.succeeds().prints("4 passed, 0 failed\n");
    ran.says("cases/unrecorded.bas");
    assert_eq!(sandbox.temporary_names(), [""; 0]);
}

#[test]
fn finding_no_case_is_a_failure() {
    let sandbox = Sandbox::new();
    let ran = sandbox.shell("bascc test .").exits(1);
    ran.prints("0 passed, 0 failed\n").says("no cases found");
    sandbox.shell("bascc test absent").exits(2).says("`absent`");
}

#[test]
fn a_difference_is_shown() {
    let sandbox = case(&[("bas", HELLO), ("out", "GOODBYE\n")]);
    sandbox.shell(&format!("{TEST} cases")).exits(1).prints(
        "FAIL cases/a.bas (interp): the output differs\n\
         --- cases/a.out\n+++ actual\n@@ -1 +1 @@\n-GOODBYE\n+HELLO\n\n\
         0 passed, 1 failed\n",
    );
}

#[test]
fn an_error_must_be_the_expected_one() {
    for (input, error, verdict) in [
        ("0\n", Some("DIV 30\n"), "1 passed"),
        ("0\n", Some("OVF 30\n"), "does not contain `OVF 30`"),
        ("2\n", Some("DIV 30\n"), "was to fail with `DIV 30`"),
        ("0\n", None, "exited with status 1"),
    ] {
        let mut files = vec![("bas", DIVIDES), ("in", input), ("out", "BEFORE\n")];
        files.extend(error.map(|text| ("err", text)));
        case(&files).shell(&format!("{TEST} cases")).shows(verdict);
    }
}

#[test]
fn a_compile_error_may_be_expected_but_a_broken_toolchain_may_not() {
    let sandbox = case(&[("bas", "10 GOTO 20\n"), ("err", "error")]);
    sandbox.shell("bascc test cases").succeeds();
    sandbox.write("cases/a.bas", HELLO);
    let ran = sandbox.shell("CC=./absent bascc test cases");
    ran.exits(3).shows("cannot run the C compiler");
}

#[test]
fn flags_reach_the_compiler_and_the_program() {
    let program = "print command$(1) \\ print 2\n";
    let files = [("bas", program), ("out", "x\n 2 \n"), ("flags", "-O0 -- x")];
    let line = format!("{TEST} --backend c -O1 --dialect bas --backslash-colon cases");
    case(&files).shell(&line).prints("2 passed, 0 failed\n");
}

#[test]
fn each_case_has_an_empty_folder_and_the_same_random_numbers() {
    let program = "shell \"ls; touch litter\"\nprint rnd;rnd\n";
    let sandbox = case(&[("bas", program)]);
    let line = format!("{TEST} --backend c --dialect bas cases");
    sandbox.shell(&format!("{line} --update")).succeeds();
    sandbox.shell(&format!("BASIC_SEED=9 {line}")).succeeds();
    assert_eq!(sandbox.read("cases/a.out").lines().count(), 1);
    assert_eq!(sandbox.names(), ["cases"]);
}

#[test]
fn update_records_output_and_errors() {
    let sandbox = case(&[("bas", DIVIDES), ("in", "0\n")]);
    let update = format!("{TEST} --update cases");
    sandbox.shell(&update).shows("recorded cases/a.bas");
    assert_eq!(sandbox.read("cases/a.out"), "BEFORE\n");
    assert_eq!(sandbox.read("cases/a.err"), "**DIV 30: division by zero\n");
    sandbox.shell(&update).prints("1 passed, 0 failed\n");

    sandbox.write("cases/a.in", "2\n");
    sandbox.shell(&update).succeeds();
    assert!(!sandbox.path("cases/a.err").exists());
    sandbox.shell(&format!("{TEST} cases")).succeeds();
}

#[test]
fn a_program_that_prints_without_end_is_stopped_and_not_recorded() {
    let program = "10 PRINT 'ROUND AND ROUND AND ROUND AND ROUND'\n20 GOTO 10\n";
    let sandbox = case(&[("bas", program), ("out", "KEPT\n")]);
    let ran = sandbox.shell("bascc test --timeout 120 --update cases");
    let ran = ran.exits(1).shows("printed more than");
    assert!(ran.stdout.len() < 10_000);
    assert_eq!(sandbox.read("cases/a.out"), "KEPT\n");
}

#[test]
fn a_program_that_never_ends_is_stopped_with_its_children() {
    let sandbox = case(&[("out", "")]);
    let lock = sandbox.path("lock");
    let program = format!("shell \"flock {} sleep 600\"\n", lock.display());
    sandbox.write("cases/a.bas", program);
    let ran = sandbox.shell(&format!("{TEST} --dialect bas --timeout 1.5 cases"));
    ran.exits(1).shows("timed out after 1.5s");
    wait_until(|| sandbox.shell("flock --nonblock lock true").status == Some(0));
}

#[test]
fn a_hangup_stops_the_running_case() {
    let sandbox = case(&[("out", "KEPT\n")]);
    let (lock, started) = (sandbox.path("lock"), sandbox.path("started"));
    let waits = format!("flock {} sh -c 'touch {}; sleep 600'", lock.display(), started.display());
    sandbox.write("cases/a.bas", format!("shell \"{waits}\"\n"));
    let line = format!("--default-signal {TEST} --dialect bas --timeout 600 --update cases");
    let mut bascc = sandbox.command("env").args(line.split(' ')).spawn().unwrap();

    wait_until(|| started.exists());
    signal(&bascc, Signal::HUP);
    assert_eq!(bascc.wait().unwrap().code(), None);
    wait_until(|| sandbox.shell("flock --nonblock lock true").status == Some(0));
    assert_eq!(sandbox.temporary_names(), [""; 0]);
    assert_eq!(sandbox.read("cases/a.out"), "KEPT\n");
}

#[test]
fn the_junit_report_names_each_failure() {
    let sandbox = case(&[("bas", HELLO), ("out", "<&>\n")]);
    sandbox.write("cases/b.bas", HELLO);
    sandbox.write("cases/b.out", "HELLO\n");
    let line = format!("{TEST} --junit report.xml cases");
    sandbox.shell(&line).exits(1);
    let report = sandbox.read("report.xml");
    for part in [
        r#"<testsuite name="bascc" tests="2" failures="1""#,
        r#"<testcase name="cases/b.bas" classname="interp""#,
        r#"<failure message="the output differs">"#,
        "-&lt;&amp;&gt;\n+HELLO",
    ] {
        assert!(report.contains(part), "no {part} in {report}");
    }
}
