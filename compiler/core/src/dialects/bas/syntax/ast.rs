//! The statements of Bas.
//!
//! Blocks are not nested here: a `FOR` and its `NEXT` are two statements, which `check` pairs up.

use super::builtins::Signature;
use crate::source::Span;
use crate::syntax::ast::{self, LineReference, Relation};

pub(crate) type Expr = ast::Expr<Function>;
pub(crate) type ExprKind = ast::ExprKind<Function>;
/// Without subscripts this may also be a call of a function that takes no arguments.
pub(crate) type Variable = ast::Variable<Function>;
pub(crate) type Line = crate::syntax::line::Line<Statement>;

/// What stands before a list of arguments.
#[derive(Clone, Debug)]
pub(crate) enum Function {
    Builtin(&'static Signature),
    Procedure(Name),
}

/// A name in upper case, with its type suffix.
#[derive(Clone, Debug)]
pub(crate) struct Name {
    pub text: String,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Type {
    Integer,
    Real,
    String,
}

impl Type {
    /// The type that the suffix of `name` gives it.
    pub fn of_name(name: &str) -> Self {
        match name.as_bytes().last() {
            Some(b'%') => Self::Integer,
            Some(b'$') => Self::String,
            _ => Self::Real,
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Statement {
    pub kind: Kind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum Kind {
    Assignment(Assignment),
    Block(Block),
    /// A statement that only hands its operands to the runtime. `None` is an omitted operand.
    Command(Command, Vec<Option<Expr>>),
    Declaration(Declaration),
    /// A command of the interactive environment, by its keyword.
    Direct(&'static str),
    Flow(Flow),
    Io(Io),
    Matrix(Matrix),
    Remark,
}

/// A statement that changes variables.
#[derive(Clone, Debug)]
pub(crate) enum Assignment {
    Clear,
    Dim(Vec<Variable>),
    Erase(Vec<Name>),
    /// `INC` and `DEC`.
    Increment(Vec<Variable>, i64),
    /// `LSET` and `RSET`.
    Justify(Side, Variable, Expr),
    Let(Vec<Variable>, Expr),
    OptionBase(Expr),
    /// `MID$` on the left.
    Overwrite {
        target: Variable,
        position: Expr,
        length: Option<Expr>,
        value: Expr,
    },
    Swap(Variable, Variable),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Left,
    Right,
}

/// A statement that acts at compile time.
#[derive(Clone, Debug)]
pub(crate) enum Declaration {
    /// The items as they are written, with their quotes.
    Data(Vec<String>),
    Image(String),
    Local(Vec<Name>),
    /// `DEFINT`, `DEFDBL` and `DEFSTR`, with ranges of letters spelt out.
    Types(Type, Vec<Name>),
}

/// A statement that opens, divides, leaves or closes a block.
#[derive(Clone, Debug)]
pub(crate) enum Block {
    If(Expr),
    ElseIf(Expr),
    Else,
    EndIf,
    Select(Expr),
    /// Without patterns, `CASE ELSE`.
    Case(Vec<Pattern>),
    EndSelect,
    For(Box<Counter>),
    /// `NEXT I, J` is two of these.
    Next(Option<Name>),
    /// `DO`, `WHILE` or `REPEAT`.
    Loop(LoopKind, Option<Condition>),
    /// `LOOP`, `WEND` or `UNTIL`.
    EndLoop(LoopKind, Option<Condition>),
    ExitLoop(LoopKind),
    Procedure(Header),
    /// With a value, `=` or `FNEND`.
    EndProcedure(ProcedureKind, Option<Expr>),
    /// With a value, `FNRETURN`.
    ExitProcedure(ProcedureKind, Option<Expr>),
}

#[derive(Clone, Debug)]
pub(crate) struct Counter {
    pub variable: Variable,
    pub first: Expr,
    pub limit: Expr,
    pub step: Option<Expr>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LoopKind {
    Do,
    For,
    Repeat,
    While,
}

#[derive(Clone, Debug)]
pub(crate) enum Condition {
    While(Expr),
    Until(Expr),
}

#[derive(Clone, Debug)]
pub(crate) enum Pattern {
    /// A plain value is `IS =`.
    Is(Relation, Expr),
    Range(Expr, Expr),
}

#[derive(Clone, Debug)]
pub(crate) struct Header {
    pub kind: ProcedureKind,
    pub name: Name,
    pub parameters: Vec<Name>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ProcedureKind {
    /// `FUNCTION` or `DEF FN`.
    Function,
    /// `SUB` or `DEF PROC`.
    Sub,
}

/// A statement that passes control elsewhere.
#[derive(Clone, Debug)]
pub(crate) enum Flow {
    Call(Expr),
    End,
    Gosub(LineReference),
    Goto(LineReference),
    /// An `IF` that ends with its line.
    If {
        condition: Expr,
        then: Vec<Statement>,
        otherwise: Vec<Statement>,
    },
    OnError(Vec<Statement>),
    OnErrorGotoZero,
    OnErrorOff,
    OnGosub(Expr, Vec<LineReference>),
    OnGoto(Expr, Vec<LineReference>),
    Resume(LineReference),
    Return,
    Run(Option<LineReference>),
    RunFile(Expr),
    Stop,
    System,
    Trace(bool),
}

/// A statement that reads or writes.
#[derive(Clone, Debug)]
pub(crate) enum Io {
    Field(Expr, Vec<(Expr, Variable)>),
    /// `GET` on a binary file.
    Get(Place, Variable),
    Input {
        channel: Channel,
        prompt: Prompt,
        targets: Vec<Variable>,
    },
    LineInput {
        channel: Channel,
        prompt: Prompt,
        target: Variable,
    },
    List {
        channel: Channel,
        first: Option<Expr>,
        last: Option<Expr>,
    },
    Open(Box<Open>),
    Print {
        channel: Channel,
        format: Option<Format>,
        items: Vec<PrintItem>,
    },
    /// `PUT` on a binary file.
    Put(Place, Expr),
    Read(Vec<Variable>),
    Restore(Option<LineReference>),
    Write(Channel, Vec<Expr>),
    Xref,
}

#[derive(Clone, Debug)]
pub(crate) enum Channel {
    Console,
    Printer,
    Numbered(Expr),
}

/// A channel and, if given, a position in its file.
#[derive(Clone, Debug)]
pub(crate) struct Place {
    pub channel: Expr,
    pub position: Option<Expr>,
}

#[derive(Clone, Debug)]
pub(crate) struct Prompt {
    pub text: String,
    pub question_mark: bool,
    /// The cursor stays on the line after the answer.
    pub same_line: bool,
}

/// What follows `USING`.
#[derive(Clone, Debug)]
pub(crate) enum Format {
    Image(LineReference),
    Text(Expr),
}

#[derive(Clone, Debug)]
pub(crate) enum PrintItem {
    Comma,
    Semicolon,
    Spc(Expr),
    Tab(Expr),
    Value(Expr),
}

/// Both forms of `OPEN`. The long form's mode is turned into the letter of the short one.
#[derive(Clone, Debug)]
pub(crate) struct Open {
    pub mode: Expr,
    pub file: Expr,
    pub channel: Expr,
    pub record_length: Option<Expr>,
    pub access: Direction,
    pub lock: Option<Direction>,
}

/// What follows `ACCESS` or `LOCK`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    Read,
    Write,
    Both,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Command {
    Chdir,
    /// One channel: `CLOSE 1, 2` is two of these.
    Close,
    CloseAll,
    Cls,
    Color,
    Copy,
    Display,
    Environ,
    /// `GET` on a random file.
    GetRecord,
    Kill,
    Locate,
    Lock,
    Mkdir,
    OptionRun,
    OptionStop,
    /// `OUT` and `WAIT`.
    Port,
    Poke,
    /// `PUT` on a random file.
    PutRecord,
    Randomize,
    Rename,
    Shell,
    Sleep,
    Truncate,
    Unlock,
    /// `WIDTH` and `ZONE`: channel, width and zone.
    Width,
}

impl Command {
    /// The type of all its operands.
    pub fn operand_type(self) -> Type {
        match self {
            Self::Chdir
            | Self::Copy
            | Self::Display
            | Self::Environ
            | Self::Kill
            | Self::Mkdir
            | Self::Rename
            | Self::Shell => Type::String,
            Self::Sleep => Type::Real,
            _ => Type::Integer,
        }
    }
}

/// A `MAT` statement. In a [`Variable`] the subscripts, if any, are new dimensions.
#[derive(Clone, Debug)]
pub(crate) enum Matrix {
    Assign(Name, MatrixValue),
    Fill(Variable, Filling),
    Input(Channel, Vec<Variable>),
    Print {
        channel: Channel,
        format: Option<Format>,
        /// Each matrix, and whether its columns go into print zones.
        matrices: Vec<(Name, bool)>,
    },
    Read(Vec<Variable>),
    Redim(Vec<Variable>),
    Write(Channel, Vec<Name>),
}

#[derive(Clone, Debug)]
pub(crate) enum MatrixValue {
    Copy(Name),
    Difference(Name, Name),
    Inverse(Name),
    Product(Name, Name),
    Scaled(Expr, Name),
    Sum(Name, Name),
    Transpose(Name),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Filling {
    Identity,
    Ones,
    Zeros,
}

/// Calls `visit` on each of `statements` and on those inside them, in the order of the text.
pub(crate) fn walk<'a>(statements: &'a [Statement], visit: &mut impl FnMut(&'a Statement)) {
    for statement in statements {
        visit(statement);
        match &statement.kind {
            Kind::Flow(Flow::If { then, otherwise, .. }) => {
                walk(then, visit);
                walk(otherwise, visit);
            }
            Kind::Flow(Flow::OnError(handler)) => walk(handler, visit),
            _ => {}
        }
    }
}
