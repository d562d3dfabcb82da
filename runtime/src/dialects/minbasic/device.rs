//! A file that is open as a device.

use std::io::{self, SeekFrom};

use crate::error::{Error, Result};
use crate::host::{Access, Files};
use crate::kit::buffered_file::BufferedFile;
use crate::text::Text;

pub(super) struct Device {
    pub(super) name: Vec<u8>,
    /// The last read found nothing.
    pub(super) exhausted: bool,
    pub(super) file: BufferedFile,
}

impl Device {
    /// Creates the file if it is missing. One that cannot be written is opened for reading.
    pub(super) fn open(files: &dyn Files, name: &[u8]) -> Result<Self> {
        let file = files.open(name, Access::UPDATE).or_else(|error| match files.is_file(name) {
            true => files.open(name, Access::READ),
            false => Err(error),
        });
        let file = file.map_err(|error| failure("open", name, &error))?;
        Ok(Self { name: name.into(), exhausted: false, file: BufferedFile::new(file, label(name)) })
    }

    pub(super) fn read_line(&mut self, line: &mut Text) -> Result {
        self.exhausted = !self.file.reader()?.read_line(line)?;
        Ok(())
    }

    /// The file and the line last read, for a message.
    pub(super) fn place(&self) -> String {
        format!("row {} of {}", self.file.row(), self.file.label)
    }

    #[inline]
    pub(super) fn write(&mut self, bytes: &[u8]) -> Result {
        self.file.sink()?.write(bytes)
    }

    pub(super) fn flush(&mut self) -> Result {
        self.file.flush()
    }

    pub(super) fn rewind(&mut self) -> Result {
        self.file.seek(SeekFrom::Start(0)).map(|_| self.exhausted = false)
    }

    pub(super) fn append(&mut self) -> Result {
        self.file.seek_end_of_text().map(|()| self.exhausted = false)
    }

    pub(super) fn truncate(&mut self) -> Result {
        self.file.truncate(0).map(|()| self.exhausted = false)
    }
}

fn label(name: &[u8]) -> String {
    format!("'{}'", String::from_utf8_lossy(name))
}

pub(super) fn failure(action: &str, name: &[u8], error: &io::Error) -> Error {
    Error::io(&format!("{action} {}", label(name)), error)
}
