//! `bascc fmt`, `renum` and `xref`.

use std::fs;

use crate::support::{Sandbox, repository};

const UNTIDY: &str =
    "#!/usr/bin/env bascc\n5 for i=1to2\n\n7 gosub 9:rem Keep  7\n8 next:end\n9 ?i:return\n";

#[test]
fn fmt_rewrites_and_check_only_reports() {
    let sandbox = Sandbox::with("p.bas", UNTIDY);
    let check = "bascc fmt --check p.bas";
    sandbox.shell(check).exits(1).shows("+    8  NEXT : END").says("not formatted");
    assert_eq!(sandbox.read("p.bas"), UNTIDY);

    let tidy = "#!/usr/bin/env bascc\n    5  FOR I = 1 TO 2\n\n    7    GOSUB 9 : REM Keep  7\n    \
                8  NEXT : END\n    9  PRINT I : RETURN\n";
    sandbox.shell("bascc fmt - < p.bas").succeeds().prints(tidy);
    sandbox.shell("bascc fmt p.bas").succeeds().prints("");
    assert_eq!(sandbox.read("p.bas"), tidy);
    sandbox.shell(check).succeeds().says_nothing();
    assert_eq!(sandbox.names(), ["p.bas"]);
}

#[test]
fn fmt_leaves_whole_a_word_with_a_keyword_in_it() {
    for (typed, formatted, reading) in [
        ("?score", "PRINT SCORE", "`score` is read as `sc or e`"),
        ("SC=1:E=2:PRINT SCORE", "SC = 1 : E = 2 : PRINT SCORE", "`SC OR E`"),
        ("IFSCORE>5THENEND", "IF SCORE > 5 THEN END", "`SC OR E`"),
        ("A=NOTE+COLOR1", "A = NOTE + COLOR1", "`COL OR 1`"),
        ("PRINT POINT(1)", "PRINT POINT(1)", "`PO INT`"),
        ("A=1:B=2:IFAORBTHENEND", "A = 1 : B = 2 : IF A OR B THEN END", ""),
        ("IF A=1ANDB=2THENEND", "IF A = 1 AND B = 2 THEN END", ""),
    ] {
        let ran = Sandbox::new()
            .shell_with_input("bascc fmt --dialect vintage -", format!("1 {typed}\n"));
        let ran = ran.succeeds().prints(&format!("1 {formatted}\n")).says(reading);
        assert_eq!(ran.stderr.contains("warning[WRD]"), !reading.is_empty(), "{ran}");
    }
}

#[test]
fn renum_changes_only_the_numbers() {
    let sandbox = Sandbox::with("p.bas", UNTIDY);
    let expected = "#!/usr/bin/env bascc\n100 for i=1to2\n\n110 gosub 130:rem Keep  7\n120 next:end\n130 ?i:return\n";
    sandbox.shell("bascc renum p.bas -o -").succeeds().prints(expected);
    sandbox.shell("bascc renum p.bas --start 1 --step 2").succeeds();
    assert!(sandbox.read("p.bas").contains("\n3 gosub 7:rem Keep  7\n5 next"));
}

#[test]
fn renum_keeps_the_order_in_which_lines_run() {
    let sandbox = Sandbox::with("p.bas", "7 PRINT \"B\":GOTO 3\n3 PRINT \"A\"\n");
    let ran = sandbox.shell("bascc renum --dialect vintage p.bas -o -");
    ran.succeeds().prints("20 PRINT \"B\":GOTO 10\n10 PRINT \"A\"\n");
}

#[test]
fn a_program_stays_in_its_dialect() {
    let sandbox = Sandbox::new();
    let run = "bascc run --backend interp p.bas";
    sandbox.write("p.bas", "1 PRINT \"A\"\nIF 1<2 PRINT 7/2\n");
    let before = sandbox.shell(run).succeeds().stdout;
    sandbox.shell("bascc renum p.bas").succeeds();
    sandbox.shell(run).succeeds().prints(&before);

    sandbox.write("p.bas", "1 P. \"A\";7/2\n");
    sandbox.shell("bascc fmt p.bas").succeeds();
    assert_eq!(sandbox.read("p.bas"), "rem DIALECT: BAS\n1 print \"A\";7/2\n");
    sandbox.shell("bascc fmt --check p.bas").succeeds();
}

#[test]
fn a_program_that_cannot_be_rewritten_safely_is_left_alone() {
    for (command, text, message) in [
        ("renum --dialect tiny", "1 LET A=2\n2 GOTO A+1\n3 END\n", "line 2 has a computed jump"),
        ("renum --dialect mini", "1 A=3\n2 GOSUB A\n3 END\n", "line 2 has a computed jump"),
        ("renum", "1 GOTO 7\n", "line 1 refers to line 7"),
        ("renum --start 32767", "1 END\n2 END\n", "past 32767"),
        ("renum", "1 GOTO (\n", "error[SYN]"),
        ("fmt", "1 print (\n", "error[SYN]"),
    ] {
        let sandbox = Sandbox::with("p.bas", text);
        sandbox.shell(&format!("bascc {command} p.bas")).exits(1).says(message);
        assert_eq!(sandbox.read("p.bas"), text);
    }
}

#[test]
fn xref_leaves_out_the_variables_of_procedures() {
    let text = "dim a(2)\nt=f(1)\nfunction f(n)\nlocal m\nm=n+T\nf=m+a(n)\nend function\nm=t\n";
    let expected = "Function Referenced in line\nf        3 2\n\n\
                    Variable Referenced in line\na()      1 6\nm        8\nt        2 5 8\n";
    let ran = Sandbox::with("p.bas", text).shell("bascc xref --dialect bas p.bas");
    ran.succeeds().prints(expected);
}

/// Programs that show their own text or line numbers print other things afterwards, as they should.
#[test]
fn the_end_to_end_cases_print_the_same_after_fmt_and_renum() {
    let introspective = ["LIST", "SAVE", "TRON", "TRACE", "ERL", "XREF"];
    let mut compared = 0;
    for folder in fs::read_dir(repository().join("tests/cases")).unwrap().flatten() {
        let dialect = folder.file_name().into_string().unwrap();
        for case in fs::read_dir(folder.path()).unwrap().flatten().map(|file| file.path()) {
            let Ok(text) = fs::read_to_string(&case) else { continue };
            let is_plain = case.extension().is_some_and(|extension| extension == "bas")
                && !["flags", "skip"].iter().any(|it| case.with_extension(it).exists())
                && !introspective.iter().any(|word| text.to_uppercase().contains(word));
            let sandbox = Sandbox::with("p.bas", &text);
            if !is_plain
                || sandbox.shell(&format!("bascc fmt --dialect {dialect} p.bas")).status != Some(0)
            {
                continue;
            }
            // Where this refuses, the formatted program is tested by itself.
            sandbox.shell(&format!("bascc renum --dialect {dialect} --start 3 --step 7 p.bas"));
            let run = format!("BASIC_SEED=1 bascc run --backend interp --dialect {dialect} p.bas");
            let input = fs::read(case.with_extension("in")).unwrap_or_default();
            let expected = fs::read(case.with_extension("out")).unwrap_or_default();
            let printed = sandbox.shell_with_input(&run, input).stdout;
            assert_eq!(printed, String::from_utf8_lossy(&expected), "{case:?}");
            compared += 1;
        }
    }
    assert!(compared > 20, "only {compared} cases were compared");
}

#[test]
fn renum_warns_of_a_line_that_grows_too_long_for_gw_basic_to_load() {
    // The line grows by two characters, and the last is too long as it is.
    for (length, is_warned) in [(253, false), (254, true), (255, true), (256, false)] {
        let rest = "é".repeat(length - "2 GOTO 1'".len());
        let program = format!("\n1 END\n\n2 GOTO 1'{rest}\n");
        let ran = Sandbox::new().shell_with_input("bascc renum --dialect gw -", program);
        let ran = ran.succeeds().prints(&format!("\n10 END\n\n20 GOTO 10'{rest}\n"));
        assert_eq!(ran.stderr.contains("line 2 grows past 255 characters"), is_warned, "{ran}");
    }
}
