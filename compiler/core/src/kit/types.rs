//! Tells strings from numbers. Operators treat them alike in every dialect: `+` and the relations take
//! two of one class, and all others take numbers.

use crate::source::Span;
use crate::syntax::ast::{BinaryOp, Expr, ExprKind, UnaryOp, Variable};

/// Numbers of all kinds convert into each other, so only this much of a type can be wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Class {
    Number,
    String,
}

impl Class {
    pub fn string_if(is_string: bool) -> Self {
        if is_string { Self::String } else { Self::Number }
    }
}

/// A dialect's checks of expressions. A class of `None` has been left open by an error, and causes no
/// further ones.
pub(crate) trait TypeCheck<'a> {
    /// The dialect's functions; see [`Expr`].
    type Function: 'a;

    /// Whether a sign before a string leaves that as it is.
    const SIGNS_KEEP_STRINGS: bool = false;

    /// Checks a variable that is read, and its subscripts.
    fn class_of_variable(&mut self, variable: &'a Variable<Self::Function>) -> Option<Class>;

    /// Checks a call and its arguments.
    fn class_of_call(
        &mut self,
        function: &'a Self::Function,
        arguments: &'a [Expr<Self::Function>],
        span: Span,
    ) -> Option<Class>;

    /// Reports that the text at `span` is not of the class `wanted`, which that at `reason` calls for.
    fn mismatch(&mut self, span: Span, wanted: Class, reason: Option<Span>);

    /// Checks a literal against the dialect's limits, if it has any.
    fn literal(&mut self, _literal: &'a Expr<Self::Function>) {}

    /// Checks all parts of `expr`.
    fn class_of(&mut self, expr: &'a Expr<Self::Function>) -> Option<Class> {
        match &expr.kind {
            ExprKind::Integer(_) | ExprKind::Real { .. } | ExprKind::String(_) => {
                self.literal(expr);
                Some(Class::string_if(matches!(expr.kind, ExprKind::String(_))))
            }
            ExprKind::Variable(variable) => self.class_of_variable(variable),
            ExprKind::Apply(function, arguments) => {
                self.class_of_call(function, arguments, expr.span)
            }
            ExprKind::Binary(op @ (BinaryOp::Add | BinaryOp::Compare(_)), left, right) => {
                let class = self.class_of(left);
                self.expect(right, class, Some(left.span));
                if *op == BinaryOp::Add { class } else { Some(Class::Number) }
            }
            ExprKind::Unary(UnaryOp::Plus | UnaryOp::Negate, operand)
                if Self::SIGNS_KEEP_STRINGS =>
            {
                self.class_of(operand)
            }
            ExprKind::Unary(..) | ExprKind::Binary(..) => {
                self.numbers(expr.children());
                Some(Class::Number)
            }
        }
    }

    /// Checks that `expr` is of the class `wanted`, which the text at `reason` calls for.
    fn expect(
        &mut self,
        expr: &'a Expr<Self::Function>,
        wanted: Option<Class>,
        reason: Option<Span>,
    ) {
        if let (Some(found), Some(wanted)) = (self.class_of(expr), wanted)
            && found != wanted
        {
            self.mismatch(expr.span, wanted, reason);
        }
    }

    fn number(&mut self, expr: &'a Expr<Self::Function>) {
        self.expect(expr, Some(Class::Number), None);
    }

    fn numbers(&mut self, exprs: impl IntoIterator<Item = &'a Expr<Self::Function>>) {
        exprs.into_iter().for_each(|expr| self.number(expr));
    }

    fn string(&mut self, expr: &'a Expr<Self::Function>) {
        self.expect(expr, Some(Class::String), None);
    }
}
