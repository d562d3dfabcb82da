//! The statements that write and read text, on the screen, the printer and files.
//!
//! A channel is [`SCREEN`], [`PRINTER`] or the number of a file.

pub(super) mod data;
pub(super) mod input;
pub(super) mod input_file;
pub(super) mod print;
pub(super) mod printer;
pub(super) mod using;

pub(super) const SCREEN: i64 = 0;
pub(super) const PRINTER: i64 = -1;

/// The width of a file or printer whose lines never wrap.
pub(super) const UNLIMITED: usize = 255;
