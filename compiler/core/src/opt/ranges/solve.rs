//! Finds the ranges at the start of every block of the program.
//!
//! The search is optimistic: a block counts as unreachable, and a range as small, until a path shows
//! otherwise. So a rare path that could change any variable does no harm if it is never taken.

use std::borrow::Cow;
use std::collections::BTreeSet;

use super::env::{Env, Impossible, capacity};
use super::followed;
use super::interval::Interval;
use super::range::Range;
use super::state::{Growth, State, Tracked};
use crate::ir::calls::CallGraph;
use crate::ir::{
    Array, BlockId, Exit, Expr, FunctionId, Op, Place, Program, Relation, Routine, Type, Var,
    routines,
};
use crate::opt::analysis::{Liveness, Set, Variables, Worklist, call_sites};

/// How many ranges the search may handle for each statement of the program, and how many more,
/// before it settles for what each block shows by itself.
const BUDGET_PER_STATEMENT: usize = 1000;
const SPARE_BUDGET: usize = 20_000_000;
/// After this many visits to a block, what still grows there is widened in long steps.
const VISITS_BEFORE_HASTE: u32 = 24;
/// How often a range that is not on a cycle may grow before it is widened all the same.
const GROWTHS_BEFORE_WIDENING: u8 = 16;

pub(super) struct Solver<'a> {
    pub program: &'a Program,
    variables: &'a Variables,
    liveness: &'a Liveness<'a>,
    graph: &'a CallGraph,
    followed: Set,
    pub env: Env<'a>,
    /// For each block of each function; `None` if it cannot be reached.
    starts: Vec<Vec<Option<State>>>,
    /// For each function that can return: the globals that it changes, and its result.
    returns: Vec<Option<(State, Tracked)>>,
    array_growth: Vec<u8>,
    callers: Vec<Vec<(FunctionId, BlockId)>>,
    /// For each array, the blocks that load from it.
    readers: Vec<BTreeSet<(FunctionId, BlockId)>>,
    pending: Worklist,
    /// How many ranges it has handled.
    pub work: usize,
}

impl<'a> Solver<'a> {
    pub fn solve(
        program: &'a Program,
        variables: &'a Variables,
        liveness: &'a Liveness<'a>,
        graph: &'a CallGraph,
    ) -> Self {
        let mut solver = Self {
            program,
            variables,
            liveness,
            graph,
            followed: followed::choose(program, variables, liveness),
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
            pending: Worklist::new(program, false),
            work: 0,
        };
        solver.merge(FunctionId::MAIN, BlockId::ENTRY, Growth::Free, |_, _| Range::point(0));
        solver.settle();
        solver
    }

    /// Takes the arrays in `floats` to hold fractions, whether they do or not.
    pub fn allow_fractions(&mut self, floats: &[Array]) {
        for array in floats {
            self.env.arrays[array.index()].whole = false;
            self.revisit(self.readers[array.index()].iter().copied().collect());
        }
        self.settle();
    }

    fn settle(&mut self) {
        let budget = BUDGET_PER_STATEMENT * self.program.size() + SPARE_BUDGET;
        while let Some((id, block)) = self.pending.pop() {
            self.visit(id, block);
            if self.work > budget {
                self.assume_nothing();
            }
        }
    }

    /// Assumes the worst everywhere.
    fn assume_nothing(&mut self) {
        while self.pending.pop().is_some() {}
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
                let writes = &self.variables.writes[function.index()];
                self.work += env.forget(|var| self.variables.contains(writes, var));
                globals.load(env);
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
        match &block.exit {
            Exit::Return(value) => self.leave(id, at, value.as_ref()),
            Exit::Fail(_) | Exit::Reraise => {
                block.on_error.into_iter().for_each(|handler| self.fail(id, at, handler, None))
            }
            exit => {
                for (condition, holds, target) in edges(exit) {
                    let mark = self.env.mark();
                    if self.env.assume(&condition, holds).is_ok() {
                        self.merge(id, target, self.growth_along(id, at, target), Env::get);
                    }
                    self.env.take_back(mark);
                }
            }
        }
    }

    fn growth_along(&self, id: FunctionId, source: BlockId, target: BlockId) -> Growth {
        if target <= source { self.growth_at(id, target, 0) } else { Growth::Free }
    }

    /// Ranges may grow exactly this many `times`, unless the block has taken too many visits already.
    fn growth_at(&self, id: FunctionId, block: BlockId, times: u8) -> Growth {
        if self.pending.visits(id, block) < VISITS_BEFORE_HASTE {
            Growth::After(times)
        } else {
            Growth::Hasty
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
                let program = self.program;
                let parameters = &program[*function].parameters;
                let range = |env: &Env, var: Var| match program[var].global {
                    true => env.get(var),
                    false => {
                        let position = parameters.iter().position(|&parameter| parameter == var);
                        position.map_or(Range::point(0), |position| env.range(&arguments[position]))
                    }
                };
                let cyclic = self.graph.is_recursive(*function) && self.graph.is_recursive(caller);
                let times = if cyclic { 0 } else { GROWTHS_BEFORE_WIDENING };
                let growth = self.growth_at(*function, BlockId::ENTRY, times);
                self.merge(*function, BlockId::ENTRY, growth, range);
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
        let variables = self.variables;
        let by_callee = op.and_then(Op::callee).map(|callee| &variables.writes[callee.index()]);
        let written: Vec<Var> = op.into_iter().flat_map(Op::written).collect();
        let range = |env: &Env, var: Var| {
            let is_clobbered =
                written.contains(&var) || by_callee.is_some_and(|set| variables.contains(set, var));
            if is_clobbered { Range::unknown(var.ty) } else { env.get(var) }
        };
        self.merge(id, handler, self.growth_along(id, at, handler), range);
    }

    fn leave(&mut self, id: FunctionId, at: BlockId, value: Option<&Expr>) {
        let env = &self.env;
        let (range, ty) =
            value.map_or((Range::point(0), Type::Int), |value| (env.range(value), value.ty()));
        let times = if self.graph.is_recursive(id) { 0 } else { GROWTHS_BEFORE_WIDENING };
        let growth = self.growth_at(id, at, times);
        let changed = match &mut self.returns[id.index()] {
            Some((known, result)) => {
                self.work += known.len();
                known.merge(|var| env.get(var), growth) | result.merge(range, growth, ty)
            }
            unknown => {
                let needed = &self.liveness.functions[id.index()].on_return;
                let globals = self.variables.members_of_both(needed, &self.followed);
                *unknown = Some((State::new(globals, |var| env.get(var)), Tracked::new(range)));
                true
            }
        };
        if changed {
            self.revisit(self.callers[id.index()].clone());
        }
    }

    /// Makes room at the start of `target` for the `range` of each variable.
    fn merge(
        &mut self,
        id: FunctionId,
        target: BlockId,
        growth: Growth,
        range: impl Fn(&Env<'a>, Var) -> Range,
    ) {
        let range = |var| range(&self.env, var);
        let changed = match &mut self.starts[id.index()][target.index()] {
            Some(known) => {
                self.work += known.len();
                known.merge(range, growth)
            }
            unknown => {
                let live = self.liveness.at(id, target);
                *unknown =
                    Some(State::new(self.variables.members_of_both(live, &self.followed), range));
                true
            }
        };
        if changed {
            self.pending.push(id, target);
        }
    }

    fn revisit(&mut self, blocks: Vec<(FunctionId, BlockId)>) {
        self.work += blocks.len();
        let reached = blocks
            .into_iter()
            .filter(|(id, block)| self.starts[id.index()][block.index()].is_some());
        reached.for_each(|(id, block)| self.pending.push(id, block));
    }
}

/// Each way out of `exit`, after the condition that decides it and its outcome.
pub(super) fn edges(exit: &Exit) -> Vec<(Cow<'_, Expr>, bool, BlockId)> {
    match exit {
        Exit::Branch(condition, [then, otherwise]) => {
            vec![
                (Cow::Borrowed(condition), true, *then),
                (Cow::Borrowed(condition), false, *otherwise),
            ]
        }
        Exit::Switch { value, cases, default } => {
            let edges = cases.iter().map(|&(case, target)| {
                (Cow::Owned(value.clone().compare(Relation::Eq, case)), true, target)
            });
            edges.chain([(Cow::Owned(covered(value, cases)), false, *default)]).collect()
        }
        _ => exit.targets().map(|target| (Cow::Owned(true.into()), true, target)).collect(),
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
