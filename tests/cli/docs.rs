//! Runs the examples in `README.md` and `docs/`, each page in a folder with a copy of `samples/`.
//!
//! | fence | meaning |
//! | --- | --- |
//! | `basic NAME`, `text NAME` | Writes the file `NAME`. |
//! | `basic` | Must pass `bascc check`, as the page's dialect if it is about one. |
//! | `console` | Each `$ command` must print the lines below it. `...` stands for any lines. |
//! | `sh` | Each line must succeed, but for those that install, build or test bascc itself, or need a cross toolchain. |

use std::fs;
use std::path::Path;

use crate::support::{Sandbox, files_under, repository};

const NOT_RUN: [&str; 7] = ["cargo", "git", "cd", "tar", "scripts/", "python3", ".ci/"];

#[test]
fn every_example_does_what_its_page_says() {
    let mut pages = files_under(&repository().join("docs"), "md");
    pages.push(repository().join("README.md"));
    let faults: Vec<_> = pages.iter().flat_map(|page| faults_of(page)).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}

/// GitHub gives neither to the jobs of a pull request from a fork.
#[test]
fn the_ci_example_needs_no_variable_or_secret() {
    let page = fs::read_to_string(repository().join("docs/ci.md")).unwrap();
    assert!(!page.contains("{{ vars.") && !page.contains("{{ secrets."));
}

fn faults_of(page: &Path) -> Vec<String> {
    let sandbox = Sandbox::new();
    let mut copy = sandbox.command("cp");
    copy.arg("-R").arg(repository().join("samples")).arg(".");
    assert!(copy.status().unwrap().success());
    let dialect = match page.parent().unwrap().ends_with("dialects") {
        true => page.file_stem().unwrap().to_str().unwrap(),
        false => "auto",
    };

    let text = fs::read_to_string(page).unwrap();
    let mut faults = Vec::new();
    for block in text.split("\n```").skip(1).step_by(2) {
        let (fence, body) = block.split_once('\n').unwrap_or((block, ""));
        match fence.split_once(' ').unwrap_or((fence, "")) {
            ("basic", "") => {
                sandbox.write("example.bas", body);
                let check = format!("bascc check --dialect {dialect} example.bas");
                faults.extend(failure(&sandbox, &check));
            }
            ("console", _) => {
                let dialogue = format!("\n{body}");
                let exchanges = dialogue.split("\n$ ").skip(1);
                faults.extend(exchanges.filter_map(|exchange| mismatch(&sandbox, exchange)));
            }
            ("sh", _) => {
                let is_run = |line: &&str| {
                    !NOT_RUN.iter().any(|start| line.starts_with(start))
                        && !line.contains("--target")
                };
                let lines = body.lines().filter(is_run);
                faults.extend(lines.filter_map(|line| failure(&sandbox, line)));
            }
            (_, "") => {}
            (_, name) => sandbox.write(name, format!("{body}\n")),
        }
    }
    let located = faults.iter().map(|it| format!("{}: {it}", page.display()));
    located.collect()
}

fn script(command: &str) -> String {
    format!("export BASIC_SEED=1; exec 2>&1\n{command}\n")
}

fn failure(sandbox: &Sandbox, command: &str) -> Option<String> {
    let ran = sandbox.shell(&script(command));
    (ran.status != Some(0)).then(|| ran.to_string())
}

/// Runs the command that `exchange` starts with, and compares its output with the rest.
fn mismatch(sandbox: &Sandbox, exchange: &str) -> Option<String> {
    let first_line = exchange.lines().next().unwrap_or_default();
    let length = match exchange.find("\nEOF") {
        Some(end) if first_line.contains("<<") => end + "\nEOF".len(),
        _ => first_line.len(),
    };
    let (command, expected) = exchange.split_at(length);
    let ran = sandbox.shell(&script(command));
    let expected = expected.strip_prefix('\n').unwrap_or(expected);
    let agrees = matches(&lines(expected), &lines(&ran.stdout));
    (!agrees).then(|| format!("{ran}-- expected\n{expected}"))
}

/// A page cannot show blanks at the end of a line, or blank lines at the end.
fn lines(text: &str) -> Vec<&str> {
    text.trim_end().lines().map(str::trim_end).collect()
}

fn matches(expected: &[&str], actual: &[&str]) -> bool {
    match expected.split_first() {
        None => actual.is_empty(),
        Some((&"...", rest)) => (0..=actual.len()).any(|skip| matches(rest, &actual[skip..])),
        Some((line, rest)) => actual.first() == Some(line) && matches(rest, &actual[1..]),
    }
}
