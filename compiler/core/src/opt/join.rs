//! Prints in one call the constant strings that a line prints one after the other.
//!
//! Those of different lines stay apart, since a failure to write must name its line.
//!
//! ```text
//! before                           after
//! ------                           -----
//! 10  runtime print("HELLO")       10  runtime print("HELLO\n")
//! 10  runtime print("\n")
//! ```

use crate::ir::{Expr, Habit, Op, Program, Routine, Stmt};

pub(super) fn run(program: &mut Program) {
    for block in program.blocks_mut() {
        if block.stmts.windows(2).any(|pair| continues(&pair[0], &pair[1])) {
            block.stmts = block.stmts.chunk_by(continues).map(joined).collect();
        }
    }
}

fn continues(first: &Stmt, second: &Stmt) -> bool {
    let routines = printed(first).zip(printed(second));
    first.line == second.line && routines.is_some_and(|(first, second)| first.0 == second.0)
}

fn joined(run: &[Stmt]) -> Stmt {
    let mut stmt = run[0].clone();
    if let (Op::Runtime { arguments, .. }, 2..) = (&mut stmt.op, run.len()) {
        let texts: Vec<&[u8]> = run.iter().filter_map(printed).map(|(_, text)| text).collect();
        arguments[0] = texts.concat()[..].into();
    }
    stmt
}

/// The routine with which `stmt` prints a constant, and that constant.
fn printed(stmt: &Stmt) -> Option<(&'static Routine, &[u8])> {
    match &stmt.op {
        Op::Runtime { routine, arguments, .. } => match (routine.habit, &arguments[..]) {
            (Habit::Prints, [Expr::Str(text)]) => Some((routine, text)),
            _ => None,
        },
        _ => None,
    }
}
