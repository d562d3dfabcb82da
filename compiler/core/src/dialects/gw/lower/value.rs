//! The forms of a value, and the conversions between them.

use super::Lowering;
use super::pieces::Piece;
use crate::dialects::gw::syntax::ast::Type;
use crate::ir::routines::gw::{self, LARGEST_DOUBLE, LARGEST_SINGLE, faults};
use crate::ir::{self, Expr, Floats, Relation, Routine, Unary};

pub(super) const MAX_STRING: i64 = 255;
/// Each float is [checked](Lowering::checked) before it is stored, and no routine shows a zero's sign.
pub(super) const FLOATS: Floats =
    Floats { largest_single: LARGEST_SINGLE, largest_double: LARGEST_DOUBLE, zero_has_sign: false };
/// A single holds every whole number up to this.
const EXACT_IN_SINGLE: i64 = 1 << f32::MANTISSA_DIGITS;

/// A value in the cheapest form that its operator gives. No expression assigns a variable for good,
/// so a value stays valid until its statement does.
#[derive(Clone)]
pub(super) enum Value {
    Whole(Whole),
    Float(Float),
    /// -1 or 0
    Truth(Expr),
    /// Pieces, at least one, that are joined only if need be.
    Text(Vec<Piece>),
}

/// An integer. Beyond 16 bits it stands for the single that GW-BASIC turns to.
#[derive(Clone)]
pub(super) struct Whole {
    pub expr: Expr,
    pub low: i64,
    pub high: i64,
}

#[derive(Clone)]
pub(super) struct Float {
    pub expr: Expr,
    /// A constant, but for what comes from `VAL`, whose type goes by its digits. That is held in 64 bits.
    pub is_double: Expr,
    /// It has not been checked against the largest number yet.
    pub may_overflow: bool,
}

/// A `number` that the runtime has held as a double, back in the type `ty`, which it fits.
pub(super) fn from_double(number: Expr, ty: ir::Type) -> Expr {
    match ty {
        ir::Type::Int => number.unary(Unary::TruncToInt).unary(Unary::Wrap16),
        _ => number.into_float(ty),
    }
}

impl Value {
    pub fn whole(expr: impl Into<Expr>, low: i64, high: i64) -> Self {
        Self::Whole(match expr.into() {
            expr @ Expr::Int(value) => Whole { expr, low: value, high: value },
            expr => Whole { expr, low, high },
        })
    }

    pub fn unchecked(expr: Expr) -> Self {
        Self::Float(Float { may_overflow: true, ..Float::of(expr) })
    }
}

/// The value of a variable, or another that fits its type.
impl From<Expr> for Value {
    fn from(expr: Expr) -> Self {
        match expr.ty() {
            ir::Type::Bool => Self::Truth(expr),
            ir::Type::Int => Self::whole(expr, i16::MIN.into(), i16::MAX.into()),
            ir::Type::F32 | ir::Type::F64 => Self::Float(Float::of(expr)),
            ir::Type::Str => Self::Text(vec![Piece::Text(expr)]),
        }
    }
}

impl From<ir::Var> for Value {
    fn from(var: ir::Var) -> Self {
        Expr::from(var).into()
    }
}

impl Whole {
    pub fn magnitude(&self) -> i64 {
        self.low.abs().max(self.high.abs())
    }
}

impl Float {
    fn of(expr: Expr) -> Self {
        Self { is_double: (expr.ty() == ir::Type::F64).into(), expr, may_overflow: false }
    }
}

impl From<Type> for ir::Type {
    fn from(ty: Type) -> Self {
        match ty {
            Type::Integer => Self::Int,
            Type::Single => Self::F32,
            Type::Double => Self::F64,
            Type::String => Self::Str,
        }
    }
}

/// Whether `number` is one that GW-BASIC has.
fn is_in_range(number: Expr) -> Expr {
    let is_single = number.ty() == ir::Type::F32;
    let largest = if is_single { Expr::F32(LARGEST_SINGLE) } else { Expr::F64(LARGEST_DOUBLE) };
    number.unary(Unary::Abs).compare(Relation::Le, largest)
}

impl Lowering<'_> {
    /// `value` as a variable, or the parameter of a routine, of the type `ty` holds it.
    pub(super) fn argument(&mut self, value: Value, ty: ir::Type) -> Expr {
        match ty {
            ir::Type::Bool => self.truth(value),
            ir::Type::Int => self.integer(value),
            ir::Type::F32 | ir::Type::F64 => self.float_of_type(value, ty),
            ir::Type::Str => self.text(value),
        }
    }

    /// `value` rounded. What does not fit 64 bits becomes the lowest integer.
    pub(super) fn rounded(&mut self, value: Value) -> Whole {
        match value {
            Value::Whole(whole) => whole,
            Value::Truth(truth) => Whole { expr: truth.select(-1, 0), low: -1, high: 0 },
            Value::Float(float) => {
                Whole { expr: float.expr.unary(Unary::RoundToInt), low: -i64::MAX, high: i64::MAX }
            }
            Value::Text(_) => Whole { expr: self.mismatch(ir::Type::Int), low: 0, high: 0 },
        }
    }

    pub(super) fn integer(&mut self, value: Value) -> Expr {
        self.within_16_bits(value).expr
    }

    pub(super) fn within_16_bits(&mut self, value: Value) -> Whole {
        let whole = self.rounded(value);
        self.limited(whole, [i16::MIN.into(), i16::MAX.into()], faults::OVERFLOW)
    }

    /// An address or the like, which may be written with a sign or without.
    pub(super) fn word(&mut self, value: Value) -> Expr {
        let whole = self.rounded(value);
        self.limited(whole, [i16::MIN.into(), u16::MAX.into()], faults::OVERFLOW).expr
    }

    /// A [word](Self::word) from 0 to 65535.
    pub(super) fn unsigned(&mut self, value: Value) -> Expr {
        self.word(value) & i64::from(u16::MAX)
    }

    /// An integer argument that is an illegal function call outside `range`.
    pub(super) fn bounded(&mut self, value: Value, range: [i64; 2]) -> Expr {
        let whole = self.within_16_bits(value);
        self.limited(whole, range, faults::ILLEGAL_CALL).expr
    }

    fn limited(&mut self, whole: Whole, [low, high]: [i64; 2], fault: ir::Fault) -> Whole {
        let expr = self.b.share(whole.expr);
        let tests = [(whole.low < low, Relation::Ge, low), (whole.high > high, Relation::Le, high)];
        let needed = tests.into_iter().filter(|test| test.0);
        let fits = needed.map(|(_, relation, bound)| expr.clone().compare(relation, bound));
        self.b.check(fits.fold(true.into(), |all, test| all & test), fault);
        Whole { expr, low: whole.low.clamp(low, high), high: whole.high.clamp(low, high) }
    }

    /// `value` as a float of its own precision, which for an integer is single.
    pub(super) fn float(&mut self, value: Value) -> Float {
        match value {
            Value::Float(float) => float,
            other => Float::of(self.rounded(other).expr.into_float(ir::Type::F32)),
        }
    }

    /// `value` in the precision `ty`, not checked yet.
    pub(super) fn converted(&mut self, value: Value, ty: ir::Type) -> Float {
        match value {
            Value::Whole(whole) if whole.magnitude() <= EXACT_IN_SINGLE => {
                Float::of(whole.expr.into_float(ty))
            }
            other => {
                let Float { expr, may_overflow, .. } = self.float(other);
                // The largest double rounds to more than the largest single.
                let may_overflow =
                    may_overflow || (expr.ty(), ty) == (ir::Type::F64, ir::Type::F32);
                Float { may_overflow, ..Float::of(expr.into_float(ty)) }
            }
        }
    }

    pub(super) fn float_of_type(&mut self, value: Value, ty: ir::Type) -> Expr {
        let float = self.converted(value, ty);
        self.checked(float)
    }

    /// The value of `float`, or after an overflow the largest. A chain of sums and products is
    /// checked only here, at its end.
    pub(super) fn checked(&mut self, float: Float) -> Expr {
        match float.may_overflow {
            true => self.unless_out_of_range(float.expr, &gw::gw_limit, |result| vec![result]),
            false => float.expr,
        }
    }

    /// `number`, or if that is out of range, what `limit` makes of its `operands`.
    pub(super) fn unless_out_of_range(
        &mut self,
        number: Expr,
        limit: &'static Routine,
        operands: impl FnOnce(Expr) -> Vec<Expr>,
    ) -> Expr {
        if is_in_range(number.clone()) == Expr::Bool(true) {
            return number;
        }
        let result = self.b.temporary(number.ty());
        self.b.assign(result, number);
        self.b.seldom(!is_in_range(result.into()), |b| {
            let operands =
                operands(result.into()).into_iter().map(|it| it.into_float(ir::Type::F64));
            let arguments: Vec<_> = operands.chain([(result.ty == ir::Type::F64).into()]).collect();
            let largest = b.evaluate(limit, arguments);
            b.assign(result, Expr::from(largest).into_float(result.ty));
        });
        result.into()
    }

    /// The two arguments by which routines take a number to be written in digits.
    pub(super) fn printable(&mut self, value: Value) -> [Expr; 2] {
        let float = self.float(value);
        let is_double = float.is_double.clone();
        [self.checked(float).into_float(ir::Type::F64), is_double]
    }

    pub(super) fn truth(&mut self, value: Value) -> Expr {
        match value {
            Value::Truth(expr) | Value::Whole(Whole { expr, .. }) => expr.truth(),
            Value::Float(float) => self.checked(float).truth(),
            Value::Text(_) => self.mismatch(ir::Type::Bool),
        }
    }

    /// Fails, and gives a stand-in of the type that was wanted.
    pub(super) fn mismatch(&mut self, wanted: ir::Type) -> Expr {
        self.b.fail(faults::TYPE_MISMATCH);
        Expr::zero(wanted)
    }
}
