//! Items of text that become values: `INPUT`, `LINE INPUT`, `MAT INPUT` and `READ`.

use super::channel::CONSOLE;
use super::data_file::Unit;
use super::failure::{BAD_CONVERSION, END_OF_DATA, IO, MISSING_INPUT, OUT_OF_RANGE, fail, quoted};
use super::number::{integer_item, real_item};
use crate::error::{Cause, Error, Result};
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
    /// How many items have been taken.
    count: usize,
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

    /// Passes over empty items, which do not count in a row of a matrix.
    fn skip_empty_items(&mut self) {
        self.skip(if self.channel == CONSOLE { b" \t,:" } else { b" \t," });
    }

    /// Takes a quoted string or the text up to a comma, whichever is longer, and the comma after it.
    /// On the console a colon too ends the text.
    fn next_item(&mut self) -> Item<'_> {
        let (rest, is_file) = (self.rest(), self.channel != CONSOLE);
        let bare = rest.iter().take_while(|&&byte| byte != b',' && (is_file || byte != b':'));
        let bare = &rest[..bare.count()];
        let rival = if is_file { bare.trim_ascii_end() } else { bare };
        let quoted = quoted_length(rest).filter(|&quoted| quoted >= rival.len());
        let range = self.position..self.position + quoted.unwrap_or(bare.len());
        self.position = range.end;
        self.skip(b" \t");
        self.has_item = self.rest().starts_with(b",");
        self.position += usize::from(self.has_item);
        self.count += 1;
        Item { written: &self.line[range], is_quoted: quoted.is_some() }
    }

    /// Whether the next item starts with a quote that the line does not close.
    fn ends_between_quotes(&self) -> bool {
        let rest = self.rest();
        quoted_length(rest) == Some(rest.len())
            && rest.iter().filter(|&&byte| byte == b'"').count() % 2 == 1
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

    fn without_quotes(self) -> &'a [u8] {
        match (self.is_quoted, self.written) {
            (true, [_, inside @ .., b'"'] | [_, inside @ ..]) => inside.trim_ascii(),
            (_, bare) => bare.trim_ascii(),
        }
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
        let mut line = std::mem::take(&mut self.dialects.bas.answer).line;
        self.read_input_line(&mut line, channel, prompt, same_line, Unit::Items)?;
        self.dialects.bas.answer = Answer { channel, line, position: 0, has_item: true, count: 0 };
        // Such a text has a zero byte beside each Latin letter.
        let is_wide = |zero: usize| {
            let pairs = self.dialects.bas.answer.line.as_chunks::<2>().0;
            pairs.len() > 1 && pairs.iter().all(|pair| pair[zero] == 0 && pair[1 - zero] != 0)
        };
        if channel != CONSOLE && (is_wide(0) || is_wide(1)) {
            self.warn_of_data(
                "this looks like UTF-16 without a byte-order mark; save it as UTF-8",
            )?;
        }
        Ok(())
    }

    /// The file, row and item that the running statement has got to.
    fn data_place(&mut self) -> Result<String> {
        let Answer { channel, count, .. } = self.dialects.bas.answer;
        let file = &self.dialects.bas.channels.get(channel)?.file;
        Ok(format!("{}, row {}, item {}", file.label, file.row(), count.max(1)))
    }

    /// Tells of data that the program does not get, once for each time that a file is opened.
    #[cold]
    fn warn_of_data(&mut self, problem: &str) -> Result {
        let input = self.dialects.bas.channels.input(self.dialects.bas.answer.channel)?;
        if std::mem::replace(&mut input.reading.has_warned, true) {
            return Ok(());
        }
        let place = self.data_place()?;
        self.console.report(&format!("Warning: {place}: {problem}"))
    }

    /// The next item, which in a file may go on in further lines.
    fn take_item(&mut self) -> Result<Item<'_>> {
        let answer = &mut self.dialects.bas.answer;
        answer.skip(b" \t");
        if answer.channel != CONSOLE && answer.ends_between_quotes() {
            self.dialects
                .bas
                .channels
                .input(answer.channel)?
                .finish_quoted_item(&mut answer.line)?;
        }
        Ok(answer.next_item())
    }

    /// The next item as a number. A file may have that in quotes.
    fn take_number<T>(&mut self, convert: fn(&[u8]) -> Result<T>) -> Result<T> {
        if self.dialects.bas.answer.channel == CONSOLE {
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
            Err(error) => {
                let message = format!("{}: {} ({shown})", self.data_place()?, error.message());
                Err(Error::with_cause(error.cause(), message.into()))
            }
        }
    }

    /// Makes sure of another item, for which the console may have to be asked.
    fn expect_item(&mut self) -> Result {
        match (self.dialects.bas.answer.has_item, self.dialects.bas.answer.channel) {
            (true, _) => Ok(()),
            (false, CONSOLE) => self.bas_input_begin(CONSOLE, b"?? ", false),
            (false, _) => {
                self.dialects.bas.answer.count += 1;
                let (place, line) = (self.data_place()?, quoted(&self.dialects.bas.answer.line));
                let problem = "the line has too few items for INPUT, which splits it at commas";
                fail(MISSING_INPUT, format!("{place}: {problem} ({line})"))
            }
        }
    }

    /// On the console, this complains and asks again until it gets a number.
    fn input_number<T>(&mut self, convert: fn(&[u8]) -> Result<T>, complaint: &[u8]) -> Result<T> {
        loop {
            self.expect_item()?;
            let error = match self.take_number(convert) {
                Err(error) if self.dialects.bas.answer.channel == CONSOLE => error,
                outcome => return outcome,
            };
            self.dialects.bas.answer.has_item = false;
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
        let answer = &mut self.dialects.bas.answer;
        if answer.channel == CONSOLE {
            return match answer.has_item || !answer.rest().is_empty() {
                true => self.bas_print_raw(CONSOLE, b"Too much input data\n"),
                false => Ok(()),
            };
        }
        answer.skip_empty_items();
        if answer.rest().is_empty() {
            return Ok(());
        }
        // An item that nothing reads may still hold line ends, which do not start a row.
        self.take_item()?;
        self.warn_of_data("INPUT has no variable for this item, and skips the rest of the row")?;
        while self.dialects.bas.answer.has_item {
            self.take_item()?;
        }
        Ok(())
    }

    /// Starts a row of `MAT INPUT`, on a new line unless the last one has items left.
    pub fn bas_input_row(&mut self, channel: i64, is_first: bool) -> Result {
        self.dialects.bas.answer.skip_empty_items();
        match is_first || self.dialects.bas.answer.rest().is_empty() {
            true => self.bas_input_begin(channel, b"? ", false),
            false => Ok(()),
        }
    }

    /// The next element of a row. Missing ones are empty.
    pub fn bas_element_text(&mut self, result: &mut Text) -> Result {
        self.dialects.bas.answer.skip_empty_items();
        self.take_item()?.text(result)
    }

    pub fn bas_element_integer(&mut self) -> Result<i64> {
        self.dialects.bas.answer.skip_empty_items();
        self.take_number(integer_item)
    }

    pub fn bas_element_real(&mut self) -> Result<f64> {
        self.dialects.bas.answer.skip_empty_items();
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
