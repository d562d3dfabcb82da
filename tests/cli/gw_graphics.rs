//! GW-BASIC's graphics and sound where there is no window or speaker, their pictures, and `--pace`.

use std::fs;
use std::io::Cursor;

use crate::support::{Sandbox, repository};
use crate::terminal::User;

const RUN: &str = "bascc run --dialect gw --backend interp program.bas";
const TEST: &str = "bascc test --dialect gw --backend interp";

/// The size of a PNG file, and the colour of its first pixel.
fn size_and_corner(sandbox: &Sandbox, name: &str) -> ((u32, u32), [u8; 3]) {
    let mut decoder = png::Decoder::new(Cursor::new(fs::read(sandbox.path(name)).unwrap()));
    decoder.set_transformations(png::Transformations::EXPAND);
    let mut reader = decoder.read_info().unwrap();
    let mut samples = vec![0; reader.output_buffer_size().unwrap()];
    let frame = reader.next_frame(&mut samples).unwrap();
    ((frame.width, frame.height), [samples[0], samples[1], samples[2]])
}

#[test]
fn the_picture_is_the_visible_page_in_its_palette() {
    for (program, size, corner) in [
        ("SCREEN 1: PSET (0, 0), 1", (320, 200), [0x55, 0xff, 0xff]),
        ("SCREEN 1: COLOR 1, 0", (320, 200), [0, 0, 0xaa]),
        ("SCREEN 2: PSET (0, 0)", (640, 200), [0xff; 3]),
        ("SCREEN 7, , 1, 0: PSET (0, 0)", (320, 200), [0; 3]),
        ("SCREEN 8, , 1, 0: PSET (0, 0), 6: PCOPY 1, 0", (640, 200), [0xaa, 0x55, 0]),
        ("SCREEN 9: PSET (0, 0), 1: PALETTE 1, 38", (640, 350), [0xff, 0xaa, 0]),
        ("SCREEN 1: SCREEN 0: COLOR 7, 2: CLS", (320, 350), [0, 0xaa, 0]),
    ] {
        let sandbox = Sandbox::with("program.bas", format!("10 {program}"));
        sandbox.shell(&format!("BASIC_SCREEN=last.png {RUN}")).succeeds().says_nothing();
        assert_eq!(size_and_corner(&sandbox, "last.png"), (size, corner), "{program}");
    }
}

#[test]
fn a_program_that_does_not_draw_has_a_font_only_on_request() {
    let sandbox = Sandbox::with("program.bas", "10 PRINT CHR$(219)");
    let build_and_run = |flags: &str| {
        let build = format!("bascc --dialect gw {flags} program.bas");
        sandbox.shell(&format!("{build} && BASIC_SCREEN=last.PNG ./program")).prints("█\n")
    };
    build_and_run("").exits(1).says("compile with `--picture`");
    build_and_run("--picture").succeeds();
    assert_eq!(size_and_corner(&sandbox, "last.PNG"), ((640, 350), [0xaa; 3]));
    sandbox.shell(&format!("BASIC_SCREEN=run.png {RUN}")).succeeds();
    assert_eq!(size_and_corner(&sandbox, "run.png"), ((640, 350), [0xaa; 3]));
}

#[test]
fn only_a_program_that_draws_or_plays_holds_the_code_for_that() {
    for (statement, expected) in [
        ("SCREEN 0: COLOR 2: CLS: POKE 1, 2: PRINT INKEY$", [false, false]),
        (r#"PLAY "C""#, [true, false]),
        ("SCREEN 1", [true, true]),
    ] {
        let sandbox = Sandbox::with("program.bas", format!("10 {statement}"));
        sandbox.shell("bascc --dialect gw program.bas").succeeds();
        let executable = fs::read(sandbox.path("program")).unwrap();
        let holds = |text: &str| executable.windows(text.len()).any(|it| it == text.as_bytes());
        assert_eq!(
            ["SDL_InitSubSystem", "has ended: press a key"].map(holds),
            expected,
            "{statement}"
        );
    }
}

#[test]
fn off_a_terminal_a_program_says_once_how_to_see_it_and_does_not_wait_for_music() {
    // That is more than a week of music.
    let program =
        r#"10 SCREEN 1: SCREEN 2: FOR I = 1 TO 200: SOUND 440, 65535!: NEXT: PRINT "done""#;
    let ran = Sandbox::with("program.bas", program).shell(RUN).succeeds().prints("done\n");
    assert_eq!(ran.says("BASIC_SCREEN=FILE.png").stderr.lines().count(), 1);
}

#[test]
fn on_a_terminal_without_a_display_the_text_is_shown_and_the_lack_explained_once() {
    for (program, message) in [
        (
            r#"SCREEN 1: SCREEN 2: SOUND 440, 1: LINE -(9, 9): PRINT "text""#,
            "graphics are not shown",
        ),
        (r#"SOUND 440, 1: PLAY "C64": PRINT "text""#, "sound is not played"),
    ] {
        let sandbox = Sandbox::with("program.bas", format!("10 {program}"));
        let script = format!("SDL_VIDEODRIVER=dummy SDL_AUDIODRIVER=dummy {RUN}; echo status $?");
        let mut user = User::runs(&sandbox, (30, 120), &script);
        user.sees("text").sees(message).sees("status 0");
        assert_eq!(user.rows().concat().matches(" not ").count(), 1, "{:?}", user.rows());
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_static_executable_says_why_it_has_no_window() {
    let sandbox = Sandbox::with("program.bas", "10 SCREEN 1");
    sandbox.shell("bascc --dialect gw --static program.bas").succeeds().says_nothing();
    User::runs(&sandbox, (30, 120), "./program").sees("compile without `--static` for a window");
}

#[test]
fn the_picture_in_the_readme_is_what_its_sample_draws() {
    let sample = repository().join("samples/gw/harbour.bas");
    let sandbox = Sandbox::with("harbour.bas", fs::read(&sample).unwrap());
    sandbox.write("harbour.png", fs::read(sample.with_extension("png")).unwrap());
    sandbox.shell(&format!("{TEST} .")).succeeds().prints("1 passed, 0 failed\n");
}

#[test]
fn a_case_records_its_picture_and_leaves_a_wrong_one_to_be_looked_at() {
    let sandbox = Sandbox::with("a.bas", "10 SCREEN 2: PSET (0, 0)");
    sandbox.write("text.bas", "10 PRINT 1");
    sandbox.shell(&format!("{TEST} --update .")).succeeds();
    assert_eq!(sandbox.names(), ["a.bas", "a.out", "a.png", "text.bas", "text.out"]);

    sandbox.write("a.bas", "10 SCREEN 2: PSET (5, 3)");
    let ran = sandbox.shell(&format!("{TEST} a.bas")).exits(1);
    ran.shows("differs in 2 of its pixels, first at (0, 0)").shows("`a.interp.actual.png`");
    assert_eq!(size_and_corner(&sandbox, "a.interp.actual.png").1, [0; 3]);
    assert_eq!(size_and_corner(&sandbox, "a.png").1, [0xff; 3]);

    sandbox.shell(&format!("{TEST} --update a.bas && {TEST} a.bas")).succeeds();
    assert!(!sandbox.path("a.interp.actual.png").exists());
    assert_eq!(size_and_corner(&sandbox, "a.png").1, [0; 3]);
}

#[test]
fn a_case_fails_if_its_picture_cannot_be_compared() {
    let sandbox = Sandbox::with("a.bas", "10 SCREEN 2");
    sandbox.shell(&format!("{TEST} --update .")).succeeds();
    sandbox.write("a.bas", "10 SCREEN 1");
    sandbox.shell(&format!("{TEST} .")).exits(1).shows("is 320 by 200, not 640 by 200");
    sandbox.write("a.bas", "10 END");
    let ran = sandbox.shell("bascc test --dialect tiny --backend interp .");
    ran.exits(1).shows("the program saved no picture");
    sandbox.write("a.png", "no picture");
    sandbox.shell(&format!("{TEST} .")).exits(1).shows("the recorded picture cannot be read");
}

#[test]
fn a_pace_is_a_number_or_that_of_the_pc() {
    let sandbox = Sandbox::with("program.bas", "10 FOR I = 1 TO 9: NEXT");
    let emit = |flags: &str| {
        sandbox.shell(&format!("bascc --dialect gw --emit ir -o - {flags} program.bas"))
    };
    emit("--pace 300").succeeds().shows("gw_pace(300)");
    emit("--pace pc").succeeds().shows("gw_pace(750)");
    assert!(!emit("").succeeds().stdout.contains("gw_pace"));
    for pace in ["0", "fast", "1.5", "99999999999"] {
        emit(&format!("--pace {pace}")).exits(2).says("expected `pc`, or a whole number");
    }
}
