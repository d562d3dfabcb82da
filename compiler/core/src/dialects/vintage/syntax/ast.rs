//! The statements and functions of Vintage BASIC.

use std::ops::RangeInclusive;

use super::name::Kind;
use crate::source::Span;
use crate::syntax::ast::{self, LineReference};

pub(crate) type Expr = ast::Expr<Function>;
/// Its name holds only the characters that count; see [`super::name`].
pub(crate) type Variable = ast::Variable<Function>;

#[derive(Clone, Debug)]
pub(crate) enum Function {
    Builtin(Builtin),
    /// The name after `FN`.
    Defined(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Builtin {
    Abs,
    Asc,
    Atn,
    Chr,
    Cos,
    Exp,
    Int,
    Left,
    Len,
    Log,
    Mid,
    Randomize,
    Right,
    Rnd,
    Sgn,
    Sin,
    Spc,
    Sqr,
    Str,
    Tab,
    Tan,
    Val,
}

impl Builtin {
    /// How many arguments it takes.
    pub fn arity(self) -> RangeInclusive<usize> {
        match self {
            Self::Randomize => 0..=0,
            Self::Rnd => 0..=1,
            Self::Left | Self::Right => 2..=2,
            Self::Mid => 2..=3,
            _ => 1..=1,
        }
    }

    /// Whether its first argument is a string. All others are numbers.
    pub fn takes_string(self) -> bool {
        use Builtin::*;
        matches!(self, Asc | Left | Len | Mid | Right | Val)
    }

    pub fn gives_string(self) -> bool {
        use Builtin::*;
        matches!(self, Chr | Left | Mid | Right | Spc | Str | Tab)
    }
}

/// Comments leave no statement.
#[derive(Clone, Debug)]
pub(crate) struct Statement {
    pub kind: StatementKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum StatementKind {
    /// The text of each item, without its quotes.
    Data(Vec<String>),
    Def(Box<Definition>),
    Dim(Vec<Declaration>),
    End,
    For(Box<For>),
    Gosub(Target),
    Goto(Target),
    /// The one-line form.
    If {
        condition: Expr,
        then: Vec<Statement>,
        otherwise: Vec<Statement>,
    },
    BlockIf(Expr),
    ElseIf(Expr),
    Else,
    EndIf,
    Input {
        prompt: String,
        variables: Vec<Variable>,
    },
    Label(String),
    Let(Vec<Variable>, Expr),
    /// `NEXT J,I` is two of these.
    Next(Option<Variable>),
    On {
        selector: Expr,
        targets: Vec<Target>,
        gosub: bool,
    },
    Directive(Directive),
    Print {
        format: Option<Expr>,
        items: Vec<PrintItem>,
        newline: bool,
    },
    Randomize,
    Read(Vec<Variable>),
    Restore(Option<Target>),
    Return,
    Stop,
    System,
}

#[derive(Clone, Debug)]
pub(crate) struct Definition {
    pub name: String,
    pub parameters: Vec<Variable>,
    pub body: Expr,
}

/// A variable in a `DIM`. A scalar has no bounds.
#[derive(Clone, Debug)]
pub(crate) struct Declaration {
    pub name: String,
    pub bounds: Vec<Bounds>,
}

#[derive(Clone, Debug)]
pub(crate) struct Bounds {
    pub lower: Option<Expr>,
    pub upper: Expr,
}

#[derive(Clone, Debug)]
pub(crate) struct For {
    pub variable: Variable,
    pub start: Expr,
    pub limit: Expr,
    pub step: Option<Expr>,
}

#[derive(Clone, Debug)]
pub(crate) enum Target {
    Line(LineReference),
    Label(String, Span),
}

#[derive(Clone, Debug)]
pub(crate) enum PrintItem {
    Value(Expr),
    /// A comma.
    Zone,
}

/// An `OPTION` that bears on the stages after parsing.
#[derive(Clone, Debug)]
pub(crate) enum Directive {
    /// How many units make a half turn, unless they are radians.
    Angle(Option<f64>),
    Base(i64),
    Bugs(Bugs),
    IgnoreCase(bool),
    Digits(i64),
    Explicit(bool),
    Round(Rounding),
    Scale(i64),
    Errors(String),
    Input(String),
    Output(String),
    Strict(bool),
    Trace(bool),
    /// The usual character of a `PRINT USING` format, and the one that takes its place.
    Using(u8, u8),
    Zone(i64),
    /// `VERSION "VINTAGE"`, which restores every default.
    Defaults,
    /// `VERSION` alone.
    ListVersions,
    /// It configures something that the dialect lacks.
    Ignored,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bugs {
    On,
    Off,
    Boolean,
}

/// How a number becomes a whole one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Rounding {
    #[default]
    Down,
    HalfToEven,
    HalfAwayFromZero,
    TowardsZero,
}

impl Target {
    pub fn span(&self) -> Span {
        match self {
            Self::Line(line) => line.span,
            Self::Label(_, span) => *span,
        }
    }
}

impl Statement {
    pub fn is_call(&self) -> bool {
        matches!(self.kind, StatementKind::Gosub(_) | StatementKind::On { gosub: true, .. })
    }

    /// Whether control never goes on to the next statement.
    pub fn ends_flow(&self) -> bool {
        use StatementKind::*;
        match &self.kind {
            End | Goto(_) | Return | Stop | System => true,
            If { then, otherwise, .. } => {
                [then, otherwise].iter().all(|branch| branch.iter().any(Self::ends_flow))
            }
            _ => false,
        }
    }

    /// Calls `visit` on this statement and on those inside it, in text order.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Statement)) {
        visit(self);
        if let StatementKind::If { then, otherwise, .. } = &self.kind {
            then.iter().chain(otherwise).for_each(|inner| inner.walk(visit));
        }
    }

    /// The variables that it assigns.
    pub fn assigned(&self) -> &[Variable] {
        use StatementKind::*;
        match &self.kind {
            For(head) => std::slice::from_ref(&head.variable),
            Input { variables, .. } | Let(variables, _) | Read(variables) => variables,
            _ => &[],
        }
    }

    /// Calls `visit` on each variable that it reads or assigns itself.
    pub fn variables<'a>(&'a self, visit: &mut impl FnMut(&'a Variable)) {
        fn within<'a>(expr: &'a Expr, visit: &mut impl FnMut(&'a Variable)) {
            if let ast::ExprKind::Variable(variable) = &expr.kind {
                visit(variable);
            }
            expr.children().for_each(|child| within(child, visit));
        }
        for variable in self.assigned() {
            visit(variable);
            variable.subscripts.iter().for_each(|subscript| within(subscript, visit));
        }
        self.operands(|operand, _| within(operand, visit));
    }

    /// The places that it names.
    pub fn targets(&self) -> &[Target] {
        use StatementKind::*;
        match &self.kind {
            Gosub(target) | Goto(target) | Restore(Some(target)) => std::slice::from_ref(target),
            On { targets, .. } => targets,
            _ => &[],
        }
    }

    /// Calls `visit` on each of its own expressions, with the kind of value wanted there if only one
    /// will do. The subscripts of [assigned](Self::assigned) variables are not among them.
    pub fn operands<'a>(&'a self, mut visit: impl FnMut(&'a Expr, Option<Kind>)) {
        use StatementKind::*;
        let mut number = |operand| visit(operand, Some(Kind::Number));
        match &self.kind {
            Def(definition) => visit(&definition.body, Some(Kind::of(&definition.name))),
            Dim(declarations) => {
                let bounds = declarations.iter().flat_map(|array| &array.bounds);
                let ends = bounds.flat_map(|bounds| bounds.lower.iter().chain([&bounds.upper]));
                ends.for_each(number);
            }
            For(head) => [&head.start, &head.limit].into_iter().chain(&head.step).for_each(number),
            If { condition, .. } | BlockIf(condition) | ElseIf(condition) => number(condition),
            On { selector, .. } => number(selector),
            Let(variables, value) => visit(value, variables.first().map(|v| Kind::of(&v.name))),
            Print { format, items, .. } => {
                format.iter().for_each(|format| visit(format, Some(Kind::String)));
                for item in items {
                    if let PrintItem::Value(value) = item {
                        visit(value, None);
                    }
                }
            }
            _ => {}
        }
    }
}
