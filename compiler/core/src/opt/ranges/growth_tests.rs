//! The work of the search, and the ranges that it keeps, stay in proportion to the program.

use super::solve::Solver;
use crate::dialects::vintage::VINTAGE;
use crate::ir::calls::CallGraph;
use crate::ir::{Op, Program};
use crate::opt::analysis::{Liveness, Variables};
use crate::{opt, testing};

fn prepared(lines: impl IntoIterator<Item = String>) -> Program {
    let text = testing::numbered(lines);
    let mut program = testing::lower(&testing::options(VINTAGE), &text).unwrap();
    opt::run(&mut program, opt::PREPARE);
    program
}

fn work(program: &Program) -> usize {
    let graph = CallGraph::new(program);
    let variables = Variables::new(program, &graph);
    let liveness = Liveness::plain(program, &variables, false);
    Solver::solve(program, &variables, &liveness, &graph).work
}

/// One of 1,000 names, none of which spells a keyword.
fn variable(number: usize) -> String {
    let letter = |index: usize| char::from(b"BCHJKLMQVW"[index % 10]);
    format!("{}{}{}", letter(number / 100), letter(number / 10), number % 10)
}

#[test]
fn a_tangle_of_calls_and_jumps_is_swept() {
    let [short, long] = [100, 500].map(|lines| {
        let mut random = fastrand::Rng::with_seed(1);
        let line = |_| {
            let [set, read] = [(); 2].map(|()| variable(random.usize(..20)));
            let target = random.usize(1..=lines);
            format!("INPUT X:{set}=INT({read}/2)+{target}:IF X THEN {target}")
        };
        work(&prepared((0..lines).map(line)))
    });
    assert!(long < 7 * short, "from {short} to {long}");
}

#[test]
fn a_loop_keeps_its_ranges_among_too_many_variables() {
    let [dim, limit, kernel] =
        ["DIM A(50)", "INPUT X:N=9:IF X THEN N=50", "FOR I=0 TO N:A(I)=I:NEXT:PRINT A(7)"]
            .map(str::to_owned);
    let uses = (0..1000).map(|number| format!("INPUT X:IF X THEN PRINT {}", variable(number)));
    let mut program = prepared([dim].into_iter().chain(uses).chain([limit, kernel]));
    // Each variable is live from the start to its use, and there are two blocks for each line.
    assert!(work(&program) < 1000 * 1000);
    opt::run(&mut program, opt::ROUND);
    assert!(!program.stmts().any(|stmt| matches!(stmt.op, Op::Check(..))));
}
