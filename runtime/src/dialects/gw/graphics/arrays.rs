//! A numeric array as the bytes that it would have in GW-BASIC's memory.
//!
//! No routine can reach an array, so compiled code hands the elements over one by one:
//!
//! ```text
//! PUT (X, Y), A       gw_array_open("A!", ...); for each I while gw_array_give(A[I]) {}; gw_put_sprite(X, Y)
//! GET ..., A          gw_array_open("A!", ...); gw_get_sprite(...)
//!                     for each I below gw_array_needs(...) { A[I] = gw_array_take(A[I]) }
//! ```
//!
//! Microsoft's floats have more patterns of bits than there are numbers here. With an exponent of 0, which
//! most sprites are full of, they become numbers too small to matter. The few patterns that even so do not
//! come back from their number are remembered.

use std::collections::BTreeMap;

use super::super::errors::{because, faults};
use super::super::numbers::binary::{decode_double, decode_single, encode_double, encode_single};
use super::sprites;
use crate::error::Result;
use crate::runtime::Runtime;

routines! {
    acts gw_array_open(name: Str, position: Int, is_sprite: Bool);
    acts gw_array_give(element: F64) -> Bool;
    fails gw_array_needs(available: Int) -> Int;
    acts gw_array_take(element: F64) -> F64;
}

/// A colour in an integer for each of 16 attributes.
const PALETTE_LENGTH: usize = 32;
/// No sprite that fits a screen is longer.
const LONGEST_SPRITE: usize = 1 << 17;

#[derive(Clone, Copy, Default)]
enum Element {
    #[default]
    Integer,
    Single,
    Double,
}

impl Element {
    fn size(self) -> usize {
        2 << self as usize
    }

    /// The number that an element with these `bits` holds.
    fn number(self, bits: u64) -> f64 {
        match self {
            Self::Integer => (bits as i16).into(),
            _ if bits == 0 => 0.0,
            Self::Single if bits >> 24 <= 2 => {
                f32::from_bits((bits >> 23 << 31 | (bits & 0x7f_ffff).max(1)) as u32).into()
            }
            Self::Single => decode_single((bits as u32).to_le_bytes()).into(),
            Self::Double if bits >> 56 == 0 => f64::from_bits((bits % (1 << 52)).max(1)),
            Self::Double => decode_double(bits.to_le_bytes()),
        }
    }

    /// The usual bits for `number`.
    fn bits(self, number: f64) -> u64 {
        match self {
            Self::Integer => (number as i16 as u16).into(),
            Self::Single if (number as f32).is_subnormal() => {
                let bits = (number as f32).to_bits();
                (bits >> 31 << 23 | bits & 0x7f_ffff).into()
            }
            Self::Single => u32::from_le_bytes(encode_single(number as f32)).into(),
            Self::Double if number.is_subnormal() => number.abs().to_bits(),
            Self::Double => u64::from_le_bytes(encode_double(number)),
        }
    }
}

#[derive(Default)]
pub(super) struct Arrays {
    /// Those on their way to or from an array.
    pub(super) bytes: Vec<u8>,
    /// How many of them the array has taken.
    taken: usize,
    is_sprite: bool,
    element: Element,
    /// The array, by its place in `names`, and the position in it of the next element.
    place: (usize, i64),
    names: Vec<Vec<u8>>,
    /// The bits of the elements that do not have the usual ones for their number.
    unusual: BTreeMap<(usize, i64), u64>,
}

impl Arrays {
    fn bits(&self, number: f64) -> u64 {
        let remembered = self.unusual.get(&self.place).copied();
        let remembered = remembered.filter(|&bits| self.element.number(bits) == number);
        remembered.unwrap_or_else(|| self.element.bits(number))
    }
}

impl Runtime {
    /// Starts at `position` in the array `name`, which ends with its suffix.
    pub fn gw_array_open(&mut self, name: &[u8], position: i64, is_sprite: bool) {
        let arrays = &mut self.graphics().arrays;
        let number = arrays.names.iter().position(|known| known == name).unwrap_or_else(|| {
            arrays.names.push(name.to_vec());
            arrays.names.len() - 1
        });
        (arrays.place, arrays.taken, arrays.is_sprite) = ((number, position), 0, is_sprite);
        arrays.bytes.clear();
        arrays.element = match name.last() {
            Some(b'%') => Element::Integer,
            Some(b'!') => Element::Single,
            _ => Element::Double,
        };
    }

    /// Adds the bytes of the next element to a sprite or palette, and says whether that needs more.
    pub fn gw_array_give(&mut self, element: f64) -> bool {
        let (mode, arrays) = (self.mode(), &mut self.graphics().arrays);
        let bits = arrays.bits(element);
        arrays.bytes.extend(&bits.to_le_bytes()[..arrays.element.size()]);
        arrays.place.1 += 1;
        let wanted = match arrays.is_sprite {
            true => mode.map_or(0, |mode| sprites::length(mode.packing, &arrays.bytes)),
            false => PALETTE_LENGTH,
        };
        arrays.bytes.len() < wanted.min(LONGEST_SPRITE)
    }

    /// How many elements the sprite of `GET` fills. They must be `available`.
    pub fn gw_array_needs(&mut self, available: i64) -> Result<i64> {
        let arrays = &self.graphics().arrays;
        let needed = arrays.bytes.len().div_ceil(arrays.element.size()) as i64;
        match needed <= available {
            true => Ok(needed),
            false => Err(because(faults::ILLEGAL_CALL, "the array is too small for the sprite")),
        }
    }

    /// What the next `element` becomes. The last may keep some of its bytes.
    pub fn gw_array_take(&mut self, element: f64) -> f64 {
        let arrays = &mut self.graphics().arrays;
        let mut bytes = arrays.bits(element).to_le_bytes();
        let new = arrays.bytes.iter().skip(arrays.taken).take(arrays.element.size());
        bytes.iter_mut().zip(new).for_each(|(byte, &new)| *byte = new);
        let bits = u64::from_le_bytes(bytes);
        let number = arrays.element.number(bits);
        match arrays.element.bits(number) == bits {
            true => arrays.unusual.remove(&arrays.place),
            false => arrays.unusual.insert(arrays.place, bits),
        };
        (arrays.taken, arrays.place.1) = (arrays.taken + arrays.element.size(), arrays.place.1 + 1);
        number
    }
}

#[cfg(test)]
mod tests {
    use super::super::super::numbers::largest;
    use super::*;

    #[test]
    fn any_bytes_come_back_from_an_array_of_any_type() {
        let edges = [0, 1, 2, 3, 0x7f, 0x80, 0xff];
        let patterns = edges.into_iter().flat_map(|top| edges.map(|next| (top, next)));
        let bytes: Vec<u8> = patterns
            .flat_map(|(top, next)| {
                [[0, 0, next, top], [0, 0, next, top], [7; 4], [9, 0, next, top]]
            })
            .flatten()
            .collect();
        for (name, size) in [("A%", 2), ("A!", 4), ("A#", 8)] {
            let mut runtime = Runtime::captured(Vec::new(), b"");
            runtime.gw_array_open(name.as_bytes(), 5, false);
            runtime.graphics().arrays.bytes.clone_from(&bytes);
            let array: Vec<_> =
                (0..bytes.len() / size).map(|_| runtime.gw_array_take(0.0)).collect();
            assert!(array.iter().all(|element| element.abs() <= largest(size == 8)), "{name}");
            runtime.gw_array_open(name.as_bytes(), 5, false);
            array.into_iter().for_each(|element| _ = runtime.gw_array_give(element));
            assert_eq!(runtime.graphics().arrays.bytes, bytes, "{name}");
        }
    }
}
