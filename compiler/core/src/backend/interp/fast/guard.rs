//! Makes one step of an assignment and the test of its value.
//!
//! All of these are a *guard*: work out a value, see whether it is in a range, and if so copy it.
//!
//! ```text
//! I = I + 1               %1 = A + B                          %1 = floortoint(X)
//! if I <= N then ...      check abs(%1) <= 1.7e38 else ...    check %1 >= 0 else ...
//!                         C = %1                              check %1 < size else ...
//! ```

use bumpalo::Bump;

use super::number::{Float, Number, Sink, for_number_type};
use super::operand::Operand;
use super::step::{Code, Fork, Link, Target};
use super::translate::Translator;
use crate::backend::interp::memory::{Memory, Word};
use crate::backend::interp::position::Position;
use crate::ir::{Binary, Exit, Expr, Op, Place, Relation, Type, Unary, Var};

/// The values that `subject` may have. The bounds are variables or constants.
struct Range<'a> {
    subject: &'a Expr,
    low: Option<Expr>,
    /// With whether the bound itself is in the range.
    high: Option<(Expr, bool)>,
}

impl<'a> Range<'a> {
    /// The range in which `condition` has the truth value `wanted`.
    fn of(condition: &'a Expr, wanted: bool) -> Option<Self> {
        match (condition, condition.operands(), wanted) {
            (Expr::Unary(Unary::Not, _), [a], _) => Self::of(a, !wanted),
            (Expr::Binary(Binary::And, _), [a, b], true)
            | (Expr::Binary(Binary::Or, _), [a, b], false) => {
                Self::of(a, wanted)?.intersection(&Self::of(b, wanted)?)
            }
            (Expr::Compare(relation, _), [subject, bound], true) => {
                Self::compared(subject, *relation, bound)
            }
            // NaN keeps floats from having an opposite relation.
            (Expr::Compare(relation, _), [subject, bound], false) if !bound.is_float() => {
                Self::compared(subject, relation.negated(), bound)
            }
            _ => None,
        }
    }

    fn compared(subject: &'a Expr, relation: Relation, bound: &Expr) -> Option<Self> {
        let bound = Some(bound).filter(|bound| bound.is_atom() && bound.ty() != Type::Str)?.clone();
        let (subject, low, high) = match (subject, relation, bound) {
            (Expr::Unary(Unary::Abs, inner), Relation::Le, bound) if bound.as_float().is_some() => {
                (&**inner, Some(-bound.clone()), Some((bound, true)))
            }
            (_, Relation::Le, Expr::Int(high)) if high < i64::MAX => {
                (subject, None, Some((Expr::Int(high + 1), false)))
            }
            (_, Relation::Le, high) => (subject, None, Some((high, true))),
            (_, Relation::Lt, high) => (subject, None, Some((high, false))),
            (_, Relation::Ge, low) => (subject, Some(low), None),
            (_, Relation::Gt, Expr::Int(low)) | (_, Relation::Ne, Expr::Int(low @ i64::MIN)) => {
                (subject, Some(Expr::Int(low.checked_add(1)?)), None)
            }
            _ => return None,
        };
        Some(Self { subject, low, high })
    }

    /// Joins a lower and an upper bound of one subject.
    fn intersection(&self, other: &Self) -> Option<Self> {
        let clash = (self.low.is_some() && other.low.is_some())
            || (self.high.is_some() && other.high.is_some());
        (!clash && self.subject == other.subject).then(|| Self {
            subject: self.subject,
            low: self.low.clone().or(other.low.clone()),
            high: self.high.clone().or(other.high.clone()),
        })
    }
}

/// What follows a position, as a test for a range.
struct Test<'a> {
    range: Range<'a>,
    inside: Position,
    outside: Link<'a>,
}

struct Guard<'a> {
    arena: &'a Bump,
    operands: Operands<'a>,
    /// For inside the range, and for outside.
    links: [Link<'a>; 2],
}

#[derive(Clone, Copy)]
struct Operands<'a> {
    target: &'a Word,
    copy: &'a Word,
    low: &'a Word,
    high: &'a Word,
    includes_high: bool,
}

impl<'a> Guard<'a> {
    /// The step that tests what `convert` makes of the value.
    fn step<T: Number, Tested: Number>(
        self,
        value: impl Operand<'a, T>,
        convert: impl Fn(T) -> Tested + 'a,
    ) -> Code<'a> {
        let operands = self.operands;
        let test = move |memory: &Memory<'a>| {
            let value = value.get(memory);
            operands.target.set(value.to_bits());
            let (tested, high) = (convert(value), Tested::from_bits(operands.high.get()));
            let is_inside = (tested < high || (operands.includes_high && tested == high))
                && tested >= Tested::from_bits(operands.low.get());
            if is_inside {
                operands.copy.set(value.to_bits());
            }
            is_inside
        };
        self.arena.alloc(Fork { test, links: self.links })
    }
}

impl<'a, T: Number> Sink<'a, T> for Guard<'a> {
    type Output = Code<'a>;

    fn accept(self, value: impl Operand<'a, T>) -> Code<'a> {
        self.step(value, std::convert::identity)
    }
}

impl<'a> Translator<'a> {
    /// The assignment of `value` to `var` `at` a position, if a test of `var` follows.
    pub fn guarded_assignment(&self, at: Position, var: Var, value: &'a Expr) -> Option<Code<'a>> {
        let Test { range, mut inside, outside } = self.test(at.next())?;
        let converted = match range.subject {
            Expr::Unary(Unary::ToF32 | Unary::ToF64, inner) if var.ty == Type::Int => {
                Some(&**inner)
            }
            _ => None,
        };
        if *converted.unwrap_or(range.subject) != Expr::Var(var) {
            return None;
        }
        let copy = self.copy(at, inside, var).inspect(|_| inside = inside.next());
        let [target, copy] = [var, copy.unwrap_or(var)].map(|var| &self.numbers[var]);
        let guard = self.guard(&range, [target, copy], [self.link(inside), outside]);
        match (converted, range.subject.ty()) {
            (None, ty) => {
                for_number_type!(ty, |T| Some(T::translate(self, value, guard)), else None)
            }
            (Some(_), Type::F32) => self.count::<f32>(value, guard),
            (Some(_), _) => self.count::<f64>(value, guard),
        }
    }

    /// The end of a loop whose counter is kept as an integer, and whose limit is a float.
    fn count<Limit: Float>(&self, value: &Expr, guard: Guard<'a>) -> Option<Code<'a>> {
        match self.slot(value) {
            Some(value) => Some(guard.step(value, Limit::from_int)),
            None => Some(guard.step(self.saturating_increment(value)?, Limit::from_int)),
        }
    }

    /// The check `at` a position and the next, if together they give a value two bounds.
    pub fn range_check(&self, at: Position) -> Option<Code<'a>> {
        let Test { range, inside, outside } = self.test(at)?;
        self.within(&range, [self.link(inside), outside])
    }

    /// A branch on a `condition` that gives a value two bounds.
    pub fn branch_on_range(
        &self,
        condition: &'a Expr,
        then: &Link<'a>,
        otherwise: &Link<'a>,
    ) -> Option<Code<'a>> {
        [(true, [then, otherwise]), (false, [otherwise, then])].into_iter().find_map(
            |(wanted, links)| self.within(&Range::of(condition, wanted)?, links.map(Link::clone)),
        )
    }

    fn within(&self, range: &Range<'a>, links: [Link<'a>; 2]) -> Option<Code<'a>> {
        range.low.as_ref().and(range.high.as_ref())?;
        let (guard, value) = (self.guard(range, [self.new_word(0); 2], links), range.subject);
        for_number_type!(value.ty(), |T| Some(T::translate(self, value, guard)), else None)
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
            return Some(Test { range, inside: last.next(), outside: Target::General(at).into() });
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

    /// The variable that `var` is copied to at a position `later` than `at`. A jump back must lead to
    /// the very start of its block, where Ctrl-C can stop the loop.
    fn copy(&self, at: Position, later: Position, var: Var) -> Option<Var> {
        match *later.op(self.program)? {
            Op::Assign(Place::Var(copy), Expr::Var(source)) if source == var => {
                Some(copy).filter(|_| (at.block, at.stmt) < (later.block, later.stmt))
            }
            _ => None,
        }
    }

    fn guard(
        &self,
        range: &Range,
        [target, copy]: [&'a Word; 2],
        links: [Link<'a>; 2],
    ) -> Guard<'a> {
        let bound = |bound: Option<&Expr>, infinity: f64| {
            let extreme = Expr::number(range.subject.ty(), infinity);
            self.word(bound.unwrap_or(&extreme)).expect("a bound is a variable or a constant")
        };
        let operands = Operands {
            target,
            copy,
            low: bound(range.low.as_ref(), f64::NEG_INFINITY),
            high: bound(range.high.as_ref().map(|(high, _)| high), f64::INFINITY),
            includes_high: range.high.as_ref().is_none_or(|&(_, included)| included),
        };
        Guard { arena: self.arena, operands, links }
    }
}
