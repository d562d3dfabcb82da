//! Video memory in a graphics mode, for `PEEK`, `POKE`, `BLOAD` and `BSAVE`.

use std::ops::Range;

use super::super::memory::{CURSORS, PAGE_SIZE, PAGE_START, VIDEO_MODE};
use super::window;
use crate::kit::screen::card::Mode;
use crate::runtime::Runtime;

routines! {
    acts gw_out(port: Int, value: Int);
}

/// The even rows are in the first half of the CGA's memory, and the odd ones in the second.
const CGA_MEMORY: Range<usize> = 0xb8000..0xbc000;
/// The EGA has a byte of each plane at each address.
const EGA_MEMORY: Range<usize> = 0xa0000..0xb0000;

/// A register of the EGA is named at one port, and then written at the next.
const SEQUENCER: i64 = 0x3c4;
const CONTROLLER: i64 = 0x3ce;
const WRITTEN_PLANES: (i64, i64) = (SEQUENCER, 2);
const READ_PLANE: (i64, i64) = (CONTROLLER, 4);

/// The registers that it takes to save and load a screen plane by plane.
#[derive(Default)]
pub(super) struct Ports {
    /// The port at which a register was last named, and its number.
    register: (i64, i64),
    /// A bit for each plane that a write leaves alone.
    protected_planes: u8,
    read_plane: usize,
}

/// The page, the row and the columns of the pixels at `address`.
fn locate(mode: &Mode, address: usize) -> Option<(usize, usize, Range<usize>)> {
    let is_planar = mode.packing.planes > 1;
    let memory = if is_planar { EGA_MEMORY } else { CGA_MEMORY };
    let offset = memory.contains(&address).then(|| address - memory.start)?;
    let banks = if is_planar { 1 } else { 2 };
    let (page, offset) = (offset / mode.page_size(), offset % mode.page_size());
    let (bank, offset) = (offset / (mode.page_size() / banks), offset % (mode.page_size() / banks));
    let first = offset * mode.packing.pixels_per_byte();
    let (x, y) = (first % mode.width(), first / mode.width() * banks + bank);
    (y < mode.height).then_some((page, y, x..x + mode.packing.pixels_per_byte()))
}

pub(super) fn peek(runtime: &mut Runtime, address: usize) -> Option<u8> {
    let (mode, plane) = (runtime.mode()?, runtime.graphics().ports.read_plane);
    let screen = &runtime.dialects.gw.video.screen;
    let half = |word: usize| (word >> (address % 2 * 8)) as u8;
    Some(match address {
        VIDEO_MODE => mode.number,
        PAGE_SIZE..PAGE_START => half(mode.page_size()),
        PAGE_START..CURSORS => half(mode.page_size() * screen.visible_page),
        _ => {
            let (page, y, columns) = locate(mode, address)?;
            let row = screen.card.as_ref()?.pages.get(page)?.row(y);
            mode.packing.read(&row[columns], plane % mode.packing.planes)
        }
    })
}

/// Says whether `address` is that of pixels.
pub(super) fn poke(runtime: &mut Runtime, address: usize, byte: u8) -> bool {
    let protected_planes = runtime.graphics().ports.protected_planes;
    let written = runtime.dialects.gw.video.screen.card.as_mut().and_then(|card| {
        let (packing, (page, y, columns)) = (card.mode?.packing, locate(card.mode?, address)?);
        let pixels = &mut card.pages.get_mut(page)?.row_mut(y)[columns];
        let planes = (0..packing.planes).filter(|plane| protected_planes >> plane & 1 == 0);
        planes.for_each(|plane| packing.write(pixels, plane, byte));
        Some(())
    });
    written.inspect(|()| window::refresh(runtime)).is_some()
}

impl Runtime {
    /// Any other port is ignored.
    pub fn gw_out(&mut self, port: i64, value: i64) {
        let ports = &mut self.graphics().ports;
        match (port, ports.register) {
            (SEQUENCER | CONTROLLER, _) => ports.register = (port, value),
            (_, WRITTEN_PLANES) if port == SEQUENCER + 1 => ports.protected_planes = !value as u8,
            (_, READ_PLANE) if port == CONTROLLER + 1 => ports.read_plane = value as usize % 4,
            _ => {}
        }
    }
}
