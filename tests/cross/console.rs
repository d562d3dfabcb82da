//! Programs for Windows on Wine's console, which is on a pseudo-terminal.

use std::thread;
use std::time::Duration;

use vt100::Color;

use crate::compile_for_windows;
use crate::support::{Sandbox, wait_until};
use crate::terminal::User;

fn start(sandbox: &Sandbox) -> User {
    User::runs(sandbox, (25, 80), "trap : INT; wine program.exe; echo \"status $?\"")
}

#[test]
fn the_screen_has_its_colours_and_characters() {
    let program = r#"10 KEY OFF: COLOR 14, 1: CLS: LOCATE 3, 5: PRINT CHR$(201); CHR$(130); "top"
        20 COLOR 7, 0: LOCATE 25, 80: PRINT "@";: LOCATE 10, 1: PRINT "ready": K$ = INPUT$(1)"#;
    let sandbox = compile_for_windows("gw", program);
    let mut user = start(&sandbox);
    user.sees("ready").sees("@");
    assert_eq!(user.rows()[2], "    ╔étop");
    assert_eq!(user.cell(3, 5), ("╔", Color::Idx(11), Color::Idx(4)));
    assert_eq!(user.cell(25, 80).0, "@");
    user.presses("x").sees("status 0");
    assert!(!user.screen().hide_cursor());
}

#[test]
fn keys_have_the_codes_of_the_pc() {
    let program = r#"10 KEY 1, "": PRINT "ready"
        20 K$ = INKEY$: IF K$ = "" THEN 20
        30 PRINT LEN(K$); ASC(RIGHT$(K$, 1)): IF K$ <> "q" THEN 20"#;
    let sandbox = compile_for_windows("gw", program);
    let mut user = start(&sandbox);
    user.sees("ready").waits_for_raw_mode();
    let keys = [("a", "1  97"), ("é", "1  130"), ("\r", "1  13"), ("\x7f", "1  8")];
    let more = [("\x1b[A", "2  72"), ("\x1b[3~", "2  83"), ("\x1bOP", "2  59")];
    for (key, codes) in keys.into_iter().chain(more) {
        user.presses(key).sees(codes);
    }
    user.presses("q").sees("status 0");
}

#[test]
fn a_line_is_edited_and_read_as_utf8() {
    let program = r#"color 12 : line input "name? "; n$ : print "["; n$; "]"; len(n$)"#;
    let sandbox = compile_for_windows("bas", program);
    let mut user = start(&sandbox);
    user.sees("name?").waits_for_raw_mode().presses("λx\x7fé\r").sees("[λé] 4").sees("status 0");
    assert_eq!(user.cell(1, 1).1, Color::Idx(9));
}

#[test]
fn control_c_in_a_loop_writes_out_the_files() {
    let program = r#"10 OPEN "O", 1, "LOG": PRINT #1, "kept": CLS: COLOR 2: PRINT "busy": K$ = INKEY$
        20 X = X + 1: IF X > 0 THEN 20"#;
    let sandbox = compile_for_windows("gw", program);
    let mut user = start(&sandbox);
    user.sees("busy").presses("\x03").sees("Break").sees("status 1\n");
    assert_eq!(sandbox.read("LOG"), "kept\r\n");
    assert!(!user.screen().hide_cursor());
}

#[test]
fn control_c_in_a_wait_names_the_line() {
    for wait in ["line input a$", "a$ = input$(1)", "sleep 100"] {
        let program = format!("10 print \"waits\"\n20 {wait}\n");
        let sandbox = compile_for_windows("bas", &program);
        // One that comes just before the wait has no line, so each try leaves more time. And Wine
        // now and then kills a process whose handler returns just as it exits.
        let mut pause = Duration::from_millis(100);
        wait_until(|| {
            let mut user = start(&sandbox);
            user.sees("waits");
            pause *= 2;
            thread::sleep(pause);
            user.presses("\x03").sees("Break").sees("status ");
            let rows = user.rows();
            rows.concat().contains("20") && rows.iter().any(|row| row == "status 1")
        });
    }
}
