//! The characters of the IBM PC as pixels, which a program that draws carries with it.

use ibm437::{CHARS_PER_ROW, IBM437_8X8_BOLD_DATA, IBM437_9X14_REGULAR_DATA, char_offset_impl};

use crate::ir::routines::gw;

/// Those of 8 rows and of 14: for each code from 0, a byte for each row of its glyph.
pub(super) fn fonts() -> [Vec<u8>; 2] {
    [glyphs(IBM437_8X8_BOLD_DATA, 8, 8), glyphs(IBM437_9X14_REGULAR_DATA, 9, 14)]
}

/// A `sheet` is one picture of all glyphs, with a bit for each pixel. Only 8 columns of each are kept.
fn glyphs(sheet: &[u8], width: usize, height: usize) -> Vec<u8> {
    let pixel = |index: usize| sheet[index / 8] >> (7 - index % 8) & 1;
    let rows = (0..=u8::MAX).flat_map(|code| {
        let place = char_offset_impl(gw::glyph(code));
        let (left, top) = (place % CHARS_PER_ROW * width, place / CHARS_PER_ROW * height);
        (top..top + height).map(move |y| y * CHARS_PER_ROW * width + left)
    });
    rows.map(|start| (start..start + 8).fold(0, |bits, index| bits << 1 | pixel(index))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_code_has_its_own_glyph() {
        for (font, height) in fonts().iter().zip([8, 14]) {
            let glyphs: Vec<_> = font.chunks(height).collect();
            let like =
                |code: u8| (0..256).filter(|&it| glyphs[it] == glyphs[usize::from(code)]).count();
            assert_eq!([b'?', b' '].map(like), [1, 3]);
            assert_eq!(glyphs[219], vec![0xff; height]);
            assert_eq!(glyphs[221], vec![0xf0; height]);
        }
    }
}
