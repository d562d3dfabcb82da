//! Which loops keep the control stack, and that they still pair up rightly.

use crate::dialect::Dialect;
use crate::dialects::minbasic::MINBASIC;
use crate::dialects::vintage::VINTAGE;
use crate::testing;

/// How many sites push a frame.
fn pushes(dialect: Dialect, text: &str) -> usize {
    let program = testing::lower(&testing::options(dialect), text).unwrap();
    program.to_string().matches("frame_push").count()
}

#[test]
fn nested_loops_need_no_stack() {
    assert_eq!(pushes(VINTAGE, "10 FOR I=1 TO 3:FOR J=1 TO 3:NEXT:NEXT"), 0);
    assert_eq!(pushes(MINBASIC, "10 LOCAL X : FOR I = 1 TO 3 : NEXT : ENDLOC"), 0);
}

#[test]
fn nor_does_a_jump_from_an_inner_loop_to_the_outer_next() {
    let text = "10 FOR I=1 TO 3:FOR J=1 TO 3\n20 IF J=2 THEN 40\n30 NEXT J\n40 PRINT I;J;:NEXT I";
    assert_eq!(pushes(VINTAGE, text), 0);
    assert_eq!(testing::run(VINTAGE, text, "").output, " 1  2  2  2  3  2 ");
}

#[test]
fn one_doubtful_loop_leaves_the_others_alone() {
    let text = "10 INPUT A:IF A THEN FOR I=1 TO 2:GOTO 30\n20 FOR I=5 TO 6\n30 FOR J=1 TO 2:NEXT J:PRINT I;:NEXT I\n40 FOR K=1 TO 2:NEXT K";
    assert_eq!(pushes(VINTAGE, text), 2);
    assert_eq!(testing::run(VINTAGE, text, "1").output, "?  1  2 ");
    assert_eq!(testing::run(VINTAGE, text, "0").output, "?  5  6 ");
}

#[test]
fn a_loop_entered_twice_keeps_both_limits() {
    let text = "10 LET N = N + 2\n20 FOR I = 1 TO 7 - N\n30 IF N = 2 GOTO 10\n40 PRINT I;\n50 NEXT\n60 IF I < 6 GOTO 40";
    assert_eq!(pushes(MINBASIC, text), 1);
    assert_eq!(testing::run(MINBASIC, text, "").output, "12345");
}

#[test]
fn a_return_that_may_meet_many_scopes_asks_in_one_loop() {
    let scopes: String =
        (1..=40).map(|line| format!("{} IF A = {line} LOCAL B\n", 100 + line)).collect();
    let text = format!("10 INPUT A : GOSUB 101 : PRINT B : END\n{scopes}200 LET B = 1 : RETURN");
    let program = testing::lower(&testing::options(MINBASIC), &text).unwrap();
    assert_eq!(program.to_string().matches("frame_top").count(), 2);
    assert_eq!(testing::run(MINBASIC, &text, "7").output, "0\n");
    assert_eq!(testing::run(MINBASIC, &text, "0").output, "1\n");
}
