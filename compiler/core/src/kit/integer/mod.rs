//! The core of the smallest dialects: integers that wrap at 16 bits, and jumps to any expression.

pub(crate) mod arithmetic;
pub(crate) mod jumps;
pub(crate) mod syntax;
