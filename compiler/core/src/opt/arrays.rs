//! Gives a fixed size to each array that is only ever asked for constant sizes. It then needs no
//! allocation, and no pointer to be loaded before each access.
//!
//! ```text
//! before                after
//! ------                -----
//! array A: [F64]        array A: [F64; 21]
//!     allocate A[21]        allocate A[21]
//! ```
//!
//! On a fixed array, `allocate` only clears the elements.

use crate::ir::{Expr, Op, Program};

/// The most elements in all fixed arrays together. Beyond it, running out of memory has to be an
/// error that the program can see.
const BUDGET: usize = 1 << 22;

pub(super) fn run(program: &mut Program) {
    let mut sizes: Vec<Option<usize>> = vec![Some(0); program.arrays.len()];
    for stmt in program.stmts() {
        match &stmt.op {
            Op::Allocate(array, Expr::Int(length @ 0..))
            | Op::Grow(array, Expr::Int(length @ 0..)) => {
                sizes[array.index()]
                    .iter_mut()
                    .for_each(|size| *size = (*length as usize).max(*size));
            }
            Op::Allocate(..) | Op::Grow(..) | Op::Exchange(..) => {
                stmt.op.changed_arrays().for_each(|array| sizes[array.index()] = None);
            }
            _ => {}
        }
    }
    let mut budget = BUDGET;
    for (array, size) in program.arrays.iter_mut().zip(sizes) {
        array.fixed = array.fixed.or(size.filter(|&size| size <= budget));
        budget = budget.saturating_sub(array.fixed.unwrap_or(0));
    }
    let arrays = program.arrays.clone();
    for block in program.blocks_mut() {
        block.stmts.retain(
            |stmt| !matches!(stmt.op, Op::Grow(array, _) if arrays[array.index()].fixed.is_some()),
        );
    }
}
