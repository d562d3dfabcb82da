//! A bitmap as a PNG file.
//!
//! Drawings are mostly runs of one colour and rows like the one above, so those are the only repeats
//! that the compression looks for. It uses the fixed codes of DEFLATE (RFC 1951).

use super::{Bitmap, Rgb};

const SIGNATURE: &[u8] = b"\x89PNG\r\n\x1a\n";
/// Eight bits a pixel, a palette, and the usual compression, filters and order of rows.
const FORMAT: [u8; 5] = [8, 3, 0, 0, 0];
const NO_FILTER: u8 = 0;
const ZLIB_HEADER: [u8; 2] = [0x78, 0x01];

const SHORTEST_REPEAT: usize = 3;
/// One less than DEFLATE allows, since that length has a code of its own.
const LONGEST_REPEAT: usize = 257;
const END_OF_BLOCK: usize = 256;

/// The file names its `source`, which is meant for the device that made a picture.
pub(crate) fn encode(bitmap: &Bitmap, palette: &[Rgb], source: &str) -> Vec<u8> {
    let size = [bitmap.width, bitmap.height].map(|length| (length as u32).to_be_bytes());
    let rows = bitmap.pixels.chunks(bitmap.width);
    let rows: Vec<u8> = rows.flat_map(|row| [NO_FILTER].iter().chain(row)).copied().collect();
    let data = [&ZLIB_HEADER[..], &deflate(&rows, bitmap.width + 1), &adler32(&rows).to_be_bytes()];
    let mut file = SIGNATURE.to_vec();
    for chunk in [
        [b"IHDR", size.as_flattened(), &FORMAT].concat(),
        [b"PLTE", palette.as_flattened()].concat(),
        [b"tEXtSource\0", source.as_bytes()].concat(),
        [&b"IDAT"[..], &data.concat()].concat(),
        b"IEND".to_vec(),
    ] {
        // The length leaves out the four letters of the name.
        file.extend((chunk.len() as u32 - 4).to_be_bytes());
        file.extend(&chunk);
        file.extend(crc32(&chunk).to_be_bytes());
    }
    file
}

fn deflate(bytes: &[u8], row_length: usize) -> Vec<u8> {
    let mut output = Bits::default();
    // This is the last block, and it has the fixed codes.
    output.number(0b011, 3);
    let mut position = 0;
    while position < bytes.len() {
        let repeat = |distance: usize| {
            let earlier = position.checked_sub(distance).map_or(&[][..], |start| &bytes[start..]);
            let pairs = earlier.iter().zip(&bytes[position..]).take(LONGEST_REPEAT);
            (pairs.take_while(|(a, b)| a == b).count(), distance)
        };
        match repeat(1).max(repeat(row_length)) {
            (length @ SHORTEST_REPEAT.., distance) => {
                output.repeat(length, distance);
                position += length;
            }
            _ => {
                output.symbol(bytes[position].into());
                position += 1;
            }
        }
    }
    output.symbol(END_OF_BLOCK);
    output.bytes
}

/// Each byte fills from its lowest bit up.
#[derive(Default)]
struct Bits {
    bytes: Vec<u8>,
    count: usize,
}

impl Bits {
    fn number(&mut self, value: usize, width: u32) {
        for bit in 0..width {
            self.bytes.resize(self.count / 8 + 1, 0);
            self.bytes[self.count / 8] |= ((value >> bit & 1) << (self.count % 8)) as u8;
            self.count += 1;
        }
    }

    /// Unlike a number, a code starts with its highest bit.
    fn code(&mut self, value: usize, width: u32) {
        self.number(value.reverse_bits() >> (usize::BITS - width), width);
    }

    fn symbol(&mut self, symbol: usize) {
        match symbol {
            0..144 => self.code(0x30 + symbol, 8),
            144..256 => self.code(0x190 + symbol - 144, 9),
            256..280 => self.code(symbol - 256, 7),
            _ => self.code(0xc0 + symbol - 280, 8),
        }
    }

    fn repeat(&mut self, length: usize, distance: usize) {
        let (length, distance) = (length - SHORTEST_REPEAT, distance - 1);
        let (group, rest) = group_of(length, 2);
        self.symbol(END_OF_BLOCK + 1 + group);
        self.number(length, rest);
        let (group, rest) = group_of(distance, 1);
        self.code(group, 5);
        self.number(distance, rest);
    }
}

/// The group of the numbers that share their highest 1 and the `precision` bits after it with `number`,
/// and how many bits are left to tell them apart.
fn group_of(number: usize, precision: u32) -> (usize, u32) {
    let rest = number.max(1).ilog2().saturating_sub(precision);
    (((rest as usize) << precision) + (number >> rest), rest)
}

fn crc32(bytes: &[u8]) -> u32 {
    let shift = |sum: u32, _| (sum >> 1) ^ ((sum & 1) * 0xedb8_8320);
    !bytes.iter().fold(u32::MAX, |sum, &byte| (0..8).fold(sum ^ u32::from(byte), shift))
}

fn adler32(bytes: &[u8]) -> u32 {
    const MODULUS: u32 = 65_521;
    let (low, high) = bytes.iter().fold((1, 0), |(low, high), &byte| {
        let low = (low + u32::from(byte)) % MODULUS;
        (low, (high + low) % MODULUS)
    });
    high << 16 | low
}
