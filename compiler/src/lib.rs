//! bascc compiles classic BASIC programs to native executables.
//!
//! `bascc-core` does the compiling. This crate has all that touches files, processes or the terminal,
//! and its interface is the `bascc` command.

mod cli;
mod driver;
mod os;
mod repl;
mod toolchain;

pub use cli::main;
