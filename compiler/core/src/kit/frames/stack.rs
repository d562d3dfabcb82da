//! Uses of the runtime's control stack that both forms of the code have.

use super::Search;
use crate::ir::{BlockId, FunctionId, Op, Stmt, Type, Var, routines};
use crate::kit::builder::{Builder, Cursor};

/// Goes on just before the exit of a finished block.
pub(super) fn reopen(b: &mut Builder, id: BlockId) {
    let block = &b.program[FunctionId::MAIN][id];
    let (line, on_error) = (block.line, block.on_error);
    b.at = Cursor { function: FunctionId::MAIN, block: Some(id), line, on_error };
}

/// Has the block `entry` start by setting `base` to the height of the stack.
pub(super) fn note_base(b: &mut Builder, entry: BlockId, base: Var) {
    let block = &mut b.program[FunctionId::MAIN][entry];
    let routine = &routines::frame_height;
    let op = Op::Runtime { routine, arguments: Vec::new(), result: Some(base) };
    block.stmts.insert(0, Stmt { op, line: block.first_line() });
}

/// The number of the site that `search` finds above `base`, or 0.
pub(super) fn search(b: &mut Builder, base: Var, search: Search) -> Var {
    match search {
        Search::Top => b.evaluate(&routines::frame_top, [base.into()]),
        Search::Key(key) => b.evaluate(&routines::frame_find, [base.into(), i64::from(key).into()]),
    }
}

/// Puts `values` aside until [`unstash`].
pub(super) fn stash(b: &mut Builder, values: &[Var]) {
    for &value in values {
        let routine =
            if value.ty == Type::Str { &routines::stash_str } else { &routines::stash_int };
        b.run(routine, [value.into()]);
    }
}

pub(super) fn unstash(b: &mut Builder, values: &[Var]) {
    for &value in values.iter().rev() {
        let routine =
            if value.ty == Type::Str { &routines::unstash_str } else { &routines::unstash_int };
        b.emit(Op::Runtime { routine, arguments: Vec::new(), result: Some(value) });
    }
}
