//! Assumes what holds for every value of a loop's counter.
//!
//! A subscript or an offset is mostly linear in the counter. An inequality of such numbers that holds
//! for the counter's first and last values holds for all between, so two tests before the loop stand
//! for one in each round.

use bascc_runtime::internal::MAX_TEXT;

use super::body::{Body, Values};
use super::guard::Guard;
use crate::ir::{Binary, Exit, Expr, Op, Program, Relation, Type, Unary, Var};

/// A single holds every whole number up to this, and stops counting there.
const EXACT: i64 = 1 << f32::MANTISSA_DIGITS;
/// The magnitude that the counter, its limit and the other variables of an assumption must stay
/// within. So the guard's arithmetic cannot overflow, and the counter is exact as a float.
const BOUND: i64 = 16_000_000;
/// The largest step. A few of them past the bound are still short of [`EXACT`].
const MAX_STEP: i64 = 10_000;

pub(super) fn assume_span(body: &mut Body, guard: &mut Guard, program: &mut Program) {
    let mut exits = body.exits.iter().rev();
    let Some(counter) = exits.find_map(|&(position, stays)| Counter::find(body, position, stays))
    else {
        return;
    };
    let last = program.add_variable("last", Type::Int, false);
    let mut span = Span { body, counter: &counter, last, guard: Guard::default(), gains: false };
    span.start();
    let mut blocks = body.blocks.clone();
    for (position, block) in blocks.iter_mut().enumerate() {
        let mut at = Point { values: body.starts[position].clone(), position };
        for stmt in &mut block.stmts {
            let original = stmt.op.clone();
            stmt.op.exprs_mut().for_each(|expr| span.stay_inside_strings(expr, &at));
            if let Op::Check(condition, _) = &mut stmt.op {
                *condition = span.settle(condition, true, &at);
            }
            at.values.step(&original);
        }
        block.exit.expr_mut().into_iter().for_each(|expr| span.stay_inside_strings(expr, &at));
        let Exit::Branch(condition, targets) = &mut block.exit else { continue };
        let unlikely = targets.map(|target| body.unlikely.contains(&target));
        if position == counter.position && counter.limit.is_float() {
            *condition = counter.test_of_integers(last);
            span.gains = true;
        } else if unlikely[0] != unlikely[1] {
            *condition = span.settle(condition, unlikely[1], &at);
        }
        if let Expr::Bool(holds) = *condition {
            block.exit = Exit::Jump(targets[usize::from(!holds)]);
        }
    }
    if span.gains {
        guard.append(span.guard);
        body.blocks = blocks;
    }
}

/// An integer that each round changes by the same amount, until a test finds it past a limit.
struct Counter {
    var: Var,
    step: i64,
    /// The block that ends in the test, and the outcome that stays in the loop.
    position: usize,
    stays: bool,
    /// The integer that the test reads, and how far that is from `var` at the start of the round.
    tested: Expr,
    lead: i64,
    /// An integer or a float that does not change.
    limit: Expr,
    /// The loop ends when it meets the limit.
    is_strict: bool,
}

impl Counter {
    fn find(body: &Body, position: usize, stays: bool) -> Option<Self> {
        let values = body.end(position);
        let (relation, [left, right]) = comparison(body.blocks[position].exit.expr()?, stays)?;
        let readings = [(relation, left, right), (relation.mirrored(), right, left)];
        readings.into_iter().find_map(|(relation, tested, limit)| {
            let tested = match tested {
                Expr::Unary(Unary::ToF32 | Unary::ToF64, whole) => (**whole).clone(),
                tested => tested.clone(),
            };
            let (var, lead) = offset(&values.of(&tested)?)?;
            let (same, step) = offset(&body.next.of(&var.into())?)?;
            let approaches = match relation {
                Relation::Lt | Relation::Le => step > 0,
                Relation::Gt | Relation::Ge => step < 0,
                Relation::Eq | Relation::Ne => false,
            };
            let limit = values.of(limit).filter(|limit| is_fixed(limit, body))?;
            let is_strict = matches!(relation, Relation::Lt | Relation::Gt);
            let counter = Self { var, step, position, stays, tested, lead, limit, is_strict };
            (same == var && approaches).then_some(counter)
        })
    }

    /// The last value of `tested` that stays in the loop.
    fn last(&self) -> Expr {
        let limit = self.limit.clone();
        let whole = match (limit.is_float(), (self.step > 0) != self.is_strict) {
            (false, _) => limit,
            (true, true) => limit.unary(Unary::FloorToInt),
            (true, false) => Expr::Int(0) - (-limit).unary(Unary::FloorToInt),
        };
        whole + -self.step.signum() * i64::from(self.is_strict)
    }

    fn test_of_integers(&self, last: Var) -> Expr {
        let relation = if self.step > 0 { Relation::Le } else { Relation::Ge };
        self.tested.clone().compare(if self.stays { relation } else { relation.negated() }, last)
    }
}

/// The relation that holds where `condition` is `holds` and no operand is NaN.
fn comparison(condition: &Expr, holds: bool) -> Option<(Relation, &[Expr; 2])> {
    match condition {
        Expr::Unary(Unary::Not, opposite) => comparison(opposite, !holds),
        Expr::Compare(relation, operands) => {
            Some((if holds { *relation } else { relation.negated() }, operands))
        }
        _ => None,
    }
}

/// The integer variable and the small constant whose sum `expr` is, if the variable is within bounds.
fn offset(expr: &Expr) -> Option<(Var, i64)> {
    let (sign, [start, amount]) = match expr {
        Expr::Var(var) if var.ty == Type::Int => return Some((*var, 0)),
        Expr::Binary(Binary::Add | Binary::WrappingAdd, operands) => (1, &**operands),
        Expr::Binary(Binary::Sub | Binary::WrappingSub, operands) => (-1, &**operands),
        _ => return None,
    };
    let amount = match amount {
        Expr::Int(amount) => *amount,
        // The copy of a float, which counts on unless it has reached the end of its span.
        Expr::Select(choice) => match &**choice {
            [Expr::Compare(Relation::Ne, test), Expr::Int(amount), _] if test[0] == *start => {
                matches!(test[1], Expr::Int(end) if end.unsigned_abs() >= EXACT as u64)
                    .then_some(*amount)?
            }
            _ => return None,
        },
        _ => return None,
    };
    let (var, before) = offset(start)?;
    let total = before.checked_add(amount.checked_mul(sign)?)?;
    (-MAX_STEP..=MAX_STEP).contains(&total).then_some((var, total))
}

/// Whether `limit` is the same in every round, and can be worked out before the first.
fn is_fixed(limit: &Expr, body: &Body) -> bool {
    match limit {
        _ if limit.ty() == Type::Int => Linear::of(limit, None, body).is_some(),
        Expr::Var(var) => !body.changes(*var),
        Expr::Load(..) | Expr::Select(_) | Expr::Binary(Binary::Rem, _) => false,
        _ => limit.operands().iter().all(|operand| is_fixed(operand, body)),
    }
}

/// An integer that is linear in the counter, and otherwise the same in every round.
struct Linear {
    /// It holds for variables within [`BOUND`], and needs no other check.
    expr: Expr,
    varies: bool,
    magnitude: i64,
}

impl Linear {
    fn of(expr: &Expr, counter: Option<Var>, body: &Body) -> Option<Self> {
        let fixed = |magnitude| Some(Self { expr: expr.clone(), varies: false, magnitude });
        if let Some((var, amount)) = offset(expr) {
            let varies = Some(var) == counter;
            let sum = Self { expr: var + amount, varies, magnitude: EXACT };
            return (varies || !body.changes(var)).then_some(sum);
        }
        match expr {
            Expr::Int(value) => fixed(value.checked_abs()?),
            Expr::Unary(Unary::Len, text) => match **text {
                Expr::Var(var) if !body.changes(var) => fixed(MAX_TEXT as i64),
                _ => None,
            },
            Expr::Binary(op, operands) => {
                let [a, b] = operands.each_ref().map(|operand| Self::of(operand, counter, body));
                let (a, b) = (a?, b?);
                let sum = a.magnitude.checked_add(b.magnitude);
                let (op, magnitude) = match op {
                    Binary::Add | Binary::WrappingAdd => (Binary::Add, sum?),
                    Binary::Sub | Binary::WrappingSub => (Binary::Sub, sum?),
                    Binary::Mul | Binary::WrappingMul if !(a.varies && b.varies) => {
                        (Binary::Mul, a.magnitude.checked_mul(b.magnitude)?)
                    }
                    _ => return None,
                };
                Some(Self {
                    expr: a.expr.binary(op, b.expr),
                    varies: a.varies || b.varies,
                    magnitude,
                })
            }
            _ => None,
        }
    }
}

/// A place in the body.
struct Point {
    values: Values,
    position: usize,
}

/// Gathers the assumptions about the counter's values.
struct Span<'a> {
    body: &'a Body,
    counter: &'a Counter,
    /// Holds [`Counter::last`].
    last: Var,
    guard: Guard,
    /// The copy has been spared some work.
    gains: bool,
}

impl Span<'_> {
    fn start(&mut self) {
        let Counter { var, limit, .. } = self.counter;
        self.require_bounds(&(*var).into());
        self.require_bounds(limit);
        self.guard.require(match limit.is_float() {
            true => limit.clone().unary(Unary::Abs).compare(Relation::Le, BOUND),
            false => limit.clone().within(-BOUND, BOUND),
        });
        self.guard.assign(self.last, self.counter.last());
    }

    fn require_bounds(&mut self, expr: &Expr) {
        expr.each_read(&mut |var| {
            if var.ty == Type::Int {
                self.guard.require(Expr::from(var).within(-BOUND, BOUND));
            }
        });
    }

    /// `condition` less those of its parts that the guard now makes sure of, so that it `holds`.
    fn settle(&mut self, condition: &Expr, holds: bool, at: &Point) -> Expr {
        match condition {
            Expr::Unary(Unary::Not, opposite) => !self.settle(opposite, !holds, at),
            Expr::Binary(op @ (Binary::And | Binary::Or), operands)
                if (*op == Binary::And) == holds =>
            {
                self.settle(&operands[0], holds, at)
                    .binary(*op, self.settle(&operands[1], holds, at))
            }
            _ => match comparison(condition, holds) {
                Some((relation, [a, b])) if self.assume(a, relation, b, at) => holds.into(),
                _ => condition.clone(),
            },
        }
    }

    /// Assumes that each byte which `expr` takes from a string is there.
    fn stay_inside_strings(&mut self, expr: &mut Expr, at: &Point) {
        expr.operands_mut().iter_mut().for_each(|operand| self.stay_inside_strings(operand, at));
        let (text, offset) = match &*expr {
            Expr::Binary(Binary::Byte, operands) => (&operands[0], &operands[1]),
            Expr::Slice(slice) if slice[2] == Expr::Int(1) => (&slice[0], &slice[1]),
            _ => return,
        };
        let length = text.clone().unary(Unary::Len);
        if self.assume(offset, Relation::Lt, &length, at)
            && self.assume(offset, Relation::Ge, &Expr::Int(0), at)
        {
            let byte = text.clone().binary(Binary::ByteInside, offset.clone());
            *expr = if expr.ty() == Type::Str { byte.unary(Unary::Character) } else { byte };
        }
    }

    /// Has the guard make sure that the relation holds in every round. Returns whether it can.
    fn assume(&mut self, left: &Expr, relation: Relation, right: &Expr, at: &Point) -> bool {
        let Counter { var, step, lead, position, .. } = *self.counter;
        let linear = |side| Linear::of(&at.values.of(side)?, Some(var), self.body);
        let (Some(left), Some(right)) = (linear(left), linear(right)) else { return false };
        if relation == Relation::Ne && (left.varies || right.varies) {
            return false;
        }
        [&left, &right].into_iter().for_each(|side| self.require_bounds(&side.expr));
        let first = left.expr.compare(relation, right.expr);
        let is_tested = self.body.always_passes(position, at.position);
        let end = self.last + (if is_tested { 0 } else { step } - lead);
        let last = replaced(&first, var, &end);
        self.guard.require(first);
        self.guard.require(last);
        self.gains = true;
        true
    }
}

fn replaced(expr: &Expr, var: Var, value: &Expr) -> Expr {
    if *expr == Expr::Var(var) {
        return value.clone();
    }
    let mut expr = expr.clone();
    expr.operands_mut().iter_mut().for_each(|operand| *operand = replaced(operand, var, value));
    expr.folded()
}
