//! One folder for each dialect: its syntax, checks, lowering and codes.

pub mod bas;
pub mod minbasic;
pub mod mini;
pub mod tiny;
pub mod vintage;
