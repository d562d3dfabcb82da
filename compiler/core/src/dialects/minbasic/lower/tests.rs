//! The edges of MINBASIC's statements, as tables of small programs.

use crate::dialects::minbasic::MINBASIC;
use crate::dialects::minbasic::syntax::numbered;
use crate::ir::{Expr, Op};
use crate::testing;

/// Each program with all that it prints, followed by the code and line of its error if it has one.
fn expect(table: &[(&str, &str)]) {
    for (lines, expected) in table {
        let outcome = testing::run(MINBASIC, &numbered(lines), "");
        let error = outcome.errors.split(':').next().unwrap_or_default();
        assert_eq!(outcome.output + error, *expected, "{lines}");
    }
}

#[test]
fn closing_statements_need_their_own_kind_of_block() {
    expect(&[
        ("NEXT", "**STK 10"),
        ("WEND", "**STK 10"),
        ("UNTIL 1", "**STK 10"),
        ("EXIT", "**STK 10"),
        ("ENDLOC", "**STK 10"),
        ("RETURN", "**STK 10"),
        ("LOCAL A | RETURN", "**STK 20"),
        ("LOCAL A | LOCAL B | ENDLOC | ENDLOC", "**STK 40"),
        ("FOR I = 1 TO 2 | WHILE 1 | NEXT | WEND", "**NST 30"),
        ("FOR I = 1 TO 2 | UNTIL 1", "**NST 20"),
        ("REPEAT | ENDLOC", "**NST 20"),
        ("REPEAT | LOCAL A | EXIT | ENDLOC | UNTIL 1", "**NST 30"),
        ("FOR I = 1 TO 2 | GOSUB 30 | NEXT", "**NST 30"),
        ("GOSUB 20 WITH A = 1 | ENDLOC", "**NST 20"),
        ("GOSUB 20 | REPEAT : RETURN", "**NST 20"),
    ]);
}

#[test]
fn a_program_may_end_only_with_nothing_open() {
    expect(&[
        ("REPEAT", "**NST 10"),
        ("LOCAL A | END", "**NST 20"),
        ("GOSUB 20 | END", "**NST 20"),
        ("GOSUB 20 | FOR I = 1 TO 2 : SYSTEM", ""),
        ("GOSUB 20 | NEW", ""),
        ("IF 1 THEN | PRINT 1", "1\n"),
        ("IF 0 THEN | PRINT 1", "**NST 10"),
        ("WHILE 0", "**NST 10"),
        ("REPEAT | EXIT", "**NST 20"),
        ("GOTO &LAST | PRINT 1 | LABEL &LAST", ""),
    ]);
}

#[test]
fn blocks_that_are_opened_without_end_overflow_the_stack() {
    expect(&[
        ("FOR I = 1 TO 2 | GOTO 10", "**STK 10"),
        ("LOCAL A$ = 'X' | GOTO 10", "**STK 10"),
        ("DEF F%(X) = F%(X) | PRINT F%(1)", "**STK 20"),
    ]);
}

#[test]
fn a_block_entered_twice_keeps_both_sets_of_values() {
    expect(&[
        (
            "LOCAL A = A + 1, A$ = A$ + 'X' | IF A < 3 GOTO 10 | PRINT A; A$ | ENDLOC | PRINT A; A$",
            "3XXX\n0\n",
        ),
        (
            "LET N = N + 2 | FOR A(N) = 1 TO N | IF N = 2 GOTO 10 | NEXT | LET C = C + 1 | IF A2 < 3 GOTO 40 | PRINT A2; A4; C",
            "352\n",
        ),
    ]);
}

#[test]
fn exit_finds_the_end_of_its_loop() {
    expect(&[
        ("FOR I = 1 TO 3 : EXIT : PRINT 1 : NEXT : PRINT I", "1\n"),
        ("FOR I = 1 TO 3 | EXIT | IF 1 NEXT | PRINT 9 | NEXT : PRINT I", "1\n"),
        ("FOR I = 1 TO 3 | EXIT | FOR J = 1 TO 2 : NEXT | PRINT 9 | NEXT", ""),
        ("REPEAT | EXIT | UNTIL 1 / 0 : PRINT 2", "2\n"),
        ("IF 1 REPEAT : EXIT : UNTIL 0 : PRINT 3", "3\n"),
    ]);
}

#[test]
fn branches_of_a_block_may_start_on_its_own_lines() {
    expect(&[
        ("IF 1 THEN : PRINT 1 | ELSE : PRINT 2 | ENDIF : PRINT 3", "1\n3\n"),
        ("IF 0 THEN : PRINT 1 | ELSE : PRINT 2 | ENDIF : PRINT 3", "2\n3\n"),
        ("ENDIF | ELSE | PRINT 1 | ENDIF | PRINT 2", "2\n"),
        ("IF 1 IF 0 PRINT 1 : PRINT 2 | LET A = 3 PRINT A REM NO COLONS", "3\n"),
    ]);
}

#[test]
fn arithmetic_is_checked_at_both_ends() {
    expect(&[
        ("PRINT 32766 + 1; -32766 - 1", "32767-32767\n"),
        ("LET A = 32767 : PRINT A + 1", "**OVF 10"),
        ("LET A = -32767 : PRINT A - 1", "**OVF 10"),
        ("PRINT 181 * 181 : PRINT 182 * -182", "32761\n**OVF 10"),
        ("LET A = -7, B = 2 : PRINT A - A / B * B; A / B * B", "-1-6\n"),
        ("LET A = 7 : PRINT A - A / B * B", "**DIV 10"),
        ("FOR I = 32766 TO 32767 : NEXT : PRINT I : PRINT -I", "-32768\n**OVF 10"),
        ("PRINT VAL('32768') / -1", "**OVF 10"),
        ("PRINT 0 AND 1 / 0", "**DIV 10"),
        ("FOR I = 1 TO 2 STEP 0 | LET C = C + 1 : IF C = 9 EXIT | NEXT : PRINT C", "9\n"),
    ]);
}

#[test]
fn calls_do_not_change_operands_to_their_left() {
    expect(&[
        ("LET I = 1, A(I) = CALL(20) : PRINT A1; A2 : END | LET I = 2 : RETURN 7", "70\n"),
        (
            "LET A$ = 'X', A$ = A$ + STR$(CALL(20)) + A$ : PRINT A$ : END | LET A$ = 'Y' : RETURN",
            "X0Y\n",
        ),
        (
            "LET N = 2 : FOR I = 1 TO N STEP CALL(20) : NEXT : PRINT I : END | LET N = 9 : RETURN 1",
            "3\n",
        ),
        ("LET A(-1) = CALL(20) | PRINT 'CALLED' : RETURN", "**SUB 10"),
        ("LET A = 5, A(A - 5) = 0 : PRINT A", "0\n"),
        ("LET A$ = 'AB', A$ = A$ + CHR$(ASC(A$)) + A$ + CHR$(0) : PRINT A$", "ABAAB\n"),
    ]);
}

#[test]
fn subscripts_stay_inside_the_variables() {
    expect(&[
        ("LET I = -1 : PRINT A(I)", "**SUB 10"),
        ("LET I = 9 : PRINT Z(I) : PRINT Z(I + 1)", "0\n**SUB 10"),
        ("LET I = -1 : PRINT B$(I) : PRINT A$(I)", "\n**SUB 10"),
        ("DIM Z(20) : CLEAR : PRINT Z(10)", "**SUB 10"),
        ("DIM Z9(32767) : LET Z9(32766) = 1 : PRINT FRE(0)", "0\n"),
        ("POKE -1, 0", "**SUB 10"),
        ("POKE 301, 255 : POKE 32765, 7 : PRINT PEEK(300); PEEK(301); PEEK(32765); A", "025570\n"),
    ]);
}

#[test]
fn devices_are_checked() {
    expect(&[
        ("OPEN #1, 'X'", "**DEV 10"),
        ("OPEN #10, 'X'", "**DEV 10"),
        ("CLOSE #0", "**DEV 10"),
        ("CLOSE #5 : PRINT #1, 1 : PRINT #1 2", "1\n2\n"),
        ("PRINT #0", "**DEV 10"),
        ("INPUT #2", "**DEV 10"),
        ("OPEN #3, ''", "**IOX 10"),
        ("IOCTL #1, 'SYNC' | IOCTL #0, 'REWIND'", "**IOX 20"),
        ("SAVE #1", "   10  SAVE #1\n"),
    ]);
}

#[test]
fn a_line_of_input_fills_a_string_at_most() {
    let program = numbered("INPUT A$ : PRINT LEN(A$) | INPUT A$");
    let input = format!("{0}\r\n{0}X\n", "X".repeat(125));
    let outcome = testing::run(MINBASIC, &program, &input);
    assert_eq!(outcome.output, "125\n");
    assert!(outcome.errors.starts_with("**LLO 20: "), "{outcome:?}");
}

#[test]
fn a_known_length_is_a_constant_in_the_code() {
    let text = numbered("LET W = 30 : DIM Z(W * W) | INPUT I : PRINT Z(I)");
    let program = testing::compile(&testing::options(MINBASIC), &text, 0).unwrap();
    assert_eq!(program.arrays[0].fixed, Some(1150));
    let is_bound = |expr: &Expr| *expr == Expr::Int(1150);
    let mut ops = program.stmts().map(|stmt| &stmt.op);
    assert!(ops.any(|op| matches!(op, Op::Check(condition, _) if condition.any(&is_bound))));
}

#[test]
fn only_a_program_that_lists_itself_carries_its_text() {
    for (statement, carries) in [("LIST", true), ("SAVE #1", true), ("END", false)] {
        let text = numbered(&format!("REM SECRET | {statement}"));
        let program = testing::compile(&testing::options(MINBASIC), &text, 0).unwrap();
        let is_listing =
            |expr: &Expr| matches!(expr, Expr::Str(text) if text.starts_with(b"   10  REM"));
        let found = program.stmts().flat_map(|stmt| stmt.op.exprs()).any(is_listing);
        assert_eq!(found, carries, "{statement}");
    }
}

#[test]
fn a_shadowed_variable_is_saved_before_its_new_value_is_evaluated() {
    let change = "LABEL &C | LET X = 42 : LET Y = 9 : LET X$ = 'NEW' : RETURN 7";
    for (lines, expected) in [
        ("LOCAL X = CALL(&C) | PRINT X; | ENDLOC | PRINT X", "75\n"),
        ("GOSUB &P WITH X = CALL(&C) | PRINT X | END | LABEL &P | PRINT X; : RETURN", "75\n"),
        ("LOCAL Y = 1, X = CALL(&C) | PRINT Y; | ENDLOC | PRINT X; Y", "950\n"),
        ("LOCAL X$ = STR$(CALL(&C)) | PRINT X$; | ENDLOC | PRINT X$", "7OLD\n"),
        ("DEF F%(X) = X * 2 | PRINT F%(CALL(&C)); X; Y", "1459\n"),
        ("DEF F%(X) = X | DEF F%(Y) = Y * 2 | PRINT F%(CALL(&C)); X; Y", "14420\n"),
        ("LOCAL X = CALL(&C) | ENDLOC | DIM Z9(X) | LET Z9(4) = 1 | LET Z9(5) = 1", "**SUB 60"),
    ] {
        expect(&[(&format!("LET X = 5 : LET X$ = 'OLD' | {lines} | END | {change}"), expected)]);
    }
}

#[test]
fn calls_do_not_grow_with_the_definitions_of_a_function() {
    let program = |lines| {
        let line =
            |n| format!("DEF F%({0}) = {0} + {n} : PRINT F%(F%(1)); A; B", ["A", "B"][n % 2]);
        testing::numbered((0..lines).map(line))
    };
    testing::assert_linear(MINBASIC, program);
    assert_eq!(testing::run(MINBASIC, &program(3), "").output, "100\n300\n500\n");
}
