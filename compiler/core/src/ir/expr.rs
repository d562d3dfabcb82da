//! Expressions: pure trees that cannot fail.
//!
//! Where an operator has a precondition, earlier statements must have checked it. That holds for all
//! operands of `Select`, `And` and `Or` too: a back end may or may not evaluate them.

use std::cmp::Ordering;
use std::sync::Arc;

use super::{Array, Type, Var};

/// Build these with the methods and operators in `fold`, which simplify as they go.
#[derive(Clone, Debug, PartialEq)]
pub enum Expr {
    Bool(bool),
    Int(i64),
    F32(f32),
    F64(f64),
    Str(Arc<[u8]>),
    Var(Var),
    /// The index must lie inside the array.
    Load(Array, Box<Expr>),
    Unary(Unary, Box<Expr>),
    Binary(Binary, Box<[Expr; 2]>),
    /// Of two numbers of one type, or of two strings byte by byte.
    Compare(Relation, Box<[Expr; 2]>),
    /// The second if the first is true, else the third.
    Select(Box<[Expr; 3]>),
    /// Of a string, from an offset, up to a length. Negative operands count as zero.
    Slice(Box<[Expr; 3]>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unary {
    /// Wraps on an integer, as does `Abs`.
    Neg,
    Abs,
    /// Of a truth value, or bit by bit of an integer.
    Not,
    /// The low 16 bits of an integer, as a signed number.
    Wrap16,
    Floor,
    Trunc,
    Sqrt,
    ToF32,
    ToF64,
    /// Of a float whose whole part fits an integer.
    ToInt,
    /// Of a float. What does not fit, and NaN, gives the lowest integer, as for the next two.
    TruncToInt,
    FloorToInt,
    /// Halves go away from zero.
    RoundToInt,
    Len,
    /// The string of an integer's low byte.
    Character,
}

/// Both operands have one type, except for the two that take a byte from a string.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binary {
    /// On integers the result must fit in 64 bits, as for the next two.
    Add,
    Sub,
    Mul,
    WrappingAdd,
    WrappingSub,
    WrappingMul,
    /// On integers it truncates and wraps, and the divisor must not be zero, as for the next three.
    Div,
    /// It has the sign of the dividend. Even of floats, the divisor must not be zero.
    Rem,
    /// The faster `Div` of integers whose magnitudes are below 2^31.
    Div32,
    Rem32,
    /// Of truth values, or bit by bit of integers, as are the next two.
    And,
    Or,
    Xor,
    /// A string's byte at an offset; -1 outside the string.
    Byte,
    /// The faster `Byte` at an offset that must lie inside the string.
    ByteInside,
    /// The offset at which the second string first occurs in the first, or -1.
    Find,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Eq,
    Ne,
    Lt,
    Le,
    Gt,
    Ge,
}

impl Relation {
    /// Whether operands in this `order` satisfy it. `None` is the order of NaN.
    #[inline]
    pub fn holds(self, order: Option<Ordering>) -> bool {
        order.map_or(self == Self::Ne, |order| match self {
            Self::Eq => order.is_eq(),
            Self::Ne => order.is_ne(),
            Self::Lt => order.is_lt(),
            Self::Le => order.is_le(),
            Self::Gt => order.is_gt(),
            Self::Ge => order.is_ge(),
        })
    }

    /// The opposite, as long as no operand is NaN.
    pub fn negated(self) -> Self {
        match self {
            Self::Eq => Self::Ne,
            Self::Ne => Self::Eq,
            Self::Lt => Self::Ge,
            Self::Le => Self::Gt,
            Self::Gt => Self::Le,
            Self::Ge => Self::Lt,
        }
    }

    /// The same test with its operands exchanged.
    pub fn mirrored(self) -> Self {
        match self {
            Self::Eq | Self::Ne => self,
            Self::Lt => Self::Gt,
            Self::Le => Self::Ge,
            Self::Gt => Self::Lt,
            Self::Ge => Self::Le,
        }
    }

    /// Its sign in C and Rust.
    pub fn sign(self) -> &'static str {
        match self {
            Self::Eq => "==",
            Self::Ne => "!=",
            Self::Lt => "<",
            Self::Le => "<=",
            Self::Gt => ">",
            Self::Ge => ">=",
        }
    }
}

impl Expr {
    pub fn ty(&self) -> Type {
        match self {
            Self::Bool(_) | Self::Compare(..) => Type::Bool,
            Self::Int(_) | Self::Binary(Binary::Byte | Binary::ByteInside | Binary::Find, _) => {
                Type::Int
            }
            Self::F32(_) => Type::F32,
            Self::F64(_) => Type::F64,
            Self::Str(_) | Self::Slice(_) => Type::Str,
            Self::Var(var) => var.ty,
            Self::Load(array, _) => array.ty,
            Self::Unary(op, operand) => match op {
                Unary::Neg
                | Unary::Abs
                | Unary::Not
                | Unary::Floor
                | Unary::Trunc
                | Unary::Sqrt => operand.ty(),
                Unary::Wrap16
                | Unary::ToInt
                | Unary::TruncToInt
                | Unary::FloorToInt
                | Unary::RoundToInt
                | Unary::Len => Type::Int,
                Unary::ToF32 => Type::F32,
                Unary::ToF64 => Type::F64,
                Unary::Character => Type::Str,
            },
            // Long chains of operators lean to the left, so the right is the quick way down.
            Self::Binary(_, operands) => operands[1].ty(),
            Self::Select(operands) => operands[2].ty(),
        }
    }

    pub fn is_float(&self) -> bool {
        matches!(self.ty(), Type::F32 | Type::F64)
    }

    pub fn is_constant(&self) -> bool {
        matches!(self, Self::Bool(_) | Self::Int(_) | Self::F32(_) | Self::F64(_) | Self::Str(_))
    }

    /// A constant or a variable: something that costs nothing to repeat.
    pub fn is_atom(&self) -> bool {
        self.is_constant() || matches!(self, Self::Var(_))
    }

    /// The value of a float constant of either precision.
    pub fn as_float(&self) -> Option<f64> {
        match *self {
            Self::F32(value) => Some(value.into()),
            Self::F64(value) => Some(value),
            _ => None,
        }
    }

    pub fn operands(&self) -> &[Expr] {
        match self {
            Self::Load(_, operand) | Self::Unary(_, operand) => std::slice::from_ref(operand),
            Self::Binary(_, operands) | Self::Compare(_, operands) => &operands[..],
            Self::Select(operands) | Self::Slice(operands) => &operands[..],
            _ => &[],
        }
    }

    pub fn operands_mut(&mut self) -> &mut [Expr] {
        match self {
            Self::Load(_, operand) | Self::Unary(_, operand) => std::slice::from_mut(operand),
            Self::Binary(_, operands) | Self::Compare(_, operands) => &mut operands[..],
            Self::Select(operands) | Self::Slice(operands) => &mut operands[..],
            _ => &mut [],
        }
    }

    /// The number of its parts, itself included.
    pub fn size(&self) -> usize {
        1 + self.operands().iter().map(Self::size).sum::<usize>()
    }

    /// Visits this expression and all its parts, outermost first.
    pub fn walk(&self, visit: &mut impl FnMut(&Expr)) {
        visit(self);
        self.operands().iter().for_each(|operand| operand.walk(visit));
    }

    /// Whether `test` holds for this expression or any part of it.
    pub fn any(&self, test: &impl Fn(&Expr) -> bool) -> bool {
        test(self) || self.operands().iter().any(|operand| operand.any(test))
    }

    pub fn each_read(&self, visit: &mut impl FnMut(Var)) {
        match self {
            Self::Var(var) => visit(*var),
            _ => self.operands().iter().for_each(|operand| operand.each_read(visit)),
        }
    }

    pub fn each_load(&self, visit: &mut impl FnMut(Array)) {
        self.walk(&mut |part| {
            if let Self::Load(array, _) = *part {
                visit(array);
            }
        });
    }

    pub fn reads(&self, var: Var) -> bool {
        self.any(&|part| matches!(*part, Self::Var(read) if read == var))
    }

    pub fn loads(&self, array: Array) -> bool {
        self.any(&|part| matches!(*part, Self::Load(loaded, _) if loaded == array))
    }

    pub fn rename(&mut self, rename: &mut impl FnMut(Var) -> Var) {
        if let Self::Var(var) = self {
            *var = rename(*var);
        }
        self.operands_mut().iter_mut().for_each(|operand| operand.rename(rename));
    }

    /// Takes the expression out, leaving a constant.
    pub fn take(&mut self) -> Expr {
        std::mem::replace(self, Self::Bool(false))
    }
}
