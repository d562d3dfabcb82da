//! Within each block, reads a variable's source instead of its copy, and moves a temporary's
//! expression into the next statement if that is its only use.
//!
//! That lays idioms open for the other passes, and makes the generated code read like the BASIC.
//!
//! ```text
//! before         after
//! ------         -----
//! %1 = A         %1 = A
//! %2 = %1 + 1    B = (A + 1) * A
//! B = %2 * %1
//! ```
//!
//! Nothing reads `%1` now, so `dead` will remove it.

use std::collections::HashMap;

use crate::ir::{Block, Expr, Function, LineId, Op, Place, Program, Stmt, Type, Var, Variable};

/// How many copies are remembered at a time.
const WINDOW: usize = 16;
/// The size of the largest expression that is moved.
const MAX_MOVED: usize = 40;

pub(super) fn run(program: &mut Program) {
    for function in &mut program.functions {
        function.blocks.iter_mut().for_each(|block| read_through_copies(block, &program.variables));
        let reads = count_reads(function);
        let used_once =
            |var: Var| !program.variables[var.index()].global && reads.get(&var) == Some(&1);
        function.blocks.iter_mut().for_each(|block| substitute_single_uses(block, &used_once));
    }
}

fn read_through_copies(block: &mut Block, variables: &[Variable]) {
    let mut copies: Vec<(Var, Var)> = Vec::new();
    let source = |copies: &[(Var, Var)], var: Var| {
        copies.iter().find(|copy| copy.0 == var).map_or(var, |copy| copy.1)
    };
    for Stmt { op, .. } in &mut block.stmts {
        let changed: Vec<Var> = op.written().collect();
        // A string may not be read by the statement that changes it.
        let aliases = |var: Var| var.ty == Type::Str && changed.contains(&var);
        for expr in op.exprs_mut() {
            expr.rename(&mut |var| {
                Some(source(&copies, var)).filter(|&source| !aliases(source)).unwrap_or(var)
            });
        }
        let calls = op.callee().is_some();
        let stale = |var: Var| changed.contains(&var) || (calls && variables[var.index()].global);
        copies.retain(|&(copy, source)| !stale(copy) && !stale(source));
        if let Op::Assign(Place::Var(copy), Expr::Var(source)) = *op
            && variables[copy.index()].name.is_empty()
        {
            copies.truncate(WINDOW - 1);
            copies.insert(0, (copy, source));
        }
    }
    block.exit.expr_mut().into_iter().for_each(|expr| expr.rename(&mut |var| source(&copies, var)));
}

fn count_reads(function: &Function) -> HashMap<Var, usize> {
    let mut reads = HashMap::new();
    let mut count = |var| *reads.entry(var).or_default() += 1;
    for block in &function.blocks {
        block.stmts.iter().for_each(|stmt| stmt.op.each_read(&mut count));
        block.exit.each_read(&mut count);
    }
    reads
}

fn substitute_single_uses(block: &mut Block, used_once: &impl Fn(Var) -> bool) {
    let mut kept: Vec<Stmt> = Vec::with_capacity(block.stmts.len());
    for mut stmt in std::mem::take(&mut block.stmts) {
        while let Some((var, value)) = last_definition(&kept, stmt.line, used_once)
            && !changes_string_in(&stmt.op, value)
            && stmt.op.exprs_mut().any(|expr| substitute(expr, var, value))
        {
            kept.pop();
        }
        kept.push(stmt);
    }
    while let Some((var, value)) = last_definition(&kept, block.line, used_once)
        && block.exit.expr_mut().is_some_and(|expr| substitute(expr, var, value))
    {
        kept.pop();
    }
    block.stmts = kept;
}

/// What the last statement assigns, if it is in `line` and may move.
fn last_definition<'a>(
    stmts: &'a [Stmt],
    line: LineId,
    used_once: &impl Fn(Var) -> bool,
) -> Option<(Var, &'a Expr)> {
    match stmts.last()? {
        Stmt { op: Op::Assign(Place::Var(var), value), line: own }
            if *own == line && used_once(*var) =>
        {
            Some((*var, value)).filter(|_| value.size() <= MAX_MOVED)
        }
        _ => None,
    }
}

fn changes_string_in(op: &Op, value: &Expr) -> bool {
    op.written().any(|var| var.ty == Type::Str && value.reads(var))
        || op.changed_arrays().any(|array| array.ty == Type::Str && value.loads(array))
}

/// Puts `value` in the place of `var`. Returns whether it was there.
fn substitute(expr: &mut Expr, var: Var, value: &Expr) -> bool {
    if *expr == Expr::Var(var) {
        *expr = value.clone();
        return true;
    }
    let found = expr.operands_mut().iter_mut().any(|operand| substitute(operand, var, value));
    if found {
        *expr = expr.take().folded();
    }
    found
}
