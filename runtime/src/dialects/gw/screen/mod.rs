//! The statements and functions of the text screen.

pub(super) mod output;
mod snapshot;
pub(super) mod soft_keys;

use std::ops::RangeInclusive;

use super::OMITTED;
use super::errors::{because, faults};
use super::graphics::Hooks;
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
    /// They are there once a program that draws has started.
    pub(super) hooks: Option<&'static Hooks>,
    /// The screen is in a window, and the terminal shows nothing of it.
    pub(super) has_window: bool,
    /// The file that `BASIC_SCREEN` names.
    snapshot: Option<Result<File>>,
    /// Its name ends in `.png`.
    pub(super) saves_picture: bool,
    /// The second operand of `SCREEN` was 0.
    lacks_color_burst: bool,
    /// What sounds a beep once a program that plays has started. It says whether it could.
    pub(super) beeper: Option<fn(&mut Runtime) -> Result<bool>>,
    pub(super) soft_keys: soft_keys::SoftKeys,
}

/// Checks that `operand` is in `range`.
pub(super) fn within(operand: i64, range: RangeInclusive<usize>) -> Result<usize> {
    let operand = usize::try_from(operand).ok().filter(|operand| range.contains(operand));
    operand.ok_or_else(|| faults::ILLEGAL_CALL.into())
}

/// The same for an operand that may be left out.
pub(super) fn optional(operand: i64, range: RangeInclusive<usize>) -> Result<Option<usize>> {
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
    pub(super) fn reset(&mut self, width: usize) {
        self.screen.reset(width);
        self.is_out_of_step = true;
        self.redraw_key_line();
    }

    /// Notes the second operand of `SCREEN`, and says whether that starts the mode afresh. A mode
    /// without a burst has none, but choosing pages alone changes neither.
    pub(super) fn change_burst(&mut self, mode: i64, burst: i64) -> Result<bool> {
        let burst = optional(burst, 0..=255)?.or((mode != OMITTED).then_some(0));
        let changes = burst.is_some_and(|burst| (burst == 0) != self.lacks_color_burst);
        self.lacks_color_burst ^= changes;
        Ok(changes)
    }

    /// The active and the visible page after `SCREEN` with these operands, in a mode with `count` pages.
    pub(super) fn pages_after(&self, operands: [i64; 2], count: usize) -> Result<(usize, usize)> {
        let active = optional(operands[0], 0..=count - 1)?;
        let visible = optional(operands[1], 0..=count - 1)?.or(active);
        let kept = |page: usize| if page < count { page } else { 0 };
        let Screen { active_page, visible_page, .. } = self.screen;
        Ok((active.unwrap_or(kept(active_page)), visible.unwrap_or(kept(visible_page))))
    }
}

impl Runtime {
    /// The hooks, if the screen is in a graphics mode.
    pub(super) fn graphics_hooks(&self) -> Option<&'static Hooks> {
        let video = &self.dialects.gw.video;
        video.screen.card.as_ref()?.mode.and(video.hooks)
    }

    /// `mode` 0 is the whole screen, 1 the graphics, and 2 the rows that scroll.
    pub fn gw_cls(&mut self, mode: i64) -> Result {
        match self.graphics_hooks() {
            Some(hooks) => (hooks.cls)(self, mode),
            None => self.clear_text(mode),
        }
    }

    pub(super) fn clear_text(&mut self, mode: i64) -> Result {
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
        if let Some(hooks) = self.graphics_hooks() {
            return (hooks.color)(self, [text, background, border]);
        }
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
        let operands = [mode, burst, active_page, visible_page];
        match self.dialects.gw.video.hooks {
            Some(hooks) => (hooks.screen)(self, operands),
            None => self.stay_in_text_mode(operands),
        }
    }

    /// `SCREEN` in text mode, where it names no other.
    pub(super) fn stay_in_text_mode(&mut self, [mode, burst, active, visible]: [i64; 4]) -> Result {
        optional(mode, 0..=0)?;
        let video = &mut self.dialects.gw.video;
        let old_pages = (video.screen.active_page, video.screen.visible_page);
        let pages = video.pages_after([active, visible], video.screen.page_count())?;
        if video.change_burst(mode, burst)? {
            video.reset(video.screen.width());
        }
        if pages == (0, 0) && old_pages == (0, 0) {
            self.refresh_display();
            return Ok(());
        }
        self.draw(|video| (video.screen.active_page, video.screen.visible_page) = pages)
    }

    pub fn gw_pcopy(&mut self, from: i64, to: i64) -> Result {
        if let Some(hooks) = self.graphics_hooks() {
            (hooks.copy_pixels)(self, from, to)?;
        }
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
                if let Some(hooks) = self.graphics_hooks() {
                    return (hooks.change_width)(self);
                }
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
        Ok(match (optional(attribute, 0..=255)?, self.graphics_hooks()) {
            (Some(1..), None) => cell.attribute.into(),
            (Some(1..), Some(_)) => 0,
            (_, None) => cell.code.into(),
            (_, Some(hooks)) => (hooks.read_character)(self, index, cell.code).into(),
        })
    }

    /// Without a speaker it is the terminal's bell.
    pub fn gw_beep(&mut self) -> Result {
        if self.dialects.gw.video.beeper.map_or(Ok(false), |beep| beep(self))? {
            return Ok(());
        }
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
