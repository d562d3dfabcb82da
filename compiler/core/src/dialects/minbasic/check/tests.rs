//! The diagnostics of MINBASIC, and what constant tracking finds.

use crate::diagnostic::Diagnostics;
use crate::diagnostic::render::Renderer;
use crate::dialect::all_codes;
use crate::dialects::minbasic::MINBASIC;
use crate::dialects::minbasic::codes::VAL;
use crate::dialects::minbasic::syntax::{numbered, parse};
use crate::front;
use crate::source::Source;
use crate::testing;

fn rendered(text: &str) -> String {
    let source = Source::new("test.bas", text);
    let mut diagnostics = Diagnostics::default();
    front::check(&source, &testing::options(MINBASIC), &mut diagnostics);
    Renderer::default().all(&source, &diagnostics)
}

#[test]
fn syntax_errors() {
    let lines = "X = 1 | PRINTA | PRINT (1 + 2 | PRINT 'IT'S' | PRINT 2 ^ 8 | PRINT 1.5 | RANDOMIZE \
                 | LET TOTAL = 1 | IF A THEN PRINT 1 | PRINT : WHILE 1 | NEXT I | INPUT 'NAME'; A$ \
                 | PRINT MID$(A$) | LOCAL A(1) | GOTO N | DIM Z | DEF F(X) = 1 | DATA A";
    insta::assert_snapshot!(rendered(&numbered(lines)));
}

#[test]
fn type_errors() {
    insta::assert_snapshot!(rendered(&numbered(
        "LET A = 'X', A$ = 1 | PRINT A$ + 1 | PRINT LEN(5) | FOR A$ = 1 TO 2 | GOSUB 10 WITH B = A$"
    )));
}

#[test]
fn one_run_reports_errors_of_every_kind() {
    let targets = vec!["10"; 17].join(",");
    let long = "X".repeat(126);
    insta::assert_snapshot!(rendered(&format!(
        "20 GOTO 25\n10 GOSUB &GRETE\n30 LABEL &GREET\n40 LABEL &greet\n50 ON A GOTO {targets}\n\
         60 RUN\n70 PRINT 32768, '{long}'\nPRINT\n80 INPUT N\n90 DIM Z(N * 2)\n40000 END\n"
    )));
}

#[test]
fn blocks_without_an_end_are_warned_of() {
    insta::assert_snapshot!(rendered(&numbered("IF 1 THEN | ELSE | WHILE 1")));
}

#[test]
fn every_code_of_the_manual_is_explained() {
    let names = "ARG BRK DBG DEV DIV DUP EOD EXT FUN INT IOX LAB LIN LLO MEM NST NYI OPR OVF RNG \
                 SBO SEQ STK STO STR SUB SYN TLO TYP VAL XXX";
    for name in names.split(' ') {
        assert!(all_codes().any(|code| code.name == name), "{name}");
    }
}

#[derive(Debug, PartialEq)]
enum Length {
    /// The number of numeric variables in the end.
    Constant(i64),
    AtRunTime,
    /// The text that VAL points to as the cause.
    Unknown(String),
}

fn length(text: &str) -> Length {
    let source = Source::new("test.bas", text);
    let options = testing::options(MINBASIC);
    let mut diagnostics = Diagnostics::default();
    let lines = parse(&source, &options, &mut diagnostics);
    let (_, sizes) = super::check(&lines, &options, &mut diagnostics);
    match diagnostics.iter().next() {
        Some(error) => {
            assert_eq!(error.code, Some(&VAL), "{text}");
            Length::Unknown(source.slice(error.labels[1].span).to_owned())
        }
        None => sizes.greatest.map_or(Length::AtRunTime, Length::Constant),
    }
}

#[test]
fn constants_are_followed_through_the_program() {
    for lines in [
        "DIM Z(50)",
        "DIM Z9(41), A(20)",
        "LET W = 5, H = W * 2 | DIM Z(W * H)",
        "INPUT N : LET N = 50 | DIM Z(N)",
        "GOTO 40 | INPUT N | END | LET N = 50 : DIM Z(N)",
        "LET N = 50 | FOR I = 1 TO 3 : INPUT X : NEXT | DIM Z(N)",
        "INPUT X : LET N = 50 : IF X LET N = 100 / 2 | DIM Z(N)",
        "LET A(3) = 50 | DIM Z(A3)",
        "DIM Z(ASC('2') * LEN('X'))",
        "DEF H%(X) = X / 2 | INPUT X : DIM Z(H%(100))",
        "INPUT N : GOSUB 40 | LET N = 50 : GOSUB 40 | DIM Z(N) : END | PRINT N : RETURN",
        "LET N = 50 : GOSUB 30 WITH N | DIM Z(N) : END | INPUT N : RETURN",
        "LET N = 50 | LOCAL N : INPUT N : ENDLOC | DIM Z(N)",
        "INPUT Y : PRINT CALL(30 WITH X = Y) | DIM Z(CALL(30 WITH X = 25)) : END | RETURN X + X",
        "INPUT N : CLEAR | DIM Z(N + 50)",
    ] {
        assert_eq!(length(&numbered(lines)), Length::Constant(300), "{lines}");
    }
}

#[test]
fn lengths_that_differ_by_path_are_left_to_run_time() {
    for lines in [
        "LET N = 100 | DIM Z(N) | LET N = 1000 : GOTO 20",
        "INPUT X : LET N = 50 : IF X LET N = 60 | DIM Z(N)",
        "FOR I = 1 TO 30 : DIM Z(I) : NEXT",
        "LET N = 50 : INPUT I, A(I) | DIM Z(N)",
        "LET N = 50 : POKE 562, 9 | DIM Z(N)",
        "DIM Z(CALL(20 WITH N = 30)) : END | IF N = 0 RETURN 0 | RETURN CALL(20 WITH N = N - 1) + 2",
        "DIM Z(50) | FOR I = 1 TO 2 : GOTO 20",
    ] {
        assert_eq!(length(&numbered(lines)), Length::AtRunTime, "{lines}");
    }
}

#[test]
fn val_points_to_where_the_value_becomes_unknown() {
    for (lines, cause) in [
        ("READ N | DIM Z(N) | DATA 5", "N"),
        ("LET N = RND(9) + 1 | DIM Z(N)", "RND(9)"),
        ("INPUT A$ : LET N = VAL(A$) | DIM Z(N)", "A$"),
        ("LET N = 5 | DIM Z(N) | INPUT M : LET N = M : GOTO 20", "M"),
        ("GOSUB 30 | DIM Z(N) : END | INPUT K : LET N = K : RETURN", "K"),
        ("DIM Z(CALL(20)) : END | RETURN PEEK(0)", "PEEK(0)"),
        ("DEF F%(X) = X + Q | INPUT Q | DIM Z(F%(1))", "Q"),
        ("FOR I = 0 TO 3 : INPUT A(I) : NEXT | DIM Z(A(2))", "A(I)"),
        ("INPUT L | FOR I = 1 TO L : NEXT | DIM Z(I)", "L"),
    ] {
        let expected = Length::Unknown(cause.to_owned());
        assert_eq!(length(&numbered(lines)), expected, "{lines}");
    }
}

#[test]
fn tracking_gives_up_on_functions_that_double_the_work() {
    let doubling = ('A'..='Y').zip('B'..='Z');
    let doubling = doubling.map(|(f, g)| format!("DEF {f}%(X) = {g}%(X) + {g}%(X) |"));
    let lines = doubling.collect::<String>() + "DEF Z%(X) = 0 | DIM Z(A%(1))";
    assert_eq!(length(&numbered(&lines)), Length::AtRunTime);
}
