//! `GET` and `PUT`.
//!
//! A sprite is the width of a row in bits of one plane and its height, in two bytes each, and then its
//! rows as the mode [packs](Packing) them.

use std::mem::take;

use super::super::errors::{because, faults};
use crate::error::Result;
use crate::kit::picture::Area;
use crate::kit::picture::packing::Packing;
use crate::runtime::Runtime;

routines! {
    fails gw_get_sprite(is_step0: Bool, x0: F32, y0: F32, is_step1: Bool, x1: F32, y1: F32);
    fails gw_put_sprite(is_step: Bool, x: F32, y: F32, operation: Int);
}

const HEADER_LENGTH: usize = 4;

/// The operations of `PUT` in the order `PSET`, `PRESET`, `AND`, `OR` and `XOR`, on a pixel of the screen
/// and one of the sprite.
const OPERATIONS: [fn(u8, u8) -> u8; 5] =
    [|_, new| new, |_, new| !new, |old, new| old & new, |old, new| old | new, |old, new| old ^ new];

/// The width and height of the sprite that starts with `bytes`.
fn size(packing: Packing, bytes: &[u8]) -> (usize, usize) {
    let byte = |index: usize| usize::from(bytes.get(index).copied().unwrap_or(0));
    ((byte(0) + 256 * byte(1)) / packing.bits, byte(2) + 256 * byte(3))
}

/// Its length in bytes.
pub(super) fn length(packing: Packing, bytes: &[u8]) -> usize {
    let (width, height) = size(packing, bytes);
    packing.row_length(width).saturating_mul(height).saturating_add(HEADER_LENGTH)
}

fn require_inside(viewport: Area, area: Area) -> Result {
    match viewport.encloses(area) {
        true => Ok(()),
        false => Err(because(faults::ILLEGAL_CALL, "the sprite is not all on the screen")),
    }
}

impl Runtime {
    /// Leaves the sprite for its array to [take](Self::gw_array_take).
    pub fn gw_get_sprite(
        &mut self,
        is_step0: bool,
        x0: f32,
        y0: f32,
        is_step1: bool,
        x1: f32,
        y1: f32,
    ) -> Result {
        let mut canvas = self.canvas()?;
        let area = Area::between(canvas.visit(is_step0, x0, y0)?, canvas.visit(is_step1, x1, y1)?);
        require_inside(canvas.viewport.area, area)?;
        let packing = canvas.mode.packing;
        let header = [area.width() * packing.bits, area.height()];
        let mut bytes = header.map(|word| (word as u16).to_le_bytes()).concat();
        for y in area.rows() {
            let row = &canvas.bitmap.row(y as usize)[area.top_left.x as usize..];
            bytes.extend(packing.pack(&row[..area.width()]));
        }
        self.graphics().arrays.bytes = bytes;
        Ok(())
    }

    /// Draws the sprite that its array has [given](Self::gw_array_give). What that lacks counts as 0.
    pub fn gw_put_sprite(&mut self, is_step: bool, x: f32, y: f32, operation: i64) -> Result {
        let bytes = take(&mut self.graphics().arrays.bytes);
        self.on_canvas(|canvas| {
            let (packing, corner) = (canvas.mode.packing, canvas.visit(is_step, x, y)?);
            let (width @ 1.., height @ 1..) = size(packing, &bytes) else {
                return require_inside(canvas.viewport.area, Area::between(corner, corner));
            };
            let area = Area::sized(corner, width, height);
            require_inside(canvas.viewport.area, area)?;
            let (combine, mask) = (OPERATIONS[operation as usize], canvas.mode.highest_color());
            let starts = (HEADER_LENGTH..).step_by(packing.row_length(width));
            for (y, start) in area.rows().zip(starts) {
                let row = packing.unpack(bytes.get(start..).unwrap_or_default(), width);
                let pixels = &mut canvas.bitmap.row_mut(y as usize)[corner.x as usize..];
                pixels.iter_mut().zip(row).for_each(|(old, new)| *old = combine(*old, new) & mask);
            }
            Ok(())
        })
    }
}
