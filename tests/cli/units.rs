//! How a program is divided among runs of the C compiler, and how those are linked.

use crate::support::{HELLO, Ran, Sandbox};

/// A sandbox with `a.bas`: much dialogue around a loop that fails in line 30 for a negative input.
fn dialogue_and_loop() -> Sandbox {
    let dialogue = " N;".repeat(100);
    let program = format!(
        "5 REM DIALECT: VINTAGE\n10 INPUT N\n20 FOR I=1 TO ABS(N)\n30 X=X+SQR(N)*.1+I/3\n40 NEXT
50 PRINT{dialogue}\n60 PRINT X\n"
    );
    Sandbox::with("a.bas", program)
}

/// The last `-O` flag of each run of the compiler but the link, in order of level.
fn levels(ran: &Ran) -> Vec<&str> {
    let compilations = ran.stderr.lines().filter(|line| line.contains(" -c "));
    let levels = compilations.filter_map(|line| line.split(' ').rfind(|it| it.starts_with("-O")));
    let mut levels: Vec<_> = levels.collect();
    levels.sort_unstable();
    levels
}

#[test]
fn only_hot_code_is_optimised_unless_the_user_says_otherwise() {
    let sandbox = dialogue_and_loop();
    let expected = sandbox.shell("echo 1000 | bascc run --backend interp a.bas").stdout;
    for (command, wanted) in [
        ("bascc", &["-O0", "-O2"][..]),
        ("bascc -O1", &["-O0", "-O1"]),
        ("bascc -O3", &["-O3"]),
        ("bascc -g", &["-O2"]),
        ("CFLAGS=-Os bascc", &["-Os", "-Os"]),
        ("CFLAGS='-Wall -Wextra -Werror' bascc", &["-O0", "-O2"]),
    ] {
        let ran = sandbox.shell(&format!("{command} -v --no-cache a.bas && echo 1000 | ./a"));
        assert_eq!(levels(&ran.prints(&expected)), wanted, "{command}");
        sandbox.shell("echo -1 | ./a").exits(1).says("IN LINE 30");
    }
}

#[test]
fn jobs_limit_the_compilers_at_work_and_change_no_byte() {
    let sandbox = dialogue_and_loop();
    sandbox.write_script("alone", "exec flock --nonblock lock cc \"$@\"");
    let meet = "touch here.$$; until test $(ls here.* | wc -l) -ge 2; do sleep 0.05; done";
    sandbox.write_script("together", &format!("{meet}; exec cc \"$@\""));
    sandbox.shell("CC=./alone bascc --no-cache -j1 a.bas one").succeeds();
    sandbox.shell("CC=./together timeout 60 bascc --no-cache -j2 a.bas two").succeeds();
    sandbox.shell("cmp one two").succeeds();
}

#[test]
fn a_quick_linker_gives_way_to_the_users_or_a_working_one() {
    let sandbox = Sandbox::with("a.bas", HELLO);
    sandbox.write_script("ld.mold", "exit 1");
    sandbox.write_script("old", "case $* in *-fuse-ld=mold*) exit 1;; esac; exec cc \"$@\"");
    let run = "PATH=$PWD:$PATH CC=./old bascc run -v --no-cache a.bas";
    sandbox.shell(run).prints("HELLO\n").says("-fuse-ld=mold");
    let ran = sandbox.shell(&format!("CFLAGS=-fuse-ld=bfd {run}")).prints("HELLO\n");
    assert!(!ran.stderr.contains("-fuse-ld=mold"), "{ran}");
}

#[test]
#[cfg(target_os = "linux")]
fn an_executable_has_a_fixed_address_unless_the_user_asks_otherwise() {
    let sandbox = Sandbox::with("a.bas", HELLO);
    let elf_type = |flags: &str| {
        sandbox.shell(&format!("CFLAGS='{flags}' bascc a.bas && ./a")).prints("HELLO\n");
        std::fs::read(sandbox.path("a")).unwrap()[16]
    };
    let (fixed, relocatable) = (2, 3);
    assert_eq!([elf_type(""), elf_type("-fPIE -pie")], [fixed, relocatable]);
}

#[test]
fn a_large_tangle_of_jumps_gets_less_effort() {
    let jumps = |target: fn(usize) -> usize| -> String {
        let line = |n| format!("{n} LET X=X-{n}\n{} IF X>{n} THEN GOTO {}\n", n + 1, 2 * target(n));
        format!("1 INPUT X\n{}900 PRINT X\n", (2..400).step_by(2).map(line).collect::<String>())
    };
    for (text, is_tangled) in [(jumps(|n| n * 37 % 199 + 1), true), (jumps(|_| 1), false)] {
        let sandbox = Sandbox::with("a.bas", text);
        let ran = sandbox.shell("bascc --dialect tiny a.bas --emit c -o -").succeeds();
        assert_eq!(ran.stdout.contains("RT_TANGLED"), is_tangled);
    }
}
