//! Makes one step of an assignment and the test of its value.
//!
//! All of these are a *guard*: work out a value, see whether it is in a range, and if so pass it on.
//!
//! ```text
//! I = I + 1               %1 = A + B                          %1 = floortoint(X)
//! if I <= N then ...      check abs(%1) <= 1.7e38 else ...    check %1 >= 0 else ...
//!                         C = %1                              check %1 < size else ...
//! ```

use std::convert::identity;

use bascc_runtime::internal::cold;

use super::assign::Use;
use super::number::{Float, Number};
use super::operand::Operand;
use super::range::Range;
use super::step::{Code, Fork, Link, Pause, State, Target};
use super::translate::Translator;
use crate::backend::interp::memory::{Bits, Memory, Word};
use crate::backend::interp::position::Position;
use crate::ir::{Exit, Expr, Op, Place, Type, Unary, Var};

pub(super) struct Guard<'a> {
    /// It gets the value in any case.
    target: &'a Word,
    low: &'a Word,
    high: &'a Word,
    includes_high: bool,
    inside: Use<'a>,
    outside: Link<'a>,
}

impl<'a> Guard<'a> {
    #[inline(never)]
    pub fn apply<T: Number>(&'a self, state: &mut State<'a>, fuel: u32, value: T) -> Pause<'a> {
        self.target.set(value.to_bits());
        let (low, high) = (T::from_bits(self.low.get()), T::from_bits(self.high.get()));
        if value >= low {
            if value < high {
                return self.inside.apply(state, fuel, value);
            }
            cold();
            if self.includes_high && value == high {
                return self.inside.apply(state, fuel, value);
            }
        }
        self.outside.follow(state, fuel)
    }

    /// A quicker step for the end of a loop whose counter is an integer. Its limit may be a float.
    fn counting<Limit: Number>(
        &self,
        t: &Translator<'a>,
        value: impl Operand<'a, i64>,
        as_limit: impl Fn(i64) -> Limit + 'a,
    ) -> Option<Code<'a>> {
        let &Self {
            target,
            low,
            high,
            includes_high: true,
            inside: Use::Set(copy, ref inside),
            ..
        } = self
        else {
            return None;
        };
        let test = move |memory: &Memory<'a>| {
            let value = value.get(memory);
            target.set(value.to_bits());
            let [low, high] = [Limit::from_bits(low.get()), Limit::from_bits(high.get())];
            let is_inside = (low..=high).contains(&as_limit(value));
            if is_inside {
                copy.set(value.to_bits());
            }
            is_inside
        };
        Some(t.keep(Fork { test, links: [inside.clone(), self.outside.clone()] }))
    }
}

/// What follows a position, as a test for a range.
struct Test<'a> {
    range: Range<'a>,
    inside: Position,
    outside: Link<'a>,
}

impl<'a> Translator<'a> {
    pub fn starts_guard(&self, at: Position) -> bool {
        self.tested_assignment(at).is_some()
    }

    /// The statement `at` a position, if it assigns a variable whose test follows.
    pub fn guarded_assignment(&self, at: Position) -> Option<Code<'a>> {
        let (var, value, Test { range, inside, outside }) = self.tested_assignment(at)?;
        let target = &self.numbers[var];
        let inside = (self.copy(at, inside, var).and_then(|place| self.assigning(inside, place)))
            .unwrap_or_else(|| Use::Set(target, self.link(inside)));
        let guard = self.guard(&range, target, inside, outside);
        match (var.ty, range.subject.ty()) {
            (Type::Int, Type::F32) => self.count(value, f32::from_int, &guard),
            (Type::Int, Type::F64) => self.count(value, f64::from_int, &guard),
            (ty, _) => (ty == Type::Int)
                .then(|| self.count(value, identity, &guard))
                .flatten()
                .or_else(|| Some(self.compute(value, Use::Guard(self.keep(guard))))),
        }
    }

    fn tested_assignment(&self, at: Position) -> Option<(Var, &'a Expr, Test<'a>)> {
        let Op::Assign(Place::Var(var), value) = at.op(self.program)? else { return None };
        // The test of a `WHILE` loop is past a jump, in a block that has nothing else.
        let head = Some(self.past_jump(at.next())).filter(|head| head.op(self.program).is_none());
        let test = self.test(head.unwrap_or(at.next()))?;
        let tested = match test.range.subject {
            Expr::Unary(Unary::ToF32 | Unary::ToF64, counter) if var.ty == Type::Int => counter,
            subject => subject,
        };
        (*tested == Expr::Var(*var)).then_some((*var, value, test))
    }

    fn count<Limit: Number>(
        &self,
        value: &Expr,
        as_limit: impl Fn(i64) -> Limit + 'a,
        guard: &Guard<'a>,
    ) -> Option<Code<'a>> {
        match self.slot(value) {
            Some(value) => guard.counting(self, value, as_limit),
            None => guard.counting(self, self.saturating_increment(value)?, as_limit),
        }
    }

    /// A branch on a `condition` that gives a value two bounds.
    pub fn branch_on_range(
        &self,
        condition: &'a Expr,
        then: &Link<'a>,
        otherwise: &Link<'a>,
    ) -> Option<Code<'a>> {
        let ways = [(true, then, otherwise), (false, otherwise, then)];
        ways.into_iter().find_map(|(wanted, inside, outside)| {
            let range = Range::of(condition, wanted)?;
            range.low.as_ref().and(range.high.as_ref())?;
            let unused = self.new_word(0);
            let guard =
                self.guard(&range, unused, Use::Set(unused, inside.clone()), outside.clone());
            Some(self.compute(range.subject, Use::Guard(self.keep(guard))))
        })
    }

    fn test(&self, at: Position) -> Option<Test<'a>> {
        let checked = |at: Position| match at.op(self.program) {
            Some(Op::Check(condition, _)) => Range::of(condition, true),
            _ => None,
        };
        if let Some(first) = checked(at) {
            let (range, last) = match checked(at.next()).and_then(|next| first.intersection(&next))
            {
                Some(both) => (both, at.next()),
                None => (first, at),
            };
            return Some(Test { range, inside: last.next(), outside: Target::Alone(at).into() });
        }
        let (None, Exit::Branch(condition, targets)) =
            (at.op(self.program), &at.block(self.program).exit)
        else {
            return None;
        };
        let [then, otherwise] = targets.map(|target| at.start_of(target));
        let ways = [(false, otherwise, then), (true, then, otherwise)].into_iter();
        let tests = ways.filter_map(|(wanted, inside, outside)| {
            Some(Test { range: Range::of(condition, wanted)?, inside, outside: self.link(outside) })
        });
        tests.max_by_key(|test| match *test.range.subject {
            Expr::Var(var) => self.copy(at, test.inside, var).is_some(),
            _ => false,
        })
    }

    /// Where `var` is copied to at a position `later` than `at`. A jump back must lead to the very start
    /// of its block, where Ctrl-C can stop the loop.
    fn copy(&self, at: Position, later: Position, var: Var) -> Option<&'a Place> {
        let Op::Assign(place, value) = later.op(self.program)? else { return None };
        let is_forward = (at.block, at.stmt) < (later.block, later.stmt);
        (is_forward && *value == Expr::Var(var)).then_some(place)
    }

    fn guard(
        &self,
        range: &Range,
        target: &'a Word,
        inside: Use<'a>,
        outside: Link<'a>,
    ) -> Guard<'a> {
        let bound = |bound: Option<&Expr>, infinity: f64| {
            let extreme = Expr::number(range.subject.ty(), infinity);
            self.word(bound.unwrap_or(&extreme)).expect("a bound is a variable or a constant")
        };
        Guard {
            target,
            low: bound(range.low.as_ref(), f64::NEG_INFINITY),
            high: bound(range.high.as_ref().map(|(high, _)| high), f64::INFINITY),
            includes_high: range.high.as_ref().is_none_or(|&(_, included)| included),
            inside,
            outside,
        }
    }
}
