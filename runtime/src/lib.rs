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
mod console;
mod data;
mod error;
mod frames;
mod math;
mod ops;
mod random;
mod reader;
mod runtime;
mod spare_memory;
mod sys;
mod text;
mod text_file;
mod transcript;
mod utf16;

mod bas;
mod minbasic;
mod mini;
mod tiny;
mod vintage;

/// For bascc and its generated code only. Any of it may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::array::{MAX_ELEMENTS, allocate, grow};
    pub use crate::bas::Sequel;
    pub use crate::error::{At, Cause, Error, Fault, Result};
    pub use crate::ops::*;
    pub use crate::routine::{Effect, Routine, Type, Value};
    pub use crate::runtime::{Runtime, run};
    pub use crate::sys::signal::{Interrupts, handle_interrupts, take_interrupt};
    pub use crate::sys::stack::with_stack;
    pub use crate::text::{MAX_TEXT, Text};

    /// What generated Rust imports.
    pub mod prelude {
        pub use super::{At, Fault, Result, Runtime, Text};
    }

    /// The header that generated C includes.
    pub const HEADER: &str = include_str!("bascc.h");

    /// The description of every routine, under the routine's own name.
    pub mod routines {
        pub use crate::console::routines::*;
        pub use crate::data::routines::*;
        pub use crate::frames::routines::*;
        pub use crate::math::routines::*;
        pub use crate::random::routines::*;

        pub use crate::bas::routines as bas;
        pub use crate::minbasic::routines as minbasic;
        pub use crate::mini::routines as mini;
        pub use crate::tiny::routines as tiny;
        pub use crate::vintage::routines as vintage;
    }
}
