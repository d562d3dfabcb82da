//! Knows a loop that counts from one constant to another. A mistake here costs time, and changes no
//! result.
//!
//! ```text
//! b0: I = 1
//!     jump b1
//! b1: ...
//!     I = I + 1
//!     if I <= 10 then b1 else b2
//! ```

use std::iter;

use crate::ir::{Binary, BlockId, Exit, Expr, Function, Op, Relation, Stmt, Unary, Var, cfg};
use crate::opt::analysis::Variables;

/// How many blocks before a loop are searched for the start of its counter.
const LOOK_BACK: usize = 4;

pub(super) struct Counter<'a> {
    function: &'a Function,
    variables: &'a Variables,
    predecessors: Vec<Vec<BlockId>>,
}

impl<'a> Counter<'a> {
    pub fn new(function: &'a Function, variables: &'a Variables) -> Self {
        Self { function, variables, predecessors: cfg::predecessors(function) }
    }

    /// About how often the loop of `blocks`, which are in order, returns to the first of them.
    pub fn rounds(&self, blocks: &[BlockId]) -> Option<usize> {
        let header = blocks[0];
        let is_inside = |block: &BlockId| blocks.binary_search(block).is_ok();
        let sources = self.predecessors[header.index()].iter().copied();
        let [latch] = sources.clone().filter(is_inside).collect::<Vec<_>>()[..] else {
            return None;
        };
        let entries: Vec<BlockId> = sources.filter(|&source| source < header).collect();

        [latch, header].into_iter().find_map(|block| {
            let Exit::Branch(condition, targets) = &self.function[block].exit else { return None };
            let (var, limit) = bound(condition).filter(|_| !targets.iter().all(is_inside))?;
            let stmts = blocks.iter().flat_map(|&block| &self.function[block].stmts);
            if stmts.filter(|stmt| self.changes(stmt, var)).count() != 1 {
                return None;
            }
            let step = step(self.last_value(latch, var)?, var)?;
            entries.iter().try_fold(0, |most, &entry| {
                let steps = (limit - number(self.start(entry, var)?)?) / step;
                (steps >= 0.0).then(|| most.max((steps + 1.0) as usize))
            })
        })
    }

    fn changes(&self, stmt: &Stmt, var: Var) -> bool {
        let writes = stmt.op.callee().map(|callee| &self.variables.writes[callee.index()]);
        stmt.op.written().any(|written| written == var)
            || writes.is_some_and(|writes| self.variables.contains(writes, var))
    }

    /// What `var` holds after `block`, if it is set there or just before.
    fn start(&self, block: BlockId, var: Var) -> Option<&Expr> {
        let before = |block: &BlockId| match self.predecessors[block.index()][..] {
            [only] => Some(only),
            _ => None,
        };
        let mut blocks = iter::successors(Some(block), before).take(LOOK_BACK);
        let sets = |&id: &BlockId| self.function[id].stmts.iter().any(|it| self.changes(it, var));
        self.last_value(blocks.find(sets)?, var)
    }

    /// What `block` last assigns to `var`.
    fn last_value(&self, block: BlockId, var: Var) -> Option<&Expr> {
        match &self.function[block].stmts.iter().rfind(|stmt| self.changes(stmt, var))?.op {
            Op::Assign(_, value) => Some(value),
            _ => None,
        }
    }
}

/// The variable and the constant whose order `condition` tests.
fn bound(condition: &Expr) -> Option<(Var, f64)> {
    match condition {
        Expr::Unary(Unary::Not, opposite) => bound(opposite),
        Expr::Compare(Relation::Eq | Relation::Ne, _) => None,
        Expr::Compare(_, operands) => match &**operands {
            [Expr::Var(var), limit] => Some((*var, number(limit)?)),
            _ => None,
        },
        _ => None,
    }
}

/// The constant that `value` adds to `var`.
fn step(value: &Expr, var: Var) -> Option<f64> {
    let Expr::Binary(op, operands) = value else { return None };
    let amount = number(&operands[1]).filter(|_| operands[0] == var.into())?;
    match op {
        Binary::Add => Some(amount),
        Binary::Sub => Some(-amount),
        _ => None,
    }
}

fn number(expr: &Expr) -> Option<f64> {
    match *expr {
        Expr::Int(value) => Some(value as f64),
        Expr::F32(value) => Some(value.into()),
        Expr::F64(value) => Some(value),
        _ => None,
    }
}
