//! Turns global variables into locals and parameters, which can live in registers.
//!
//! That is right for a variable whose value never has to come *out* of a call: each callee either
//! leaves it as it found it, or leaves a value that no caller reads. The first case covers dynamic
//! scoping, where a function saves the variable and restores it, so those copies then fall dead.
//!
//! ```text
//! before                      after
//! ------                      -----
//! global A: Int               function program()
//! function program()              A = 1
//!     A = 1                       call sub40(A)
//!     call sub40()            function sub40(A: Int)
//! function sub40()                runtime print_int(A)
//!     runtime print_int(A)
//! ```

use std::collections::{BTreeMap, BTreeSet};

use fixedbitset::FixedBitSet;

use super::analysis::{Liveness, Needs, Variables};
use crate::ir::calls::CallGraph;
use crate::ir::{BlockId, Exit, Expr, Function, FunctionId, Op, Place, Program, Type, Var};

/// More parameters than this would travel through memory, just as globals do.
const MAX_PARAMETERS: usize = 6;

pub(super) fn run(program: &mut Program) {
    let graph = CallGraph::new(program);
    let variables = Variables::new(program, &graph);
    let changes = changes(program, &graph, &variables);
    let liveness =
        Liveness::new(program, &variables, Needs { changes: &changes, removes_dead_code: false });

    let mut candidates = variables.globals.clone();
    for summary in &liveness.functions {
        candidates.difference_with(&summary.on_return);
        candidates.difference_with(&summary.on_failure);
    }
    // A local string would allocate in every call, where a global keeps its buffer.
    for var in program.functions[1..]
        .iter()
        .flat_map(Function::variables)
        .filter(|var| var.ty == Type::Str)
    {
        variables.number(var).into_iter().for_each(|number| candidates.remove(number));
    }
    let mut candidates: Vec<Var> = variables.members(&candidates).collect();
    // Those that functions assign gain most, so they get the first pick of the parameters.
    candidates.sort_by_key(|&var| {
        !variables.writes[1..].iter().any(|writes| variables.contains(writes, var))
    });

    let mut added: Vec<Vec<Var>> = vec![Vec::new(); program.functions.len()];
    candidates.retain(|&var| {
        let readers: Vec<FunctionId> = program
            .function_ids()
            .skip(1)
            .filter(|&id| liveness.is_live_on_entry(id, var))
            .collect();
        let fits = readers
            .iter()
            .all(|&id| program[id].parameters.len() + added[id.index()].len() < MAX_PARAMETERS);
        readers.iter().filter(|_| fits).for_each(|id| added[id.index()].push(var));
        fits
    });

    for var in candidates {
        program[var].global = false;
    }
    for stmt in program.stmts_mut() {
        if let Op::Call { function, arguments, .. } = &mut stmt.op {
            arguments.extend(added[function.index()].iter().map(|&var| Expr::Var(var)));
        }
    }
    for (function, added) in program.functions.iter_mut().zip(added) {
        function.parameters.extend(added);
    }
}

/// For each function, the globals that may have another value after it returns.
fn changes(program: &Program, graph: &CallGraph, variables: &Variables) -> Vec<FixedBitSet> {
    let mut changes = vec![variables.empty_set(); program.functions.len()];
    loop {
        let mut settled = true;
        for id in graph.bottom_up().filter(|&id| id != FunctionId::MAIN) {
            let found = changes_of(program, id, variables, &changes);
            settled &= !graph.is_recursive(id) || found.is_subset(&changes[id.index()]);
            changes[id.index()].union_with(&found);
        }
        if settled {
            return changes;
        }
    }
}

/// How the globals at some point of a function relate to those at its start.
#[derive(Clone, PartialEq)]
struct GlobalsState {
    changed: FixedBitSet,
    /// The locals that hold the first value of a global.
    saved: BTreeMap<Var, Var>,
}

fn changes_of(
    program: &Program,
    id: FunctionId,
    variables: &Variables,
    changes: &[FixedBitSet],
) -> FixedBitSet {
    let function = &program[id];
    let mut states = vec![None; function.blocks.len()];
    states[0] = Some(GlobalsState { changed: variables.empty_set(), saved: BTreeMap::new() });
    let unknown =
        GlobalsState { changed: variables.writes[id.index()].clone(), saved: BTreeMap::new() };
    let mut on_return = variables.empty_set();
    let mut pending = BTreeSet::from([BlockId::ENTRY]);
    while let Some(at) = pending.pop_first() {
        let Some(mut state) = states[at.index()].clone() else {
            continue;
        };
        let block = &function[at];
        block.stmts.iter().for_each(|stmt| state.step(&stmt.op, program, variables, changes));
        if let Exit::Return(_) = block.exit {
            on_return.union_with(&state.changed);
        }
        state.saved.retain(|&local, _| variables.number(local).is_some());
        let edges = block.exit.targets().map(|target| (target, &state));
        for (target, state) in edges.chain(block.on_error.map(|handler| (handler, &unknown))) {
            let before = states[target.index()].clone();
            let after = states[target.index()].get_or_insert_with(|| state.clone());
            after.changed.union_with(&state.changed);
            after.saved.retain(|local, global| state.saved.get(local) == Some(global));
            pending.extend((before.as_ref() != Some(after)).then_some(target));
        }
    }
    on_return
}

impl GlobalsState {
    fn step(&mut self, op: &Op, program: &Program, variables: &Variables, changes: &[FixedBitSet]) {
        if let Some(callee) = op.callee() {
            self.changed.union_with(&changes[callee.index()]);
        }
        // The global whose first value this assigns.
        let original = match *op {
            Op::Assign(Place::Var(_), Expr::Var(source)) if program[source].global => {
                Some(source).filter(|_| !variables.contains(&self.changed, source))
            }
            Op::Assign(Place::Var(_), Expr::Var(source)) => self.saved.get(&source).copied(),
            _ => None,
        };
        for var in op.written() {
            match (variables.number(var).filter(|_| program[var].global), original) {
                (Some(number), _) => self.changed.set(number, original != Some(var)),
                (None, Some(global)) => _ = self.saved.insert(var, global),
                (None, None) => _ = self.saved.remove(&var),
            }
        }
    }
}
