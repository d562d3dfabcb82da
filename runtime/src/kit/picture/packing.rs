//! Pixels as the bytes that the cards of the IBM PC hold, which sprites and tiles are made of too.

/// In a byte, the leftmost pixel has the highest bits.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Packing {
    /// How many bits of a pixel lie side by side in a byte.
    pub(crate) bits: usize,
    /// A row is this many runs of bytes. The first has the lowest bits of each pixel.
    pub(crate) planes: usize,
}

impl Packing {
    pub(crate) fn colors(self) -> usize {
        1 << (self.bits * self.planes)
    }

    pub(crate) fn pixels_per_byte(self) -> usize {
        8 / self.bits
    }

    /// The bytes that a row of `width` pixels takes.
    pub(crate) fn row_length(self, width: usize) -> usize {
        width.div_ceil(self.pixels_per_byte()) * self.planes
    }

    /// The byte of `plane` for at most [`pixels_per_byte`](Self::pixels_per_byte) `pixels`.
    pub(crate) fn read(self, pixels: &[u8], plane: usize) -> u8 {
        let fields = pixels.iter().map(|pixel| pixel >> (plane * self.bits) & self.mask());
        fields.zip(self.shifts()).fold(0, |byte, (field, shift)| byte | field << shift)
    }

    /// The reverse of [`read`](Self::read). The other planes stay as they are.
    pub(crate) fn write(self, pixels: &mut [u8], plane: usize, byte: u8) {
        let (mask, low) = (self.mask(), plane * self.bits);
        for (pixel, shift) in pixels.iter_mut().zip(self.shifts()) {
            *pixel = *pixel & !(mask << low) | (byte >> shift & mask) << low;
        }
    }

    /// The bytes of a row.
    pub(crate) fn pack(self, row: &[u8]) -> impl Iterator<Item = u8> {
        (0..self.planes).flat_map(move |plane| {
            row.chunks(self.pixels_per_byte()).map(move |pixels| self.read(pixels, plane))
        })
    }

    /// The reverse of [`pack`](Self::pack). Bytes that are missing count as zeros.
    pub(crate) fn unpack(self, bytes: &[u8], width: usize) -> Vec<u8> {
        let (mut row, mut bytes) = (vec![0; width], bytes.iter());
        for plane in 0..self.planes {
            for (pixels, &byte) in row.chunks_mut(self.pixels_per_byte()).zip(&mut bytes) {
                self.write(pixels, plane, byte);
            }
        }
        row
    }

    fn mask(self) -> u8 {
        (1 << self.bits) - 1
    }

    /// Where each pixel is in a byte.
    fn shifts(self) -> impl Iterator<Item = usize> {
        (0..8).step_by(self.bits).rev()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_row_goes_there_and_back() {
        for (bits, planes, row, bytes) in [
            (1, 1, &[1, 0, 1, 0, 0, 0, 0, 0, 1][..], &[0xa0, 0x80][..]),
            (2, 1, &[3, 0, 1, 2, 1], &[0b1100_0110, 0b0100_0000]),
            (1, 4, &[1, 6, 15], &[0xa0, 0x60, 0x60, 0x20]),
        ] {
            let packing = Packing { bits, planes };
            assert_eq!(Vec::from_iter(packing.pack(row)), bytes);
            assert_eq!(packing.unpack(bytes, row.len()), row);
            assert_eq!(packing.row_length(row.len()), bytes.len());
        }
    }
}
