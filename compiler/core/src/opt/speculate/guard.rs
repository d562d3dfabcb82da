//! The assumptions of a fast copy, as code that tests them.

use crate::ir::{Block, BlockId, Exit, Expr, Function, LineId, Op, Stmt, Var};

/// Its steps run in order, so each may rely on the conditions before it.
#[derive(Default)]
pub(super) struct Guard {
    steps: Vec<Step>,
}

#[derive(PartialEq)]
enum Step {
    Require(Expr),
    Assign(Var, Expr),
}

impl Guard {
    pub fn is_empty(&self) -> bool {
        self.steps.is_empty()
    }

    pub fn require(&mut self, condition: Expr) {
        let step = Step::Require(condition);
        if !self.steps.contains(&step) {
            self.steps.push(step);
        }
    }

    pub fn assign(&mut self, var: Var, value: Expr) {
        self.steps.push(Step::Assign(var, value));
    }

    pub fn append(&mut self, mut other: Self) {
        self.steps.append(&mut other.steps);
    }

    /// Adds its blocks, which lead to `fast` if every condition holds, and gives the first.
    pub fn install(
        self,
        function: &mut Function,
        line: LineId,
        fast: BlockId,
        slow: BlockId,
    ) -> BlockId {
        self.steps.into_iter().rfold(fast, |next, step| {
            function.add_block(match step {
                Step::Require(condition) => Block::new(Exit::Branch(condition, [next, slow]), line),
                Step::Assign(var, value) => Block {
                    stmts: vec![Stmt { op: Op::Assign(var.into(), value), line }],
                    ..Block::new(Exit::Jump(next), line)
                },
            })
        })
    }
}
