//! `VIEW`, `WINDOW`, `PMAP` and `POINT`: the coordinates of graphics.
//!
//! A program gives *logical* coordinates, which `WINDOW` scales to *physical* ones. Those count pixels
//! from the corner of the viewport, or after `VIEW SCREEN` from that of the screen.

use super::super::errors::faults;
use super::super::screen::within;
use crate::error::Result;
use crate::kit::picture::brush::Dashes;
use crate::kit::picture::{Area, Point, nearest};
use crate::runtime::Runtime;

routines! {
    fails gw_view(is_absolute: Bool, x0: Int, y0: Int, x1: Int, y1: Int, fill: Int, border: Int);
    fails gw_view_all();
    fails gw_window(is_top_down: Bool, x0: F32, y0: F32, x1: F32, y1: F32);
    fails gw_window_none();
    fails gw_pmap(coordinate: F32, direction: Int) -> F32;
    fails gw_last_point(coordinate: Int) -> F32;
    fails gw_point(x: F32, y: F32) -> Int;
}

#[derive(Default)]
pub(super) struct Viewport {
    /// The part of the screen that can be drawn on.
    pub(super) area: Area,
    /// By `VIEW`.
    pub(super) is_set: bool,
    is_absolute: bool,
    /// For `x` and for `y`, the logical coordinates of the first pixel and the last.
    window: Option<[[f64; 2]; 2]>,
}

/// Maps logical coordinates to physical ones along one axis.
#[derive(Clone, Copy)]
struct Axis {
    scale: f64,
    offset: f64,
}

impl Axis {
    fn physical(self, logical: f64) -> f64 {
        self.offset + logical * self.scale
    }

    fn logical(self, physical: i64) -> f64 {
        (physical as f64 - self.offset) / self.scale
    }
}

/// A number of pixels, which must fit 16 bits.
pub(super) fn rounded(pixels: f64) -> Result<i64> {
    Ok(i16::try_from(nearest(pixels)).map_err(|_| faults::OVERFLOW)?.into())
}

/// A result as a single that a program can have.
fn single(number: f64) -> f32 {
    let largest = super::super::numbers::LARGEST_SINGLE;
    (number as f32).clamp(-largest, largest)
}

impl Viewport {
    pub(super) fn whole(screen: Area) -> Self {
        Self { area: screen, ..Self::default() }
    }

    pub(super) fn has_window(&self) -> bool {
        self.window.is_some()
    }

    /// Where the physical point 0, 0 is on the screen.
    pub(super) fn origin(&self) -> Point {
        if self.is_absolute { Point::default() } else { self.area.top_left }
    }

    pub(super) fn center(&self) -> Point {
        let half = |length: usize| length.div_ceil(2) as i64;
        let offset = Point::new(half(self.area.width()), half(self.area.height()));
        self.area.top_left + offset - self.origin()
    }

    fn axes(&self) -> [Axis; 2] {
        let Some([across, down]) = self.window else {
            return [Axis { scale: 1.0, offset: 0.0 }; 2];
        };
        let axis = |[first, last]: [f64; 2], start: i64, pixels: usize| {
            let scale = (pixels - 1) as f64 / (last - first);
            Axis { scale, offset: start as f64 - first * scale }
        };
        let corner = self.area.top_left - self.origin();
        [axis(across, corner.x, self.area.width()), axis(down, corner.y, self.area.height())]
    }

    /// The physical units in a logical one, along `x` and `y`.
    pub(super) fn scales(&self) -> [f64; 2] {
        self.axes().map(|axis| axis.scale.abs())
    }

    /// Of the logical point `x`, `y`, or of that which is so far from the physical point `base`.
    pub(super) fn physical(&self, base: Option<Point>, [x, y]: [f32; 2]) -> Result<Point> {
        let along = |axis: Axis, base: Option<i64>, logical: f64| match (base, self.window) {
            (None, _) => rounded(axis.physical(logical)),
            (Some(base), None) => rounded(base as f64 + nearest(logical) as f64),
            (Some(base), Some(_)) => rounded(axis.physical(axis.logical(base) + logical)),
        };
        let [across, down] = self.axes();
        let x = along(across, base.map(|it| it.x), x.into())?;
        Ok(Point::new(x, along(down, base.map(|it| it.y), y.into())?))
    }
}

impl Runtime {
    /// The corners are on the screen, whatever `WINDOW` says. The border goes round the outside.
    #[allow(clippy::too_many_arguments, reason = "the statement has that many operands")]
    pub fn gw_view(
        &mut self,
        is_absolute: bool,
        x0: i64,
        y0: i64,
        x1: i64,
        y1: i64,
        fill: i64,
        border: i64,
    ) -> Result {
        self.on_canvas(|canvas| {
            let area = Area::between(Point::new(x0, y0), Point::new(x1, y1));
            if !canvas.bitmap.area().encloses(area) || x0 == x1 || y0 == y1 {
                return Err(faults::ILLEGAL_CALL.into());
            }
            let (fill, border) = (canvas.color(fill)?, canvas.color(border)?);
            canvas.viewport.area = canvas.bitmap.area();
            fill.inspect(|&color| canvas.brush(color).fill(area));
            let margin = Point::new(1, 1);
            let (from, to) = (area.top_left - margin, area.bottom_right + margin);
            border.inspect(|&color| canvas.brush(color).frame(from, to, Dashes::SOLID));
            *canvas.viewport = Viewport { area, is_set: true, is_absolute, ..*canvas.viewport };
            canvas.pen.move_to(canvas.viewport.center());
            Ok(())
        })
    }

    /// `VIEW` without operands.
    pub fn gw_view_all(&mut self) -> Result {
        let canvas = self.canvas()?;
        let window = canvas.viewport.window;
        *canvas.viewport = Viewport { window, ..Viewport::whole(canvas.bitmap.area()) };
        canvas.pen.move_to(canvas.viewport.center());
        Ok(())
    }

    /// Whichever corners are given, `x` grows to the right, and `y` upwards unless it `is_top_down`.
    pub fn gw_window(&mut self, is_top_down: bool, x0: f32, y0: f32, x1: f32, y1: f32) -> Result {
        let canvas = self.canvas()?;
        if x0 == x1 || y0 == y1 {
            return Err(faults::ILLEGAL_CALL.into());
        }
        let (across, mut down) = ([x0.min(x1), x0.max(x1)], [y0.min(y1), y0.max(y1)]);
        if !is_top_down {
            down.reverse();
        }
        canvas.viewport.window = Some([across, down].map(|ends| ends.map(f64::from)));
        Ok(())
    }

    /// `WINDOW` without operands.
    pub fn gw_window_none(&mut self) -> Result {
        self.canvas().map(|canvas| canvas.viewport.window = None)
    }

    /// `direction` 0 and 1 give the physical `x` and `y`, and 2 and 3 the logical. In text mode all are 0.
    pub fn gw_pmap(&mut self, coordinate: f32, direction: i64) -> Result<f32> {
        let direction = within(direction, 0..=3)?;
        // Unlike elsewhere, a half goes away from zero.
        let whole = (f64::from(coordinate) + 0.5_f64.copysign(coordinate.into())) as i64;
        let physical = (direction >= 2).then(|| rounded(whole as f64)).transpose()?;
        let Ok(canvas) = self.canvas() else { return Ok(0.0) };
        let axis = canvas.viewport.axes()[direction % 2];
        Ok(match physical {
            Some(physical) => single(axis.logical(physical)),
            None => rounded(axis.physical(coordinate.into()))? as f32,
        })
    }

    /// `POINT(coordinate)`, which is numbered like the direction of `PMAP`.
    pub fn gw_last_point(&mut self, coordinate: i64) -> Result<f32> {
        let coordinate = within(coordinate, 0..=3)?;
        let Ok(canvas) = self.canvas() else { return Ok(0.0) };
        let (Point { x, y }, axis) = (canvas.pen.position(), coordinate % 2);
        Ok(match coordinate {
            0 | 1 => [x, y][axis] as f32,
            _ => single(canvas.viewport.axes()[axis].logical([x, y][axis])),
        })
    }

    /// The colour of a pixel, or -1 outside the viewport.
    pub fn gw_point(&mut self, x: f32, y: f32) -> Result<i64> {
        let canvas = self.canvas()?;
        let point = canvas.viewport.physical(None, [x, y])? + canvas.viewport.origin();
        let pixel = canvas.bitmap.pixel(point).filter(|_| canvas.viewport.area.contains(point));
        Ok(pixel.map_or(-1, i64::from))
    }
}
