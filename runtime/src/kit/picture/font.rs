//! Characters as pixels.

use super::Bitmap;

pub(crate) const GLYPH_WIDTH: usize = 8;

/// The 256 glyphs of a code page one after the other, with a byte for each row from the top down.
#[derive(Clone)]
pub(crate) struct Font(Vec<u8>);

impl Font {
    /// Rows that `glyphs` lacks are blank.
    pub(crate) fn new(glyphs: &[u8], height: usize) -> Self {
        let mut glyphs = glyphs.to_vec();
        glyphs.resize(256 * height, 0);
        Self(glyphs)
    }

    pub(crate) fn height(&self) -> usize {
        self.0.len() / 256
    }

    fn glyph(&self, code: u8) -> &[u8] {
        &self.0[usize::from(code) * self.height()..][..self.height()]
    }

    /// Paints the character cell that has `index` others before it, in reading order.
    pub(crate) fn write(&self, bitmap: &mut Bitmap, index: usize, code: u8, [ink, paper]: [u8; 2]) {
        let (left, top) = self.corner(bitmap, index);
        for (y, bits) in (top..).zip(self.glyph(code)) {
            for (x, pixel) in bitmap.row_mut(y)[left..][..GLYPH_WIDTH].iter_mut().enumerate() {
                *pixel = if bits << x & 0x80 == 0 { paper } else { ink };
            }
        }
    }

    /// The character that such a cell shows on a background of 0. Where several look the same, it is
    /// the `likely` one.
    pub(crate) fn read(&self, bitmap: &Bitmap, index: usize, likely: u8) -> Option<u8> {
        let (left, top) = self.corner(bitmap, index);
        let rows = (top..top + self.height()).map(|y| &bitmap.row(y)[left..][..GLYPH_WIDTH]);
        let bits = |row: &[u8]| row.iter().fold(0, |bits, &it| bits << 1 | u8::from(it != 0));
        let shape: Vec<u8> = rows.map(bits).collect();
        [likely, b' '].into_iter().chain(0..=u8::MAX).find(|&code| self.glyph(code) == shape)
    }

    fn corner(&self, bitmap: &Bitmap, index: usize) -> (usize, usize) {
        let columns = bitmap.width / GLYPH_WIDTH;
        (index % columns * GLYPH_WIDTH, index / columns * self.height())
    }
}
