//! Numbers the variables that carry a value from one block to another, so that sets of them are small.

use std::collections::BTreeSet;

use fixedbitset::FixedBitSet;

use crate::ir::calls::CallGraph;
use crate::ir::{Function, Op, Program, Var};

pub(in crate::opt) struct Variables {
    /// The numbered variables: globals, parameters, and locals read before a block has set them.
    numbered: Vec<Var>,
    numbers: Vec<Option<u32>>,
    pub globals: FixedBitSet,
    /// For each function, the globals that it or its callees assign.
    pub writes: Vec<FixedBitSet>,
}

impl Variables {
    pub fn new(program: &Program, graph: &CallGraph) -> Self {
        let mut numbered: BTreeSet<Var> = program.globals().into_iter().collect();
        for function in &program.functions {
            numbered.extend(&function.parameters);
            numbered.extend(exposed_reads(function));
        }
        let mut variables = Self {
            numbered: numbered.into_iter().collect(),
            numbers: vec![None; program.variables.len()],
            globals: FixedBitSet::new(),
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
        let mut writes: Vec<FixedBitSet> = program.functions.iter().map(written).collect();
        graph.accumulate(&mut writes, FixedBitSet::union_with);
        Self { writes, ..variables }
    }

    pub fn number(&self, var: Var) -> Option<usize> {
        self.numbers.get(var.index())?.map(|number| number as usize)
    }

    pub fn empty_set(&self) -> FixedBitSet {
        FixedBitSet::with_capacity(self.numbered.len())
    }

    pub fn contains(&self, set: &FixedBitSet, var: Var) -> bool {
        self.number(var).is_some_and(|number| set.contains(number))
    }

    /// The members of `set`, in the order of their creation.
    pub fn members<'a>(&'a self, set: &'a FixedBitSet) -> impl Iterator<Item = Var> + 'a {
        set.ones().map(|number| self.numbered[number])
    }

    fn set_of(&self, members: impl Iterator<Item = Var>) -> FixedBitSet {
        let mut set = self.empty_set();
        set.extend(members.filter_map(|var| self.number(var)));
        set
    }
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
