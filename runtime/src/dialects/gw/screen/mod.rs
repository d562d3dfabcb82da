//! The statements and functions of the text screen.

pub(super) mod output;
mod snapshot;
pub(super) mod soft_keys;

use std::ops::RangeInclusive;

use super::OMITTED;
use super::errors::{because, faults};
use crate::error::Result;
use crate::host::File;
use crate::kit::screen::{CursorShape, LAST_ROW, NARROW, PLAIN, ROWS, Screen, View, WIDE};
use crate::kit::transcript::Place;
use crate::runtime::Runtime;

routines! {
    fails gw_cls(mode: Int);
    fails gw_color(text: Int, background: Int, border: Int);
    fails gw_locate(row: Int, column: Int, cursor: Int, start: Int, stop: Int);
    fails gw_screen(mode: Int, burst: Int, active_page: Int, visible_page: Int);
    fails gw_pcopy(from: Int, to: Int);
    fails gw_width(columns: Int, rows: Int);
    fails gw_view_print(top: Int, bottom: Int);
    pure gw_csrlin() -> Int;
    pure gw_pos() -> Int;
    fails gw_screen_cell(row: Int, column: Int, attribute: Int) -> Int;
    fails gw_beep();
}

const BLINK: u8 = 0x80;
const BACKGROUND: u8 = 0x70;

/// The screen, and what shows it.
#[derive(Default)]
pub(super) struct Video {
    pub(super) screen: Screen,
    /// The terminal, once the program has addressed the screen.
    display: Option<Box<dyn View>>,
    /// Until then, the rows above the terminal's cursor are those above the screen's, unless this is set.
    pub(super) is_out_of_step: bool,
    /// The file that `BASIC_SCREEN` names.
    snapshot: Option<Result<File>>,
    /// The second operand of `SCREEN` was 0.
    lacks_color_burst: bool,
    pub(super) soft_keys: soft_keys::SoftKeys,
}

/// Checks that `operand` is in `range`.
pub(super) fn within(operand: i64, range: RangeInclusive<usize>) -> Result<usize> {
    let operand = usize::try_from(operand).ok().filter(|operand| range.contains(operand));
    operand.ok_or_else(|| faults::ILLEGAL_CALL.into())
}

/// The same for an operand that may be left out.
fn optional(operand: i64, range: RangeInclusive<usize>) -> Result<Option<usize>> {
    (operand != OMITTED).then(|| within(operand, range)).transpose()
}

impl Video {
    /// The numbers of the rows that a program may name.
    fn row_numbers(&self) -> RangeInclusive<usize> {
        let rows = self.screen.window.clone().unwrap_or(0..ROWS);
        rows.start + 1..=rows.end
    }

    /// Cleared rows get the background colour alone.
    fn clear_window(&mut self) {
        let attribute = self.screen.attribute & BACKGROUND | PLAIN;
        self.screen.clear(self.screen.scrolling_rows(), attribute);
        self.screen.home();
    }

    fn clear_all(&mut self) {
        self.screen.clear(0..ROWS, self.screen.attribute & BACKGROUND | PLAIN);
        self.screen.home();
        self.redraw_key_line();
    }

    /// What a change of the video mode does.
    fn reset(&mut self, width: usize) {
        self.screen.reset(width);
        self.is_out_of_step = true;
        self.redraw_key_line();
    }
}

impl Runtime {
    /// `mode` 0 is the whole screen, 1 the graphics, of which there are none, and 2 the window.
    pub fn gw_cls(&mut self, mode: i64) -> Result {
        let clear = match (optional(mode, 0..=2)?, &self.dialects.gw.video.screen.window) {
            (Some(1), _) => return Ok(()),
            (Some(0), _) | (None, None) => Video::clear_all,
            _ => Video::clear_window,
        };
        // What the program has printed so far goes to the scrollback, and is not wiped out.
        self.dialects.gw.video.is_out_of_step = true;
        self.draw(clear)
    }

    pub fn gw_color(&mut self, text: i64, background: i64, border: i64) -> Result {
        let (text, background) = (optional(text, 0..=31)?, optional(background, 0..=15)?);
        optional(border, 0..=15)?;
        let old = self.dialects.gw.video.screen.attribute;
        let text =
            text.map_or(old & !BACKGROUND, |text| (text % 16) as u8 + (text / 16) as u8 * BLINK);
        let background = background.map_or(old & BACKGROUND, |color| (color % 8 * 16) as u8);
        match text | background {
            attribute if attribute == old => Ok(()),
            attribute => self.draw(|video| video.screen.attribute = attribute),
        }
    }

    /// `start` and `stop` are the scan lines of the cursor, from the top of its cell.
    pub fn gw_locate(
        &mut self,
        row: i64,
        column: i64,
        cursor: i64,
        start: i64,
        stop: i64,
    ) -> Result {
        let video = &mut self.dialects.gw.video;
        let row = optional(row, video.row_numbers())?;
        if row == Some(ROWS) && video.soft_keys.are_shown {
            return Err(because(faults::ILLEGAL_CALL, "row 25 is in use until KEY OFF"));
        }
        let column = optional(column, 1..=video.screen.width())?;
        let cursor = optional(cursor, 0..=1)?;
        let (start, stop) = (optional(start, 0..=31)?, optional(stop, 0..=31)?);
        if start.is_none() && stop.is_some() {
            return Err(faults::ILLEGAL_CALL.into());
        }

        let screen = &mut video.screen;
        screen.shows_cursor = cursor.map_or(screen.shows_cursor, |cursor| cursor == 1);
        if let Some(start) = start {
            let is_tall = stop.unwrap_or(start) >= start + 4;
            screen.cursor_shape = if is_tall { CursorShape::Block } else { CursorShape::Underline };
        }
        if row.is_none() && column.is_none() {
            self.refresh_display();
            return Ok(());
        }
        let row = row.map_or(screen.cursor.row, |row| row - 1);
        let column = column.map_or(screen.cursor.column, |column| column - 1);
        self.move_cursor(|screen| screen.cursor = Place { row, column })
    }

    pub fn gw_screen(
        &mut self,
        mode: i64,
        burst: i64,
        active_page: i64,
        visible_page: i64,
    ) -> Result {
        let mode = optional(mode, 0..=255)?;
        if let Some(mode @ 1..) = mode {
            let cause = format!("SCREEN {mode} needs graphics, which bascc does not have yet");
            return Err(because(faults::ADVANCED_FEATURE, &cause));
        }
        let video = &mut self.dialects.gw.video;
        let pages = 0..=video.screen.page_count() - 1;
        let active_page = optional(active_page, pages.clone())?;
        let visible_page = optional(visible_page, pages)?.or(active_page);
        // A mode without a burst has none, but choosing pages alone changes neither.
        let lacks_burst = optional(burst, 0..=255)?.or(mode).map(|burst| burst == 0);

        let old_pages = (video.screen.active_page, video.screen.visible_page);
        let pages = (active_page.unwrap_or(old_pages.0), visible_page.unwrap_or(old_pages.1));
        if lacks_burst == Some(!video.lacks_color_burst) {
            video.lacks_color_burst ^= true;
            video.reset(video.screen.width());
        }
        if pages == (0, 0) && old_pages == (0, 0) {
            self.refresh_display();
            return Ok(());
        }
        self.draw(|video| (video.screen.active_page, video.screen.visible_page) = pages)
    }

    pub fn gw_pcopy(&mut self, from: i64, to: i64) -> Result {
        let pages = 0..=self.dialects.gw.video.screen.page_count() - 1;
        let (from, to) = (within(from, pages.clone())?, within(to, pages)?);
        self.draw(|video| {
            let cells = video.screen.page_mut(from).to_vec();
            video.screen.page_mut(to).copy_from_slice(&cells);
        })
    }

    pub fn gw_width(&mut self, columns: i64, rows: i64) -> Result {
        optional(rows, ROWS..=ROWS)?;
        match optional(columns, NARROW..=WIDE)?.filter(|&width| width != self.screen_width()) {
            None => Ok(()),
            Some(width @ (NARROW | WIDE)) => {
                self.dialects.gw.video.is_out_of_step = true;
                self.draw(|video| video.reset(width))
            }
            Some(_) => Err(faults::ILLEGAL_CALL.into()),
        }
    }

    pub(super) fn screen_set_width(&mut self, width: i64) -> Result {
        self.gw_width(width, OMITTED)
    }

    pub fn gw_view_print(&mut self, top: i64, bottom: i64) -> Result {
        let Some(top) = optional(top, 1..=LAST_ROW)? else {
            self.dialects.gw.video.screen.window = None;
            return Ok(());
        };
        let rows = top - 1..within(bottom, top..=LAST_ROW)?;
        self.draw(|video| {
            video.screen.window = Some(rows);
            video.screen.home();
        })
    }

    /// Past the last column, this and `POS` tell where the next character will go.
    pub fn gw_csrlin(&self) -> i64 {
        let screen = &self.dialects.gw.video.screen;
        let goes_down =
            screen.is_past_edge() && screen.cursor.row + 1 < screen.scrolling_rows().end;
        screen.cursor.row as i64 + 1 + i64::from(goes_down)
    }

    pub fn gw_pos(&self) -> i64 {
        let screen = &self.dialects.gw.video.screen;
        (screen.cursor.column % screen.width()) as i64 + 1
    }

    /// `SCREEN(row, column, attribute)`. One of the first two may be 0, which is taken for 1.
    pub fn gw_screen_cell(&mut self, row: i64, column: i64, attribute: i64) -> Result<i64> {
        let video = &self.dialects.gw.video;
        let (row, column) = match (row, column) {
            (0, 1..) => (1, column),
            (1.., 0) => (row, 1),
            place => place,
        };
        let (screen, row) = (&video.screen, within(row, video.row_numbers())?);
        let index = (row - 1) * screen.width() + within(column, 1..=screen.width())? - 1;
        let cell = screen.cell(screen.active_page, index);
        Ok(match optional(attribute, 0..=255)? {
            Some(1..) => cell.attribute.into(),
            _ => cell.code.into(),
        })
    }

    pub fn gw_beep(&mut self) -> Result {
        match &self.dialects.gw.video.display {
            Some(display) => display.ring(),
            None if self.console.output.is_terminal() => {
                self.console.output.write(b"\x07")?;
                self.console.output.flush()?;
            }
            None => {}
        }
        Ok(())
    }
}
