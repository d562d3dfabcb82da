//! A point in the IR, and where a failure there goes.

use bascc_runtime::internal::{Error, Result, Runtime};

use crate::ir::{Block, BlockId, FunctionId, Op, Program};

/// A statement, or past the last one a block's exit.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Position {
    pub function: FunctionId,
    pub block: BlockId,
    pub stmt: u32,
}

impl Position {
    pub fn entry(function: FunctionId) -> Self {
        Self { function, block: BlockId::ENTRY, stmt: 0 }
    }

    pub fn next(self) -> Self {
        Self { stmt: self.stmt + 1, ..self }
    }

    /// The start of a block of the same function.
    pub fn start_of(self, block: BlockId) -> Self {
        Self { block, stmt: 0, ..self }
    }

    pub fn block(self, program: &Program) -> &Block {
        &program[self.function][self.block]
    }

    /// `None` at the exit.
    pub fn op(self, program: &Program) -> Option<&Op> {
        self.block(program).stmts.get(self.stmt as usize).map(|stmt| &stmt.op)
    }

    /// Takes `error` from here to the nearest failure edge, or gives it back if there is none. `leave`
    /// abandons the running function and gives the position of its call.
    pub fn unwind(
        mut self,
        mut error: Error,
        program: &Program,
        runtime: &mut Runtime,
        mut leave: impl FnMut() -> Option<Self>,
    ) -> Result<Self> {
        loop {
            let block = self.block(program);
            let line = block.stmts.get(self.stmt as usize).map_or(block.line, |stmt| stmt.line);
            if let Some(number) = program[line].number {
                error = error.at(number);
            }
            if let Some(handler) = block.on_error.filter(|_| !error.is_fatal()) {
                runtime.catch(error);
                return Ok(self.start_of(handler));
            }
            match leave() {
                Some(call) => self = call,
                None => return Err(error),
            }
        }
    }
}
