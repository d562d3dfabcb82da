//! The programs in `ambiguous/`, which several dialects accept. Each has the output of GW-BASIC, and
//! in `qbasic/` that of QBasic.

use std::fs;

use crate::support::{Sandbox, files_under, repository};

#[test]
fn an_ambiguous_program_gets_its_result_or_a_note() {
    let programs = files_under(&repository().join("tests/cli/ambiguous"), "bas");
    assert!(!programs.is_empty());
    for path in programs {
        let read = |extension| fs::read_to_string(path.with_extension(extension));
        let (text, output) = (read("bas").unwrap(), read("out").unwrap());
        let sandbox = Sandbox::with("a.bas", &text);
        let run = |flags| {
            let line = format!("bascc run --backend interp {flags} a.bas");
            sandbox.shell_with_input(&line, read("in").unwrap_or_default())
        };
        let is_qbasic = path.parent().unwrap().ends_with("qbasic");
        if !is_qbasic {
            run("--dialect gw").prints(&output).says_nothing();
        }
        let ran = run("--deny-warnings");
        if ran.stdout != output {
            let ran = ran.says(if is_qbasic { "QBasic" } else { "--dialect gw" });
            assert!(text.lines().any(|line| ran.stderr.contains(&format!("| {line}\n"))), "{ran}");
            assert!(!ran.stderr.contains("has warnings"), "{ran}");
        }
    }
}
