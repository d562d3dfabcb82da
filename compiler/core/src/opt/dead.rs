//! Removes the assignments, parameters and results whose values nothing needs.
//!
//! `A` is read only to compute `A`, so it goes. `B` decides a branch, and stays.
//!
//! ```text
//! before                           after
//! ------                           -----
//! b1: A = wrap16(A + 1)            b1: B = wrap16(B + 1)
//!     B = wrap16(B + 1)                if B >= 9 then b2 else b1
//!     if B >= 9 then b2 else b1
//! ```

use super::analysis::{Liveness, Variables, only_assigns};
use crate::ir::calls::CallGraph;
use crate::ir::{Exit, Op, Program, Type};

pub(super) fn run(program: &mut Program) {
    let variables = Variables::new(program, &CallGraph::new(program));
    let mut liveness = Liveness::plain(program, &variables, true);
    // For each statement of the program in turn, whether what it assigns is needed.
    let mut needed = Vec::new();
    let mut signatures = Vec::new();
    for id in program.function_ids() {
        for block in program[id].block_ids() {
            let start = needed.len();
            needed.resize(start + program[id][block].stmts.len(), true);
            liveness.scan(id, block, |position, used| needed[start + position] = used);
        }
        let parameters =
            program[id].parameters.iter().map(|&var| liveness.is_live_on_entry(id, var));
        signatures
            .push((parameters.collect::<Vec<bool>>(), liveness.functions[id.index()].result_used));
    }

    let mut needed = needed.into_iter();
    for block in program.blocks_mut() {
        block.stmts.retain_mut(|stmt| {
            let used = needed.next().unwrap_or(true);
            if let Op::Call { function, arguments, .. } = &mut stmt.op {
                keep(arguments, &signatures[function.index()].0);
            }
            if let Op::Call { result, .. } | Op::Runtime { result, .. } = &mut stmt.op {
                // A routine needs a place for its string, wanted or not.
                result.take_if(|var| !used && var.ty != Type::Str);
            }
            used || !only_assigns(&stmt.op)
        });
    }
    for (function, (parameters, result_used)) in program.functions.iter_mut().zip(signatures) {
        keep(&mut function.parameters, &parameters);
        if !result_used && function.result.take().is_some() {
            let returns =
                function.blocks.iter_mut().filter(|block| matches!(block.exit, Exit::Return(_)));
            returns.for_each(|block| block.exit = Exit::Return(None));
        }
    }
}

fn keep<T>(items: &mut Vec<T>, wanted: &[bool]) {
    let mut wanted = wanted.iter();
    items.retain(|_| wanted.next() == Some(&true));
}
