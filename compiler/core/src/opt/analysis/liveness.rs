//! Which variables hold a value that may yet be needed, across calls and failure edges.
//!
//! A read counts only if its statement is needed, so a counter that feeds nothing but itself is dead.

use std::collections::BTreeSet;

use fixedbitset::FixedBitSet;

use super::{Variables, call_sites};
use crate::ir::{BlockId, Effect, Exit, Expr, FunctionId, Op, Place, Program, Var, cfg};

/// What the analysis may assume.
pub(in crate::opt) struct Needs<'a> {
    /// For each function, the globals that a call of it may leave changed.
    pub changes: &'a [FixedBitSet],
    /// Whether computations with an unused result are going to be removed. Otherwise only the
    /// operands of plain copies can be dead, since those alone are safe with any value.
    pub removes_dead_code: bool,
}

pub(in crate::opt) struct Liveness<'a> {
    program: &'a Program,
    variables: &'a Variables,
    needs: Needs<'a>,
    pub functions: Vec<Summary>,
    /// Whether each variable without a number is live. All are dead between blocks.
    within_block: Vec<bool>,
    pending: BTreeSet<(FunctionId, BlockId)>,
}

pub(in crate::opt) struct Summary {
    /// What is live at the start of each block.
    pub blocks: Vec<FixedBitSet>,
    /// The globals that the function changes and a caller needs after it returns.
    pub on_return: FixedBitSet,
    /// The same for when it fails.
    pub on_failure: FixedBitSet,
    pub result_used: bool,
}

impl<'a> Liveness<'a> {
    pub fn new(program: &'a Program, variables: &'a Variables, needs: Needs<'a>) -> Self {
        let summaries = program.functions.iter().map(|function| Summary {
            blocks: vec![variables.empty_set(); function.blocks.len()],
            on_return: variables.empty_set(),
            on_failure: variables.empty_set(),
            result_used: !needs.removes_dead_code,
        });
        let mut liveness = Self {
            program,
            variables,
            functions: summaries.collect(),
            needs,
            within_block: vec![false; program.variables.len()],
            pending: program
                .function_ids()
                .flat_map(|id| program[id].block_ids().map(move |block| (id, block)))
                .collect(),
        };
        let callers = call_sites(program);
        let predecessors: Vec<_> = program.functions.iter().map(cfg::predecessors).collect();
        while let Some((id, block)) = liveness.pending.pop_last() {
            let live = liveness.scan(id, block, |_, _| {});
            if live != liveness.functions[id.index()].blocks[block.index()] {
                liveness.functions[id.index()].blocks[block.index()] = live;
                liveness.pending.extend(
                    predecessors[id.index()][block.index()].iter().map(|&before| (id, before)),
                );
                liveness
                    .pending
                    .extend(callers[id.index()].iter().filter(|_| block == BlockId::ENTRY));
            }
        }
        liveness
    }

    /// Liveness as it is, with no assumption about calls.
    pub fn plain(program: &'a Program, variables: &'a Variables, removes_dead_code: bool) -> Self {
        Self::new(program, variables, Needs { changes: &variables.writes, removes_dead_code })
    }

    pub fn at(&self, function: FunctionId, block: BlockId) -> &FixedBitSet {
        &self.functions[function.index()].blocks[block.index()]
    }

    pub fn is_live_on_entry(&self, function: FunctionId, var: Var) -> bool {
        self.variables.contains(self.at(function, BlockId::ENTRY), var)
    }

    /// Goes through a block backwards and gives what is live at its start. `visit` learns of each
    /// statement, by its position, whether what it assigns is needed.
    pub fn scan(
        &mut self,
        id: FunctionId,
        block: BlockId,
        mut visit: impl FnMut(usize, bool),
    ) -> FixedBitSet {
        let block = &self.program[id][block];
        let summary = &self.functions[id.index()];
        let on_failure =
            block.on_error.map_or(&summary.on_failure, |handler| self.at(id, handler)).clone();
        let mut live = match block.exit {
            Exit::Return(_) => summary.on_return.clone(),
            Exit::Fail(_) | Exit::Reraise => on_failure.clone(),
            _ => self.variables.empty_set(),
        };
        block.exit.targets().for_each(|target| live.union_with(self.at(id, target)));
        if summary.result_used || !matches!(block.exit, Exit::Return(_)) {
            block.exit.each_read(&mut |var| _ = self.set(&mut live, var, true));
        }
        for (position, stmt) in block.stmts.iter().enumerate().rev() {
            let used =
                stmt.op.written().fold(false, |used, var| self.set(&mut live, var, false) | used);
            visit(position, used);
            match &stmt.op {
                Op::Call { function, arguments, .. } => {
                    self.call(*function, arguments, used, &mut live, &on_failure)
                }
                Op::Assign(Place::Var(_), Expr::Var(_)) if !used => continue,
                op if !used && self.needs.removes_dead_code && only_assigns(op) => continue,
                op => op.each_read(&mut |var| _ = self.set(&mut live, var, true)),
            }
            if stmt.op.can_fail() {
                live.union_with(&on_failure);
            }
        }
        live
    }

    fn call(
        &mut self,
        callee: FunctionId,
        arguments: &[Expr],
        used: bool,
        live: &mut FixedBitSet,
        on_failure: &FixedBitSet,
    ) {
        let changes = &self.needs.changes[callee.index()];
        let summary = &mut self.functions[callee.index()];
        let grew = include(&mut summary.on_return, live, changes)
            | include(&mut summary.on_failure, on_failure, &self.variables.writes[callee.index()])
            | (used && !std::mem::replace(&mut summary.result_used, true));
        if grew {
            self.pending.extend(self.program[callee].block_ids().map(|block| (callee, block)));
        }
        live.difference_with(changes);
        include(live, self.at(callee, BlockId::ENTRY), &self.variables.globals);
        for (&parameter, argument) in self.program[callee].parameters.iter().zip(arguments) {
            if !self.needs.removes_dead_code || self.is_live_on_entry(callee, parameter) {
                argument.each_read(&mut |var| _ = self.set(live, var, true));
            }
        }
    }

    /// Makes `var` live or dead, and gives whether it was live.
    fn set(&mut self, live: &mut FixedBitSet, var: Var, is_live: bool) -> bool {
        let Some(number) = self.variables.number(var) else {
            return std::mem::replace(&mut self.within_block[var.index()], is_live);
        };
        let was_live = live.contains(number);
        live.set(number, is_live);
        was_live
    }
}

/// Whether `op` can go when the variable it assigns is dead.
pub(in crate::opt) fn only_assigns(op: &Op) -> bool {
    match op {
        Op::Assign(Place::Var(_), _) => true,
        Op::Runtime { routine, .. } => routine.effect == Effect::Pure,
        _ => false,
    }
}

/// Adds to `set` what is in both `a` and `b`. Returns whether it grew.
fn include(set: &mut FixedBitSet, a: &FixedBitSet, b: &FixedBitSet) -> bool {
    let mut grew = false;
    for ((word, a), b) in set.as_mut_slice().iter_mut().zip(a.as_slice()).zip(b.as_slice()) {
        grew |= a & b & !*word != 0;
        *word |= a & b;
    }
    grew
}
