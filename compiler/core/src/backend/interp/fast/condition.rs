//! Translates expressions that give a truth value.

use std::cmp::Ordering;

use bumpalo::Bump;

use super::number::{Number, Sink, for_number_type};
use super::operand::Operand;
use super::step::{Code, Fork, Link};
use super::translate::Translator;
use crate::backend::interp::memory::Memory;
use crate::ir::{Binary, Expr, Relation, Type, Unary};

impl Number for bool {
    const TYPE: Type = Type::Bool;

    fn translate<'a, S: Sink<'a, bool>>(t: &Translator<'a>, expr: &'a Expr, sink: S) -> S::Output {
        match expr {
            Expr::Compare(relation, operands) => for_number_type!(
                operands[1].ty(),
                |T| t.compare::<T, S>(*relation, operands, sink),
                else t.compare_texts(*relation, operands, sink)
            ),
            Expr::Unary(Unary::Not, operand) => t.unary(operand, |a: bool| !a, sink),
            Expr::Binary(op, operands) => {
                let [a, b] = operands.each_ref().map(|operand| t.computed::<bool>(operand));
                match op {
                    Binary::And => sink.accept(move |memory: &Memory<'a>| a(memory) & b(memory)),
                    Binary::Or => sink.accept(move |memory: &Memory<'a>| a(memory) | b(memory)),
                    _ => t.any(expr, sink),
                }
            }
            _ => t.any(expr, sink),
        }
    }
}

/// Goes on by the first link if the value is true, and else by the second.
struct Branch<'a>(&'a Bump, [Link<'a>; 2]);

impl<'a> Sink<'a, bool> for Branch<'a> {
    type Output = Code<'a>;

    fn accept(self, value: impl Operand<'a, bool>) -> Code<'a> {
        self.0.alloc(Fork { test: move |memory: &Memory<'a>| value.get(memory), links: self.1 })
    }
}

impl<'a> Translator<'a> {
    /// Tests as much of `condition` as it takes to decide it.
    pub fn branch(&self, condition: &'a Expr, then: Link<'a>, otherwise: Link<'a>) -> Code<'a> {
        if let Some(code) = self.branch_on_range(condition, &then, &otherwise) {
            return code;
        }
        let rest = |rest| Link::from(self.branch(rest, then.clone(), otherwise.clone()));
        match (condition, condition.operands()) {
            (Expr::Unary(Unary::Not, _), [a]) => self.branch(a, otherwise, then),
            (Expr::Binary(Binary::And, _), [a, b]) => self.branch(a, rest(b), otherwise),
            (Expr::Binary(Binary::Or, _), [a, b]) => self.branch(a, then.clone(), rest(b)),
            (Expr::Select(_), [a, b, c]) => self.branch(a, rest(b), rest(c)),
            _ => bool::translate(self, condition, Branch(self.arena, [then, otherwise])),
        }
    }

    fn compare<T: Number, S: Sink<'a, bool>>(
        &self,
        relation: Relation,
        [left, right]: &'a [Expr; 2],
        sink: S,
    ) -> S::Output {
        let [a, b] = match relation {
            Relation::Gt | Relation::Ge => [right, left],
            _ => [left, right],
        };
        match relation {
            Relation::Lt | Relation::Gt => self.binary(a, b, less::<T>, sink),
            Relation::Le | Relation::Ge => self.binary(a, b, at_most::<T>, sink),
            Relation::Eq | Relation::Ne => self.binary(a, b, equal::<T>(relation), sink),
        }
    }

    fn compare_texts<S: Sink<'a, bool>>(
        &self,
        relation: Relation,
        operands: &'a [Expr; 2],
        sink: S,
    ) -> S::Output {
        let [a, b] = operands.each_ref().map(|operand| self.text(operand));
        let orders = Orders::satisfying(relation);
        sink.accept(move |memory: &Memory<'a>| {
            let (a, b) = (a.get(memory), b.get(memory));
            // Most strings differ in their first byte, which takes no call to find out.
            orders.contains(a.first().cmp(&b.first()).then_with(|| a.cmp(b)))
        })
    }

    /// Matches a comparison of two integers that are slots.
    pub fn integer_comparison(&self, expr: &Expr) -> Option<impl Operand<'a, bool> + use<'a>> {
        let Expr::Compare(relation, operands) = expr else { return None };
        let [a, b] = Some(&**operands).filter(|[_, b]| b.ty() == Type::Int)?;
        let (a, b, orders) = (self.slot(a)?, self.slot(b)?, Orders::satisfying(*relation));
        Some(move |_: &Memory<'a>| orders.contains(a.int().cmp(&b.int())))
    }
}

#[inline(always)]
fn less<T: Number>(a: T, b: T) -> bool {
    a < b
}

#[inline(always)]
fn at_most<T: Number>(a: T, b: T) -> bool {
    a <= b
}

/// One closure serves `Eq` and `Ne`, which halves their code.
fn equal<T: Number>(relation: Relation) -> impl Fn(T, T) -> bool + Copy {
    let wanted = relation == Relation::Eq;
    move |a, b| (a == b) == wanted
}

/// A set of [`Ordering`]s: a relation that can be applied without a branch.
#[derive(Clone, Copy)]
struct Orders([bool; 3]);

impl Orders {
    fn satisfying(relation: Relation) -> Self {
        let orders = [Ordering::Less, Ordering::Equal, Ordering::Greater];
        Self(orders.map(|order| relation.holds(Some(order))))
    }

    #[inline(always)]
    fn contains(&self, order: Ordering) -> bool {
        self.0[(order as i8 + 1) as usize]
    }
}
