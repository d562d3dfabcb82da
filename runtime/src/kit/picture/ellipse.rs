//! Circles, ellipses and their arcs.
//!
//! One sector of the outline is traced, an eighth of a circle or a quarter of an ellipse, and mirrored
//! into the others. Sectors and angles go anticlockwise from the right.

use std::f64::consts::TAU;
use std::ops::Range;

use super::brush::{Brush, Dashes};
use super::{Point, nearest};
use crate::host::math::{cos_f64, sin_f64};

/// An end of an arc.
#[derive(Clone, Copy)]
pub(crate) struct End {
    /// In radians.
    pub(crate) angle: f64,
    /// A line joins it to the centre.
    pub(crate) has_spoke: bool,
}

/// Orders the pixels of the outline anticlockwise: the sector, and then how far it is into that.
type Place = (usize, [i64; 2]);

/// The radii along `x` and `y`, neither above 2^15.
#[derive(Clone, Copy)]
struct Outline(Point);

impl Outline {
    fn is_circle(self) -> bool {
        self.0.x == self.0.y
    }

    fn sectors(self) -> usize {
        if self.is_circle() { 8 } else { 4 }
    }

    /// The pixels of the first sector from its start, with `y` upwards, and the rows of its tip.
    fn first_sector(self) -> (Vec<Point>, Range<i64>) {
        if self.is_circle() {
            (eighth_of_circle(self.0.x), 0..0)
        } else {
            quarter_of_ellipse(self.0)
        }
    }

    /// Where a `pixel` of the first sector is in another one, as an offset from the centre.
    fn mirrored(self, pixel: Point, sector: usize) -> Point {
        let Point { x, y } = self.folded(pixel, sector);
        match sector * 4 / self.sectors() {
            0 => Point::new(x, -y),
            1 => Point::new(-x, -y),
            2 => Point::new(-x, y),
            _ => Point::new(x, y),
        }
    }

    /// The eighths next to the vertical axis have `x` and `y` exchanged.
    fn folded(self, pixel: Point, sector: usize) -> Point {
        match self.is_circle() && matches!(sector % 4, 1 | 2) {
            true => Point::new(pixel.y, pixel.x),
            false => pixel,
        }
    }

    fn place(self, pixel: Point, sector: usize) -> Place {
        // An eighth has one pixel for each `y`.
        let progress = [pixel.y, if self.is_circle() { 0 } else { -pixel.x }];
        (sector, if sector.is_multiple_of(2) { progress } else { progress.map(|it| -it) })
    }

    /// The sector of `angle`, and the point there as it would be in the first sector.
    fn locate(self, angle: f64) -> (usize, Point) {
        let sector = ((angle / TAU * self.sectors() as f64) as usize).min(self.sectors() - 1);
        let part = |radius: i64, share: f64| nearest(radius as f64 * share).abs();
        let point = Point::new(part(self.0.x, cos_f64(angle)), part(self.0.y, sin_f64(angle)));
        (sector, self.folded(point, sector))
    }
}

/// The midpoint algorithm.
fn eighth_of_circle(radius: i64) -> Vec<Point> {
    let (mut pixel, mut error, mut pixels) = (Point::new(radius, 0), 1 - radius, Vec::new());
    while pixel.x >= pixel.y {
        pixels.push(pixel);
        pixel.y += 1;
        if error >= 0 {
            pixel.x -= 1;
            error += 1 - 2 * pixel.x;
        }
        error += 2 * pixel.y + 1;
    }
    pixels
}

/// Each step goes left, up or both, by how far the pixel that is left and up lies off the curve. A
/// narrow ellipse reaches its axis early, and the rows that are then left are its *tip*.
fn quarter_of_ellipse(radii: Point) -> (Vec<Point>, Range<i64>) {
    let (wide, high) = (radii.x * radii.x, radii.y * radii.y);
    let (mut pixel, mut pixels) = (Point::new(radii.x, 0), Vec::new());
    // What the next step along each axis adds to the error.
    let (mut left, mut up) = ((1 - 2 * radii.x) * high, wide);
    let mut error = left + up;
    while pixel.x >= 0 {
        pixels.push(pixel);
        let twice = 2 * error;
        if twice <= up {
            (pixel.y, up) = (pixel.y + 1, up + 2 * wide);
            error += up;
        }
        if twice >= left || twice > up {
            (pixel.x, left) = (pixel.x - 1, left + 2 * high);
            error += left;
        }
    }
    (pixels, pixel.y..radii.y)
}

impl Brush<'_> {
    /// All of it, or the `arc` that goes anticlockwise from one end to the other.
    pub(crate) fn ellipse(&mut self, center: Point, radii: Point, arc: Option<[End; 2]>) {
        let outline = Outline(radii);
        let ends = arc.map(|ends| ends.map(|end| outline.locate(end.angle)));
        let places = ends.map(|ends| ends.map(|(sector, point)| outline.place(point, sector)));
        let (pixels, tip) = outline.first_sector();
        // Every arc has both tips.
        tip.flat_map(|y| [y, -y]).for_each(|y| self.plot(center + Point::new(0, y)));
        for sector in 0..outline.sectors() {
            for &pixel in &pixels {
                let place = outline.place(pixel, sector);
                let is_drawn = places.is_none_or(|[start, stop]| match start <= stop {
                    true => start <= place && place <= stop,
                    false => start <= place || place <= stop,
                });
                if is_drawn {
                    self.plot(center + outline.mirrored(pixel, sector));
                }
            }
        }
        for end in arc.into_iter().flatten().filter(|end| end.has_spoke) {
            let (sector, mut point) = outline.locate(end.angle);
            if outline.is_circle() {
                point = pixels.get(point.y as usize).copied().unwrap_or(point);
            }
            self.line(center, center + outline.mirrored(point, sector), Dashes::SOLID);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::brush::tests::drawn;
    use super::*;

    #[test]
    fn an_arc_may_pass_the_angle_0() {
        let arc = [5.0, 1.0].map(|angle| End { angle, has_spoke: false });
        let rows = drawn(4, 7, |it| it.ellipse(Point::new(0, 3), Point::new(3, 3), Some(arc)));
        assert_eq!(rows, ["....", "..1.", "...1", "...1", "...1", "..1.", ".1.."]);
    }

    #[test]
    fn every_outline_is_unbroken_and_stays_within_its_radii() {
        let radii = [0, 1, 2, 7, 100, 1 << 15];
        for radii in radii.into_iter().flat_map(|x| radii.map(|y| Point::new(x, y))) {
            let (pixels, _) = Outline(radii).first_sector();
            let mut steps = pixels.windows(2).map(|pair| pair[1] - pair[0]);
            assert!(
                steps.all(|step| matches!((step.x, step.y), (-1, 0 | 1) | (0, 1))),
                "{radii:?}"
            );
            assert!(pixels.iter().all(|it| it.x <= radii.x && it.y <= radii.y), "{radii:?}");
        }
    }
}
