//! The calls into the operating system that `std` does not offer.

#![allow(unsafe_code, reason = "these are the system calls")]

pub(crate) mod clock;
pub(crate) mod descriptor;
pub(crate) mod lock;
pub(crate) mod signal;
pub(crate) mod sink;
pub(crate) mod terminal;

const IS_LINUX: bool = cfg!(target_os = "linux");
