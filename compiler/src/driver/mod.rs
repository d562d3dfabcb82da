//! What the commands and the interactive environment share: files, messages, and the way from a
//! source to an executable.

mod building;
mod descriptor;
pub(crate) mod export;
mod failure;
pub(crate) mod files;
pub(crate) mod linking;
pub(crate) mod outputs;
pub(crate) mod pipeline;
pub(crate) mod progress;
mod report;
pub(crate) mod rewrite;

pub(crate) use failure::{Failure, Status};
pub(crate) use report::{Reporter, print};
