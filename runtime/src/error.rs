//! Run-time errors.

use std::borrow::Cow;
use std::io;

pub type Result<T = ()> = std::result::Result<T, Error>;

/// Boxed, so that a [`Result`] of a number fits in registers.
#[derive(Clone, Debug)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    cause: Cause,
    message: Cow<'static, str>,
    line: Option<u32>,
    /// The place in a data file that the error is about.
    data_place: Option<String>,
    is_fatal: bool,
    /// A write found no room.
    is_disk_full: bool,
}

/// What went wrong. Shared code knows no dialect's codes, so its causes are listed by kind, and each
/// dialect's style puts a code to them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// The dialect's own code: `DIV`, `8`, or empty where it has none.
    Code(&'static str),
    Memory,
    Io,
    /// Ctrl-C. No handler may catch it.
    Interrupt,
    /// The reader of standard output has gone, or the window. No handler may catch it, and nothing is
    /// reported.
    ClosedPipe,
}

/// An error known at compile time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Fault {
    pub code: &'static str,
    /// The cause in words, in lower case.
    pub message: &'static str,
}

impl Fault {
    pub const fn new(code: &'static str, message: &'static str) -> Self {
        Self { code, message }
    }

    #[cold]
    #[inline(never)]
    pub fn at(&self, line: u32) -> Error {
        Error::from(*self).at(line)
    }
}

impl From<Fault> for Error {
    #[cold]
    fn from(fault: Fault) -> Self {
        Self::new(fault.code, fault.message)
    }
}

impl Error {
    pub fn new(code: &'static str, message: impl Into<Cow<'static, str>>) -> Self {
        Self::with_cause(Cause::Code(code), message.into())
    }

    #[cold]
    pub(crate) fn with_cause(cause: Cause, message: Cow<'static, str>) -> Self {
        let is_fatal = matches!(cause, Cause::Interrupt | Cause::ClosedPipe);
        Self(Box::new(Details {
            cause,
            message,
            line: None,
            data_place: None,
            is_fatal,
            is_disk_full: false,
        }))
    }

    /// No handler may catch it if the memory that was freed for the last one is gone too.
    pub fn out_of_memory() -> Self {
        let is_last_chance = !crate::spare_memory::release();
        let mut error = Self::with_cause(Cause::Memory, "out of memory".into());
        error.0.is_fatal = is_last_chance;
        error
    }

    pub fn interrupted() -> Self {
        Self::with_cause(Cause::Interrupt, "interrupted".into())
    }

    pub(crate) fn closed() -> Self {
        Self::with_cause(Cause::ClosedPipe, "the output is closed".into())
    }

    /// The error `code` for a jump to the missing line `target`. A direct `line` is negative.
    pub(crate) fn missing_line(code: &'static str, target: i64, line: i64) -> Self {
        let error = Self::new(code, format!("there is no line {target}"));
        match u32::try_from(line) {
            Ok(line) => error.at(line),
            Err(_) => error,
        }
    }

    /// The failure of a system call that tried to `action`, as in "cannot read the input".
    pub(crate) fn io(action: &str, error: &io::Error) -> Self {
        use io::ErrorKind::{FileTooLarge, Interrupted, QuotaExceeded, StorageFull};
        if error.kind() == Interrupted {
            return Self::interrupted();
        }
        let mut failure =
            Self::with_cause(Cause::Io, format!("cannot {action}: {}", reason(error)).into());
        failure.0.is_disk_full = matches!(error.kind(), FileTooLarge | QuotaExceeded | StorageFull);
        failure
    }

    pub(crate) fn is_disk_full(&self) -> bool {
        self.0.is_disk_full
    }

    /// Places the error in `line`, unless it has a line already.
    #[cold]
    #[inline(never)]
    pub fn at(mut self, line: u32) -> Self {
        self.0.line.get_or_insert(line);
        self
    }

    pub(crate) fn in_data(mut self, place: String) -> Self {
        self.0.data_place = Some(place);
        self
    }

    /// What a report ends with: the place in a data file in parentheses, if there is one.
    pub(crate) fn data_note(&self) -> String {
        self.0.data_place.as_ref().map(|place| format!(" ({place})")).unwrap_or_default()
    }

    pub fn cause(&self) -> Cause {
        self.0.cause
    }

    /// Whether it passes every handler.
    pub fn is_fatal(&self) -> bool {
        self.0.is_fatal
    }

    /// Makes it pass every handler.
    pub(crate) fn fatal(mut self) -> Self {
        self.0.is_fatal = true;
        self
    }

    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// `None` in a direct line, and for Ctrl-C in the middle of native code.
    pub fn line(&self) -> Option<u32> {
        self.0.line
    }
}

/// The system's words for `error`, without its number.
pub(crate) fn reason(error: &io::Error) -> String {
    let mut text = crate::host::describe(error);
    // `str::find` would add a kilobyte to every executable.
    let mark = b" (os error";
    let end = text.as_bytes().windows(mark.len()).position(|it| it == mark);
    text.truncate(end.unwrap_or(text.len()));
    text
}

/// [`Error::at`] for results.
pub trait At {
    fn at(self, line: u32) -> Self;
}

impl<T> At for Result<T> {
    #[inline]
    fn at(self, line: u32) -> Self {
        self.map_err(|error| error.at(line))
    }
}
