//! C for the ways a failure can go.
//!
//! Where nothing can catch an error, the failing code ends the program on the spot, and callers test
//! nothing. Otherwise the function returns with `rt_failed` set.

use super::Generator;
use crate::backend::text::structure::Jump;
use crate::ir::calls::CallGraph;
use crate::ir::{Exit, Fault, Function, FunctionId, LineId, Program, Stmt};

/// Which of its errors a function leaves to its caller.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Returned {
    None,
    /// Those for which the caller must supply the line.
    Unnumbered,
    /// The caller may catch them.
    All,
}

impl Returned {
    pub fn includes(self, program: &Program, line: LineId) -> bool {
        self == Self::All || (self == Self::Unnumbered && program[line].number.is_none())
    }
}

pub(super) fn returned_errors(program: &Program, graph: &CallGraph) -> Vec<Returned> {
    let blocks = program.functions.iter().flat_map(|function| &function.blocks);
    let guarded = blocks.filter(|block| block.on_error.is_some()).flat_map(|block| &block.stmts);
    let mut watched = called_by(guarded.clone(), program, graph);
    // Errors that travel by returning go all the way, so that the program's thread ends in order.
    watched[FunctionId::MAIN.index()] = guarded.clone().any(|stmt| stmt.op.callee().is_some())
        && program.function_ids().any(|id| graph.is_recursive(id));
    let numbered = program.stmts().filter(|stmt| program[stmt.line].number.is_some());
    let is_under_a_line = called_by(numbered, program, graph);
    let can_fail = graph.fallible(program);
    let returned = |id: FunctionId| match id.index() {
        index if !can_fail[index] => Returned::None,
        index if watched[index] => Returned::All,
        index if is_under_a_line[index] && fails_outside_lines(program, &program[id]) => {
            Returned::Unnumbered
        }
        _ => Returned::None,
    };
    program.function_ids().map(returned).collect()
}

/// For each function, whether one of `stmts` leads to it.
fn called_by<'a>(
    stmts: impl Iterator<Item = &'a Stmt>,
    program: &Program,
    graph: &CallGraph,
) -> Vec<bool> {
    let mut called = vec![false; program.functions.len()];
    let mut pending: Vec<FunctionId> = stmts.filter_map(|stmt| stmt.op.callee()).collect();
    while let Some(id) = pending.pop() {
        if !std::mem::replace(&mut called[id.index()], true) {
            pending.extend(graph.callees(id));
        }
    }
    called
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
        let (returns, line) = (self.returns_error_in(line), self.line_number(line));
        let raise = |known: &str, pending: &str| match fault {
            Some(fault) => format!("{known}(&{}, {line});", self.names.fault(fault)),
            None => format!("{pending}({line});"),
        };
        match handler {
            Some(jump) => vec![raise("rt_throw", "rt_catch"), self.jump(jump)],
            None if returns => match fault {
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

    pub(super) fn returns_errors(&self, function: FunctionId) -> bool {
        self.returned[function.index()] != Returned::None
    }

    /// Whether the function being written returns an error that nothing in it catches.
    pub(super) fn returns_error_in(&self, line: LineId) -> bool {
        self.returned[self.current.id.index()].includes(self.program, line)
    }

    pub(super) fn line_number(&self, line: LineId) -> String {
        self.program[line].number.map_or("RT_NO_LINE".to_owned(), |number| number.to_string())
    }
}
