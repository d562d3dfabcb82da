//! Graphics. The pictures themselves are compared by the cases in `tests/cases/gw`.

use super::{GW, numbered};
use crate::dialect::Options;
use crate::testing::{options, run, run_at};

/// Each program with what it prints, or else with the number of the error that ends it, as `error 5`.
/// A `?` stands for `LPRINT`, which leaves the picture alone.
#[track_caller]
pub(super) fn expect(table: &[(&str, &str)]) {
    for (lines, expected) in table {
        let text =
            format!("1 ON ERROR GOTO 999\n{}998 END\n999 ? \"error\";ERR:END", numbered(lines));
        let output = run(GW, &text.replace('?', "LPRINT"), "").output;
        assert_eq!(output.split_whitespace().collect::<Vec<_>>().join(" "), *expected, "{lines}");
    }
}

#[test]
fn modes_and_pages() {
    expect(&[
        ("SCREEN 1:? POINT(0);POINT(1);POINT(319,199);POINT(320,0)", "160 100 0 -1"),
        ("SCREEN 9:? POINT(0);POINT(1);POINT(639,349);POINT(0,350)", "320 175 0 -1"),
        ("SCREEN 1:PSET(1,1):SCREEN 1:? POINT(1,1)", "3"),
        ("SCREEN 1:PSET(1,1):SCREEN 2:? POINT(1,1)", "0"),
        ("SCREEN 7:WIDTH 80:PSET(600,1):? POINT(600,1)", "15"),
        ("SCREEN 7,,1,0:PSET(1,1),4:SCREEN ,,0:A=POINT(1,1):PCOPY 1,0:? A;POINT(1,1)", "0 4"),
        ("SCREEN 9,,2", "error 5"),
        ("SCREEN 3", "error 5"),
        ("M=13:SCREEN M", "error 5"),
        ("PSET(1,1)", "error 5"),
        ("? POINT(0);PMAP(1,0):? POINT(1,1)", "0 0 error 5"),
    ]);
}

#[test]
fn colours() {
    expect(&[
        ("SCREEN 1:PSET(1,1),9:PSET(2,1):PRESET(2,1):? POINT(1,1);POINT(2,1)", "3 0"),
        ("SCREEN 8:COLOR 5,1:PSET(1,1):? POINT(1,1)", "5"),
        ("SCREEN 1:PSET(1,1),2:DRAW \"R2\":? POINT(3,1)", "2"),
        ("SCREEN 1:PSET(1,1),256", "error 5"),
        ("SCREEN 2:COLOR 1", "error 5"),
        ("SCREEN 9:PALETTE 1,64", "error 5"),
        ("SCREEN 1:PALETTE 4,1", "error 5"),
        ("SCREEN 9:DIM P%(15):PALETTE USING P%(1)", "error 5"),
        ("SCREEN 9:DIM P(15):PALETTE USING P(0)", "error 13"),
    ]);
}

#[test]
fn coordinates() {
    expect(&[
        ("SCREEN 1:PSET(2.5,3.5):PSET STEP(1,-1):? POINT(0);POINT(1)", "3 3"),
        ("SCREEN 1:VIEW(10,20)-(50,60):PSET(0,0):VIEW:? POINT(10,20)", "3"),
        ("SCREEN 1:VIEW SCREEN(10,20)-(50,60):PSET(0,0):VIEW:? POINT(0,0)", "0"),
        ("SCREEN 1:VIEW(10,20)-(50,60),1,2:CLS:VIEW:? POINT(10,20);POINT(9,19)", "0 2"),
        ("SCREEN 2:WINDOW(0,0)-(1,1):? PMAP(1,0);PMAP(1,1);PMAP(639,2);PMAP(0,3)", "639 0 1 1"),
        ("SCREEN 2:WINDOW SCREEN(0,0)-(1,1):PSET(1,1):? POINT(1);POINT(3)", "199 1"),
        ("SCREEN 2:VIEW(3,1)-(9,9):PAINT(0,0),CHR$(128)+CHR$(1):? POINT(0,0);POINT(1,0)", "1 0"),
        ("SCREEN 8:DRAW \"BM99,99 A1 L12\":? POINT(1):DRAW \"R12\":? POINT(1)", "105 100"),
        ("SCREEN 1:WINDOW(0,0)-(0,1)", "error 5"),
        ("SCREEN 1:VIEW(0,0)-(320,9)", "error 5"),
    ]);
}

#[test]
fn where_pc_basic_differs_from_microsofts_manual() {
    expect(&[
        (
            "SCREEN 1:VIEW SCREEN(9,9)-(50,50):WINDOW SCREEN(0,0)-(1,1):? PMAP(0,0);PMAP(1,1)",
            "9 50",
        ),
        ("SCREEN 1:WINDOW(0,0)-(319,199):CIRCLE(50,50),20,1,,,2:? POINT(50,70)", "1"),
        ("SCREEN 1:LINE(0,0)-(9,9),1,BF:VIEW(2,2)-(5,5):VIEW:? POINT(1,1);POINT(3,3)", "1 1"),
        ("SCREEN 1:CIRCLE(50,50),9,1,,2,1:? POINT(50,41);POINT(50,59)", "1 0"),
    ]);
}

#[test]
fn absurd_numbers_are_clipped_or_refused() {
    expect(&[
        ("SCREEN 9:LINE(-32768,-32768)-(32767,32767),2,BF:? POINT(639,349)", "2"),
        ("SCREEN 9:CIRCLE(5,32767),32767,2,,,1:? POINT(5,0)", "2"),
        ("SCREEN 9:PAINT(-5,-5):? POINT(0,0)", "0"),
        ("SCREEN 9:DRAW \"S255 R99999 U99999\":? POINT(639,175)", "15"),
        ("SCREEN 9:PSET(32768,0)", "error 6"),
        ("SCREEN 9:CIRCLE(0,0),1E30", "error 6"),
        ("SCREEN 9:CIRCLE(0,0),-1", "error 5"),
        ("SCREEN 9:CIRCLE(0,0),1,1,7", "error 5"),
        ("SCREEN 9:WINDOW(0,0)-(1E-30,1E-30):PSET(1E30,0)", "error 6"),
    ]);
}

#[test]
fn a_sprite_has_the_layout_of_its_mode() {
    expect(&[
        (
            "SCREEN 1:DIM A%(3):PSET(0,0),1:PSET(4,1):GET(0,0)-(4,1),A%:? A%(0);A%(1);A%(2);A%(3)",
            "10 2 64 -16384",
        ),
        (
            "SCREEN 2:DIM A%(2):PSET(0,0):PSET(8,0):GET(0,0)-(8,0),A%:? A%(0);A%(1);A%(2)",
            "9 1 -32640",
        ),
        (
            "SCREEN 7:DIM A%(3):PSET(0,0),9:GET(0,0)-(0,0),A%:? A%(0);A%(1);A%(2);A%(3)",
            "1 1 128 -32768",
        ),
        ("SCREEN 1:DIM A%(1,1):A%(0,0)=2:A%(1,0)=1:A%(0,1)=128:PUT(5,5),A%:? POINT(5,5)", "2"),
        ("SCREEN 1:OPTION BASE 1:DIM A%(3):A%(1)=2:A%(2)=1:A%(3)=64:PUT(5,5),A%:? POINT(5,5)", "1"),
        (
            "SCREEN 1:DIM A(2),B(2):PSET(0,0),2:GET(0,0)-(3,0),A:B(0)=A(0):B(1)=A(1):PUT(5,5),B:? POINT(5,5)",
            "2",
        ),
        ("SCREEN 1:DIM A%(2):GET(0,0)-(9,9),A%", "error 5"),
        ("SCREEN 1:DIM A%(9):GET(0,0)-(3,3),A%:PUT(317,0),A%", "error 5"),
        ("SCREEN 1:DIM A%(1):A%(0)=-1:A%(1)=-1:PUT(0,0),A%", "error 5"),
        ("SCREEN 1:PUT(0,0),A%", "error 5"),
        ("SCREEN 1:DIM A%(1):PUT(0,0),A%:? 1:PUT(320,0),A%", "1 error 5"),
        ("SCREEN 1:DIM A$(9):GET(0,0)-(1,1),A$", "error 13"),
    ]);
}

#[test]
fn a_macro_reads_the_variables_that_it_names() {
    expect(&[
        ("SCREEN 1:N=5:N%=7:DRAW \"BM0,0 R=N; D=N%;\":? POINT(0);POINT(1)", "5 7"),
        ("SCREEN 1:N!=5:DEFINT N:N=7:A$=\"BM0,0 R=\":DRAW A$+\"N;\":? POINT(0)", "7"),
        (
            "SCREEN 1:I=2:S$(2)=\"R3\":A$=\"XS$(I);D1\":DRAW \"BM0,0 XA$;XA$;\":? POINT(0);POINT(1)",
            "6 2",
        ),
        (
            "SCREEN 1:N=4:S$=\"D2\":DRAW \"BM0,0 R=\"+VARPTR$(N)+\"X\"+VARPTR$(S$):? POINT(0);POINT(1)",
            "4 2",
        ),
        ("SCREEN 1:DRAW \"BM9,9 R=UNSET;\":? POINT(0)", "9"),
        ("SCREEN 1:DRAW \"R=A$;\"", "error 13"),
        ("SCREEN 1:DIM A(1):DRAW \"R=A(2);\"", "error 9"),
        ("SCREEN 1:DRAW \"R=A\"", "error 5"),
        ("SCREEN 1:DRAW \"Q\"", "error 5"),
    ]);
}

#[test]
fn a_macro_that_includes_itself_runs_out_of_memory() {
    expect(&[("SCREEN 1:A$=\"R1XA$;\":DRAW A$", "error 7"), ("A$=\"CXA$;\":PLAY A$", "error 7")]);
    // Each string includes the next twice, so that there would be 2^60 in all.
    let doubling =
        "DIM A$(60):FOR I=0 TO 59:B$=\"XA$(\"+STR$(I+1)+\");\":A$(I)=B$+B$+SPACE$(200):NEXT";
    expect(&[(&format!("{doubling} | SCREEN 1:DRAW A$(0)"), "error 7")]);
}

#[test]
fn text_is_pixels() {
    expect(&[
        ("SCREEN 7:COLOR 4:PRINT CHR$(219):? POINT(7,7);POINT(8,7);SCREEN(1,1)", "█ 4 0 219"),
        ("SCREEN 2:PSET(0,8):LOCATE 24:PRINT:? POINT(0,0);POINT(0,8)", "1 0"),
    ]);
}

#[test]
fn video_memory_is_the_picture() {
    expect(&[
        ("SCREEN 1:DEF SEG=&HB800:POKE &H2001,&H1B:? POINT(5,1);POINT(6,1);POINT(7,1)", "1 2 3"),
        ("SCREEN 2:PSET(0,2):DEF SEG=&HB800:? PEEK(80);PEEK(8000);PEEK(8001)", "128 0 0"),
        ("SCREEN 9:DEF SEG=&HA000:OUT &H3C4,2:OUT &H3C5,5:POKE 80,128:? POINT(0,1)", "5"),
        ("SCREEN 9:PSET(0,0),4:DEF SEG=&HA000:OUT &H3CE,4:OUT &H3CF,2:? PEEK(0)", "128"),
        (
            "SCREEN 1:PSET(9,9),2:DEF SEG=&HB800:BSAVE \"P\",0,16384:CLS:BLOAD \"P\":? POINT(9,9)",
            "2",
        ),
        ("SCREEN 8:DEF SEG=0:? PEEK(&H449)", "14"),
    ]);
}

/// The clock of these tests moves on as far as a program sleeps.
#[test]
fn a_pace_slows_even_a_loop_that_does_nothing() {
    let text = numbered("T=TIMER:FOR I=1 TO 300:NEXT:? CINT(TIMER-T)");
    for (pace, seconds) in [(0, " 0 \n"), (100, " 3 \n"), (20, " 15 \n")] {
        let options = Options { pace: u32::try_into(pace).ok(), ..options(GW) };
        assert_eq!(run_at(&options, &text, "", 2).output, seconds);
    }
}
