//! Operators, and the order in which operands are evaluated.

use super::value::{MaybeInteger, Value, truth};
use super::{Lowering, faults};
use crate::dialects::bas::check::symbols::Meaning;
use crate::dialects::bas::syntax::ast::{self, ExprKind, Function, Type, Variable};
use crate::ir::routines::{self, bas};
use crate::ir::{self, Binary, Expr, Relation, Unary};
use crate::syntax::ast::{BinaryOp, UnaryOp};

/// A chain of operators is cut after this many, so that no expression of the IR gets too deep.
const LONGEST_CHAIN: usize = 32;

impl<'a> Lowering<'a> {
    /// The result reads variables when it is used, so [`Self::hold`] it across a call.
    pub(super) fn expression(&mut self, expr: &'a ast::Expr) -> Value {
        match &expr.kind {
            ExprKind::Integer(value) => (*value).into(),
            ExprKind::Real { double, .. } => Expr::F64(*double).into(),
            ExprKind::String(text) => text.as_str().into(),
            ExprKind::Variable(variable) => self.variable_or_call(variable),
            ExprKind::Apply(Function::Builtin(signature), arguments) => {
                self.builtin(signature.builtin, arguments)
            }
            ExprKind::Apply(Function::Procedure(name), arguments) => {
                self.call(&name.text, arguments)
            }
            ExprKind::Unary(op, operand) => {
                let operand = self.expression(operand);
                self.unary(*op, operand)
            }
            ExprKind::Binary(..) => self.chain(expr),
        }
    }

    pub(super) fn typed(&mut self, expr: &'a ast::Expr, ty: Type) -> Expr {
        let value = self.expression(expr);
        self.convert(value, ty)
    }

    pub(super) fn integer(&mut self, expr: &'a ast::Expr) -> Expr {
        self.typed(expr, Type::Integer)
    }

    pub(super) fn condition(&mut self, expr: &'a ast::Expr) -> Expr {
        self.expression(expr).expr.truth()
    }

    /// Evaluates `exprs` from left to right, and keeps each value safe from the calls after it.
    pub(super) fn operands(
        &mut self,
        exprs: impl IntoIterator<Item = &'a ast::Expr>,
    ) -> Vec<Value> {
        let exprs: Vec<_> = exprs.into_iter().collect();
        let last_call = exprs.iter().skip(1).rposition(|expr| self.calls(expr));
        let operand = |(position, expr)| {
            let value = self.expression(expr);
            match last_call.is_some_and(|last| position <= last) {
                true => self.hold(value),
                false => value,
            }
        };
        exprs.into_iter().enumerate().map(operand).collect()
    }

    /// Like [`Self::operands`], where any may be omitted.
    pub(super) fn optional_operands<const N: usize>(
        &mut self,
        exprs: [Option<&'a ast::Expr>; N],
    ) -> [Option<Value>; N] {
        let mut values = self.operands(exprs.into_iter().flatten()).into_iter();
        exprs.map(|expr| expr.and_then(|_| values.next()))
    }

    /// Whether `expr` calls a procedure, which may change any global variable.
    pub(super) fn calls(&self, expr: &ast::Expr) -> bool {
        !self.procedures.is_empty()
            && expr.any(&|part| match &part.kind {
                ExprKind::Apply(function, _) => matches!(function, Function::Procedure(_)),
                ExprKind::Variable(Variable { name, .. }) => {
                    self.procedures.contains_key(name.as_str()) && !self.is_local(name)
                }
                _ => false,
            })
    }

    fn variable_or_call(&mut self, variable: &'a Variable) -> Value {
        if variable.subscripts.is_empty() && !self.is_local(&variable.name) {
            match self.symbols.meaning(&variable.name) {
                Meaning::Builtin(signature) => return self.builtin(signature.builtin, &[]),
                Meaning::Procedure(_) => return self.call(&variable.name, &[]),
                Meaning::Variable(_) => {}
            }
        }
        let slot = self.slot(variable);
        self.read(&slot).into()
    }

    fn unary(&mut self, op: UnaryOp, operand: Value) -> Value {
        match op {
            UnaryOp::Plus => operand,
            UnaryOp::Negate => Value {
                expr: -operand.expr,
                maybe_integer: operand
                    .maybe_integer
                    .map(|part| MaybeInteger { integer: -part.integer, ..part }),
            },
            UnaryOp::Not => (!self.rounded(operand)).into(),
        }
    }

    /// A run of binary operators, which leans to the left and may be very long.
    fn chain(&mut self, expr: &'a ast::Expr) -> Value {
        let (first, links) = links(expr);
        let mut left = self.expression(first);
        // The temporary in which strings are being joined, if `left` is that.
        let mut joined = None;
        for (count, (op, right)) in (1..).zip(links) {
            if op == BinaryOp::Add && left.ty() == Type::String {
                let text = *joined.get_or_insert_with(|| {
                    let text = self.b.temporary(ir::Type::Str);
                    self.b.assign(text, left.expr);
                    text
                });
                let right = self.expression(right);
                self.b.append(text, right.expr);
                left = text.into();
                continue;
            }
            if count % LONGEST_CHAIN == 0 || self.calls(right) {
                left = self.hold(left);
            }
            let right = self.expression(right);
            left = self.binary(op, left, right);
        }
        left
    }

    /// Any operator but the `+` of strings.
    pub(super) fn binary(&mut self, op: BinaryOp, left: Value, right: Value) -> Value {
        match op {
            BinaryOp::Add => self.arithmetic(left, right, |a, b| wrapping(a, Binary::Add, b)),
            BinaryOp::Subtract => self.arithmetic(left, right, |a, b| wrapping(a, Binary::Sub, b)),
            BinaryOp::Multiply => self.arithmetic(left, right, |a, b| wrapping(a, Binary::Mul, b)),
            BinaryOp::Divide => {
                (left.real() / self.divisor(right.real().into(), faults::DIVISION).expr).into()
            }
            BinaryOp::IntegerDivide => {
                let right = self.divisor(right, faults::DIVISION);
                self.arithmetic(left, right, |a, b| match b.is_float() {
                    true => (a / b).unary(Unary::Trunc),
                    false => a / b,
                })
            }
            BinaryOp::Modulo => {
                let right = self.divisor(right, faults::MODULO);
                self.arithmetic(left, right, |a, b| a % b)
            }
            BinaryOp::Power => self.power(left, right),
            BinaryOp::Compare(relation) => truth(compare(left, relation.into(), right)),
            BinaryOp::And => self.bitwise(left, right, |a, b| a & b),
            BinaryOp::Or => self.bitwise(left, right, |a, b| a | b),
            BinaryOp::Xor => self.bitwise(left, right, |a, b| a ^ b),
            BinaryOp::Eqv => self.bitwise(left, right, |a, b| !(a ^ b)),
            BinaryOp::Imp => self.bitwise(left, right, |a, b| !a | b),
        }
    }

    /// An operation that gives an integer on two integers, and else a real.
    pub(super) fn arithmetic(
        &mut self,
        left: Value,
        right: Value,
        apply: impl Fn(Expr, Expr) -> Expr,
    ) -> Value {
        let may_be_integer =
            |value: &Value| value.ty() == Type::Integer || value.maybe_integer.is_some();
        if (left.ty(), right.ty()) == (Type::Integer, Type::Integer) {
            return apply(left.expr, right.expr).into();
        }
        if !may_be_integer(&left) || !may_be_integer(&right) {
            return apply(left.real(), right.real()).into();
        }
        let (left, right) = (self.share(left), self.share(right));
        let parts = left.integer_part().zip(right.integer_part());
        Value {
            maybe_integer: parts.map(|(a, b)| MaybeInteger {
                holds: a.holds & b.holds,
                integer: apply(a.integer, b.integer),
            }),
            expr: apply(left.real(), right.real()),
        }
    }

    fn bitwise(&mut self, left: Value, right: Value, apply: fn(Expr, Expr) -> Expr) -> Value {
        apply(self.rounded(left), self.rounded(right)).into()
    }

    /// Checks that `value` is not zero.
    fn divisor(&mut self, value: Value, fault: ir::Fault) -> Value {
        let mut value = self.share(value);
        self.b.check(value.expr.clone().truth(), fault);
        if let Some(part) = &mut value.maybe_integer {
            // The integer is divided by even where it does not count.
            part.integer = part.integer.clone().truth().select(part.integer.take(), 1);
        }
        value
    }

    /// An integer raised to a positive integer is an integer. Any other power is a real.
    fn power(&mut self, base: Value, exponent: Value) -> Value {
        let (base, exponent) = (self.share(base), self.share(exponent));
        let is_defined = base.expr.clone().truth() | exponent.expr.clone().truth();
        self.b.check(is_defined, faults::POWER);
        match exponent.expr {
            Expr::Int(2) => return self.binary(BinaryOp::Multiply, base.clone(), base),
            Expr::Int(1..) if base.ty() == Type::Integer => {
                return self.integer_power(base.expr, exponent.expr).into();
            }
            _ => {}
        }
        let parts = base.integer_part().zip(exponent.integer_part());
        Value {
            maybe_integer: parts.map(|(base, exponent)| MaybeInteger {
                holds: base.holds
                    & exponent.holds
                    & exponent.integer.clone().compare(Relation::Gt, 0),
                integer: self.integer_power(base.integer, exponent.integer),
            }),
            expr: self.b.evaluate(&routines::pow_f64, [base.real(), exponent.real()]).into(),
        }
    }

    fn integer_power(&mut self, base: Expr, exponent: Expr) -> Expr {
        match (&base, &exponent) {
            (&Expr::Int(base), &Expr::Int(exponent @ 1..=64)) => {
                base.wrapping_pow(exponent as u32).into()
            }
            (_, Expr::Int(3)) => {
                wrapping(wrapping(base.clone(), Binary::Mul, base.clone()), Binary::Mul, base)
            }
            _ => self.b.evaluate(&bas::bas_power, [base, exponent]).into(),
        }
    }
}

/// The first operand of a run of binary operators, and each operator with its right operand.
pub(super) fn links(mut expr: &ast::Expr) -> (&ast::Expr, Vec<(BinaryOp, &ast::Expr)>) {
    let mut links = Vec::new();
    while let ExprKind::Binary(op, left, right) = &expr.kind {
        links.push((*op, &**right));
        expr = left;
    }
    links.reverse();
    (expr, links)
}

/// `Add`, `Sub` or `Mul`, which wrap on integers.
pub(super) fn wrapping(left: Expr, op: Binary, right: Expr) -> Expr {
    let op = match op {
        _ if right.is_float() => op,
        Binary::Add => Binary::WrappingAdd,
        Binary::Sub => Binary::WrappingSub,
        _ => Binary::WrappingMul,
    };
    left.binary(op, right)
}

pub(super) fn compare(left: Value, relation: Relation, right: Value) -> Expr {
    match left.ty() == right.ty() {
        true => left.expr.compare(relation, right.expr),
        false => left.real().compare(relation, right.real()),
    }
}
