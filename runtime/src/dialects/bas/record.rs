//! Random and binary files: `FIELD`, `GET` and `PUT`.

use std::io::SeekFrom;

use super::channel::{Channel, Mode, wrong_mode};
use super::failure::{IO, OUT_OF_RANGE, fail, fail_in_data};
use crate::error::Result;
use crate::kit::buffered_file::BufferedFile;
use crate::kit::record::Record;
use crate::runtime::Runtime;
use crate::text::Text;

/// Fills `buffer` from the file of `channel`. If the file ends first, the position stays.
fn read(file: &mut BufferedFile, buffer: &mut [u8], channel: i64) -> Result {
    let message = match file.read_record(buffer)? {
        filled if filled == buffer.len() => return Ok(()),
        0 => format!("end of file on channel #{channel}"),
        filled => {
            file.seek(SeekFrom::Current(-(filled as i64)))?;
            format!("the file on channel #{channel} ends within the record")
        }
    };
    fail_in_data(IO, message, file.label.clone())
}

impl Runtime {
    fn random_file(&mut self, channel: i64) -> Result<(&mut BufferedFile, &mut Record)> {
        match self.dialects.bas.channels.get(channel)? {
            Channel { file, mode: Mode::Random(record) } => Ok((file, record)),
            _ => wrong_mode(channel, "random access"),
        }
    }

    fn binary_file(&mut self, channel: i64) -> Result<&mut BufferedFile> {
        match self.dialects.bas.channels.get(channel)? {
            Channel { file, mode: Mode::Binary } => Ok(file),
            _ => wrong_mode(channel, "binary access"),
        }
    }

    /// The handle of the `width` bytes at `offset` in the record of `channel`.
    pub fn bas_field(&mut self, channel: i64, offset: i64, width: i64) -> Result<i64> {
        let handle = self.random_file(channel)?.1.field(offset, width)?;
        handle.map_or_else(|| fail(OUT_OF_RANGE, "the fields do not fit into the record"), Ok)
    }

    /// `None` once the file has been closed.
    fn field_bytes(&mut self, handle: i64) -> Option<&mut [u8]> {
        self.dialects.bas.channels.open.values_mut().find_map(|channel| match &mut channel.mode {
            Mode::Random(record) => record.field_bytes(handle),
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
        let open = self.dialects.bas.channels.get(channel)?;
        if !matches!(open.mode, Mode::Random(_) | Mode::Binary) {
            return wrong_mode(channel, "random or binary access");
        }
        let before = u64::try_from(position.saturating_sub(1)).ok();
        let Some(offset) = before.and_then(|before| before.checked_mul(open.unit())) else {
            return fail(OUT_OF_RANGE, "the position in the file is out of range");
        };
        open.file.seek(SeekFrom::Start(offset)).map(drop)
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
        file.write_record(&record.bytes)
    }

    pub fn bas_get_bytes(&mut self, result: &mut Text, channel: i64, count: i64) -> Result {
        let file = self.binary_file(channel)?;
        result.resize(count as usize, 0)?;
        read(file, result, channel)
    }

    pub fn bas_put_bytes(&mut self, channel: i64, bytes: &[u8]) -> Result {
        self.binary_file(channel)?.write_record(bytes)
    }
}
