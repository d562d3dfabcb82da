//! The functions between numbers and strings, and `^`.

use super::numeral::Numeral;
use super::scan::Scanned;
use super::{binary, largest};
use crate::dialects::gw::errors::faults;
use crate::error::Result;
use crate::host::math;
use crate::kit::strings;
use crate::runtime::Runtime;
use crate::text::Text;

routines! {
    fails gw_str(value: F64, is_double: Bool) -> Str;
    fails gw_val(text: Str) -> F64;
    pure gw_val_is_double() -> Bool;
    fails gw_hex(value: Int) -> Str;
    fails gw_oct(value: Int) -> Str;
    fails gw_mki(value: Int) -> Str;
    fails gw_mks(value: F32) -> Str;
    fails gw_mkd(value: F64) -> Str;
    fails gw_cvi(text: Str) -> Int;
    fails gw_cvs(text: Str) -> F32;
    fails gw_cvd(text: Str) -> F64;
    fails gw_power(base: F64, exponent: F64) -> F64;
    fails gw_repeat(count: Int, code: Int) -> Str;
    fails gw_echo(text: Str, offset: Int) -> Str;
    fails gw_justify(text: Str, width: Int, right: Bool) -> Str;
}

fn first_bytes<const COUNT: usize>(text: &[u8]) -> Result<[u8; COUNT]> {
    Ok(*text.first_chunk().ok_or(faults::ILLEGAL_CALL)?)
}

impl Runtime {
    pub fn gw_str(&mut self, result: &mut Text, value: f64, is_double: bool) -> Result {
        result.set(&Numeral::new(value, is_double))
    }

    pub fn gw_val(&mut self, text: &[u8]) -> Result<f64> {
        let scanned = Scanned::new(text)?;
        self.dialects.gw.val_is_double = scanned.is_double;
        scanned.in_range(self)
    }

    /// Whether the text of the last `VAL` spelled a double.
    pub fn gw_val_is_double(&self) -> bool {
        self.dialects.gw.val_is_double
    }

    pub fn gw_hex(&mut self, result: &mut Text, value: i64) -> Result {
        strings::radix(result, value as u64, 4, 1).map(|()| result.make_ascii_uppercase())
    }

    pub fn gw_oct(&mut self, result: &mut Text, value: i64) -> Result {
        strings::radix(result, value as u64, 3, 1)
    }

    pub fn gw_mki(&mut self, result: &mut Text, value: i64) -> Result {
        result.set(&(value as i16).to_le_bytes())
    }

    pub fn gw_mks(&mut self, result: &mut Text, value: f32) -> Result {
        result.set(&binary::encode_single(value))
    }

    pub fn gw_mkd(&mut self, result: &mut Text, value: f64) -> Result {
        result.set(&binary::encode_double(value))
    }

    pub fn gw_cvi(&mut self, text: &[u8]) -> Result<i64> {
        first_bytes(text).map(|bytes| i16::from_le_bytes(bytes).into())
    }

    pub fn gw_cvs(&mut self, text: &[u8]) -> Result<f32> {
        first_bytes(text).map(binary::decode_single)
    }

    pub fn gw_cvd(&mut self, text: &[u8]) -> Result<f64> {
        first_bytes(text).map(binary::decode_double)
    }

    /// The caller checks the result for overflow.
    pub fn gw_power(&mut self, base: f64, exponent: f64) -> Result<f64> {
        if base == 0.0 && exponent < 0.0 {
            return self.gw_division_by_zero().map(|()| largest(false));
        }
        let power = math::pow_f64(base, exponent);
        if power.is_nan() { Err(faults::ILLEGAL_CALL.into()) } else { Ok(power) }
    }

    /// `STRING$` and `SPACE$`
    pub fn gw_repeat(&mut self, result: &mut Text, count: i64, code: i64) -> Result {
        strings::repeat(result, count as usize, code as u8)
    }

    /// What `MID$(A$, offset + 1) = A$` stores. The copy reads what it has written, and so repeats.
    pub fn gw_echo(&mut self, result: &mut Text, text: &[u8], offset: i64) -> Result {
        let period = if offset == 0 { text.len() } else { offset as usize };
        result.clear();
        text.iter().take(period).cycle().take(text.len()).try_for_each(|&byte| result.push(byte))
    }

    /// What `LSET` and `RSET` store. Both keep the start of a text that is too long.
    pub fn gw_justify(
        &mut self,
        result: &mut Text,
        text: &[u8],
        width: i64,
        right: bool,
    ) -> Result {
        strings::justify(result, text, width as usize, right)
    }
}
