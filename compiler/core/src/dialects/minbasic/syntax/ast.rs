//! The statements and functions of MINBASIC.

use std::slice::from_ref;

use crate::source::Span;
use crate::syntax::ast::{self, ExprKind, LineReference};

pub(crate) type Expr = ast::Expr<Function>;
pub(crate) type Variable = ast::Variable<Function>;

#[derive(Clone, Debug)]
pub(crate) struct Statement {
    pub kind: Kind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum Kind {
    Clear,
    Close(Expr),
    /// Literals only.
    Data(Vec<Expr>),
    Def(Box<Definition>),
    /// Each variable has one subscript: the length.
    Dim(Vec<Variable>),
    Else,
    End,
    EndIf,
    EndLoc,
    Erase(Expr),
    Exit,
    Files,
    For(Box<CountingLoop>),
    /// The expression is a [`Function::Call`] whose result is dropped.
    Gosub(Expr),
    Goto(Target),
    /// Guards the rest of its line.
    If(Expr),
    IfThen(Expr),
    /// Without variables it chooses the device for later `INPUT`s.
    Input(Option<Expr>, Vec<Variable>),
    /// A command that only the interactive environment has.
    Interactive(&'static str),
    Ioctl(Box<[Expr; 2]>),
    Label(Label),
    Let(Vec<(Variable, Expr)>),
    /// Up to two line numbers.
    List(Vec<Expr>),
    /// A bare `X` is held as `X = X`.
    Local(Vec<(Variable, Expr)>),
    Next,
    On(Expr, Vec<Target>),
    Open(Box<[Expr; 2]>),
    Poke(Box<[Expr; 2]>),
    /// Each item with what follows it: a tab, a line end or nothing. An empty `PRINT` prints `''`.
    Print(Option<Expr>, Vec<(Expr, &'static str)>),
    /// `PRINT #n` alone, which chooses the device for later output.
    Redirect(Expr),
    Read(Vec<Variable>),
    Remark,
    Repeat,
    Restore(Option<Target>),
    Return(Option<Expr>),
    Save(Expr),
    Stop,
    /// `SYSTEM` and `NEW`, which end a program whatever is still open.
    Quit,
    Trace(bool),
    Until(Expr),
    Wend,
    While(Expr),
}

#[derive(Clone, Debug)]
pub(crate) struct Definition {
    /// The letter before the `%`.
    pub name: char,
    pub parameter: Variable,
    pub body: Expr,
}

#[derive(Clone, Debug)]
pub(crate) struct CountingLoop {
    pub counter: Variable,
    /// The start and the limit.
    pub bounds: [Expr; 2],
    pub step: Option<Expr>,
}

#[derive(Clone, Debug)]
pub(crate) enum Target {
    Line(LineReference),
    Label(Label),
}

#[derive(Clone, Debug)]
pub(crate) struct Label {
    /// In upper case, with its `&`.
    pub name: String,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum Function {
    Builtin(Builtin),
    /// A function made by `DEF`, by its letter.
    Defined(char),
    /// `CALL(`. The arguments are the values of the variables after `WITH`.
    Call(Box<Call>),
}

#[derive(Clone, Debug)]
pub(crate) struct Call {
    pub target: Target,
    pub variables: Vec<Variable>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Builtin {
    Abs,
    Asc,
    Chr,
    Eof,
    Fre,
    Len,
    Mid,
    Peek,
    Pos,
    Rnd,
    Str,
    Val,
}

impl Builtin {
    pub fn gives_string(self) -> bool {
        matches!(self, Self::Chr | Self::Mid | Self::Str)
    }
}

/// The number of numeric variables before any `DIM`: `A0` to `Z9`.
pub(crate) const NUMERIC_SLOTS: i64 = 260;
/// The number of string variables: `A$` to `Z$(99)`.
pub(crate) const STRING_SLOTS: i64 = 125;
/// The greatest number; its negation is the least.
pub(crate) const MAX_NUMBER: i64 = 32767;
/// The most bytes that a string holds.
pub(crate) const MAX_STRING: i64 = 125;

/// A position in one of the two rows of variables. A subscript is an offset from it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Slot {
    pub string: bool,
    pub index: i64,
}

impl Slot {
    pub fn offset(self, by: i64) -> Self {
        let index = self.index + by;
        Self { index, ..self }
    }
}

impl Variable {
    /// The slot that the name alone stands for.
    pub fn base(&self) -> Slot {
        let name = self.name.as_bytes();
        let letter = i64::from(name[0] - b'A');
        let (string, index) = match name.get(1) {
            Some(b'$') => (true, letter),
            Some(digit) => (false, letter * 10 + i64::from(digit - b'0')),
            None => (false, letter * 10),
        };
        Slot { string, index }
    }

    /// The slot, if there is no subscript or a literal one.
    pub fn slot(&self) -> Option<Slot> {
        let offset = self.subscripts.first().map_or(Some(0), Expr::literal)?;
        Some(self.base().offset(offset))
    }
}

impl Expr {
    /// The value of a number that is written out, with or without a minus sign.
    pub fn literal(&self) -> Option<i64> {
        match &self.kind {
            ExprKind::Integer(value) => Some(*value),
            ExprKind::Unary(ast::UnaryOp::Negate, operand) => Some(-operand.literal()?),
            _ => None,
        }
    }
}

impl Kind {
    fn assignments(&self) -> &[(Variable, Expr)] {
        match self {
            Self::Let(pairs) | Self::Local(pairs) => pairs,
            _ => &[],
        }
    }

    /// The variables that the statement assigns or declares.
    pub fn variables(&self) -> impl Iterator<Item = &Variable> {
        let listed: &[Variable] = match self {
            Self::Dim(variables) | Self::Input(_, variables) | Self::Read(variables) => variables,
            Self::Def(definition) => from_ref(&definition.parameter),
            Self::For(counting) => from_ref(&counting.counter),
            _ => &[],
        };
        let assigned = self.assignments().iter().map(|pair| &pair.0);
        listed.iter().chain(assigned)
    }

    /// The statement's expressions in the order of the text, but for subscripts of its
    /// [`variables`](Self::variables).
    pub fn operands(&self) -> impl Iterator<Item = &Expr> {
        let (listed, more): (&[Expr], &[Expr]) = match self {
            Self::Close(operand)
            | Self::Erase(operand)
            | Self::Gosub(operand)
            | Self::If(operand)
            | Self::IfThen(operand)
            | Self::On(operand, _)
            | Self::Redirect(operand)
            | Self::Save(operand)
            | Self::Until(operand)
            | Self::While(operand) => (from_ref(operand), &[]),
            Self::Ioctl(pair) | Self::Open(pair) | Self::Poke(pair) => (&pair[..], &[]),
            Self::Data(operands) | Self::List(operands) => (operands, &[]),
            Self::Input(operand, _) | Self::Print(operand, _) | Self::Return(operand) => {
                (operand.as_slice(), &[])
            }
            Self::Def(definition) => (from_ref(&definition.body), &[]),
            Self::For(counting) => (&counting.bounds, counting.step.as_slice()),
            _ => (&[], &[]),
        };
        let printed = match self {
            Self::Print(_, items) => &items[..],
            _ => &[],
        };
        (listed.iter().chain(more))
            .chain(printed.iter().map(|item| &item.0))
            .chain(self.assignments().iter().map(|pair| &pair.1))
    }

    /// Calls `visit` for every expression and part of one in the statement.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Expr)) {
        let subscripts = self.variables().flat_map(|each| &each.subscripts);
        (subscripts.chain(self.operands())).for_each(|expr| walk(expr, visit));
    }
}

fn walk<'a>(expr: &'a Expr, visit: &mut impl FnMut(&'a Expr)) {
    visit(expr);
    expr.children().for_each(|child| walk(child, visit));
}
