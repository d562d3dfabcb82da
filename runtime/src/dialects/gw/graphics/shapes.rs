//! `PSET`, `PRESET`, `LINE`, `CIRCLE` and `PAINT`.

#![allow(clippy::too_many_arguments, reason = "the statements have that many operands")]

use std::f64::consts::TAU;

use super::super::OMITTED;
use super::super::errors::faults;
use super::Canvas;
use super::viewport::rounded;
use crate::error::Result;
use crate::kit::picture::brush::{Brush, Dashes};
use crate::kit::picture::ellipse::End;
use crate::kit::picture::flood::{Flood, Tile};
use crate::kit::picture::packing::Packing;
use crate::kit::picture::{Area, Point};
use crate::runtime::Runtime;

routines! {
    fails gw_pset(is_step: Bool, x: F32, y: F32, color: Int);
    fails gw_line(step0: Bool, x0: F32, y0: F32, step1: Bool, x1: F32, y1: F32, color: Int, style: Int);
    fails gw_box(step0: Bool, x0: F32, y0: F32, step1: Bool, x1: F32, y1: F32, color: Int, style: Int);
    fails gw_bar(step0: Bool, x0: F32, y0: F32, step1: Bool, x1: F32, y1: F32, color: Int, style: Int);
    fails gw_circle(
        is_step: Bool, x: F32, y: F32, radius: F32, color: Int, start: F32, stop: F32, aspect: F32,
    );
    fails gw_paint(is_step: Bool, x: F32, y: F32, color: Int, border: Int);
    fails gw_paint_tile(is_step: Bool, x: F32, y: F32, tile: Str, border: Int, background: Str);
}

/// A single that is meant for a full turn may be a little more.
const WIDEST_ANGLE: f64 = TAU + 1e-6;

fn given(operand: f32) -> Option<f64> {
    (operand != OMITTED as f32).then_some(operand.into())
}

/// A negative angle asks for a line to the centre.
fn end_of_arc(angle: f64) -> Result<End> {
    match angle.abs() <= WIDEST_ANGLE {
        true => Ok(End { angle: angle.abs(), has_spoke: angle < 0.0 }),
        false => Err(faults::ILLEGAL_CALL.into()),
    }
}

/// Each row is one byte wide in each plane.
fn unpack_tile(packing: Packing, bytes: &[u8]) -> Tile {
    bytes.chunks(packing.planes).map(|row| packing.unpack(row, packing.pixels_per_byte())).collect()
}

/// Makes `tile` repeat from `origin`, and not from the corner of the screen.
fn align(tile: &mut [Vec<u8>], origin: Point) {
    tile.rotate_right(origin.y as usize % tile.len().max(1));
    for row in tile {
        let shift = origin.x as usize % row.len();
        row.rotate_right(shift);
    }
}

impl Canvas<'_> {
    /// `aspect` is the height over the width, in pixels. The `radius` is that of the longer axis.
    fn radii(&self, radius: f64, aspect: f64) -> Result<Point> {
        let [across, down] = self.viewport.scales();
        if aspect > 1.0 {
            let y = rounded(radius * down)?;
            return Ok(Point::new(rounded(y as f64 / aspect)?, y));
        }
        let x = rounded(radius * across)?;
        Ok(Point::new(x, rounded(x as f64 * aspect.abs())?))
    }

    /// A `PAINT` from outside the viewport does nothing at all.
    fn paint(&mut self, is_step: bool, at: [f32; 2], color: u8, flood: &Flood) -> Result {
        let point = self.viewport.physical(is_step.then_some(self.pen.last_point), at)?;
        let seed = point + self.viewport.origin();
        if self.viewport.area.contains(seed) {
            self.pen.move_to(point);
            self.flood(seed, color, flood);
        }
        Ok(())
    }

    /// One that starts on its border leaves even the colour of the pen alone.
    pub(super) fn flood(&mut self, seed: Point, color: u8, flood: &Flood) {
        if self.viewport.area.contains(seed) && self.bitmap.pixel(seed) != Some(flood.border) {
            self.brush(color).flood(seed, flood);
        }
    }
}

/// Makes the routines of the forms of `LINE`, which differ only in what they do with their brush.
macro_rules! between_points {
    ($($(#[$doc:meta])* $name:ident: $draw:expr;)*) => {$(
        $(#[$doc])*
        pub fn $name(
            &mut self, step0: bool, x0: f32, y0: f32, step1: bool, x1: f32, y1: f32, color: i64, style: i64,
        ) -> Result {
            self.on_canvas(|canvas| {
                let color = canvas.color(color)?.unwrap_or(canvas.ink);
                let (from, to) = (canvas.visit(step0, x0, y0)?, canvas.visit(step1, x1, y1)?);
                let dashes = if style == OMITTED { Dashes::SOLID } else { Dashes(style as u16) };
                let draw: fn(&mut Brush, Point, Point, Dashes) = $draw;
                draw(&mut canvas.brush(color), from, to, dashes);
                Ok(())
            })
        }
    )*};
}

impl Runtime {
    pub fn gw_pset(&mut self, is_step: bool, x: f32, y: f32, color: i64) -> Result {
        self.on_canvas(|canvas| {
            let color = canvas.color(color)?.unwrap_or(canvas.ink);
            let point = canvas.visit(is_step, x, y)?;
            canvas.brush(color).plot(point);
            Ok(())
        })
    }

    between_points! {
        gw_line: |brush, from, to, dashes| brush.line(from, to, dashes);
        /// `LINE` with `B`.
        gw_box: |brush, from, to, dashes| brush.frame(from, to, dashes);
        /// `LINE` with `BF`.
        gw_bar: |brush, from, to, _| brush.fill(Area::between(from, to));
    }

    pub fn gw_circle(
        &mut self,
        is_step: bool,
        x: f32,
        y: f32,
        radius: f32,
        color: i64,
        start: f32,
        stop: f32,
        aspect: f32,
    ) -> Result {
        self.on_canvas(|canvas| {
            if radius < 0.0 {
                return Err(faults::ILLEGAL_CALL.into());
            }
            let color = canvas.color(color)?.unwrap_or(canvas.ink);
            let aspect = given(aspect).unwrap_or(canvas.pixel_height().recip());
            let radii = canvas.radii(radius.into(), aspect)?;
            let arc = match (given(start), given(stop)) {
                (None, None) => None,
                (start, stop) => {
                    Some([end_of_arc(start.unwrap_or(0.0))?, end_of_arc(stop.unwrap_or(TAU))?])
                }
            };
            let center = canvas.visit(is_step, x, y)?;
            canvas.brush(color).ellipse(center, radii, arc);
            Ok(())
        })
    }

    pub fn gw_paint(&mut self, is_step: bool, x: f32, y: f32, color: i64, border: i64) -> Result {
        self.on_canvas(|canvas| {
            let color = canvas.color(color)?.unwrap_or(canvas.ink);
            let border = canvas.color(border)?.unwrap_or(color);
            canvas.paint(is_step, [x, y], color, &Flood { tile: None, border, background: None })
        })
    }

    /// An empty `background` is none.
    pub fn gw_paint_tile(
        &mut self,
        is_step: bool,
        x: f32,
        y: f32,
        tile: &[u8],
        border: i64,
        background: &[u8],
    ) -> Result {
        self.on_canvas(|canvas| {
            let border = canvas.color(border)?.unwrap_or(canvas.ink);
            let mut tile = unpack_tile(canvas.mode.packing, tile);
            let mut background = unpack_tile(canvas.mode.packing, background).into_iter().next();
            // The original could not tell where it had been.
            let is_background =
                |rows: &[Vec<u8>]| rows.iter().all(|it| Some(it) == background.as_ref());
            if tile.is_empty() || tile.windows(tile.len().min(3)).any(is_background) {
                return Err(faults::ILLEGAL_CALL.into());
            }
            align(&mut tile, canvas.viewport.origin());
            align(background.as_mut_slice(), canvas.viewport.origin());
            let flood = Flood { tile: Some(tile), border, background };
            canvas.paint(is_step, [x, y], canvas.ink, &flood)
        })
    }
}
