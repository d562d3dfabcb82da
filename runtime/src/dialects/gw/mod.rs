//! The routines of GW-BASIC.
//!
//! An integer operand has been rounded, and found to fit 16 bits. One that the program leaves out is
//! [`OMITTED`]. Strings are bytes of code page 437.

mod chain;
mod errors;
mod events;
mod keyboard;
mod memory;
mod screen;
mod trapping;

use crate::error::Result;
use crate::runtime::{Runtime, Style};

/// Stands for an optional operand that is left out.
pub const OMITTED: i64 = -99_999;

/// The descriptions of the routines, and the constants that the compiler shares with them.
pub mod routines {
    pub use super::chain::routines::*;
    pub use super::chain::{find_program, program_name};
    pub use super::errors::faults;
    pub use super::events::routines::*;
    pub use super::keyboard::routines::*;
    pub use super::memory::routines::*;
    pub use super::screen::routines::*;
    pub use super::trapping::routines::*;
    pub use super::{OMITTED, starting::routines::*};
    pub use crate::kit::cp437::{decode_byte, encode_char};
}

#[derive(Default)]
pub(crate) struct State {
    /// No `SHELL`, and no file outside the folder in which the program started.
    restricted: bool,
    common: chain::Common,
    trapping: trapping::Trapping,
}

const STYLE: Style = Style { describe: |_, error| errors::describe(error), finish: |_| Ok(()) };

mod starting {
    routines! {
        acts gw_start(restricted: Bool);
        fails gw_clear(closes_files: Bool);
    }
}

impl Runtime {
    /// Comes first in every program, and so again after `CHAIN`.
    pub fn gw_start(&mut self, restricted: bool) {
        self.set_style(&STYLE);
        self.dialects.gw.restricted = restricted;
    }

    /// The runtime's part of `CLEAR`, `RUN` and `CHAIN`.
    pub fn gw_clear(&mut self, _closes_files: bool) -> Result {
        self.clear_errors();
        self.data.position = 0;
        Ok(())
    }
}
