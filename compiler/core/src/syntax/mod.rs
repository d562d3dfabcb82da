//! What the parsers of all dialects share: the scanner, the expression parser and tree, and outlines.

pub(crate) mod ast;
pub(crate) mod expression;
pub mod line;
pub(crate) mod scanner;

use crate::diagnostic::Diagnostic;
use crate::source::{Source, SourceLine};

/// A piece of syntax, or why the rest of its line cannot be read.
pub(crate) type Parsed<T> = Result<T, Box<Diagnostic>>;

/// Each line of `source`, and whether it is direct: in a session, the last is the command just typed.
pub(crate) fn lines_to_parse(
    source: &Source,
    is_session: bool,
) -> impl Iterator<Item = (SourceLine<'_>, bool)> {
    let mut lines = source.lines().peekable();
    std::iter::from_fn(move || Some((lines.next()?, is_session && lines.peek().is_none())))
}
