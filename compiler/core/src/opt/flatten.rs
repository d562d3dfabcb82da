//! Cuts deep expressions into statements, since C and Rust compilers limit how far theirs nest.
//!
//! If [`MAX_DEPTH`] were 2:
//!
//! ```text
//! before                   after
//! ------                   -----
//! A = ((B * B) * B) * B    %1 = (B * B) * B
//!                          A = %1 * B
//! ```

use crate::ir::{Expr, LineId, Op, Program, Stmt};

const MAX_DEPTH: usize = 24;

pub(super) fn run(program: &mut Program) {
    for id in program.function_ids() {
        let mut blocks = std::mem::take(&mut program[id].blocks);
        for block in &mut blocks {
            let mut flattener = Flattener { program, stmts: Vec::with_capacity(block.stmts.len()) };
            for mut stmt in block.stmts.drain(..) {
                for expr in stmt.op.exprs_mut() {
                    flattener.flatten(expr, stmt.line);
                }
                flattener.stmts.push(stmt);
            }
            if let Some(expr) = block.exit.expr_mut() {
                flattener.flatten(expr, block.line);
            }
            block.stmts = flattener.stmts;
        }
        program[id].blocks = blocks;
    }
}

struct Flattener<'a> {
    program: &'a mut Program,
    stmts: Vec<Stmt>,
}

impl Flattener<'_> {
    /// Returns the depth that is left.
    fn flatten(&mut self, expr: &mut Expr, line: LineId) -> usize {
        let depths = expr.operands_mut().iter_mut().map(|operand| self.flatten(operand, line));
        let depth = 1 + depths.max().unwrap_or(0);
        if depth <= MAX_DEPTH {
            return depth;
        }
        let part = self.program.add_temporary(expr.ty());
        let op = Op::Assign(part.into(), std::mem::replace(expr, part.into()));
        self.stmts.push(Stmt { op, line });
        1
    }
}
