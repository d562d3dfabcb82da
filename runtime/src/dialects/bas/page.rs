//! Text output in lines of a limited width with print zones: `PRINT` and `WRITE`.

use super::channel::CONSOLE;
use super::failure::{IO, fail};
use super::numeral::{self, Number};
use crate::error::Result;
use crate::kit::digits::decimal;
use crate::kit::sink::Sink;
use crate::runtime::Runtime;

const BACKSPACE: u8 = 8;

/// What `WIDTH` and `ZONE` set, and the row that output has reached.
pub(super) struct Layout {
    /// `None` where lines do not wrap.
    width: Option<usize>,
    zone: usize,
    pub(super) row: usize,
}

impl Default for Layout {
    fn default() -> Self {
        Self { width: Some(80), zone: 14, row: 0 }
    }
}

/// A channel that is open for text output.
pub(super) struct Page<'a> {
    pub(super) sink: &'a mut Sink,
    pub(super) column: &'a mut usize,
    pub(super) layout: &'a mut Layout,
}

/// Whether `byte` continues a character in UTF-8, and so takes no column.
fn is_continuation(byte: u8) -> bool {
    byte & 0xc0 == 0x80
}

impl Page<'_> {
    #[inline]
    fn fits(&self, length: usize) -> bool {
        self.layout.width.is_none_or(|width| self.column.saturating_add(length) <= width)
    }

    /// Writes `text` if it is printable ASCII that fits into the line, as nearly all is.
    #[inline]
    fn try_plain(&mut self, text: &[u8]) -> Option<Result> {
        let is_plain = text.iter().fold(true, |plain, &byte| plain & (byte.cast_signed() >= 32));
        (is_plain && self.fits(text.len())).then(|| {
            *self.column += text.len();
            self.sink.write(text)
        })
    }

    /// Writes `text`, breaking it wherever a line is full.
    pub(super) fn put(&mut self, text: &[u8]) -> Result {
        self.try_plain(text).unwrap_or_else(|| self.put_slowly(text))
    }

    /// Writes `text` whatever the width, as data that is to be read again must be.
    #[inline]
    fn put_unbroken(&mut self, text: &[u8]) -> Result {
        if let Some(outcome) = self.try_plain(text) {
            return outcome;
        }
        let width = self.layout.width.take();
        let outcome = self.put(text);
        self.layout.width = width;
        outcome
    }

    /// Like [`Self::put`], but starts a new line first if `text` does not fit into this one.
    #[inline]
    pub(super) fn item(&mut self, text: &[u8]) -> Result {
        self.try_plain(text).unwrap_or_else(|| self.item_slowly(text))
    }

    #[cold]
    fn item_slowly(&mut self, text: &[u8]) -> Result {
        let length = text.iter().filter(|&&byte| !is_continuation(byte)).count();
        if !self.fits(length) && *self.column > 0 {
            self.newline()?;
        }
        self.put_slowly(text)
    }

    #[cold]
    fn put_slowly(&mut self, text: &[u8]) -> Result {
        for &byte in text {
            match byte {
                b'\n' => (self.layout.row, *self.column) = (self.layout.row + 1, 0),
                BACKSPACE => *self.column = self.column.saturating_sub(1),
                _ if is_continuation(byte) => {}
                _ => {
                    if !self.fits(1) {
                        self.newline()?;
                    }
                    *self.column += 1;
                }
            }
            self.sink.write(&[byte])?;
        }
        Ok(())
    }

    #[inline]
    fn newline(&mut self) -> Result {
        (self.layout.row, *self.column) = (self.layout.row + 1, 0);
        self.sink.write(b"\n")
    }

    fn spaces(&mut self, mut count: usize) -> Result {
        const SPACES: [u8; 64] = [b' '; 64];
        while count > 0 {
            let part = count.min(SPACES.len());
            self.put(&SPACES[..part])?;
            count -= part;
        }
        Ok(())
    }

    /// Moves to the next zone, or to the next line if no whole zone is left in this one.
    fn next_zone(&mut self) -> Result {
        let zone = self.layout.zone;
        if self.column.is_multiple_of(zone) {
            self.put(b" ")?;
        } else if !self.fits((zone - *self.column % zone).saturating_add(zone)) {
            return self.newline();
        }
        let gap = (zone - *self.column % zone) % zone;
        match self.layout.width {
            // A zone that is wider than a line ends with the line.
            Some(width) if zone > width => self.newline(),
            Some(width) if !self.fits(gap) => {
                self.spaces(width.saturating_sub(*self.column) + zone)
            }
            _ => self.spaces(gap),
        }
    }
}

impl Runtime {
    /// The page of `channel`, and an empty buffer to format into.
    #[inline]
    pub(super) fn page(&mut self, channel: i64) -> Result<(Page<'_>, &mut Vec<u8>)> {
        let state = &mut self.dialects.bas;
        state.scratch.clear();
        if channel != CONSOLE {
            return Ok((state.channels.page(channel)?, &mut state.scratch));
        }
        state.after_prompt = false;
        let page = Page {
            sink: &mut self.console.output,
            column: &mut self.console.column,
            layout: &mut state.layout,
        };
        Ok((page, &mut state.scratch))
    }

    pub fn bas_print_text(&mut self, channel: i64, text: &[u8]) -> Result {
        self.page(channel)?.0.item(text)
    }

    pub fn bas_print_integer(&mut self, channel: i64, value: i64) -> Result {
        self.print_number(channel, Number::Integer(value))
    }

    pub fn bas_print_real(&mut self, channel: i64, value: f64) -> Result {
        self.print_number(channel, Number::Real(value))
    }

    #[inline]
    fn print_number(&mut self, channel: i64, number: Number) -> Result {
        let (mut page, scratch) = self.page(channel)?;
        number.write_signed(scratch);
        scratch.push(b' ');
        page.item(scratch)
    }

    /// Prints `text` right where the line has got to.
    pub fn bas_print_raw(&mut self, channel: i64, text: &[u8]) -> Result {
        self.page(channel)?.0.put(text)
    }

    pub fn bas_print_newline(&mut self, channel: i64) -> Result {
        self.page(channel)?.0.newline()
    }

    /// Starts a new line unless the output is at the start of one.
    pub fn bas_print_fresh_line(&mut self, channel: i64) -> Result {
        let after_prompt = channel == CONSOLE && self.dialects.bas.after_prompt;
        let (mut page, _) = self.page(channel)?;
        match after_prompt || *page.column > 0 {
            true => page.newline(),
            false => Ok(()),
        }
    }

    pub fn bas_print_zone(&mut self, channel: i64) -> Result {
        self.page(channel)?.0.next_zone()
    }

    /// Moves on to `position`, which counts from 1 and stays short of the width.
    pub fn bas_print_tab(&mut self, channel: i64, position: i64) -> Result {
        let (mut page, _) = self.page(channel)?;
        let last = page.layout.width.map_or(usize::MAX, |width| width - 1);
        let position = usize::try_from(position).unwrap_or(0).min(last);
        page.spaces(position.saturating_sub(*page.column + 1))
    }

    pub fn bas_print_spaces(&mut self, channel: i64, count: i64) -> Result {
        self.page(channel)?.0.spaces(count.try_into().unwrap_or(0))
    }

    /// Writes `text` in quotes, with each quote in it doubled.
    pub fn bas_write_text(&mut self, channel: i64, text: &[u8]) -> Result {
        let (mut page, _) = self.page(channel)?;
        for part in text.split(|&byte| byte == b'"') {
            page.put_unbroken(b"\"")?;
            page.put_unbroken(part)?;
            page.put_unbroken(b"\"")?;
        }
        Ok(())
    }

    pub fn bas_write_integer(&mut self, channel: i64, value: i64) -> Result {
        self.page(channel)?.0.put_unbroken(decimal(value, &mut [0; 20]))
    }

    pub fn bas_write_real(&mut self, channel: i64, value: f64) -> Result {
        let (mut page, scratch) = self.page(channel)?;
        numeral::exact(scratch, value);
        page.put_unbroken(scratch)
    }

    pub fn bas_write_comma(&mut self, channel: i64) -> Result {
        self.page(channel)?.0.put_unbroken(b",")
    }

    pub fn bas_set_width(&mut self, channel: i64, width: i64) -> Result {
        let Ok(width) = usize::try_from(width) else {
            return fail(IO, "the width is negative");
        };
        self.page(channel)?.0.layout.width = Some(width).filter(|&width| width > 0);
        Ok(())
    }

    pub fn bas_set_zone(&mut self, channel: i64, width: i64) -> Result {
        if width < 1 {
            return fail(IO, "the width of a zone is below 1");
        }
        self.page(channel)?.0.layout.zone = width as usize;
        Ok(())
    }

    /// Prints part of `listing`, each line of which starts with its number as eight bytes.
    pub fn bas_list(&mut self, channel: i64, mut listing: &[u8], first: i64, last: i64) -> Result {
        while let Some((number, rest)) = listing.split_first_chunk() {
            let line = rest.split_inclusive(|&byte| byte == b'\n').next().unwrap_or(rest);
            if (first..=last).contains(&i64::from_le_bytes(*number)) {
                self.bas_print_raw(channel, line)?;
            }
            listing = &rest[line.len()..];
        }
        Ok(())
    }

    pub fn bas_set_trace(&mut self, on: bool) {
        self.dialects.bas.tracing = on;
    }

    /// Says that `line` is running, if `TRON` has asked for that.
    pub fn bas_trace(&mut self, line: i64) -> Result {
        match self.dialects.bas.tracing {
            true => self.bas_print_raw(CONSOLE, format!("<{line}>\n").as_bytes()),
            false => Ok(()),
        }
    }
}
