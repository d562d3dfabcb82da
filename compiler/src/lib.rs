//! bascc compiles classic BASIC programs to native executables.
//!
//! Data moves one way through the modules: `source`, `syntax`, `check`, `lower`, `ir`, `opt`,
//! `backend`. `front` chains the stages that know a dialect.

mod backend;
mod check;
mod diagnostic;
mod dialect;
mod front;
mod ir;
mod lower;
mod opt;
mod source;
mod syntax;
