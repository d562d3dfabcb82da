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

use std::collections::{BTreeSet, HashMap};

use super::analysis::{Liveness, Needs, Set, Variables};
use crate::ir::calls::CallGraph;
use crate::ir::{BlockId, Exit, Expr, Function, FunctionId, Op, Place, Program, Type, Var};

/// More parameters than this would travel through memory, just as globals do.
const MAX_PARAMETERS: usize = 6;
/// How many saved values are followed at a time.
const MAX_SAVED: usize = 64;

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
        variables.number(var).into_iter().for_each(|number| _ = candidates.replace(number, false));
    }
    let mut readers: HashMap<Var, Vec<FunctionId>> = HashMap::new();
    let mut assigned = Set::default();
    for id in program.function_ids().skip(1) {
        for var in variables.members_of_both(liveness.at(id, BlockId::ENTRY), &candidates) {
            readers.entry(var).or_default().push(id);
        }
        assigned.union_with(&variables.writes[id.index()]);
    }
    let mut candidates: Vec<Var> = variables.members(&candidates).collect();
    // Those that functions assign gain most, so they get the first pick of the parameters.
    candidates.sort_by_key(|&var| !variables.contains(&assigned, var));

    let mut added: Vec<Vec<Var>> = vec![Vec::new(); program.functions.len()];
    candidates.retain(|&var| {
        let readers = readers.remove(&var).unwrap_or_default();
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
fn changes(program: &Program, graph: &CallGraph, variables: &Variables) -> Vec<Set> {
    let mut changes = vec![Set::default(); program.functions.len()];
    for group in graph.groups().filter(|group| !group.contains(&FunctionId::MAIN)) {
        let mut settled = false;
        while !settled {
            settled = true;
            for &id in group {
                // Only what a function assigns can it change.
                if variables.writes[id.index()].is_subset(&changes[id.index()]) {
                    continue;
                }
                let found = changes_of(program, id, variables, &changes);
                settled &= !graph.is_recursive(id) || found.is_subset(&changes[id.index()]);
                changes[id.index()].union_with(&found);
            }
        }
    }
    changes
}

/// How the globals at some point of a function relate to those at its start.
#[derive(Clone)]
struct GlobalsState {
    changed: Set,
    /// Some locals that hold the first value of a global, each with that global.
    saved: Vec<(Var, Var)>,
}

fn changes_of(program: &Program, id: FunctionId, variables: &Variables, changes: &[Set]) -> Set {
    let function = &program[id];
    let mut states: Vec<Option<GlobalsState>> = vec![None; function.blocks.len()];
    states[0] = Some(GlobalsState { changed: Set::default(), saved: Vec::new() });
    let unknown = GlobalsState { changed: variables.writes[id.index()].clone(), saved: Vec::new() };
    let mut on_return = Set::default();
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
        state.saved.retain(|&(local, _)| variables.number(local).is_some());
        let edges = block.exit.targets().map(|target| (target, &state));
        for (target, state) in edges.chain(block.on_error.map(|handler| (handler, &unknown))) {
            let changed = match &mut states[target.index()] {
                Some(known) => known.join(state),
                unknown => unknown.replace(state.clone()).is_none(),
            };
            pending.extend(changed.then_some(target));
        }
    }
    on_return
}

impl GlobalsState {
    /// Keeps what also holds for `other`. Returns whether that is less.
    fn join(&mut self, other: &Self) -> bool {
        let (grows, saved) = (!other.changed.is_subset(&self.changed), self.saved.len());
        self.changed.union_with(&other.changed);
        if self.saved != other.saved {
            self.saved.retain(|pair| other.saved.contains(pair));
        }
        grows || self.saved.len() < saved
    }

    fn step(&mut self, op: &Op, program: &Program, variables: &Variables, changes: &[Set]) {
        if let Some(callee) = op.callee() {
            self.changed.union_with(&changes[callee.index()]);
        }
        // The global whose first value this assigns.
        let original = match *op {
            Op::Assign(Place::Var(_), Expr::Var(source)) if program[source].global => {
                Some(source).filter(|_| !variables.contains(&self.changed, source))
            }
            Op::Assign(Place::Var(_), Expr::Var(source)) => {
                self.saved.iter().find(|pair| pair.0 == source).map(|pair| pair.1)
            }
            _ => None,
        };
        for var in op.written() {
            if let Some(number) = variables.number(var).filter(|_| program[var].global) {
                self.changed.replace(number, original != Some(var));
                continue;
            }
            self.saved.retain(|pair| pair.0 != var);
            if self.saved.len() < MAX_SAVED {
                self.saved.extend(original.map(|global| (var, global)));
            }
        }
    }
}
