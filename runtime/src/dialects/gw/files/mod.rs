//! Open files and devices, by number.

pub(super) mod folders;
pub(super) mod names;
pub(super) mod open;
pub(super) mod records;
pub(super) mod sharing;
pub(super) mod status;

use super::errors::{self, faults};
use super::text::print::Line;
use crate::error::Result;
use crate::kit::buffered_file::BufferedFile;
use crate::kit::channels::Channels;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mode {
    Input,
    Output,
    Append,
    Random,
}

pub(super) enum Medium {
    Disk(Box<BufferedFile>),
    Screen,
    Keyboard,
    Printer,
    /// `NUL`, which is empty and swallows everything.
    Null,
}

pub(super) struct OpenFile {
    mode: Mode,
    pub(super) medium: Medium,
    pub(super) line: Line,
    /// Only a random file has these.
    pub(super) records: Option<records::Records>,
    claim: sharing::Claim,
}

#[derive(Default)]
pub(super) struct Files {
    open: Channels<OpenFile>,
    /// The buffer of each file number for records. It outlives the file, as its fields do.
    buffers: Vec<Vec<u8>>,
}

impl Files {
    #[inline]
    pub(super) fn get(&mut self, number: i64) -> Result<&mut OpenFile> {
        self.with_buffer(number).map(|(file, _)| file)
    }

    #[inline]
    pub(super) fn with_buffer(&mut self, number: i64) -> Result<(&mut OpenFile, &mut [u8])> {
        let buffer = self.buffers.get_mut(usize::from(errors::byte(number)?));
        let file = self.open.get_mut(number).ok_or(faults::BAD_FILE_NUMBER)?;
        Ok((file, buffer.map(Vec::as_mut_slice).unwrap_or_default()))
    }

    /// Text for a random file goes into its buffer.
    pub(super) fn write(&mut self, number: i64, bytes: &[u8]) -> Result {
        let (file, buffer) = self.with_buffer(number)?;
        file.line.advance(bytes);
        match (&mut file.records, &mut file.medium) {
            (Some(records), _) => records.write_text(buffer, bytes),
            (None, Medium::Disk(disk)) => disk.sink()?.write(bytes),
            _ => Ok(()),
        }
    }

    /// A failure of one file does not keep the others from being written.
    pub(super) fn flush(&mut self) -> Result {
        self.open.values_mut().map(OpenFile::flush).fold(Ok(()), Result::and)
    }
}

impl OpenFile {
    fn flush(&mut self) -> Result {
        match &mut self.medium {
            Medium::Disk(disk) => disk.flush(),
            _ => Ok(()),
        }
    }
}
