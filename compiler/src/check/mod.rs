//! What can be known about a parsed program before it runs: line order, targets, types, constants.

pub(crate) mod lines;
pub(crate) mod lint;
pub(crate) mod types;

pub(crate) mod bas;
pub(crate) mod minbasic;
pub(crate) mod mini;
pub(crate) mod tiny;
pub(crate) mod vintage;
