//! Generated source as something to hand on: `export`, `--obfuscate`, `-g`, and what stays text.

use crate::support::{HELLO, Sandbox, assert_covers_every_dialect, dialects, repository};

/// Each dialect needs a small program, `tests/generated/DIALECT.bas`. `INSTA_UPDATE=always` records
/// its C and Rust beside it: read them as a user would.
#[test]
fn a_small_program_in_each_dialect_reads_well() {
    let folder = repository().join("tests/generated");
    let mut settings = insta::Settings::clone_current();
    settings.set_snapshot_path(&folder);
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    for name in dialects() {
        let path = folder.join(format!("{name}.bas"));
        let program = std::fs::read(&path).unwrap_or_else(|error| panic!("{path:?}: {error}"));
        let sandbox = Sandbox::with("a.bas", program);
        for kind in ["c", "rust"] {
            let ran = sandbox.shell(&format!("bascc a.bas --dialect {name} --emit {kind} -o -"));
            let code = ran.succeeds().says_nothing().stdout;
            settings.bind(|| insta::assert_snapshot!(format!("{name}.{kind}"), code));
        }
    }
}

#[test]
fn an_exported_c_project_builds_with_make() {
    let sandbox = Sandbox::with("star trek.bas", HELLO);
    let export = "bascc export 'star trek.bas' -o out";
    sandbox.shell(export).succeeds().says("`make` in `out`");
    let ran = sandbox.shell("mv out moved && make -sC moved && moved/star-trek");
    ran.succeeds().prints("HELLO\n").says_nothing();
}

#[test]
fn an_exported_rust_project_builds_with_cargo() {
    let sandbox = Sandbox::with("3d.bas", HELLO);
    let export = "bascc export 3d.bas -o out --backend rust";
    sandbox.shell(export).succeeds();
    let ran = sandbox.shell("cd out && cargo run --quiet --offline --target-dir target");
    ran.succeeds().prints("HELLO\n").says_nothing();
    sandbox.shell(export).succeeds();
}

#[test]
fn export_refuses_a_folder_with_other_files() {
    let sandbox = Sandbox::with("a.bas", HELLO);
    sandbox.write("mine/Makefile", "all:\n");
    let ran = sandbox.shell("bascc export a.bas -o mine");
    ran.exits(2).says("holds other files, such as `Makefile`");
    assert_eq!(sandbox.read("mine/Makefile"), "all:\n");

    let export = "bascc export a.bas -o out";
    sandbox.shell(export).succeeds();
    sandbox.shell(export).succeeds();
    sandbox.write("out/notes.txt", "");
    sandbox.shell(export).exits(2).says("`notes.txt`");
}

#[test]
fn a_faulty_program_exports_nothing() {
    let sandbox = Sandbox::with("a.bas", "10 PRINT (\n");
    sandbox.shell("bascc export a.bas -o out").exits(1);
    assert_eq!(sandbox.names(), ["a.bas"]);
}

#[test]
fn generated_source_does_not_depend_on_the_place_or_the_run() {
    let sandbox = Sandbox::new();
    for sample in crate::support::samples() {
        let program = std::fs::read(&sample).unwrap();
        sandbox.write("one/a.bas", &program);
        sandbox.write("another/a.bas", &program);
        for kind in ["c", "rust"] {
            let emit = |folder| format!("bascc $PWD/{folder}/a.bas --emit {kind} -o -");
            let first = sandbox.shell(&emit("one")).succeeds();
            let second = sandbox.shell(&emit("another")).succeeds();
            assert!(first.stdout == second.stdout, "{sample:?} as {kind}");
        }
    }
}

#[test]
fn obfuscation_hides_the_source_but_keeps_line_numbers() {
    let programs = [
        (
            "minbasic",
            "10 REM SECRET PLAN\n20 GOTO &SECRET\n30 LABEL &SECRET\n40 INPUT A\n50 PRINT 7/A\n",
            "DIV 50",
        ),
        ("vintage", "10 REM SECRET PLAN\n40 INPUT A\n50 PRINT 7/A\n", "LINE 50"),
        ("bas", "10 rem secret plan\n40 input secret\n50 print 7/secret ' secret\n", "line 50"),
        ("mini", "10 REM SECRET\n40 IN A\n50 PR 7/A\n", "ERR 8 50"),
        ("tiny", "10 REM SECRET\n40 INPUT A\n50 PRINT 7/A\n", "AT 50"),
        ("gw", "10 REM SECRET\n40 INPUT SECRET\n50 PRINT 7\\SECRET ' 7/A\n", "in 50"),
    ];
    assert_covers_every_dialect(&programs.map(|row| row.0));
    for (dialect, program, error) in programs {
        let sandbox = Sandbox::with("a.bas", program);
        let has_secret = |flags: &str| {
            let line = format!("bascc a.bas --dialect {dialect} -o out {flags}");
            sandbox.shell(&line).succeeds();
            sandbox.shell("grep -qiE 'secret|7/A' out").status == Some(0)
        };
        assert!(has_secret("--emit c"));
        for kind in ["--emit c", "--emit rust", "--backend rust", "--backend c"] {
            assert!(!has_secret(&format!("--obfuscate {kind}")), "{dialect} {kind}");
        }
        let ran = sandbox.shell_with_input("./out", "0\n");
        ran.exits(1).says(error);
    }
}

#[test]
fn strings_comments_and_the_file_name_stay_text() {
    let text = r#"*/ "; %s%n {} ??/ \u{0} \"#;
    let program =
        format!("10 REM /* \u{202e} {text}\n20 PRINT '{text}'\n30 REM ??/\n40 PRINT 'B'\n");
    let name = "-o \"$(touch x)\" \\\n*é??.bas";
    let sandbox = Sandbox::with(name, program);
    for flags in ["-g", "--backend rust"] {
        let strict = "CFLAGS='-Wall -Wextra -Werror' RUSTFLAGS=-Dwarnings";
        let ran = sandbox.shell(&format!("{strict} bascc run {flags} ./*.bas"));
        ran.succeeds().prints(&format!("{text}\nB\n"));
    }
    assert_eq!(sandbox.names(), [name]);
}

#[test]
fn gdb_steps_through_the_basic_lines() {
    let program = "10 PRINT 'ONE'\n20 PRINT 'TWO'\n\n30 PRINT 'THREE'\n40 PRINT 'FOUR'\n";
    let sandbox = Sandbox::with("steps.bas", program);
    sandbox.shell("bascc -g -O0 steps.bas").succeeds();
    if sandbox.shell("command -v gdb").status != Some(0) {
        let ran = sandbox.shell("readelf --debug-dump=decodedline steps");
        ran.shows("steps.bas");
        return;
    }
    let commands = "-ex 'break steps.bas:2' -ex run -ex next -ex next";
    let ran = sandbox.shell(&format!("gdb -nx -batch {commands} ./steps"));
    ran.shows("2\t20 PRINT 'TWO'\n4\t30 PRINT 'THREE'\n5\t40 PRINT 'FOUR'\n");

    // A line that starts a function is met on every pass of its loop, and nowhere else.
    let program = "10 GOSUB 40\n20 IF I < 3 GOTO 10\n30 END\n40 LET I = I + 1 : RETURN\n";
    sandbox.write("steps.bas", program);
    let breakpoints = "-ex 'dprintf steps.bas:1,\"<10>\"' -ex 'dprintf steps.bas:4,\"<40>\"'";
    let ran = sandbox
        .shell(&format!("bascc -g -O0 steps.bas && gdb -nx -batch {breakpoints} -ex run ./steps"));
    ran.shows(&("<10><40>".repeat(3) + "[Inferior"));
}
