//! From checked syntax trees to IR. Dialects end here.

pub(crate) mod arrays;
pub(crate) mod builder;
pub(crate) mod data;
pub(crate) mod frames;
pub(crate) mod idiom;
pub(crate) mod line_blocks;
pub(crate) mod strings;

pub(crate) mod bas;
pub(crate) mod minbasic;
pub(crate) mod mini;
pub(crate) mod tiny;
pub(crate) mod vintage;
