//! The built-in functions.

use std::f64::consts::PI;

use super::expression::Value;
use super::{Lowering, WRONG_ARGUMENTS, fault};
use crate::dialects::vintage::syntax::ast::{self, Builtin};
use crate::ir::routines::{self, vintage};
use crate::ir::{Binary, Expr, Fault, Relation, Routine, Type, Unary};
use crate::kit::strings::{self, TO_THE_END};

const INVALID_ARGUMENT: Fault = fault("invalid argument");

impl Lowering<'_> {
    pub(super) fn builtin(&mut self, builtin: Builtin, arguments: &[ast::Expr]) -> Value {
        if !builtin.arity().contains(&arguments.len()) {
            self.b.fail(WRONG_ARGUMENTS);
            return Expr::zero(if builtin.gives_string() { Type::Str } else { self.float }).into();
        }
        let result = match (builtin, arguments) {
            (Builtin::Rnd, ignored) => {
                ignored.iter().for_each(|argument| drop(self.number(argument)));
                self.mathematics([&routines::random_f32, &routines::random_f64], Vec::new())
            }
            (_, []) => {
                self.b.run(&routines::randomize, []);
                Expr::zero(self.float)
            }
            (Builtin::Chr, [code, ..]) => {
                let code = self.at_least(0, code);
                self.b.check(code.clone().compare(Relation::Le, 255), INVALID_ARGUMENT);
                code.unary(Unary::Character)
            }
            (Builtin::Spc | Builtin::Tab, [argument, ..]) => {
                let count = self.blanks(builtin, argument);
                self.b.evaluate(&vintage::vintage_spaces, [count]).into()
            }
            (_, [text, numbers @ ..]) if builtin.takes_string() => {
                self.of_text(builtin, text, numbers)
            }
            (_, [argument, ..]) => {
                let number = self.number(argument);
                self.of_number(builtin, number)
            }
        };
        result.into()
    }

    /// How many blanks `SPC` or `TAB` stands for; negative for none.
    pub(super) fn blanks(&mut self, builtin: Builtin, argument: &ast::Expr) -> Expr {
        let count = self.at_least(0, argument);
        match builtin {
            Builtin::Tab => count - self.b.evaluate(&routines::column, []),
            _ => count,
        }
    }

    /// The arguments of the routines that write `number` in digits.
    pub(super) fn for_printing(&self, number: Expr) -> [Expr; 3] {
        [number.into_float(Type::F64), self.settings.digits.into(), self.settings.scale.into()]
    }

    /// An integer argument that must not be below `lowest`.
    fn at_least(&mut self, lowest: i64, argument: &ast::Expr) -> Expr {
        let value = self.floor(argument);
        let value = self.b.share(value);
        self.b.check(value.clone().compare(Relation::Ge, lowest), INVALID_ARGUMENT);
        value
    }

    /// The parts of a string are views of it.
    fn of_text(&mut self, builtin: Builtin, text: &ast::Expr, numbers: &[ast::Expr]) -> Expr {
        let text = self.text(text);
        let length = |text: &Expr| text.clone().unary(Unary::Len);
        match (builtin, numbers) {
            (Builtin::Asc, _) => {
                self.b.check(length(&text).truth(), INVALID_ARGUMENT);
                text.binary(Binary::Byte, 0)
            }
            (Builtin::Val, _) => {
                Expr::from(self.b.evaluate(&vintage::vintage_val, [text])).into_float(self.float)
            }
            (_, []) => length(&text).into_float(self.float),
            (Builtin::Left, [count, ..]) => text.slice(0, self.at_least(0, count)),
            (Builtin::Right, [count, ..]) => {
                let count = self.at_least(0, count);
                strings::right(&mut self.b, text, count)
            }
            (_, [start, count @ ..]) => {
                let start = self.at_least(1, start);
                let count = count.first().map(|count| self.at_least(0, count));
                text.slice(start - 1, count.unwrap_or(TO_THE_END.into()))
            }
        }
    }

    fn of_number(&mut self, builtin: Builtin, number: Expr) -> Expr {
        match builtin {
            Builtin::Abs => number.unary(Unary::Abs),
            Builtin::Int => number.unary(Unary::Floor),
            Builtin::Sgn => {
                let number = self.b.share(number);
                let is = |relation| number.clone().compare(relation, 0).select(1, 0);
                is(Relation::Gt) - is(Relation::Lt)
            }
            Builtin::Sqr => self.compared_with_zero(Relation::Ge, number).unary(Unary::Sqrt),
            Builtin::Log => {
                let number = self.compared_with_zero(Relation::Gt, number);
                self.mathematics([&routines::ln_f32, &routines::ln_f64], vec![number])
            }
            Builtin::Exp => {
                self.mathematics([&routines::exp_f32, &routines::exp_f64], vec![number])
            }
            Builtin::Sin => self.of_angle([&routines::sin_f32, &routines::sin_f64], number),
            Builtin::Cos => self.of_angle([&routines::cos_f32, &routines::cos_f64], number),
            Builtin::Tan => self.of_angle([&routines::tan_f32, &routines::tan_f64], number),
            Builtin::Atn => self.arctangent(number),
            _ => self.b.evaluate(&vintage::vintage_str, self.for_printing(number)).into(),
        }
    }

    /// An argument that must stand in `relation` to zero.
    fn compared_with_zero(&mut self, relation: Relation, number: Expr) -> Expr {
        let number = self.b.share(number);
        self.b.check(number.clone().compare(relation, 0), INVALID_ARGUMENT);
        number
    }

    /// Other units than radians are worked in 64 bits, so that the sine of 30 degrees is one half.
    fn of_angle(&mut self, routine: [&'static Routine; 2], angle: Expr) -> Expr {
        let Some(half_turn) = self.settings.half_turn else {
            return self.mathematics(routine, vec![angle]);
        };
        let radians = angle.into_float(Type::F64) * Expr::F64(PI) / Expr::F64(half_turn);
        Expr::from(self.b.evaluate(routine[1], [radians])).into_float(self.float)
    }

    fn arctangent(&mut self, number: Expr) -> Expr {
        let Some(half_turn) = self.settings.half_turn else {
            return self.mathematics([&routines::atan_f32, &routines::atan_f64], vec![number]);
        };
        let radians = self.b.evaluate(&routines::atan_f64, [number.into_float(Type::F64)]);
        (radians * Expr::F64(half_turn) / Expr::F64(PI)).into_float(self.float)
    }
}
