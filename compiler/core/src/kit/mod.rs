//! What the dialects share in checking and lowering. A kit is a mechanism: the quirks stay with the
//! dialect that has them.

pub(crate) mod arrays;
pub(crate) mod builder;
pub(crate) mod data;
pub(crate) mod frames;
pub(crate) mod idiom;
pub(crate) mod integer;
pub(crate) mod line_blocks;
pub(crate) mod lines;
pub(crate) mod strings;
pub(crate) mod types;
