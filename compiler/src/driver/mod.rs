//! What the commands and the interactive environment share: files, messages, and the way from a
//! source to an executable.

mod failure;
pub(crate) mod files;
pub(crate) mod pipeline;
pub(crate) mod progress;
mod report;

pub(crate) use failure::{Failure, Status};
pub(crate) use report::{Reporter, print};

/// Enough for the tree of the longest line, which may be one chain of operators.
const STACK_BYTES: usize = 256 << 20;

/// Does `work` on a stack that is deep enough for any program within the limits.
pub(crate) fn with_deep_stack<T>(work: impl FnOnce() -> T) -> T {
    stacker::grow(STACK_BYTES, work)
}
