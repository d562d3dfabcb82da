//! The back ends: C source, Rust source, and an interpreter. Each takes what `opt` gives.

pub(crate) mod c;
pub(crate) mod interp;
pub(crate) mod rust;
mod text;
