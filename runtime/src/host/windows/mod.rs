//! The host on Windows 10 and later.
//!
//! It gives a program what Unix would: UTF-8, `\n` for Enter, ANSI sequences to and from the
//! console, and the same errors. So a program prints the same bytes on both.

#![allow(unsafe_code, reason = "these are the system calls")]

mod api;
mod clock;
mod display;
mod errors;
mod file;
mod interrupt;
mod keyboard;
mod keys;
mod library;
mod lock;
mod names;
mod old_console;
mod pipe;
mod process;
mod reservation;
mod screen;

pub(crate) use self::errors::describe;
pub(super) use self::errors::diagnose;
pub(super) use self::file::open;
pub(crate) use self::file::standard_streams;
pub use self::interrupt::{handle_interrupts, take_interrupt};
pub(crate) use self::interrupt::{interrupt, set_interrupt_message};
pub(super) use self::library::{Library, SDL_NAMES, may_have_display};
pub(super) use self::names::{available_bytes, is_same_file, real_path};
pub(crate) use self::names::{bytes_of, os_string};
pub(crate) use self::reservation::Reservation;

/// How much of the main thread's stack a program may count on. Some linkers give it 1 MB in all.
pub(super) const MAIN_STACK: usize = 768 << 10;

pub(super) struct System;
