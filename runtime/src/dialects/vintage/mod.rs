//! The routines of Vintage BASIC.
//!
//! Numbers cross as 64-bit floats in either precision, since those hold a 32-bit one exactly.

mod characters;
mod input;
mod number;
mod streams;
mod using;

use crate::error::{Cause, Error, Result};
use crate::runtime::{Runtime, Style};

routines! {
    acts vintage_start(double: Bool);
    fails vintage_fail(message: Str);
    fails vintage_stop(line: Int);
    acts vintage_trace(on: Bool);
    acts vintage_enter(line: Int);
    acts vintage_leave();

    fails vintage_print(text: Str);
    fails vintage_spaces(count: Int) -> Str;
    fails vintage_upper_case(text: Str) -> Str;

    fails vintage_print_number(value: F64, digits: Int, scale: Int);
    fails vintage_str(value: F64, digits: Int, scale: Int) -> Str;
    pure vintage_val(text: Str) -> F64;

    waits vintage_input(kinds: Str);
    acts vintage_input_number() -> F64;
    acts vintage_input_text() -> Str;
    fails vintage_input_end();
    fails vintage_read_number() -> F64;
    fails vintage_read_text() -> Str;

    fails vintage_using(format: Str, replacements: Str);
    fails vintage_using_number(value: F64);
    fails vintage_using_text(text: Str);
    fails vintage_using_end();

    fails vintage_select_input(file: Str);
    fails vintage_select_output(file: Str);
    fails vintage_select_errors(file: Str);
}

/// How many callers a stack trace names.
const TRACE_LENGTH: usize = 20;

#[derive(Default)]
pub(crate) struct State {
    precision: number::Precision,
    /// The values that the running `INPUT` has still to assign, the next one last.
    answers: Vec<Vec<u8>>,
    format: using::Format,
    streams: streams::Streams,
    /// The lines of the running `GOSUB`s, in a program that asks for stack traces.
    callers: Vec<i64>,
    traces: bool,
}

static STYLE: Style = Style { describe, finish: Runtime::vintage_close_files };

fn describe(runtime: &Runtime, error: &Error) -> String {
    let place = error.line().map(|line| format!(" IN LINE {line}")).unwrap_or_default();
    let mut text = match error.cause() {
        Cause::Interrupt => format!("!BREAK{place}"),
        Cause::Io | Cause::ClosedPipe => format!("!I/O ERROR{place}: {}", error.message()),
        Cause::Code(_) | Cause::Memory => format!("!{}{place}", error.message().to_uppercase()),
    };
    let State { callers, traces, .. } = &runtime.dialects.vintage;
    if *traces {
        let lines = callers.iter().rev().take(TRACE_LENGTH);
        text.extend(lines.map(|line| format!("\n  CALLED FROM LINE {line}")));
        if callers.len() > TRACE_LENGTH {
            text += &format!("\n  AND {} MORE", callers.len() - TRACE_LENGTH);
        }
    }
    text
}

/// The dialect's errors have no codes.
fn error(message: &'static str) -> Error {
    Error::new("", message)
}

impl Runtime {
    pub fn vintage_start(&mut self, double: bool) {
        self.vintage_close_error_files();
        self.dialects.vintage = State::default();
        if double {
            self.dialects.vintage.precision = number::Precision::Double;
        }
        self.set_style(&STYLE);
    }

    /// Always fails, with a message that names a part of the program.
    pub fn vintage_fail(&mut self, message: &[u8]) -> Result {
        Err(Error::new("", String::from_utf8_lossy(message).into_owned()))
    }

    /// Reports a `STOP`. The `line` of a direct one is negative.
    pub fn vintage_stop(&mut self, line: i64) -> Result {
        match line {
            ..0 => self.console.report("!BREAK"),
            _ => self.console.report(&format!("!BREAK IN LINE {line}")),
        }
    }

    /// Sets whether an error lists the callers.
    pub fn vintage_trace(&mut self, on: bool) {
        self.dialects.vintage.traces = on;
    }

    pub fn vintage_enter(&mut self, line: i64) {
        self.dialects.vintage.callers.push(line);
    }

    pub fn vintage_leave(&mut self) {
        self.dialects.vintage.callers.pop();
    }
}
