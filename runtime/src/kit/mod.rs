//! Mechanisms that dialects share, as plain structs and functions that never see a `Runtime`.
//!
//! A dialect's state owns the kits that it uses, and the dialect keeps its quirks to itself.

pub(crate) mod buffered_file;
pub(crate) mod channels;
pub(crate) mod console;
pub(crate) mod cp437;
pub(crate) mod data;
pub(crate) mod decimal;
pub(crate) mod digits;
pub(crate) mod environment;
pub(crate) mod fields;
pub(crate) mod frames;
pub(crate) mod keyboard;
pub(crate) mod picture;
pub(crate) mod random;
pub(crate) mod reader;
pub(crate) mod record;
pub(crate) mod screen;
pub(crate) mod sink;
pub(crate) mod sound;
pub(crate) mod strings;
pub(crate) mod transcript;
pub(crate) mod units;
pub(crate) mod using;
mod utf16;
