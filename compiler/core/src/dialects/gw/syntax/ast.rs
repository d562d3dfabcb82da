//! The statements of GW-BASIC.
//!
//! A line is a flat list, as it is to the original: `IF A THEN B ELSE C` is the four statements `If`,
//! `B`, `Else` and `C`, and `NEXT J,I` is two. Which of them belong together is found by `check::flow`.

use crate::dialects::gw::lower::builtins::Builtin;
use crate::ir::{self, Fault, Routine};
use crate::kit::types::Class;
use crate::source::Span;
use crate::syntax::ast::{self, LineReference};

pub(crate) type Expr = ast::Expr<Function>;
pub(crate) type Variable = ast::Variable<Function>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Type {
    Integer,
    Single,
    Double,
    String,
}

impl Type {
    pub const ALL: [Self; 4] = [Self::Integer, Self::Single, Self::Double, Self::String];

    pub fn suffix(self) -> char {
        ['%', '!', '#', '$'][self as usize]
    }

    /// The type that the suffix of `name` gives it, if it has one.
    pub fn by_suffix(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|ty| name.ends_with(ty.suffix()))
    }

    pub fn class(self) -> Class {
        Class::string_if(self == Self::String)
    }
}

/// What an expression applies. An [`ast::ExprKind::Real`] is always a single.
#[derive(Clone, Debug)]
pub(crate) enum Function {
    Builtin(&'static Builtin),
    /// The name after `FN`.
    Defined(String),
    /// A literal of double precision. It has no arguments.
    Double(f64),
    /// The body of a `DEF FN` with a syntax error, under `--defer-errors`.
    Faulty(Fault),
}

#[derive(Clone, Debug)]
pub(crate) struct Statement {
    pub kind: Kind,
    pub span: Span,
    /// It stands right after `THEN` or `ELSE`, or is the faulty rest of a statement. To `RESUME` it is
    /// then a part of what comes before.
    pub is_branch: bool,
}

#[derive(Clone, Debug)]
pub(crate) enum Kind {
    Let(Variable, Expr),
    /// `MID$(target, position, length) = value`
    Overwrite {
        target: Variable,
        position: Expr,
        length: Option<Expr>,
        value: Expr,
    },
    /// `LSET` and `RSET`
    Justify {
        target: Variable,
        value: Expr,
        right: bool,
    },
    Swap(Variable, Variable),
    Dim(Vec<Variable>),
    Erase(Vec<Variable>),
    OptionBase(i64),
    Clear(Vec<Expr>),
    /// `DEFINT` and the like, with a bit for each letter from `A`.
    DefaultType(Type, u32),
    Def(Definition),
    /// Each name, and whether it is an array's.
    Common(Vec<(Variable, bool)>),

    /// The items as they are written.
    Data(Vec<String>),
    Read(Vec<Variable>),
    Restore(Option<LineReference>),

    If(Expr),
    Else,
    Goto(LineReference),
    Gosub(LineReference),
    On {
        selector: Expr,
        targets: Vec<Option<LineReference>>,
        gosub: bool,
    },
    Return(Option<LineReference>),
    For(Box<For>),
    Next(Option<Variable>),
    While(Expr),
    Wend,
    End,
    Stop,
    /// `SYSTEM` and `NEW`
    Quit,
    Run(Option<LineReference>),
    Chain(Box<Chain>),
    Trace(bool),

    /// `None` is `GOTO 0`, as in the next.
    OnError(Option<LineReference>),
    /// `ON KEY(n)`, `ON TIMER(n)` and `ON PLAY(n)`, with the routine that sets the trap.
    OnEvent(&'static Routine, Expr, Option<LineReference>),
    Resume(Resume),

    Print {
        channel: Channel,
        items: Vec<PrintItem>,
        ends_line: bool,
    },
    Write {
        channel: Channel,
        values: Vec<Expr>,
        /// Only the sound start of a faulty statement does not.
        ends_line: bool,
    },
    Input {
        source: InputSource,
        targets: Vec<Variable>,
    },
    LineInput {
        source: InputSource,
        target: Variable,
    },
    /// The file, then each width and variable.
    Field(Expr, Vec<(Expr, Variable)>),
    Randomize(Option<Expr>),

    Paint(Box<Paint>),
    /// `GET`, `PUT` and `PALETTE USING`: a call that goes with the bytes of an array, from its start or
    /// from the element that is named.
    WithArray(&'static Routine, Vec<Operand>, Variable),
    /// `DRAW` and `PLAY`, whose string may name variables.
    Macro(&'static Routine, Expr),

    /// Any statement that is one call of the runtime.
    Routine(&'static Routine, Vec<Operand>),
    /// `OUT port, value`
    Out(Expr, Expr),
    /// It has no effect without the hardware that it speaks to.
    Ignored(Vec<Expr>),
    /// Its name, and its operands with their classes.
    Unavailable(&'static str, Feature, Vec<(Expr, Option<Class>)>),
    /// A syntax error, under `--defer-errors`, and what it raises.
    Faulty(Fault),
}

/// What bascc lacks of GW-BASIC.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Feature {
    SoundChip,
    MachineCode,
    SerialPorts,
    Editing,
}

#[derive(Clone, Debug)]
pub(crate) struct Definition {
    pub name: String,
    pub parameters: Vec<Variable>,
    pub body: Expr,
}

#[derive(Clone, Debug)]
pub(crate) struct For {
    pub counter: Variable,
    pub start: Expr,
    pub limit: Expr,
    pub step: Option<Expr>,
}

#[derive(Clone, Debug)]
pub(crate) struct Paint {
    pub seed: [Operand; 3],
    /// A number is a colour, and a string a tile.
    pub paint: Option<Expr>,
    pub border: Option<Expr>,
    pub background: Option<Expr>,
}

/// `CHAIN`, `RUN "file"` and `LOAD "file",R`
#[derive(Clone, Debug)]
pub(crate) struct Chain {
    pub file: Expr,
    pub line: Option<Expr>,
    pub passes: Passes,
    pub closes_files: bool,
}

/// The variables that go to the next program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Passes {
    Nothing,
    Common,
    All,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Resume {
    Again,
    Next,
    At(LineReference),
}

#[derive(Clone, Debug)]
pub(crate) enum Channel {
    Screen,
    Printer,
    File(Expr),
}

#[derive(Clone, Debug)]
pub(crate) enum PrintItem {
    Value(Expr),
    Zone,
    Tab(Expr),
    Spc(Expr),
    /// The format and its values.
    Using(Expr, Vec<Expr>),
}

#[derive(Clone, Debug)]
pub(crate) enum InputSource {
    Keyboard { prompt: String, stays_in_line: bool },
    File(Expr),
}

/// An argument of a routine.
#[derive(Clone, Debug)]
pub(crate) enum Operand {
    /// It is converted to the type of the parameter.
    Value(Expr),
    /// An integer that may also be written from 32768 to 65535.
    Unsigned(Expr),
    /// What the form of the statement decides.
    Fixed(ir::Expr),
}

impl Operand {
    /// What the program has written for it.
    pub fn written(&self) -> Option<&Expr> {
        match self {
            Self::Value(value) | Self::Unsigned(value) => Some(value),
            Self::Fixed(_) => None,
        }
    }
}

/// An expression or variable of a statement, and the class that it must have.
pub(crate) enum Part<'a> {
    Value(&'a Expr, Option<Class>),
    Target(&'a Variable, Option<Class>),
}

impl<'a> Part<'a> {
    pub fn target(&self) -> Option<&'a Variable> {
        match *self {
            Self::Target(variable, _) => Some(variable),
            Self::Value(..) => None,
        }
    }
}

impl Kind {
    /// What the statement evaluates and assigns, from left to right. The body of a `DEF` is neither.
    pub fn parts(&self) -> Vec<Part<'_>> {
        let number = |expr| Part::Value(expr, Some(Class::Number));
        let string = |expr| Part::Value(expr, Some(Class::String));
        let any = |expr| Part::Value(expr, None);
        let target = |variable| Part::Target(variable, None);
        let string_target = |variable| Part::Target(variable, Some(Class::String));
        let mut parts = Vec::new();
        match self {
            Self::Print { channel: Channel::File(file), .. }
            | Self::Write { channel: Channel::File(file), .. }
            | Self::Input { source: InputSource::File(file), .. }
            | Self::LineInput { source: InputSource::File(file), .. }
            | Self::Field(file, _) => parts.push(number(file)),
            _ => {}
        }
        match self {
            Self::Let(variable, value) => parts.extend([target(variable), any(value)]),
            Self::Overwrite { target, position, length, value } => {
                parts.extend([string_target(target), number(position)]);
                parts.extend(length.iter().map(number).chain([string(value)]));
            }
            Self::Justify { target, value, .. } => {
                parts.extend([string_target(target), string(value)])
            }
            Self::Swap(first, second) => parts.extend([first, second].map(target)),
            Self::Dim(targets) | Self::Read(targets) | Self::Input { targets, .. } => {
                parts.extend(targets.iter().map(target))
            }
            Self::LineInput { target, .. } => parts.push(string_target(target)),
            Self::Clear(values) | Self::Ignored(values) => parts.extend(values.iter().map(number)),
            Self::If(value)
            | Self::While(value)
            | Self::On { selector: value, .. }
            | Self::OnEvent(_, value, _)
            | Self::Randomize(Some(value)) => parts.push(number(value)),
            Self::For(head) => {
                parts.push(Part::Target(&head.counter, Some(Class::Number)));
                parts.extend([&head.start, &head.limit].into_iter().chain(&head.step).map(number));
            }
            Self::Chain(chain) => {
                parts.extend([string(&chain.file)].into_iter().chain(chain.line.iter().map(number)))
            }
            Self::Print { items, .. } => items.iter().for_each(|item| match item {
                PrintItem::Value(value) => parts.push(any(value)),
                PrintItem::Tab(value) | PrintItem::Spc(value) => parts.push(number(value)),
                PrintItem::Using(format, values) => {
                    parts.extend([string(format)].into_iter().chain(values.iter().map(any)))
                }
                PrintItem::Zone => {}
            }),
            Self::Write { values, .. } => parts.extend(values.iter().map(any)),
            Self::Field(_, fields) => parts.extend(
                fields
                    .iter()
                    .flat_map(|(width, variable)| [number(width), string_target(variable)]),
            ),
            Self::Paint(it) => {
                parts.extend(it.seed.iter().filter_map(Operand::written).map(number));
                parts.extend(it.paint.iter().map(any).chain(it.border.iter().map(number)));
                parts.extend(it.background.iter().map(string));
            }
            Self::WithArray(_, operands, array) => {
                parts.extend(operands.iter().filter_map(Operand::written).map(number));
                parts.push(Part::Target(array, Some(Class::Number)));
            }
            Self::Out(port, value) => parts.extend([port, value].map(number)),
            Self::Macro(_, commands) => parts.push(string(commands)),
            Self::Routine(routine, operands) => {
                for (operand, &ty) in operands.iter().zip(routine.parameters) {
                    let class = Some(Class::string_if(ty == ir::Type::Str));
                    parts.extend(operand.written().map(|value| Part::Value(value, class)));
                }
            }
            Self::Unavailable(.., operands) => {
                parts.extend(operands.iter().map(|(value, class)| Part::Value(value, *class)))
            }
            _ => {}
        }
        parts
    }

    /// Visits each variable that the statement evaluates or assigns, those in subscripts too.
    pub fn each_variable<'a>(&'a self, visit: &mut impl FnMut(&'a Variable)) {
        for part in self.parts() {
            match part {
                Part::Value(value, _) => each_variable(value, visit),
                Part::Target(variable, _) => {
                    visit(variable);
                    variable
                        .subscripts
                        .iter()
                        .for_each(|subscript| each_variable(subscript, visit));
                }
            }
        }
    }

    /// What is written for the parameter at `position`, if the statement is a call of `routine`.
    pub fn operand_of(&self, routine: &Routine, position: usize) -> Option<&Expr> {
        match self {
            Self::Routine(called, operands) if *called == routine => operands[position].written(),
            _ => None,
        }
    }

    /// The lines that it names.
    pub fn references(&self) -> Vec<LineReference> {
        match self {
            Self::Goto(line) | Self::Gosub(line) | Self::Resume(Resume::At(line)) => vec![*line],
            Self::Restore(line)
            | Self::Return(line)
            | Self::Run(line)
            | Self::OnError(line)
            | Self::OnEvent(.., line) => Vec::from_iter(*line),
            Self::On { targets, .. } => targets.iter().flatten().copied().collect(),
            _ => Vec::new(),
        }
    }

    /// Whether control never passes to the statement after it.
    pub fn ends_flow(&self) -> bool {
        use Kind::*;
        matches!(self, Goto(_) | Return(_) | Resume(_) | End | Stop | Quit | Run(_) | Chain(_))
    }
}

pub(crate) fn each_variable<'a>(expr: &'a Expr, visit: &mut impl FnMut(&'a Variable)) {
    if let ast::ExprKind::Variable(variable) = &expr.kind {
        visit(variable);
    }
    expr.children().for_each(|child| each_variable(child, visit));
}
