//! Random files: `FIELD`, `GET` and `PUT`.
//!
//! A fielded variable is an ordinary string and a handle, which packs the number of the file with
//! the place in its buffer. So it goes on to serve the next file with that number.

use std::io::SeekFrom;

use super::{Files, Medium, OpenFile};
use crate::dialects::gw::errors::{self, faults};
use crate::error::Result;
use crate::runtime::Runtime;
use crate::text::Text;

routines! {
    fails gw_get(file: Int, record: F64, is_given: Bool);
    fails gw_put(file: Int, record: F64, is_given: Bool);
    fails gw_field(file: Int, offset: Int, width: Int) -> Int;
    fails gw_field_text(handle: Int) -> Str;
    acts gw_field_store(handle: Int, text: Str);
}

const MOST_RECORDS: f64 = (1 << 25) as f64;

pub(crate) struct Records {
    pub(crate) length: usize,
    /// Where in the buffer `PRINT #` and `INPUT #` go on.
    pub(crate) offset: usize,
    /// The record last read or written, counted from 1.
    pub(super) current: u64,
}

impl Records {
    pub(super) fn new(buffer: &mut Vec<u8>, length: usize) -> Self {
        buffer.resize(length.max(buffer.len()), 0);
        buffer[..length].fill(0);
        Self { length, offset: 0, current: 0 }
    }

    pub(super) fn write_text(&mut self, buffer: &mut [u8], text: &[u8]) -> Result {
        let room = &mut buffer[self.offset..self.length];
        let count = text.len().min(room.len());
        room[..count].copy_from_slice(&text[..count]);
        self.offset += count;
        if count < text.len() { Err(faults::FIELD_OVERFLOW.into()) } else { Ok(()) }
    }
}

pub(super) fn record_number(operand: f64) -> Result<u64> {
    match operand.round() {
        number @ 1.0..=MOST_RECORDS => Ok(number as u64),
        _ => Err(faults::BAD_RECORD_NUMBER.into()),
    }
}

impl Files {
    pub(super) fn buffer(&mut self, number: i64) -> &mut Vec<u8> {
        self.buffers.resize(self.buffers.len().max(number as usize + 1), Vec::new());
        &mut self.buffers[number as usize]
    }

    /// How much more text fits the buffer, if `number` is that of a random file.
    pub(crate) fn room_in_record(&self, number: i64) -> Option<usize> {
        self.open.get(number)?.records.as_ref().map(|records| records.length - records.offset)
    }

    fn field_bytes(&mut self, handle: i64) -> &mut [u8] {
        let (offset, width) = ((handle >> 8 & 0xffff) as usize, (handle & 0xff) as usize);
        let buffer = self.buffers.get_mut((handle >> 24) as usize);
        buffer.and_then(|buffer| buffer.get_mut(offset..offset + width)).unwrap_or_default()
    }

    /// Moves one record between the file and its buffer: `wanted`, or else the next.
    fn transfer(&mut self, number: i64, wanted: Option<f64>, is_write: bool) -> Result {
        let records =
            self.open.get(errors::byte(number)?.into()).and_then(|it| it.records.as_ref());
        let next = records.ok_or(faults::BAD_FILE_MODE)?.current + 1;
        let record = wanted.map_or(Ok(next), record_number)?;
        self.permit(number, record, is_write)?;
        let (OpenFile { medium, records: Some(records), .. }, buffer) = self.with_buffer(number)?
        else {
            return Err(faults::BAD_FILE_MODE.into());
        };
        let buffer = &mut buffer[..records.length];
        if !is_write {
            buffer.fill(0);
        }
        if let Medium::Disk(disk) = medium {
            disk.seek(SeekFrom::Start((record - 1) * records.length as u64))?;
            if is_write { disk.write_record(buffer) } else { disk.read_record(buffer).map(drop) }?;
        }
        (records.current, records.offset) = (record, 0);
        Ok(())
    }
}

impl Runtime {
    pub fn gw_get(&mut self, file: i64, record: f64, is_given: bool) -> Result {
        self.dialects.gw.files.transfer(file, is_given.then_some(record), false)
    }

    pub fn gw_put(&mut self, file: i64, record: f64, is_given: bool) -> Result {
        self.dialects.gw.files.transfer(file, is_given.then_some(record), true)
    }

    pub fn gw_field(&mut self, file: i64, offset: i64, width: i64) -> Result<i64> {
        let records = self.dialects.gw.files.get(file)?.records.as_ref();
        let length = records.ok_or(faults::BAD_FILE_MODE)?.length;
        match offset + i64::from(errors::byte(width)?) <= length as i64 {
            true => Ok(file << 24 | offset << 8 | width),
            false => Err(faults::FIELD_OVERFLOW.into()),
        }
    }

    pub fn gw_field_text(&mut self, result: &mut Text, handle: i64) -> Result {
        result.set(self.dialects.gw.files.field_bytes(handle))
    }

    pub fn gw_field_store(&mut self, handle: i64, text: &[u8]) {
        let field = self.dialects.gw.files.field_bytes(handle);
        field.iter_mut().zip(text).for_each(|(old, new)| *old = *new);
    }
}
