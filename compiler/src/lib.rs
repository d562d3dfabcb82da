//! bascc compiles classic BASIC programs to native executables.
//!
//! Data moves one way through the modules: `source`, `syntax`, `check`, `lower`, `ir`, `opt`,
//! `backend`. `front` chains the stages that know a dialect, and `intake` finds the program in a
//! file. None of these does any I/O: that is left to `toolchain`, `driver`, `repl` and `cli`.
//!
//! The crate's interface is the `bascc` command.

mod backend;
mod check;
mod cli;
mod diagnostic;
mod dialect;
mod driver;
mod front;
#[cfg(test)]
mod fuzz;
mod intake;
mod ir;
mod listing;
mod lower;
mod opt;
mod repl;
mod source;
mod syntax;
#[cfg(test)]
mod testing;
mod toolchain;

pub use cli::main;
