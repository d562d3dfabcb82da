//! The routines of Tiny BASIC.

use std::collections::VecDeque;

use crate::error::{Cause, Error, Result};
use crate::kit::fields::{sign_and_digits, wrapped_to_16_bits};
use crate::runtime::{Runtime, Style};
use crate::text::Text;

routines! {
    acts tiny_start();
    waits tiny_input() -> Int;
    fails tiny_missing_line(target: Int, line: Int);
}

#[derive(Default)]
pub(crate) struct State {
    /// Numbers that were typed ahead of the variables they are for.
    typed: VecDeque<i16>,
}

/// Errors that the manual has no number for get 0.
static STYLE: Style = Style {
    describe: |_, error| {
        let number = match error.cause() {
            Cause::Code(number) => number,
            _ => "0",
        };
        let place = error.line().map(|line| format!(" AT {line}")).unwrap_or_default();
        format!("! {number}{place}: {}", error.message())
    },
    finish: |_| Ok(()),
};

/// The numbers in `line`, wrapped to 16 bits. `None` if it holds anything else.
fn numbers(line: &[u8]) -> Option<VecDeque<i16>> {
    let fields = line.split(|&byte| byte == b',');
    let numbers = fields.filter(|field| !field.trim_ascii().is_empty()).map(|field| {
        let (negative, digits) = sign_and_digits(field)?;
        Some(wrapped_to_16_bits(negative, digits))
    });
    numbers.collect()
}

impl Runtime {
    pub fn tiny_start(&mut self) {
        self.dialects.tiny = State::default();
        self.set_style(&STYLE);
    }

    /// The next number of the input. A line that holds anything but numbers is asked for again.
    pub fn tiny_input(&mut self) -> Result<i64> {
        let mut line = Text::new();
        loop {
            if let Some(number) = self.dialects.tiny.typed.pop_front() {
                return Ok(number.into());
            }
            self.print(b"? ")?;
            if !self.console.read_line(&mut line)? {
                return Err(Error::new("0", "the input has ended"));
            }
            match numbers(&line) {
                Some(numbers) => self.dialects.tiny.typed = numbers,
                None => self.console.report("type whole numbers, with commas between them")?,
            }
        }
    }

    /// Always fails.
    pub fn tiny_missing_line(&mut self, target: i64, line: i64) -> Result {
        Err(Error::missing_line("2", target, line))
    }
}
