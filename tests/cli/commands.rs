//! Usage errors, and the commands that need no program: `explain`, `completions` and `man`.

use crate::support::{HELLO, Sandbox};

#[test]
fn wrong_usage_has_status_2() {
    let sandbox = Sandbox::with("a.bas", HELLO);
    for (arguments, message) in [
        ("", "Usage:"),
        ("--frobnicate a.bas", "--frobnicate"),
        ("a.bas -O4", "4 is not in"),
        ("a.bas --dialect cobol", "minbasic"),
        ("a.bas --backend interp", "c, rust"),
        ("a.bas --encoding klingon", "cp437"),
        ("a.bas one -o two", "cannot be used with"),
        ("a.bas -o -", "--emit"),
        ("export a.bas", "--output"),
        ("test . --timeout 0", "seconds above 0"),
    ] {
        let line = format!("bascc {arguments}");
        sandbox.shell(&line).exits(2).says(message);
    }
    assert_eq!(sandbox.names(), ["a.bas"]);
}

#[test]
fn a_mistyped_command_gets_a_suggestion() {
    let sandbox = Sandbox::with("a.bas", HELLO);
    sandbox.write("build/kept", "");
    sandbox.write("tests.bas", HELLO);
    for (arguments, message) in [
        ("rn a.bas", "mean `bascc run`?"),
        ("-O1 RUN a.bas", "mean `bascc run`?"),
        ("rn a.bas --backend interp", "mean `bascc run`?"),
        ("chekc a.bas a.bas", "mean `bascc check`?"),
        ("format a.bas", "mean `bascc fmt`?"),
        ("build a.bas", "`bascc FILE` builds"),
        ("compile a.bas -o a", "`bascc FILE` builds"),
        ("tests", "mean `tests.bas`?"),
        ("wumpus", "cannot read `wumpus`"),
    ] {
        sandbox.shell(&format!("bascc {arguments}")).exits(2).says(message);
    }
    sandbox.shell("cp a.bas rn && bascc rn --emit ir").succeeds();
}

#[test]
fn the_example_of_each_bas_error_number_raises_it() {
    let sandbox = Sandbox::new();
    for number in [200, 201].into_iter().chain(205..=210).chain(212..=220) {
        let text = sandbox.shell(&format!("bascc explain {number}")).succeeds().stdout;
        let example: Vec<_> = text.lines().filter(|line| line.starts_with("    ")).collect();
        let handler = "1 ON ERROR PRINT \"ERR\"; ERR : END";
        sandbox.write("a.bas", format!("{handler}\n{}\n", example.join("\n")));
        let ran = sandbox.shell("bascc run --dialect bas --restricted --backend interp a.bas");
        ran.shows(&format!("ERR {number}"));
    }
}

#[test]
fn explain_takes_a_code_in_any_form() {
    let sandbox = Sandbox::new();
    for code in ["SEQ", "seq", "'error[SEQ]'", "'**SEQ'"] {
        let ran = sandbox.shell(&format!("bascc explain {code}")).succeeds();
        ran.shows("SEQ: line numbers out of order\n\n");
    }
    sandbox.shell("bascc explain 8").shows("TINY8").shows("MINI8");
    sandbox.shell("bascc explain XYZ").exits(2).says("no code");
}

#[test]
fn every_listed_code_has_an_explanation() {
    let sandbox = Sandbox::new();
    let index = sandbox.shell("bascc explain").succeeds().shows("SYN");
    for line in index.stdout.lines() {
        let (code, title) = line.split_once("  ").unwrap();
        let ran = sandbox.shell(&format!("bascc explain '{code}'")).succeeds();
        assert!(ran.shows(title.trim()).stdout.lines().count() > 2);
    }
}

#[test]
fn completions_know_the_flags() {
    for shell in ["bash", "zsh", "fish"] {
        let ran = Sandbox::new().shell(&format!("bascc completions {shell}"));
        ran.succeeds().shows("fold-case");
    }
}

#[test]
fn man_writes_a_page_for_each_command() {
    let sandbox = Sandbox::new();
    sandbox.shell("bascc man man1").succeeds();
    assert!(sandbox.read("man1/bascc.1").contains(".TH bascc 1"));
    assert!(sandbox.read("man1/bascc-test.1").contains("junit"));
}
