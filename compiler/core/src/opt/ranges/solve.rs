//! Finds the ranges at the start of every block of the program.
//!
//! The search is optimistic: a block counts as unreachable, and a range as small, until a path shows
//! otherwise. So a rare path that could change any variable does no harm if it is never taken.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use super::env::{Env, Impossible, capacity};
use super::interval::Interval;
use super::range::Range;
use super::state::{Growth, State, Tracked};
use crate::ir::calls::CallGraph;
use crate::ir::{
    Array, BlockId, Exit, Expr, FunctionId, Op, Place, Program, Relation, Routine, Type, Var,
    routines,
};
use crate::opt::analysis::{Liveness, Variables, call_sites};

/// How many ranges the search may handle before it settles for what each block shows by itself.
const BUDGET: usize = 40_000_000;
/// How often a range that is not on a cycle may grow before it is widened all the same.
const GROWTHS_BEFORE_WIDENING: u8 = 16;

pub(super) struct Solver<'a> {
    pub program: &'a Program,
    variables: &'a Variables,
    liveness: &'a Liveness<'a>,
    graph: &'a CallGraph,
    pub env: Env<'a>,
    /// For each block of each function; `None` if it cannot be reached.
    starts: Vec<Vec<Option<State>>>,
    /// For each function that can return: the globals that it changes, and its result.
    returns: Vec<Option<(State, Tracked)>>,
    array_growth: Vec<u8>,
    callers: Vec<Vec<(FunctionId, BlockId)>>,
    /// For each array, the blocks that load from it.
    readers: Vec<BTreeSet<(FunctionId, BlockId)>>,
    pending: BTreeSet<(Reverse<FunctionId>, BlockId)>,
    work: usize,
}

impl<'a> Solver<'a> {
    /// The arrays in `floats` are taken to hold fractions, whether they do or not.
    pub fn solve(
        program: &'a Program,
        variables: &'a Variables,
        liveness: &'a Liveness<'a>,
        graph: &'a CallGraph,
        floats: &[Array],
    ) -> Self {
        let mut solver = Self {
            program,
            variables,
            liveness,
            graph,
            env: Env::new(program),
            starts: program
                .functions
                .iter()
                .map(|function| vec![None; function.blocks.len()])
                .collect(),
            returns: vec![None; program.functions.len()],
            array_growth: vec![0; program.arrays.len()],
            callers: call_sites(program),
            readers: readers(program),
            pending: BTreeSet::new(),
            work: 0,
        };
        floats.iter().for_each(|array| solver.env.arrays[array.index()].whole = false);
        let zeros = variables
            .members(liveness.at(FunctionId::MAIN, BlockId::ENTRY))
            .map(|var| (var, Range::point(0)));
        solver.merge(FunctionId::MAIN, BlockId::ENTRY, zeros.collect(), Growth::Free);
        while let Some((Reverse(id), block)) = solver.pending.pop_first() {
            solver.visit(id, block);
            if solver.work > BUDGET {
                solver.assume_nothing();
            }
        }
        solver
    }

    /// Assumes the worst everywhere.
    fn assume_nothing(&mut self) {
        self.pending.clear();
        self.starts.iter_mut().for_each(|blocks| blocks.fill(Some(State::default())));
        for (function, summary) in self.program.functions.iter().zip(&mut self.returns) {
            *summary = Some((
                State::default(),
                Tracked::new(Range::unknown(function.result.unwrap_or(Type::Int))),
            ));
        }
        self.env.arrays = self.program.arrays.iter().map(|array| capacity(array.element)).collect();
    }

    /// Loads the ranges at the start of a block. Returns whether it can be reached.
    pub fn enter(&mut self, id: FunctionId, block: BlockId) -> bool {
        self.env.clear();
        self.starts[id.index()][block.index()]
            .as_ref()
            .map(|state| state.load(&mut self.env))
            .is_some()
    }

    pub fn at_entry(&self, id: FunctionId, var: Var) -> Range {
        self.starts[id.index()][0].as_ref().map_or(Range::unknown(var.ty), |state| state.get(var))
    }

    /// Moves the ranges past `op`, if control can get there.
    pub fn step(&mut self, op: &'a Op) -> Result<(), Impossible> {
        let env = &mut self.env;
        match op {
            Op::Assign(Place::Var(var), value) => {
                env.set(*var, env.range(value).assigned(var.ty), Some(value))
            }
            Op::Append(Place::Var(var), value) => {
                env.set(
                    *var,
                    env.get(*var).combine(env.range(value), Interval::add).fit(Type::Str),
                    None,
                );
            }
            Op::Swap(Place::Var(first), second) => {
                let ranges = [env.get(*second), env.get(*first)].map(Range::without_code);
                op.written().zip(ranges).for_each(|(var, range)| env.set(var, range, None));
            }
            Op::Overwrite(Place::Var(var), _) => env.set(*var, env.get(*var).without_code(), None),
            Op::Check(condition, _) => env.assume(condition, true)?,
            Op::Runtime { routine, arguments, result: Some(var) } => {
                env.set(*var, result_of(routine, arguments, var.ty, env), None)
            }
            Op::Call { function, result, .. } => {
                let (globals, value) = self.returns[function.index()].as_ref().ok_or(Impossible)?;
                for var in self.variables.members(&self.variables.writes[function.index()]) {
                    env.set(var, globals.get(var), None);
                    self.work += 1;
                }
                result.iter().for_each(|&var| env.set(var, value.range, None));
            }
            _ => op.written().for_each(|var| env.set(var, Range::unknown(var.ty), None)),
        }
        Ok(())
    }

    fn visit(&mut self, id: FunctionId, at: BlockId) {
        let block = &self.program[id][at];
        self.enter(id, at);
        self.work += 8 * block.size();
        for stmt in &block.stmts {
            self.pass_inputs(id, &stmt.op);
            if let Some(handler) = block.on_error.filter(|_| self.may_fail(&stmt.op)) {
                self.fail(id, at, handler, Some(&stmt.op));
            }
            if self.step(&stmt.op).is_err() {
                return;
            }
        }
        let growth = |target: BlockId| {
            if target <= at { Growth::After(0) } else { Growth::Free }
        };
        match &block.exit {
            Exit::Return(value) => self.leave(id, value.as_ref()),
            Exit::Fail(_) | Exit::Reraise => {
                block.on_error.into_iter().for_each(|handler| self.fail(id, at, handler, None))
            }
            exit => {
                for (condition, holds, target) in edges(exit) {
                    let (variables, live) = (self.variables, self.liveness.at(id, target));
                    let state = self.env.assuming(&condition, holds, |env| {
                        State::capture(env, variables.members(live))
                    });
                    state
                        .into_iter()
                        .for_each(|state| self.merge(id, target, state, growth(target)));
                }
            }
        }
    }

    fn may_fail(&self, op: &Op) -> bool {
        match op {
            Op::Check(condition, _) => self.env.range(condition).bounds.contains(false.into()),
            Op::Allocate(array, _) => self.program[*array].fixed.is_none(),
            _ => op.can_fail(),
        }
    }

    /// Tells the callee or the array of `op` what it is given.
    fn pass_inputs(&mut self, caller: FunctionId, op: &Op) {
        match op {
            Op::Assign(Place::Element(array, _), value) if array.ty != Type::Str => {
                self.store(*array, self.env.range(value))
            }
            Op::Exchange(first, second) => {
                let both = self.env.arrays[first.index()].join(self.env.arrays[second.index()]);
                op.changed_arrays().for_each(|array| self.store(array, both));
            }
            Op::Call { function, arguments, .. } => {
                let parameters = &self.program[*function].parameters;
                let range =
                    |var: Var| match parameters.iter().position(|&parameter| parameter == var) {
                        Some(position) => self.env.range(&arguments[position]),
                        None if self.program[var].global => self.env.get(var),
                        None => Range::point(0),
                    };
                let live = self.variables.members(self.liveness.at(*function, BlockId::ENTRY));
                let state = live.map(|var| (var, range(var))).collect();
                let cyclic = self.graph.is_recursive(*function) && self.graph.is_recursive(caller);
                self.merge(
                    *function,
                    BlockId::ENTRY,
                    state,
                    Growth::After(if cyclic { 0 } else { GROWTHS_BEFORE_WIDENING }),
                );
            }
            _ => op
                .changed_arrays()
                .filter(|array| array.ty == Type::Str)
                .for_each(|array| self.store(array, Range::unknown(Type::Str))),
        }
    }

    fn store(&mut self, array: Array, value: Range) {
        let mut held = Tracked {
            range: self.env.arrays[array.index()],
            growth: self.array_growth[array.index()],
        };
        if held.merge(value, Growth::After(GROWTHS_BEFORE_WIDENING / 2), array.ty) {
            (self.env.arrays[array.index()], self.array_growth[array.index()]) =
                (held.range, held.growth);
            self.revisit(self.readers[array.index()].iter().copied().collect());
        }
    }

    /// Takes the failure edge of `op`, or of the exit. What `op` assigns may be anything by then.
    fn fail(&mut self, id: FunctionId, at: BlockId, handler: BlockId, op: Option<&Op>) {
        let clobbered = |var: Var| {
            let by_callee = |callee: FunctionId| {
                self.variables.contains(&self.variables.writes[callee.index()], var)
            };
            op.is_some_and(|op| {
                op.written().any(|written| written == var) || op.callee().is_some_and(by_callee)
            })
        };
        let kept =
            self.variables.members(self.liveness.at(id, handler)).filter(|&var| !clobbered(var));
        let state = State::capture(&self.env, kept);
        self.merge(id, handler, state, if handler <= at { Growth::After(0) } else { Growth::Free });
    }

    fn leave(&mut self, id: FunctionId, value: Option<&Expr>) {
        let globals = State::capture(
            &self.env,
            self.variables.members(&self.liveness.functions[id.index()].on_return),
        );
        let (range, ty) =
            value.map_or((Range::point(0), Type::Int), |value| (self.env.range(value), value.ty()));
        let growth =
            Growth::After(if self.graph.is_recursive(id) { 0 } else { GROWTHS_BEFORE_WIDENING });
        let changed = match &mut self.returns[id.index()] {
            Some((known, result)) => {
                known.merge(&globals, growth) | result.merge(range, growth, ty)
            }
            unknown => unknown.replace((globals, Tracked::new(range))).is_none(),
        };
        if changed {
            self.revisit(self.callers[id.index()].clone());
        }
    }

    fn merge(&mut self, id: FunctionId, target: BlockId, state: State, growth: Growth) {
        self.work += self.liveness.at(id, target).count_ones(..);
        let changed = match &mut self.starts[id.index()][target.index()] {
            Some(known) => known.merge(&state, growth),
            unknown => unknown.replace(state).is_none(),
        };
        if changed {
            self.pending.insert((Reverse(id), target));
        }
    }

    fn revisit(&mut self, blocks: Vec<(FunctionId, BlockId)>) {
        self.work += blocks.len();
        let reached = blocks
            .into_iter()
            .filter(|(id, block)| self.starts[id.index()][block.index()].is_some());
        self.pending.extend(reached.map(|(id, block)| (Reverse(id), block)));
    }
}

/// Each way out of `exit`, after the condition that decides it and its outcome.
pub(super) fn edges(exit: &Exit) -> Vec<(Expr, bool, BlockId)> {
    match exit {
        Exit::Branch(condition, [then, otherwise]) => {
            vec![(condition.clone(), true, *then), (condition.clone(), false, *otherwise)]
        }
        Exit::Switch { value, cases, default } => {
            let edges = cases
                .iter()
                .map(|&(case, target)| (value.clone().compare(Relation::Eq, case), true, target));
            edges.chain([(covered(value, cases), false, *default)]).collect()
        }
        _ => exit.targets().map(|target| (true.into(), true, target)).collect(),
    }
}

/// A condition under which one of `cases` is sure to be taken.
fn covered(value: &Expr, cases: &[(i64, BlockId)]) -> Expr {
    let span = cases.iter().map(|&(case, _)| Interval::point(case)).reduce(Interval::hull);
    match span.filter(|span| span.high.abs_diff(span.low) < cases.len() as u64) {
        Some(span) => value.clone().within(span.low, span.high),
        None => false.into(),
    }
}

fn readers(program: &Program) -> Vec<BTreeSet<(FunctionId, BlockId)>> {
    let mut readers = vec![BTreeSet::new(); program.arrays.len()];
    for id in program.function_ids() {
        for (at, block) in program[id].block_ids().zip(&program[id].blocks) {
            let mut note = |array: Array| _ = readers[array.index()].insert((id, at));
            block.exprs().for_each(|expr| expr.each_load(&mut note));
            let exchanges = block.stmts.iter().filter(|stmt| matches!(stmt.op, Op::Exchange(..)));
            exchanges.flat_map(|stmt| stmt.op.changed_arrays()).for_each(note);
        }
    }
    readers
}

/// Only random numbers have a known range, which matters since so many subscripts come from them.
fn result_of(routine: &Routine, arguments: &[Expr], ty: Type, env: &Env) -> Range {
    if *routine == routines::random_below {
        env.range(&arguments[0])
            .map(|bound| Interval::new(0, bound.abs().high.max(1) - i64::from(bound.is_bounded())))
    } else if *routine == routines::random_f32 || *routine == routines::random_f64 {
        Range { whole: false, ..Range::of(Interval::new(0, 1)) }
    } else {
        Range::unknown(ty)
    }
}
