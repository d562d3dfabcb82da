//! Decides where the C is written for speed, and where for the C compiler's time.
//!
//! That time goes by the number of branches. So in a large program only short loops have their cheapest
//! string operations inline, and a routine that is called often gets one wrapper to test for its failure.

use std::collections::BTreeMap;

use super::failure::Returned;
use crate::ir::loops::Loops;
use crate::ir::{Effect, Function, FunctionId, Op, Program, Routine};

const SHORT_LOOP: usize = 80;
/// A wrapper costs about as much as this many tests.
const WRAPPER_COST: usize = 6;

/// A function is tangled if it is larger than this, and has this many cycles with a second way in.
const TANGLED: (usize, usize) = (300, 8);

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
    if function.cold {
        return vec![Inline::None; function.blocks.len()];
    }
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

/// Whether full optimisation may take the C compiler far more than linear time.
pub(super) fn is_tangled(function: &Function) -> bool {
    function.size() > TANGLED.0 && !function.cold && {
        let loops = Loops::new(function);
        let edges =
            function.block_ids().flat_map(|id| function[id].successors().map(move |to| (id, to)));
        edges.filter(|&(from, to)| to <= from && !loops.dominates(to, from)).count() >= TANGLED.1
    }
}

/// Each routine that `functions` call, by name, and whether it gets a wrapper that ends the program
/// when it fails.
pub(super) fn routines(
    program: &Program,
    functions: &[FunctionId],
    returned: &[Returned],
) -> BTreeMap<&'static str, (&'static Routine, bool)> {
    let mut fatal_calls = BTreeMap::new();
    for &id in functions {
        for block in &program[id].blocks {
            for stmt in &block.stmts {
                if let Op::Runtime { routine, .. } = stmt.op {
                    let fatal = routine.effect == Effect::Fails
                        && block.on_error.is_none()
                        && !returned[id.index()].includes(program, stmt.line);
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
