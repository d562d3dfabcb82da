//! Makes globals of the local strings that no two running calls can need at once. A global keeps its
//! buffer from one call to the next, where a local allocates and frees it each time.

use std::collections::{BTreeMap, BTreeSet};

use super::analysis::exposed_reads;
use crate::ir::calls::CallGraph;
use crate::ir::{BlockId, Expr, Function, FunctionId, LineId, Op, Program, Stmt, Type, Var};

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
            let held = held_over_calls(&program[id]);
            locals.retain(|var| !exposed.contains(var) && !held.contains(var));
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

/// The variables that some block sets before a call and reads after it.
fn held_over_calls(function: &Function) -> BTreeSet<Var> {
    let mut held = BTreeSet::new();
    for block in &function.blocks {
        let mut fresh = BTreeSet::new();
        for stmt in &block.stmts {
            stmt.op.each_read(&mut |var| held.extend((!fresh.contains(&var)).then_some(var)));
            if stmt.op.callee().is_some() {
                fresh.clear();
            }
            fresh.extend(stmt.op.written());
        }
        block.exit.each_read(&mut |var| held.extend((!fresh.contains(&var)).then_some(var)));
    }
    held
}
