//! `--target` with real cross compilers: what is written, what it needs, and `export`.

use crate::support::{HELLO, Sandbox, repository};
use crate::{ARM, Target, WINDOWS};

/// The libraries of Windows that an executable may name, by how their names start.
const WINDOWS_OWN: [&str; 8] = [
    "api-ms-win-",
    "bcryptprimitives",
    "dbghelp",
    "kernel32",
    "msvcrt",
    "ntdll",
    "userenv",
    "ws2_32",
];

#[track_caller]
pub fn assert_needs_only_windows(sandbox: &Sandbox, executable: &str, more: &[&str]) {
    let line = format!("x86_64-w64-mingw32-objdump -p {executable} | sed -n 's/.*DLL Name: //p'");
    let names = sandbox.shell(&line).succeeds().shows("ntdll.dll").stdout.to_lowercase();
    let is_own = |name: &str| WINDOWS_OWN.iter().chain(more).any(|own| name.starts_with(own));
    assert!(names.lines().all(is_own), "{names}");
}

#[test]
fn the_command_of_the_readme_makes_one_file_that_needs_only_windows() {
    let readme = std::fs::read_to_string(repository().join("README.md")).unwrap();
    let command = readme.lines().find(|line| line.contains("--target windows")).unwrap();
    let command = command.split('#').next().unwrap();
    for backend in ["c", "rust"] {
        let sandbox = Sandbox::with("hello.bas", HELLO);
        sandbox.shell(&format!("{command} --backend {backend}")).succeeds().says_nothing();
        assert_eq!(sandbox.names(), ["hello.bas", "hello.exe"]);
        sandbox.shell("wine hello.exe").succeeds().prints("HELLO\n");
        assert_needs_only_windows(&sandbox, "hello.exe", &[]);
    }
}

#[test]
fn an_executable_for_windows_replaces_its_like_but_not_one_for_dos() {
    let sandbox = Sandbox::with("a.bas", HELLO);
    let build = "bascc a.bas --target windows";
    sandbox.shell(&format!("{build} && {build} && {build} -o b && {build} c.scr")).succeeds();
    assert_eq!(sandbox.names(), ["a.bas", "a.exe", "b.exe", "c.scr"]);
    sandbox.write("a.exe", [&b"MZ"[..], &[0; 200]].concat());
    sandbox.shell(build).exits(2).says("`a.exe` exists, and bascc did not write it");
}

#[test]
fn the_cache_keeps_targets_apart() {
    let sandbox = Sandbox::with("a.bas", HELLO);
    let build = |flags: &str, name: &str| format!("bascc -v a.bas {flags} -o {name}");
    for (flags, name) in [("", "host"), ("--target windows", "w.exe")] {
        sandbox.shell(&build(flags, name)).succeeds();
    }
    let arm = build(&format!("--target {}", ARM.triple), "arm");
    sandbox.shell(&arm).succeeds();
    sandbox.shell(&arm).succeeds().says("the executable is taken from the cache");
    sandbox.shell("./host && wine w.exe && qemu-aarch64 arm").prints("HELLO\nHELLO\nHELLO\n");
}

#[test]
fn run_passes_arguments_input_and_status_through_the_runner() {
    let program = "line input a$\nprint command$(1);\"|\";command$(2);\"|\";a$\nreturn\n";
    let sandbox = Sandbox::with("a.bas", program);
    for Target { triple, runner, .. } in [WINDOWS, ARM] {
        let line = format!("bascc run --dialect bas --target {triple} --runner {runner} a.bas");
        let ran = sandbox.shell_with_input(&format!("{line} one -- '-t \"wo'"), "in\n");
        ran.exits(1).shows("one|-t \"wo|in\n");
    }
    assert_eq!(sandbox.temporary_names(), [""; 0]);
}

/// This is also how `zig cc` is used.
#[test]
fn a_compiler_of_several_words_links_for_both_back_ends() {
    let sandbox = Sandbox::with("a.bas", "print command$(1)");
    for Target { triple, runner, compiler, .. } in [WINDOWS, ARM] {
        for backend in ["c", "rust"] {
            let flags = format!("--target {triple} --runner {runner} --backend {backend}");
            let line = format!("CC='env {compiler}' bascc run --dialect bas {flags} a.bas é");
            sandbox.shell(&line).succeeds().prints("é\n");
        }
    }
}

#[test]
fn an_export_builds_for_its_target() {
    for Target { triple, runner, suffix, .. } in [WINDOWS, ARM] {
        let sandbox = Sandbox::with("a.bas", HELLO);
        let cargo = "cargo build --quiet --offline --target-dir target";
        let in_target = format!("target/{triple}/debug/a");
        for (backend, build, path) in [("c", "make -s", "a"), ("rust", cargo, &in_target)] {
            let export =
                format!("bascc export a.bas --target {triple} --backend {backend} -o {backend}");
            let line = format!("{export} && cd {backend} && {build} && {runner} {path}{suffix}");
            sandbox.shell(&line).succeeds().prints("HELLO\n");
            sandbox.shell(&export).succeeds();
        }
    }
}
