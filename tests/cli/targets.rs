//! `--target`, `--runner` and `NAME.skip`, as far as no cross toolchain is needed. `tests/cross` has
//! the rest.

use rustix::process::Signal;

use crate::support::{HELLO, Sandbox, repository, signal, wait_until};

/// A sandbox whose `rustc` has a standard library for every target once `std/libstd-1.rlib` exists.
fn with_stand_in_for_rustc() -> Sandbox {
    let sandbox = Sandbox::with("a.bas", HELLO);
    sandbox.write_script("rustc", "echo \"$PWD/std\"");
    sandbox
}

/// Has only the sandbox's own programs on its path.
fn isolated(arguments: &str) -> String {
    format!("bascc=$(command -v bascc); unset CC RUSTC; PATH=$PWD; {arguments}")
}

#[test]
fn each_missing_part_comes_with_the_command_that_installs_it() {
    let sandbox = with_stand_in_for_rustc();
    sandbox.write_script("apt-get", "");
    for (target, triple, package) in [
        ("windows", "x86_64-pc-windows-gnu", "gcc-mingw-w64-x86-64"),
        ("riscv64gc-unknown-linux-gnu", "riscv64gc-unknown-linux-gnu", "gcc-riscv64-linux-gnu"),
    ] {
        for backend in ["c", "rust"] {
            let line = isolated(&format!("$bascc a.bas --target {target} --backend {backend}"));
            let ran = sandbox.shell(&line).exits(3).says(&format!("`rustup target add {triple}`"));
            ran.says(&format!("`sudo apt-get install {package}`"));
        }
    }
    let ran = sandbox.shell(&isolated("$bascc export a.bas --target windows -o out"));
    assert!(!ran.exits(3).says("rustup target add").stderr.contains("apt-get"));
    let ran = sandbox.shell(&isolated("RUSTC=none $bascc a.bas --target windows"));
    ran.exits(3).says("the Rust compiler `none`").says("install Rust with rustup");
}

#[test]
fn a_compiler_for_many_targets_is_told_which() {
    let sandbox = with_stand_in_for_rustc();
    for name in ["zig", "clang-16"] {
        sandbox.write_script(name, "");
    }
    for (setting, command) in [
        ("", "zig cc --target=x86_64-windows-gnu -dumpmachine"),
        ("CC='zig cc -target x86_64-windows'", "zig cc -target x86_64-windows -dumpmachine"),
        ("CC=clang-16", "clang-16 --target=x86_64-w64-mingw32 -dumpmachine"),
    ] {
        let line = isolated(&format!("{setting} $bascc -v a.bas --target windows"));
        sandbox.shell(&line).exits(3).says(command);
    }
}

#[test]
fn a_compiler_for_another_target_is_refused() {
    let ran = with_stand_in_for_rustc().shell("CC=cc RUSTC=./rustc bascc a.bas --target windows");
    ran.exits(3).says("not for x86_64-pc-windows-gnu").says("x86_64-w64-mingw32-gcc");
}

#[test]
fn what_is_no_target_is_wrong_usage() {
    let sandbox = Sandbox::with("a.bas", HELLO);
    for (target, message) in [
        ("arm", "such as `aarch64-unknown-linux-gnu`"),
        ("x86_64-pc-windows-msvc", "`windows` for short"),
        ("arm46-unknown-linux-gnu", "knows no target"),
    ] {
        sandbox.shell(&format!("bascc a.bas --target {target}")).exits(2).says(message);
    }
}

#[test]
fn the_runtime_refuses_a_platform_whose_constants_are_unchecked() {
    let sandbox = Sandbox::new();
    // Without a standard library, this one file can be checked for any target.
    let prelude = "#![feature(no_core, rustc_attrs)] #![no_core] #![allow(internal_features)]
        #[rustc_builtin_macro] macro_rules! compile_error { () => {} }";
    let file = std::fs::read_to_string(repository().join("runtime/src/host/platforms.rs")).unwrap();
    sandbox.write("lib.rs", format!("{prelude}\nmod platforms {{\n{file}\n}}"));
    let check = |target: &str| {
        let flags = format!("--crate-type=lib --emit=metadata --target={target}");
        sandbox.shell(&format!("RUSTC_BOOTSTRAP=1 rustc {flags} lib.rs"))
    };
    for target in ["aarch64-apple-darwin", "i686-unknown-linux-gnu", "x86_64-unknown-freebsd"] {
        check(target).succeeds();
    }
    for target in [
        "aarch64-linux-android",
        "x86_64-unknown-illumos",
        "powerpc64le-unknown-linux-gnu",
        "mips-unknown-linux-gnu",
    ] {
        check(target).exits(1).says("does not know this platform's system constants");
    }
}

#[test]
fn run_and_test_go_through_the_runner() {
    let sandbox = Sandbox::with("a.bas", "print command$(1)");
    sandbox.write("a.out", "[x y]\n\n");
    sandbox.write_script("my runner", "echo \"[$1]\"; shift; exec \"$@\"");
    let flags = "--dialect bas --runner \"'./my runner' 'x y'\"";
    sandbox.shell(&format!("bascc run {flags} a.bas one")).succeeds().prints("[x y]\none\n");
    sandbox.shell(&format!("bascc test {flags} a.bas")).succeeds().prints("1 passed, 0 failed\n");
    for command in ["run", "test"] {
        let ran = sandbox.shell(&format!("bascc {command} --dialect bas --runner qemu-none a.bas"));
        ran.exits(3).says("cannot run the runner `qemu-none`").says("install qemu-user");
    }
    assert_eq!(sandbox.temporary_names(), [""; 0]);
}

#[test]
fn a_signal_to_bascc_reaches_the_program_behind_a_runner() {
    let sandbox = Sandbox::with("a.bas", "open \"o\", 1, \"f\" : do : loop");
    let mut command = sandbox.command("bascc");
    let mut bascc =
        command.args(["run", "--dialect=bas", "--runner=env", "a.bas"]).spawn().unwrap();
    wait_until(|| sandbox.path("f").exists());
    signal(&bascc, Signal::TERM);
    assert_eq!(bascc.wait().unwrap().code(), Some(128 + 15));
    assert_eq!(sandbox.temporary_names(), [""; 0]);
}

/// Wine starts one, which keeps the standard streams of the first program.
#[test]
fn a_server_that_the_runner_starts_does_not_hold_up_a_case() {
    let sandbox = Sandbox::with("a.bas", HELLO);
    sandbox.write("a.out", "HELLO\n");
    let [up, home] = ["up", "a.bas"].map(|name| sandbox.path(name).display().to_string());
    let server = format!("setsid sh -c 'touch {up}; while [ -e {home} ]; do sleep 1; done' &");
    sandbox
        .write_script("runner", &format!("{server}\nuntil [ -e {up} ]; do :; done; exec \"$@\""));
    sandbox.shell("bascc test --runner ./runner a.bas").succeeds();
}

#[test]
fn a_case_says_why_it_does_not_apply() {
    let sandbox = Sandbox::with("a.bas", HELLO);
    sandbox.write("a.out", "HELLO\n");
    sandbox.write("a.skip", "s390x: not there\r\nWindows: it has <no> shell\r\n");
    let ran = sandbox.shell("bascc test --backend c,interp --target windows --junit r.xml a.bas");
    ran.succeeds().prints("skipped a.bas (c): it has <no> shell\n1 passed, 0 failed, 1 skipped\n");
    assert!(sandbox.read("r.xml").contains("<skipped message=\"it has &lt;no&gt; shell\"/>"));

    sandbox.write("a.skip", "windows\n");
    sandbox.shell("bascc test a.bas").exits(2).says("`a.skip` gives no reason");
}
