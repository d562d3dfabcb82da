//! Pictures whose pixels are numbers in a palette, and how the IBM PC draws on them.
//!
//! `x` counts from the left and `y` from the top, both from 0.

pub(crate) mod brush;
pub(crate) mod ellipse;
pub(crate) mod flood;
pub(crate) mod font;
pub(crate) mod packing;
pub(crate) mod png;

use std::ops::{Add, Range, RangeInclusive, Sub};

/// Red, green and blue.
pub(crate) type Rgb = [u8; 3];

/// The nearest whole number of pixels, and of two that are as near the even one.
pub(crate) fn nearest(pixels: f64) -> i64 {
    // Next to this, a double has no bits for a fraction. `round_ties_even` would link a function of the
    // standard library into every executable.
    const LARGE: f64 = (3_u64 << 51) as f64;
    (pixels + LARGE - LARGE) as i64
}

/// It may lie far outside any picture.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Point {
    pub(crate) x: i64,
    pub(crate) y: i64,
}

impl Point {
    pub(crate) const fn new(x: i64, y: i64) -> Self {
        Self { x, y }
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

/// A rectangle. Both corners are in it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Area {
    pub(crate) top_left: Point,
    pub(crate) bottom_right: Point,
}

impl Area {
    /// The area that has `a` and `b` as opposite corners.
    pub(crate) fn between(a: Point, b: Point) -> Self {
        Self {
            top_left: Point::new(a.x.min(b.x), a.y.min(b.y)),
            bottom_right: Point::new(a.x.max(b.x), a.y.max(b.y)),
        }
    }

    pub(crate) fn sized(top_left: Point, width: usize, height: usize) -> Self {
        Self { top_left, bottom_right: top_left + Point::new(width as i64 - 1, height as i64 - 1) }
    }

    pub(crate) fn columns(self) -> RangeInclusive<i64> {
        self.top_left.x..=self.bottom_right.x
    }

    pub(crate) fn rows(self) -> RangeInclusive<i64> {
        self.top_left.y..=self.bottom_right.y
    }

    pub(crate) fn width(self) -> usize {
        (self.bottom_right.x - self.top_left.x + 1) as usize
    }

    pub(crate) fn height(self) -> usize {
        (self.bottom_right.y - self.top_left.y + 1) as usize
    }

    pub(crate) fn contains(self, point: Point) -> bool {
        self.columns().contains(&point.x) && self.rows().contains(&point.y)
    }

    pub(crate) fn encloses(self, other: Self) -> bool {
        self.contains(other.top_left) && self.contains(other.bottom_right)
    }

    fn overlap(self, other: Self) -> Option<Self> {
        let top_left = Self::between(self.top_left, other.top_left).bottom_right;
        let bottom_right = Self::between(self.bottom_right, other.bottom_right).top_left;
        let exists = top_left.x <= bottom_right.x && top_left.y <= bottom_right.y;
        exists.then_some(Self { top_left, bottom_right })
    }
}

#[derive(Clone, Default)]
pub(crate) struct Bitmap {
    width: usize,
    height: usize,
    pixels: Vec<u8>,
    /// The rows that may differ from the last [mirror](Self::mirror).
    changed: Range<usize>,
}

impl Bitmap {
    /// All its pixels are 0.
    pub(crate) fn new(width: usize, height: usize) -> Self {
        Self { width, height, pixels: vec![0; width * height], changed: 0..height }
    }

    pub(crate) fn area(&self) -> Area {
        Area::sized(Point::default(), self.width, self.height)
    }

    /// Row after row.
    pub(crate) fn pixels(&self) -> &[u8] {
        &self.pixels
    }

    pub(crate) fn pixel(&self, point: Point) -> Option<u8> {
        self.area().contains(point).then(|| self.row(point.y as usize)[point.x as usize])
    }

    pub(crate) fn row(&self, y: usize) -> &[u8] {
        &self.pixels[y * self.width..][..self.width]
    }

    pub(crate) fn row_mut(&mut self, y: usize) -> &mut [u8] {
        self.rows_mut(y..y + 1)
    }

    pub(crate) fn rows_mut(&mut self, rows: Range<usize>) -> &mut [u8] {
        self.changed = match self.changed.is_empty() {
            true => rows.clone(),
            false => self.changed.start.min(rows.start)..self.changed.end.max(rows.end),
        };
        &mut self.pixels[rows.start * self.width..rows.end * self.width]
    }

    /// Has the next [mirror](Self::mirror) copy all rows.
    pub(crate) fn touch(&mut self) {
        self.changed = 0..self.height;
    }

    /// Makes `copy` equal to this again. Only the rows that have changed are copied.
    pub(crate) fn mirror(&mut self, copy: &mut Self) {
        let rows = std::mem::take(&mut self.changed);
        if copy.area() != self.area() {
            return copy.clone_from(self);
        }
        let pixels = rows.start * self.width..rows.end * self.width;
        copy.pixels[pixels.clone()].copy_from_slice(&self.pixels[pixels]);
    }

    /// A line for each row, with `.` for 0 and a hexadecimal digit for any other pixel.
    #[cfg(test)]
    fn to_lines(&self) -> Vec<String> {
        let symbol = |&pixel: &u8| char::from(b".123456789abcdef"[usize::from(pixel)]);
        self.pixels.chunks(self.width).map(|row| row.iter().map(symbol).collect()).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn halves_go_to_the_even_pixel() {
        let pixels = [-2.5, -1.5, -0.6, 0.5, 0.500_001, 1.5, 32_767.4, 1e300, -1e300];
        assert_eq!(pixels.map(nearest), [-2, -2, -1, 0, 1, 2, 32_767, i64::MAX, i64::MIN]);
    }

    #[test]
    fn a_mirror_follows_each_change() {
        let (mut bitmap, mut copy) = (Bitmap::new(2, 4), Bitmap::default());
        for rows in [[2, 2], [3, 0], [1, 1]] {
            rows.into_iter().for_each(|y| bitmap.row_mut(y)[0] += 1);
            bitmap.mirror(&mut copy);
            assert_eq!(copy.pixels(), bitmap.pixels());
        }
        assert_eq!(copy.to_lines(), ["1.", "2.", "2.", "1."]);
    }
}
