//! Points, lines and boxes.

use super::{Area, Bitmap, Point};

/// Draws in one colour, and only inside `clip`, which must lie inside the bitmap.
pub(crate) struct Brush<'a> {
    pub(crate) bitmap: &'a mut Bitmap,
    pub(crate) clip: Area,
    pub(crate) color: u8,
}

/// A bit for each of 16 pixels of a line, from the highest down, that says whether it is drawn.
#[derive(Clone, Copy)]
pub(crate) struct Dashes(pub(crate) u16);

impl Dashes {
    pub(crate) const SOLID: Self = Self(u16::MAX);

    fn draws_next(&mut self) -> bool {
        self.0 = self.0.rotate_left(1);
        self.0 & 1 == 1
    }
}

impl Brush<'_> {
    #[inline]
    pub(crate) fn plot(&mut self, point: Point) {
        if self.clip.contains(point) {
            self.bitmap.row_mut(point.y as usize)[point.x as usize] = self.color;
        }
    }

    pub(crate) fn fill(&mut self, area: Area) {
        let Some(area) = area.overlap(self.clip) else { return };
        for y in area.rows() {
            let row = &mut self.bitmap.row_mut(y as usize)[area.top_left.x as usize..];
            row[..area.width()].fill(self.color);
        }
    }

    /// It is drawn from the top down, whichever end that is.
    pub(crate) fn line(&mut self, from: Point, to: Point, mut dashes: Dashes) {
        let (from, to) = (self.drawn_in(from), self.drawn_in(to));
        let (top, bottom) = if from.y < to.y { (from, to) } else { (to, from) };
        self.segment(top, bottom, &mut dashes);
    }

    /// The outline of a box. Its dashes go on from one side to the next.
    pub(crate) fn frame(&mut self, from: Point, to: Point, mut dashes: Dashes) {
        let (from, to) = (self.drawn_in(from), self.drawn_in(to));
        for y in [to.y, from.y] {
            self.segment(Point::new(to.x, y), Point::new(from.x, y), &mut dashes);
        }
        let (top, bottom) = (from.y.min(to.y), from.y.max(to.y));
        for x in [to.x, from.x] {
            self.segment(Point::new(x, top), Point::new(x, bottom), &mut dashes);
        }
    }

    /// A coordinate off the bitmap counts as just off it, although that turns a slanting line.
    fn drawn_in(&self, point: Point) -> Point {
        let (width, height) = (self.bitmap.width as i64, self.bitmap.height as i64);
        Point::new(point.x.clamp(-1, width), point.y.clamp(-1, height))
    }

    /// Bresenham's line: each step goes along the longer axis, and some along the shorter one too.
    fn segment(&mut self, from: Point, to: Point, dashes: &mut Dashes) {
        let distance = to - from;
        let across = (Point::new(distance.x.signum(), 0), distance.x.abs());
        let down = (Point::new(0, distance.y.signum()), distance.y.abs());
        let ((long_step, long), (short_step, short)) =
            if down.1 > across.1 { (down, across) } else { (across, down) };
        let (mut point, mut error) = (from, long / 2);
        for _ in 0..=long {
            if dashes.draws_next() {
                self.plot(point);
            }
            (point, error) = (point + long_step, error - short);
            if error < 0 {
                (point, error) = (point + short_step, error + long);
            }
        }
    }
}

#[cfg(test)]
pub(super) mod tests {
    use super::*;

    /// The rows of a bitmap of this size after `draw`.
    pub(crate) fn drawn(width: usize, height: usize, draw: impl FnOnce(&mut Brush)) -> Vec<String> {
        let mut bitmap = Bitmap::new(width, height);
        draw(&mut Brush { clip: bitmap.area(), bitmap: &mut bitmap, color: 1 });
        bitmap.to_lines()
    }

    #[test]
    fn a_line_is_the_same_from_either_end() {
        let ends = [Point::new(0, 0), Point::new(5, 2)];
        for [from, to] in [ends, [ends[1], ends[0]]] {
            let rows = drawn(6, 3, |brush| brush.line(from, to, Dashes::SOLID));
            assert_eq!(rows, ["11....", "..11..", "....11"]);
        }
    }

    #[test]
    fn far_corners_take_no_time() {
        let (near, far) = (Point::new(1, 1), Point::new(1 << 60, 1 << 60));
        assert_eq!(drawn(3, 3, |it| it.line(near, far, Dashes::SOLID)), ["...", ".1.", "..1"]);
        assert_eq!(drawn(3, 3, |it| it.frame(near, far, Dashes::SOLID)), ["...", ".11", ".1."]);
        assert_eq!(drawn(3, 3, |it| it.fill(Area::between(far, near))), ["...", ".11", ".11"]);
    }
}
