//! The host on Linux, macOS and the BSDs.

#![allow(unsafe_code, reason = "these are the system calls")]

mod clock;
mod descriptor;
mod display;
mod file;
mod library;
mod lock;
mod names;
mod process;
mod reservation;
mod signal;
mod space;
mod terminal;

pub(super) use self::file::open;
pub(crate) use self::file::standard_streams;
pub(super) use self::library::{Library, SDL_NAMES, may_have_display};
pub(crate) use self::names::{bytes_of, describe, os_string};
pub(super) use self::names::{diagnose, is_same_file, real_path};
pub(crate) use self::reservation::Reservation;
pub use self::signal::{handle_interrupts, take_interrupt};
pub(crate) use self::signal::{interrupt, set_interrupt_message};
pub(super) use self::space::available_bytes;

const IS_LINUX: bool = cfg!(target_os = "linux");

/// How much of the main thread's stack a program may count on.
pub(super) const MAIN_STACK: usize = 1 << 20;

pub(super) struct System;
