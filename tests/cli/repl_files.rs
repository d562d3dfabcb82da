//! `LOAD` and `SAVE` in `bascc repl` lose no file, and a newcomer is told what to do.

use std::fs;

use crate::support::{Ran, Sandbox, dialects};

const GAME: &str = "10 PRINT 'GAME'\n20 END\n";

fn session(sandbox: &Sandbox, flags: &str, input: &str) -> Ran {
    sandbox.shell_with_input(&format!("bascc repl {flags}"), input).succeeds()
}

#[test]
fn save_keeps_a_copy_of_text_that_it_does_not_hold() {
    for (flags, text, input, warning) in [
        ("", "PRINT 1\n", "LOAD \"g.bas\"\nSAVE \"g.bas\"", "without a number is not stored"),
        ("", "10 END\nnonsense\n", "LOAD \"g.bas\"\nSAVE \"g.bas\"", ""),
        ("g.bas", GAME, "5 END\nSAVE g.bas", "type `LOAD #2`"),
        ("g.bas", GAME, "SAVE #2", ""),
        ("g.bas", GAME, "5 SAVE #2\nRUN", ""),
        ("g.bas", GAME, "IF 1=1 SAVE #2", ""),
        ("@ g.bas", "#!/bin/x\r\n10 save #2\r\n", "", ""),
        ("", "10 END\nSAVE 'g.bas'\n20 END\n", "LOAD g.bas", ""),
        ("", GAME, "LOAD g.bas\nNEW\nSAVE g.bas", ""),
        ("", GAME, "LOAD g.bas\nLOAD other\nSAVE g.bas", ""),
        ("--fold-case", "10 PRINT 'a'\n", "LOAD g.bas\nSAVE", ""),
        ("--dialect vintage g.bas", "10 A=1\n10 A=2\n", "SAVE", "line 10 comes twice"),
        ("--dialect bas g.bas", "10 A=1\n20 A=2\nRUN\n", "UNNUM\nSAVE", "below the listing"),
        ("--dialect tiny", "99999 END\n", "LOAD g.bas\nSAVE g.bas", "go up to"),
        ("--dialect mini", GAME, "1 END\nTWR g.bas", ""),
    ] {
        let sandbox = Sandbox::with("g.bas", text);
        sandbox.write("other", "1 END\n");
        session(&sandbox, flags, input)
            .says(warning)
            .says("the old `g.bas` is kept as `g.bas.bak`");
        assert_eq!(sandbox.read("g.bas.bak"), text, "{input}");
    }
}

#[test]
fn save_makes_no_copy_of_its_own_program() {
    let sandbox = Sandbox::with("g.bas", GAME);
    session(
        &sandbox,
        "",
        "LOAD g.bas\nDEL 10\nSAVE h.bas\n30 END\nSAVE ./g.bas\nDEL 20\nSAVE h.bas",
    );
    session(&sandbox, "g.bas", "LOAD #2\nDEL 30\nSAVE g.bas\nIOCTL #2, 'APPEND'\nPRINT #2, 'RUN'");
    assert_eq!(
        [sandbox.read("g.bas"), sandbox.read("h.bas")],
        ["   20  END\nRUN\n", "   30  END\n"]
    );
    assert_eq!(sandbox.names(), ["g.bas", "h.bas"]);
}

#[test]
fn a_file_that_changed_since_it_was_loaded_is_kept() {
    let sandbox = Sandbox::with("g.bas", "10 end\n");
    session(&sandbox, "--dialect bas g.bas", "SHELL \"echo 20 end >> g.bas\"\nSAVE")
        .says("g.bas.bak");
    assert_eq!(sandbox.read("g.bas.bak"), "10 end\n20 end\n");
}

#[test]
fn no_earlier_copy_is_replaced() {
    let sandbox = Sandbox::new();
    for (text, copy) in
        [("a", "g.bas.bak"), ("b", "g.bas.2.bak"), ("a", "g.bas.bak"), ("c", "g.bas.3.bak")]
    {
        sandbox.write("g.bas", text);
        session(&sandbox, "", "1 END\nSAVE g.bas").says(&format!("kept as `{copy}`"));
    }
    sandbox.shell("cat g.bas.bak g.bas.2.bak g.bas.3.bak").prints("abc");
}

#[test]
fn a_character_that_the_encoding_lacks_needs_another_file() {
    let sandbox = Sandbox::with("g.bas", b"10 PRINT \"\xe9\"\r\n");
    let read = |name| fs::read(sandbox.path(name)).unwrap();
    let ran =
        session(&sandbox, "--dialect vintage g.bas", "20 REM ü\nSAVE\n30 REM ☃\nSAVE\nSAVE h.bas");
    ran.says("which has no `☃`").says("`h.bas` gets plain UTF-8");
    assert_eq!(read("g.bas"), b"10 PRINT \"\xe9\"\r\n20 REM \xfc\r\n");
    assert_eq!(sandbox.read("h.bas"), "10 PRINT \"é\"\n20 REM ü\n30 REM ☃\n");
}

#[test]
fn edit_loses_neither_characters_nor_the_work_of_an_editor_that_fails() {
    let sandbox = Sandbox::with("g.bas", b"10 print \"\xc9\"");
    let edit = |editor: &str| {
        let command = format!("VISUAL={editor} bascc repl --dialect bas --encoding cp437 g.bas");
        sandbox.shell_with_input(&command, "EDIT\nRUN\nSAVE\n").prints("╔\n")
    };
    edit("true").says_nothing();
    assert_eq!(fs::read(sandbox.path("g.bas")).unwrap(), b"10 print \"\xc9\"");
    sandbox.write_script("failing", "echo 20 rem work >> \"$1\"; false");
    edit("./failing").says("the edited text is kept in");
    sandbox.shell("cat \"$TMPDIR\"/.tmp*/program.bas").shows("20 rem work");
}

#[test]
fn a_dialect_comment_is_followed_unless_the_flag_decides() {
    let sandbox = Sandbox::with("g.bas", "REM DIALECT: VINTAGE\n10 PRINT 7/2\n");
    sandbox.write("bad.bas", "1 REM DIALECT: MINBASIC\nnonsense\n");
    let ran = session(&sandbox, "", "LET A=1\nLOAD g.bas\nRUN\nLOAD bad.bas\nPRINT A+.5\n");
    ran.prints(" OK\n 3.5 \n .5 \n").says("changed to Vintage BASIC");
    session(&sandbox, "g.bas", "LOAD #2\nRUN\n").shows(" 3.5 \n");
    session(&sandbox, "@ g.bas", "").prints(" 3.5 \n");
    session(&sandbox, "--dialect tiny g.bas", "RUN\n").prints("3\n").says("--dialect vintage");
}

#[test]
fn the_flag_is_named_for_a_file_that_looks_like_another_dialect() {
    let sandbox = Sandbox::with("g.bas", "10 A=1.5:PRINT \"A\";A\n");
    let advice = "`bascc repl --dialect vintage g.bas`";
    session(&sandbox, "", "LOAD g.bas\n").says(advice);
    session(&sandbox, "g.bas", "").says(advice);
    session(&sandbox, "--dialect tiny g.bas", "").says(advice);
    session(&sandbox, "--dialect bas g.bas", "").says_nothing();
    sandbox.write("data", "1\n2\n");
    session(&sandbox, "data", "").says_nothing();
}

#[test]
fn help_and_quit_say_what_to_do() {
    for dialect in dialects() {
        let flags = format!("--dialect {dialect}");
        let save = if dialect == "mini" { "TWR \"" } else { "SAVE \"" };
        session(&Sandbox::new(), &flags, "help\n").shows(save).shows("Commands: ").says_nothing();
        for word in ["quit", "EXIT", "quit()"] {
            let ran = session(&Sandbox::new(), &flags, word);
            assert!(ran.to_string().contains("to leave, type SYSTEM"), "{ran}");
        }
    }
    let own = "10 sub help\n20 print \"mine\"\n30 end sub\nhelp\nquit=2\nprint quit\n";
    session(&Sandbox::new(), "--dialect bas", own).prints("mine\n 2 \n");
}
