//! The built-in functions, each with its name, its parameters and its lowering.

use std::fmt;

use super::Lowering;
use super::value::{Float, Value};
use crate::dialects::gw::syntax::ast::{self, Feature, Function};
use crate::ir::routines::gw::{self, OMITTED, faults};
use crate::ir::{Expr, Relation, Routine, Type, Unary, routines};
use crate::kit::types::Class;
use crate::syntax::ast::ExprKind;

/// What `FRE` gives: the figure of a GW-BASIC that has just started.
const FREE_BYTES: i64 = 60300;

pub(crate) struct Builtin {
    pub name: &'static str,
    /// A letter for each parameter: `n` for a number, `s` for a string, `a` for either, and `f` for a
    /// number that may follow a `#`. `g` is either of the last two. Alternatives stand between bars.
    signature: &'static str,
    code: Code,
}

enum Code {
    /// Calls a routine with the arguments converted to its parameters.
    Routine(&'static Routine),
    Inline(fn(&mut Lowering, &mut Arguments) -> Value),
    /// It asks for hardware that is never there, or the like.
    Constant(i64),
    /// It takes a variable, and not its value.
    Pointer,
    Unavailable(Feature),
}

const fn builtin(name: &'static str, signature: &'static str, code: Code) -> Builtin {
    Builtin { name, signature, code }
}

/// In alphabetical order.
#[rustfmt::skip]
static BUILTINS: &[Builtin] = {
    use Code::{Constant, Inline, Pointer, Routine, Unavailable};
    use routines::*;
    &[
        builtin("ABS", "a", Inline(|l, a| l.magnitude(a.take()))),
        builtin("ASC", "s", Inline(|l, a| Value::whole(l.first_byte(a.take()), 0, 255))),
        builtin("ATN", "n", Inline(|l, a| l.mathematics([&atan_f32, &atan_f64], a.take()).into())),
        builtin("CDBL", "n", Inline(|l, a| l.float_of_type(a.take(), Type::F64).into())),
        builtin("CHR$", "n", Inline(|l, a| l.byte(a.take()).unary(Unary::Character).into())),
        builtin("CINT", "n", Inline(|l, a| Value::Whole(l.within_16_bits(a.take())))),
        builtin("COS", "n", Inline(|l, a| l.mathematics([&cos_f32, &cos_f64], a.take()).into())),
        builtin("CSNG", "n", Inline(|l, a| l.float_of_type(a.take(), Type::F32).into())),
        builtin("CSRLIN", "", Routine(&gw::gw_csrlin)),
        builtin("CVD", "s", Routine(&gw::gw_cvd)),
        builtin("CVI", "s", Routine(&gw::gw_cvi)),
        builtin("CVS", "s", Routine(&gw::gw_cvs)),
        builtin("DATE$", "", Routine(&gw::gw_date)),
        builtin("ENVIRON$", "a", Inline(|l, a| l.environment(a.take()))),
        builtin("EOF", "n", Routine(&gw::gw_eof)),
        builtin("ERDEV", "", Constant(0)),
        builtin("ERDEV$", "", Inline(|_, _| Expr::from("").into())),
        builtin("ERL", "", Inline(|l, _| Value::whole(l.b.evaluate(&gw::gw_erl, []), 0, 65535))),
        builtin("ERR", "", Routine(&gw::gw_err)),
        builtin("EXP", "n", Inline(|l, a| Value::unchecked(l.mathematics([&exp_f32, &exp_f64], a.take())))),
        builtin("EXTERR", "n", Inline(|l, a| l.extended_error(a.take()))),
        builtin("FIX", "n", Inline(|l, a| l.whole_part(Unary::Trunc, a.take()))),
        builtin("FRE", "a", Constant(FREE_BYTES)),
        builtin("HEX$", "n", Inline(|l, a| l.of_unsigned(&gw::gw_hex, a.take()))),
        builtin("INKEY$", "", Routine(&gw::gw_inkey)),
        builtin("INP", "n", Constant(0)),
        builtin("INPUT$", "n|nf", Inline(|l, a| l.input_bytes(a))),
        builtin("INSTR", "ss|nss", Inline(|l, a| l.instr(a))),
        builtin("INT", "a", Inline(|l, a| l.whole_part(Unary::Floor, a.take()))),
        builtin("IOCTL$", "f", Unavailable(Feature::MachineCode)),
        builtin("LEFT$", "sn", Inline(|l, a| l.left(a))),
        builtin("LEN", "s", Inline(|l, a| l.length(a.take()))),
        builtin("LOC", "n", Inline(|l, a| l.file_position(&gw::gw_loc, a.take()))),
        builtin("LOF", "n", Inline(|l, a| l.file_position(&gw::gw_lof, a.take()))),
        builtin("LOG", "n", Inline(|l, a| l.logarithm(a.take()))),
        builtin("LPOS", "n", Routine(&gw::gw_lpos)),
        builtin("MID$", "sn|snn", Inline(|l, a| l.mid(a))),
        builtin("MKD$", "n", Routine(&gw::gw_mkd)),
        builtin("MKI$", "n", Routine(&gw::gw_mki)),
        builtin("MKS$", "n", Routine(&gw::gw_mks)),
        builtin("OCT$", "n", Inline(|l, a| l.of_unsigned(&gw::gw_oct, a.take()))),
        builtin("PEEK", "n", Inline(|l, a| l.of_unsigned(&gw::gw_peek, a.take()))),
        builtin("PEN", "n", Constant(0)),
        builtin("PLAY", "n", Routine(&gw::gw_waiting_notes)),
        builtin("PMAP", "nn", Routine(&gw::gw_pmap)),
        builtin("POINT", "n|nn", Inline(|l, a| l.point(a))),
        builtin("POS", "a", Routine(&gw::gw_pos)),
        builtin("RIGHT$", "sn", Inline(|l, a| l.right(a))),
        builtin("RND", "|n", Inline(|l, a| l.random(a.optional()))),
        builtin("SCREEN", "nn|nnn", Routine(&gw::gw_screen_cell)),
        builtin("SGN", "n", Inline(|l, a| l.sign(a.take()))),
        builtin("SIN", "n", Inline(|l, a| l.mathematics([&sin_f32, &sin_f64], a.take()).into())),
        builtin("SPACE$", "n", Inline(|l, a| l.spaces(a.take()))),
        builtin("SQR", "n", Inline(|l, a| l.compared_with_zero(Relation::Ge, a.take()).unary(Unary::Sqrt).into())),
        builtin("STICK", "n", Constant(0)),
        builtin("STR$", "n", Inline(|l, a| l.digits(a.take()))),
        builtin("STRIG", "n", Constant(0)),
        builtin("STRING$", "na", Inline(|l, a| l.repeat(a))),
        builtin("TAN", "n", Inline(|l, a| l.mathematics([&tan_f32, &tan_f64], a.take()).into())),
        builtin("TIME$", "", Routine(&gw::gw_time)),
        builtin("TIMER", "", Routine(&gw::gw_timer)),
        builtin("USR", "a", Unavailable(Feature::MachineCode)),
        builtin("VAL", "s", Inline(|l, a| l.spelled_number(a.take()))),
        builtin("VARPTR", "g", Unavailable(Feature::MachineCode)),
        builtin("VARPTR$", "a", Pointer),
    ]
};

pub(crate) fn find(name: &str) -> Option<&'static Builtin> {
    let position = BUILTINS.binary_search_by_key(&name, |builtin| builtin.name);
    position.ok().map(|position| &BUILTINS[position])
}

impl Builtin {
    /// The classes that `count` arguments must have, if it takes that many.
    pub fn parameters(&self, count: usize) -> Option<Vec<Option<Class>>> {
        let letters = self.signature.split('|').find(|letters| letters.len() == count)?;
        let class = |letter| "nfs".contains(letter).then(|| Class::string_if(letter == 's'));
        Some(letters.chars().map(class).collect())
    }

    pub fn takes_arguments(&self) -> bool {
        !self.signature.is_empty()
    }

    /// Whether it gives back a string as it is.
    pub fn keeps_strings(&self) -> bool {
        matches!(self.name, "ABS" | "INT")
    }

    /// That of the argument which may follow a `#`.
    pub fn file_position(&self) -> Option<usize> {
        self.signature.split('|').find_map(|letters| letters.find(['f', 'g']))
    }

    /// What it needs that bascc lacks.
    pub fn needs(&self) -> Option<Feature> {
        match self.code {
            Code::Unavailable(feature) => Some(feature),
            _ => None,
        }
    }
}

impl fmt::Debug for Builtin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}

/// The arguments of a call, whose number the parser has checked.
pub(super) struct Arguments(std::vec::IntoIter<Value>);

impl Arguments {
    pub fn take(&mut self) -> Value {
        self.optional().unwrap_or(Expr::Int(0).into())
    }

    pub fn optional(&mut self) -> Option<Value> {
        self.0.next()
    }

    pub fn left(&self) -> usize {
        self.0.len()
    }
}

impl Lowering<'_> {
    pub(super) fn builtin(&mut self, builtin: &Builtin, arguments: &[ast::Expr]) -> Value {
        let evaluated = if let Code::Pointer = builtin.code { &[] } else { arguments };
        let values: Vec<_> = evaluated.iter().map(|argument| self.value(argument)).collect();
        let mut values = Arguments(values.into_iter());
        match builtin.code {
            Code::Routine(routine) => self.apply(routine, &mut values).into(),
            Code::Inline(lower) => lower(self, &mut values),
            Code::Pointer => self.pointer(&arguments[0]).into(),
            Code::Constant(value) => Expr::Int(value).into(),
            Code::Unavailable(_) => {
                self.b.run(&gw::gw_unavailable, [builtin.name.into()]);
                Expr::zero(if builtin.name.ends_with('$') { Type::Str } else { Type::Int }).into()
            }
        }
    }

    fn apply(&mut self, routine: &'static Routine, arguments: &mut Arguments) -> Expr {
        let converted = routine.parameters.iter().map(|&ty| match arguments.optional() {
            Some(value) => self.argument(value, ty),
            None => OMITTED.into(),
        });
        let converted: Vec<_> = converted.collect();
        self.b.evaluate(routine, converted).into()
    }

    fn of_unsigned(&mut self, routine: &'static Routine, argument: Value) -> Value {
        let argument = self.unsigned(argument);
        self.b.evaluate(routine, [argument]).into()
    }

    /// The argument of a function of mathematics. Only under `--double` can that be a double.
    fn real(&mut self, argument: Value) -> Expr {
        let float = self.float(argument);
        let ty = if self.b.options.double { float.expr.ty() } else { Type::F32 };
        self.float_of_type(Value::Float(float), ty)
    }

    fn mathematics(&mut self, [single, double]: [&'static Routine; 2], argument: Value) -> Expr {
        let argument = self.real(argument);
        let routine = if argument.ty() == Type::F32 { single } else { double };
        self.b.evaluate(routine, [argument]).into()
    }

    /// A [real](Self::real) argument that must stand in `relation` to zero.
    fn compared_with_zero(&mut self, relation: Relation, argument: Value) -> Expr {
        let argument = self.real(argument);
        let argument = self.b.share(argument);
        self.b.check(argument.clone().compare(relation, 0), faults::ILLEGAL_CALL);
        argument
    }

    fn logarithm(&mut self, argument: Value) -> Value {
        let argument = self.compared_with_zero(Relation::Gt, argument);
        self.mathematics([&routines::ln_f32, &routines::ln_f64], argument.into()).into()
    }

    /// `INT` and `FIX`
    fn whole_part(&mut self, op: Unary, number: Value) -> Value {
        match number {
            Value::Text(_) if op == Unary::Floor => number,
            Value::Float(float) => Value::Float(Float { expr: float.expr.unary(op), ..float }),
            other => Value::Whole(self.rounded(other)),
        }
    }

    fn sign(&mut self, number: Value) -> Value {
        let number = match number {
            Value::Float(float) => self.checked(float),
            other => self.rounded(other).expr,
        };
        let number = self.b.share(number);
        let is = |relation| number.clone().compare(relation, 0).select(1, 0);
        Value::whole(is(Relation::Gt) - is(Relation::Lt), -1, 1)
    }

    fn random(&mut self, argument: Option<Value>) -> Value {
        let argument = argument.map_or(Expr::F32(1.0), |it| self.float_of_type(it, Type::F32));
        self.b.evaluate(&gw::gw_rnd, [argument]).into()
    }

    /// The seed is made from the bytes of the number, and so depends on its type.
    pub(super) fn randomize(&mut self, seed: Option<&ast::Expr>) {
        let Some(seed) = seed else {
            return self.b.run(&gw::gw_randomize_ask, []);
        };
        if matches!(seed.kind, ExprKind::Apply(Function::Builtin(it), _) if it.name == "TIMER") {
            return self.b.run(&gw::gw_randomize_timer, []);
        }
        let seed = self.value(seed);
        let routine = match &seed {
            Value::Whole(whole) if whole.magnitude() <= 1 << 15 && whole.high < 1 << 15 => {
                &gw::gw_randomize_integer
            }
            Value::Float(float) if float.expr.ty() == Type::F64 => &gw::gw_randomize_double,
            _ => &gw::gw_randomize_single,
        };
        let seed = self.argument(seed, routine.parameters[0]);
        self.b.run(routine, [seed]);
    }

    /// `STR$`
    fn digits(&mut self, number: Value) -> Value {
        let number = self.printable(number);
        self.b.evaluate(&gw::gw_str, number).into()
    }

    /// `VAL`
    fn spelled_number(&mut self, text: Value) -> Value {
        let text = self.text(text);
        let expr = self.b.evaluate(&gw::gw_val, [text]).into();
        let is_double = self.b.evaluate(&gw::gw_val_is_double, []).into();
        Value::Float(Float { expr, is_double, may_overflow: false })
    }

    /// `EXTERR`. No call of DOS has ever failed.
    fn extended_error(&mut self, which: Value) -> Value {
        self.bounded(which, [0, 3]);
        Expr::Int(0).into()
    }

    /// `ENVIRON$`, by a name or a position
    fn environment(&mut self, which: Value) -> Value {
        let routine =
            if let Value::Text(_) = which { &gw::gw_environ } else { &gw::gw_environ_nth };
        let which = self.argument(which, routine.parameters[0]);
        self.b.evaluate(routine, [which]).into()
    }

    /// `INPUT$`
    fn input_bytes(&mut self, arguments: &mut Arguments) -> Value {
        let routine =
            if arguments.left() == 1 { &gw::gw_input_bytes } else { &gw::gw_input_bytes_file };
        self.apply(routine, arguments).into()
    }

    fn point(&mut self, arguments: &mut Arguments) -> Value {
        let routine = if arguments.left() == 1 { &gw::gw_last_point } else { &gw::gw_point };
        self.apply(routine, arguments).into()
    }

    /// `LOC` and `LOF`, which go past 16 bits
    fn file_position(&mut self, routine: &'static Routine, file: Value) -> Value {
        let file = self.integer(file);
        Expr::from(self.b.evaluate(routine, [file])).into_float(Type::F32).into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_is_in_order() {
        assert!(BUILTINS.is_sorted_by_key(|builtin| builtin.name));
    }
}
