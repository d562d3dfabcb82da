//! The run-time library of programs compiled by bascc.
//!
//! Compiled C, compiled Rust and the interpreter all call the same methods of one `Runtime`. The
//! crate has no interface for other code: what it exports serves the bascc of the same version and
//! the source which that generates.

#[macro_use]
mod routine;

mod array;
#[cfg(bascc_c_abi)]
mod c_abi;
mod common;
mod dialects;
mod error;
mod host;
mod kit;
mod ops;
mod runtime;
mod spare_memory;
mod text;

/// For bascc and its generated code only. Any of it may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::array::{MAX_ELEMENTS, allocate, grow};
    pub use crate::error::{At, Cause, Error, Fault, Result};
    pub use crate::host::{Interrupts, handle_interrupts, take_interrupt, with_stack};
    pub use crate::ops::*;
    pub use crate::routine::{Effect, Habit, Routine, Type, Value};
    pub use crate::runtime::{NextStep, Runtime, run};
    pub use crate::text::{MAX_TEXT, Text};

    /// What generated Rust imports.
    pub mod prelude {
        pub use super::{At, Fault, Result, Runtime, Text};
    }

    /// The header that generated C includes.
    pub const HEADER: &str = include_str!("bascc.h");

    /// The description of every routine, under the routine's own name.
    pub mod routines {
        pub use crate::common::routines::*;
        pub use crate::dialects::routines::*;
    }
}
