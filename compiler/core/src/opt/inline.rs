//! Replaces calls with the callee's code where that is small, or likely to run often.
//!
//! The C and Rust compilers inline too. Doing it here first lets the other passes see a subroutine
//! with the values of one call, and make locals of the globals that it passes results in.
//!
//! ```text
//! before                after, and after `tidy`
//! ------                -----------------------
//! function program()    function program()
//!     call sub30()          A = 1
//!     halt                  halt
//! function sub30()
//!     A = 1
//!     return
//! ```

use std::collections::HashMap;

use super::analysis::{call_sites, exposed_reads};
use super::tidy::tidy;
use crate::ir::calls::CallGraph;
use crate::ir::{Block, BlockId, Exit, Expr, Function, FunctionId, Op, Program, Stmt, Var, cfg};

/// A function up to this size is hardly larger than its call.
const TRIVIAL: usize = 4;
/// The largest function of a large program that the C or Rust compiler may still inline.
const LEAF: usize = 10;
/// The largest function that is copied into loops.
const SMALL: usize = 60;
/// The largest function that is moved to its only call, in a loop.
const MAX_MOVED: usize = 250;
/// No caller grows past this.
const MAX_CALLER: usize = 600;
/// In a larger program than this most functions are repeated, so only a loop around the call counts.
const SMALL_PROGRAM: usize = 800;
/// In a large program, a function with more slow statements than this gains too little from copies.
const MAX_SLOW: usize = 2;
/// How much all copies together may add.
const GROWTH: usize = 400;

pub(super) fn run(program: &mut Program) {
    let graph = CallGraph::new(program);
    let calls: Vec<usize> = call_sites(program).iter().map(Vec::len).collect();
    let small = program.size() <= SMALL_PROGRAM;
    let repeated = repeated_functions(program, &graph);
    let mut sizes: Vec<usize> = program.functions.iter().map(Function::size).collect();
    let mut worth_copying = vec![true; calls.len()];
    let mut budget = GROWTH;
    for id in graph.bottom_up() {
        let mut size = sizes[id.index()];
        let depths = cfg::loop_depths(&program[id]);
        let mut changed = false;
        for (block, depth) in program[id].block_ids().zip(depths).rev() {
            let hot = (depth > 0 || (small && repeated[id.index()])) && !program[id][block].cold;
            // From the last statement back, so that splitting the block moves none still to come.
            for position in (0..program[id][block].stmts.len()).rev() {
                let Some(callee) = program[id][block].stmts[position].op.callee() else {
                    continue;
                };
                let cost = sizes[callee.index()];
                let copied = if calls[callee.index()] > 1 { cost } else { 0 };
                let limit = match copied {
                    0 => MAX_MOVED,
                    _ if worth_copying[callee.index()] => SMALL.min(budget),
                    _ => 0,
                };
                let worth = cost <= TRIVIAL || (hot && cost <= limit && size + cost <= MAX_CALLER);
                if worth && !graph.is_recursive(callee) {
                    inline(program, id, block, position);
                    (size, budget, changed) = (size + cost, budget.saturating_sub(copied), true);
                }
            }
        }
        if changed {
            tidy(&mut program[id]);
            sizes[id.index()] = program[id].size();
        }
        worth_copying[id.index()] =
            small || program[id].stmts().filter(|stmt| stmt.op.is_slow()).count() <= MAX_SLOW;
        // Left to itself, a compiler merges all that is called once into one function, at a high price.
        program[id].apart = !small && !graph.is_recursive(id) && size > LEAF;
    }
}

/// For each function, whether a loop or recursion may lead to it.
fn repeated_functions(program: &Program, graph: &CallGraph) -> Vec<bool> {
    let mut repeated: Vec<bool> = program.function_ids().map(|id| graph.is_recursive(id)).collect();
    for id in graph.bottom_up().rev() {
        for (block, depth) in program[id].blocks.iter().zip(cfg::loop_depths(&program[id])) {
            for callee in block.stmts.iter().filter_map(|stmt| stmt.op.callee()) {
                repeated[callee.index()] |= depth > 0 || repeated[id.index()];
            }
        }
    }
    repeated
}

/// Inlines the call at `position` in `block`.
fn inline(program: &mut Program, caller: FunctionId, block: BlockId, position: usize) {
    let Stmt { op: Op::Call { function, arguments, result }, line } =
        program[caller][block].stmts[position].clone()
    else {
        return;
    };
    let mut callee = program[function].clone();
    let mut fresh: HashMap<Var, Var> = HashMap::new();
    callee.rename(&mut |var| match program[var].global {
        true => var,
        false => *fresh
            .entry(var)
            .or_insert_with(|| program.add_variable(program[var].name.clone(), var.ty, false)),
    });
    for block in &mut callee.blocks {
        // An error outside any numbered line takes the line of the call.
        let lines = block.stmts.iter_mut().map(|stmt| &mut stmt.line).chain([&mut block.line]);
        lines.filter(|own| program[**own].number.is_none()).for_each(|own| *own = line);
    }
    let assign = |(var, value): (Var, Expr)| Stmt { op: Op::Assign(var.into(), value), line };
    let unset = exposed_reads(&callee)
        .into_iter()
        .filter(|var| !program[*var].global && !callee.parameters.contains(var));
    let zeros: Vec<(Var, Expr)> = unset.map(|var| (var, Expr::zero(var.ty))).collect();

    let caller = &mut program[caller];
    let after = BlockId::new(caller.blocks.len());
    let relocate = |id: BlockId| BlockId::new(after.index() + 1 + id.index());
    let head = &mut caller[block];
    let on_error = head.on_error;
    let stmts = head.stmts.split_off(position + 1);
    let exit = std::mem::replace(&mut head.exit, Exit::Jump(relocate(BlockId::ENTRY)));
    let rest = Block { stmts, on_error, ..Block::new(exit, head.line) };
    head.stmts.pop();
    head.stmts.extend(callee.parameters.iter().copied().zip(arguments).chain(zeros).map(assign));
    caller.add_block(rest);

    for mut copy in callee.blocks {
        copy.successors_mut().for_each(|target| *target = relocate(*target));
        copy.on_error = copy.on_error.or(on_error);
        if let Exit::Return(value) = &mut copy.exit {
            copy.stmts.extend(result.zip(value.take()).map(assign));
            copy.exit = Exit::Jump(after);
        }
        caller.add_block(copy);
    }
}
