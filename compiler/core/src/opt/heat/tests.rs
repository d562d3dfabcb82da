//! Which lines are left to the C compiler's full effort, and that moving them changes no result.

use std::collections::BTreeSet;

use crate::backend::interp::reference;
use crate::dialect::Dialect;
use crate::dialects::bas::BAS;
use crate::dialects::gw::GW;
use crate::dialects::vintage::VINTAGE;
use crate::ir::Program;
use crate::{opt, testing};

/// `text`, after enough dialogue to make a separation worth while.
fn separated(dialect: Dialect, text: &str) -> Program {
    let dialogue = format!("1 PRINT{}\n", " 1;".repeat(100));
    let mut program = testing::lower(&testing::options(dialect), &(dialogue + text)).unwrap();
    opt::optimize_and_separate(&mut program, 2);
    program
}

fn hot_lines(dialect: Dialect, text: &str) -> Vec<u32> {
    let program = separated(dialect, text);
    let stmts = program.functions.iter().filter(|it| !it.cold).flat_map(|it| it.stmts());
    let lines: BTreeSet<u32> = stmts.filter_map(|stmt| program[stmt.line].number).collect();
    lines.into_iter().collect()
}

#[test]
fn a_loop_is_hot_unless_each_round_waits() {
    for (text, hot) in [
        ("10 INPUT X\n20 PRINT X*2\n30 GOTO 10", &[0_u32; 0][..]),
        ("10 INPUT X\n20 X=X*.9\n30 IF X>1 THEN 20\n40 PRINT X\n50 GOTO 10", &[20]),
        ("10 X=X+RND(1)\n20 IF X<9 THEN 10\n30 INPUT X\n40 GOTO 10", &[10]),
        ("10 GOSUB 40\n20 PRINT X\n30 GOTO 10\n40 INPUT X\n50 RETURN", &[]),
    ] {
        assert_eq!(hot_lines(VINTAGE, text), hot, "{text}");
    }
}

#[test]
fn reading_a_file_is_not_waiting() {
    let text = "10 open \"a\" for input as #1\n20 line input #1,a$\n30 print a$\n40 goto 20";
    assert_eq!(hot_lines(BAS, text), [20, 30]);
    assert_eq!(hot_lines(BAS, &text.replace("#1,", "")), [0_u32; 0]);
}

#[test]
fn polling_is_waiting_only_in_a_loop_that_does_nothing_else() {
    let menu = "10 PRINT RND\n20 K$=INKEY$:IF K$=\"\" THEN 20\n30 PRINT K$\n40 GOTO 10";
    assert_eq!(hot_lines(GW, menu), [0_u32; 0]);
    assert!(hot_lines(GW, "10 X=X+RND\n20 IF INKEY$=\"\" THEN 10\n30 PRINT X").contains(&10));
}

#[test]
fn a_handler_that_tries_again_makes_no_loop() {
    let text = "10 ON ERROR GOTO 60\n20 INPUT X\n30 X=X/(X-1):IF X>1 THEN 30\n40 PRINT 1/X\n50 END
60 PRINT ERR;ERL:X=X+1:RESUME";
    let hot = hot_lines(GW, text);
    assert!(hot.contains(&30) && !hot.contains(&40), "{hot:?}");
}

#[test]
fn counted_loops_are_hot_by_the_product_of_their_rounds() {
    let nested = |outer: &str, inner: &str| {
        let text = format!(
            "5 INPUT N\n10 FOR I={outer}\n20 FOR J={inner}\n30 X=X+RND(1)\n40 NEXT J,I\n50 PRINT X"
        );
        hot_lines(VINTAGE, &text).contains(&30)
    };
    assert!(!nested("1 TO 10", "10 TO 1 STEP -1"));
    assert!(nested("1 TO 100", "100 TO 1 STEP -1"));
    assert!(nested("1 TO 2", "0 TO 1 STEP .0001"));
    assert!(nested("1 TO 2", "1 TO N"));
}

#[test]
fn a_loop_that_sets_its_counter_back_is_not_counted() {
    let text = "10 FOR I=1 TO 3\n20 IF RND(1)<.9 THEN I=1\n30 PRINT I\n40 NEXT I";
    assert!(hot_lines(VINTAGE, text).contains(&30));
}

#[test]
fn what_a_hot_loop_calls_is_hot() {
    let long = " X;".repeat(300);
    let text = format!(
        "10 INPUT X\n20 GOSUB 100\n30 IF X>1 THEN 20\n40 GOSUB 200\n50 GOSUB 100\n60 GOTO 10
100 X=X/2:PRINT{long}\n110 RETURN\n200 PRINT{long}\n210 RETURN"
    );
    assert_eq!(hot_lines(VINTAGE, &text), [20, 100]);
}

#[test]
fn recursion_is_hot_unless_it_waits() {
    let text = "10 N=30*RND(1):GOSUB 100\n20 END\n100 PRINT N\n110 IF N<1 THEN RETURN
120 N=N-1:GOSUB 100:GOSUB 100:N=N+1:RETURN";
    assert!(hot_lines(VINTAGE, text).contains(&120));
    assert_eq!(hot_lines(VINTAGE, &text.replace("PRINT", "INPUT")), [0_u32; 0]);
}

#[test]
fn a_program_with_little_dialogue_stays_whole() {
    let text = "10 INPUT X\n20 X=X*.9\n30 IF X>1 THEN 20\n40 PRINT X";
    let mut program = testing::lower(&testing::options(VINTAGE), text).unwrap();
    opt::optimize_and_separate(&mut program, 2);
    assert!(program.functions.len() == 1 && !program.functions[0].cold, "{program}");
}

#[test]
fn many_long_loops_are_set_apart_even_without_dialogue() {
    let body = "X=X*RND(1):".repeat(20);
    let loops: String = (1..=12).map(|n| format!("{n}0 {body}IF X>1 THEN {n}0\n")).collect();
    let mut program =
        testing::lower(&testing::options(VINTAGE), &format!("5 INPUT X\n{loops}")).unwrap();
    opt::optimize_and_separate(&mut program, 2);
    assert_eq!(program.functions.iter().filter(|it| !it.cold).count(), 12, "{program}");
}

#[test]
fn values_pass_through_every_way_into_and_out_of_a_loop() {
    let text = "10 INPUT N,A$\n20 IF N>5 THEN 40\n30 A$=A$+\"L\":IF LEN(A$)>5 THEN 70
40 N=N-2:B=B+N\n50 IF N>0 THEN 30\n60 PRINT \"LOW\";\n70 PRINT A$;N;B\n80 GOTO 10";
    let program = separated(VINTAGE, text);
    assert_eq!(program.functions.iter().filter(|it| !it.cold).count(), 1, "{program}");
    let input = "3,X\n7,Y\n40,Z\n";
    let plain = testing::run(VINTAGE, text, input).output;
    assert!(plain.contains("LOWXLL-1  0") && plain.contains("ZLLLLL 30 "), "{plain}");
    let output = testing::capture(input, |it| reference::run(&program, it, || false)).output;
    assert!(output.ends_with(&plain), "{output}");
}
