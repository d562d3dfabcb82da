//! Errors: their numbers, their handlers and how they are reported.

use std::borrow::Cow;
use std::fmt::Write;
use std::io;

use crate::error::{Cause, Error, Result};
use crate::runtime::Runtime;

// The values of `ERR` that the runtime raises.
pub(super) const MISSING_INPUT: &str = "200";
pub(super) const MISSING_CHARACTER: &str = "201";
pub(super) const OUT_OF_RANGE: &str = "206";
pub(super) const BAD_CONVERSION: &str = "209";
pub(super) const IO: &str = "210";
pub(super) const BAD_MODE: &str = "214";
pub(super) const END_OF_DATA: &str = "215";
pub(super) const SINGULAR: &str = "218";
pub(super) const BAD_FORMAT: &str = "219";
const OUT_OF_MEMORY: &str = "220";

/// How many lines of the chain of callers are shown.
const MOST_CALLERS: usize = 20;

#[cold]
pub(super) fn fail<T>(code: &'static str, message: impl Into<Cow<'static, str>>) -> Result<T> {
    Err(Error::new(code, message))
}

/// Like [`fail`], for a fault at `place` in a data file.
#[cold]
pub(super) fn fail_in_data<T>(code: &'static str, message: String, place: String) -> Result<T> {
    Err(Error::new(code, message).in_data(place))
}

/// The failure to `verb` the file `name`.
#[cold]
pub(super) fn file_error(verb: &str, name: &[u8], error: &io::Error) -> Error {
    Error::io(&format!("{verb} {}", quoted(name)), error)
}

/// `text` as a message shows it.
pub(super) fn quoted(text: &[u8]) -> String {
    let shown = String::from_utf8_lossy(&text[..text.len().min(256)]);
    format!("\"{}\"", shown.replace(char::is_control, "?"))
}

/// The calls that an error has left, innermost first: each line, and how often in a row.
type Callers = Vec<(i64, usize)>;

#[derive(Default)]
pub(super) struct Failures {
    /// Those of the error that is on its way out.
    callers: Callers,
    /// The last error that reached a handler.
    handled: Option<(Error, Callers)>,
}

impl Failures {
    pub(super) fn forget_callers(&mut self) {
        self.callers.clear();
    }

    pub(super) fn describe(&self, error: &Error) -> String {
        let mut text = match error.cause() {
            Cause::Interrupt => "Break".to_owned(),
            _ => format!("Error: {}", error.message()),
        };
        if let Some(line) = error.line() {
            let _ = write!(text, " in line {line}");
        }
        text += &error.data_note();
        for &(line, count) in self.callers.iter().take(MOST_CALLERS) {
            let _ = write!(text, "\n  called from line {line}");
            if count > 1 {
                let _ = write!(text, " ({count} times)");
            }
        }
        let hidden = self.callers.iter().skip(MOST_CALLERS);
        let hidden: usize = hidden.map(|&(_, count)| count).sum();
        if hidden > 0 {
            let _ = write!(text, "\n  and {hidden} more calls");
        }
        text
    }
}

/// What `ERR` gives for `error`; `None` for what no handler may catch.
fn number(error: &Error) -> Option<i64> {
    let code = match error.cause() {
        Cause::Code(code) => code,
        Cause::Memory => OUT_OF_MEMORY,
        Cause::Io => IO,
        Cause::Interrupt | Cause::ClosedPipe => return None,
    };
    code.parse().ok()
}

impl Runtime {
    /// Notes that the current error has left a call in `line`.
    pub fn bas_called_from(&mut self, line: i64) {
        let callers = &mut self.dialects.bas.failures.callers;
        match callers.last_mut() {
            Some((last, count)) if *last == line => *count += 1,
            _ => callers.push((line, 1)),
        }
    }

    /// Hands the current error to a handler, if it may be caught.
    pub fn bas_enter_handler(&mut self) -> bool {
        let Some(error) = self.failure.take_if(|error| number(error).is_some()) else {
            return false;
        };
        let failures = &mut self.dialects.bas.failures;
        failures.handled = Some((error, std::mem::take(&mut failures.callers)));
        true
    }

    /// `ON ERROR GOTO 0` in a handler.
    pub fn bas_rethrow(&mut self) -> Result {
        let failures = &mut self.dialects.bas.failures;
        let Some((error, callers)) = &failures.handled else {
            return Ok(());
        };
        failures.callers.clone_from(callers);
        Err(error.clone())
    }

    pub fn bas_error_number(&self) -> i64 {
        let handled = self.dialects.bas.failures.handled.as_ref();
        handled.and_then(|(error, _)| number(error)).unwrap_or(0)
    }

    pub fn bas_error_line(&self) -> i64 {
        let handled = self.dialects.bas.failures.handled.as_ref();
        handled.and_then(|(error, _)| error.line()).map_or(0, i64::from)
    }

    /// Reports a `STOP`. A direct line has the number -1.
    pub fn bas_stop(&mut self, line: i64) -> Result {
        match line {
            ..0 => self.console.report("Break"),
            _ => self.console.report(&format!("Break in line {line}")),
        }
    }
}
