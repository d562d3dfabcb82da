//! The intermediate representation.

/// A whole program.
pub(crate) struct Program;
