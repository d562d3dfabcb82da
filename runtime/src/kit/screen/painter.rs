//! The escape sequences that turn what a terminal shows into a picture of the screen.
//!
//! The picture is at the top left of the terminal's main screen, so that it stays when the program
//! ends, and so that rows which scroll off go to the scrollback.

use std::fmt::Write;

use super::{Cell, CursorShape, LAST_ROW, PLAIN, ROWS, Screen, WIDE};
use crate::host::Size;
use crate::kit::cp437;
use crate::kit::transcript::Place;

/// The ANSI number of each of the PC's eight dark colours.
const ANSI_COLORS: [u8; 8] = [0, 4, 2, 6, 1, 5, 3, 7];

/// A terminal that knows these shows nothing between them until it has it all.
const BEGIN_FRAME: &str = "\x1b[?2026h";
const END_FRAME: &str = "\x1b[?2026l";
const HIDE_CURSOR: &str = "\x1b[?25l";
const SHOW_CURSOR: &str = "\x1b[?25h";
const DEFAULT_COLORS: &str = "\x1b[0m";
const ERASE_REST_OF_ROW: &str = "\x1b[K";
const ERASE_REST_OF_SCREEN: &str = "\x1b[J";

/// What there is to see of a [`Screen`].
#[derive(Clone, Default)]
pub(super) struct Picture {
    pub(super) width: usize,
    pub(super) cells: Vec<Cell>,
    pub(super) cursor: Place,
    pub(super) shows_cursor: bool,
    pub(super) cursor_shape: CursorShape,
}

impl Picture {
    pub(super) fn copy_from(&mut self, screen: &Screen) {
        self.width = screen.width;
        self.cells.clone_from(&screen.pages[screen.visible_page]);
        self.cells.resize(screen.width * ROWS, Cell::BLANK);
        self.cursor = screen.cursor_cell();
        self.shows_cursor = screen.shows_cursor && screen.active_page == screen.visible_page;
        self.cursor_shape = screen.cursor_shape;
    }

    fn row(&self, row: usize) -> &[Cell] {
        &self.cells[row * self.width..][..self.width]
    }

    fn is_blank(&self, row: usize) -> bool {
        self.row(row).iter().all(|cell| cp437::glyph(cell.code).is_whitespace())
    }

    /// The rows to show if there is room for only `height`. Blank ones go first, from the bottom up,
    /// and then others from the top down. That of a visible cursor stays.
    fn rows_within(&self, height: usize) -> Vec<usize> {
        let mut rows: Vec<usize> = (0..ROWS).collect();
        let may_go = |row: usize| !(self.shows_cursor && row == self.cursor.row);
        while rows.len() > height.max(1) {
            let blank = rows.iter().rposition(|&row| may_go(row) && self.is_blank(row));
            rows.remove(blank.unwrap_or(usize::from(!may_go(rows[0]))));
        }
        rows
    }
}

/// A cell of the terminal. Without an attribute it has the terminal's own colours.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Spot {
    code: u8,
    attribute: Option<u8>,
}

const ERASED: Spot = Spot { code: b' ', attribute: None };

#[derive(Default)]
pub(super) struct Painter {
    size: Size,
    /// The top rows of the terminal, or `None` for one that may show anything.
    shown: Vec<Option<[Spot; WIDE]>>,
    /// Where the terminal's cursor is, if that is known.
    pen: Option<Place>,
    /// The colours that the terminal writes in. Between frames they are its own.
    pen_attribute: Option<u8>,
    /// The place of the cursor that the last frame left visible.
    cursor: Option<Place>,
    cursor_shape: CursorShape,
    /// Until a program uses a colour, it is shown in the terminal's own.
    has_colors: bool,
    /// The first row of the terminal below all text.
    free_row: usize,
    output: String,
}

impl Painter {
    /// Scrolls all that the terminal shows into its scrollback, but for the row of its cursor and
    /// the `kept` above that, which come to the top.
    pub(super) fn make_room(&mut self, size: Size, kept: usize) {
        self.output += DEFAULT_COLORS;
        self.output += &"\n".repeat(size.rows.saturating_sub(kept + 1));
        (self.size, self.cursor_shape) = (Size::default(), CursorShape::Usual);
    }

    /// What to send so that `scrolled_off` is in the scrollback and `picture` is shown.
    pub(super) fn paint(
        &mut self,
        size: Size,
        scrolled_off: &[Vec<Cell>],
        picture: &Picture,
    ) -> String {
        if size != self.size {
            self.forget(size);
        }
        let mut cells = scrolled_off.iter().flatten().chain(&picture.cells);
        self.has_colors = self.has_colors || cells.any(|cell| cell.attribute != PLAIN);
        scrolled_off.chunks(self.shown.len()).for_each(|rows| self.scroll_off(rows));

        let rows = picture.rows_within(size.rows);
        let first_column = match picture.shows_cursor {
            true => (picture.cursor.column + 1).saturating_sub(size.columns),
            false => 0,
        };
        for (position, &row) in rows.iter().enumerate() {
            self.paint_row(position, &picture.row(row)[first_column..]);
        }
        let is_used = |&row: &usize| !picture.is_blank(row) || row < picture.cursor.row;
        self.free_row = rows.iter().rposition(is_used).map_or(0, |last| last + 1);

        let cursor_row = rows.iter().position(|&row| row == picture.cursor.row);
        let cursor =
            cursor_row.map(|row| Place { row, column: picture.cursor.column - first_column });
        self.end_frame(cursor.filter(|_| picture.shows_cursor), picture.cursor_shape)
    }

    /// What hands the terminal back after the last frame, with its cursor below the text.
    pub(super) fn epilogue(&self) -> String {
        let mut output = format!("{DEFAULT_COLORS}{END_FRAME}{SHOW_CURSOR}");
        if self.cursor_shape != CursorShape::Usual {
            output += shape_sequence(CursorShape::Usual);
        }
        // A line feed makes a free row even at the bottom of the terminal.
        let _ = match self.free_row {
            0 => write!(output, "\x1b[H"),
            row => write!(output, "\x1b[{row}H\r\n{ERASE_REST_OF_SCREEN}"),
        };
        output
    }

    /// Starts on a terminal of `size` that may show anything.
    fn forget(&mut self, size: Size) {
        (self.size, self.pen) = (size, None);
        self.shown = vec![None; size.rows.clamp(1, ROWS)];
        if size.rows > ROWS {
            self.move_to(Place { row: LAST_ROW + 1, column: 0 });
            self.output += ERASE_REST_OF_SCREEN;
        }
    }

    /// Puts `rows` at the top of the terminal, where they often are already, and scrolls them off.
    fn scroll_off(&mut self, rows: &[Vec<Cell>]) {
        for (position, row) in rows.iter().enumerate() {
            self.paint_row(position, row);
        }
        self.use_colors(None);
        self.move_to(Place { row: self.size.rows.saturating_sub(1), column: 0 });
        self.output += &"\n".repeat(rows.len());
        self.shown.drain(..rows.len());
        self.shown.extend(rows.iter().map(|_| Some([ERASED; WIDE])));
    }

    fn paint_row(&mut self, row: usize, cells: &[Cell]) {
        let mut wanted = [ERASED; WIDE];
        for (spot, cell) in wanted.iter_mut().zip(cells).take(self.size.columns) {
            *spot = Spot { code: cell.code, attribute: self.has_colors.then_some(cell.attribute) };
        }
        let length = wanted.iter().rposition(|&spot| spot != ERASED).map_or(0, |last| last + 1);
        let shown = self.shown[row].replace(wanted);
        for (column, &spot) in wanted[..length].iter().enumerate() {
            if shown.as_ref().is_none_or(|shown| shown[column] != spot) {
                self.move_to(Place { row, column });
                self.use_colors(spot.attribute);
                self.output.push(cp437::glyph(spot.code));
                self.pen = Some(Place { row, column: column + 1 });
            }
        }
        if length < self.size.columns && shown.is_none_or(|it| it[length..] != wanted[length..]) {
            self.move_to(Place { row, column: length });
            self.use_colors(None);
            self.output += ERASE_REST_OF_ROW;
        }
    }

    /// Gives nothing if nothing has changed.
    fn end_frame(&mut self, cursor: Option<Place>, shape: CursorShape) -> String {
        if shape != std::mem::replace(&mut self.cursor_shape, shape) {
            self.output += shape_sequence(shape);
        }
        if cursor == std::mem::replace(&mut self.cursor, cursor) && self.output.is_empty() {
            return String::new();
        }
        self.use_colors(None);
        if let Some(place) = cursor {
            self.move_to(place);
            self.output += SHOW_CURSOR;
        }
        [BEGIN_FRAME, HIDE_CURSOR, &std::mem::take(&mut self.output), END_FRAME].concat()
    }

    fn move_to(&mut self, place: Place) {
        if self.pen.replace(place) != Some(place) {
            let _ = write!(self.output, "\x1b[{};{}H", place.row + 1, place.column + 1);
        }
    }

    fn use_colors(&mut self, attribute: Option<u8>) {
        if std::mem::replace(&mut self.pen_attribute, attribute) == attribute {
            return;
        }
        let Some(attribute) = attribute else { return self.output += DEFAULT_COLORS };
        let ansi = |color: u8| ANSI_COLORS[usize::from(color & 7)];
        let text = ansi(attribute) + if attribute & 8 == 0 { 30 } else { 90 };
        let blink = if attribute & 0x80 == 0 { "" } else { ";5" };
        let _ = write!(self.output, "\x1b[0;{text};{}{blink}m", 40 + ansi(attribute >> 4));
    }
}

fn shape_sequence(shape: CursorShape) -> &'static str {
    match shape {
        CursorShape::Usual => "\x1b[0 q",
        CursorShape::Block => "\x1b[1 q",
        CursorShape::Underline => "\x1b[3 q",
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SIZE: Size = Size { rows: ROWS, columns: WIDE };

    fn picture(screen: &Screen) -> Picture {
        let mut picture = Picture::default();
        picture.copy_from(screen);
        picture
    }

    #[test]
    fn a_frame_holds_only_what_has_changed() {
        let (mut screen, mut painter) = (Screen::default(), Painter::default());
        screen.attribute = 0x9e;
        screen.put(b"score 10");
        assert!(painter.paint(SIZE, &[], &picture(&screen)).contains("\x1b[0;93;44;5mscore 10"));
        assert_eq!(painter.paint(SIZE, &[], &picture(&screen)), "");
        screen.step(-2);
        screen.put(b"1\x03");
        let change = "\x1b[1;8H\x1b[0;93;44;5m♥\x1b[0m";
        let frame = painter.paint(SIZE, &[], &picture(&screen));
        assert_eq!(frame, [BEGIN_FRAME, HIDE_CURSOR, change, END_FRAME].concat());
    }

    #[test]
    fn a_low_terminal_loses_blank_rows_first_and_never_the_cursor() {
        let mut screen = Screen::default();
        for row in [0, 1, 2, 10, LAST_ROW] {
            screen.cursor = Place { row, column: 0 };
            screen.put(b"x");
        }
        assert!(!picture(&screen).rows_within(24).contains(&23));
        assert_eq!(picture(&screen).rows_within(4), [1, 2, 10, LAST_ROW]);
        (screen.shows_cursor, screen.cursor.row) = (true, 0);
        assert_eq!(picture(&screen).rows_within(3), [0, 10, LAST_ROW]);
        assert_eq!(picture(&screen).rows_within(1), [0]);
    }
}
