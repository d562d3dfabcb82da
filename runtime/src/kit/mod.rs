//! Mechanisms that dialects share.

pub(crate) mod console;
pub(crate) mod data;
pub(crate) mod fields;
pub(crate) mod frames;
pub(crate) mod random;
pub(crate) mod reader;
pub(crate) mod text_file;
pub(crate) mod transcript;
pub(crate) mod utf16;
