//! Makes globals of the local strings that no two running calls can need at once. A global keeps its
//! buffer from one call to the next, where a local allocates and frees it each time.
//!
//! ```text
//! before                   after
//! ------                   -----
//! function S()             global A$: Str
//!     A$ = "x"             function S()
//!     runtime print(A$)        A$ = "x"
//!                              runtime print(A$)
//! ```
//!
//! A function that may read the string before it sets it starts by clearing it.

use std::collections::BTreeMap;

use super::analysis::{exposed_reads, reads_from_before};
use crate::ir::calls::CallGraph;
use crate::ir::{BlockId, Expr, FunctionId, LineId, Op, Program, Stmt, Type, Var};

pub(super) fn run(program: &mut Program) {
    let graph = CallGraph::new(program);
    for id in program.function_ids().filter(|&id| id != FunctionId::MAIN) {
        let mut locals = program[id].variables();
        locals.retain(|&var| var.ty == Type::Str && !program[var].global);
        if locals.is_empty() {
            continue;
        }
        let exposed = exposed_reads(&program[id]);
        if graph.is_recursive(id) {
            let held = reads_from_before(&program[id], |op| op.callee().is_some());
            locals.retain(|var| !held.contains(var));
        }
        let global =
            |var: Var| (var, program.add_variable(program[var].name.clone(), var.ty, true));
        let globals: BTreeMap<Var, Var> = locals.iter().copied().map(global).collect();
        let clear = |&var: &Var| Stmt {
            op: Op::Assign(var.into(), Expr::zero(var.ty)),
            line: LineId::NONE,
        };
        program[id][BlockId::ENTRY]
            .stmts
            .splice(..0, locals.iter().filter(|var| exposed.contains(var)).map(clear));
        program[id].rename(&mut |var| *globals.get(&var).unwrap_or(&var));
    }
}
