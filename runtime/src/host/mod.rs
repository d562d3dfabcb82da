//! The operating system.

pub(crate) mod stack;
pub(crate) mod unix;
