//! The statements and functions of MINI BASIC.

use crate::kit::integer::syntax::{self as integer, Jump};
use crate::syntax::ast::{self, Relation};

/// Always a number; a string is a [`Text`].
pub(crate) type Expr = ast::Expr<Function>;
pub(crate) type Variable = ast::Variable<Function>;
pub(crate) type Target = integer::Target<Function>;

#[derive(Clone, Debug)]
pub(crate) enum Function {
    Random,
    /// The length of the string variable with this name.
    Length(String),
}

/// Pieces to be joined.
pub(crate) type Text = Vec<Piece>;

#[derive(Clone, Debug)]
pub(crate) enum Piece {
    Literal(String),
    /// The subscripts are the first and last positions of a substring.
    Variable(Variable),
}

/// A comment leaves no statement. The name of a string variable starts with `#`.
#[derive(Clone, Debug)]
pub(crate) enum Statement {
    /// The subscripts are the sizes.
    Dim(Vec<Variable>),
    Input(Vec<Variable>),
    Let(Variable, Expr),
    LetText(String, Text),
    Print {
        items: Vec<PrintItem>,
        newline: bool,
    },
    /// Each list of values fills the variables from the one given on.
    Data(Vec<(Variable, Vec<Expr>)>),
    /// Skips the rest of the line unless the relation holds.
    If(Expr, Relation, Expr),
    IfText(Text, Relation, Text),
    Jump(Jump, Target),
    On(Expr, Jump, Vec<Target>),
    Return,
    For {
        variable: Variable,
        start: Expr,
        limit: Expr,
    },
    Next(Variable),
    End,
}

#[derive(Clone, Debug)]
pub(crate) enum PrintItem {
    Text(Text),
    Number(Expr),
    /// `TB(n)`
    Spaces(Expr),
    /// A semicolon.
    Space,
    /// A comma.
    Zone,
}

impl Statement {
    /// The places that it may jump to.
    pub fn targets(&self) -> &[Target] {
        match self {
            Self::Jump(_, target) => std::slice::from_ref(target),
            Self::On(_, _, targets) => targets,
            _ => &[],
        }
    }
}
