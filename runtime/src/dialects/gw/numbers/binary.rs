//! Microsoft Binary Format, in which data files hold floats.
//!
//! From the highest bit down, a double is 8 bits of exponent, the sign, and the 55 bits that follow
//! the leading 1 of the mantissa. A single is the upper half of that. The exponent 0 means zero.

use super::{SMALLEST, largest};

/// How much the exponent of an IEEE double is above that of the same number here.
const EXPONENT_OFFSET: u64 = 1023 - 129;
const IEEE_FRACTION_BITS: u32 = 52;
const FRACTION_BITS: u32 = 55;
const EXTRA_BITS: u32 = FRACTION_BITS - IEEE_FRACTION_BITS;

pub(crate) fn encode_double(value: f64) -> [u8; 8] {
    if value.abs() < SMALLEST {
        return [0; 8];
    }
    let bits = value.abs().min(largest(true)).to_bits();
    let exponent = (bits >> IEEE_FRACTION_BITS) - EXPONENT_OFFSET;
    let fraction = (bits & ((1 << IEEE_FRACTION_BITS) - 1)) << EXTRA_BITS;
    (exponent << 56 | u64::from(value < 0.0) << FRACTION_BITS | fraction).to_le_bytes()
}

pub(crate) fn encode_single(value: f32) -> [u8; 4] {
    let [_, _, _, _, upper @ ..] = encode_double(value.into());
    upper
}

pub(crate) fn decode_double(bytes: [u8; 8]) -> f64 {
    let bits = u64::from_le_bytes(bytes);
    let (exponent, fraction) = (bits >> 56, bits & ((1 << FRACTION_BITS) - 1));
    if exponent == 0 {
        return 0.0;
    }
    // Rounding may carry into the exponent.
    let rounded = (fraction + (1 << (EXTRA_BITS - 1))) >> EXTRA_BITS;
    let magnitude = f64::from_bits(((exponent + EXPONENT_OFFSET) << IEEE_FRACTION_BITS) + rounded);
    magnitude.min(largest(true)) * if bits >> FRACTION_BITS & 1 == 1 { -1.0 } else { 1.0 }
}

pub(crate) fn decode_single(bytes: [u8; 4]) -> f32 {
    decode_double((u64::from(u32::from_le_bytes(bytes)) << 32).to_le_bytes()) as f32
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn singles_go_there_and_back() {
        for (value, bytes) in [
            (0.0, [0, 0, 0, 0]),
            (1.0, [0, 0, 0, 0x81]),
            (-2.5, [0, 0, 0xa0, 0x82]),
            (0.1, [0xcd, 0xcc, 0x4c, 0x7d]),
            (SMALLEST as f32, [0, 0, 0, 1]),
            (largest(false) as f32, [0xff, 0xff, 0x7f, 0xff]),
        ] {
            assert_eq!((encode_single(value), decode_single(bytes)), (bytes, value));
        }
        assert_eq!([encode_single(-0.0), encode_single(1e-39)], [[0; 4]; 2]);
        assert_eq!(decode_single([1, 2, 0x83, 0]).to_bits(), 0);
    }

    #[test]
    fn the_extra_bits_of_a_double_are_rounded() {
        assert_eq!(decode_double([0xcd, 0xcc, 0xcc, 0xcc, 0xcc, 0xcc, 0x4c, 0x7d]), 0.1);
        assert_eq!(encode_double(0.1), [0xd0, 0xcc, 0xcc, 0xcc, 0xcc, 0xcc, 0x4c, 0x7d]);
        assert_eq!(decode_double([0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x7f, 0x80]), 1.0);
        assert_eq!(decode_double([0xff; 8]), -largest(true));
    }
}
