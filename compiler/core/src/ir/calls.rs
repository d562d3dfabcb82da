//! Which functions call which.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use super::{Block, Exit, Function, FunctionId, Op, Program, Stmt};

pub(crate) struct CallGraph {
    callees: Vec<Vec<FunctionId>>,
    groups: Vec<Vec<FunctionId>>,
    recursive: Vec<bool>,
}

impl CallGraph {
    pub fn new(program: &Program) -> Self {
        let mut graph = DiGraph::<(), ()>::new();
        let nodes: Vec<NodeIndex> = program.function_ids().map(|_| graph.add_node(())).collect();
        let mut callees = Vec::new();
        for (function, &node) in program.functions.iter().zip(&nodes) {
            let mut called: Vec<FunctionId> =
                function.stmts().filter_map(|stmt| stmt.op.callee()).collect();
            called.sort_unstable();
            called.dedup();
            graph.extend_with_edges(called.iter().map(|callee| (node, nodes[callee.index()])));
            callees.push(called);
        }
        let ids = |group: Vec<NodeIndex>| {
            group.iter().map(|node| FunctionId::new(node.index())).collect()
        };
        let groups: Vec<Vec<FunctionId>> = kosaraju_scc(&graph).into_iter().map(ids).collect();
        let mut recursive = vec![false; nodes.len()];
        for group in &groups {
            for id in group {
                recursive[id.index()] = group.len() > 1 || callees[id.index()].contains(id);
            }
        }
        Self { callees, groups, recursive }
    }

    pub fn callees(&self, function: FunctionId) -> &[FunctionId] {
        &self.callees[function.index()]
    }

    /// Whether it can be called while it is running.
    pub fn is_recursive(&self, function: FunctionId) -> bool {
        self.recursive[function.index()]
    }

    /// All functions, callees before their callers as far as recursion allows.
    pub fn bottom_up(&self) -> impl DoubleEndedIterator<Item = FunctionId> {
        self.groups.iter().flatten().copied()
    }

    /// The groups of functions that call one another, callees before their callers.
    pub fn groups(&self) -> impl Iterator<Item = &[FunctionId]> {
        self.groups.iter().map(Vec::as_slice)
    }

    /// Merges into each function's value those of all the functions that it may come to call.
    pub fn accumulate<T: Clone>(&self, values: &mut [T], merge: impl Fn(&mut T, &T)) {
        for group in &self.groups {
            let mut total = values[group[0].index()].clone();
            for &id in group {
                for other in self.callees(id).iter().chain([&id]) {
                    merge(&mut total, &values[other.index()]);
                }
            }
            for id in group {
                values[id.index()] = total.clone();
            }
        }
    }

    /// For each function, whether a failure can come out of it.
    pub fn fallible(&self, program: &Program) -> Vec<bool> {
        let none = vec![false; program.functions.len()];
        let fails_itself = |function: &Function| {
            function.blocks.iter().any(|block| program.really_fails(block, &none))
        };
        let mut fallible: Vec<bool> = program.functions.iter().map(fails_itself).collect();
        self.accumulate(&mut fallible, |own, callee| *own |= callee);
        fallible
    }

    /// For each function, the greatest sum of `weight` over a chain of calls that ends in it, or
    /// `None` if recursion leaves that unbounded.
    pub fn depths(&self, weight: impl Fn(FunctionId) -> usize) -> Vec<Option<usize>> {
        let mut depths = vec![Some(0); self.callees.len()];
        for id in self.bottom_up().rev() {
            let depth = depths[id.index()]
                .filter(|_| !self.is_recursive(id))
                .map(|depth| depth + weight(id));
            for callee in self.callees(id) {
                let known = &mut depths[callee.index()];
                *known = known.zip(depth).map(|(known, depth)| known.max(depth));
            }
            depths[id.index()] = depth;
        }
        depths
    }
}

impl Program {
    /// Like [`Block::can_fail`], given which functions are `fallible` and which arrays are fixed.
    pub fn really_fails(&self, block: &Block, fallible: &[bool]) -> bool {
        let fails = |stmt: &Stmt| match stmt.op {
            Op::Call { function, .. } => fallible[function.index()],
            Op::Allocate(array, _) | Op::Grow(array, _) => self[array].fixed.is_none(),
            _ => stmt.op.can_fail(),
        };
        matches!(block.exit, Exit::Fail(_) | Exit::Reraise) || block.stmts.iter().any(fails)
    }
}
