//! The routines of MINI BASIC.

use crate::error::{Cause, Error, Result};
use crate::kit::fields::sign_and_digits;
use crate::runtime::{Runtime, Style};
use crate::text::Text;

routines! {
    acts mini_start();
    waits mini_input_number() -> Int;
    waits mini_input_text() -> Str;
    fails mini_missing_line(target: Int, line: Int);
}

const LONGEST_INPUT: usize = 72;

#[derive(Default)]
pub(crate) struct State {
    /// The last line of input.
    line: Text,
}

/// Errors that the manual has no number for get 0.
static STYLE: Style = Style {
    describe: |_, error| {
        let number = match error.cause() {
            Cause::Code(number) => number,
            Cause::Memory => "15",
            _ => "0",
        };
        let place = error.line().map(|line| format!(" {line}")).unwrap_or_default();
        format!("ERR {number}{place}: {}", error.message())
    },
    finish: |_| Ok(()),
};

impl Runtime {
    pub fn mini_start(&mut self) {
        self.set_style(&STYLE);
    }

    /// Prompts for a line and reads it.
    fn mini_ask(&mut self) -> Result<&[u8]> {
        self.print(b"? ")?;
        let line = &mut self.dialects.mini.line;
        if !self.console.read_line(line)? {
            return Err(Error::new("0", "the input has ended"));
        }
        if line.len() > LONGEST_INPUT {
            return Err(Error::new("1", "the input line is longer than 72 characters"));
        }
        Ok(line)
    }

    /// Asks until it gets a whole number.
    pub fn mini_input_number(&mut self) -> Result<i64> {
        loop {
            let Some((negative, digits)) = sign_and_digits(self.mini_ask()?) else {
                self.console.report("type one whole number")?;
                continue;
            };
            let append =
                |value: i64, digit: &u8| (value * 10 + i64::from(digit - b'0')).min(1 << 16);
            let value = digits.iter().fold(0, append) * if negative { -1 } else { 1 };
            return match i16::try_from(value) {
                Ok(_) => Ok(value),
                Err(_) => Err(Error::new("2", "the input is outside -32768 to 32767")),
            };
        }
    }

    /// A line, without the quotes that may enclose it.
    pub fn mini_input_text(&mut self, text: &mut Text) -> Result {
        let line = self.mini_ask()?;
        match line.trim_ascii() {
            [b'"', inside @ .., b'"'] => text.set(inside),
            _ => text.set(line),
        }
    }

    /// Always fails.
    pub fn mini_missing_line(&mut self, target: i64, line: i64) -> Result {
        Err(Error::missing_line("7", target, line))
    }
}
