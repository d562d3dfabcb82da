//! The part of bascc that goes from the bytes of a BASIC file to generated text. It does no I/O.
//!
//! The crate has no interface for other code: what it exports serves the `bascc` command of the same
//! version, and any of it may change in any release.
#![doc(hidden)]

pub mod backend;
pub mod detect;
pub mod diagnostic;
pub mod dialect;
mod dialects;
pub mod front;
pub mod intake;
pub mod ir;
mod kit;
mod lint;
pub mod listing;
pub mod opt;
pub mod source;
pub mod syntax;
#[cfg(test)]
mod testing;
