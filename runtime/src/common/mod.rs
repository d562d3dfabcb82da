//! The routines that belong to no one dialect.

mod console;
mod data;
mod frames;
mod math;
mod random;
mod units;

/// Their descriptions.
pub mod routines {
    pub use super::console::routines::*;
    pub use super::data::routines::*;
    pub use super::frames::routines::*;
    pub use super::math::routines::*;
    pub use super::random::routines::*;
    pub use super::units::routines::*;
}
