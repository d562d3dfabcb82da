//! Translates expressions that give a truth value.

use std::cmp::Ordering;

use super::number::{Number, Sink, for_number_type};
use super::operand::Operand;
use super::step::{Code, Fork, Link};
use super::translate::Translator;
use crate::backend::interp::memory::Memory;
use crate::ir::{Binary, Expr, Relation, Type, Unary};

impl Number for bool {
    const TYPE: Type = Type::Bool;

    /// Most conditions go to [`Translator::branch`] instead.
    fn translate<'a, S: Sink<'a, bool>>(t: &Translator<'a>, expr: &'a Expr, sink: S) -> S::Output {
        match (expr, expr.operands()) {
            (&Expr::Compare(relation, _), [a, b]) => for_number_type!(
                b.ty(),
                |T| {
                    let (a, b) = (t.shape::<T>(a), t.shape::<T>(b));
                    sink.accept(t, move |memory: &Memory<'a>| {
                        relation.holds(a.get(memory).partial_cmp(&b.get(memory)))
                    })
                },
                else sink.accept(t, t.compare_texts(relation, a, b))
            ),
            (Expr::Unary(Unary::Not, _), [a]) => t.unary(a, |a: bool| !a, sink),
            (Expr::Binary(Binary::And, _), [a, b]) => t.simple_binary(a, b, |a, b| a & b, sink),
            (Expr::Binary(Binary::Or, _), [a, b]) => t.simple_binary(a, b, |a, b| a | b, sink),
            _ => t.any(expr, sink),
        }
    }
}

/// Goes on by the first link if the value is true, and else by the second.
struct Branch<'a>([Link<'a>; 2]);

impl<'a> Sink<'a, bool> for Branch<'a> {
    type Output = Code<'a>;

    fn accept(self, t: &Translator<'a>, test: impl Operand<'a, bool>) -> Code<'a> {
        t.keep(Fork { test, links: self.0 })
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
            (&Expr::Compare(relation, _), [a, b]) => for_number_type!(
                b.ty(),
                |T| self.compare::<T>(relation, a, b, [then, otherwise]),
                else Branch([then, otherwise]).accept(self, self.compare_texts(relation, a, b))
            ),
            _ => Branch([then, otherwise]).accept(self, self.shape(condition)),
        }
    }

    fn compare<T: Number>(
        &self,
        relation: Relation,
        a: &'a Expr,
        b: &'a Expr,
        [then, otherwise]: [Link<'a>; 2],
    ) -> Code<'a> {
        match relation {
            Relation::Lt => self.binary(a, b, |a: T, b| a < b, Branch([then, otherwise])),
            Relation::Le => self.binary(a, b, |a: T, b| a <= b, Branch([then, otherwise])),
            Relation::Eq => self.binary(a, b, |a: T, b| a == b, Branch([then, otherwise])),
            Relation::Ne => self.compare::<T>(Relation::Eq, a, b, [otherwise, then]),
            Relation::Gt | Relation::Ge => {
                self.compare::<T>(relation.mirrored(), b, a, [then, otherwise])
            }
        }
    }

    fn compare_texts(
        &self,
        relation: Relation,
        a: &'a Expr,
        b: &'a Expr,
    ) -> impl Operand<'a, bool> + use<'a> {
        let (a, b, orders) = (self.text(a), self.text(b), Orders::satisfying(relation));
        move |memory: &Memory<'a>| {
            let (a, b) = (a.get(memory), b.get(memory));
            // Most strings differ in their first byte, which takes no call to find out.
            orders.contains(a.first().cmp(&b.first()).then_with(|| a.cmp(b)))
        }
    }

    /// Matches a comparison of two integers that are slots.
    pub fn integer_comparison(&self, expr: &Expr) -> Option<impl Operand<'a, bool> + use<'a>> {
        let Expr::Compare(relation, operands) = expr else { return None };
        let [a, b] = Some(&**operands).filter(|[_, b]| b.ty() == Type::Int)?;
        let (a, b, orders) = (self.slot(a)?, self.slot(b)?, Orders::satisfying(*relation));
        Some(move |_: &Memory<'a>| orders.contains(a.int().cmp(&b.int())))
    }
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
