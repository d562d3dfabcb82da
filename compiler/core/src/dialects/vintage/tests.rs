//! Errors and edges of Vintage BASIC that are too small for a case of their own.

use crate::detect::tests::rendered;
use crate::dialects::vintage::VINTAGE;

use crate::ir::Program;
use crate::testing::{assert_linear, compile, numbered, options, run, run_at};

#[test]
fn run_time_errors() {
    for (statements, message) in [
        ("PRINT ASC(\"\")", "INVALID ARGUMENT"),
        ("PRINT CHR$(256)", "INVALID ARGUMENT"),
        ("PRINT CHR$(-1)", "INVALID ARGUMENT"),
        ("PRINT LEFT$(\"A\",-.5)", "INVALID ARGUMENT"),
        ("PRINT RIGHT$(\"A\",-1)", "INVALID ARGUMENT"),
        ("PRINT MID$(\"A\",1,-1)", "INVALID ARGUMENT"),
        ("PRINT LOG(0)", "INVALID ARGUMENT"),
        ("PRINT TAB(-1)", "INVALID ARGUMENT"),
        ("A$=SPC(-1)", "INVALID ARGUMENT"),
        ("A$=SPC(1E10)", "OUT OF MEMORY"),
        ("PRINT (-8)^.5", "NOT A NUMBER"),
        ("A(-1)=0", "NEGATIVE ARRAY DIM"),
        ("DIM A(-1)", "NEGATIVE ARRAY DIM"),
        ("DIM A(3 TO 4):A(2)=0", "OUT OF ARRAY BOUNDS"),
        ("A(1)=1:DIM A(20)", "REDIM'D ARRAY"),
        ("DIM A(2):GOTO 10", "REDIM'D ARRAY"),
        ("DIM A(2):A(1,1)=0", "MISMATCHED ARRAY DIMENSIONS"),
        ("A(1)=A(1,1)", "MISMATCHED ARRAY DIMENSIONS"),
        ("DIM A(1E6,1E6,1E6,1E6)", "OUT OF MEMORY"),
        ("DIM A(1E30)", "OUT OF MEMORY"),
        ("OPTION STRICT ON:A(1)=0:DIM A(2)", "UNDIMENSIONED ARRAY"),
        ("A=\"X\"", "TYPE MISMATCH"),
        ("A$=1", "TYPE MISMATCH"),
        ("IF \"X\" THEN END", "TYPE MISMATCH"),
        ("FOR A$=1 TO 2", "TYPE MISMATCH"),
        ("READ A:DATA X", "TYPE MISMATCH"),
        ("PRINT LEN(1)", "TYPE MISMATCH"),
        ("PRINT SIN(1,2)", "WRONG NUMBER OF ARGUMENTS"),
        ("DEF FNA(X)=X:PRINT FNA(1,2)", "WRONG NUMBER OF ARGUMENTS"),
        ("PRINT FNA(1):DEF FNA(X)=X", "UNDEFINED FUNCTION A"),
        ("DEF FNA(X)=FNA(X):PRINT FNA(1)", "OUT OF MEMORY"),
        ("GOSUB 10", "OUT OF MEMORY"),
        ("GOTO 5", "BAD GOTO TARGET 5"),
        ("RESTORE 5", "BAD RESTORE TARGET 5"),
        ("OPTION LABELS ON:GOSUB away", "BAD GOSUB TARGET AWAY"),
        ("RETURN", "RETURN WITHOUT GOSUB ERROR"),
        ("NEXT", "NEXT WITHOUT FOR ERROR"),
        ("FOR I=1 TO 1:FOR I=1 TO 1:NEXT I:NEXT I", "NEXT WITHOUT FOR ERROR (VAR I)"),
        ("OPTION BUGS OFF:FOR I=2 TO 1", "FOR WITHOUT NEXT ERROR"),
        ("PRINT USING \"\";1", "NO FIELD IN FORMAT"),
    ] {
        let outcome = run(VINTAGE, &format!("10 {statements}\n"), "");
        let expected = format!("!{message} IN LINE 10\n");
        assert_eq!((outcome.errors, outcome.status), (expected, 1), "{statements}");
    }
}

#[test]
fn edges() {
    for (text, output) in [
        ("10 I=5:FOR I=1 TO I+2:PRINT I;:NEXT", " 1  2  3 "),
        ("10 FOR I%=1 TO 5 STEP 2:PRINT I%;:NEXT", " 1  3  5 "),
        ("10 FOR I=3 TO 2 STEP 0:PRINT I;:NEXT", " 3 "),
        ("10 PRINT .;1.;2E1;RANDOMIZE", " 0  1  20  0 \n"),
        ("10 IF 0 THEN 20:ELSE 30\n20 PRINT 2\n30 PRINT 3", " 3 \n"),
        ("10 IF 1 THEN IF 0 THEN ?1 ELSE ?2 ELSE ?3", " 2 \n"),
        ("10 IF 0 THEN A=\"X\"\n20\n30 ::PRINT 1:", " 1 \n"),
        ("20 PRINT 2\n10 PRINT 0\n10 PRINT 1", " 1 \n 2 \n"),
        ("10 READ A,B$,C:PRINT A;C:DATA -32768,X,+7", "-32768  7 \n"),
        ("10 READ A,C:PRINT A;C:DATA 1,32768", " 1  32768 \n"),
        ("10 PRINT 1< =2;1> =2;1< >2;1=  <2;1= >2;1> <1", "-1  0 -1 -1  0  0 \n"),
        ("10 POS(1)=2:PRINT POS(1)", " 2 \n"),
        ("10 OPTION DISABLE FUNCTION \"LEN\":LEN=2:PRINT LEN", " 2 \n"),
        ("10 OPTION DISABLE OPERATOR \"*\":OPTION ENABLE OPERATOR \"*\":?2*3", " 6 \n"),
        ("10 OPTION BUGS OFF:FOR I=2 TO 1:IF 1 THEN NEXT I\n20 ?1:NEXT I:?2", " 2 \n"),
        ("10 OPTION VERSION", "MINBASIC\nVINTAGE\nBAS\nMINI\nTINY\nGW\n"),
        ("10 OPTION VERSION \"TINY\"\n20 PRINT 7/2", "3\n"),
    ] {
        let outcome = run(VINTAGE, text, "");
        assert_eq!((outcome.output.as_str(), outcome.errors.as_str()), (output, ""), "{text}");
    }
}

#[test]
fn stop_reports_its_line_and_succeeds() {
    let outcome = run(VINTAGE, "10 STOP\n20 PRINT 1\n", "");
    assert_eq!((outcome.errors.as_str(), outcome.status), ("!BREAK IN LINE 10\n", 0));
}

#[test]
fn arrays_of_known_size_are_fixed() {
    for (text, size) in [
        ("10 INPUT I:A(I)=1:PRINT A(1)", Some(11)),
        ("10 INPUT I:DIM A(2,-1 TO 1):A(I,I)=1:PRINT A(1,1)", Some(9)),
        ("10 GOSUB 30:GOSUB 20:A(I)=1:PRINT A(1):END\n20 DIM A(20)\n30 INPUT I:RETURN", Some(21)),
        ("10 N=4:M=N*2:DIM A(N,M):INPUT I:A(I,I)=1:PRINT A(1,1)", Some(45)),
        ("10 INPUT I:DIM A(I):A(I)=1:PRINT A(1)", None),
    ] {
        let Program { arrays, .. } = compile(&options(VINTAGE), text, 2).unwrap();
        assert_eq!(arrays[0].fixed, size, "{text}");
    }
}

#[test]
fn syntax_errors() {
    insta::assert_snapshot!(rendered(
        Some(VINTAGE),
        "10 TOTAL=1\n20 PRINT \"OPEN\n30 GOTO FINISH\n40 MAINTAINER STACK\n50 DIM #1,A(9)\n\
         60 OPTION ANGLE TURNS\n70 OPTION ZONE 99999\n80 OPTION VERSION \"TINY\"\n\
         90 OPTION DISABLE COMMAND \"GOTO\":GO TO 10\n100 OPTION DISABLE FUNCTION \"ABS\":X=ABS(1)\n\
         110 OPTION DISABLE OPERATOR \"^\":X=2^2\n120 FORI=1TO3:POKE53280,I\nPRINT 1\n",
    ));
}

#[test]
fn errors_of_structure() {
    insta::assert_snapshot!(rendered(
        Some(VINTAGE),
        "10 ELSE\n20 IF 1 THEN END IF\n30 IF 1 THEN\n40 ELSE\n50 ELSEIF 2 THEN\n60 OPTION LABELS ON\n\
         70 TWICE:\n80 TWICE:\n90 X=PEEK(1)\n100 OPTION STRICT ON:A(1)=B\n110 OPTION EXPLICIT:C=1\n",
    ));
}

#[test]
fn warnings() {
    insta::assert_snapshot!(rendered(
        Some(VINTAGE),
        "10 SPEED=1:SPACE=2\n20 A$=\"LEVEL\"+2\n30 PRINT LEFT$(A$);FNQ(1)\n40 OPTION TERMINAL ANSI\n\
         50 OPTION LABELS ON:ON SPEED GOTO 55,AWAY\n60 END\n",
    ));
}

#[test]
fn calls_do_not_grow_with_the_definitions_of_a_function() {
    let line = |n| format!("DEF FNA(Y)=Y+{n}:X=FNA(X):PRINT X");
    assert_linear(VINTAGE, |lines| numbered((0..lines).map(line)));
    let text = "10 DEF FNA(Y)=Y+1:GOSUB 50\n20 DEF FNA(Y%)=Y%*2:GOSUB 50\n\
                30 DEF FNA(Z)=Z+Y:GOSUB 50\n40 END\n50 PRINT FNA(1.5);:RETURN";
    assert_eq!(run(VINTAGE, text, "").output, " 2.5  2  1.5 ");
}

#[test]
fn calls_do_not_grow_with_the_nexts_that_can_end_them() {
    let program = |lines: usize| {
        let calls = (0..lines).map(|_| format!("GOSUB {}", lines + 3));
        let nexts = (0..lines).map(|n| format!("IF I={n} THEN PRINT I;:NEXT I:END"));
        let start = ["FOR I=1 TO 3".to_owned()].into_iter();
        numbered(start.chain(calls).chain(["END".to_owned()]).chain(nexts))
    };
    assert_linear(VINTAGE, program);
    assert_eq!(run(VINTAGE, &program(12), "").output, " 1  2  3 ");
}

#[test]
fn a_next_ends_a_subroutine_that_was_too_costly_to_follow() {
    // Each of the first calls leads through all the lines after it.
    let calls = (0..600).map(|n| format!("IF X THEN GOSUB {}", 604 + n));
    let rest = ["FOR I=1 TO 3:GOSUB 603", "END", "PRINT I;:NEXT I:END"].map(str::to_owned);
    let text = numbered(calls.chain(rest).chain((0..600).map(|_| "X=0".to_owned())));
    assert_eq!(run_at(&options(VINTAGE), &text, "", 0).output, " 1  2  3 ");
}
