//! The only code that knows an operating system.
//!
//! [`interface`] says what a host offers. `system` is the host that the process runs on, and
//! [`memory`] one that touches nothing, for tests. A new operating system is a module that provides
//! what this module and its neighbours import from `system`, and a line in [`platforms`].

mod buffer;
mod disk;
mod environment;
mod interface;
pub(crate) mod math;
pub(crate) mod memory;
mod platforms;
pub(crate) mod sdl;
mod stack;
#[cfg(test)]
mod tests;
#[cfg(unix)]
mod unix;
#[cfg(windows)]
mod windows;

pub(crate) use self::buffer::Buffer;
pub(crate) use self::disk::has_root;
pub(crate) use self::environment::is_same_variable;
pub use self::interface::Interrupts;
pub(crate) use self::interface::*;
pub use self::stack::with_stack;
use self::system::System;
// Interrupts and the standard streams belong to the process, whichever host a runtime has.
pub(crate) use self::system::{Reservation, interrupt, set_interrupt_message, standard_streams};
pub(crate) use self::system::{bytes_of, describe, os_string};
pub use self::system::{handle_interrupts, take_interrupt};
#[cfg(unix)]
use self::unix as system;
#[cfg(windows)]
use self::windows as system;
use crate::error::{Error, Result};

/// Each part of the interface is asked for by itself, so that an executable holds only the parts
/// that its program uses.
pub(crate) enum Host {
    System,
    /// Behind a trait object, so that its code is linked only where such a host is made.
    Simulated(Box<dyn Simulation>),
}

/// The parts of a host that stands in for the system.
pub(crate) trait Simulation {
    fn files(&self) -> &dyn Files;
    fn file_system(&self) -> &dyn FileSystem;
    fn clock(&self) -> &dyn Clock;
    fn environment(&self) -> &dyn Environment;
    fn processes(&self) -> &dyn Processes;
}

impl Host {
    pub(crate) fn in_memory() -> Self {
        Self::Simulated(Box::new(memory::Machine::default()))
    }

    pub(crate) fn files(&self) -> &dyn Files {
        match self {
            Self::System => &System,
            Self::Simulated(host) => host.files(),
        }
    }

    pub(crate) fn file_system(&self) -> &dyn FileSystem {
        match self {
            Self::System => &System,
            Self::Simulated(host) => host.file_system(),
        }
    }

    pub(crate) fn clock(&self) -> &dyn Clock {
        match self {
            Self::System => &System,
            Self::Simulated(host) => host.clock(),
        }
    }

    pub(crate) fn environment(&self) -> &dyn Environment {
        match self {
            Self::System => &System,
            Self::Simulated(host) => host.environment(),
        }
    }

    /// Of use only if standard output is a terminal.
    pub(crate) fn terminal(&self) -> Option<&'static dyn Terminal> {
        match self {
            Self::System => Some(&System),
            Self::Simulated(_) => None,
        }
    }

    pub(crate) fn processes(&self) -> &dyn Processes {
        match self {
            Self::System => &System,
            Self::Simulated(host) => host.processes(),
        }
    }
}

/// Fails if Ctrl-C came during a call that may block and that succeeded all the same. Callers ask
/// once they have put that call's result to use.
pub(crate) fn missed_interrupt() -> Result {
    match take_interrupt() {
        true => Err(Error::interrupted()),
        false => Ok(()),
    }
}
