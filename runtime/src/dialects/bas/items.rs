//! The items in a line of input or of a data file.

use super::channel::CONSOLE;
use crate::error::Result;
use crate::kit::fields::{Quotes, split_bare, undouble};
use crate::text::Text;

/// The line that an input statement is taking apart.
#[derive(Default)]
pub(super) struct InputLine {
    pub(super) channel: i64,
    pub(super) line: Text,
    /// Where the text that no item has taken starts.
    position: usize,
    /// An item is left, if only an empty one: the line is new, or a comma came last.
    pub(super) has_item: bool,
    /// How many items have been taken.
    pub(super) count: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Item<'a> {
    /// With its quotes.
    pub(super) written: &'a [u8],
    between_quotes: Option<&'a [u8]>,
}

/// The extent of an item that starts with a quote.
#[derive(Clone, Copy)]
pub(super) struct Quoted {
    /// The length without the quotes.
    inside: usize,
    pub(super) is_closed: bool,
}

impl InputLine {
    pub(super) fn new(channel: i64, line: Text) -> Self {
        Self { channel, line, position: 0, has_item: true, count: 0 }
    }

    pub(super) fn rest(&self) -> &[u8] {
        &self.line[self.position..]
    }

    fn skip(&mut self, is_skipped: impl Fn(u8) -> bool) {
        self.position += self.rest().iter().take_while(|&&byte| is_skipped(byte)).count();
    }

    pub(super) fn skip_blanks(&mut self) {
        self.skip(|byte| matches!(byte, b' ' | b'\t'));
    }

    /// Passes over empty items, which do not count in a row of a matrix.
    pub(super) fn skip_empty_items(&mut self) {
        let is_console = self.channel == CONSOLE;
        self.skip(|byte| matches!(byte, b' ' | b'\t' | b',') || byte == b':' && is_console);
    }

    /// Takes a quoted string or the text up to a comma, whichever is longer, and the comma after it.
    /// On the console a colon too ends the text, and blanks after a closing quote make it longer.
    /// `quoted` is what [`next_quoted`](Self::next_quoted) gives.
    pub(super) fn next_item(&mut self, quoted: Option<Quoted>) -> Item<'_> {
        let (rest, is_file) = (self.rest(), self.channel != CONSOLE);
        let (bare, _) = match is_file {
            true => split_bare(rest, |byte| byte == b','),
            false => split_bare(rest, |byte| byte == b',' || byte == b':'),
        };
        let shortest = if is_file { bare.trim_ascii_end().len() } else { bare.len() };
        let length_of = |quoted: Quoted| 1 + quoted.inside + usize::from(quoted.is_closed);
        let quoted = quoted.filter(|&quoted| length_of(quoted) >= shortest);
        let range = self.position..self.position + quoted.map_or(bare.len(), length_of);
        self.position = range.end;
        self.skip_blanks();
        self.has_item = self.rest().starts_with(b",");
        self.position += usize::from(self.has_item);
        self.count += 1;
        let written = &self.line[range];
        Item { written, between_quotes: quoted.map(|quoted| &written[1..][..quoted.inside]) }
    }

    /// How far the next item's quotes reach, if it starts with one.
    #[inline]
    pub(super) fn next_quoted(&self) -> Option<Quoted> {
        let rest = self.rest();
        let inside = Quotes::Doubled.split(rest)?.0.len();
        Some(Quoted { inside, is_closed: 1 + inside < rest.len() })
    }

    /// Whether the line has a zero byte beside each character, as Latin letters have in UTF-16.
    pub(super) fn looks_like_utf16(&self) -> bool {
        let pairs = self.line.as_chunks::<2>().0;
        let has_zeros_at = |at: usize| pairs.iter().all(|pair| pair[at] == 0 && pair[1 - at] != 0);
        pairs.len() > 1 && (has_zeros_at(0) || has_zeros_at(1))
    }
}

impl<'a> Item<'a> {
    /// An item of `DATA`, which the compiler has cut out.
    pub(super) fn of_data(written: &'a [u8]) -> Self {
        let parts = Quotes::Doubled.split(written).filter(|(_, after)| after.is_empty());
        Self { written, between_quotes: parts.map(|(inside, _)| inside) }
    }

    #[inline]
    pub(super) fn without_quotes(self) -> &'a [u8] {
        self.between_quotes.unwrap_or(self.written).trim_ascii()
    }

    pub(super) fn text(self, result: &mut Text) -> Result {
        match self.between_quotes {
            Some(inside) => undouble(result, inside),
            None => result.set(self.written),
        }
    }
}
