//! The table of built-in functions.

use super::ast::Type;
use crate::kit::types::Class;

/// What a function does. Synonyms share one of these.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Builtin {
    Abs,
    Asc,
    Atn,
    Bin,
    Centiseconds,
    Chr,
    Cint,
    Command,
    Cos,
    Cvd,
    Cvi,
    Cvs,
    Date,
    Dec,
    Deg,
    Det,
    Edit,
    Environ,
    Eof,
    Erl,
    Err,
    Exp,
    False,
    Find,
    Fix,
    Frac,
    Freefile,
    Hex,
    Inkey,
    Inp,
    Input,
    Instr,
    Int,
    IntAsInteger,
    Left,
    Len,
    Loc,
    Lof,
    Log,
    Log10,
    Log2,
    Lower,
    Ltrim,
    Match,
    Max,
    Mid,
    Min,
    Mkd,
    Mki,
    Mks,
    Oct,
    Peek,
    Pi,
    Pos,
    Rad,
    Repeat,
    Right,
    Rnd,
    Rtrim,
    Sgn,
    Sin,
    Space,
    Sqr,
    Str,
    Strip,
    Tan,
    Time,
    Timer,
    True,
    Upper,
    Val,
}

impl From<Type> for Class {
    fn from(ty: Type) -> Self {
        match ty {
            Type::Integer | Type::Real => Self::Number,
            Type::String => Self::String,
        }
    }
}

/// A function's name and the lists of arguments that it takes. The name's suffix gives the class
/// of the result.
#[derive(Debug)]
pub(crate) struct Signature {
    pub name: &'static str,
    pub builtin: Builtin,
    pub forms: &'static [&'static [Class]],
}

impl Signature {
    /// Whether the bare name is a call. Otherwise it is free for a variable.
    pub fn stands_alone(&self) -> bool {
        self.forms.iter().any(|form| form.is_empty())
    }
}

/// The function called `name`, which is in upper case.
pub(crate) fn find(name: &str) -> Option<&'static Signature> {
    let position = FUNCTIONS.binary_search_by_key(&name, |function| function.name);
    position.ok().map(|position| &FUNCTIONS[position])
}

const fn function(
    name: &'static str,
    builtin: Builtin,
    forms: &'static [&'static [Class]],
) -> Signature {
    Signature { name, builtin, forms }
}

const N: Class = Class::Number;
const S: Class = Class::String;

/// Sorted by name.
pub(crate) const FUNCTIONS: &[Signature] = &[
    function("ABS", Builtin::Abs, &[&[N]]),
    function("ASC", Builtin::Asc, &[&[S]]),
    function("ATN", Builtin::Atn, &[&[N]]),
    function("BIN$", Builtin::Bin, &[&[N], &[N, N]]),
    function("CHR$", Builtin::Chr, &[&[N]]),
    function("CINT", Builtin::Cint, &[&[N]]),
    function("CODE", Builtin::Asc, &[&[S]]),
    function("COMMAND$", Builtin::Command, &[&[], &[N]]),
    function("COS", Builtin::Cos, &[&[N]]),
    function("CVD", Builtin::Cvd, &[&[S]]),
    function("CVI", Builtin::Cvi, &[&[S]]),
    function("CVS", Builtin::Cvs, &[&[S]]),
    function("DATE$", Builtin::Date, &[&[]]),
    function("DEC$", Builtin::Dec, &[&[N, S], &[S, S]]),
    function("DEG", Builtin::Deg, &[&[N]]),
    function("DET", Builtin::Det, &[&[]]),
    function("EDIT$", Builtin::Edit, &[&[S, N]]),
    function("ENVIRON$", Builtin::Environ, &[&[N], &[S]]),
    function("EOF", Builtin::Eof, &[&[N]]),
    function("ERL", Builtin::Erl, &[&[]]),
    function("ERR", Builtin::Err, &[&[]]),
    function("EXP", Builtin::Exp, &[&[N]]),
    function("FALSE", Builtin::False, &[&[]]),
    function("FIND$", Builtin::Find, &[&[S], &[S, N]]),
    function("FIX", Builtin::Fix, &[&[N]]),
    function("FP", Builtin::Frac, &[&[N]]),
    function("FRAC", Builtin::Frac, &[&[N]]),
    function("FREEFILE", Builtin::Freefile, &[&[]]),
    function("HEX$", Builtin::Hex, &[&[N], &[N, N]]),
    function("INKEY$", Builtin::Inkey, &[&[], &[N], &[N, N]]),
    function("INP", Builtin::Inp, &[&[N]]),
    function("INPUT$", Builtin::Input, &[&[N], &[N, N]]),
    function("INSTR", Builtin::Instr, &[&[S, S], &[N, S, S], &[S, S, N], &[S, S, N, N]]),
    function("INT", Builtin::Int, &[&[N]]),
    function("INT%", Builtin::IntAsInteger, &[&[N]]),
    function("IP", Builtin::Fix, &[&[N]]),
    function("LCASE$", Builtin::Lower, &[&[S]]),
    function("LEFT$", Builtin::Left, &[&[S, N]]),
    function("LEN", Builtin::Len, &[&[S]]),
    function("LOC", Builtin::Loc, &[&[N]]),
    function("LOF", Builtin::Lof, &[&[N]]),
    function("LOG", Builtin::Log, &[&[N]]),
    function("LOG10", Builtin::Log10, &[&[N]]),
    function("LOG2", Builtin::Log2, &[&[N]]),
    function("LOWER$", Builtin::Lower, &[&[S]]),
    function("LTRIM$", Builtin::Ltrim, &[&[S]]),
    function("MATCH", Builtin::Match, &[&[S, S, N]]),
    function("MAX", Builtin::Max, &[&[N, N]]),
    function("MID$", Builtin::Mid, &[&[S, N], &[S, N, N]]),
    function("MIN", Builtin::Min, &[&[N, N]]),
    function("MKD$", Builtin::Mkd, &[&[N]]),
    function("MKI$", Builtin::Mki, &[&[N]]),
    function("MKS$", Builtin::Mks, &[&[N]]),
    function("OCT$", Builtin::Oct, &[&[N]]),
    function("PEEK", Builtin::Peek, &[&[N]]),
    function("PI", Builtin::Pi, &[&[]]),
    function("POS", Builtin::Pos, &[&[N], &[S, S, N]]),
    function("RAD", Builtin::Rad, &[&[N]]),
    function("RIGHT$", Builtin::Right, &[&[S, N]]),
    function("RND", Builtin::Rnd, &[&[], &[N]]),
    function("RTRIM$", Builtin::Rtrim, &[&[S]]),
    function("SEG$", Builtin::Mid, &[&[S, N, N]]),
    function("SGN", Builtin::Sgn, &[&[N]]),
    function("SIN", Builtin::Sin, &[&[N]]),
    function("SPACE$", Builtin::Space, &[&[N]]),
    function("SQR", Builtin::Sqr, &[&[N]]),
    function("STR$", Builtin::Str, &[&[N]]),
    function("STRING$", Builtin::Repeat, &[&[N, N], &[N, S]]),
    function("STRIP$", Builtin::Strip, &[&[S]]),
    function("TAN", Builtin::Tan, &[&[N]]),
    function("TIME", Builtin::Centiseconds, &[&[]]),
    function("TIME$", Builtin::Time, &[&[]]),
    function("TIMER", Builtin::Timer, &[&[]]),
    function("TRUE", Builtin::True, &[&[]]),
    function("UCASE$", Builtin::Upper, &[&[S]]),
    function("UPPER$", Builtin::Upper, &[&[S]]),
    function("VAL", Builtin::Val, &[&[S]]),
];
