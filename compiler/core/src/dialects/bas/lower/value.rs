//! Values and their conversions.

use super::{Lowering, faults};
use crate::dialects::bas::syntax::ast::Type;
use crate::ir::{self, Expr, Relation, Routine, Unary};

/// An integer, a real or a string, by the type of `expr`.
#[derive(Clone)]
pub(super) struct Value {
    pub expr: Expr,
    /// `VAL`, and `^` on integers, find out only at run time whether they give an integer. `expr`
    /// is then the value as a real. Most uses need no more, and the optimiser drops the rest.
    pub maybe_integer: Option<MaybeInteger>,
}

#[derive(Clone)]
pub(super) struct MaybeInteger {
    pub holds: Expr,
    pub integer: Expr,
}

/// One routine for each type of value.
pub(super) struct ByType {
    pub integer: &'static Routine,
    pub real: &'static Routine,
    pub string: &'static Routine,
}

impl ByType {
    pub fn choose(&self, ty: Type) -> &'static Routine {
        match ty {
            Type::Integer => self.integer,
            Type::Real => self.real,
            Type::String => self.string,
        }
    }
}

impl<T: Into<Expr>> From<T> for Value {
    fn from(expr: T) -> Self {
        Self { expr: expr.into(), maybe_integer: None }
    }
}

impl From<Type> for ir::Type {
    fn from(ty: Type) -> Self {
        match ty {
            Type::Integer => Self::Int,
            Type::Real => Self::F64,
            Type::String => Self::Str,
        }
    }
}

pub(super) fn type_of(expr: &Expr) -> Type {
    match expr.ty() {
        ir::Type::Str => Type::String,
        ir::Type::F32 | ir::Type::F64 => Type::Real,
        ir::Type::Bool | ir::Type::Int => Type::Integer,
    }
}

/// The number that stands for `condition`.
pub(super) fn truth(condition: Expr) -> Value {
    condition.select(-1, 0).into()
}

impl Value {
    pub fn ty(&self) -> Type {
        type_of(&self.expr)
    }

    pub fn real(self) -> Expr {
        self.expr.unary(Unary::ToF64)
    }

    /// When this is an integer, and which; `None` if it never is.
    pub fn integer_part(&self) -> Option<MaybeInteger> {
        match self.ty() {
            Type::Integer => Some(MaybeInteger { holds: true.into(), integer: self.expr.clone() }),
            _ => self.maybe_integer.clone(),
        }
    }

    fn map(self, mut change: impl FnMut(Expr) -> Expr) -> Self {
        Self {
            expr: change(self.expr),
            maybe_integer: self.maybe_integer.map(|part| MaybeInteger {
                holds: change(part.holds),
                integer: change(part.integer),
            }),
        }
    }
}

impl Lowering<'_> {
    pub(super) fn hold(&mut self, value: Value) -> Value {
        value.map(|expr| self.b.hold(expr))
    }

    /// Makes `value` fit to be used several times. A view of a string is cheap as it is.
    pub(super) fn share(&mut self, value: Value) -> Value {
        value.map(|expr| self.share_expr(expr))
    }

    pub(super) fn share_expr(&mut self, expr: Expr) -> Expr {
        match expr {
            Expr::Load(array, index) if array.ty == ir::Type::Str => {
                array.load(self.b.share(*index))
            }
            Expr::Unary(Unary::Character, code) => self.b.share(*code).unary(Unary::Character),
            // Views of views would double in size with each level.
            Expr::Slice(parts) if !matches!(parts[0], Expr::Slice(_)) => {
                Expr::Slice(Box::new(parts.map(|part| self.share_expr(part))))
            }
            expr => self.b.share(expr),
        }
    }

    /// Rounds `value` to an integer, which it must fit.
    pub(super) fn rounded(&mut self, value: Value) -> Expr {
        if value.ty() == Type::Integer {
            return value.expr;
        }
        let rounded = self.b.share(value.expr.unary(Unary::RoundToInt));
        let fits = rounded.clone().compare(Relation::Ne, i64::MIN);
        let Some(MaybeInteger { holds, integer }) = value.maybe_integer else {
            self.b.check(fits, faults::INTEGER);
            return rounded;
        };
        let holds = self.b.share(holds);
        self.b.check(holds.clone() | fits, faults::INTEGER);
        holds.select(integer, rounded)
    }

    pub(super) fn convert(&mut self, value: Value, ty: Type) -> Expr {
        match ty {
            Type::Integer => self.rounded(value),
            Type::Real => value.real(),
            Type::String => value.expr,
        }
    }

    /// Has `emit` deal with `value` as the type that it has at run time.
    pub(super) fn by_type(&mut self, value: Value, emit: impl Fn(&mut Self, Type, Expr)) {
        let ty = value.ty();
        match value.maybe_integer {
            None => emit(self, ty, value.expr),
            Some(MaybeInteger { holds, integer }) => self.either(
                holds,
                |this| emit(this, Type::Integer, integer),
                |this| emit(this, Type::Real, value.expr),
            ),
        }
    }

    /// The string that the `routine` for its type makes of `leading` and `value`.
    pub(super) fn text_of(
        &mut self,
        routine: fn(Type) -> &'static Routine,
        leading: Option<Expr>,
        value: Value,
    ) -> Expr {
        let result = self.b.temporary(ir::Type::Str);
        self.by_type(value, |this, ty, expr| {
            this.b.emit(ir::Op::Runtime {
                routine: routine(ty),
                arguments: leading.iter().cloned().chain([expr]).collect(),
                result: Some(result),
            });
        });
        result.into()
    }
}
