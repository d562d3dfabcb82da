//! Rust for expressions. A string is a `&[u8]`.

use super::{Generator, variable_type};
use crate::backend::text::is_safe_divisor;
use crate::backend::text::precedence::{Code, Level};
use crate::ir::{Array, Binary, Element, Expr, Type, Unary, Var};

impl Generator<'_> {
    pub(super) fn expr(&self, expr: &Expr) -> Code {
        match expr {
            Expr::Bool(value) => Code::atom(value.to_string()),
            Expr::Int(value) if i32::try_from(*value).is_ok() => Code::number(value.to_string()),
            Expr::Int(_) => self.typed(expr),
            Expr::F32(value) => float(format!("{value:?}"), "f32"),
            Expr::F64(value) => float(format!("{value:?}"), "f64"),
            Expr::Str(bytes) => {
                Code::new(Level::Prefix, format!("&b\"{}\"[..]", bytes.escape_ascii()))
            }
            Expr::Var(var) => read(self.var(*var), var.ty),
            Expr::Load(array, index) => {
                let element = self.element(*array, self.expr(index));
                match self.program[*array].element {
                    Element::U8 | Element::I16 | Element::I32 => {
                        Code::call("i64::from", [Code::atom(element)])
                    }
                    _ => read(element, array.ty),
                }
            }
            Expr::Unary(op, operand) => self.unary(*op, operand),
            Expr::Binary(op, operands) => self.binary(*op, operands),
            Expr::Compare(relation, operands) => {
                Code::infix(self.expr(&operands[0]), relation.sign(), self.expr(&operands[1]))
            }
            Expr::Select(operands) => {
                let [condition, then, otherwise] = &**operands;
                let (condition, then, otherwise) =
                    (self.expr(condition), self.typed(then), self.expr(otherwise));
                Code::new(
                    Level::Choice,
                    format!(
                        "if {} {{ {then} }} else {{ {otherwise} }}",
                        condition.at_least(Level::Logic)
                    ),
                )
            }
            Expr::Slice(operands) => self.call("rt::slice", &operands[..]),
        }
    }

    /// Like [`expr`](Self::expr), where a reference to a string turns into a slice by itself.
    pub(super) fn argument(&self, expr: &Expr) -> Code {
        match expr {
            Expr::Str(bytes) => Code::atom(format!("b\"{}\"", bytes.escape_ascii())),
            Expr::Var(var) if var.ty == Type::Str => Code::prefix("&", Code::atom(self.var(*var))),
            _ => self.expr(expr),
        }
    }

    /// Like [`expr`](Self::expr), where nothing else gives an integer its type.
    pub(super) fn typed(&self, expr: &Expr) -> Code {
        match expr {
            Expr::Int(i64::MIN) => Code::atom("i64::MIN"),
            Expr::Int(i64::MAX) => Code::atom("i64::MAX"),
            Expr::Int(value) => Code::number(format!("{value}_i64")),
            _ => self.expr(expr),
        }
    }

    pub(super) fn var(&self, var: Var) -> String {
        format!("{}{}", if self.program[var].global { "g." } else { "" }, self.names.var(var))
    }

    pub(super) fn element(&self, array: Array, index: Code) -> String {
        let index = match index.to_string().parse::<u32>() {
            Ok(constant) => constant.to_string(),
            Err(_) => format!("{} as usize", index.at_least(Level::Atom)),
        };
        format!("g.{}[{index}]", self.names.array(array))
    }

    fn call(&self, function: &str, arguments: &[Expr]) -> Code {
        Code::call(function, arguments.iter().map(|argument| self.argument(argument)))
    }

    fn unary(&self, op: Unary, operand: &Expr) -> Code {
        let ty = operand.ty();
        let call = |function: &str| Code::call(function, [self.argument(operand)]);
        let on_f64 = |function: &str| {
            Code::call(function, [self.expr(&operand.clone().into_float(Type::F64))])
        };
        let rounded = |function| {
            if ty == Type::F32 { cast(on_f64(function), "f32") } else { call(function) }
        };
        match op {
            Unary::Neg if ty == Type::Int => call("i64::wrapping_neg"),
            Unary::Neg => Code::prefix("-", self.expr(operand)),
            Unary::Abs if ty == Type::Int => call("i64::wrapping_abs"),
            Unary::Abs => call(&format!("{}::abs", variable_type(ty))),
            Unary::Not => Code::prefix("!", self.expr(operand)),
            Unary::Wrap16 => call("rt::wrap16"),
            Unary::Floor => rounded("rt::floor"),
            Unary::Trunc => rounded("rt::trunc"),
            Unary::Sqrt => call(&format!("{}::sqrt", variable_type(ty))),
            Unary::ToF32 => cast(self.expr(operand), "f32"),
            Unary::ToF64 => cast(self.expr(operand), "f64"),
            Unary::ToInt => cast(self.expr(operand), "i64"),
            Unary::TruncToInt => on_f64("rt::trunc_to_int"),
            Unary::FloorToInt => on_f64("rt::floor_to_int"),
            Unary::RoundToInt => on_f64("rt::round_to_int"),
            Unary::Len => call("rt::length"),
            Unary::Character => call("rt::character"),
        }
    }

    fn binary(&self, op: Binary, operands: &[Expr; 2]) -> Code {
        let [left, right] = operands;
        let infix = |sign| Code::infix(self.expr(left), sign, self.expr(right));
        match (op, right.ty()) {
            (Binary::Add, _) => infix("+"),
            (Binary::Sub, _) => infix("-"),
            (Binary::Mul, _) => infix("*"),
            (Binary::WrappingAdd, _) => self.call("i64::wrapping_add", operands),
            (Binary::WrappingSub, _) => self.call("i64::wrapping_sub", operands),
            (Binary::WrappingMul, _) => self.call("i64::wrapping_mul", operands),
            (Binary::Div, Type::Int) if !is_safe_divisor(right) => {
                self.call("i64::wrapping_div", operands)
            }
            (Binary::Rem, Type::F64) => self.call("rt::remainder", operands),
            (Binary::Rem, Type::Int) if !is_safe_divisor(right) => {
                self.call("i64::wrapping_rem", operands)
            }
            (Binary::Div, _) => infix("/"),
            (Binary::Rem, _) => infix("%"),
            (Binary::Div32, _) => self.call("rt::div32", operands),
            (Binary::Rem32, _) => self.call("rt::rem32", operands),
            (Binary::And, Type::Bool) => infix("&&"),
            (Binary::Or, Type::Bool) => infix("||"),
            (Binary::And, _) => infix("&"),
            (Binary::Or, _) => infix("|"),
            (Binary::Xor, _) => infix("^"),
            (Binary::Byte, _) => self.call("rt::byte", operands),
            (Binary::ByteInside, _) => self.call("rt::byte_inside", operands),
            (Binary::Find, _) => self.call("rt::find", operands),
        }
    }
}

fn read(place: String, ty: Type) -> Code {
    if ty == Type::Str {
        Code::new(Level::Prefix, format!("&{place}[..]"))
    } else {
        Code::atom(place)
    }
}

/// A cast counts as loose, since Rust takes a `<` after one for the start of type arguments.
pub(super) fn cast(value: Code, ty: &str) -> Code {
    Code::new(Level::Bits, format!("{} as {ty}", value.at_least(Level::Atom)))
}

/// `digits` are the shortest that read back as the same number.
fn float(digits: String, ty: &str) -> Code {
    Code::number(match digits.as_str() {
        "NaN" => format!("{ty}::NAN"),
        "inf" => format!("{ty}::INFINITY"),
        "-inf" => format!("{ty}::NEG_INFINITY"),
        _ => format!("{digits}_{ty}"),
    })
}
