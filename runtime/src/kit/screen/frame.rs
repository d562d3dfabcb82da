//! What a monitor shows of a screen that has a graphics card, for a window or a picture file.

use super::card::{self, Palette};
use super::painter::Picture;
use super::{CursorShape, ROWS, Screen};
use crate::kit::picture::font::{Font, GLYPH_WIDTH};
use crate::kit::picture::{Bitmap, Rgb};

/// A copy of the visible page that is cheap to keep up to date. Text becomes pixels only on demand.
#[derive(Clone)]
pub(crate) struct Frame {
    text: Picture,
    text_font: Font,
    /// In a graphics mode, the page that `pixels` mirrors.
    page: Option<usize>,
    pixels: Bitmap,
    ink: u8,
    palette: Palette,
}

/// The state of what blinks.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Blink {
    pub(crate) shows_cursor: bool,
    pub(crate) shows_text: bool,
}

impl Blink {
    /// For a picture that does not move.
    pub(crate) const STILL: Self = Self { shows_cursor: false, shows_text: true };
}

impl Frame {
    /// `None` if `screen` has no card.
    pub(crate) fn of(screen: &mut Screen) -> Option<Self> {
        let card = screen.card.as_ref()?;
        let mut frame = Self {
            text: Picture::default(),
            text_font: card.tall_font.clone(),
            page: None,
            pixels: Bitmap::default(),
            ink: card.ink,
            palette: card.palette,
        };
        frame.update(screen);
        Some(frame)
    }

    /// A screen can keep only one frame up to date.
    pub(crate) fn update(&mut self, screen: &mut Screen) {
        self.text.copy_from(screen);
        let Some(card) = &mut screen.card else { return };
        (self.palette, self.ink) = (card.palette, card.ink);
        let mirrored = self.page.take();
        if let Some(bitmap) = card.pages.get_mut(screen.visible_page) {
            self.page = Some(screen.visible_page);
            if self.page != mirrored {
                bitmap.touch();
            }
            bitmap.mirror(&mut self.pixels);
        }
    }

    pub(crate) fn colors(&self) -> [Rgb; 16] {
        self.palette.map(card::rgb)
    }

    pub(crate) fn render(&self, blink: Blink) -> Bitmap {
        let mut bitmap = match self.page {
            Some(_) => self.pixels.clone(),
            None => self.render_text(blink),
        };
        if self.text.shows_cursor && blink.shows_cursor {
            self.add_cursor(&mut bitmap);
        }
        bitmap
    }

    fn render_text(&self, blink: Blink) -> Bitmap {
        let mut bitmap = Bitmap::new(self.text.width * GLYPH_WIDTH, ROWS * self.text_font.height());
        for (index, cell) in self.text.cells.iter().enumerate() {
            let (ink, paper) = (cell.attribute & 0x0f, cell.attribute >> 4 & 0x07);
            let is_hidden = cell.attribute & 0x80 != 0 && !blink.shows_text;
            let colors = [if is_hidden { paper } else { ink }, paper];
            self.text_font.write(&mut bitmap, index, cell.code, colors);
        }
        bitmap
    }

    fn add_cursor(&self, bitmap: &mut Bitmap) {
        let (Picture { cursor, width, .. }, height) = (&self.text, bitmap.area().height() / ROWS);
        let (rows, color) = match (self.page, self.text.cursor_shape) {
            (Some(_), _) => (0..height, self.ink),
            (None, shape) => (
                if shape == CursorShape::Block { 0..height } else { height - 3..height - 1 },
                self.text.cells[cursor.row * width + cursor.column].attribute & 0x0f,
            ),
        };
        for y in rows {
            let row = bitmap.row_mut(cursor.row * height + y);
            row[cursor.column * GLYPH_WIDTH..][..GLYPH_WIDTH].fill(color);
        }
    }
}
