//! The routines of GW-BASIC.
//!
//! An integer operand has been rounded, and found to fit 16 bits. One that the program leaves out is
//! [`OMITTED`]. Strings are bytes of code page 437.

mod chain;
mod clock;
mod errors;
mod events;
mod files;
mod graphics;
mod keyboard;
mod macros;
mod memory;
mod numbers;
mod pace;
mod screen;
mod sound;
mod system;
mod text;
mod trapping;

use std::cell::OnceCell;

use crate::error::Result;
use crate::kit::environment::Environment;
use crate::runtime::{Runtime, Style};

/// Stands for an optional operand that is left out.
pub const OMITTED: i64 = -99_999;

const LONGEST_STRING: usize = 255;

/// The descriptions of the routines, and the constants that the compiler shares with them.
pub mod routines {
    pub use super::chain::program_name;
    pub use super::chain::routines::*;
    pub use super::clock::routines::*;
    pub use super::errors::faults;
    pub use super::events::routines::*;
    pub use super::files::folders::routines::*;
    pub use super::files::open::routines::*;
    pub use super::files::records::routines::*;
    pub use super::files::sharing::routines::*;
    pub use super::files::status::routines::*;
    pub use super::graphics::arrays::routines::*;
    pub use super::graphics::draw::routines::*;
    pub use super::graphics::memory::routines::*;
    pub use super::graphics::modes::has_mode;
    pub use super::graphics::palette::routines::*;
    pub use super::graphics::routines::*;
    pub use super::graphics::shapes::routines::*;
    pub use super::graphics::sprites::routines::*;
    pub use super::graphics::viewport::routines::*;
    pub use super::keyboard::routines::*;
    pub use super::macros::routines::*;
    pub use super::memory::routines::*;
    pub use super::numbers::conversion::routines::*;
    pub use super::numbers::random::routines::*;
    pub use super::numbers::{LARGEST_DOUBLE, LARGEST_SINGLE};
    pub use super::pace::routines::*;
    pub use super::screen::output::is_plain;
    pub use super::screen::routines::*;
    pub use super::screen::soft_keys::routines::*;
    pub use super::sound::play::routines::*;
    pub use super::sound::routines::*;
    pub use super::system::routines::*;
    pub use super::text::data::routines::*;
    pub use super::text::input::routines::*;
    pub use super::text::input_file::routines::*;
    pub use super::text::print::routines::*;
    pub use super::text::printer::routines::*;
    pub use super::text::using::routines::*;
    pub use super::trapping::routines::*;
    pub use super::{OMITTED, starting::routines::*};
    pub use crate::kit::cp437::{decode_byte, encode_char, glyph};
}

#[derive(Default)]
pub(crate) struct State {
    /// No `SHELL`, and no file outside the folder in which the program started.
    restricted: bool,
    /// The real path of that folder.
    start_folder: OnceCell<Vec<u8>>,
    files: files::Files,
    printer: text::printer::Printer,
    printing: text::print::Printing,
    format: text::using::Format,
    answers: text::input::Answers,
    /// See [`Runtime::gw_data_lines`].
    data_lines: Vec<u8>,
    val_is_double: bool,
    generator: numbers::random::Generator,
    clock: clock::Clock,
    environment: Environment,
    video: screen::Video,
    keys: keyboard::Keys,
    events: events::Events,
    memory: memory::Memory,
    common: chain::Common,
    trapping: trapping::Trapping,
    pace: pace::Pace,
    /// Each of these is made when it is first used, so that other programs do not link it.
    graphics: Option<Box<graphics::Graphics>>,
    sound: Option<Box<sound::Sound>>,
    macros: Option<Box<macros::Macros>>,
}

const STYLE: Style = Style {
    describe: |_, error| errors::describe(error),
    // The files stay open for the next line of the interactive environment.
    finish: |runtime| runtime.flush_gw_files().and(runtime.finish_screen()),
};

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
        self.open_snapshot();
    }

    /// The runtime's part of `CLEAR`, `RUN` and `CHAIN`.
    pub fn gw_clear(&mut self, closes_files: bool) -> Result {
        self.clear_errors();
        self.clear_events();
        self.data.position = 0;
        self.dialects.gw.generator = Default::default();
        if closes_files { self.gw_close_all() } else { Ok(()) }
    }
}
