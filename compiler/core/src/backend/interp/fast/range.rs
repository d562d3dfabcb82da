//! Reads a condition as bounds on one value.

use crate::ir::{Binary, Expr, Relation, Type, Unary};

/// The values that `subject` may have. The bounds are variables or constants.
pub(super) struct Range<'a> {
    pub subject: &'a Expr,
    pub low: Option<Expr>,
    /// With whether the bound itself is in the range.
    pub high: Option<(Expr, bool)>,
}

impl<'a> Range<'a> {
    /// The range in which `condition` has the truth value `wanted`.
    pub fn of(condition: &'a Expr, wanted: bool) -> Option<Self> {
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
            (_, Relation::Lt, Expr::Int(high)) => {
                (subject, None, Some((Expr::Int(high.checked_sub(1)?), true)))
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
    pub fn intersection(&self, other: &Self) -> Option<Self> {
        let clash = (self.low.is_some() && other.low.is_some())
            || (self.high.is_some() && other.high.is_some());
        (!clash && self.subject == other.subject).then(|| Self {
            subject: self.subject,
            low: self.low.clone().or(other.low.clone()),
            high: self.high.clone().or(other.high.clone()),
        })
    }
}
