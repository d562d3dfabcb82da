//! Why a command did not succeed, and the exit status that says so.

use bascc_core::diagnostic::Diagnostic;

use crate::toolchain;

/// The exit statuses other than 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    /// A fault in the program.
    Fault = 1,
    /// Wrong usage, which includes a file that cannot be read or written.
    Usage = 2,
    /// A missing or failing C or Rust compiler.
    Toolchain = 3,
}

#[derive(Debug)]
pub(crate) struct Failure {
    pub status: Status,
    /// `None` if the user has been told already.
    pub diagnostic: Option<Box<Diagnostic>>,
}

impl Failure {
    pub fn new(status: Status, message: impl Into<String>, help: impl Into<String>) -> Self {
        let diagnostic = Some(Box::new(Diagnostic::failure(message).help(help)));
        Self { status, diagnostic }
    }

    pub fn usage(message: impl Into<String>, help: impl Into<String>) -> Self {
        Self::new(Status::Usage, message, help)
    }

    /// A failure that needs no further message.
    pub fn reported(status: Status) -> Self {
        Self { status, diagnostic: None }
    }
}

impl From<toolchain::Error> for Failure {
    fn from(error: toolchain::Error) -> Self {
        use toolchain::Error::{UncheckedTarget, UnknownTarget};
        let is_usage = matches!(error, UnknownTarget(_) | UncheckedTarget(_));
        Self::new(
            if is_usage { Status::Usage } else { Status::Toolchain },
            error.to_string(),
            error.help(),
        )
    }
}
