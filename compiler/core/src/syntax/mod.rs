//! What the parsers of all dialects share: the scanner, the expression parser and tree, and outlines.

pub(crate) mod ast;
pub(crate) mod expression;
pub mod line;
pub(crate) mod scanner;

use crate::diagnostic::Diagnostic;

/// A piece of syntax, or why the rest of its line cannot be read.
pub(crate) type Parsed<T> = Result<T, Box<Diagnostic>>;
