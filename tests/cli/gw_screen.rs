//! GW-BASIC's screen and keyboard off a terminal: `BASIC_SCREEN`, waiting, and the end of the input.

use crate::support::Sandbox;

const RUN: &str = "bascc run --dialect gw --backend interp program.bas";

#[test]
fn the_last_screen_is_saved_as_text_even_after_an_error() {
    let program = r#"10 PRINT "gone": CLS: MKDIR "sub": CHDIR "sub"
        20 LOCATE 2, 3: INPUT "Name"; N$: LOCATE 25, 79: PRINT CHR$(1); CHR$(219);: ERROR 5"#;
    let sandbox = Sandbox::with("program.bas", program);
    sandbox.write("screen.txt", "an older and longer file\n".repeat(50));
    let ran = sandbox.shell_with_input(&format!("BASIC_SCREEN=screen.txt {RUN}"), "Zoë€\r\n");
    ran.exits(1).says("Code page 437 has no `€`").says("Illegal function call in 20");
    let expected = format!("\n  Name? Zoë?{}{:78}☺█\n", "\n".repeat(23), "");
    assert_eq!(sandbox.read("screen.txt"), expected);
}

#[test]
fn control_characters_in_a_literal_move_the_cursor() {
    let program = "10 PRINT \"gone\x0c\";: PRINT \"abc\x1d\x1dX\x1fY\x1e\x1cZ\";: PRINT \"\x0bH\"";
    // Without more text around them, so many control characters make a binary file.
    let remark = "This line is text. ".repeat(10);
    let sandbox = Sandbox::with("program.bas", format!("{program}\n20 REM {remark}"));
    sandbox.shell(&format!("BASIC_SCREEN=screen.txt {RUN}")).succeeds();
    assert_eq!(sandbox.read("screen.txt").trim_end(), "HXc Z\n  Y");
}

#[test]
fn a_screen_that_cannot_be_saved_is_an_error() {
    let sandbox = Sandbox::with("program.bas", "10 PRINT 1");
    for name in ["no/screen.txt", "no/screen.png"] {
        let ran = sandbox.shell(&format!("BASIC_SCREEN={name} {RUN}"));
        ran.exits(1).prints(" 1 \n").says(&format!("`{name}`"));
    }
    assert_eq!(sandbox.names(), ["program.bas"]);
}

#[test]
fn no_program_waits_for_ever_at_the_end_of_its_input() {
    for line in [
        r#"IF INKEY$ = "" THEN 20"#,
        r#"N = N + 1: PRINT N;: IF INKEY$ = "" THEN 20"#,
        "INPUT A$",
        "A$ = INPUT$(1)",
        "ON KEY(1) GOSUB 40: KEY(1) ON\n30 GOTO 30",
    ] {
        let program = format!("10 ON ERROR GOTO 40\n20 {line}\n40 RESUME");
        Sandbox::with("program.bas", program).shell(RUN).exits(1).says("Input past end in");
    }
}

#[test]
fn only_a_loop_that_can_only_be_waiting_sleeps() {
    for (lines, sleeps, works) in [
        (r#"IF INKEY$ = "" THEN 10"#, true, false),
        ("WHILE TIMER < T: LOCATE 1, 1: PRINT TIME$: WEND", true, false),
        ("K$ = INKEY$: L = LEN(K$): IF L THEN X = X + 1\n20 GOTO 10", true, true),
        ("GOTO 10", true, false),
        ("IF DONE THEN END\n20 GOTO 10\n30 ON TIMER(1) GOSUB 10", true, true),
        (r#"X = X + 1: IF INKEY$ = "" THEN 10"#, false, false),
        (r#"A = B: B = A + 1: IF INKEY$ = "" THEN 10"#, false, false),
        (r#"IF INPUT$(1, 1) <> INKEY$ THEN 10"#, false, false),
        ("X = RND * 100: IF PEEK(X) THEN 10", false, false),
        ("WHILE TIMER < T: GOSUB 20: WEND\n20 RETURN", false, false),
        ("A = RND: WHILE A: A = 0: WEND", false, false),
        ("PRINT 1: GOTO 10", false, false),
    ] {
        let sandbox = Sandbox::with("program.bas", format!("10 {lines}"));
        let ran = sandbox.shell("bascc --dialect gw -O0 --emit ir -o - program.bas").succeeds();
        let found = ["gw_idle", "gw_note_work"].map(|routine| ran.stdout.contains(routine));
        assert_eq!(found, [sleeps, works], "{lines}");
    }
}
