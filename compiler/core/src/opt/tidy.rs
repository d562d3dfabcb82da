//! Clears away what other passes leave behind: decided branches and checks, empty and unreachable
//! blocks, and functions that nothing calls. It leaves the blocks in reverse postorder.
//!
//! ```text
//! before                          after
//! ------                          -----
//! b0: if false then b1 else b2    b0: A = 3
//! b1: A = 2                           halt
//!     jump b3
//! b2: jump b3
//! b3: A = 3
//!     halt
//! ```

use crate::ir::{
    Block, BlockId, Exit, Expr, Function, FunctionId, Op, Place, Program, Relation, cfg,
};

pub(super) fn run(program: &mut Program) {
    program.functions.iter_mut().for_each(tidy);
    drop_uncalled(program);
}

pub(super) fn tidy(function: &mut Function) {
    function.blocks.iter_mut().for_each(decide);
    skip_empty_blocks(function);
    function.blocks.iter_mut().for_each(decide);
    cfg::reorder(function);
    merge_chains(function);
    cfg::reorder(function);
}

/// Settles the checks and exits whose outcome is constant.
fn decide(block: &mut Block) {
    block.stmts.retain(|stmt| match &stmt.op {
        Op::Check(Expr::Bool(true), _) => false,
        Op::Assign(Place::Var(target), Expr::Var(source)) => target != source,
        _ => true,
    });
    let always_fails = block.stmts.iter().enumerate().find_map(|(position, stmt)| match stmt.op {
        Op::Check(Expr::Bool(false), fault) => Some((position, fault, stmt.line)),
        _ => None,
    });
    if let Some((position, fault, line)) = always_fails {
        block.stmts.truncate(position);
        (block.exit, block.line) = (Exit::Fail(fault), line);
    }
    if let Exit::Switch { cases, default, .. } = &mut block.exit {
        cases.retain(|(_, target)| target != default);
    }
    block.exit = match std::mem::replace(&mut block.exit, Exit::Halt) {
        Exit::Branch(Expr::Bool(holds), [then, otherwise]) => {
            Exit::Jump(if holds { then } else { otherwise })
        }
        Exit::Branch(_, [then, otherwise]) if then == otherwise => Exit::Jump(then),
        Exit::Switch { value: Expr::Int(value), cases, default } => Exit::Jump(
            cases.iter().find(|(case, _)| *case == value).map_or(default, |&(_, target)| target),
        ),
        Exit::Switch { value, cases, default } => match cases[..] {
            [] => Exit::Jump(default),
            [(case, target)] => Exit::Branch(value.compare(Relation::Eq, case), [target, default]),
            _ => Exit::Switch { value, cases, default },
        },
        exit => exit,
    };
    if !block.can_fail() {
        block.on_error = None;
    }
}

/// Leads every edge past the blocks that only jump on.
fn skip_empty_blocks(function: &mut Function) {
    let mut destinations: Vec<Option<BlockId>> = vec![None; function.blocks.len()];
    for start in function.block_ids() {
        let mut path = Vec::new();
        let mut at = start;
        // Marking a block as its own destination on the way ends a cycle of empty blocks there.
        while destinations[at.index()].is_none() {
            destinations[at.index()] = Some(at);
            path.push(at);
            match function[at].exit {
                Exit::Jump(next) if function[at].stmts.is_empty() => at = next,
                _ => break,
            }
        }
        let destination = destinations[at.index()];
        path.into_iter().for_each(|id| destinations[id.index()] = destination);
    }
    for target in function.blocks.iter_mut().flat_map(Block::successors_mut) {
        *target = destinations[target.index()].unwrap_or(*target);
    }
}

/// Appends each block to its only predecessor, where that jumps straight to it.
fn merge_chains(function: &mut Function) {
    let edges: Vec<usize> = cfg::predecessors(function).iter().map(Vec::len).collect();
    for id in function.block_ids() {
        let mut fails = function[id].can_fail();
        while let Exit::Jump(next) = function[id].exit
            && next != id
            && edges[next.index()] == 1
        {
            let next_fails = function[next].can_fail();
            if ends_near_a_call(&function[id])
                || (fails && next_fails && function[id].on_error != function[next].on_error)
            {
                break;
            }
            let emptied = Block::new(Exit::Halt, function[next].line);
            let mut tail = std::mem::replace(&mut function[next], emptied);
            let head = &mut function[id];
            head.stmts.append(&mut tail.stmts);
            (head.exit, head.line, head.on_error) =
                (tail.exit, tail.line, head.on_error.or(tail.on_error));
            fails |= next_fails;
        }
    }
}

/// The analyses go through a block again whenever they learn about one of its callees, so a long
/// block with a recent call gets no longer.
fn ends_near_a_call(block: &Block) -> bool {
    block
        .stmts
        .last_chunk::<16>()
        .is_some_and(|last| last.iter().any(|stmt| stmt.op.callee().is_some()))
}

fn drop_uncalled(program: &mut Program) {
    let mut called = vec![false; program.functions.len()];
    let mut pending = vec![FunctionId::MAIN];
    while let Some(id) = pending.pop() {
        if !std::mem::replace(&mut called[id.index()], true) {
            pending.extend(program[id].stmts().filter_map(|stmt| stmt.op.callee()));
        }
    }
    let mut positions = Vec::new();
    for (function, called) in std::mem::take(&mut program.functions).into_iter().zip(called) {
        positions.push(FunctionId::new(program.functions.len()));
        program.functions.extend(called.then_some(function));
    }
    for stmt in program.stmts_mut() {
        if let Op::Call { function, .. } = &mut stmt.op {
            *function = positions[function.index()];
        }
    }
}
