//! The buffer of a random file, and the parts of it that `FIELD` names.
//!
//! A fielded variable is an ordinary string and a handle. The program fetches the string through
//! the handle before it reads it, and stores it back after `LSET`, `RSET` or `MID$`.

use std::ops::Range;

use crate::error::{Error, Result};
use crate::text::Text;

/// A handle is its record's serial number times this, plus the position among its fields.
const MOST_FIELDS: i64 = 1 << 24;

pub(crate) struct Record {
    serial: i64,
    /// Their number must not change.
    pub(crate) bytes: Text,
    fields: Vec<Range<usize>>,
}

impl Record {
    /// `serial` must be positive and never used again, so that handles die with their file.
    pub(crate) fn new(serial: i64, length: usize) -> Result<Self> {
        let mut bytes = Text::new();
        bytes.resize(length, 0)?;
        Ok(Self { serial, bytes, fields: Vec::new() })
    }

    /// The handle, never 0, of the `width` bytes at `offset`. `None` if they do not fit.
    pub(crate) fn field(&mut self, offset: i64, width: i64) -> Result<Option<i64>> {
        if !(0..=self.bytes.len() as i64 - offset).contains(&width) {
            return Ok(None);
        }
        let range = offset as usize..(offset + width) as usize;
        let known = self.fields.iter().position(|field| *field == range);
        let position = known.unwrap_or(self.fields.len()) as i64;
        if position == MOST_FIELDS {
            return Err(Error::out_of_memory());
        }
        self.fields.extend(known.is_none().then_some(range));
        Ok(Some(self.serial * MOST_FIELDS + position))
    }

    /// `None` for a handle of another record.
    pub(crate) fn field_bytes(&mut self, handle: i64) -> Option<&mut [u8]> {
        let position = (self.serial == handle / MOST_FIELDS).then_some(handle % MOST_FIELDS)?;
        let range = self.fields.get(position as usize)?;
        Some(&mut self.bytes[range.clone()])
    }
}
