//! The edges of GW-BASIC, as tables of small programs.

mod drawing;
mod playing;

use super::GW;
use crate::detect::tests::rendered;
use crate::dialect::Options;
use crate::ir::Op;
use crate::testing::{compile, options, run, run_at};

/// A ` | ` stands for the start of the next line. Lines are numbered 10, 20 and so on.
fn numbered(lines: &str) -> String {
    (1..).zip(lines.split(" | ")).map(|(n, line)| format!("{n}0 {line}\n")).collect()
}

/// Each program with its output and then its errors, with single blanks between the words.
#[track_caller]
fn expect(table: &[(&str, &str)]) {
    for (lines, expected) in table {
        let outcome = run(GW, &numbered(lines), "");
        let text = outcome.output + " " + &outcome.errors;
        assert_eq!(text.split_whitespace().collect::<Vec<_>>().join(" "), *expected, "{lines}");
    }
}

#[test]
fn the_spelling_of_a_literal_gives_its_type() {
    expect(&[
        ("? 1E;2E+;1 2;&;&H;.;1.5%;&17", "1 2 12 0 0 0 1.5 15"),
        ("? 12345678;1.2345678;1.10000000;100000000!;32768", "12345678 1.2345678 1.1 1E+08 32768"),
        (
            "? 1.1*2#;1/3#;1D0/3;1E39",
            "2.200000047683716 .3333333333333333 .3333333333333333 1.701412E+38",
        ),
        ("IF 1 THEN ? 1ELSE ? 2", "1"),
    ]);
}

#[test]
fn operators() {
    expect(&[
        ("? -2^2;2^-1;2^3^2;NOT 1+1;1+NOT 1;- -1;1< =2", "-4 .5 64 -3 -1 1 -1"),
        ("A%=-32768:? -A%;ABS(A%);A% MOD -1;A%*A%", "32768 32768 0 1.073742E+09"),
        ("? 1<2 EQV 2<1;1<2 IMP 2<1;(1<2)+(2<3);\"A\"<\"B\"", "0 0 -2 -1"),
        ("A=1E38:? A*10/100;-A-A", "1.701412E+38 -1.701412E+38 Overflow Overflow"),
        ("? -1/A;0/A", "-1.701412E+38 1.701412E+38 Division by zero Division by zero"),
        ("ON ERROR GOTO 20:A=5:A=1/0:END | ? ERR;A:END", "11 5"),
    ]);
}

#[test]
fn a_sign_leaves_a_string_as_it_is() {
    let line = "A$=\"X\":A$=-A$++A$:? A$";
    expect(&[(line, "XX")]);
    assert_eq!(rendered(Some(GW), &numbered(line)), "");
}

#[test]
fn a_joined_string_is_made_from_the_old_values() {
    expect(&[
        ("A$=\"XY\":A$=A$+STRING$(LEN(A$),A$)+\"Z\":? A$", "XYXXZ"),
        ("A$=\"XY\":N=2:A$=STRING$(N,45)+A$+STRING$(LEN(A$),A$):? A$", "--XYXX"),
        ("A$=\"XY\":A$=\"Z\"+STRING$(LEN(A$),A$):? A$;STRING$(N,A$)", "ZXX"),
        ("ON ERROR GOTO 20:A$=\"X\":N=255:A$=A$+STRING$(N,A$) | ? ERR;A$:END", "15 X"),
    ]);
}

#[test]
fn run_time_errors() {
    for (statements, message) in [
        ("? 1\\0", "Division by zero"),
        ("? NOT 40000", "Overflow"),
        ("A%=32767.5", "Overflow"),
        ("FOR I%=32766 TO 32767:NEXT", "Overflow"),
        ("DIM A(40000)", "Overflow"),
        ("DIM A(30000,30000)", "Out of memory"),
        ("GOSUB 10", "Out of memory"),
        ("DEF FNA(X)=FNA(X):? FNA(1)", "Out of memory"),
        ("? A(11)", "Subscript out of range"),
        ("A(1)=A(1,1)", "Subscript out of range"),
        ("OPTION BASE 1:A(0)=1", "Subscript out of range"),
        ("A(1)=1:DIM A(20)", "Duplicate Definition"),
        ("DIM A(2):OPTION BASE 1", "Duplicate Definition"),
        ("? A(-1)", "Illegal function call"),
        ("ERASE A", "Illegal function call"),
        ("ON 256 GOTO 10", "Illegal function call"),
        ("? MID$(\"A\",0)", "Illegal function call"),
        ("? LEFT$(\"A\",256)", "Illegal function call"),
        ("MID$(A$,1)=\"A\"", "Illegal function call"),
        ("? LOG(0)", "Illegal function call"),
        ("ERROR 0", "Illegal function call"),
        ("FOR I#=1 TO 2:NEXT", "Type mismatch"),
        ("SWAP A,B%", "Type mismatch"),
        ("LSET A=\"X\"", "Type mismatch"),
        ("IF \"A\" THEN END", "Type mismatch"),
        ("? FNA(1):DEF FNA(X)=X", "Undefined user function"),
        ("DEF FNA(X)=X:? FNA", "Syntax error"),
        ("RESTORE 5", "Undefined line number"),
        ("ON ERROR GOTO 5", "Undefined line number"),
        ("RETURN 10", "RETURN without GOSUB"),
        ("RESUME NEXT", "RESUME without error"),
        ("FOR I=1 TO 2", "FOR without NEXT"),
        ("FOR I=1 TO 2:NEXT J", "NEXT without FOR"),
        ("WHILE 1", "WHILE without WEND"),
        ("WEND", "WEND without WHILE"),
    ] {
        expect(&[(statements, &format!("{message} in 10"))]);
    }
    expect(&[
        ("ERROR 200", "Unprintable error in 10: error 200"),
        ("? 1:CALL X(A)", "1 Advanced Feature in 10: bascc cannot run CALL"),
        ("ON ERROR GOTO 20:ERROR 5 | ? ERR", "5 No RESUME in 20"),
        ("ON ERROR GOTO 20:ERROR 5 | ERROR 6", "Overflow in 20"),
        ("ON ERROR GOTO 20:ERROR 6 | ON ERROR GOTO 0", "Overflow in 10"),
        ("GOTO 30 | FOR I=1 TO 2 | NEXT", "NEXT without FOR in 30"),
        ("FOR I=1 TO 2:FOR J=1 TO 2:GOTO 30 | NEXT J | NEXT I:GOTO 20", "NEXT without FOR in 20"),
        ("FOR I=1 TO 2:GOSUB 20 | NEXT", "NEXT without FOR in 20"),
    ]);
}

#[test]
fn forms_that_programs_use() {
    expect(&[
        ("IF 1, THEN GO TO 30 JUNK | ? 1 | GO SUB 40 JUNK:? 3:END | ? 2:RETURN", "2 3"),
        ("IF 1 GOTO PRINT 1:? 2 | IF 0 GOTO PRINT 3 ELSE ? 4", "1 2 4"),
        ("IF 0 THEN ? 1:ELSE 30:? 2 | ? 3 | IF 0 THEN ELSE ? 4", "4"),
        ("? 1 ELSE WHATEVER ( | IF 0 THEN ? 2 ' ELSE ? 3", "1"),
        ("A[1]=2:NAME$=\"X\":? A(1];NAME$;A (1)", "2 X 2"),
        ("REMARKABLE PROGRAM | REMARK=1:? REMARK", "1"),
        ("FOR I=0 TO 1 STEP 0:C=C+1:I=-(C=3):NEXT:? C", "3"),
        ("DEF USR1=0:OUT 1,2:STRIG(0) ON:? INP(1);STICK(0)", "0 0"),
    ]);
}

#[test]
fn each_call_of_a_subroutine_has_its_own_loops() {
    let program = "N=2:GOSUB 20:END | IF N=0 THEN RETURN | FOR I=1 TO N:? N;:S(N)=I \
                   | N=N-1:GOSUB 20:N=N+1:I=S(N):NEXT:RETURN";
    expect(&[(program, "2 1 2 1")]);
}

#[test]
fn default_types_follow_the_flow_of_control() {
    expect(&[
        ("A=1.5:GOSUB 30:? A;A! | END | DEFINT A:RETURN", "0 1.5"),
        ("GOTO 30 | DEFINT A | A=1.5:? A", "1.5"),
        ("DEFINT A:CLEAR:A=1.5:? A", "1.5"),
        ("ON ERROR GOTO 30 | DEFINT A:A=1:ERROR 5 | ? A:END", "1"),
    ]);
}

#[test]
fn a_name_has_the_type_that_holds_when_it_is_reached() {
    expect(&[
        ("N=N+1.25:? N;:DEFINT N:IF N%<2 THEN 10", "1.25 1 2"),
        (
            "A%=1:A!=2:A#=3:A$=\"X\" | DEFSTR A:GOSUB 30:DEFDBL A:GOSUB 30:DEFINT A:GOSUB 30:END | ? A+A;:RETURN",
            "XX 6 2",
        ),
        ("FOR K!=1 TO 2:DIM A(K!):A(K!)=2.5:? A(K!);:ERASE A:DEFINT A:NEXT", "2.5 3"),
        ("FOR K!=1 TO 2:FOR I=.6 TO 2:? I;:NEXT I:DEFINT I:NEXT", ".6 1.6 1 2"),
        ("A!=1:WHILE A:? A;:DEFINT A:WEND", "1"),
        (
            "FOR I=1 TO 2:? I:DEFINT I:NEXT | DEFSNG I:FOR I=1 TO 2:DEFINT I:NEXT I",
            "1 0 NEXT without FOR in 20",
        ),
        ("ON ERROR GOTO 20:A=1.5:ERROR 5:? A:END | DEFINT A:RESUME NEXT", "0"),
        (
            "A=1.5:? A;:DEFINT A:IF PEEK(9)=0 THEN POKE 9,1:GOTO 10 | IF PEEK(9)=1 THEN POKE 9,2:CLEAR:GOTO 10",
            "1.5 2 1.5",
        ),
    ]);
}

#[test]
fn a_function_has_the_types_that_hold_when_it_is_called() {
    expect(&[
        ("DEF FNH(X)=X/2:? FNH(2.6);:DEFINT X:? FNH(2.6)", "1.3 1.5"),
        ("DEF FNA(X)=FNB+X:DEF FNB=Y:Y!=1:Y%=10:? FNA(1);:DEFINT Y:? FNA(1)", "2 11"),
        ("DEF FNA(X)=LEN(X):DEFSTR X:? FNA(\"AB\"):DEFINT X:? FNA(1)", "2 Type mismatch in 10"),
        ("FOR K!=1 TO 2:DEF FNA=2.6:DEFINT A:NEXT:? FNA!;FNA%", "2.6 3"),
    ]);
}

#[test]
fn a_type_mismatch_under_one_typing_of_several_is_no_warning() {
    let text = numbered(
        "A=1:GOSUB 20:DEFSTR A:A=\"X\":GOSUB 20:END | IF A$=\"\" THEN ? A+1:RETURN | RETURN",
    );
    assert!(!rendered(Some(GW), &text).contains("[ERR]"));
}

#[test]
fn a_deferred_error_comes_when_its_statement_is_reached() {
    let options = Options { defer_errors: true, ..options(GW) };
    let text =
        numbered("ON ERROR GOTO 30:FOR I=1 TO 2:? I;:? (\":\":NEXT | END | ? ERR;:RESUME NEXT");
    assert_eq!(run_at(&options, &text, "", 2).output, " 1  2  2  2 ");
    let text = numbered("FOR I=1 TO 2:? I;:NEXT 5");
    let outcome = run_at(&options, &text, "", 2);
    assert_eq!((outcome.output.trim(), outcome.errors.trim()), ("1", "Syntax error in 10"));
}

#[test]
fn what_other_basics_accept_is_a_warning_and_an_error_when_reached() {
    for (statement, outcome) in [
        (r#"OPEN "O",1,"NUL":PRINT #1"#, "Syntax error"),
        ("WRITE #1", "Bad file number"),
        ("WRITE 1;\"A\",", "1,\"A\", Missing operand"),
        ("WIDTH", "Missing operand"),
        ("WIDTH 20*2", "Illegal function call"),
        ("IF ERL=65535 THEN END", "Syntax error"),
        ("? ERL;(2.5)", "0 Syntax error"),
    ] {
        expect(&[(statement, &format!("{outcome} in 10"))]);
        assert!(rendered(Some(GW), &numbered(statement)).contains("warning[SYN]"), "{statement}");
    }
    expect(&[("W=40:WIDTH W*2:WIDTH (20*4):? 2.5+ERL;ERL=65529 OR 1.5:? 1.5", "2.5 2 1.5")]);
    assert!(rendered(Some(GW), "10 A$=INPUT$(#1)\n").contains("error[SYN]"));
}

#[test]
fn the_second_variable_of_a_swap_must_exist() {
    expect(&[
        ("? B:SWAP A,B", "0 Illegal function call in 10"),
        ("B=1:CLEAR:SWAP A,B", "Illegal function call in 10"),
        ("ON ERROR GOTO 20:A=1:SWAP A,B:? A;B:END | ? ERR;:RESUME", "5 0 1"),
        ("READ B:FOR C=2 TO 2:NEXT:SWAP A,B:SWAP B,C:SWAP D,A:SWAP B,E(1):? D;E(1):DATA 1", "1 3"),
    ]);
}

#[test]
fn a_zero_with_an_exponent_has_a_digit_only_as_a_double() {
    expect(&[("? USING \"[##^^^^]\";0;0#", "[ E+00][ 0D+00]")]);
}

#[test]
fn functions_give_doubles_only_when_asked() {
    let text = "10 ? SQR(2#);2#^.5;SQR(2)\n";
    let with = |double| run_at(&Options { double, ..options(GW) }, text, "", 2).output;
    assert_eq!(with(false), " 1.414214  1.414214  1.414214 \n");
    assert_eq!(with(true), " 1.414213562373095  1.414213562373095  1.414214 \n");
}

#[test]
fn a_loop_within_known_bounds_has_no_checks_even_under_a_handler() {
    let text = "ON ERROR GOTO 30:DIM A(9) | FOR I=0 TO 9:A(I)=I*I:NEXT:END | RESUME NEXT";
    let program = compile(&options(GW), &numbered(text), 2).unwrap();
    assert!(
        !program.stmts().any(|stmt| matches!(stmt.op, Op::Check(..) | Op::Call { .. })),
        "{program}"
    );
}

#[test]
fn syntax_errors() {
    let text = "10 FORI=1TO9\n20 PRINT MID$(A$)\n30 IF A THEN100\n40 LET TO=&H10000\nPRINT\n50 A=&H10000\n";
    insta::assert_snapshot!(rendered(Some(GW), text));
}

#[test]
fn warnings() {
    let text = "READ A,B,C,D,E:DEFINT A:DEFINT B:DEFINT C:DEFINT D:DEFINT E:IF A% THEN 10 \
                | FOR I=1 TO 2:A$=1:NEXT J:WEND | PSET (1,\"€\"):SCREEN 5:SOUND 1,2,3:? FNA(USR(0)) \
                | GOTO 5";
    insta::assert_snapshot!(rendered(Some(GW), &numbered(text)));
}

#[test]
fn noise_is_a_statement_or_a_name() {
    expect(&[(
        "NOISE=2:NOISE(1)=3:? NOISE;NOISE(1) | NOISE 4,NOISE,.5",
        "2 3 Advanced Feature in 20: bascc cannot run NOISE",
    )]);
}

#[test]
fn all_of_a_name_counts_for_the_lints() {
    for (lines, unset) in [
        ("TOTAL=1:? TOTAL!;TOTL;TOTL;TOTAL%", &["TOTL", "TOTAL%"][..]),
        ("DEFSTR A:A=\"X\":? A$;A(1)", &["A"]),
        ("COMMON N:FIELD 1,2 AS F$:SWAP X,Y:? N;F$;X;Y", &[]),
    ] {
        let said = rendered(Some(GW), &numbered(lines));
        let names = said.lines().filter_map(|line| line.strip_prefix("warning[UNS]: `"));
        assert_eq!(Vec::from_iter(names.filter_map(|it| it.split('`').next())), unset, "{said}");
    }
}
