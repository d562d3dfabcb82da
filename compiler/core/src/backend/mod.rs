//! The back ends: C source, Rust source, and an interpreter. Each takes what `opt` gives.

pub mod c;
pub mod interp;
pub mod rust;
mod text;
