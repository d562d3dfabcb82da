//! Builds expressions, working out at once what constants and identities decide.
//!
//! Beside a float, an integer constant stands for the float of the same value: `x + 1` is fine.

use std::ops;

use bascc_runtime::internal as rt;

use super::{Array, Binary, Expr, Relation, Type, Unary, Var};

impl Expr {
    pub fn zero(ty: Type) -> Expr {
        match ty {
            Type::Bool => Expr::Bool(false),
            Type::Str => Expr::from(""),
            _ => Expr::number(ty, 0.0),
        }
    }

    /// The constant of the numeric type `ty` nearest to `value`.
    pub fn number(ty: Type, value: f64) -> Expr {
        match ty {
            Type::F32 => Expr::F32(value as f32),
            Type::F64 => Expr::F64(value),
            _ => Expr::Int(value as i64),
        }
    }

    pub fn unary(self, op: Unary) -> Expr {
        Expr::Unary(op, Box::new(self)).folded()
    }

    pub fn binary(self, op: Binary, right: impl Into<Expr>) -> Expr {
        Expr::Binary(op, Box::new(in_one_type(self, right.into()))).folded()
    }

    pub fn compare(self, relation: Relation, right: impl Into<Expr>) -> Expr {
        Expr::Compare(relation, Box::new(in_one_type(self, right.into()))).folded()
    }

    /// `low <= self && self <= high`
    pub fn within(self, low: impl Into<Expr>, high: impl Into<Expr>) -> Expr {
        self.clone().compare(Relation::Ge, low) & self.compare(Relation::Le, high)
    }

    /// Whether this number is not zero, or this string not empty.
    pub fn truth(self) -> Expr {
        match self.ty() {
            Type::Bool => self,
            ty => self.compare(Relation::Ne, Expr::zero(ty)),
        }
    }

    pub fn select(self, then: impl Into<Expr>, otherwise: impl Into<Expr>) -> Expr {
        let [then, otherwise] = in_one_type(then.into(), otherwise.into());
        Expr::Select(Box::new([self, then, otherwise])).folded()
    }

    pub fn slice(self, start: impl Into<Expr>, length: impl Into<Expr>) -> Expr {
        Expr::Slice(Box::new([self, start.into(), length.into()])).folded()
    }

    /// This number as the float type `ty`.
    pub fn into_float(self, ty: Type) -> Expr {
        self.unary(if ty == Type::F32 { Unary::ToF32 } else { Unary::ToF64 })
    }

    /// Simplifies the outermost operator, given that its operands are simplified.
    pub fn folded(mut self) -> Expr {
        let simpler = match &mut self {
            Expr::Unary(op, operand) => {
                constant_unary(*op, operand).or_else(|| unary(*op, operand))
            }
            Expr::Binary(op, operands) => {
                constant_binary(*op, operands).or_else(|| binary(*op, operands))
            }
            Expr::Compare(relation, operands) => compare(*relation, operands),
            Expr::Select(operands) => select(operands),
            Expr::Slice(operands) => match &**operands {
                [Expr::Str(text), Expr::Int(start), Expr::Int(length)] => {
                    Some(rt::slice(text, *start, *length).into())
                }
                _ => None,
            },
            _ => None,
        };
        simpler.unwrap_or(self)
    }
}

impl Array {
    pub fn load(self, index: impl Into<Expr>) -> Expr {
        Expr::Load(self, Box::new(index.into()))
    }
}

fn in_one_type(left: Expr, right: Expr) -> [Expr; 2] {
    match (left, right) {
        (left @ Expr::Int(_), right) if right.is_float() => [left.into_float(right.ty()), right],
        (left, right @ Expr::Int(_)) if left.is_float() => {
            let right = right.into_float(left.ty());
            [left, right]
        }
        (left, right) => [left, right],
    }
}

fn constant_unary(op: Unary, operand: &Expr) -> Option<Expr> {
    if let Some(value) = operand.as_float() {
        // Each of these, worked out in 64 bits and then rounded, is exact for 32 bits too.
        let float = |value| Expr::number(operand.ty(), value);
        return Some(match op {
            Unary::Neg => float(-value),
            Unary::Abs => float(value.abs()),
            Unary::Floor => float(value.floor()),
            Unary::Trunc => float(value.trunc()),
            Unary::Sqrt => float(value.sqrt()),
            Unary::ToF32 => Expr::F32(value as f32),
            Unary::ToF64 => Expr::F64(value),
            Unary::ToInt | Unary::TruncToInt => Expr::Int(rt::trunc_to_int(value)),
            Unary::FloorToInt => Expr::Int(rt::floor_to_int(value)),
            Unary::RoundToInt => Expr::Int(rt::round_to_int(value)),
            _ => return None,
        });
    }
    Some(match (op, operand) {
        (Unary::Not, &Expr::Bool(value)) => Expr::Bool(!value),
        (Unary::Not, &Expr::Int(value)) => Expr::Int(!value),
        (Unary::Neg, &Expr::Int(value)) => Expr::Int(value.wrapping_neg()),
        (Unary::Abs, &Expr::Int(value)) => Expr::Int(value.wrapping_abs()),
        (Unary::Wrap16, &Expr::Int(value)) => Expr::Int((value as i16).into()),
        (Unary::ToF32, &Expr::Int(value)) => Expr::F32(value as f32),
        (Unary::ToF64, &Expr::Int(value)) => Expr::F64(value as f64),
        (Unary::Character, &Expr::Int(code)) => rt::character(code).into(),
        (Unary::Len, Expr::Str(text)) => Expr::Int(text.len() as i64),
        _ => return None,
    })
}

fn unary(op: Unary, operand: &mut Expr) -> Option<Expr> {
    const TO_INT: [Unary; 3] = [Unary::TruncToInt, Unary::FloorToInt, Unary::RoundToInt];
    Some(match (op, &mut *operand) {
        (Unary::ToF32, operand) if operand.ty() == Type::F32 => operand.take(),
        (Unary::ToF64, operand) if operand.ty() == Type::F64 => operand.take(),
        (Unary::Not, Expr::Unary(Unary::Not, inner)) => inner.take(),
        (Unary::Not, Expr::Compare(relation, operands)) => {
            let exact = matches!(relation, Relation::Eq | Relation::Ne) || !operands[1].is_float();
            *relation = exact.then(|| relation.negated())?;
            operand.take()
        }
        (Unary::Len, Expr::Unary(Unary::Character, _)) => Expr::Int(1),
        (Unary::Wrap16, Expr::Unary(Unary::Wrap16, _)) => operand.take(),
        (op, Expr::Unary(Unary::Floor, inner)) if TO_INT.contains(&op) => {
            inner.take().unary(Unary::FloorToInt)
        }
        (op, Expr::Unary(Unary::Trunc, inner)) if TO_INT.contains(&op) => {
            inner.take().unary(Unary::TruncToInt)
        }
        (op, Expr::Select(operands)) if op != Unary::Character && are_constant(&operands[1..]) => {
            let [condition, then, otherwise] = operands.each_mut().map(Expr::take);
            condition.select(then.unary(op), otherwise.unary(op))
        }
        _ => return None,
    })
}

fn are_constant(operands: &[Expr]) -> bool {
    operands.iter().all(Expr::is_constant)
}

fn constant_binary(op: Binary, operands: &[Expr; 2]) -> Option<Expr> {
    if let [Some(a), Some(b)] = operands.each_ref().map(Expr::as_float) {
        // 64 bits are more than twice as many as 32 need, so rounding twice does no harm here.
        let value = match op {
            Binary::Add => a + b,
            Binary::Sub => a - b,
            Binary::Mul => a * b,
            Binary::Div => a / b,
            Binary::Rem => a % b,
            _ => return None,
        };
        return Some(Expr::number(operands[0].ty(), value));
    }
    Some(Expr::Int(match (op, operands) {
        (op, &[Expr::Int(a), Expr::Int(b)]) => op.apply(a, b),
        (Binary::Byte | Binary::ByteInside, [Expr::Str(text), Expr::Int(offset)]) => {
            rt::byte(text, *offset)
        }
        (Binary::Find, [Expr::Str(text), Expr::Str(needle)]) => rt::find(text, needle),
        _ => return None,
    }))
}

impl Binary {
    /// The result on two integers. It is arbitrary where they break a precondition.
    #[inline]
    pub fn apply(self, a: i64, b: i64) -> i64 {
        match self {
            Self::Add | Self::WrappingAdd => a.wrapping_add(b),
            Self::Sub | Self::WrappingSub => a.wrapping_sub(b),
            Self::Mul | Self::WrappingMul => a.wrapping_mul(b),
            Self::Div | Self::Div32 if b != 0 => a.wrapping_div(b),
            Self::Rem | Self::Rem32 if b != 0 => a.wrapping_rem(b),
            Self::And => a & b,
            Self::Or => a | b,
            Self::Xor => a ^ b,
            _ => 0,
        }
    }
}

fn binary(op: Binary, operands: &mut [Expr; 2]) -> Option<Expr> {
    use Binary::*;
    Some(match (op, operands) {
        (Add | WrappingAdd | Or | Xor, [Expr::Int(0), other] | [other, Expr::Int(0)])
        | (Mul | WrappingMul, [Expr::Int(1), other] | [other, Expr::Int(1)])
        | (Sub | WrappingSub, [other, Expr::Int(0)])
        | (Div | Div32, [other, Expr::Int(1)])
        | (And, [Expr::Bool(true), other] | [other, Expr::Bool(true)])
        | (Or | Xor, [Expr::Bool(false), other] | [other, Expr::Bool(false)]) => other.take(),
        (Mul | WrappingMul | And, [Expr::Int(0), _] | [_, Expr::Int(0)])
        | (Div | Rem | Div32 | Rem32, [_, Expr::Int(0)]) => Expr::Int(0),
        (And, [Expr::Bool(false), _] | [_, Expr::Bool(false)]) => Expr::Bool(false),
        (Or, [Expr::Bool(true), _] | [_, Expr::Bool(true)]) => Expr::Bool(true),
        (Xor, [Expr::Bool(true), other] | [other, Expr::Bool(true)]) => !other.take(),
        (Add, [other, Expr::Int(addend @ ..0)]) if *addend != i64::MIN => {
            other.take() - addend.abs()
        }
        (Add | Sub, [Expr::Binary(inner @ (Add | Sub), left), Expr::Int(outer)]) => {
            let Expr::Int(first) = left[1] else {
                return None;
            };
            let signed = |op, value: i64| {
                if op == Add { Some(value) } else { value.checked_neg() }
            };
            let offset = signed(*inner, first)?.checked_add(signed(op, *outer)?)?;
            match offset.checked_neg()? {
                positive @ 1.. => left[0].take() - positive,
                _ => left[0].take() + offset,
            }
        }
        // BASIC's truth values are numbers. Logic on two of them is logic on their conditions.
        (And | Or | Xor, [Expr::Select(left), Expr::Select(right)]) => {
            match (&mut **left, &mut **right) {
                ([a, Expr::Int(yes), Expr::Int(0)], [b, Expr::Int(same), Expr::Int(0)])
                    if yes == same =>
                {
                    a.take().binary(op, b.take()).select(*yes, 0)
                }
                _ => return None,
            }
        }
        (Byte | ByteInside, [Expr::Unary(Unary::Character, code), Expr::Int(0)]) => {
            code.take() & 255
        }
        _ => return None,
    })
}

fn compare(relation: Relation, operands: &mut [Expr; 2]) -> Option<Expr> {
    Some(match operands {
        [Expr::Int(a), Expr::Int(b)] => Expr::Bool(relation.holds((*a).partial_cmp(b))),
        [Expr::F32(a), Expr::F32(b)] => Expr::Bool(relation.holds((*a).partial_cmp(b))),
        [Expr::F64(a), Expr::F64(b)] => Expr::Bool(relation.holds((*a).partial_cmp(b))),
        [Expr::Str(a), Expr::Str(b)] => Expr::Bool(relation.holds((**a).partial_cmp(b))),
        [left, right] if left.is_constant() => {
            right.take().compare(relation.mirrored(), left.take())
        }
        [Expr::Select(choice), right] if right.is_constant() && are_constant(&choice[1..]) => {
            let [condition, then, otherwise] = choice.each_mut().map(Expr::take);
            condition.select(
                then.compare(relation, right.clone()),
                otherwise.compare(relation, right.take()),
            )
        }
        [left, right] if !right.is_float() && left == right => {
            Expr::Bool(relation.holds(0.partial_cmp(&0)))
        }
        _ => return None,
    })
}

fn select(operands: &mut [Expr; 3]) -> Option<Expr> {
    Some(match operands {
        [Expr::Bool(true), chosen, _] | [Expr::Bool(false), _, chosen] => chosen.take(),
        [condition, Expr::Bool(true), other] => condition.take() | other.take(),
        [condition, Expr::Bool(false), other] => !condition.take() & other.take(),
        // Equal float constants may still differ in the sign of zero.
        [_, then, otherwise] if !then.is_float() && then == otherwise => then.take(),
        // The complement of a truth value that is -1 or 0.
        [condition, Expr::Int(0), Expr::Int(-1)] => (!condition.take()).select(-1, 0),
        _ => return None,
    })
}

macro_rules! conversions {
    ($($from:ty => |$value:ident| $expr:expr,)*) => {
        $(impl From<$from> for Expr {
            fn from($value: $from) -> Expr {
                $expr
            }
        })*
    };
}

conversions! {
    bool => |value| Expr::Bool(value),
    i64 => |value| Expr::Int(value),
    &[u8] => |bytes| Expr::Str(bytes.into()),
    &str => |text| text.as_bytes().into(),
    Var => |var| Expr::Var(var),
}

macro_rules! operators {
    ($($trait:ident $method:ident => $op:ident,)*) => {
        $(operators!(@for Expr, $trait $method $op); operators!(@for Var, $trait $method $op);)*
    };
    (@for $left:ty, $trait:ident $method:ident $op:ident) => {
        impl<Right: Into<Expr>> ops::$trait<Right> for $left {
            type Output = Expr;

            fn $method(self, right: Right) -> Expr {
                Expr::binary(self.into(), Binary::$op, right)
            }
        }
    };
}

operators! {
    Add add => Add,
    Sub sub => Sub,
    Mul mul => Mul,
    Div div => Div,
    Rem rem => Rem,
    BitAnd bitand => And,
    BitOr bitor => Or,
    BitXor bitxor => Xor,
}

impl ops::Neg for Expr {
    type Output = Expr;

    fn neg(self) -> Expr {
        self.unary(Unary::Neg)
    }
}

impl ops::Not for Expr {
    type Output = Expr;

    fn not(self) -> Expr {
        self.unary(Unary::Not)
    }
}

impl Var {
    pub fn compare(self, relation: Relation, right: impl Into<Expr>) -> Expr {
        Expr::Var(self).compare(relation, right)
    }
}
