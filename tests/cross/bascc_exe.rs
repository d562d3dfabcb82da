//! bascc itself, built for Windows and run under Wine.

use std::sync::LazyLock;

use crate::WINDOWS;
use crate::building::assert_needs_only_windows;
use crate::support::{HELLO, Ran, Sandbox, dialects, repository};
use crate::terminal::User;

/// The path of `bascc.exe`. No test here links a program with it, so it embeds no runtime library.
static EXECUTABLE: LazyLock<String> = LazyLock::new(|| {
    let mut cargo = std::process::Command::new("cargo");
    cargo.args(["build", "--locked", "--target", WINDOWS.triple, "--target-dir=target/cross"]);
    let output = cargo.current_dir(repository()).env("BASCC_DEFER_RUNTIME", "1").output().unwrap();
    let ran = Ran::new("cargo build", &output).succeeds();
    assert!(!ran.stderr.contains("warning"), "{ran}");
    let path = repository().join("target/cross").join(WINDOWS.triple).join("debug/bascc.exe");
    format!("'{}'", path.display())
});

/// `line` for a shell in which `bascc.exe` is a command.
fn with_wine(line: &str) -> String {
    line.replace("bascc.exe", &format!("wine {}", *EXECUTABLE))
}

#[test]
fn it_needs_only_windows() {
    let more = ["advapi32", "combase", "gdi32", "oleaut32", "psapi", "rpcrt4", "shell32", "user32"];
    assert_needs_only_windows(&Sandbox::new(), &EXECUTABLE, &more);
}

#[test]
fn it_says_and_writes_what_bascc_for_unix_does() {
    let sandbox = Sandbox::with("é 日本.bas", "10 for i=1 to 3:print i:next\r\n25 goto 10\r\n");
    sandbox.write("faulty.bas", "10 PRINT 'AGAIN'\n20 GOTO 15\n");
    sandbox.write("first.bas", "10 CHAIN \"SECOND\"\n");
    sandbox.write("second.bas", "10 PRINT 2\n");
    for (command, status) in [
        ("check faulty.bas 'é 日本.bas'", 1),
        ("check missing.bas", 2),
        ("'é 日本.bas' --emit c -o -", 0),
        ("'é 日本.bas' --emit rust -o -", 0),
        ("'é 日本.bas' --emit ir -o -", 0),
        ("run --backend interp --dialect gw first.bas", 0),
        ("list 'é 日本.bas'", 0),
        ("xref 'é 日本.bas'", 0),
        ("explain LIN", 0),
    ] {
        let unix = sandbox.shell(&format!("bascc {command}")).exits(status);
        let windows = sandbox.shell(&with_wine(&format!("bascc.exe {command}")));
        let windows = windows.exits(status).prints(&unix.stdout);
        assert_eq!(windows.stderr.lines().count(), unix.stderr.lines().count(), "{windows}");
    }
}

#[test]
fn it_writes_and_rewrites_files_and_spares_programs() {
    let sandbox = Sandbox::with("a.bas", "5 print   1\r\n7 goto 5\r\n");
    let run = |line: &str| sandbox.shell(&with_wine(line));
    run("ln a.bas link && cp a.bas b.bas && bascc fmt b.bas && bascc renum b.bas").succeeds();
    run("bascc.exe fmt a.bas && bascc.exe renum a.bas").succeeds();
    assert_eq!(
        [sandbox.read("a.bas"), sandbox.read("link")],
        [0, 1].map(|_| sandbox.read("b.bas"))
    );

    run("bascc.exe a.bas --emit c && bascc.exe a.bas --emit c && bascc.exe a.bas --emit c -o NUL")
        .succeeds();
    run("bascc.exe a.bas --emit c -o LINK").exits(2).says("is the source file");
    let export = "bascc.exe export a.bas --backend rust -o out";
    run(&format!("{export} && {export} && test -f out/runtime/src/host/windows/mod.rs")).succeeds();
    assert_eq!(sandbox.names(), ["a.bas", "a.c", "b.bas", "link", "out"]);
}

#[test]
fn it_passes_the_cases_on_the_interpreter() {
    let sandbox = Sandbox::new();
    for dialect in dialects() {
        let folder = repository().join("tests/cases").join(dialect);
        let flags = format!("--backend interp --timeout 60 --dialect {dialect}");
        let line = with_wine(&format!("bascc.exe test {flags} '{}'", folder.display()));
        print!("{dialect}: {}", sandbox.shell(&line).succeeds().stdout);
    }
}

#[test]
fn it_stops_a_case_with_the_processes_that_that_started() {
    let sandbox = Sandbox::with("a.bas", "shell environ$(\"AGAIN\")");
    sandbox.write("a.out", "");
    sandbox.write("loop.bas", "10 GOTO 10\n");
    let again =
        format!("{} run --backend interp", EXECUTABLE.trim_matches('\'').replace('/', "\\"));
    let again = format!("AGAIN='Z:{again} Z:{}'", sandbox.path("loop.bas").display());
    let line = with_wine("bascc.exe test --backend interp --dialect bas --timeout 3 a.bas");
    sandbox.shell(&format!("{again} {line}")).exits(1).shows("timed out");
    let search = format!("grep -ls '{}[s]' /proc/*/cmdline", sandbox.path("loop.ba").display());
    crate::support::wait_until(|| sandbox.shell(&search).stdout.is_empty());
}

#[test]
fn it_names_the_missing_compiler() {
    let ran = Sandbox::with("a.bas", HELLO).shell(&with_wine("bascc.exe a.bas"));
    ran.exits(3).says("cannot run the C compiler `gcc`").says("winget install");
}

#[test]
fn the_interactive_environment_reads_a_pipe() {
    let sandbox = Sandbox::new();
    let input = "10 PRINT 6 * 7\r\nRUN\r\nSAVE \"é\"\r\nNEW\r\nLOAD \"é\"\r\nLIST\r\n";
    let ran = sandbox.shell_with_input(&with_wine("bascc.exe repl --dialect gw"), input);
    ran.succeeds().shows(" 42 \n").shows("10 PRINT 6 * 7\n");
    assert_eq!(sandbox.names(), ["é.bas"]);
}

#[test]
fn the_interactive_environment_outlives_control_c_on_a_console() {
    let sandbox = Sandbox::new();
    let script = with_wine("trap : INT; bascc.exe repl --dialect gw; echo \"status $?\"");
    let mut user = User::runs(&sandbox, (25, 80), &script);
    user.sees("HELP lists").waits_for_raw_mode();
    user.presses("10 INPUT A: PRINT A * 7\r20 GOTO 20\rRUN\r");
    user.sees("\n?").presses("6\r").sees(" 42").presses("\x03").sees("Break in ");
    user.presses("PRINT A + 100\r").sees(" 106").presses("NEW\rSYSTEM\r").sees("status 0");
}
