//! Operators, and conversions between the forms that a value can have.

use super::{Lowering, TYPE_MISMATCH, fault, string};
use crate::dialects::vintage::syntax::ast::{self, Function, Rounding};
use crate::dialects::vintage::syntax::name::Kind;
use crate::ir::{Expr, Fault, Relation, Routine, Type, Unary, routines};
use crate::kit::strings;
use crate::syntax::ast::{BinaryOp, ExprKind, UnaryOp};

const DIVISION_BY_ZERO: Fault = fault("division by zero");

/// A value in the cheapest form that its operator gives. No expression assigns a variable for good,
/// so a value stays valid until the end of its statement.
#[derive(Clone)]
pub(super) enum Value {
    Number(Expr),
    /// An integer that the type of numbers holds exactly.
    Whole(Expr),
    Truth(Expr),
    /// Pieces, at least one, that are joined only if need be.
    Text(Vec<Expr>),
}

impl From<Expr> for Value {
    fn from(expr: Expr) -> Self {
        match expr.ty() {
            Type::Bool => Self::Truth(expr),
            Type::Int => Self::Whole(expr),
            Type::F32 | Type::F64 => Self::Number(expr),
            Type::Str => Self::Text(vec![expr]),
        }
    }
}

impl Lowering<'_> {
    pub(super) fn value(&mut self, expr: &ast::Expr) -> Value {
        match &expr.kind {
            ExprKind::Integer(value) => Value::Whole((*value).into()),
            ExprKind::Real { single, .. } if self.float == Type::F32 => {
                Value::Number(Expr::F32(*single))
            }
            ExprKind::Real { double, .. } => Value::Number(Expr::F64(*double)),
            ExprKind::String(text) => string(text).into(),
            ExprKind::Variable(variable) => Expr::from(self.place(variable)).into(),
            ExprKind::Apply(Function::Builtin(builtin), arguments) => {
                self.builtin(*builtin, arguments)
            }
            ExprKind::Apply(Function::Defined(name), arguments) => self.call(name, arguments),
            ExprKind::Unary(UnaryOp::Plus, operand) => Value::Number(self.number(operand)),
            ExprKind::Unary(UnaryOp::Negate, operand) => Value::Number(-self.number(operand)),
            ExprKind::Unary(UnaryOp::Not, operand) => match self.value(operand) {
                Value::Truth(truth) => Value::Truth(!truth),
                value if self.settings.boolean => Value::Truth(!self.as_truth(value)),
                value => Value::Number((!self.as_bits(value)).into_float(self.float)),
            },
            ExprKind::Binary(op, left, right) => {
                let (left, right) = (self.value(left), self.value(right));
                self.binary(*op, left, right)
            }
        }
    }

    fn binary(&mut self, op: BinaryOp, left: Value, right: Value) -> Value {
        match (op, left, right) {
            (BinaryOp::Add, Value::Text(mut left), Value::Text(right)) => {
                left.extend(right);
                Value::Text(left)
            }
            (BinaryOp::Compare(relation), Value::Text(left), Value::Text(right)) => {
                let (left, right) = (self.comparable(left), self.comparable(right));
                Value::Truth(left.compare(relation.into(), right))
            }
            (BinaryOp::And | BinaryOp::Or, left, right) => self.logical(op, left, right),
            (_, left, right) => {
                let (left, right) = (self.as_number(left), self.as_number(right));
                self.arithmetic(op, left, right).into()
            }
        }
    }

    fn comparable(&mut self, pieces: Vec<Expr>) -> Expr {
        let text = strings::join(&mut self.b, pieces);
        match self.settings.ignores_case {
            true => self.b.evaluate(&routines::vintage::vintage_upper_case, [text]).into(),
            false => text,
        }
    }

    fn logical(&mut self, op: BinaryOp, left: Value, right: Value) -> Value {
        let combine = |left: Expr, right: Expr| match op {
            BinaryOp::And => left & right,
            _ => left | right,
        };
        if self.settings.boolean || matches!((&left, &right), (Value::Truth(_), Value::Truth(_))) {
            return Value::Truth(combine(self.as_truth(left), self.as_truth(right)));
        }
        Value::Number(combine(self.as_bits(left), self.as_bits(right)).into_float(self.float))
    }

    fn arithmetic(&mut self, op: BinaryOp, left: Expr, right: Expr) -> Expr {
        match op {
            BinaryOp::Compare(relation) => left.compare(relation.into(), right),
            BinaryOp::Add => left + right,
            BinaryOp::Subtract => left - right,
            BinaryOp::Multiply => left * right,
            BinaryOp::Divide => {
                let divisor = self.b.share(right);
                self.b.check(divisor.clone().truth(), DIVISION_BY_ZERO);
                left / divisor
            }
            _ if right.as_float() == Some(2.0) => {
                let base = self.b.share(left);
                base.clone() * base
            }
            _ => {
                // A negative power of zero is an infinity with the sign of that zero.
                self.b.floats().zero_has_sign |= right.as_float().is_none_or(|power| power < 0.0);
                self.mathematics([&routines::pow_f32, &routines::pow_f64], vec![left, right])
            }
        }
    }

    /// Calls whichever of a routine's two forms suits the type of numbers.
    pub(super) fn mathematics(
        &mut self,
        [single, double]: [&'static Routine; 2],
        arguments: Vec<Expr>,
    ) -> Expr {
        let routine = if self.float == Type::F32 { single } else { double };
        self.b.evaluate(routine, arguments).into()
    }

    pub(super) fn number(&mut self, expr: &ast::Expr) -> Expr {
        let value = self.value(expr);
        self.as_number(value)
    }

    pub(super) fn text(&mut self, expr: &ast::Expr) -> Expr {
        let value = self.value(expr);
        let pieces = self.pieces(value);
        strings::join(&mut self.b, pieces)
    }

    pub(super) fn truth(&mut self, expr: &ast::Expr) -> Expr {
        let value = self.value(expr);
        self.as_truth(value)
    }

    /// `expr` rounded down to an integer.
    pub(super) fn floor(&mut self, expr: &ast::Expr) -> Expr {
        let value = self.value(expr);
        self.as_bits(value)
    }

    /// `expr` as an integer, by the rule of `OPTION ROUND`.
    pub(super) fn integer(&mut self, expr: &ast::Expr) -> Expr {
        if self.settings.rounding == Rounding::Down {
            return self.floor(expr);
        }
        let number = self.number(expr);
        self.rounded(number).unary(Unary::TruncToInt)
    }

    pub(super) fn as_number(&mut self, value: Value) -> Expr {
        match value {
            Value::Number(number) => number,
            Value::Text(_) => self.mismatch(self.float),
            whole => self.as_bits(whole).into_float(self.float),
        }
    }

    fn as_bits(&mut self, value: Value) -> Expr {
        match value {
            Value::Number(number) => number.unary(Unary::FloorToInt),
            Value::Whole(whole) => whole,
            Value::Truth(truth) => truth.select(if self.settings.boolean { 1 } else { -1 }, 0),
            Value::Text(_) => self.mismatch(Type::Int),
        }
    }

    fn as_truth(&mut self, value: Value) -> Expr {
        match value {
            Value::Number(expr) | Value::Whole(expr) | Value::Truth(expr) => expr.truth(),
            Value::Text(_) => self.mismatch(Type::Bool),
        }
    }

    pub(super) fn pieces(&mut self, value: Value) -> Vec<Expr> {
        match value {
            Value::Text(pieces) => pieces,
            _ => vec![self.mismatch(Type::Str)],
        }
    }

    /// `value` as a variable of this kind holds it.
    pub(super) fn for_kind(&mut self, kind: Kind, value: Value) -> Expr {
        match kind {
            Kind::Number => self.as_number(value),
            Kind::Whole => {
                let number = self.as_number(value);
                self.rounded(number)
            }
            Kind::String => {
                let pieces = self.pieces(value);
                strings::join(&mut self.b, pieces)
            }
        }
    }

    /// Keeps `value` safe from assignments.
    pub(super) fn held(&mut self, value: Value) -> Value {
        let expr = match value {
            Value::Text(pieces) => strings::join(&mut self.b, pieces),
            Value::Number(expr) | Value::Whole(expr) | Value::Truth(expr) => expr,
        };
        self.b.hold(expr).into()
    }

    /// The whole number for `number`, still as a float.
    fn rounded(&mut self, number: Expr) -> Expr {
        let rounding = self.settings.rounding;
        match rounding {
            Rounding::Down => return number.unary(Unary::Floor),
            Rounding::TowardsZero => return number.unary(Unary::Trunc),
            Rounding::HalfToEven | Rounding::HalfAwayFromZero => {}
        }
        let number = self.b.share(number);
        let below = self.b.share(number.clone().unary(Unary::Floor));
        let (fraction, half) = (number.clone() - below.clone(), Expr::number(self.float, 0.5));
        let tie_goes_up = match rounding {
            Rounding::HalfToEven => (below.clone().unary(Unary::TruncToInt) & 1).truth(),
            _ => number.compare(Relation::Gt, 0),
        };
        let is_tie = fraction.clone().compare(Relation::Eq, half.clone());
        let goes_up = fraction.compare(Relation::Gt, half) | (is_tie & tie_goes_up);
        goes_up.select(below.clone() + 1, below)
    }

    /// Fails, and gives a stand-in of the type that was wanted.
    fn mismatch(&mut self, wanted: Type) -> Expr {
        self.b.fail(TYPE_MISMATCH);
        Expr::zero(wanted)
    }
}
