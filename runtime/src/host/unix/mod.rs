//! The host on Linux, macOS and the BSDs.

#![allow(unsafe_code, reason = "these are the system calls")]

mod clock;
mod descriptor;
mod display;
mod file;
mod files;
mod lock;
mod process;
mod reservation;
mod signal;
mod space;
mod terminal;

use std::ffi::OsString;
use std::os::unix::ffi::OsStringExt;

pub(crate) use self::file::standard_streams;
pub(crate) use self::reservation::Reservation;
pub(crate) use self::signal::set_interrupt_message;
pub use self::signal::{handle_interrupts, take_interrupt};

const IS_LINUX: bool = cfg!(target_os = "linux");

pub(super) struct System;

/// A name or an argument in the system's own form.
pub(crate) fn os_string(bytes: &[u8]) -> OsString {
    OsString::from_vec(bytes.to_vec())
}
