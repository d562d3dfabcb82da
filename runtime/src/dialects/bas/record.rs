//! Random and binary files: `FIELD`, `GET` and `PUT`.
//!
//! A fielded variable is an ordinary string and a handle. The program fetches the string through
//! the handle before it reads it, and stores it back after `LSET`, `RSET` or `MID$`.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::ops::Range;

use super::channel::{Stream, wrong_mode};
use super::failure::{IO, OUT_OF_RANGE, fail};
use crate::error::{Error, Result};
use crate::host::unix::signal;
use crate::runtime::Runtime;
use crate::text::Text;

/// A handle is its record's serial number times this, plus the position among its fields.
const MOST_FIELDS: i64 = 1 << 24;

/// The buffer of a random file.
pub(super) struct Record {
    /// Positive, and never used again, so that handles die with their file.
    serial: i64,
    bytes: Text,
    fields: Vec<Range<usize>>,
}

impl Record {
    pub(super) fn new(serial: i64, length: i64) -> Result<Self> {
        let mut bytes = Text::new();
        bytes.resize(length as usize, 0)?;
        Ok(Self { serial, bytes, fields: Vec::new() })
    }

    pub(super) fn length(&self) -> u64 {
        self.bytes.len() as u64
    }
}

/// Fills `buffer` from the file of `channel`. If the file ends first, the position stays.
fn read(mut file: &File, buffer: &mut [u8], channel: i64) -> Result {
    let failed = |error| Error::io(&format!("read channel #{channel}"), &error);
    let mut filled = 0;
    while filled < buffer.len() {
        match signal::interruptible(|| file.read(&mut buffer[filled..])).map_err(failed)? {
            0 if filled == 0 => return fail(IO, format!("end of file on channel #{channel}")),
            0 => {
                file.seek_relative(-(filled as i64)).map_err(failed)?;
                return fail(IO, format!("the file on channel #{channel} ends within the record"));
            }
            count => filled += count,
        }
    }
    signal::missed_interrupt()
}

fn write(mut file: &File, bytes: &[u8], channel: i64) -> Result {
    let failed = |error: io::Error| Error::io(&format!("write channel #{channel}"), &error);
    file.write_all(bytes).map_err(failed)
}

impl Runtime {
    fn random_file(&mut self, channel: i64) -> Result<(&File, &mut Record)> {
        match self.dialects.bas.channels.stream(channel)? {
            Stream::Random(file, record) => Ok((file, record)),
            _ => wrong_mode(channel, "random access"),
        }
    }

    fn binary_file(&mut self, channel: i64) -> Result<&File> {
        match self.dialects.bas.channels.stream(channel)? {
            Stream::Binary(file) => Ok(file),
            _ => wrong_mode(channel, "binary access"),
        }
    }

    /// The handle of the `width` bytes at `offset` in the record of `channel`.
    pub fn bas_field(&mut self, channel: i64, offset: i64, width: i64) -> Result<i64> {
        let (_, record) = self.random_file(channel)?;
        if !(0..=record.bytes.len() as i64 - offset).contains(&width) {
            return fail(OUT_OF_RANGE, "the fields do not fit into the record");
        }
        let range = offset as usize..(offset + width) as usize;
        let known = record.fields.iter().position(|field| *field == range);
        let position = known.unwrap_or(record.fields.len()) as i64;
        if position == MOST_FIELDS {
            return Err(Error::out_of_memory());
        }
        record.fields.extend(known.is_none().then_some(range));
        Ok(record.serial * MOST_FIELDS + position)
    }

    /// `None` once the file has been closed.
    fn field_bytes(&mut self, handle: i64) -> Option<&mut [u8]> {
        self.dialects.bas.channels.streams().find_map(|stream| match stream {
            Stream::Random(_, record) if record.serial == handle / MOST_FIELDS => {
                let range = record.fields.get((handle % MOST_FIELDS) as usize)?;
                Some(&mut record.bytes[range.clone()])
            }
            _ => None,
        })
    }

    pub fn bas_field_text(&mut self, result: &mut Text, field: i64) -> Result {
        result.set(self.field_bytes(field).unwrap_or_default())
    }

    pub fn bas_field_store(&mut self, field: i64, text: &[u8]) {
        if let Some(bytes) = self.field_bytes(field).filter(|bytes| bytes.len() == text.len()) {
            bytes.copy_from_slice(text);
        }
    }

    /// Moves to the record or byte `position`, counted from 1.
    pub fn bas_seek(&mut self, channel: i64, position: i64) -> Result {
        let unit = match self.dialects.bas.channels.stream(channel)? {
            stream @ (Stream::Random(..) | Stream::Binary(_)) => stream.unit(),
            _ => return wrong_mode(channel, "random or binary access"),
        };
        let before = u64::try_from(position.saturating_sub(1)).ok();
        let Some(offset) = before.and_then(|before| before.checked_mul(unit)) else {
            return fail(OUT_OF_RANGE, "the position in the file is out of range");
        };
        let seek = |mut file: &File| file.seek(SeekFrom::Start(offset)).map(drop);
        self.dialects.bas.channels.with_file(channel, "move in", seek)
    }

    /// If this fails, the fields keep their values.
    pub fn bas_get_record(&mut self, channel: i64) -> Result {
        let mut fresh = Text::from(std::mem::take(&mut self.dialects.bas.scratch));
        let (file, record) = self.random_file(channel)?;
        fresh.resize(record.bytes.len(), 0)?;
        read(file, &mut fresh, channel)?;
        self.dialects.bas.scratch = std::mem::replace(&mut record.bytes, fresh).into();
        Ok(())
    }

    pub fn bas_put_record(&mut self, channel: i64) -> Result {
        let (file, record) = self.random_file(channel)?;
        write(file, &record.bytes, channel)
    }

    pub fn bas_get_bytes(&mut self, result: &mut Text, channel: i64, count: i64) -> Result {
        let file = self.binary_file(channel)?;
        result.resize(count as usize, 0)?;
        read(file, result, channel)
    }

    pub fn bas_put_bytes(&mut self, channel: i64, bytes: &[u8]) -> Result {
        write(self.binary_file(channel)?, bytes, channel)
    }
}
