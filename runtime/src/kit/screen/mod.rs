//! The screen of the IBM PC, as a model that draws nothing.
//!
//! [`display`] keeps a terminal looking like its text, and [`window`] shows its pixels too. Rows and
//! columns count from 0.

pub(crate) mod card;
pub(crate) mod display;
pub(crate) mod frame;
pub(crate) mod line_editor;
mod painter;
pub(crate) mod window;

use std::ops::Range;

use self::card::{Card, Change};
use super::cp437;
use super::transcript::Place;

pub(crate) const ROWS: usize = 25;
/// This row never scrolls, and the cursor gets there only by being put there.
pub(crate) const LAST_ROW: usize = ROWS - 1;
pub(crate) const WIDE: usize = 80;
pub(crate) const NARROW: usize = 40;
/// Grey on black. From its top bit down an attribute has: blink, 3 of background, 4 of foreground.
pub(crate) const PLAIN: u8 = 0x07;
/// All pages together have this many cells.
pub(crate) const VIDEO_CELLS: usize = 8192;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Cell {
    pub(crate) code: u8,
    pub(crate) attribute: u8,
}

impl Cell {
    const BLANK: Self = Self { code: b' ', attribute: PLAIN };
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum CursorShape {
    /// Whichever the user's terminal has.
    #[default]
    Usual,
    Underline,
    Block,
}

/// What shows a screen. Held as a trait object, it is linked only into programs that can open it.
pub(crate) trait View {
    fn show(&self, screen: &mut Screen);
    fn ring(&self);
    /// Keeps `message`, once, until the picture is no longer in its way.
    fn postpone(&self, message: &str);
    /// Paints the last frame and hands the terminal back.
    fn close(self: Box<Self>, screen: &mut Screen);
}

pub(crate) struct Screen {
    /// A page is empty until something is written to it.
    pages: [Vec<Cell>; 8],
    width: usize,
    /// The page that is written to.
    pub(crate) active_page: usize,
    pub(crate) visible_page: usize,
    /// After a character in the last column, the column is `width`: only the next one wraps.
    pub(crate) cursor: Place,
    pub(crate) shows_cursor: bool,
    pub(crate) cursor_shape: CursorShape,
    /// That of what is written or cleared.
    pub(crate) attribute: u8,
    /// The rows that scroll, if they are not all but the last.
    pub(crate) window: Option<Range<usize>>,
    /// The rows that have left the top of the screen, if a view wants them.
    scrolled_off: Option<Vec<Vec<Cell>>>,
    pub(crate) card: Option<Box<Card>>,
}

impl Default for Screen {
    fn default() -> Self {
        Self {
            pages: Default::default(),
            width: WIDE,
            active_page: 0,
            visible_page: 0,
            cursor: Place { row: 0, column: 0 },
            shows_cursor: false,
            cursor_shape: CursorShape::Usual,
            attribute: PLAIN,
            window: None,
            scrolled_off: None,
            card: None,
        }
    }
}

impl Screen {
    /// Starts afresh with `width` columns. The card and the look of the cursor stay.
    pub(crate) fn reset(&mut self, width: usize) {
        self.pages.iter_mut().for_each(Vec::clear);
        (self.width, self.active_page, self.visible_page) = (width, 0, 0);
        (self.cursor, self.attribute, self.window) = (Place::default(), PLAIN, None);
    }

    pub(crate) fn is_in_text_mode(&self) -> bool {
        self.card.as_ref().is_none_or(|card| card.mode.is_none())
    }

    pub(crate) fn width(&self) -> usize {
        self.width
    }

    /// The cells from one page to the next in video memory, of which the last few are not shown.
    pub(crate) fn page_size(&self) -> usize {
        (self.width * ROWS).next_power_of_two()
    }

    pub(crate) fn page_count(&self) -> usize {
        VIDEO_CELLS / self.page_size()
    }

    pub(crate) fn cell(&self, page: usize, index: usize) -> Cell {
        self.pages[page].get(index).copied().unwrap_or(Cell::BLANK)
    }

    pub(crate) fn page_mut(&mut self, page: usize) -> &mut [Cell] {
        if self.pages[page].is_empty() {
            self.pages[page] = vec![Cell::BLANK; self.page_size()];
        }
        &mut self.pages[page]
    }

    /// These rows of the active page.
    pub(crate) fn rows_mut(&mut self, rows: Range<usize>) -> &mut [Cell] {
        let cells = rows.start * self.width..rows.end * self.width;
        &mut self.page_mut(self.active_page)[cells]
    }

    pub(crate) fn scrolling_rows(&self) -> Range<usize> {
        self.window.clone().unwrap_or(0..LAST_ROW)
    }

    /// Whether the cursor has passed the last column, so that the next character wraps.
    pub(crate) fn is_past_edge(&self) -> bool {
        self.cursor.column == self.width
    }

    /// The cell that the cursor is on.
    pub(crate) fn cursor_cell(&self) -> Place {
        Place { column: self.cursor.column.min(self.width - 1), ..self.cursor }
    }

    pub(crate) fn clear(&mut self, rows: Range<usize>, attribute: u8) {
        self.rows_mut(rows.clone()).fill(Cell { attribute, ..Cell::BLANK });
        self.redraw(rows);
    }

    /// In a graphics mode, draws the cells of these rows of the active page.
    pub(crate) fn redraw(&mut self, rows: Range<usize>) {
        self.tell_card(Change::Written(rows.start * self.width..rows.end * self.width));
    }

    fn tell_card(&mut self, change: Change) {
        if let Some(card) = &self.card {
            (card.follow)(self, change);
        }
    }

    pub(crate) fn home(&mut self) {
        self.cursor = Place { row: self.scrolling_rows().start, column: 0 };
    }

    /// Writes the glyph of each of `codes`. In the last row, what does not fit goes to the last cell.
    pub(crate) fn put(&mut self, mut codes: &[u8]) {
        while !codes.is_empty() {
            match (self.is_past_edge(), self.cursor.row) {
                (true, LAST_ROW) => self.cursor.column -= 1,
                (true, _) => self.new_line(),
                (false, _) => {}
            }
            let (Place { row, column }, attribute) = (self.cursor, self.attribute);
            let count = codes.len().min(self.width - column);
            for (cell, &code) in self.rows_mut(row..row + 1)[column..].iter_mut().zip(codes) {
                *cell = Cell { code, attribute };
            }
            let start = row * self.width + column;
            self.tell_card(Change::Written(start..start + count));
            self.cursor.column += count;
            codes = &codes[count..];
        }
    }

    /// Goes to the start of the next row. From the last row, too, this scrolls the window.
    pub(crate) fn new_line(&mut self) {
        let window = self.scrolling_rows();
        if self.cursor.row + 1 >= window.end {
            self.scroll(window.clone());
        }
        self.cursor = Place { row: (self.cursor.row + 1).min(window.end - 1), column: 0 };
    }

    fn scroll(&mut self, rows: Range<usize>) {
        let width = self.width;
        if self.scrolled_off.is_some() && rows.start == 0 && self.active_page == self.visible_page {
            let top = self.rows_mut(0..1).to_vec();
            self.scrolled_off.get_or_insert_default().push(top);
        }
        self.rows_mut(rows.clone()).copy_within(width.., 0);
        self.tell_card(Change::Scrolled(rows.clone()));
        self.clear(rows.end - 1..rows.end, self.attribute);
    }

    /// Moves the cursor by `cells` in reading order, and no further than the window goes.
    pub(crate) fn step(&mut self, cells: isize) {
        let rows = match self.cursor.row {
            LAST_ROW => LAST_ROW..ROWS,
            _ => self.scrolling_rows(),
        };
        let index =
            (self.cursor.row * self.width + self.cursor.column).saturating_add_signed(cells);
        let index = index.clamp(rows.start * self.width, rows.end * self.width - 1);
        self.cursor = Place { row: index / self.width, column: index % self.width };
    }

    /// Moves the cursor up or down, and into the window.
    pub(crate) fn step_rows(&mut self, rows: isize) {
        let window = self.scrolling_rows();
        let row = self.cursor.row.saturating_add_signed(rows);
        self.cursor.row = row.clamp(window.start, window.end - 1);
    }

    /// The visible page: a line for each row, without the blanks at its end.
    pub(crate) fn to_text(&self) -> String {
        let mut text = String::new();
        for row in 0..ROWS {
            let cells = row * self.width..(row + 1) * self.width;
            text.extend(cells.map(|index| cp437::glyph(self.cell(self.visible_page, index).code)));
            text.truncate(text.trim_end_matches(' ').len());
            text.push('\n');
        }
        text
    }
}
