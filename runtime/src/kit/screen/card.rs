//! The graphics card: its modes, its palette, and the pages of pixels that it shows in place of cells.
//!
//! It is an EGA with 256 KB. Only the screen of a program that draws has one.

use std::ops::Range;

use super::{NARROW, ROWS, Screen, WIDE};
use crate::kit::picture::font::{Font, GLYPH_WIDTH};
use crate::kit::picture::packing::Packing;
use crate::kit::picture::{Bitmap, Rgb};

/// For each value of a pixel, one of the card's 64 colours.
pub(crate) type Palette = [u8; 16];

/// The 16 colours of the older card, the CGA.
pub(crate) const STANDARD_COLORS: Palette =
    [0, 1, 2, 3, 4, 5, 20, 7, 56, 57, 58, 59, 60, 61, 62, 63];

/// From its top bit down, a colour has a third of red, green and blue, and then two thirds of each.
pub(crate) fn rgb(color: u8) -> Rgb {
    [2, 1, 0].map(|bit| (color >> bit & 1) * 0xaa + (color >> (bit + 3) & 1) * 0x55)
}

#[derive(PartialEq, Eq)]
pub(crate) struct Mode {
    /// What the BIOS calls it.
    pub(crate) number: u8,
    /// Of characters.
    pub(crate) columns: usize,
    pub(crate) height: usize,
    pub(crate) packing: Packing,
    pub(crate) pages: usize,
}

impl Mode {
    const PLANAR: Packing = Packing { bits: 1, planes: 4 };

    pub(crate) const CGA_MEDIUM: Self = Self::new(4, NARROW, Packing { bits: 2, planes: 1 }, 1);
    pub(crate) const CGA_HIGH: Self = Self::new(6, WIDE, Packing { bits: 1, planes: 1 }, 1);
    pub(crate) const EGA_MEDIUM: Self = Self::new(13, NARROW, Self::PLANAR, 8);
    pub(crate) const EGA_HIGH: Self = Self::new(14, WIDE, Self::PLANAR, 4);
    pub(crate) const EGA_TALL: Self = Self { height: 350, ..Self::new(16, WIDE, Self::PLANAR, 2) };

    const fn new(number: u8, columns: usize, packing: Packing, pages: usize) -> Self {
        Self { number, columns, height: 200, packing, pages }
    }

    pub(crate) fn width(&self) -> usize {
        self.columns * GLYPH_WIDTH
    }

    pub(crate) fn highest_color(&self) -> u8 {
        (self.packing.colors() - 1) as u8
    }

    /// The bytes of one plane from one page to the next.
    pub(crate) fn page_size(&self) -> usize {
        (self.width() / self.packing.pixels_per_byte() * self.height).next_power_of_two()
    }
}

/// What has happened to the cells of the active page.
pub(super) enum Change {
    Written(Range<usize>),
    /// Each of these rows has moved up by one.
    Scrolled(Range<usize>),
}

pub(crate) struct Card {
    /// That of the modes with 200 rows of pixels.
    pub(super) short_font: Font,
    /// That of the others, and of text mode.
    pub(super) tall_font: Font,
    /// `None` in text mode, which has no `pages`.
    pub(crate) mode: Option<&'static Mode>,
    pub(crate) pages: Vec<Bitmap>,
    pub(crate) palette: Palette,
    /// The colour of characters in a graphics mode. Their background is always 0.
    pub(crate) ink: u8,
    /// Called through this pointer, the code is linked only into programs that make a card.
    pub(super) follow: fn(&mut Screen, Change),
}

impl Card {
    /// The glyphs of the two [fonts](Font) have 8 and 14 rows.
    pub(crate) fn new(short_glyphs: &[u8], tall_glyphs: &[u8]) -> Self {
        Self {
            short_font: Font::new(short_glyphs, 8),
            tall_font: Font::new(tall_glyphs, 14),
            mode: None,
            pages: Vec::new(),
            palette: STANDARD_COLORS,
            ink: 0,
            follow,
        }
    }

    /// All pages are then blank.
    pub(crate) fn set_mode(&mut self, mode: Option<&'static Mode>) {
        self.mode = mode;
        self.ink = mode.map_or(0, Mode::highest_color);
        let pages = mode.map(|mode| vec![Bitmap::new(mode.width(), mode.height); mode.pages]);
        self.pages = pages.unwrap_or_default();
    }

    /// A page of a graphics mode, and the font of its characters.
    pub(crate) fn page_with_font(&mut self, page: usize) -> Option<(&mut Bitmap, &Font)> {
        let is_tall = self.mode?.height == ROWS * self.tall_font.height();
        Some((self.pages.get_mut(page)?, if is_tall { &self.tall_font } else { &self.short_font }))
    }
}

/// Does to the pixels what has been done to the cells.
fn follow(screen: &mut Screen, change: Change) {
    let Some(card) = &mut screen.card else { return };
    let ink = card.ink;
    let Some((bitmap, font)) = card.page_with_font(screen.active_page) else { return };
    match change {
        Change::Written(cells) => {
            for (index, cell) in cells.clone().zip(&screen.pages[screen.active_page][cells]) {
                font.write(bitmap, index, cell.code, [ink, 0]);
            }
        }
        Change::Scrolled(rows) => {
            let row_of_cells = bitmap.area().width() * font.height();
            let pixels = bitmap.rows_mut(rows.start * font.height()..rows.end * font.height());
            pixels.copy_within(row_of_cells.., 0);
        }
    }
}
