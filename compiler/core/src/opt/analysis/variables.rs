//! Numbers the variables that carry a value from one block to another, so that sets of them are small.

use std::collections::BTreeSet;

use super::Set;
use crate::ir::calls::CallGraph;
use crate::ir::{Function, Op, Program, Var};

pub(in crate::opt) struct Variables {
    /// The numbered variables: globals, parameters, and locals read before a block has set them.
    numbered: Vec<Var>,
    numbers: Vec<Option<u32>>,
    pub globals: Set,
    /// For each function, the globals that it or its callees assign.
    pub writes: Vec<Set>,
}

impl Variables {
    pub fn new(program: &Program, graph: &CallGraph) -> Self {
        let mut variables = Self {
            numbered: crossing_blocks(program),
            numbers: vec![None; program.variables.len()],
            globals: Set::default(),
            writes: Vec::new(),
        };
        for (number, var) in (0..).zip(&variables.numbered) {
            variables.numbers[var.index()] = Some(number);
        }
        let global = |var: &Var| program[*var].global;
        variables.globals = variables.set_of(variables.numbered.iter().copied().filter(global));
        let written = |function: &Function| {
            variables.set_of(function.stmts().flat_map(|stmt| stmt.op.written()).filter(global))
        };
        let mut writes: Vec<Set> = program.functions.iter().map(written).collect();
        graph.accumulate(&mut writes, Set::union_with);
        Self { writes, ..variables }
    }

    pub fn count(&self) -> usize {
        self.numbered.len()
    }

    pub fn number(&self, var: Var) -> Option<usize> {
        self.numbers.get(var.index())?.map(|number| number as usize)
    }

    pub fn empty_set(&self) -> Set {
        Set::default()
    }

    pub fn contains(&self, set: &Set, var: Var) -> bool {
        self.number(var).is_some_and(|number| set.contains(number))
    }

    /// The members of `set`: globals and then locals, each in the order of their creation.
    pub fn members<'a>(&'a self, set: &'a Set) -> impl Iterator<Item = Var> + 'a {
        set.iter().map(|number| self.numbered[number])
    }

    pub fn members_of_both<'a>(
        &'a self,
        first: &'a Set,
        second: &'a Set,
    ) -> impl Iterator<Item = Var> {
        first.intersection(second).map(|number| self.numbered[number])
    }

    fn set_of(&self, members: impl Iterator<Item = Var>) -> Set {
        members.filter_map(|var| self.number(var)).collect()
    }
}

/// The variables that need a number. The globals come first, which keeps them close together in sets.
fn crossing_blocks(program: &Program) -> Vec<Var> {
    let mut crossing = vec![None; program.variables.len()];
    // The last block that has set each local variable.
    let mut set_in = vec![usize::MAX; program.variables.len()];
    let blocks = program.functions.iter().flat_map(|function| &function.blocks);
    for (position, block) in blocks.enumerate() {
        let mut note = |var: Var, set_in: &[usize]| {
            if set_in[var.index()] != position {
                crossing[var.index()] = Some(var);
            }
        };
        for stmt in &block.stmts {
            stmt.op.each_read(&mut |var| note(var, &set_in));
            for var in stmt.op.written() {
                match program[var].global {
                    true => note(var, &set_in),
                    false => set_in[var.index()] = position,
                }
            }
        }
        block.exit.each_read(&mut |var| note(var, &set_in));
    }
    for &parameter in program.functions.iter().flat_map(|function| &function.parameters) {
        crossing[parameter.index()] = Some(parameter);
    }
    let mut crossing: Vec<Var> = crossing.into_iter().flatten().collect();
    crossing.sort_by_key(|&var| !program[var].global);
    crossing
}

/// The variables that some block of `function` reads before it has set them.
pub(in crate::opt) fn exposed_reads(function: &Function) -> BTreeSet<Var> {
    reads_from_before(function, |_| false)
}

/// The variables that are read with a value from before the start of a block, or from before a
/// statement that is a `barrier`.
pub(in crate::opt) fn reads_from_before(
    function: &Function,
    barrier: impl Fn(&Op) -> bool,
) -> BTreeSet<Var> {
    let mut exposed = BTreeSet::new();
    for block in &function.blocks {
        let mut set = BTreeSet::new();
        for stmt in &block.stmts {
            stmt.op.each_read(&mut |var| exposed.extend((!set.contains(&var)).then_some(var)));
            if barrier(&stmt.op) {
                set.clear();
            }
            set.extend(stmt.op.written());
        }
        block.exit.each_read(&mut |var| exposed.extend((!set.contains(&var)).then_some(var)));
    }
    exposed
}
