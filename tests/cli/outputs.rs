//! Which files a command may replace, and which it must leave as they are.

use crate::support::{HELLO, Sandbox};

const DATA: &str = "ANN,30\nBOB,20\n";

/// `line` fails with `message`, and leaves `contents` in the file `name`.
#[track_caller]
fn assert_spares(name: &str, contents: &str, line: &str, message: &str) {
    let sandbox = Sandbox::with("a.bas", HELLO);
    sandbox.write(name, contents);
    sandbox.shell(line).exits(2).says(message);
    assert_eq!(sandbox.read(name), contents, "{line}");
}

#[test]
fn only_the_output_flag_replaces_data() {
    for (name, line) in [
        ("a", "bascc a.bas"),
        ("a.out", "bascc - <a.bas"),
        ("scores.txt", "bascc a.bas scores.txt"),
        ("a.c", "bascc a.bas --emit c"),
        ("a.rs", "bascc a.bas --emit rust"),
        ("a.ir", "bascc a.bas --emit ir"),
        ("scores", "ln -s scores a && bascc a.bas"),
        ("a.in", "bascc test --junit a.in a.bas"),
        ("man/bascc-run.1", "bascc man man"),
    ] {
        assert_spares(name, DATA, line, "bascc did not write it");
    }
    let script = "#!/bin/sh\nexec ./game \"$@\"\n";
    assert_spares("a", script, "chmod +x a && bascc a.bas", "`-o a` replaces");

    let sandbox = Sandbox::with("a.bas", HELLO);
    sandbox.write("a", DATA);
    sandbox.shell("echo '10 END\nCOMPILE \"a\"' | bascc repl 2>&1").shows("did not write it");
    assert_eq!(sandbox.read("a"), DATA);
    sandbox.shell("bascc a.bas -o a && ./a").prints("HELLO\n");
}

#[test]
fn no_flag_replaces_a_program() {
    for (name, line) in [
        ("two.txt", "bascc a.bas two.txt"),
        ("two.txt", "bascc a.bas -o two.txt"),
        ("two.txt", "bascc a.bas --emit c -o two.txt"),
        ("two.txt", "bascc test --junit two.txt a.bas"),
        ("two.txt", "bascc run --lp two.txt a.bas"),
        ("b.bas", "ln -s b.bas link && bascc a.bas -o link"),
        ("b.bas", "bascc --lp b.bas a.bas"),
        ("b.bas", "bascc repl --lp b.bas"),
        ("b.bas", "ln -s b.bas a.out && bascc test --backend interp --update a.bas"),
    ] {
        assert_spares(name, "10 PRINT 2\n", line, "would replace a BASIC program");
    }
    assert_spares("a.bas", HELLO, "cp a.bas b.bas && bascc test --junit *.bas", "report.xml");
    assert_spares("list", "llist\n", "bascc run --lp list list", "is the source file");
}

#[test]
fn what_bascc_wrote_is_written_again() {
    let sandbox = Sandbox::with("a.bas", "10 DIM A(9)\n20 INPUT N\n30 LET A(N)=1\n40 PRINT A(2)\n");
    sandbox.write("b.bas", HELLO);
    sandbox.write("b.out", "HELLO\n");
    sandbox.write("print.bas", "lprint 1\n");
    sandbox.write("list.bas", "10 llist\n");
    for line in [
        "touch b && bascc b.bas",
        "bascc a.bas --emit c -g",
        "bascc a.bas --emit rust --obfuscate",
        "bascc a.bas --emit ir -O0",
        "bascc a.bas --emit ir",
        "bascc b.bas --emit ir",
        "bascc test --backend interp --junit report.xml b.bas",
        "bascc man man",
        "bascc run --backend interp --lp paper print.bas",
        "bascc run --backend interp --lp paper list.bas",
    ] {
        sandbox.shell(line).succeeds();
        sandbox.shell(line).succeeds();
    }
}

#[test]
fn an_open_descriptor_is_written_to() {
    let sandbox = Sandbox::with("a.bas", HELLO);
    let ir = sandbox.shell("ln -s /dev/stdout link && bascc a.bas --emit ir -o -").stdout;
    for output in ["-o /dev/stdout", "/dev/fd/1", "-o link", "-o /dev/stderr 2>&1"] {
        let line = format!("{{ echo before; bascc a.bas --emit ir {output}; echo after; }} >log");
        sandbox.shell(&line).succeeds();
        assert_eq!(sandbox.read("log"), format!("before\n{ir}after\n"), "{output}");
    }
    sandbox.write("log", DATA);
    sandbox.shell("bascc a.bas --emit ir /dev/fd/7 7>>log").succeeds();
    sandbox.shell("bascc a.bas --emit ir /dev/fd/7 7<log").exits(2).says("only for reading");
    assert_eq!(sandbox.read("log"), format!("{DATA}{ir}"));
}
