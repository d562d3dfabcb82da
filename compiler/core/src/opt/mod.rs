//! The passes from IR to IR, and their order.
//!
//! Each pass shows an example in the notation of `--emit ir`, cut down to the lines that matter.
//! There `%1` is a temporary, and `b1` a block.

mod analysis;
mod arrays;
mod buffers;
mod dead;
mod flatten;
mod forward;
mod heat;
mod inline;
mod join;
mod localize;
mod nesting;
mod outline;
mod ranges;
mod speculate;
mod split;
mod subroutines;
mod tally;
mod tidy;
mod unguard;

use crate::ir::{Program, verify};

type Pass = (&'static str, fn(&mut Program));

macro_rules! passes {
    ($($name:ident),*) => { &[$((stringify!($name), $name::run)),*] };
}

#[cfg(test)]
mod tests;

/// What every program needs before a back end can take it.
const PREPARE: &[Pass] = passes![flatten, subroutines, tidy, nesting];
/// Each round opens the way for the next: a removed check lets a variable become local, which
/// gives it a tighter range, which removes a jump, and so on.
const ROUND: &[Pass] = passes![forward, dead, inline, localize, ranges, tidy, arrays];
/// A loop is copied once, when the rounds have left in it only what they could not prove.
const SPECULATE: &[Pass] = passes![dead, forward, dead, speculate];
const CLEAN_UP: &[Pass] = passes![dead, forward, dead, localize, dead, tally, tidy, join, buffers];
const FINISH: &[Pass] = passes![flatten, split, unguard];

/// Brings `program` into the form that the back ends take. From `level` 1 on it is also made faster.
pub fn optimize(program: &mut Program, level: u8) {
    optimize_with(program, level, &[]);
}

/// Like [`optimize`], and sets the hot code apart, so that a C compiler can hurry over the rest.
pub fn optimize_and_separate(program: &mut Program, level: u8) {
    optimize_with(program, level, passes![outline]);
}

fn optimize_with(program: &mut Program, level: u8, further: &[Pass]) {
    check(program, "lowering");
    run(program, PREPARE);
    // Its variables outlive the run, which no pass allows for, and only the interpreter takes it.
    if program.persistent {
        return;
    }
    if level > 0 {
        for round in 1.. {
            run(program, ROUND);
            if round >= rounds(level, program.size()) {
                break;
            }
        }
        run(program, SPECULATE);
        run(program, CLEAN_UP);
    }
    run(program, further);
    run(program, FINISH);
}

/// A later round does little for a large program but inline more, so `-O2` spares it the time.
fn rounds(level: u8, size: usize) -> u8 {
    match (level, size) {
        (1, _) | (2, 15_001..) => 1,
        (2, 1001..) => 2,
        _ => 3,
    }
}

fn run(program: &mut Program, passes: &[Pass]) {
    for (name, pass) in passes {
        pass(program);
        check(program, name);
    }
}

fn check(program: &Program, stage: &str) {
    if cfg!(debug_assertions)
        && let Err(broken) = verify::verify(program)
    {
        panic!("invalid IR after {stage}: {broken}");
    }
}
