//! The expression tree that all dialects share.
//!
//! It is generic over `F`, a dialect's own enumeration of the things that take arguments: built-in
//! functions, calls of the program's functions, and the like.

use crate::source::Span;

#[derive(Clone, Debug)]
pub(crate) struct Expr<F> {
    pub kind: ExprKind<F>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum ExprKind<F> {
    Integer(i64),
    /// Each precision is rounded from the digits, since rounding twice can differ in the last bit.
    Real {
        single: f32,
        double: f64,
    },
    String(String),
    Variable(Variable<F>),
    Apply(F, Vec<Expr<F>>),
    Unary(UnaryOp, Box<Expr<F>>),
    Binary(BinaryOp, Box<Expr<F>>, Box<Expr<F>>),
}

/// A scalar, or with subscripts an element of an array.
#[derive(Clone, Debug)]
pub(crate) struct Variable<F> {
    /// In upper case, with its type suffix.
    pub name: String,
    pub subscripts: Vec<Expr<F>>,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum UnaryOp {
    Plus,
    Negate,
    Not,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BinaryOp {
    Add,
    Subtract,
    Multiply,
    Divide,
    IntegerDivide,
    Modulo,
    Power,
    Compare(Relation),
    And,
    Or,
    Xor,
    Eqv,
    Imp,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

/// A line number as the operand of a statement.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct LineReference {
    pub number: u32,
    pub span: Span,
}

impl<F> Expr<F> {
    pub fn new(kind: ExprKind<F>, span: Span) -> Self {
        Self { kind, span }
    }

    /// The operands, arguments or subscripts, from left to right.
    pub fn children(&self) -> impl Iterator<Item = &Expr<F>> {
        let (pair, list): ([Option<&Self>; 2], &[Self]) = match &self.kind {
            ExprKind::Integer(_) | ExprKind::Real { .. } | ExprKind::String(_) => ([None; 2], &[]),
            ExprKind::Variable(variable) => ([None; 2], &variable.subscripts),
            ExprKind::Apply(_, arguments) => ([None; 2], arguments),
            ExprKind::Unary(_, operand) => ([Some(operand), None], &[]),
            ExprKind::Binary(_, left, right) => ([Some(left), Some(right)], &[]),
        };
        pair.into_iter().flatten().chain(list)
    }

    /// Whether `test` holds for this expression or any part of it.
    pub fn any(&self, test: &impl Fn(&Self) -> bool) -> bool {
        test(self) || self.children().any(|child| child.any(test))
    }
}

impl<F> From<Variable<F>> for Expr<F> {
    fn from(variable: Variable<F>) -> Self {
        let span = variable.span;
        Self::new(ExprKind::Variable(variable), span)
    }
}
