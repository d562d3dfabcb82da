//! Expressions and their operators.

use super::value::{Float, Value, Whole};
use super::{Lowering, string};
use crate::dialects::gw::syntax::ast::{self, Function};
use crate::ir::routines::gw::{self, faults};
use crate::ir::{Binary, Expr, Relation, Type, Unary};
use crate::syntax::ast::{BinaryOp, ExprKind, UnaryOp};

/// Integers up to this are multiplied as such, since the product fits 64 bits.
const LARGEST_FACTOR: i64 = 1 << 31;
/// Adding less than this to the largest number rounds back to it.
const NEGLIGIBLE: f64 = 1e20;

impl Lowering<'_> {
    pub(super) fn value(&mut self, expr: &ast::Expr) -> Value {
        match &expr.kind {
            ExprKind::Integer(value) => Expr::Int(*value).into(),
            ExprKind::Real { single, .. } => Expr::F32(*single).into(),
            ExprKind::Apply(Function::Double(value), _) => Expr::F64(*value).into(),
            ExprKind::Apply(Function::Faulty(fault), _) => {
                self.b.fail(*fault);
                Expr::Int(0).into()
            }
            ExprKind::String(text) => string(text).into(),
            ExprKind::Variable(variable) => {
                let slot = self.slot(variable);
                self.read(&slot).into()
            }
            ExprKind::Apply(Function::Builtin(builtin), arguments) => {
                self.builtin(builtin, arguments)
            }
            ExprKind::Apply(Function::Defined(name), arguments) => self.call(name, arguments),
            ExprKind::Unary(op, operand) => {
                let operand = self.value(operand);
                self.unary(*op, operand)
            }
            ExprKind::Binary(op, left, right) => {
                let (left, right) = (self.value(left), self.value(right));
                self.binary(*op, left, right)
            }
        }
    }

    /// `expr` as a variable of the type `ty` holds it.
    pub(super) fn typed(&mut self, expr: &ast::Expr, ty: Type) -> Expr {
        let value = self.value(expr);
        self.argument(value, ty)
    }

    /// Evaluates numbers for the sake of their errors.
    pub(super) fn evaluate_numbers(&mut self, exprs: &[ast::Expr]) {
        exprs.iter().for_each(|expr| _ = self.typed(expr, Type::F64));
    }

    fn unary(&mut self, op: UnaryOp, operand: Value) -> Value {
        match (op, operand) {
            (UnaryOp::Plus, operand) | (UnaryOp::Negate, operand @ Value::Text(_)) => operand,
            (UnaryOp::Negate, Value::Float(float)) => {
                Value::Float(Float { expr: -float.expr, ..float })
            }
            (UnaryOp::Negate, other) => {
                let Whole { expr, low, high } = self.rounded(other);
                Value::whole(Expr::Int(0) - expr, -high, -low)
            }
            (UnaryOp::Not, Value::Truth(truth)) => Value::Truth(!truth),
            (UnaryOp::Not, other) => (!self.integer(other)).into(),
        }
    }

    pub(super) fn binary(&mut self, op: BinaryOp, left: Value, right: Value) -> Value {
        use BinaryOp::*;
        match (op, left, right) {
            (Add, Value::Text(mut left), Value::Text(right)) => {
                left.extend(right);
                Value::Text(left)
            }
            (Compare(relation), left, right) => {
                Value::Truth(self.compare(relation.into(), left, right))
            }
            (And | Or | Xor | Eqv | Imp, left, right) => self.logical(op, left, right),
            (IntegerDivide | Modulo, left, right) => self.integer_division(op, left, right),
            (Power, left, right) => self.power(left, right),
            (Add | Subtract | Multiply, left, right) if is_small(&left) && is_small(&right) => {
                let (left, right) = (self.rounded(left), self.rounded(right));
                whole_arithmetic(op, left, right)
            }
            (_, left, right) => self.float_arithmetic(op, left, right),
        }
    }

    fn compare(&mut self, relation: Relation, left: Value, right: Value) -> Expr {
        let [left, right] = match (&left, &right) {
            (Value::Text(_), _) => [left, right].map(|it| self.text(it)),
            (Value::Float(_), _) | (_, Value::Float(_)) => {
                let ty = precision(&left, &right);
                [left, right].map(|it| self.float_of_type(it, ty))
            }
            _ => [left, right].map(|it| self.rounded(it).expr),
        };
        left.compare(relation, right)
    }

    fn logical(&mut self, op: BinaryOp, left: Value, right: Value) -> Value {
        let [left, right] = match (left, right) {
            (Value::Truth(left), Value::Truth(right)) => [left, right],
            (left, right) => [left, right].map(|it| self.integer(it)),
        };
        Value::from(match op {
            BinaryOp::And => left & right,
            BinaryOp::Or => left | right,
            BinaryOp::Xor => left ^ right,
            BinaryOp::Eqv => !(left ^ right),
            _ => !left | right,
        })
    }

    fn integer_division(&mut self, op: BinaryOp, left: Value, right: Value) -> Value {
        let [dividend, divisor] = [left, right].map(|it| self.within_16_bits(it));
        self.b.check(divisor.expr.clone().truth(), faults::DIVISION_BY_ZERO);
        let (op, most) = match op {
            BinaryOp::Modulo => (Binary::Rem32, (divisor.magnitude() - 1).max(0)),
            _ => (Binary::Div32, dividend.magnitude()),
        };
        Value::whole(dividend.expr.binary(op, divisor.expr), -most, most)
    }

    fn float_arithmetic(&mut self, op: BinaryOp, left: Value, right: Value) -> Value {
        let ty = precision(&left, &right);
        let is_double = is_double(&left) | is_double(&right);
        let stays_in_range = match op {
            BinaryOp::Add | BinaryOp::Subtract => {
                [&left, &right].iter().any(|it| most(it) < NEGLIGIBLE)
            }
            BinaryOp::Multiply => [&left, &right].iter().any(|it| most(it) <= 1.0),
            _ => most(&right) >= 1.0,
        };
        let [left, right] = [left, right].map(|it| self.converted(it, ty));
        let mut may_overflow = !stays_in_range || left.may_overflow || right.may_overflow;
        let mut expr = match op {
            BinaryOp::Add => left.expr + right.expr,
            BinaryOp::Subtract => left.expr - right.expr,
            BinaryOp::Multiply => left.expr * right.expr,
            _ if right.expr.as_float().is_some_and(|divisor| divisor != 0.0) => {
                left.expr / right.expr
            }
            _ => {
                may_overflow = false;
                self.divide(left.expr, right)
            }
        };
        if !is_double.is_constant() {
            let exact = self.b.share(expr);
            let single = exact.clone().into_float(Type::F32).into_float(ty);
            expr = is_double.clone().select(exact, single);
        }
        Value::Float(Float { expr, is_double: self.b.share(is_double), may_overflow })
    }

    /// One test of the quotient finds both an overflow and a division by zero.
    fn divide(&mut self, dividend: Expr, divisor: Float) -> Expr {
        // Dividing by infinity would hide an overflow, but a double has room to spare for that.
        let divisor =
            if divisor.expr.ty() == Type::F32 { self.checked(divisor) } else { divisor.expr };
        let [dividend, divisor] = [dividend, divisor].map(|operand| self.b.share(operand));
        let quotient = dividend.clone() / divisor.clone();
        self.unless_out_of_range(quotient, &gw::gw_limit_quotient, |_| vec![dividend, divisor])
    }

    fn power(&mut self, base: Value, exponent: Value) -> Value {
        let ty = if self.b.options.double { precision(&base, &exponent) } else { Type::F32 };
        let [base, exponent] = [base, exponent].map(|it| self.float_of_type(it, ty));
        if exponent.as_float() == Some(2.0) {
            let base = self.b.share(base);
            return Value::unchecked(base.clone() * base);
        }
        let power =
            self.b.evaluate(&gw::gw_power, [base, exponent].map(|it| it.into_float(Type::F64)));
        Value::unchecked(Expr::from(power).into_float(ty))
    }

    /// `ABS`
    pub(super) fn magnitude(&mut self, number: Value) -> Value {
        match number {
            Value::Text(_) => number,
            Value::Float(float) => {
                Value::Float(Float { expr: float.expr.unary(Unary::Abs), ..float })
            }
            other => {
                let whole = self.rounded(other);
                Value::whole(whole.expr.clone().unary(Unary::Abs), 0, whole.magnitude())
            }
        }
    }
}

fn is_small(value: &Value) -> bool {
    match value {
        Value::Whole(whole) => whole.magnitude() <= LARGEST_FACTOR,
        other => matches!(other, Value::Truth(_)),
    }
}

fn whole_arithmetic(op: BinaryOp, left: Whole, right: Whole) -> Value {
    let op = match op {
        BinaryOp::Add => Binary::Add,
        BinaryOp::Subtract => Binary::Sub,
        _ => Binary::Mul,
    };
    let corners = [left.low, left.high].map(|a| [right.low, right.high].map(|b| op.apply(a, b)));
    let corners = corners.as_flattened().iter().copied();
    let (low, high) = (corners.clone().fold(i64::MAX, i64::min), corners.fold(i64::MIN, i64::max));
    Value::whole(left.expr.binary(op, right.expr), low, high)
}

/// The type that holds both.
fn precision(left: &Value, right: &Value) -> Type {
    let is_wide = |it: &Value| matches!(it, Value::Float(float) if float.expr.ty() == Type::F64);
    if is_wide(left) || is_wide(right) { Type::F64 } else { Type::F32 }
}

fn is_double(value: &Value) -> Expr {
    match value {
        Value::Float(float) => float.is_double.clone(),
        _ => false.into(),
    }
}

/// The greatest magnitude that `value` can have.
fn most(value: &Value) -> f64 {
    match value {
        Value::Whole(whole) => whole.magnitude() as f64,
        Value::Float(float) => float.expr.as_float().map_or(f64::INFINITY, f64::abs),
        _ => 1.0,
    }
}
