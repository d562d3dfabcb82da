//! The ranges of all variables at one point of a block, and what a condition adds to them.

use super::eval::restricted;
use super::interval::Interval;
use super::range::{Range, span};
use crate::ir::{Binary, Element, Expr, Floats, Program, Relation, Type, Unary, Var, Variable};

/// How many definitions a refinement is followed back through.
const MAX_DEPTH: u32 = 8;

pub(super) struct Env<'a> {
    slots: Vec<Slot<'a>>,
    /// Counts assignments. A slot older than `start` belongs to another block, and says nothing.
    clock: u64,
    start: u64,
    /// The variables whose slots belong to this block.
    known: Vec<Var>,
    /// The earlier ranges of the variables that assumptions have refined.
    trail: Vec<(Var, Range)>,
    /// What each array may hold, anywhere in the program.
    pub arrays: Vec<Range>,
    pub floats: Floats,
    variables: &'a [Variable],
}

#[derive(Clone, Copy)]
struct Slot<'a> {
    range: Range,
    /// When it was assigned.
    time: u64,
    definition: Option<&'a Expr>,
}

/// The condition cannot hold.
pub(super) struct Impossible;

impl<'a> Env<'a> {
    pub fn new(program: &'a Program) -> Self {
        Self {
            slots: vec![
                Slot { range: Range::ANY, time: 0, definition: None };
                program.variables.len()
            ],
            clock: 1,
            start: 1,
            known: Vec::new(),
            trail: Vec::new(),
            arrays: vec![Range::point(0); program.arrays.len()],
            floats: program.floats,
            variables: &program.variables,
        }
    }

    /// Forgets all about variables.
    pub fn clear(&mut self) {
        self.clock += 1;
        self.start = self.clock;
        self.known.clear();
        self.trail.clear();
    }

    pub fn get(&self, var: Var) -> Range {
        let slot = &self.slots[var.index()];
        if slot.time >= self.start { slot.range } else { Range::unknown(var.ty) }
    }

    pub fn is_named(&self, var: Var) -> bool {
        !self.variables[var.index()].name.is_empty()
    }

    /// What this block assigned to `var`, if no variable in that has changed since.
    pub fn definition(&self, var: Var) -> Option<&'a Expr> {
        let Slot { time, definition, .. } = self.slots[var.index()];
        let changed =
            |part: &Expr| matches!(part, Expr::Var(read) if self.slots[read.index()].time >= time);
        definition.filter(|definition| time >= self.start && !definition.any(&changed))
    }

    /// Notes an assignment. What is later learnt of `var` also tells about its `definition`.
    pub fn set(&mut self, var: Var, range: Range, definition: Option<&'a Expr>) {
        self.clock += 1;
        let slot = &mut self.slots[var.index()];
        if slot.time < self.start {
            self.known.push(var);
        }
        *slot = Slot { range, time: self.clock, definition };
    }

    /// Forgets all that depends on the variables that have `changed`. Returns how many it looked at.
    pub fn forget(&mut self, changed: impl Fn(Var) -> bool) -> usize {
        self.clock += 1;
        let reads_changed = |part: &Expr| matches!(*part, Expr::Var(read) if changed(read));
        for &var in &self.known {
            let slot = &mut self.slots[var.index()];
            if changed(var) {
                *slot = Slot { range: Range::unknown(var.ty), time: self.clock, definition: None };
            }
            slot.definition.take_if(|definition| definition.any(&reads_changed));
        }
        self.known.len()
    }

    /// Runs `action` with what follows from `condition` being `holds`, unless that cannot be.
    pub fn assuming<T>(
        &mut self,
        condition: &Expr,
        holds: bool,
        action: impl FnOnce(&mut Self) -> T,
    ) -> Option<T> {
        let mark = self.mark();
        let outcome = self.assume(condition, holds).ok().map(|()| action(self));
        self.take_back(mark);
        outcome
    }

    /// The present point in a series of assumptions.
    pub fn mark(&self) -> usize {
        self.trail.len()
    }

    /// Takes back what was assumed since `mark`.
    pub fn take_back(&mut self, mark: usize) {
        for (var, range) in self.trail.drain(mark..).rev() {
            self.slots[var.index()].range = range;
        }
    }

    /// Narrows the ranges to those with which `condition` is `holds`.
    pub fn assume(&mut self, condition: &Expr, holds: bool) -> Result<(), Impossible> {
        let possible = |env: &Self, part: &Expr| env.range(part).bounds.contains(holds.into());
        if !possible(self, condition) {
            return Err(Impossible);
        }
        match condition {
            Expr::Var(var) => self.narrow_variable(*var, Range::point(holds.into()), MAX_DEPTH),
            Expr::Unary(Unary::Not, operand) => self.assume(operand, !holds),
            Expr::Binary(op @ (Binary::And | Binary::Or), operands) => {
                // Either both must have this outcome, or at least one.
                let both = (*op == Binary::And) == holds;
                let [first, second] = &**operands;
                match [possible(self, first), possible(self, second)] {
                    _ if both => {
                        self.assume(first, holds).and_then(|()| self.assume(second, holds))
                    }
                    [true, false] => self.assume(first, holds),
                    [false, true] => self.assume(second, holds),
                    _ => Ok(()),
                }
            }
            Expr::Compare(relation, operands) => {
                if let (true, Relation::Le, [Expr::Unary(Unary::Abs, tested), limit]) =
                    (holds, relation, &**operands)
                    && let (Expr::Var(var), Some(limit)) = (&**tested, limit.as_float())
                {
                    return self.limit_magnitude(*var, Range::float(limit, var.ty));
                }
                self.relate(if holds { *relation } else { relation.negated() }, operands)
            }
            _ => Ok(()),
        }
    }

    /// Learns that the magnitude of a float is at most `limit`. Only this gives a range to a float that
    /// had none, since it rules out NaN and bounds both sides at once.
    fn limit_magnitude(&mut self, var: Var, limit: Range) -> Result<(), Impossible> {
        if limit.is_any() {
            return Ok(());
        }
        let bounds = Interval::new(-limit.bounds.high, limit.bounds.high);
        if self.get(var).is_any() && !bounds.is_empty() {
            self.refine(var, Range { bounds, reach: bounds, ..Range::ANY });
        }
        self.narrow_variable(var, Range::of(bounds), 0)
    }

    fn relate(&mut self, relation: Relation, [left, right]: &[Expr; 2]) -> Result<(), Impossible> {
        let (a, b) = (self.range(left), self.range(right));
        // The lengths of strings follow only from equality, or from one not being the empty string.
        let of_lengths =
            relation == Relation::Eq || (relation == Relation::Ne && b.bounds.high == 0);
        if a.is_any() || b.is_any() || (right.ty() == Type::Str && !of_lengths) {
            return Ok(());
        }
        self.narrow(left, restricted(a, relation, b), MAX_DEPTH)?;
        self.narrow(right, restricted(b, relation.mirrored(), a), MAX_DEPTH)
    }

    /// Learns that the value of `expr` lies within the bounds of `wanted`.
    fn narrow(&mut self, expr: &Expr, wanted: Range, depth: u32) -> Result<(), Impossible> {
        if wanted.bounds.is_empty() {
            return Err(Impossible);
        }
        let Some(depth) = depth.checked_sub(1) else {
            return Ok(());
        };
        match expr {
            Expr::Var(var) => self.narrow_variable(*var, wanted, depth),
            Expr::Unary(op, operand) if self.keeps_value(*op, operand, expr.ty()) => {
                self.narrow(operand, wanted, depth)
            }
            Expr::Binary(
                op @ (Binary::Add | Binary::Sub | Binary::WrappingAdd | Binary::WrappingSub),
                operands,
            ) => {
                let [a, b] = [self.range(&operands[0]), self.range(&operands[1])];
                let adds = matches!(op, Binary::Add | Binary::WrappingAdd);
                let exact = a.combine(b, if adds { Interval::add } else { Interval::sub });
                let rounds = !exact.whole || !exact.bounds.within(span(expr.ty()));
                if rounds || !exact.bounds.is_bounded() {
                    return Ok(());
                }
                let (left, right) = match adds {
                    true => (wanted.combine(b, Interval::sub), wanted.combine(a, Interval::sub)),
                    false => (wanted.combine(b, Interval::add), a.combine(wanted, Interval::sub)),
                };
                self.narrow(&operands[0], left, depth)?;
                self.narrow(&operands[1], right, depth)
            }
            _ => Ok(()),
        }
    }

    /// Whether `op`, whose result has the type `ty`, has the same range as its operand.
    pub fn keeps_value(&self, op: Unary, operand: &Expr, ty: Type) -> bool {
        let range = self.range(operand);
        match op {
            Unary::Wrap16 => range.bounds.within(Interval::I16),
            Unary::Neg | Unary::Abs | Unary::Not | Unary::Sqrt | Unary::Character => false,
            _ => range.whole && range.bounds.within(span(ty)),
        }
    }

    fn narrow_variable(&mut self, var: Var, wanted: Range, depth: u32) -> Result<(), Impossible> {
        let known = self.get(var);
        if known.is_any() {
            return Ok(());
        }
        let bounds = known.bounds.meet(wanted.bounds);
        if bounds.is_empty() {
            return Err(Impossible);
        }
        let range = Range { bounds, reach: known.reach.meet(wanted.reach).hull(bounds), ..known };
        self.refine(var, range);
        match self.definition(var) {
            Some(definition) => self.narrow(definition, range, depth),
            None => Ok(()),
        }
    }

    /// Changes what is known of `var`, whose value stays as it is.
    fn refine(&mut self, var: Var, range: Range) {
        self.trail.push((var, self.get(var)));
        let slot = &mut self.slots[var.index()];
        if slot.time < self.start {
            (slot.time, slot.definition) = (self.start, None);
            self.known.push(var);
        }
        slot.range = range;
    }
}

/// All that an array of `element` can hold.
pub(super) fn capacity(element: Element) -> Range {
    match element {
        Element::U8 => Range::of(Interval::new(0, u8::MAX.into())),
        Element::I16 => Range::of(Interval::I16),
        Element::I32 => Range::of(Interval::new(i32::MIN.into(), i32::MAX.into())),
        _ => Range::unknown(element.ty()),
    }
}
