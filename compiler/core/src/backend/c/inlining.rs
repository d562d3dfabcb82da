//! Decides where the C is written for speed, and where for the C compiler's time.
//!
//! That time goes by the number of branches. So in a large program only short loops have their cheapest
//! string operations inline, and a routine that is called often gets one wrapper to test for its failure.

use std::collections::BTreeMap;

use super::failure::Returned;
use crate::ir::loops::Loops;
use crate::ir::{Effect, Function, Op, Program, Routine};

const SHORT_LOOP: usize = 80;
/// A wrapper costs about as much as this many tests.
const WRAPPER_COST: usize = 6;

/// Which operations on strings are inline.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Inline {
    #[default]
    None,
    /// Comparing, and appending one character.
    Cheap,
    All,
}

pub(super) fn inline_by_block(function: &Function, small_program: bool) -> Vec<Inline> {
    let loops = Loops::new(function);
    let mut sizes = vec![0; function.blocks.len()];
    for block in function.block_ids() {
        loops.around(block).for_each(|header| sizes[header.index()] += function[block].size());
    }
    let in_short_loop = |block| {
        loops.around(block).next().is_some_and(|header| sizes[header.index()] <= SHORT_LOOP)
    };
    let choice = |block| match small_program {
        true => Inline::All,
        _ if in_short_loop(block) => Inline::Cheap,
        _ => Inline::None,
    };
    function.block_ids().map(choice).collect()
}

/// Each routine that the program calls, by name, and whether it gets a wrapper that ends the program
/// when it fails.
pub(super) fn routines(
    program: &Program,
    returned: &[Returned],
) -> BTreeMap<&'static str, (&'static Routine, bool)> {
    let mut fatal_calls = BTreeMap::new();
    for (function, returned) in program.functions.iter().zip(returned) {
        for block in &function.blocks {
            for stmt in &block.stmts {
                if let Op::Runtime { routine, .. } = stmt.op {
                    let fatal = routine.effect == Effect::Fails
                        && block.on_error.is_none()
                        && !returned.includes(program, stmt.line);
                    fatal_calls.entry(routine.name).or_insert((routine, 0)).1 += usize::from(fatal);
                }
            }
        }
    }
    fatal_calls
        .into_iter()
        .map(|(name, (routine, calls))| (name, (routine, calls > WRAPPER_COST)))
        .collect()
}
