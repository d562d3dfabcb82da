//! What the cache saves, what it must not mistake, and what it survives.

use std::fs;

use crate::support::{HELLO, Ran, Sandbox};

const HIT: &str = "the executable is taken from the cache";

/// Runs `line` with a cache of the sandbox's own.
fn cached(sandbox: &Sandbox, line: &str) -> Ran {
    sandbox.shell(&format!("export XDG_CACHE_HOME=$PWD/cache; {line}"))
}

fn is_hit(sandbox: &Sandbox, line: &str) -> bool {
    cached(sandbox, line).succeeds().stderr.contains(HIT)
}

#[test]
fn a_second_run_compiles_nothing_and_repeats_the_warnings() {
    for backend in ["c", "rust"] {
        // The shared cache has the runtime for Rust already, and this path makes the program new.
        let sandbox = Sandbox::with("a.bas", "10 PRINT 'HELLO'\n20 END\n30 PRINT 'NEVER'\n");
        let run = format!("bascc run --backend {backend} $PWD/a.bas");
        let first = sandbox.shell(&run).prints("HELLO\n").says("warning[UNR]");
        let second = sandbox.shell(&format!("{run} -v")).prints("HELLO\n");
        assert_eq!(second.stderr, format!("{HIT}\n{}", first.stderr));
        sandbox.shell(&format!("{run} -q")).prints("HELLO\n").says_nothing();
        sandbox.shell(&format!("{run} --deny-warnings")).exits(1).prints("");
        assert_eq!(sandbox.temporary_names(), [""; 0]);
    }
}

#[test]
fn whatever_affects_the_executable_is_in_its_key() {
    let sandbox = Sandbox::with("a.bas", HELLO);
    sandbox.write("version", "1");
    sandbox.write("extra.h", "");
    sandbox.write_script("mine", "test $1 = --version && exec cat version; exec cc \"$@\"");
    let (mine, extra) = ("CC=./mine bascc -v a.bas", "CFLAGS='-include extra.h' bascc -v a.bas");
    for (change, build) in [
        (":", "bascc -v a.bas"),
        (":", "bascc -v a.bas -O1"),
        (":", "bascc -v a.bas -g"),
        (":", "bascc -v a.bas --fold-case"),
        ("sed -i s/HELLO/HULLO/ a.bas", "bascc -v a.bas"),
        (":", extra),
        ("echo >>extra.h", extra),
        (":", mine),
        ("echo 2 >version", mine),
        ("echo >>mine", mine),
    ] {
        assert!(!is_hit(&sandbox, &format!("{change}; {build}")), "{change}; {build}");
        assert!(is_hit(&sandbox, &format!("{build} -j1")), "{change}; {build}");
    }
    sandbox.shell("./a").prints("HULLO\n");
}

#[test]
fn only_the_linked_program_that_changed_is_compiled_again() {
    let sandbox = Sandbox::with("a.bas", "10 INPUT X:GOSUB 20:CHAIN \"B\"\n20 Y=X:RETURN\n");
    sandbox.write("b.bas", "10 PRINT \"B\":CHAIN \"C\"\n");
    sandbox.write("c.bas", "10 DIM X(9):X(RND)=1:PRINT \"C\";X(0)+X(1)\n");
    let run = "echo 1 | bascc run -v --dialect gw a.bas";
    cached(&sandbox, run).succeeds().shows("B\nC 1");
    sandbox.write("b.bas", "10 DIM X(9):X(RND)=2:PRINT \"NEW\";X(0)+X(1):CHAIN \"C\"\n");
    let ran = cached(&sandbox, run).succeeds().shows("NEW 2 \nC 1");
    // The other is the one that starts the three, and knows how much stack they need.
    assert!(ran.stderr.matches(" -c ").count() <= 2, "{ran}");
    assert!(ran.stderr.matches(".o is taken from the cache").count() >= 2, "{ran}");
}

#[test]
fn no_cache_neither_writes_nor_reads() {
    let sandbox = Sandbox::with("a.bas", HELLO);
    cached(&sandbox, "bascc run --no-cache a.bas").prints("HELLO\n");
    assert_eq!(sandbox.names(), ["a.bas"]);
    let ran = cached(&sandbox, "bascc a.bas && bascc -v --no-cache a.bas").succeeds();
    assert!(!ran.stderr.contains("cache"), "{ran}");
}

#[test]
fn a_damaged_or_unwritable_cache_costs_only_time() {
    let sandbox = Sandbox::with("a.bas", HELLO);
    for damage in [
        ":",
        "truncate -s 0 cache/bascc/entries/*",
        "sed -i s/HELLO/JELLO/ cache/bascc/entries/*",
        "for entry in cache/bascc/entries/*; do rm $entry; mkdir $entry; done",
        "rm -r cache; touch cache",
    ] {
        let ran = cached(&sandbox, &format!("{damage}; bascc run -v a.bas")).prints("HELLO\n");
        assert!(!ran.stderr.contains("from the cache"), "{ran}");
    }
}

#[test]
fn the_least_recently_used_go_when_the_cache_is_full() {
    let sandbox = Sandbox::with("kept.bas", HELLO);
    let build = |name: &str| is_hit(&sandbox, &format!("BASCC_CACHE_MB=1 bascc -v {name}.bas"));
    build("kept");
    for name in ["a", "b", "c"] {
        sandbox.write(&format!("{name}.bas"), HELLO);
        assert!(!build(name) && build("kept"));
    }
    assert!(!build("a"));
    let entries = fs::read_dir(sandbox.path("cache/bascc/entries")).unwrap();
    assert!(entries.map(|it| it.unwrap().metadata().unwrap().len()).sum::<u64>() <= 1 << 20);
}

#[test]
fn runs_may_share_a_cache_that_keeps_nothing_for_long() {
    let run = "BASCC_CACHE_MB=0 bascc run a.bas & bascc run a.bas &";
    let ran = cached(&Sandbox::with("a.bas", HELLO), &format!("{run} {run} wait"));
    ran.prints(&"HELLO\n".repeat(4)).says_nothing();
}

#[test]
fn builds_that_start_together_build_the_runtime_once() {
    let sandbox = Sandbox::with("a.bas", HELLO);
    let body = "for last; do :; done; test $1 = -vV || { sleep 0.2; echo WHOLE >$last; }";
    sandbox.write_script("rustc", body);
    let build = "RUSTC=./rustc bascc -v --backend rust a.bas -o a";
    let ran = cached(&sandbox, &format!("{build} & {build} & {build} & wait; cat a"));
    let ran = ran.prints("WHOLE\n");
    assert_eq!(ran.stderr.matches("--crate-type=rlib").count(), 1, "{ran}");
}
