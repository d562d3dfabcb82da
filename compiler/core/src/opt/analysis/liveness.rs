//! Which variables hold a value that may yet be needed, across calls and failure edges.
//!
//! A read counts only if its statement is needed, so a counter that feeds nothing but itself is dead.

use super::{Set, Variables, Worklist, call_sites};
use crate::ir::{BlockId, Effect, Exit, Expr, Function, FunctionId, Op, Place, Program, Var, cfg};

/// What the analysis may assume.
pub(in crate::opt) struct Needs<'a> {
    /// For each function, the globals that a call of it may leave changed.
    pub changes: &'a [Set],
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
    pending: Worklist,
    /// For each function, the blocks that return from it.
    returns: Vec<Vec<BlockId>>,
    /// Whether any block has a handler. If none has, nothing is needed after a failure.
    catches: bool,
}

pub(in crate::opt) struct Summary {
    /// What is live at the start of each block.
    pub blocks: Vec<Set>,
    /// The globals that the function changes and a caller needs after it returns.
    pub on_return: Set,
    /// The same for when it fails.
    pub on_failure: Set,
    pub result_used: bool,
}

impl<'a> Liveness<'a> {
    pub fn new(program: &'a Program, variables: &'a Variables, needs: Needs<'a>) -> Self {
        let summaries = program.functions.iter().map(|function| Summary {
            blocks: vec![Set::default(); function.blocks.len()],
            on_return: Set::default(),
            on_failure: Set::default(),
            result_used: !needs.removes_dead_code,
        });
        let mut blocks = program.functions.iter().flat_map(|function| &function.blocks);
        let mut liveness = Self {
            program,
            variables,
            functions: summaries.collect(),
            needs,
            within_block: vec![false; program.variables.len()],
            returns: program.functions.iter().map(returning_blocks).collect(),
            catches: blocks.any(|block| block.on_error.is_some()),
            pending: Worklist::new(program, true),
        };
        for id in program.function_ids() {
            program[id].block_ids().for_each(|block| liveness.pending.push(id, block));
        }
        let callers = call_sites(program);
        let predecessors: Vec<_> = program.functions.iter().map(cfg::predecessors).collect();
        while let Some((id, block)) = liveness.pending.pop() {
            let live = liveness.scan(id, block, |_, _| {});
            if live != *liveness.at(id, block) {
                liveness.functions[id.index()].blocks[block.index()] = live;
                for &before in &predecessors[id.index()][block.index()] {
                    liveness.pending.push(id, before);
                }
                for &(caller, at) in
                    callers[id.index()].iter().take_while(|_| block == BlockId::ENTRY)
                {
                    liveness.pending.push(caller, at);
                }
            }
        }
        liveness
    }

    /// Liveness as it is, with no assumption about calls.
    pub fn plain(program: &'a Program, variables: &'a Variables, removes_dead_code: bool) -> Self {
        Self::new(program, variables, Needs { changes: &variables.writes, removes_dead_code })
    }

    pub fn at(&self, function: FunctionId, block: BlockId) -> &Set {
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
    ) -> Set {
        let block = &self.program[id][block];
        let summary = &self.functions[id.index()];
        let on_failure = match self.catches && block.can_fail() {
            true => block.on_error.map_or(&summary.on_failure, |it| self.at(id, it)).clone(),
            false => Set::default(),
        };
        let mut targets = block.exit.targets();
        let mut live = match targets.next() {
            Some(first) => self.at(id, first).clone(),
            None if matches!(block.exit, Exit::Return(_)) => summary.on_return.clone(),
            None => Set::default(),
        };
        targets.for_each(|target| live.union_with(self.at(id, target)));
        if matches!(block.exit, Exit::Fail(_) | Exit::Reraise) {
            live.union_with(&on_failure);
        }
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
            if self.catches && stmt.op.can_fail() {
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
        live: &mut Set,
        on_failure: &Set,
    ) {
        let changes = &self.needs.changes[callee.index()];
        let summary = &mut self.functions[callee.index()];
        if summary.on_return.include(live, changes)
            | (used && !std::mem::replace(&mut summary.result_used, true))
        {
            self.returns[callee.index()].iter().for_each(|&block| self.pending.push(callee, block));
        }
        if summary.on_failure.include(on_failure, &self.variables.writes[callee.index()]) {
            self.program[callee].block_ids().for_each(|block| self.pending.push(callee, block));
        }
        live.difference_with(changes);
        live.include(self.at(callee, BlockId::ENTRY), &self.variables.globals);
        for (&parameter, argument) in self.program[callee].parameters.iter().zip(arguments) {
            if !self.needs.removes_dead_code || self.is_live_on_entry(callee, parameter) {
                argument.each_read(&mut |var| _ = self.set(live, var, true));
            }
        }
    }

    /// Makes `var` live or dead, and gives whether it was live.
    fn set(&mut self, live: &mut Set, var: Var, is_live: bool) -> bool {
        let Some(number) = self.variables.number(var) else {
            return std::mem::replace(&mut self.within_block[var.index()], is_live);
        };
        live.replace(number, is_live)
    }
}

fn returning_blocks(function: &Function) -> Vec<BlockId> {
    function.block_ids().filter(|&id| matches!(function[id].exit, Exit::Return(_))).collect()
}

/// Whether `op` can go when the variable it assigns is dead.
pub(in crate::opt) fn only_assigns(op: &Op) -> bool {
    match op {
        Op::Assign(Place::Var(_), _) => true,
        Op::Runtime { routine, .. } => routine.effect == Effect::Pure,
        _ => false,
    }
}
