//! `PRINT`, `LPRINT`, `WRITE` and `TRON`.

use super::{PRINTER, SCREEN, UNLIMITED};
use crate::dialects::gw::numbers::numeral::Numeral;
use crate::error::Result;
use crate::runtime::Runtime;
use crate::text::Text;

routines! {
    fails gw_print(channel: Int, text: Str);
    fails gw_print_line(channel: Int, text: Str);
    fails gw_print_plain(channel: Int, text: Str);
    fails gw_print_plain_line(channel: Int, text: Str);
    fails gw_print_number(channel: Int, value: F64, is_double: Bool);
    fails gw_print_zone(channel: Int);
    fails gw_tab(channel: Int, column: Int);
    fails gw_spc(channel: Int, count: Int);
    acts gw_write_begin();
    fails gw_write_text(text: Str);
    fails gw_write_number(value: F64, is_double: Bool);
    fails gw_write_end(channel: Int);
    fails gw_write_break_off(channel: Int);
    acts gw_set_trace(on: Bool);
    fails gw_trace(line: Int);
}

const ZONE_WIDTH: usize = 14;

#[derive(Default)]
pub(crate) struct Printing {
    /// The items of a `WRITE` so far, each followed by a comma.
    written: Text,
    is_tracing: bool,
}

/// How far output has come in its line.
#[derive(Clone, Copy)]
pub(crate) struct Line {
    /// Counted from 0, in one byte.
    pub(crate) column: u8,
    pub(crate) width: usize,
}

impl Line {
    pub(crate) fn advance(&mut self, bytes: &[u8]) {
        self.column = bytes.iter().fold(self.column, |column, &byte| match byte {
            b'\r' => 0,
            _ => column.wrapping_add((byte >= b' ').into()),
        });
    }

    /// Whether `item` must start a new line. One that has a line end of its own never does.
    #[inline]
    fn is_too_short_for(self, item: &[u8]) -> bool {
        let room = self.width.saturating_sub(self.column.into());
        item.len() > room
            && self.column > 0
            && self.width != UNLIMITED
            && !item.iter().any(|byte| b"\r\n".contains(byte))
            && item.iter().filter(|&&byte| byte >= b' ').count() > room
    }
}

/// A channel that is being written to.
pub(super) struct Output<'a> {
    runtime: &'a mut Runtime,
    channel: i64,
}

impl<'a> Output<'a> {
    pub(super) fn new(runtime: &'a mut Runtime, channel: i64) -> Self {
        Self { runtime, channel }
    }

    #[inline]
    fn line(&mut self) -> Result<Line> {
        let runtime = &mut *self.runtime;
        Ok(match self.channel {
            SCREEN => Line { column: runtime.screen_column() as u8, width: runtime.screen_width() },
            PRINTER => runtime.dialects.gw.printer.line,
            file => runtime.dialects.gw.files.get(file)?.line,
        })
    }

    #[inline]
    pub(super) fn write(&mut self, bytes: &[u8]) -> Result {
        match self.channel {
            SCREEN => self.runtime.screen_write(bytes),
            _ => self.write_plain(bytes),
        }
    }

    /// See [`Runtime::screen_write_plain`].
    #[inline]
    fn write_plain(&mut self, bytes: &[u8]) -> Result {
        match self.channel {
            SCREEN => self.runtime.screen_write_plain(bytes),
            PRINTER => self.runtime.printer_write(bytes),
            file => self.runtime.dialects.gw.files.write(file, bytes),
        }
    }

    fn end_line(&mut self) -> Result {
        match self.channel {
            SCREEN => self.runtime.screen_end_line(),
            _ => self.write_plain(b"\r\n"),
        }
    }

    /// Goes on in the next line. Unlike the end of a statement, this never leaves an empty row.
    fn wrap(&mut self) -> Result {
        match self.channel {
            SCREEN => self.write_plain(b"\r"),
            _ => self.end_line(),
        }
    }

    /// Starts a new line if `item` does not fit this one. The screen's last row has no next.
    fn make_room(&mut self, item: &[u8]) -> Result {
        if self.line()?.is_too_short_for(item)
            && !(self.channel == SCREEN && self.runtime.screen_is_in_last_row())
        {
            self.wrap()?;
        }
        Ok(())
    }

    pub(super) fn item(&mut self, item: &[u8]) -> Result {
        self.make_room(item)?;
        self.write(item)
    }

    fn blanks(&mut self, count: usize) -> Result {
        self.write_plain(&[b' '; UNLIMITED][..count])
    }
}

/// A number of columns for `TAB` or `SPC`, less the whole lines in it.
fn wrapped(columns: i64, width: usize) -> usize {
    usize::try_from(columns).map_or(0, |columns| columns % width.max(1))
}

impl Runtime {
    pub fn gw_print(&mut self, channel: i64, text: &[u8]) -> Result {
        Output::new(self, channel).item(text)
    }

    pub fn gw_print_line(&mut self, channel: i64, text: &[u8]) -> Result {
        let mut output = Output::new(self, channel);
        if !text.is_empty() {
            output.item(text)?;
        }
        output.end_line()
    }

    /// For text of which the compiler knows that it [is plain](super::super::routines::is_plain).
    pub fn gw_print_plain(&mut self, channel: i64, text: &[u8]) -> Result {
        let mut output = Output::new(self, channel);
        output.make_room(text)?;
        output.write_plain(text)
    }

    pub fn gw_print_plain_line(&mut self, channel: i64, text: &[u8]) -> Result {
        if !text.is_empty() {
            self.gw_print_plain(channel, text)?;
        }
        Output::new(self, channel).end_line()
    }

    pub fn gw_print_number(&mut self, channel: i64, value: f64, is_double: bool) -> Result {
        let mut numeral = Numeral::new(value, is_double);
        numeral.push(b' ');
        self.gw_print_plain(channel, &numeral)
    }

    pub fn gw_print_zone(&mut self, channel: i64) -> Result {
        let mut output = Output::new(self, channel);
        let Line { column, width } = output.line()?;
        let blanks = ZONE_WIDTH - usize::from(column) % ZONE_WIDTH;
        let has_zones = (ZONE_WIDTH..UNLIMITED).contains(&width);
        match has_zones && usize::from(column) + blanks + ZONE_WIDTH > width {
            true => output.wrap(),
            false => output.blanks(blanks),
        }
    }

    pub fn gw_tab(&mut self, channel: i64, column: i64) -> Result {
        let mut output = Output::new(self, channel);
        let line = output.line()?;
        let target = wrapped(column - 1, line.width);
        match target.checked_sub(line.column.into()) {
            Some(distance) => output.blanks(distance),
            None => output.wrap().and_then(|()| output.blanks(target)),
        }
    }

    pub fn gw_spc(&mut self, channel: i64, count: i64) -> Result {
        let mut output = Output::new(self, channel);
        let width = output.line()?.width;
        output.blanks(wrapped(count, width))
    }

    pub fn gw_write_begin(&mut self) {
        self.dialects.gw.printing.written.clear();
    }

    pub fn gw_write_text(&mut self, text: &[u8]) -> Result {
        let written = &mut self.dialects.gw.printing.written;
        [b"\"", text, b"\","].into_iter().try_for_each(|part| written.append(part))
    }

    pub fn gw_write_number(&mut self, value: f64, is_double: bool) -> Result {
        let written = &mut self.dialects.gw.printing.written;
        written.append(Numeral::new(value, is_double).trim_ascii_start())?;
        written.push(b',')
    }

    /// The line of a random file is filled up, so that it ends with the record.
    pub fn gw_write_end(&mut self, channel: i64) -> Result {
        let mut written = std::mem::take(&mut self.dialects.gw.printing.written);
        written.truncate(written.len().saturating_sub(1));
        if let Some(room) = self.dialects.gw.files.room_in_record(channel) {
            written.resize(room.saturating_sub(b"\r\n".len()).max(written.len()), b' ')?;
        }
        let outcome = self.gw_print_line(channel, &written);
        self.dialects.gw.printing.written = written;
        outcome
    }

    /// Prints the values so far, each with its comma.
    pub fn gw_write_break_off(&mut self, channel: i64) -> Result {
        let written = std::mem::take(&mut self.dialects.gw.printing.written);
        self.gw_print(channel, &written)
    }

    pub fn gw_set_trace(&mut self, on: bool) {
        self.dialects.gw.printing.is_tracing = on;
    }

    pub fn gw_trace(&mut self, line: i64) -> Result {
        match self.dialects.gw.printing.is_tracing {
            true => self.screen_write_plain(format!("[{line}]").as_bytes()),
            false => Ok(()),
        }
    }
}
