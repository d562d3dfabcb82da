//! The dialects.

pub(crate) mod bas;
pub(crate) mod minbasic;
pub(crate) mod mini;
pub(crate) mod tiny;
pub(crate) mod vintage;
