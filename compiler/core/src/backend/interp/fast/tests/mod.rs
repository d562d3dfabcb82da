//! The fast interpreter where it could differ from the reference: calls, Ctrl-C and its stack.

mod random;

use std::thread;

use crate::backend::interp::{self, Globals};
use crate::dialect::{Dialect, Options};
use crate::ir::Program;
use crate::testing::{self, Outcome, capture};

const BAS: &str = "bas";
const GW: &str = "gw";

fn compile(dialect: &str, text: &str, level: u8) -> Program {
    testing::compile(&options(dialect), text, level).unwrap()
}

fn options(name: &str) -> Options {
    testing::options(Dialect::ALL.into_iter().find(|dialect| dialect.name() == name).unwrap())
}

/// What `text` prints, which must be the same with and without optimisation.
fn output(dialect: &str, text: &str) -> String {
    let run = |level| capture("", |runtime| interp::run(compile(dialect, text, level), runtime));
    let [plain, optimized] = [0, 2].map(run);
    assert_eq!((&plain, plain.status), (&optimized, 0));
    plain.output
}

/// Presses Ctrl-C when the interpreter asks for the time after `pauses` others.
fn interrupt(program: Program, globals: &mut Globals, pauses: u32) -> Outcome {
    let mut pauses = 0..=pauses;
    let pressed = || pauses.next().is_some() && pauses.is_empty();
    capture("", |runtime| interp::run_until(program, runtime, globals, pressed))
}

#[test]
fn a_function_may_pass_its_parameters_to_itself_in_another_order() {
    let text = "DEF FNR(A%,B%,C%,N%)\nIF N%=0 THEN FNRETURN A%*100+B%*10+C%\n\
                FNRETURN FNR(C%,A%,B%,N%-1)+A%*1000\nFNEND\nPRINT FNR(1,2,3,2)";
    assert_eq!(output(BAS, text), " 4231 \n");
}

#[test]
fn locals_start_empty_and_outlast_a_recursive_call() {
    let text = "SUB S(N)\nLOCAL A$,K\nA$=A$+CHR$(64+N):K=K+N\nIF N<3 THEN CALL S(N+1)\n\
                PRINT A$;K;\nEND SUB\nCALL S(1):CALL S(3)";
    assert_eq!(output(BAS, text), "C 3 B 2 A 1 C 3 ");
}

#[test]
fn a_handler_sees_its_own_locals_after_a_deeper_call_fails() {
    let text = "10 SUB S(N)\n20 LOCAL A$:A$=CHR$(64+N)\n30 IF N=1 THEN ON ERROR GOTO 70\n\
                40 IF N=3 THEN PRINT 1/(N-3)\n50 CALL S(N+1)\n60 EXIT SUB\n70 PRINT A$;N\n\
                80 END SUB\n90 CALL S(1)";
    assert_eq!(output(BAS, text), "A 1 \n");
}

#[test]
fn long_runs_and_deep_calls_need_little_stack() {
    let text = format!(
        "DEF FNS(N)\nIF N>0 THEN FNRETURN FNS(N-1)+1\nFNEND\nFOR I=1 TO 2:GOSUB 10:NEXT\n\
         PRINT X;FNS(20000):END\n10 {}RETURN",
        "X=X*1+1\n".repeat(3000)
    );
    let program = compile(BAS, &text, 0);
    let run = || capture("", |runtime| interp::run(program, runtime));
    let outcome = thread::Builder::new().stack_size(512 << 10).spawn(run).unwrap().join().unwrap();
    assert_eq!(outcome.output, " 6000  20000 \n");
}

#[test]
fn ctrl_c_stops_every_kind_of_endless_loop() {
    for text in [
        "10 GOTO 10",
        "10 GOTO 20\n20 GOTO 10",
        "10 A%=B%:B%=C%:C%=A%:GOTO 10",
        "10 WHILE A%<9:A%=A%*B%:WEND",
        "10 DIM A(B+9)\n20 A(I%)=1:I%=I%*B%:GOTO 20",
        "10 FOR I=1 TO 2 STEP 0:NEXT",
        "10 GOSUB 20:GOTO 10\n20 RETURN",
        "10 ON ERROR GOTO 30\n20 ERROR 5\n30 RESUME",
    ] {
        for (level, pauses) in [(0, 40), (0, 41), (2, 40), (2, 41)] {
            let outcome = interrupt(compile(GW, text, level), &mut Globals::default(), pauses);
            assert!(outcome.errors.starts_with("Break"), "{text}: {outcome:?}");
        }
    }
}

#[test]
fn wherever_ctrl_c_strikes_an_array_has_the_size_that_its_bounds_say() {
    let options = Options { interactive: true, dynamic_dim: true, ..options(GW) };
    let stored = "10 DIM A(90):ERASE A:DIM A(20):ERASE A:GOTO 10\n";
    let direct = |line| testing::compile(&options, &format!("{stored}{line}"), 0).unwrap();
    let (start, probe) = (direct("GOTO 10"), direct("PRINT A(80)"));
    let mut outcomes: Vec<_> = (0..40)
        .map(|pauses| {
            let mut globals = Globals::default();
            interrupt(start.clone(), &mut globals, pauses);
            let outcome =
                capture("", |runtime| interp::run_with(probe.clone(), runtime, &mut globals));
            outcome.output + &outcome.errors
        })
        .collect();
    outcomes.sort();
    outcomes.dedup();
    assert_eq!(outcomes, [" 0 \n", "Subscript out of range\n"]);
}
