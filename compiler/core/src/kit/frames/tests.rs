//! Which loops keep the control stack, and that they still pair up rightly.

use fastrand::Rng;

use crate::dialect::Dialect;
use crate::dialects::minbasic::MINBASIC;
use crate::dialects::mini::MINI;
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

/// Lines from 1000 on: `FOR`s and then `NEXT`s, each of which may be skipped.
fn tangle(dialect: Dialect, length: usize) -> String {
    let next = if dialect == MINI { "NXT A" } else { "NEXT" };
    let pair = |number| {
        let statement = if number < 1000 + length / 2 { "FOR A=1 TO X" } else { next };
        format!("{number} IF X={number} GOTO {}\n{} {statement}\n", number + 2, number + 1)
    };
    (1000..1000 + length).step_by(2).map(pair).collect::<String>()
        + &format!("{} END", 1000 + length)
}

#[test]
fn a_tangle_of_loops_grows_with_its_length() {
    for (dialect, input) in [(VINTAGE, "INPUT"), (MINBASIC, "INPUT"), (MINI, "IN")] {
        testing::assert_linear(dialect, |lines| format!("1 {input} X\n{}", tangle(dialect, lines)));
    }
}

/// Runs random programs of `statements`, in which `#` is a variable, `@` any line, and `~` the start
/// of the statement's own line numbers. A tangle that never runs gives each program the general form,
/// and must not change what it does.
fn assert_forms_agree(dialect: Dialect, statements: &[&str], trace: &str) {
    let (options, tangle) = (testing::options(dialect), tangle(dialect, 120));
    for seed in testing::seeds(30) {
        let mut random = Rng::with_seed(seed);
        let mut text = "1 LET X=3\n2 IF X=0 GOTO 1000\n".to_owned();
        for index in 1..=14 {
            // Those that open a frame come first in the list, and so early in the program.
            let statement = statements[random.usize(..statements.len().min(index))]
                .replace('#', &random.char('A'..='C').to_string())
                .replace('~', &index.to_string())
                .replace('@', &(10 * random.usize(1..=14)).to_string());
            text += &format!("{index}0 LET W=W+1\n{index}1 IF W>60 GOTO 999\n{index}2 {trace}\n");
            text += &format!("{index}3 {statement}\n");
        }
        text += "999 END\n";
        let paired = testing::run_at(&options, &format!("{text}1000 END\n"), "", 0);
        assert!(!paired.output.is_empty(), "{}", paired.errors);
        let tangled = format!("{text}{tangle}");
        assert!(testing::lower(&options, &tangled).unwrap().to_string().contains("asker"));
        assert_eq!(testing::run_at(&options, &tangled, "", 0), paired, "{text}");
    }
}

#[test]
fn the_general_form_agrees_on_keyed_loops() {
    let statements = [
        "FOR #=1 TO X",
        "FOR #=X TO 1 STEP 1-X",
        "IF #=2 THEN @",
        "NEXT",
        "NEXT #",
        "GOSUB @",
        "IF #=1 THEN RETURN",
    ];
    assert_forms_agree(VINTAGE, &statements, "PRINT A;B;C");
    let statements =
        ["FOR #=1 TO X", "FOR #=0 TO W", "IF #=2 GOTO @", "NXT #", "GOSUB @", "IF #=1 RET"];
    assert_forms_agree(MINI, &statements, "PR A;B;C");
}

#[test]
fn the_general_form_agrees_on_stacked_blocks() {
    let statements = [
        "FOR #=1 TO X",
        "FOR #=W TO 1 STEP 1-X",
        "LOCAL #=W, A$=A$+'S'\n~4 IF W>4 ENDLOC",
        "REPEAT\n~4 LET #=#+1\n~5 UNTIL #>4",
        "WHILE #<3\n~4 LET #=#+1\n~5 WEND",
        "IF #=2 GOTO @",
        "NEXT",
        "NEXT",
        "GOSUB @",
        "IF #=1 LOCAL # : RETURN",
        "IF #=2 EXIT",
    ];
    assert_forms_agree(MINBASIC, &statements, "PRINT A;B;C;A$");
}
