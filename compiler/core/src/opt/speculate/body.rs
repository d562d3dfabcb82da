//! The copy of a loop, and the values that its variables take in one round.

use std::collections::{BTreeMap, BTreeSet};

use crate::ir::loops::Loops;
use crate::ir::{Block, BlockId, Exit, Expr, Function, Op, Place, Type, Var};

/// The size of the largest expression that is followed.
const MAX_VALUE: usize = 30;

pub(super) struct Body {
    /// All the blocks of the original, the header first, and those that are added to it.
    pub whole_loop: Vec<BlockId>,
    /// The blocks that a round usually takes, in order.
    pub ids: Vec<BlockId>,
    /// Their copies, which still lead to the originals.
    pub blocks: Vec<Block>,
    /// The values at the start of each copy.
    pub starts: Vec<Values>,
    /// The values with which the next round starts.
    pub next: Values,
    /// The copies, by position, that every round passes and at whose end the loop may well be left.
    /// With each, the outcome of its condition that stays in the loop.
    pub exits: Vec<(usize, bool)>,
    /// The blocks that a copy may lead to, but seldom does.
    pub unlikely: BTreeSet<BlockId>,
    changed: BTreeSet<Var>,
}

impl Body {
    /// `None` if a usual round makes a call or holds a cycle, or if none is usual.
    pub fn new(function: &Function, loops: &Loops, whole_loop: Vec<BlockId>) -> Option<Self> {
        let header = whole_loop[0];
        let is_unlikely =
            |id: BlockId| function[id].cold || matches!(function[id].exit, Exit::Fail(_));
        let mut pending = BTreeMap::from([(header, Values::default())]);
        let (mut ids, mut starts, mut latches, mut next) = (vec![], vec![], vec![], None::<Values>);
        let mut unlikely = BTreeSet::new();
        while let Some((id, start)) = pending.pop_first() {
            let mut values = start.clone();
            for stmt in &function[id].stmts {
                stmt.op.callee().is_none().then(|| values.step(&stmt.op))?;
            }
            for target in function[id].exit.targets() {
                if target == header {
                    next.get_or_insert_with(|| values.clone()).join(&values);
                    latches.push(id);
                } else if is_unlikely(target) {
                    unlikely.insert(target);
                } else if whole_loop.binary_search(&target).is_ok() {
                    (target > id).then_some(())?;
                    pending.entry(target).or_insert_with(|| values.clone()).join(&values);
                }
            }
            ids.push(id);
            starts.push(start);
        }

        let blocks: Vec<Block> = ids.iter().map(|&id| function[id].clone()).collect();
        let exit = |(position, block): (usize, &Block)| {
            let Exit::Branch(_, targets) = block.exit else { return None };
            let leaves = targets.map(|it| !ids.contains(&it) && !unlikely.contains(&it));
            let is_passed = latches.iter().all(|&latch| loops.dominates(ids[position], latch));
            (is_passed && leaves[0] != leaves[1]).then_some((position, leaves[1]))
        };
        let exits = blocks.iter().enumerate().filter_map(exit).collect();
        let stmts = blocks.iter().flat_map(|block| &block.stmts);
        let changed = stmts.flat_map(|stmt| stmt.op.written()).collect();
        Some(Self { whole_loop, ids, blocks, starts, next: next?, exits, unlikely, changed })
    }

    pub fn size(&self) -> usize {
        self.blocks.iter().map(Block::size).sum()
    }

    pub fn changes(&self, var: Var) -> bool {
        self.changed.contains(&var)
    }

    /// Whether every way through a round to the copy at `later` passes the end of that at `earlier`.
    pub fn always_passes(&self, earlier: usize, later: usize) -> bool {
        let skips = |target: BlockId| self.ids[earlier + 1..].contains(&target);
        earlier < later
            && !self.blocks[..earlier].iter().any(|block| block.exit.targets().any(skips))
    }

    /// The values at the end of the copy at `position`.
    pub fn end(&self, position: usize) -> Values {
        let mut values = self.starts[position].clone();
        self.blocks[position].stmts.iter().for_each(|stmt| values.step(&stmt.op));
        values
    }
}

/// What the round has assigned so far, in terms of the values that it started with, or `None` where
/// that is unknown. An element of an array may have changed since.
#[derive(Clone, Default)]
pub(super) struct Values(BTreeMap<Var, Option<Expr>>);

impl Values {
    /// `expr` in terms of the values that the round started with.
    pub fn of(&self, expr: &Expr) -> Option<Expr> {
        if let Expr::Var(var) = expr {
            return self.0.get(var).cloned().unwrap_or_else(|| Some(expr.clone()));
        }
        let mut value = expr.clone();
        for operand in value.operands_mut() {
            *operand = self.of(operand)?;
        }
        Some(value).filter(|value| value.size() <= MAX_VALUE)
    }

    pub fn step(&mut self, op: &Op) {
        match op {
            Op::Assign(Place::Var(var), value) if var.ty != Type::Str => {
                self.0.insert(*var, self.of(value));
            }
            _ => self.0.extend(op.written().map(|var| (var, None))),
        }
    }

    fn join(&mut self, other: &Self) {
        for &var in other.0.keys() {
            self.0.entry(var).or_default();
        }
        for (var, value) in &mut self.0 {
            value.take_if(|value| other.0.get(var).and_then(Option::as_ref) != Some(value));
        }
    }
}
