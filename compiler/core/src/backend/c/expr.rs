//! C for expressions. A string is a `rt_view`.

use super::inlining::Inline;
use super::{Generator, string_literal};
use crate::backend::text::is_safe_divisor;
use crate::backend::text::precedence::{Code, Level};
use crate::ir::{Binary, Element, Expr, Place, Relation, Type, Unary};

impl Generator<'_> {
    pub(super) fn expr(&self, expr: &Expr) -> Code {
        match expr {
            Expr::Bool(value) => Code::atom(value.to_string()),
            Expr::Int(i64::MIN) => Code::atom("INT64_MIN"),
            Expr::Int(i64::MAX) => Code::atom("INT64_MAX"),
            Expr::Int(value) => Code::number(value.to_string()),
            Expr::F32(value) => float(format!("{value:?}"), "f"),
            Expr::F64(value) => float(format!("{value:?}"), ""),
            Expr::Str(bytes) => Code::atom(format!("rt_literal({})", string_literal(bytes))),
            Expr::Var(var) => self.read(&Place::Var(*var)),
            Expr::Load(array, index) => self.read(&Place::Element(*array, (**index).clone())),
            Expr::Unary(op, operand) => self.unary(*op, operand),
            Expr::Binary(op, operands) => self.binary(*op, operands),
            Expr::Compare(relation, operands) => self.compare(*relation, operands),
            Expr::Select(operands) => {
                let [condition, then, otherwise] =
                    operands.each_ref().map(|part| self.expr(part).at_least(Level::Comparison));
                Code::new(Level::Choice, format!("{condition} ? {then} : {otherwise}"))
            }
            Expr::Slice(operands) => self.call("rt_slice", &operands[..]),
        }
    }

    pub(super) fn place(&self, place: &Place) -> String {
        match place {
            Place::Var(var) => self.names.var(*var).to_owned(),
            Place::Element(array, index) => {
                format!("{}[{}]", self.names.array(*array), self.expr(index))
            }
        }
    }

    fn read(&self, place: &Place) -> Code {
        let code = Code::atom(self.place(place));
        if place.ty() == Type::Str { Code::call("rt_str", [code]) } else { code }
    }

    pub(super) fn exprs<'a>(&'a self, exprs: &'a [Expr]) -> impl Iterator<Item = Code> + 'a {
        exprs.iter().map(|expr| self.expr(expr))
    }

    fn call(&self, function: &str, arguments: &[Expr]) -> Code {
        Code::call(function, self.exprs(arguments))
    }

    /// The form of an operation on strings that is inline from `level` on.
    pub(super) fn string_function(&self, verb: &str, level: Inline) -> String {
        format!("rt_{verb}{}", if self.current.inline >= level { "_inline" } else { "" })
    }

    fn unary(&self, op: Unary, operand: &Expr) -> Code {
        let prefix = |sign| Code::prefix(sign, self.expr(operand));
        let call = |function| Code::call(function, [self.expr(operand)]);
        match (op, operand.ty()) {
            (Unary::Neg, Type::Int) => call("rt_neg"),
            (Unary::Neg, _) => prefix("-"),
            (Unary::Abs, Type::Int) => call("rt_abs"),
            (Unary::Abs, Type::F32) => call("__builtin_fabsf"),
            (Unary::Abs, _) => call("__builtin_fabs"),
            (Unary::Not, Type::Int) => prefix("~"),
            (Unary::Not, _) => prefix("!"),
            (Unary::Wrap16, _) => prefix("(int16_t)"),
            (Unary::Floor, Type::F32) => call("rt_floorf"),
            (Unary::Floor, _) => call("rt_floor"),
            (Unary::Trunc, Type::F32) => Code::prefix("(float)", call("rt_trunc")),
            (Unary::Trunc, _) => call("rt_trunc"),
            (Unary::Sqrt, Type::F32) => call("__builtin_sqrtf"),
            (Unary::Sqrt, _) => call("__builtin_sqrt"),
            (Unary::ToF32, _) => prefix("(float)"),
            (Unary::ToF64, _) => prefix("(double)"),
            (Unary::ToInt, _) => prefix("(int64_t)"),
            (Unary::TruncToInt, _) => call("rt_trunc_to_int"),
            (Unary::FloorToInt, _) => call("rt_floor_to_int"),
            (Unary::RoundToInt, _) => call("rt_round_to_int"),
            (Unary::Len, _) => call("rt_len"),
            (Unary::Character, _) => call("rt_character"),
        }
    }

    fn binary(&self, op: Binary, operands: &[Expr; 2]) -> Code {
        let [left, right] = operands;
        let infix = |sign| Code::infix(self.expr(left), sign, self.expr(right));
        let arithmetic = |sign| match self.is_narrow(left) && self.is_narrow(right) {
            true => Code::infix(Code::prefix("(int64_t)", self.expr(left)), sign, self.expr(right)),
            false => infix(sign),
        };
        let narrowed = |operand: &Expr| match self.is_narrow(operand) {
            true => self.expr(operand),
            false => Code::prefix("(int32_t)", self.expr(operand)),
        };
        match (op, right.ty()) {
            (Binary::Add, _) => arithmetic("+"),
            (Binary::Sub, _) => arithmetic("-"),
            (Binary::Mul, _) => arithmetic("*"),
            (Binary::WrappingAdd, _) => self.call("rt_add", operands),
            (Binary::WrappingSub, _) => self.call("rt_sub", operands),
            (Binary::WrappingMul, _) => self.call("rt_mul", operands),
            (Binary::Div, Type::Int) if !is_safe_divisor(right) => self.call("rt_div", operands),
            (Binary::Rem, Type::F32) => {
                Code::prefix("(float)", self.call("rt_remainder", operands))
            }
            (Binary::Rem, Type::F64) => self.call("rt_remainder", operands),
            (Binary::Rem, _) if !is_safe_divisor(right) => self.call("rt_rem", operands),
            (Binary::Div, _) => arithmetic("/"),
            (Binary::Rem, _) => arithmetic("%"),
            (Binary::Div32, _) => Code::infix(narrowed(left), "/", narrowed(right)),
            (Binary::Rem32, _) => Code::infix(narrowed(left), "%", narrowed(right)),
            (Binary::And, Type::Bool) => infix("&&"),
            (Binary::Or, Type::Bool) => infix("||"),
            (Binary::Xor, Type::Bool) => {
                let [left, right] =
                    [left, right].map(|side| Code::atom(self.expr(side).at_least(Level::Atom)));
                Code::infix(left, "!=", right)
            }
            (Binary::And, _) => infix("&"),
            (Binary::Or, _) => infix("|"),
            (Binary::Xor, _) => infix("^"),
            (Binary::Byte, _) => self.call("rt_byte", operands),
            (Binary::ByteInside, _) => self.call("rt_byte_inside", operands),
            (Binary::Find, _) => self.call("rt_find", operands),
        }
    }

    fn compare(&self, relation: Relation, operands: &[Expr; 2]) -> Code {
        match (operands[1].ty(), relation) {
            (Type::Str, Relation::Eq) => {
                self.call(&self.string_function("equal", Inline::Cheap), operands)
            }
            (Type::Str, Relation::Ne) => Code::prefix(
                "!",
                self.call(&self.string_function("equal", Inline::Cheap), operands),
            ),
            (Type::Str, _) => Code::infix(
                self.call(&self.string_function("compare", Inline::Cheap), operands),
                relation.sign(),
                Code::atom("0"),
            ),
            _ => Code::infix(self.expr(&operands[0]), relation.sign(), self.expr(&operands[1])),
        }
    }

    /// Whether C takes this integer for an `int`, in which arithmetic could overflow.
    fn is_narrow(&self, expr: &Expr) -> bool {
        let all_narrow = |operands: &[Expr]| operands.iter().all(|operand| self.is_narrow(operand));
        match expr {
            Expr::Int(value) => value.unsigned_abs() < 1 << 31,
            Expr::Load(array, _) => {
                matches!(self.program[*array].element, Element::U8 | Element::I16 | Element::I32)
            }
            Expr::Unary(Unary::Wrap16, _) | Expr::Binary(Binary::Div32 | Binary::Rem32, _) => true,
            Expr::Unary(Unary::Not, _)
            | Expr::Binary(Binary::And | Binary::Or | Binary::Xor, _) => {
                all_narrow(expr.operands())
            }
            Expr::Select(operands) => all_narrow(&operands[1..]),
            _ => false,
        }
    }
}

/// `digits` are the shortest that read back as the same number.
fn float(digits: String, suffix: &str) -> Code {
    Code::number(match digits.as_str() {
        "NaN" => format!("__builtin_nan{suffix}(\"\")"),
        "inf" => format!("__builtin_inf{suffix}()"),
        "-inf" => format!("-__builtin_inf{suffix}()"),
        _ => digits + suffix,
    })
}
