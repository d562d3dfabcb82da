//! From source text to syntax trees: the shared scanner, expression parser and tree, and one
//! parser per dialect.

pub(crate) mod ast;
pub(crate) mod expression;
pub(crate) mod line;
pub(crate) mod scanner;

pub(crate) mod bas;
pub(crate) mod minbasic;
pub(crate) mod mini;
pub(crate) mod tiny;
pub(crate) mod vintage;

use crate::diagnostic::Diagnostic;

/// A piece of syntax, or why the rest of its line cannot be read.
pub(crate) type Parsed<T> = Result<T, Box<Diagnostic>>;
