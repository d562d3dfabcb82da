//! `OPEN` and `CLOSE`.

use std::io::{self, ErrorKind, SeekFrom};

use super::names::{self, Device, failure};
use super::records::Records;
use super::sharing::Claim;
use super::{Medium, Mode, OpenFile};
use crate::dialects::gw::OMITTED;
use crate::dialects::gw::errors::{self, faults};
use crate::dialects::gw::text::UNLIMITED;
use crate::dialects::gw::text::print::Line;
use crate::error::Result;
use crate::host::{Access, File, FileSystem};
use crate::kit::buffered_file::BufferedFile;
use crate::kit::reader::CTRL_Z;
use crate::runtime::Runtime;

routines! {
    fails gw_open(mode: Str, file: Int, name: Str, record_length: Int, access: Str, lock: Str);
    fails gw_close(file: Int);
    fails gw_close_all();
}

/// The usual length of a record. CP/M and early DOS filled files up to a multiple of it.
pub(super) const BLOCK: usize = 128;

fn parse_mode(mode: &[u8]) -> Result<Mode> {
    match mode.first().map(u8::to_ascii_uppercase) {
        Some(b'I') => Ok(Mode::Input),
        Some(b'O') => Ok(Mode::Output),
        Some(b'A') => Ok(Mode::Append),
        Some(b'R') | None => Ok(Mode::Random),
        _ => Err(faults::BAD_FILE_MODE.into()),
    }
}

fn device_medium(device: Device, mode: Mode) -> Result<Medium> {
    match (device, mode) {
        (Device::Null, _) => Ok(Medium::Null),
        (Device::Keyboard, Mode::Input | Mode::Random) | (Device::Console, Mode::Input) => {
            Ok(Medium::Keyboard)
        }
        (Device::Keyboard, _) | (_, Mode::Input) => Err(faults::BAD_FILE_MODE.into()),
        (Device::Screen | Device::Console, _) => Ok(Medium::Screen),
        (Device::Printer, _) => Ok(Medium::Printer),
    }
}

/// How much of `tail`, the last block of a text file, comes before the Ctrl-Z that ends the text.
fn text_length(tail: &[u8], is_padded: bool) -> usize {
    let after_line = tail.windows(2).position(|pair| pair == [b'\n', CTRL_Z]).filter(|_| is_padded);
    let last = after_line.or(tail.iter().rposition(|&byte| byte != CTRL_Z));
    last.map_or(0, |last| last + 1)
}

/// Removes the mark at the end of a text, behind which nothing that is added could be read.
fn remove_end_mark(file: &File) -> io::Result<()> {
    let (length, mut tail) = (file.length()?, [0; BLOCK]);
    if length == 0 {
        return Ok(());
    }
    let start = file.seek(SeekFrom::Start(length.saturating_sub(BLOCK as u64)))?;
    let count = file.read(&mut tail)?;
    let kept = text_length(&tail[..count], length % BLOCK as u64 == 0);
    if kept < count {
        file.set_length(start + kept as u64)?;
    }
    file.seek(SeekFrom::End(0)).map(drop)
}

/// A random file that may not be changed can still be read, and then loses its right to write.
fn open_on_host(files: &dyn FileSystem, path: &[u8], claim: &mut Claim) -> io::Result<File> {
    let is_protected =
        |kind| matches!(kind, ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem);
    match claim.mode {
        _ if files.is_folder(path) => Err(match claim.mode {
            Mode::Input => ErrorKind::NotFound.into(),
            _ => ErrorKind::IsADirectory.into(),
        }),
        Mode::Input => files.open(path, Access::READ),
        Mode::Output => files.open(path, Access::REPLACE),
        Mode::Append => {
            let file = files.open(path, Access { read: true, ..Access::APPEND })?;
            remove_end_mark(&file).map(|()| file)
        }
        Mode::Random => match files.open(path, Access::UPDATE) {
            Err(error) if is_protected(error.kind()) => {
                claim.rights.write = false;
                files.open(path, Access::READ).or(Err(error))
            }
            opened => opened,
        },
    }
}

impl Runtime {
    /// An empty `mode` is random. `access` and `lock` are empty, `R`, `W` or `RW`, or `lock` `SHARED`.
    pub fn gw_open(
        &mut self,
        mode: &[u8],
        number: i64,
        name: &[u8],
        record_length: i64,
        access: &[u8],
        lock: &[u8],
    ) -> Result {
        let mode = parse_mode(mode)?;
        let mut claim = Claim::new(mode, access, lock)?;
        let record_length = match record_length {
            OMITTED => BLOCK,
            1.. => record_length as usize,
            _ => return Err(faults::ILLEGAL_CALL.into()),
        };
        if errors::byte(number)? == 0 || names::trimmed(name).is_empty() {
            return Err(faults::BAD_FILE_NUMBER.into());
        }
        if self.dialects.gw.files.open.get(number).is_some() {
            return Err(faults::FILE_ALREADY_OPEN.into());
        }
        let medium = match names::device(name)? {
            Some(device) => device_medium(device, mode)?,
            None => Medium::Disk(Box::new(self.open_on_disk(name, &mut claim)?)),
        };
        let files = &mut self.dialects.gw.files;
        let has_records = mode == Mode::Random && matches!(medium, Medium::Disk(_) | Medium::Null);
        let records = has_records.then(|| Records::new(files.buffer(number), record_length));
        let line = Line { column: 0, width: UNLIMITED };
        files.open.insert(number, OpenFile { mode, medium, line, records, claim });
        Ok(())
    }

    fn open_on_disk(&mut self, name: &[u8], claim: &mut Claim) -> Result<BufferedFile> {
        let path = self.disk().resolve(name)?;
        let host = self.host.file_system();
        claim.path = host.real_path(&path).ok();
        self.dialects.gw.files.expect_no_namesake(&path, claim)?;
        self.dialects.gw.files.admit(claim)?;
        // Another number may have written to the same file.
        self.dialects.gw.files.flush()?;
        let file = open_on_host(host, &path, claim).map_err(|error| failure(name, &error))?;
        claim.path = host.real_path(&path).ok();
        Ok(BufferedFile::new(file, names::shown(name)))
    }

    pub fn gw_close(&mut self, number: i64) -> Result {
        let file = self.dialects.gw.files.open.remove(errors::byte(number)?.into());
        file.map_or(Ok(()), |mut file| file.flush())
    }

    pub fn gw_close_all(&mut self) -> Result {
        let flushed = self.flush_gw_files();
        self.dialects.gw.files.open.retain(|_| false);
        flushed
    }

    pub(crate) fn flush_gw_files(&mut self) -> Result {
        self.dialects.gw.files.flush().and(self.dialects.gw.printer.flush())
    }

    /// Stops after a megabyte, which is all the memory that the PC has.
    pub(crate) fn read_whole_file(&mut self, name: &[u8]) -> Result<Vec<u8>> {
        let mut claim = Claim::new(Mode::Input, b"", b"")?;
        let mut bytes = crate::text::Text::new();
        self.open_on_disk(name, &mut claim)?.reader()?.read_bytes(&mut bytes, 1 << 20)?;
        Ok(bytes.into())
    }

    pub(crate) fn write_whole_file(&mut self, name: &[u8], bytes: &[u8]) -> Result {
        let mut claim = Claim::new(Mode::Output, b"", b"")?;
        self.open_on_disk(name, &mut claim)?.write_record(bytes)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_is_added_before_the_end_mark() {
        for (tail, is_padded, length) in [
            ("a\r\n", false, 3),
            ("a\r\n\x1a", false, 3),
            ("a\x1a\x1a", false, 1),
            ("\x1a", false, 0),
            ("a\r\n\x1aold\r\n\0", true, 3),
            ("a\r\n\x1adata", false, 8),
        ] {
            assert_eq!(text_length(tail.as_bytes(), is_padded), length, "{tail:?}");
        }
    }
}
