//! Divides a program's functions among files, which can be compiled at the same time.
//!
//! Cold functions are kept apart from the others, and each linked program from the rest, so that a
//! change to one leaves the files of the others as they were. The number of processors has no say,
//! so a program gives the same executable on any.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, HashMap};

use crate::ir::calls::CallGraph;
use crate::ir::{Array, FunctionId, Program, Var, cfg};

/// How many times longer a statement takes to compile with optimisation than without.
const OPTIMISED_COST: usize = 6;
/// A function costs as much as this many statements, besides its own.
const FUNCTION_COST: usize = 8;
/// Code that costs less stays in one file. The number of files doubles with four times as much.
const LEAST_DIVIDED: usize = 1200;
/// The largest function that each file which calls it has a copy of, so that it can be inlined.
const COPIED: usize = 40;

/// What has a name outside functions.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Symbol {
    Var(Var),
    Array(Array),
    Function(FunctionId),
}

pub(super) struct Layout {
    pub units: Vec<UnitLayout>,
    /// For each symbol that several units share, the position of the one that defines it.
    shared: HashMap<Symbol, usize>,
}

pub(super) struct UnitLayout {
    /// Those that it defines, in order.
    pub functions: Vec<FunctionId>,
    /// All that it defines or uses.
    pub symbols: BTreeSet<Symbol>,
    pub cold: bool,
}

impl Layout {
    pub fn whole(program: &Program) -> Self {
        let unit = UnitLayout::new(program, program.function_ids().collect(), false);
        Self { units: vec![unit], shared: HashMap::new() }
    }

    pub fn divided(program: &Program, graph: &CallGraph) -> Self {
        let is_copied = |id: FunctionId| {
            let function = &program[id];
            (id != FunctionId::MAIN && !function.apart && !graph.is_recursive(id))
                && function.size() <= COPIED
                && !function.stmts().any(|stmt| stmt.op.is_slow())
                && cfg::loop_depths(function).iter().all(|&depth| depth == 0)
        };
        let copied: Vec<bool> = program.function_ids().map(is_copied).collect();
        let mut kinds: BTreeMap<_, Vec<FunctionId>> = BTreeMap::new();
        for id in program.function_ids().filter(|id| !copied[id.index()]) {
            kinds.entry((program[id].origin, program[id].cold)).or_default().push(id);
        }
        let mut shares: Vec<Share> = kinds.into_values().flat_map(|it| deal(program, it)).collect();
        shares.sort_by_key(|share| Reverse(share.cost));

        let units = shares.into_iter().map(|Share { functions: mut pending, .. }| {
            let cold = program[pending[0]].cold;
            let mut functions = BTreeSet::new();
            while let Some(id) = pending.pop() {
                if functions.insert(id) {
                    pending.extend(graph.callees(id).iter().filter(|it| copied[it.index()]));
                }
            }
            UnitLayout::new(program, functions.into_iter().collect(), cold)
        });
        let units: Vec<UnitLayout> = units.collect();
        Self { shared: shared_symbols(&units, &copied), units }
    }

    /// What the declaration of `symbol` starts with, in the unit at the position `unit`.
    pub fn storage(&self, symbol: Symbol, unit: usize) -> &'static str {
        match self.shared.get(&symbol) {
            None => "static",
            Some(&home) if home == unit => "RT_LINKED",
            Some(_) => "extern RT_LINKED",
        }
    }
}

impl UnitLayout {
    fn new(program: &Program, functions: Vec<FunctionId>, cold: bool) -> Self {
        let mut symbols = BTreeSet::new();
        for &id in &functions {
            let function = &program[id];
            let globals = function.variables().into_iter().filter(|&var| program[var].global);
            let callees = function.stmts().filter_map(|stmt| stmt.op.callee());
            symbols.extend(globals.map(Symbol::Var));
            symbols.extend(function.arrays().into_iter().map(Symbol::Array));
            symbols.extend(callees.chain([id]).map(Symbol::Function));
        }
        Self { functions, symbols, cold }
    }
}

/// The functions for one file, and what they cost to compile.
#[derive(Clone, Default)]
struct Share {
    functions: Vec<FunctionId>,
    cost: usize,
}

/// Deals `functions` out evenly.
fn deal(program: &Program, mut functions: Vec<FunctionId>) -> Vec<Share> {
    let cost = |&id: &FunctionId| {
        (program[id].size() + FUNCTION_COST) * if program[id].cold { 1 } else { OPTIMISED_COST }
    };
    let total: usize = functions.iter().map(cost).sum();
    let count = (total / LEAST_DIVIDED).checked_ilog(4).map_or(1, |power| 2 << power);
    let mut shares = vec![Share::default(); functions.len().min(count)];
    functions.sort_by_cached_key(|id| Reverse(cost(id)));
    for id in functions {
        if let Some(least) = shares.iter_mut().min_by_key(|share| share.cost) {
            least.cost += cost(&id);
            least.functions.push(id);
        }
    }
    shares
}

/// See [`Layout::shared`]. A variable is defined by the first unit that uses it.
fn shared_symbols(units: &[UnitLayout], copied: &[bool]) -> HashMap<Symbol, usize> {
    let mut homes = HashMap::new();
    for (position, unit) in units.iter().enumerate() {
        homes.extend(unit.functions.iter().map(|&id| (Symbol::Function(id), position)));
    }
    let mut shared = HashMap::new();
    for (position, unit) in units.iter().enumerate() {
        for &symbol in &unit.symbols {
            let home = *homes.entry(symbol).or_insert(position);
            if home != position && !matches!(symbol, Symbol::Function(id) if copied[id.index()]) {
                shared.insert(symbol, home);
            }
        }
    }
    shared
}
