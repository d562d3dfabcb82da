//! Chooses the variables whose ranges are followed from block to block.
//!
//! The search keeps a range for each such variable at each block where it is live. In a long program
//! with many variables those would be too many, so there it follows the ones that are used most for
//! the room that they take. Of any other, a block knows only what it shows itself.

use super::demand::loop_weight;
use crate::ir::{Program, cfg};
use crate::opt::analysis::{Liveness, Set, Variables};

/// How many ranges may be kept for each statement of the program, and how many more.
const ROOM_PER_STATEMENT: usize = 12;
const SPARE_ROOM: usize = 400_000;
/// The room that a variable takes is estimated from about this many blocks.
const SAMPLES: usize = 1000;

pub(super) fn choose(program: &Program, variables: &Variables, liveness: &Liveness) -> Set {
    let mut room = ROOM_PER_STATEMENT * program.size() + SPARE_ROOM;
    let sets = liveness.functions.iter().flat_map(|function| &function.blocks);
    if sets.clone().map(Set::len).sum::<usize>() <= room {
        return (0..variables.count()).collect();
    }
    // An odd step does not keep time with code that repeats itself as easily.
    let step = (sets.clone().count() / SAMPLES) | 1;
    let mut costs = vec![0; variables.count()];
    sets.step_by(step).flat_map(Set::iter).for_each(|number| costs[number] += step);
    let mut uses = vec![0; variables.count()];
    for function in &program.functions {
        for (block, depth) in function.blocks.iter().zip(cfg::loop_depths(function)) {
            block.each_variable(&mut |var| {
                variables.number(var).into_iter().for_each(|it| uses[it] += loop_weight(depth));
            });
        }
    }
    let worth = |number: usize| uses[number] as f64 / (costs[number] + 1) as f64;
    let mut numbers: Vec<usize> = (0..variables.count()).collect();
    numbers.sort_by(|&a, &b| worth(b).total_cmp(&worth(a)));
    numbers.retain(|&number| room.checked_sub(costs[number]).map(|left| room = left).is_some());
    numbers.into_iter().collect()
}
