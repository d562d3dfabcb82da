//! An open file with one position for both reading and writing.

use std::fs::{File, OpenOptions};
use std::io::{self, Seek, SeekFrom};
use std::path::{Path, PathBuf};

use crate::error::{Error, Result};
use crate::host::unix::sink::Sink;
use crate::kit::reader::Reader;
use crate::kit::text_file::{prepare_to_append, utf16_is_read_only};
use crate::text::Text;

/// The three handles share the file's position. At most one of the two buffers holds anything.
pub(super) struct Device {
    pub(super) path: PathBuf,
    /// The last read found nothing.
    pub(super) exhausted: bool,
    file: File,
    reader: Reader<File>,
    sink: Sink,
}

impl Device {
    /// Creates the file if it is missing. One that cannot be written is opened for reading.
    pub(super) fn open(path: &Path) -> Result<Self> {
        let mut options = OpenOptions::new();
        options.read(true).write(true).create(true).truncate(false);
        let file = options.open(path).or_else(|error| match path.is_file() {
            true => File::open(path),
            false => Err(error),
        });
        let device = file.and_then(|file| {
            Ok(Self {
                path: path.to_owned(),
                exhausted: false,
                reader: Reader::of_file(file.try_clone()?),
                sink: Sink::new(file.try_clone()?),
                file,
            })
        });
        device.map_err(|error| failure("open", path, &error))
    }

    pub(super) fn read_line(&mut self, line: &mut Text) -> Result {
        self.flush()?;
        self.exhausted = !self.reader.read_line(line)?;
        Ok(())
    }

    /// The file and the line last read, for a message.
    pub(super) fn place(&self) -> String {
        format!("row {} of '{}'", self.reader.row, self.path.display())
    }

    #[inline]
    pub(super) fn write(&mut self, bytes: &[u8]) -> Result {
        if !self.reader.buffered().is_empty() || self.reader.is_utf16() {
            self.settle()?;
        }
        self.sink.write(bytes)
    }

    pub(super) fn flush(&mut self) -> Result {
        self.sink.flush()
    }

    pub(super) fn rewind(&mut self) -> Result {
        self.seek(SeekFrom::Start(0)).map(drop)
    }

    pub(super) fn append(&mut self) -> Result {
        self.flush()?;
        prepare_to_append(&self.file).map_err(|error| failure("add to", &self.path, &error))?;
        self.seek(SeekFrom::End(0)).map(drop)
    }

    pub(super) fn truncate(&mut self) -> Result {
        let position = self.settle()?;
        let cut = self.file.set_len(position);
        cut.map_err(|error| failure("truncate", &self.path, &error))
    }

    pub(super) fn sync(&mut self) -> Result {
        self.flush()?;
        match self.file.sync_all() {
            // A terminal or a pipe has nothing more to write out.
            Err(error) if error.kind() == io::ErrorKind::InvalidInput => Ok(()),
            synced => synced.map_err(|error| failure("write", &self.path, &error)),
        }
    }

    /// Moves the file's position to the one that the program sees, and gives it.
    fn settle(&mut self) -> Result<u64> {
        if self.reader.is_utf16() {
            return Err(failure("change", &self.path, &utf16_is_read_only()));
        }
        self.seek(SeekFrom::Current(-(self.reader.read_ahead() as i64)))
    }

    fn seek(&mut self, to: SeekFrom) -> Result<u64> {
        self.flush()?;
        let position = self.file.seek(to);
        let position = position.map_err(|error| failure("move in", &self.path, &error))?;
        self.reader.restart(position);
        self.exhausted = false;
        Ok(position)
    }
}

pub(super) fn failure(action: &str, path: &Path, error: &io::Error) -> Error {
    Error::io(&format!("{action} '{}'", path.display()), error)
}
