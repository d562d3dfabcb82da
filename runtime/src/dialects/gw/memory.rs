//! The megabyte that `PEEK`, `POKE`, `BLOAD` and `BSAVE` see.
//!
//! It holds none of the program's variables. Video memory is the screen itself, and a few bytes of
//! the BIOS tell the state of the screen, the keyboard and the clock.

use super::OMITTED;
use super::errors::{because, byte, faults};
use crate::error::Result;
use crate::kit::keyboard::key::Key;
use crate::kit::reader::CTRL_Z;
use crate::kit::screen::{Screen, VIDEO_CELLS, WIDE};
use crate::runtime::Runtime;

routines! {
    acts gw_def_seg(segment: Int);
    fails gw_peek(address: Int) -> Int;
    fails gw_poke(address: Int, value: Int);
    fails gw_bload(file: Str, offset: Int);
    fails gw_bsave(file: Str, offset: Int, length: Int);
}

const SIZE: usize = 1 << 20;
/// Where GW-BASIC kept its own data, which is the segment until `DEF SEG` names another.
const DATA_SEGMENT: u16 = 0x13ad;

/// The memory of the monochrome card, which has one page, and of the colour card. Each has a
/// character and then its attribute for each cell, and both are the one screen.
const VIDEO_CARDS: [(usize, usize); 2] = [(0xb0000, 4096), (0xb8000, 2 * VIDEO_CELLS)];

const KEYBOARD_FLAGS: usize = 0x417;
/// These hold the offsets from segment &H40 of the first key in the buffer and of its end.
const FIRST_KEY: usize = 0x41a;
const END_OF_KEYS: usize = 0x41c;
const KEY_BUFFER: usize = 0x41e;
pub(super) const VIDEO_MODE: usize = 0x449;
const COLUMNS: usize = 0x44a;
pub(super) const PAGE_SIZE: usize = 0x44c;
pub(super) const PAGE_START: usize = 0x44e;
/// The column and the row for each of eight pages.
pub(super) const CURSORS: usize = 0x450;
const VISIBLE_PAGE: usize = 0x462;
/// Four bytes that count from midnight.
const TICKS: usize = 0x46c;
const TICKS_PER_SECOND: f64 = 1_193_180.0 / 65_536.0;

/// The bytes that are not zero at the start.
const PRESET: [(usize, &[u8]); 5] = [
    // Equipment: two diskette drives, a colour card with 80 columns, and a printer.
    (0x410, &[0x6d, 0x40]),
    // Kilobytes of memory.
    (0x413, &640_u16.to_le_bytes()),
    // The port of the colour card.
    (0x463, &0x3d4_u16.to_le_bytes()),
    // The last row.
    (0x484, &[24]),
    // The model: the first IBM PC.
    (0xffffe, &[0xff]),
];

/// A file of `BSAVE` has this mark, then the segment, offset and length in two bytes each.
const IMAGE_MARK: u8 = 0xfd;

#[derive(Default)]
pub(super) struct Memory {
    /// Empty until first used.
    bytes: Vec<u8>,
    segment: Option<u16>,
}

impl Memory {
    fn bytes(&mut self) -> &mut [u8] {
        if self.bytes.is_empty() {
            self.bytes = vec![0; SIZE];
            for (address, bytes) in PRESET {
                self.bytes[address..][..bytes.len()].copy_from_slice(bytes);
            }
        }
        &mut self.bytes
    }

    fn segment(&self) -> u16 {
        self.segment.unwrap_or(DATA_SEGMENT)
    }
}

fn address(segment: u16, offset: usize) -> usize {
    (usize::from(segment) * 16 + offset) % SIZE
}

/// The addresses from `offset` in `segment` on.
fn addresses(segment: u16, offset: u16) -> impl Iterator<Item = usize> {
    (offset.into()..).map(move |offset| address(segment, offset))
}

/// The page and the cell at `address`, if that is in video memory and the screen in text mode.
fn video_cell(screen: &Screen, address: usize) -> Option<(usize, usize)> {
    let offset = |&(start, length)| address.checked_sub(start).filter(|&offset| offset < length);
    let cell = VIDEO_CARDS.iter().find_map(offset)? / 2;
    screen.is_in_text_mode().then(|| (cell / screen.page_size(), cell % screen.page_size()))
}

/// The byte at `address` if it is one of the BIOS's about the screen.
fn screen_state(screen: &Screen, address: usize) -> Option<u8> {
    let page_bytes = 2 * screen.page_size();
    let half = |word: usize| word >> (address % 2 * 8);
    let cursor = screen.cursor_cell();
    Some(match address {
        VIDEO_MODE if screen.width() == WIDE => 3,
        VIDEO_MODE => 1,
        COLUMNS => screen.width(),
        PAGE_SIZE..PAGE_START => half(page_bytes),
        PAGE_START..CURSORS => half(page_bytes * screen.visible_page),
        CURSORS..0x460 => half(cursor.row << 8 | cursor.column),
        VISIBLE_PAGE => screen.visible_page,
        _ => return None,
    } as u8)
}

impl Runtime {
    pub fn gw_def_seg(&mut self, segment: i64) {
        self.dialects.gw.memory.segment = (segment != OMITTED).then_some(segment as u16);
    }

    pub fn gw_peek(&mut self, offset: i64) -> Result<i64> {
        self.peek(address(self.dialects.gw.memory.segment(), (offset as u16).into())).map(i64::from)
    }

    pub fn gw_poke(&mut self, offset: i64, value: i64) -> Result {
        self.poke(address(self.dialects.gw.memory.segment(), (offset as u16).into()), byte(value)?)
    }

    /// Without an `offset` the bytes go to where they were saved from, in whichever segment.
    pub fn gw_bload(&mut self, file: &[u8], offset: i64) -> Result {
        let image = self.read_whole_file(file)?;
        let Some((&[IMAGE_MARK, ref header @ ..], bytes)) = image.split_first_chunk::<7>() else {
            return Err(because(faults::BAD_FILE_MODE, "the file was not written by BSAVE"));
        };
        let word = |index: usize| u16::from_le_bytes([header[2 * index], header[2 * index + 1]]);
        let places = match offset {
            OMITTED => addresses(word(0), word(1)),
            _ => addresses(self.dialects.gw.memory.segment(), offset as u16),
        };
        places.zip(bytes).take(word(2).into()).try_for_each(|(place, &byte)| self.poke(place, byte))
    }

    pub fn gw_bsave(&mut self, file: &[u8], offset: i64, length: i64) -> Result {
        let header = [self.dialects.gw.memory.segment(), offset as u16, length as u16];
        let mut image = vec![IMAGE_MARK];
        image.extend(header.iter().flat_map(|word| word.to_le_bytes()));
        for address in addresses(header[0], header[1]).take(header[2].into()) {
            image.push(self.peek(address)?);
        }
        image.push(CTRL_Z);
        self.write_whole_file(file, &image)
    }

    fn peek(&mut self, address: usize) -> Result<u8> {
        if let Some(byte) = self.graphics_hooks().and_then(|hooks| (hooks.peek)(self, address)) {
            return Ok(byte);
        }
        let screen = &self.dialects.gw.video.screen;
        if let Some((page, index)) = video_cell(screen, address) {
            let cell = screen.cell(page, index);
            return Ok([cell.code, cell.attribute][address % 2]);
        }
        if let Some(byte) = screen_state(screen, address) {
            return Ok(byte);
        }
        // The buffer seems to hold one key at most, always in its first place.
        Ok(match address {
            KEYBOARD_FLAGS => self.dialects.gw.keys.flags,
            FIRST_KEY => KEY_BUFFER as u8,
            END_OF_KEYS => KEY_BUFFER as u8 + self.poll_key()?.map_or(0, |_| 2),
            KEY_BUFFER => self.poll_key()?.map_or(0, Key::character),
            0x41f => self.poll_key()?.map_or(0, Key::scan_code),
            TICKS..0x470 => {
                let ticks = (f64::from(self.gw_timer()) * TICKS_PER_SECOND) as u32;
                ticks.to_le_bytes()[address - TICKS]
            }
            _ => self.dialects.gw.memory.bytes()[address],
        })
    }

    fn poke(&mut self, address: usize, byte: u8) -> Result {
        if self.graphics_hooks().is_some_and(|hooks| (hooks.poke)(self, address, byte)) {
            return self.check_window();
        }
        if let Some((page, index)) = video_cell(&self.dialects.gw.video.screen, address) {
            return self.draw(|video| {
                let cell = &mut video.screen.page_mut(page)[index];
                *[&mut cell.code, &mut cell.attribute][address % 2] = byte;
            });
        }
        match address {
            KEYBOARD_FLAGS => self.dialects.gw.keys.flags = byte,
            // Programs set one of these to the other.
            FIRST_KEY | END_OF_KEYS => self.discard_typed_keys()?,
            _ => self.dialects.gw.memory.bytes()[address] = byte,
        }
        Ok(())
    }
}
