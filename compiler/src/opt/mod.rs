//! The passes from IR to IR, and their order.

mod flatten;
mod nesting;
mod subroutines;
mod tidy;

use crate::ir::{Program, verify};

/// Brings `program` into the form that the back ends take. From `level` 1 on it is also made faster.
pub(crate) fn optimize(program: &mut Program, level: u8) {
    let _ = level;
    run(program, "lowering", |_| {});
    run(program, "subroutines", subroutines::run);
    run(program, "tidy", tidy::run);
    run(program, "nesting", nesting::run);
    run(program, "flatten", flatten::run);
}

fn run(program: &mut Program, name: &str, pass: fn(&mut Program)) {
    pass(program);
    if cfg!(debug_assertions)
        && let Err(broken) = verify::verify(program)
    {
        panic!("invalid IR after {name}: {broken}");
    }
}
