//! Items of text that become values: `INPUT`, `LINE INPUT`, `MAT INPUT` and `READ`.

use super::channel::CONSOLE;
use super::failure::{BAD_CONVERSION, END_OF_DATA, IO, MISSING_INPUT, OUT_OF_RANGE, fail};
use super::number::{integer_item, real_item};
use crate::error::{Cause, Result};
use crate::runtime::Runtime;
use crate::text::Text;

/// The line that an input statement is taking apart.
#[derive(Default)]
pub(super) struct Answer {
    channel: i64,
    line: Text,
    /// Where the text that no item has taken starts.
    position: usize,
    /// An item is left, if only an empty one: the line is new, or a comma came last.
    has_item: bool,
}

/// An item as it is written, with its quotes.
#[derive(Clone, Copy)]
struct Item<'a> {
    written: &'a [u8],
    is_quoted: bool,
}

impl Answer {
    fn rest(&self) -> &[u8] {
        &self.line[self.position..]
    }

    fn skip(&mut self, set: &[u8]) {
        self.position += self.rest().iter().take_while(|byte| set.contains(byte)).count();
    }

    /// Takes a quoted string or the text up to a comma or colon, whichever is longer, and the comma
    /// after it.
    fn next_item(&mut self) -> Item<'_> {
        self.skip(b" \t");
        let rest = self.rest();
        let bare = rest.iter().take_while(|byte| !b",:".contains(byte)).count();
        let quoted = quoted_length(rest).filter(|&quoted| quoted >= bare);
        let range = self.position..self.position + quoted.unwrap_or(bare);
        self.position = range.end;
        self.skip(b" \t");
        self.has_item = self.rest().starts_with(b",");
        self.position += usize::from(self.has_item);
        Item { written: &self.line[range], is_quoted: quoted.is_some() }
    }

    /// The next item of a row of a matrix: empty items do not count, and missing ones are empty.
    fn next_element(&mut self) -> Item<'_> {
        self.skip(b" \t,:");
        self.next_item()
    }
}

/// The length of the string that `text` starts with, which the end of the line may close.
fn quoted_length(text: &[u8]) -> Option<usize> {
    let mut rest = text.strip_prefix(b"\"")?;
    loop {
        rest = match rest {
            [b'"', b'"', rest @ ..] => rest,
            [b'"', rest @ ..] | rest @ [] => return Some(text.len() - rest.len()),
            [_, rest @ ..] => rest,
        };
    }
}

impl<'a> Item<'a> {
    /// An item of `DATA`, which the compiler has cut out.
    fn of_data(written: &'a [u8]) -> Self {
        let is_quoted = quoted_length(written) == Some(written.len());
        Self { written, is_quoted }
    }

    fn text(self, result: &mut Text) -> Result {
        if !self.is_quoted {
            return result.set(self.written);
        }
        result.clear();
        let mut bytes = self.written[1..].iter();
        while let Some(&byte) = bytes.next() {
            // A quote is the closing one, or the first of two.
            if byte != b'"' || bytes.next().is_some() {
                result.push(byte)?;
            }
        }
        Ok(())
    }
}

impl Runtime {
    /// Prompts on the console, and reads a line from `channel`.
    pub fn bas_line_input(
        &mut self,
        line: &mut Text,
        channel: i64,
        prompt: &[u8],
        same_line: bool,
    ) -> Result {
        let found = match channel {
            CONSOLE => self.ask(line, prompt, same_line)?,
            _ => self.bas.channels.reader(channel)?.read_line(line)?,
        };
        match (found, channel) {
            (true, _) => Ok(()),
            (false, CONSOLE) => fail(IO, "end of input"),
            (false, _) => fail(IO, format!("end of file on channel #{channel}")),
        }
    }

    pub fn bas_input_begin(&mut self, channel: i64, prompt: &[u8], same_line: bool) -> Result {
        let mut line = std::mem::take(&mut self.bas.answer).line;
        self.bas_line_input(&mut line, channel, prompt, same_line)?;
        self.bas.answer = Answer { channel, line, position: 0, has_item: true };
        Ok(())
    }

    /// The next item, for which the console may have to be asked.
    fn input_item(&mut self) -> Result<Item<'_>> {
        match (self.bas.answer.has_item, self.bas.answer.channel) {
            (true, _) => {}
            (false, CONSOLE) => self.bas_input_begin(CONSOLE, b"?? ", false)?,
            (false, _) => return fail(MISSING_INPUT, "the line has too few items for INPUT"),
        }
        Ok(self.bas.answer.next_item())
    }

    /// On the console, this complains and asks again until it gets a number.
    fn input_number<T>(&mut self, convert: fn(&[u8]) -> Result<T>, complaint: &[u8]) -> Result<T> {
        loop {
            let error = match convert(self.input_item()?.written) {
                Err(error) if self.bas.answer.channel == CONSOLE => error,
                outcome => return outcome,
            };
            self.bas.answer.has_item = false;
            match error.cause() {
                Cause::Code(BAD_CONVERSION) => self.bas_print_raw(CONSOLE, complaint)?,
                Cause::Code(OUT_OF_RANGE) => {
                    self.bas_print_raw(CONSOLE, b"converted value is out of range ")?;
                }
                _ => return Err(error),
            }
        }
    }

    pub fn bas_input_text(&mut self, result: &mut Text) -> Result {
        self.input_item()?.text(result)
    }

    pub fn bas_input_integer(&mut self) -> Result<i64> {
        self.input_number(integer_item, b"Bad integer conversion ")
    }

    pub fn bas_input_real(&mut self) -> Result<f64> {
        self.input_number(real_item, b"Bad real conversion ")
    }

    pub fn bas_input_end(&mut self) -> Result {
        match self.bas.answer.has_item || !self.bas.answer.rest().is_empty() {
            true => self.bas_print_raw(CONSOLE, b"Too much input data\n"),
            false => Ok(()),
        }
    }

    /// Starts a row of `MAT INPUT`, on a new line unless the last one has items left.
    pub fn bas_input_row(&mut self, channel: i64, is_first: bool) -> Result {
        self.bas.answer.skip(b" \t,:");
        match is_first || self.bas.answer.rest().is_empty() {
            true => self.bas_input_begin(channel, b"? ", false),
            false => Ok(()),
        }
    }

    pub fn bas_element_text(&mut self, result: &mut Text) -> Result {
        self.bas.answer.next_element().text(result)
    }

    pub fn bas_element_integer(&mut self) -> Result<i64> {
        integer_item(self.bas.answer.next_element().written)
    }

    pub fn bas_element_real(&mut self) -> Result<f64> {
        real_item(self.bas.answer.next_element().written)
    }

    fn datum(&mut self) -> Result<Item<'_>> {
        match self.data.next_item() {
            Some(written) => Ok(Item::of_data(written)),
            None => fail(END_OF_DATA, "out of DATA"),
        }
    }

    pub fn bas_read_text(&mut self, result: &mut Text) -> Result {
        self.datum()?.text(result)
    }

    pub fn bas_read_integer(&mut self) -> Result<i64> {
        integer_item(self.datum()?.written)
    }

    pub fn bas_read_real(&mut self) -> Result<f64> {
        real_item(self.datum()?.written)
    }
}
