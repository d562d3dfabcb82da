//! C for the ways a failure can go.
//!
//! Where nothing can catch an error, the failing code ends the program on the spot, and callers test
//! nothing. Otherwise the function returns with `rt_failed` set.

use super::Generator;
use crate::backend::text::structure::Jump;
use crate::ir::calls::CallGraph;
use crate::ir::{Exit, Fault, Function, FunctionId, LineId, Program};

/// The functions whose callers may catch an error, or must supply its line.
pub(super) fn functions_that_return_errors(program: &Program, graph: &CallGraph) -> Vec<bool> {
    let mut watched = vec![false; program.functions.len()];
    let blocks = program.functions.iter().flat_map(|function| &function.blocks);
    let guarded = blocks.filter(|block| block.on_error.is_some()).flat_map(|block| &block.stmts);
    // Errors that travel by returning go all the way, so that the program's thread ends in order.
    watched[FunctionId::MAIN.index()] = guarded.clone().any(|stmt| stmt.op.callee().is_some())
        && program.function_ids().any(|id| graph.is_recursive(id));
    let mut pending: Vec<FunctionId> = guarded.filter_map(|stmt| stmt.op.callee()).collect();
    while let Some(id) = pending.pop() {
        if !std::mem::replace(&mut watched[id.index()], true) {
            pending.extend(graph.callees(id));
        }
    }
    let needs_line =
        |id: FunctionId| id != FunctionId::MAIN && fails_outside_lines(program, &program[id]);
    let can_fail = graph.fallible(program);
    program
        .function_ids()
        .map(|id| can_fail[id.index()] && (watched[id.index()] || needs_line(id)))
        .collect()
}

fn fails_outside_lines(program: &Program, function: &Function) -> bool {
    let unnumbered = |line: LineId| program[line].number.is_none();
    function.stmts().any(|stmt| stmt.op.can_fail() && unnumbered(stmt.line))
        || function
            .blocks
            .iter()
            .any(|block| matches!(block.exit, Exit::Fail(_)) && unnumbered(block.line))
}

impl Generator<'_> {
    /// The statements that deal with `fault` in `line`, or else with the error that is pending.
    pub(super) fn failure(
        &mut self,
        fault: Option<Fault>,
        line: LineId,
        handler: Option<Jump>,
    ) -> Vec<String> {
        let line = self.line_number(line);
        let raise = |known: &str, pending: &str| match fault {
            Some(fault) => format!("{known}(&{}, {line});", self.names.fault(fault)),
            None => format!("{pending}({line});"),
        };
        match handler {
            Some(jump) => vec![raise("rt_throw", "rt_catch"), self.jump(jump)],
            None if self.returns_errors[self.current.id.index()] => match fault {
                Some(fault) => {
                    vec![
                        format!("rt_raise(&{}, {line});", self.names.fault(fault)),
                        self.leave_without_result(),
                    ]
                }
                None => {
                    self.current.unwinds = true;
                    vec![format!("line = {line};"), "goto failed;".to_owned()]
                }
            },
            None => vec![raise("rt_fail", "rt_abort")],
        }
    }

    pub(super) fn line_number(&self, line: LineId) -> String {
        self.program[line].number.map_or("RT_NO_LINE".to_owned(), |number| number.to_string())
    }
}
