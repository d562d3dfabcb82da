//! What the window shows, its keys, and the ways in which it ends.

use crate::desktop::{Desktop, Screenshot};
use crate::support::Sandbox;
use crate::{BACKENDS, INTERPRETED, NATIVE};

const BLACK: u32 = 0x00_0000;
const BLUE: u32 = 0x00_00aa;
const RED: u32 = 0xaa_0000;
const YELLOW: u32 = 0xff_ff55;

const TITLE: &str = "program";
const ENDED: &str = "has ended";

/// The arrow keys move a yellow block over a blue screen, and Esc leaves it red.
const BLOCK: &str = r#"10 SCREEN 7: OPEN "O", 1, "KEYS": X = 0: Y = 0: C = 14
    20 LINE (0, 0)-(319, 199), 1, BF: LINE (X, Y)-STEP(39, 39), C, BF: IF C = 4 THEN END
    30 K$ = INKEY$: IF K$ = "" THEN 30
    40 PRINT #1, LEN(K$); ASC(RIGHT$(K$, 1));
    50 IF K$ = CHR$(0) + "M" THEN X = X + 40 ELSE IF K$ = CHR$(0) + "P" THEN Y = Y + 40
    60 IF K$ = CHR$(27) THEN C = 4
    70 GOTO 20"#;

/// Whether the middle of each of 8 by 5 squares is blue, but for one that has this `color`.
fn has_block(screenshot: &Screenshot, place: (usize, usize), color: u32) -> bool {
    let (width, height) = screenshot.size();
    let mut squares = (0..8).flat_map(|column| (0..5).map(move |row| (column, row)));
    width * 3 == height * 4
        && squares.all(|(column, row)| {
            let found =
                screenshot.color(width * (2 * column + 1) / 16, height * (2 * row + 1) / 10);
            found == if (column, row) == place { color } else { BLUE }
        })
}

#[test]
fn keys_reach_the_program_and_its_last_picture_waits_for_one() {
    for command in BACKENDS {
        let (desktop, sandbox) = (Desktop::new(), Sandbox::with("program.bas", BLOCK));
        let mut user = desktop.start(&sandbox, command);
        let window = desktop.window(TITLE);
        window.shows(|it| has_block(it, (0, 0), YELLOW));
        window.gets("Right Right Down a shift+a Return").shows(|it| has_block(it, (2, 1), YELLOW));
        window.gets("Escape");
        desktop.window(ENDED).shows(|it| has_block(it, (2, 1), RED)).gets("space");
        user.sees("status 0");
        assert_eq!(sandbox.read("KEYS"), " 2  77  2  77  2  80  1  97  1  65  1  13  1  27 ");
    }
}

#[test]
fn no_other_window_flashes_before_the_one_that_stays() {
    let (desktop, sandbox) = (Desktop::new(), Sandbox::with("program.bas", BLOCK));
    let count = desktop.counts_windows(|| {
        let _user = desktop.start(&sandbox, INTERPRETED);
        desktop.window(TITLE).shows(|it| has_block(it, (0, 0), YELLOW));
    });
    assert_eq!(count, 1);
}

#[test]
fn a_resized_window_keeps_the_shape_of_the_screen() {
    let (desktop, sandbox) = (Desktop::new(), Sandbox::with("program.bas", BLOCK));
    let _user = desktop.start(&sandbox, INTERPRETED);
    desktop.window(TITLE).is_resized(600, 300).shows(|it| {
        it.size() == (600, 300)
            && [98, 102, 148, 152, 498, 502].map(|x| it.color(x, 30))
                == [BLACK, YELLOW, YELLOW, BLUE, BLUE, BLACK]
    });
}

#[test]
fn a_line_is_edited_in_the_window_which_also_shows_text_mode() {
    let program = r#"10 SCREEN 2: SCREEN 0: COLOR 14, 4: CLS: INPUT N$
        20 OPEN "O", 1, "LINE": PRINT #1, N$;: COLOR 7, 0: CLS"#;
    let (desktop, sandbox) = (Desktop::new(), Sandbox::with("program.bas", program));
    let mut user = desktop.start(&sandbox, INTERPRETED);
    desktop.window(TITLE).shows(|it| it.color(300, 300) == RED).gets("a x BackSpace d a Return");
    // A blank screen is not kept.
    user.sees("status 0");
    assert_eq!(sandbox.read("LINE"), "ada");
}

#[test]
fn closing_the_window_ends_the_program_with_its_files_written() {
    const COMPUTES: &str = "X = 1 - X: IF X < 2 THEN 20";
    let in_background = "bascc --dialect gw program.bas; ./program & wait $!";
    for (line, command, ending) in [
        ("INPUT A", NATIVE, "status 0"),
        ("PSET (RND * 9, 0): GOTO 20", NATIVE, "status 0"),
        (r#"PLAY "T32 L1 C": GOTO 20"#, INTERPRETED, "status 0"),
        (COMPUTES, NATIVE, "status 1\n"),
        (COMPUTES, INTERPRETED, "status 1\n"),
        (COMPUTES, in_background, "status 143"),
    ] {
        let program = format!(
            "10 ON ERROR GOTO 30: OPEN \"O\", 1, \"SCORE\": PRINT #1, 42;: SCREEN 7: COLOR , 1\n\
             20 {line}\n30 RESUME"
        );
        let (desktop, sandbox) = (Desktop::new(), Sandbox::with("program.bas", program));
        let mut user = desktop.start(&sandbox, command);
        desktop.window(TITLE).shows(|it| it.color(300, 300) == BLUE).is_closed();
        user.sees(ending);
        assert_eq!(sandbox.read("SCORE"), " 42 ", "{line}");
    }
}

#[test]
fn ctrl_c_in_the_window_breaks_the_program() {
    let (desktop, sandbox) = (Desktop::new(), Sandbox::with("program.bas", BLOCK));
    let mut user = desktop.start(&sandbox, NATIVE);
    desktop.window(TITLE).shows(|it| has_block(it, (0, 0), YELLOW)).gets("ctrl+c");
    user.sees("Break").sees("status 1\n");
}

#[test]
fn a_session_keeps_its_window_from_one_command_to_the_next() {
    let (desktop, sandbox) = (Desktop::new(), Sandbox::new());
    let mut user = desktop.start(&sandbox, "bascc repl --dialect gw");
    user.sees("\n>").presses("SCREEN 7: LINE (0, 0)-(319, 199), 1, BF\r");
    let window = desktop.window(".");
    window.shows(|it| has_block(it, (0, 0), BLUE));
    user.presses("LINE (40, 0)-STEP(39, 39), 14, BF\r");
    window.shows(|it| has_block(it, (1, 0), YELLOW));
}

#[test]
fn a_program_in_a_pipe_opens_no_window() {
    let (desktop, sandbox) = (Desktop::new(), Sandbox::with("program.bas", "10 SCREEN 1: PRINT 1"));
    // With a window it would wait for a key.
    desktop.start(&sandbox, &format!("{INTERPRETED} | cat")).sees("in a terminal").sees("status 0");
}
