//! Items of text that become values: `INPUT`, `LINE INPUT`, `MAT INPUT` and `READ`.

use super::channel::CONSOLE;
use super::data_file::Unit;
use super::failure::{
    BAD_CONVERSION, END_OF_DATA, IO, MISSING_INPUT, OUT_OF_RANGE, fail, fail_in_data, quoted,
};
use super::items::{InputLine, Item};
use super::number::{integer_item, real_item};
use crate::error::{Cause, Result};
use crate::runtime::Runtime;
use crate::text::Text;

impl Runtime {
    /// Prompts on the console, and reads a line from `channel`.
    pub fn bas_line_input(
        &mut self,
        line: &mut Text,
        channel: i64,
        prompt: &[u8],
        same_line: bool,
    ) -> Result {
        self.read_input_line(line, channel, prompt, same_line, Unit::Lines)
    }

    fn read_input_line(
        &mut self,
        line: &mut Text,
        channel: i64,
        prompt: &[u8],
        same_line: bool,
        unit: Unit,
    ) -> Result {
        let found = match channel {
            CONSOLE => self.ask(line, prompt, same_line)?,
            _ => self.dialects.bas.channels.input(channel)?.reader_of(unit).read_line(line)?,
        };
        match (found, channel) {
            (true, _) => Ok(()),
            (false, CONSOLE) => fail(IO, "end of input"),
            (false, _) => self.dialects.bas.channels.end_of_file(channel),
        }
    }

    pub fn bas_input_begin(&mut self, channel: i64, prompt: &[u8], same_line: bool) -> Result {
        let mut line = std::mem::take(&mut self.dialects.bas.input).line;
        self.read_input_line(&mut line, channel, prompt, same_line, Unit::Items)?;
        self.dialects.bas.input = InputLine::new(channel, line);
        if channel != CONSOLE && self.dialects.bas.input.looks_like_utf16() {
            self.warn_of_data(
                "this looks like UTF-16 without a byte-order mark; save it as UTF-8",
            )?;
        }
        Ok(())
    }

    /// The file, row and item that the running statement has got to.
    fn data_place(&mut self) -> Result<String> {
        let InputLine { channel, count, .. } = self.dialects.bas.input;
        let file = &self.dialects.bas.channels.get(channel)?.file;
        Ok(format!("{}, row {}, item {}", file.label, file.row(), count.max(1)))
    }

    /// Tells of data that the program does not get, once for each time that a file is opened.
    #[cold]
    fn warn_of_data(&mut self, problem: &str) -> Result {
        let input = self.dialects.bas.channels.input(self.dialects.bas.input.channel)?;
        if std::mem::replace(&mut input.reading.has_warned, true) {
            return Ok(());
        }
        let place = self.data_place()?;
        self.console.report(&format!("Warning: {place}: {problem}"))
    }

    /// The next item, which in a file may go on in further lines.
    fn take_item(&mut self) -> Result<Item<'_>> {
        let input = &mut self.dialects.bas.input;
        input.skip_blanks();
        let mut quoted = input.next_quoted();
        if input.channel != CONSOLE && quoted.is_some_and(|quoted| !quoted.is_closed) {
            self.dialects.bas.channels.input(input.channel)?.finish_quoted_item(&mut input.line)?;
            quoted = input.next_quoted();
        }
        Ok(input.next_item(quoted))
    }

    /// The next item as a number. A file may have that in quotes.
    fn take_number<T>(&mut self, convert: fn(&[u8]) -> Result<T>) -> Result<T> {
        if self.dialects.bas.input.channel == CONSOLE {
            return convert(self.take_item()?.written);
        }
        let text = self.take_item()?.without_quotes();
        let outcome = convert(text);
        if outcome.is_ok() && !text.iter().any(u8::is_ascii_whitespace) {
            return outcome;
        }
        let shown = quoted(text);
        match outcome {
            Ok(number) => {
                self.warn_of_data(&format!("only the first number of {shown} is read"))?;
                Ok(number)
            }
            Err(error) => Err(error.in_data(format!("{}: {shown}", self.data_place()?))),
        }
    }

    /// Makes sure of another item, for which the console may have to be asked.
    fn expect_item(&mut self) -> Result {
        match (self.dialects.bas.input.has_item, self.dialects.bas.input.channel) {
            (true, _) => Ok(()),
            (false, CONSOLE) => self.bas_input_begin(CONSOLE, b"?? ", false),
            (false, _) => {
                self.dialects.bas.input.count += 1;
                let (place, line) = (self.data_place()?, quoted(&self.dialects.bas.input.line));
                let place = format!("{place}: there is no further comma in {line}");
                fail_in_data(MISSING_INPUT, "the line has too few items for INPUT".into(), place)
            }
        }
    }

    /// On the console, this complains and asks again until it gets a number.
    fn input_number<T>(&mut self, convert: fn(&[u8]) -> Result<T>, complaint: &[u8]) -> Result<T> {
        loop {
            self.expect_item()?;
            let error = match self.take_number(convert) {
                Err(error) if self.dialects.bas.input.channel == CONSOLE => error,
                outcome => return outcome,
            };
            self.dialects.bas.input.has_item = false;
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
        self.expect_item()?;
        self.take_item()?.text(result)
    }

    pub fn bas_input_integer(&mut self) -> Result<i64> {
        self.input_number(integer_item, b"Bad integer conversion ")
    }

    pub fn bas_input_real(&mut self) -> Result<f64> {
        self.input_number(real_item, b"Bad real conversion ")
    }

    pub fn bas_input_end(&mut self) -> Result {
        let input = &mut self.dialects.bas.input;
        if input.channel == CONSOLE {
            return match input.has_item || !input.rest().is_empty() {
                true => self.bas_print_raw(CONSOLE, b"Too much input data\n"),
                false => Ok(()),
            };
        }
        input.skip_empty_items();
        if input.rest().is_empty() {
            return Ok(());
        }
        // An item that nothing reads may still hold line ends, which do not start a row.
        self.take_item()?;
        self.warn_of_data("INPUT has no variable for this item, and skips the rest of the row")?;
        while self.dialects.bas.input.has_item {
            self.take_item()?;
        }
        Ok(())
    }

    /// Starts a row of `MAT INPUT`, on a new line unless the last one has items left.
    pub fn bas_input_row(&mut self, channel: i64, is_first: bool) -> Result {
        self.dialects.bas.input.skip_empty_items();
        match is_first || self.dialects.bas.input.rest().is_empty() {
            true => self.bas_input_begin(channel, b"? ", false),
            false => Ok(()),
        }
    }

    /// The next element of a row. Missing ones are empty.
    pub fn bas_element_text(&mut self, result: &mut Text) -> Result {
        self.dialects.bas.input.skip_empty_items();
        self.take_item()?.text(result)
    }

    pub fn bas_element_integer(&mut self) -> Result<i64> {
        self.dialects.bas.input.skip_empty_items();
        self.take_number(integer_item)
    }

    pub fn bas_element_real(&mut self) -> Result<f64> {
        self.dialects.bas.input.skip_empty_items();
        self.take_number(real_item)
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
