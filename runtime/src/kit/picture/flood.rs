//! Filling a region up to its border, with a colour or a tile.
//!
//! The flood goes from one *span*, a run of a row between two pixels of the border, to those that touch
//! it above and below. It does not go through a span that looks painted already.

use std::ops::Range;

use super::brush::Brush;
use super::{Area, Point};

/// Rows of pixels, which repeat across the bitmap from its corner. None is empty, nor is the whole.
pub(crate) type Tile = Vec<Vec<u8>>;

pub(crate) struct Flood {
    /// Without one, the paint is the colour of the brush.
    pub(crate) tile: Option<Tile>,
    pub(crate) border: u8,
    /// A span that looks like this row of a tile does not count as painted.
    pub(crate) background: Option<Vec<u8>>,
}

/// The pixels from `start` on of a row that repeats `pattern`.
fn repeated(pattern: &[u8], start: usize) -> impl Iterator<Item = &u8> {
    pattern.iter().cycle().skip(start % pattern.len())
}

/// The part of `row` between pixels of the border that `x` is in.
fn span_at(row: &[u8], x: usize, border: u8, clip: Area) -> Range<usize> {
    let is_inside = |&x: &usize| row[x] != border;
    let left = (clip.top_left.x as usize..x).rev().take_while(is_inside).count();
    let right = (x..=clip.bottom_right.x as usize).take_while(is_inside).count();
    x - left..x + right
}

impl Brush<'_> {
    pub(crate) fn flood(&mut self, seed: Point, flood: &Flood) {
        let solid = vec![vec![self.color]];
        let tile = flood.tile.as_ref().unwrap_or(&solid);
        let looks_painted = |pixels: &[u8], start: usize, y: usize| {
            let looks_like = |it: &[u8]| pixels.iter().eq(repeated(it, start).take(pixels.len()));
            // An empty row of a tile would else stop the flood on an empty screen.
            let is_empty = flood.tile.is_some() && tile[y % tile.len()].iter().all(|&it| it == 0);
            !is_empty
                && looks_like(&tile[y % tile.len()])
                && !flood.background.as_deref().is_some_and(looks_like)
        };
        if !self.clip.contains(seed) {
            return;
        }
        let width = self.bitmap.width;
        // Each pixel is painted once, so the flood ends whatever the tile.
        let mut is_painted = vec![false; self.bitmap.pixels.len()];
        let mut seeds = vec![(seed.x as usize, seed.y as usize)];
        while let Some((x, y)) = seeds.pop() {
            if is_painted[y * width + x] || self.bitmap.row(y)[x] == flood.border {
                continue;
            }
            let span = span_at(self.bitmap.row(y), x, flood.border, self.clip);
            is_painted[y * width..][span.clone()].fill(true);
            let paint = repeated(&tile[y % tile.len()], span.start);
            let pixels = self.bitmap.row_mut(y)[span.clone()].iter_mut();
            pixels.zip(paint).for_each(|(pixel, &paint)| *pixel = paint);

            let neighbours = [y as i64 + 1, y as i64 - 1];
            for y in neighbours.into_iter().filter(|y| self.clip.rows().contains(y)) {
                let (y, mut x) = (y as usize, span.start);
                for run in self.bitmap.row(y)[span.clone()].split(|&it| it == flood.border) {
                    if !run.is_empty() && !looks_painted(run, x, y) {
                        seeds.push((x, y));
                    }
                    x += run.len() + 1;
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::brush::Dashes;
    use super::super::brush::tests::drawn;
    use super::*;

    /// A bitmap with a wall of 2 and a bar of 1, after a flood from its corner.
    fn flooded(tile: Option<Tile>, background: Option<Vec<u8>>) -> Vec<String> {
        drawn(5, 4, |brush| {
            brush.line(Point::new(0, 2), Point::new(4, 2), Dashes::SOLID);
            brush.color = 2;
            brush.line(Point::new(2, 0), Point::new(2, 0), Dashes::SOLID);
            brush.color = 1;
            brush.flood(Point::default(), &Flood { tile, border: 2, background });
        })
    }

    #[test]
    fn a_flood_goes_round_its_border_and_stops_at_its_own_paint() {
        assert_eq!(flooded(None, None), ["11211", "11111", "11111", "....."]);
    }

    #[test]
    fn a_tile_passes_a_row_like_its_own_only_if_that_is_the_background() {
        let tile = || Some(vec![vec![1], vec![3, 0]]);
        assert_eq!(flooded(tile(), None), ["11211", "3.3.3", "11111", "....."]);
        assert_eq!(flooded(tile(), Some(vec![1])), ["11211", "3.3.3", "11111", "3.3.3"]);
    }
}
