//! GW-BASIC programs among real files, links, signals and limits of the system.

use std::fs;
use std::process::Stdio;

use rustix::process::Signal;

use crate::support::{BASCC, Sandbox, signal, wait_until};

const INTERPRET: &str = "bascc run --dialect gw --backend interp";
const REPORT_ERRORS: &str = "1 ON ERROR GOTO 901\n900 END\n901 PRINT ERR;:RESUME NEXT\n";

/// A sandbox with `a.bas`, which runs `statements` and prints the number of each error.
fn trying(statements: &[&str]) -> Sandbox {
    let lines: String = statements.iter().zip(10..).map(|(it, n)| format!("{n} {it}\n")).collect();
    let (first, last) = REPORT_ERRORS.split_once('\n').unwrap();
    Sandbox::with("a.bas", format!("{first}\n{lines}{last}"))
}

#[test]
fn files_have_the_bytes_and_names_that_dos_gave_them() {
    let sandbox = trying(&[
        r#"OPEN "o",1,"notes.txt":PRINT #1,"é";1:WRITE #1,"A",-2"#,
        r#"OPEN "r",2,"A long name.data",6:FIELD 2,2 AS N$,4 AS S$"#,
        "LSET N$=MKI$(-2):LSET S$=MKS$(2.5):PUT 2,2",
        r#"OPEN "a",3,"OLD.TXT":PRINT #3,"NEW""#,
    ]);
    sandbox.write("Old.txt", format!("{:?<128}", "OLD\r\n\x1a"));
    sandbox.shell(&format!("{INTERPRET} a.bas")).succeeds().prints("");
    assert_eq!(sandbox.names(), ["A long name.data", "NOTES.TXT", "Old.txt", "a.bas"]);
    let bytes = |name| fs::read(sandbox.path(name)).unwrap();
    assert_eq!(bytes("NOTES.TXT"), b"\x82 1 \r\n\"A\",-2\r\n");
    assert_eq!(bytes("A long name.data"), b"\0\0\0\0\0\0\xfe\xff\0\0\x20\x82");
    assert_eq!(bytes("Old.txt"), b"OLD\r\nNEW\r\n");
}

#[test]
fn a_record_spares_the_text_that_another_number_wrote_before_it() {
    let sandbox = trying(&[
        r#"OPEN "O",1,"F":OPEN "R",2,"F",4:FIELD 2,4 AS R$"#,
        r#"PRINT #1,"A":LSET R$="LAST":PUT 2,3:CLOSE 1:CLOSE 2"#,
    ]);
    sandbox.shell(&format!("{INTERPRET} a.bas")).succeeds().prints("");
    assert_eq!(sandbox.read("F"), "A\r\n\0\0\0\0\0LAST");
}

#[test]
fn files_lists_as_dos_does_and_kill_spares_what_is_hidden() {
    let sandbox = trying(&[r#"CHDIR "in":FILES:KILL "*.*""#]);
    let setup = "mkdir -p in/sub && touch in/b.txt in/A in/.hidden in/much-too-long.text";
    sandbox.shell(&format!("{setup} && {INTERPRET} a.bas")).succeeds().shows(
        "C:\\IN\n        .   <DIR>         ..  <DIR> SUB         <DIR> A                 \n\
         B       .TXT      much-too-long.text ",
    );
    sandbox.shell("LC_ALL=C ls -A in").prints(".hidden\nsub\n");
}

#[test]
fn a_restricted_program_stays_in_its_folder() {
    let attempts = [
        r#"OPEN "I",1,"..\SECRET""#,
        r#"OPEN "O",1,"sub\..\..\new""#,
        r#"OPEN "O",1,"\..\inside2\new""#,
        r#"OPEN "A",1,ENVIRON$("OUTSIDE")+"/secret""#,
        r#"OPEN "R",1,"FILE""#,
        r#"OPEN "O",1,"DANGLING""#,
        r#"OPEN "O",1,"folder\new""#,
        r#"KILL "..\*.*""#,
        r#"KILL "folder\secret""#,
        r#"NAME "..\secret" AS "mine""#,
        r#"NAME "sub" AS "..\moved""#,
        r#"FILES "folder\""#,
        r#"CHDIR "..""#,
        r#"MKDIR "..\new""#,
        r#"RMDIR "..\inside2""#,
        r#"BSAVE "..\new",0,1"#,
        r#"BLOAD "..\secret.""#,
        r#"SHELL "touch ../new""#,
    ];
    let allowed = r#"CHDIR "inner":OPEN "O",1,"..\KEPT":PRINT "IN""#;
    let sandbox = trying(&[&attempts[..], &[allowed]].concat());
    sandbox.write("secret", "unread");
    let setup = "mkdir -p inside/sub inside2 && export OUTSIDE=$PWD && cd inside \
                 && ln -s ../secret file && ln -s ../new dangling && ln -s .. folder && ln -s sub inner";
    let ran = sandbox.shell(&format!("{setup} && {INTERPRET} --restricted ../a.bas")).succeeds();
    ran.prints(&format!("{}IN\n", " 70 ".repeat(attempts.len())));
    assert_eq!(sandbox.names(), ["a.bas", "inside", "inside2", "secret"]);
    assert_eq!([sandbox.read("secret"), sandbox.read("inside/KEPT")], ["unread", ""]);
}

#[test]
fn the_printer_keeps_its_file_through_chdir_and_chain() {
    let sandbox = Sandbox::with("a.bas", "10 MKDIR \"D\":CHDIR \"D\":LPRINT \"ONE\":CHAIN \"B\"");
    sandbox.write("b.bas", "10 LPRINT \"TWO\";CHR$(12);");
    sandbox.write("paper", "an earlier run");
    sandbox.shell(&format!("{INTERPRET} --lp paper a.bas")).succeeds().prints("");
    assert_eq!(sandbox.read("paper"), "ONE\r\nTWO\x0c");
}

#[test]
fn what_was_written_survives_an_error_and_a_signal() {
    let write = "10 OPEN \"O\",1,\"LOG\":PRINT #1,\"KEPT\"";
    let sandbox = Sandbox::with("fails.bas", format!("{write}:ERROR 5"));
    sandbox.shell(&format!("{INTERPRET} fails.bas")).exits(1);
    assert_eq!(sandbox.read("LOG"), "KEPT\r\n");

    for ending in [Signal::INT, Signal::TERM] {
        let program = format!("{write}:MKDIR \"READY\"\n20 GOTO 20");
        let sandbox = Sandbox::with("loops.bas", program);
        let mut command = sandbox.command(BASCC);
        command.args(INTERPRET.split(' ').skip(1)).arg("loops.bas").stderr(Stdio::null());
        let mut child = command.spawn().unwrap();
        wait_until(|| sandbox.path("READY").exists());
        signal(&child, ending);
        child.wait().unwrap();
        assert_eq!(sandbox.read("LOG"), "KEPT\r\n");
    }
}

#[test]
fn a_full_disk_is_caught_or_reported() {
    let write = r#"OPEN "O",1,"BIG":FOR I=1 TO 50:PRINT #1,SPACE$(100):NEXT"#;
    let sandbox = trying(&[write, "CLOSE"]);
    sandbox.write("unclosed.bas", format!("10 {write}"));
    let limited = |name| sandbox.shell(&format!("ulimit -f 1; {INTERPRET} {name}"));
    limited("a.bas").succeeds().prints(" 61 ");
    limited("unclosed.bas").exits(1).says("Disk full");
}

#[test]
fn randomize_timer_takes_the_seed_of_the_environment() {
    let sandbox = trying(&["RANDOMIZE TIMER:PRINT RND"]);
    sandbox.write("b.bas", "10 RANDOMIZE 42:PRINT RND");
    let seeded = |name| sandbox.shell(&format!("BASIC_SEED=42 {INTERPRET} {name}")).stdout;
    assert_eq!(seeded("a.bas"), seeded("b.bas"));
}
