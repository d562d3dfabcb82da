//! The routines that belong to no one dialect.

pub(crate) mod math;
