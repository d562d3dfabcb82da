//! The built-in functions. Those that take strings apart are in `strings`.

use std::f64::consts::PI;

use super::value::{ByType, MaybeInteger, Value, truth};
use super::{Lowering, faults};
use crate::dialects::bas::syntax::ast::{self, Type};
use crate::dialects::bas::syntax::builtins::Builtin;
use crate::ir::routines::{self, bas};
use crate::ir::{self, Expr, Fault, Relation, Routine, Unary};

/// The code of `EDIT$` that clears the eighth bit.
const DROP_PARITY: i64 = 1;

const FORMAT: ByType = ByType {
    integer: &bas::bas_format_integer,
    real: &bas::bas_format_real,
    string: &bas::bas_format_text,
};

fn number_text(ty: Type) -> &'static Routine {
    match ty {
        Type::Integer => &bas::bas_integer_text,
        _ => &bas::bas_real_text,
    }
}

/// The arguments of a call, which the checks have found to fit one of its forms.
pub(super) struct Arguments(std::vec::IntoIter<Value>);

impl Arguments {
    /// The next one. An omitted one is 0.
    pub fn take(&mut self) -> Value {
        self.optional().unwrap_or_else(|| 0.into())
    }

    pub fn optional(&mut self) -> Option<Value> {
        self.0.next()
    }

    pub fn next_is(&self, ty: Type) -> bool {
        self.0.as_slice().first().is_some_and(|value| value.ty() == ty)
    }

    fn count(&self) -> usize {
        self.0.len()
    }
}

impl<'a> Lowering<'a> {
    pub(super) fn builtin(&mut self, builtin: Builtin, arguments: &'a [ast::Expr]) -> Value {
        let mut arguments = Arguments(self.operands(arguments).into_iter());
        let a = &mut arguments;
        match builtin {
            Builtin::Abs => a.take().real().unary(Unary::Abs).into(),
            Builtin::Asc => self.first_byte(a.take()).into(),
            Builtin::Atn => self.forward(&routines::atan_f64, a),
            Builtin::Bin => self.radix(a, 1),
            Builtin::Centiseconds => self.forward(&bas::bas_centiseconds, a),
            Builtin::Chr => self.byte(a.take()).unary(Unary::Character).into(),
            Builtin::Cint => (-(-a.take().real()).unary(Unary::Floor)).into(),
            Builtin::Command if a.count() == 0 => self.forward(&bas::bas_command_line, a),
            Builtin::Command => self.forward(&bas::bas_argument, a),
            Builtin::Cos => self.forward(&routines::cos_f64, a),
            Builtin::Cvd => self.forward(&bas::bas_unpack_double, a),
            Builtin::Cvi => self.forward(&bas::bas_unpack_integer, a),
            Builtin::Cvs => self.forward(&bas::bas_unpack_single, a),
            Builtin::Date => self.forward(&bas::bas_date, a),
            Builtin::Dec => {
                let value = a.take();
                self.text_of(|ty| FORMAT.choose(ty), Some(a.take().expr), value).into()
            }
            Builtin::Deg => (a.take().real() * Expr::F64(180.0 / PI)).into(),
            Builtin::Det => self.forward(&bas::bas_determinant, a),
            Builtin::Edit => self.forward(&bas::bas_edit, a),
            Builtin::Environ if a.next_is(Type::String) => {
                self.forward(&bas::bas_environment_value, a)
            }
            Builtin::Environ => self.forward(&bas::bas_environment_entry, a),
            Builtin::Eof => truth(self.on_channel(&bas::bas_eof, a).expr),
            Builtin::Erl => self.forward(&bas::bas_error_line, a),
            Builtin::Err => self.forward(&bas::bas_error_number, a),
            Builtin::Exp => self.forward(&routines::exp_f64, a),
            Builtin::False => 0.into(),
            Builtin::Find => self.forward(&bas::bas_find, a),
            Builtin::Fix => a.take().real().unary(Unary::Trunc).into(),
            Builtin::Frac => {
                let x = self.b.share(a.take().real());
                (x.clone() - x.unary(Unary::Trunc)).into()
            }
            Builtin::Freefile => self.forward(&bas::bas_free_file, a),
            Builtin::Hex => self.radix(a, 4),
            Builtin::Inkey => self.forward(&bas::bas_inkey, a),
            Builtin::Inp => self.unavailable(faults::PORT_ACCESS),
            Builtin::Input => self.forward(&bas::bas_input_bytes, a),
            Builtin::Instr => self.instr(a).into(),
            Builtin::Int => a.take().real().unary(Unary::Floor).into(),
            Builtin::IntAsInteger if a.next_is(Type::Integer) => a.take(),
            Builtin::IntAsInteger => {
                self.rounded(a.take().real().unary(Unary::Floor).into()).into()
            }
            Builtin::Left => self.left(a).into(),
            Builtin::Len => a.take().expr.unary(Unary::Len).into(),
            Builtin::Loc => self.on_channel(&bas::bas_loc, a),
            Builtin::Lof => self.on_channel(&bas::bas_lof, a),
            Builtin::Log => self.logarithm(&routines::ln_f64, a),
            Builtin::Log10 => self.logarithm(&bas::bas_log10, a),
            Builtin::Log2 => self.logarithm(&bas::bas_log2, a),
            Builtin::Lower => self.forward(&bas::bas_lower, a),
            Builtin::Ltrim => self.ltrim(a.take()).into(),
            Builtin::Match => self.find_pattern(a).into(),
            Builtin::Max => self.extreme(a, Relation::Gt),
            Builtin::Mid => self.mid(a).into(),
            Builtin::Min => self.extreme(a, Relation::Lt),
            Builtin::Mkd => self.forward(&bas::bas_pack_double, a),
            Builtin::Mki => self.forward(&bas::bas_pack_integer, a),
            Builtin::Mks => self.forward(&bas::bas_pack_single, a),
            Builtin::Oct => self.radix(a, 3),
            Builtin::Peek => self.unavailable(faults::MEMORY_ACCESS),
            Builtin::Pi => Expr::F64(PI).into(),
            Builtin::Pos if a.next_is(Type::String) => self.instr(a).into(),
            Builtin::Pos => (self.b.evaluate(&routines::column, []) + 1).into(),
            Builtin::Rad => (a.take().real() * Expr::F64(PI) / Expr::F64(180.0)).into(),
            Builtin::Repeat => self.repeat(a).into(),
            Builtin::Right => self.right(a).into(),
            Builtin::Rnd => self.random(a.take()),
            Builtin::Rtrim => self.rtrim(a.take()).into(),
            Builtin::Sgn => self.sign(a.take()),
            Builtin::Sin => self.forward(&routines::sin_f64, a),
            Builtin::Space => {
                let length = self.length(a.take());
                self.b.evaluate(&bas::bas_repeat, [length, i64::from(b' ').into()]).into()
            }
            Builtin::Sqr => {
                let x = self.fail_if_compares(a.take(), Relation::Lt, faults::SQUARE_ROOT);
                x.unary(Unary::Sqrt).into()
            }
            Builtin::Str => self.text_of(number_text, None, a.take()).into(),
            Builtin::Strip => {
                self.b.evaluate(&bas::bas_edit, [a.take().expr, DROP_PARITY.into()]).into()
            }
            Builtin::Tan => self.forward(&routines::tan_f64, a),
            Builtin::Time => self.forward(&bas::bas_time, a),
            Builtin::Timer => self.forward(&bas::bas_timer, a),
            Builtin::True => (-1).into(),
            Builtin::Upper => self.forward(&bas::bas_upper, a),
            Builtin::Val => self.val(a.take()),
        }
    }

    /// Calls `routine` with the arguments, each converted to the type of its parameter.
    fn forward(&mut self, routine: &'static Routine, arguments: &mut Arguments) -> Value {
        let converted = |&ty| match ty {
            ir::Type::Int => self.rounded(arguments.take()),
            ir::Type::F64 => arguments.take().real(),
            _ => arguments.take().expr,
        };
        let converted: Vec<_> = routine.parameters.iter().map(converted).collect();
        self.b.evaluate(routine, converted).into()
    }

    fn on_channel(&mut self, routine: &'static Routine, arguments: &mut Arguments) -> Value {
        let channel = self.channel_number(arguments.take());
        self.b.evaluate(routine, [channel]).into()
    }

    fn unavailable(&mut self, fault: Fault) -> Value {
        self.b.fail(fault);
        0.into()
    }

    /// `value` as a real, after failing with `fault` if it stands in `relation` to zero.
    fn fail_if_compares(&mut self, value: Value, relation: Relation, fault: Fault) -> Expr {
        let x = self.b.share(value.real());
        self.b.check(!x.clone().compare(relation, Expr::F64(0.0)), fault);
        x
    }

    fn logarithm(&mut self, routine: &'static Routine, arguments: &mut Arguments) -> Value {
        let x = self.fail_if_compares(arguments.take(), Relation::Le, faults::LOGARITHM);
        self.b.evaluate(routine, [x]).into()
    }

    /// The first argument if it stands in `relation` to the second, and else the second.
    fn extreme(&mut self, arguments: &mut Arguments, relation: Relation) -> Value {
        let (a, b) = (self.share(arguments.take()), self.share(arguments.take()));
        self.arithmetic(a, b, |a, b| a.clone().compare(relation, b.clone()).select(a, b))
    }

    fn sign(&mut self, value: Value) -> Value {
        let x = self.b.share(value.expr);
        let is = |relation| x.clone().compare(relation, Expr::zero(x.ty()));
        is(Relation::Lt).select(-1, is(Relation::Gt).select(1, 0)).into()
    }

    fn random(&mut self, limit: Value) -> Value {
        match self.rounded(limit) {
            Expr::Int(0 | 1) => self.b.evaluate(&routines::random_f64, []).into(),
            limit @ Expr::Int(2..) => {
                (self.b.evaluate(&routines::random_below, [limit]) + 1).unary(Unary::ToF64).into()
            }
            limit => self.b.evaluate(&bas::bas_random, [limit]).into(),
        }
    }

    fn radix(&mut self, arguments: &mut Arguments, bits_per_digit: i64) -> Value {
        let (value, digits) = (self.rounded(arguments.take()), self.rounded(arguments.take()));
        self.b.evaluate(&bas::bas_radix, [value, bits_per_digit.into(), digits]).into()
    }

    fn val(&mut self, text: Value) -> Value {
        let text = self.share_expr(text.expr);
        let mut parse = |routine| Expr::from(self.b.evaluate(routine, [text.clone()]));
        Value {
            expr: parse(&bas::bas_value),
            maybe_integer: Some(MaybeInteger {
                holds: parse(&bas::bas_value_is_integer),
                integer: parse(&bas::bas_value_integer),
            }),
        }
    }
}
