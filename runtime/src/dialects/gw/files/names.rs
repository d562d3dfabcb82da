//! From the names of DOS to devices, and to the paths of the host.

use std::io::{self, ErrorKind};

use crate::dialects::gw::errors::{because, faults};
use crate::error::{Error, Result, reason};
use crate::host::{self, FileSystem};
use crate::kit::cp437::{decode_byte, encode_char};
use crate::runtime::Runtime;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Device {
    Screen,
    Keyboard,
    /// The keyboard for input, and else the screen.
    Console,
    Printer,
    Null,
}

/// DOS reads a name up to a NUL, such as a field of a fresh record is filled with.
pub(super) fn trimmed(name: &[u8]) -> &[u8] {
    name.split(|&byte| byte == 0).next().unwrap_or_default().trim_ascii()
}

/// The device that `name` stands for, if it is not a file on a disk.
pub(super) fn device(name: &[u8]) -> Result<Option<Device>> {
    let name = trimmed(name).to_ascii_uppercase();
    let end = name.iter().position(|&byte| byte == b':').map_or(name.len(), |colon| colon + 1);
    Ok(Some(match &name[..end] {
        b"SCRN:" | b"CONS:" => Device::Screen,
        b"KYBD:" => Device::Keyboard,
        b"CON" | b"CON:" => Device::Console,
        b"LPT1:" | b"LPT1" | b"PRN" | b"PRN:" => Device::Printer,
        b"NUL" | b"NUL:" => Device::Null,
        b"LPT2:" | b"LPT3:" | b"CAS1:" => return Err(faults::DEVICE_UNAVAILABLE.into()),
        b"AUX" | [b'C', b'O', b'M', b'1'..=b'4', b':'] => {
            return Err(because(faults::ADVANCED_FEATURE, "there are no COM ports"));
        }
        _ => return Ok(None),
    }))
}

pub(super) fn shown(name: &[u8]) -> String {
    name.iter().map(|&byte| decode_byte(byte)).collect()
}

pub(crate) fn to_host(text: &[u8]) -> Vec<u8> {
    shown(text).into_bytes()
}

/// A character that code page 437 lacks becomes `?`.
pub(crate) fn from_host(text: &[u8]) -> Vec<u8> {
    String::from_utf8_lossy(text).chars().map(|it| encode_char(it).unwrap_or(b'?')).collect()
}

/// The error for a failure of the host on the file `name`.
pub(super) fn failure(name: &[u8], error: &io::Error) -> Error {
    let fault = match error.kind() {
        ErrorKind::Interrupted => return Error::interrupted(),
        ErrorKind::NotFound => return because(faults::FILE_NOT_FOUND, &shown(name)),
        ErrorKind::NotADirectory => faults::PATH_NOT_FOUND,
        ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem => faults::PERMISSION_DENIED,
        ErrorKind::StorageFull | ErrorKind::QuotaExceeded => faults::DISK_FULL,
        ErrorKind::CrossesDevices => faults::RENAME_ACROSS_DISKS,
        ErrorKind::InvalidFilename => faults::BAD_FILE_NAME,
        _ => faults::PATH_ACCESS,
    };
    because(fault, &format!("{}: {}", shown(name), reason(error)))
}

fn is_separator(byte: &u8) -> bool {
    b"\\/".contains(byte)
}

/// The drive and the folders of `name`, and its last part.
pub(super) fn split_last(name: &[u8]) -> (&[u8], &[u8]) {
    let drive = if name.get(1) == Some(&b':') { 2 } else { 0 };
    name.split_at(name.iter().rposition(is_separator).map_or(drive, |last| last + 1))
}

/// What comes before and after the last dot, without the blanks that DOS ignores.
pub(super) fn stem_and_extension(name: &[u8]) -> (&[u8], &[u8]) {
    let dot = name.iter().rposition(|&byte| byte == b'.').unwrap_or(name.len());
    (name[..dot].trim_ascii_end(), name.get(dot + 1..).unwrap_or_default().trim_ascii_end())
}

fn with_extension(stem: &[u8], extension: &[u8]) -> Vec<u8> {
    if extension.is_empty() { stem.to_vec() } else { [stem, extension].join(&b'.') }
}

/// The name that DOS would have stored: in upper case, and cut to 8 and 3 characters.
fn short_name(name: &[u8]) -> Vec<u8> {
    let (stem, extension) = stem_and_extension(name);
    let (stem, extension) = (&stem[..stem.len().min(8)], &extension[..extension.len().min(3)]);
    with_extension(stem.trim_ascii_end(), extension).to_ascii_uppercase()
}

pub(super) fn join(folder: &[u8], entry: &[u8]) -> Vec<u8> {
    [folder.strip_suffix(b"/").unwrap_or(folder), entry].join(&b'/')
}

/// The host's files as a program sees them.
pub(crate) struct Disk<'a> {
    pub(super) host: &'a dyn FileSystem,
    /// The real path of the folder in which the program started.
    start: &'a [u8],
    is_restricted: bool,
}

impl Runtime {
    pub(crate) fn disk(&self) -> Disk<'_> {
        let (host, state) = (self.host.file_system(), &self.dialects.gw);
        // `CHDIR` comes here first, so the current folder is still that of the start.
        let start = state.start_folder.get_or_init(|| host.real_path(b".").unwrap_or(b".".into()));
        Disk { host, start, is_restricted: state.restricted }
    }
}

impl Disk<'_> {
    /// A path of the host's that means what `path` did before any `CHDIR`.
    pub(crate) fn as_at_start(&self, path: &[u8]) -> Vec<u8> {
        if host::has_root(path) { path.to_vec() } else { join(self.start, path) }
    }

    /// What follows the starting folder in a real path that is within it.
    pub(super) fn below_start<'a>(&self, real_path: &'a [u8]) -> Option<&'a [u8]> {
        let rest = real_path.strip_prefix(self.start.strip_suffix(b"/").unwrap_or(self.start))?;
        (rest.is_empty() || rest.starts_with(b"/")).then_some(rest)
    }

    /// The host's path for `name`, whose last part need not exist.
    pub(super) fn resolve(&self, name: &[u8]) -> Result<Vec<u8>> {
        self.follow(name, false)
    }

    /// The host's path for the folder `name`, which must exist.
    pub(super) fn folder(&self, name: &[u8]) -> Result<Vec<u8>> {
        let path = self.follow(name, true)?;
        match self.host.is_folder(&path) {
            true => Ok(path),
            false => Err(because(faults::PATH_NOT_FOUND, &shown(name))),
        }
    }

    fn follow(&self, name: &[u8], ends_in_folder: bool) -> Result<Vec<u8>> {
        let (mut path, rest) = match trimmed(name) {
            [drive, b':', rest @ ..] if drive.is_ascii_alphabetic() => (self.start.to_vec(), rest),
            [b'\\', rest @ ..] => (self.start.to_vec(), rest),
            [b'/', rest @ ..] => (b"/".to_vec(), rest),
            [] => return Err(faults::BAD_FILE_NAME.into()),
            rest => (b".".to_vec(), rest),
        };
        if rest.iter().any(|byte| *byte < b' ' || b"\"*:<>?|".contains(byte)) {
            return Err(because(faults::BAD_FILE_NAME, &shown(name).escape_debug().to_string()));
        }
        self.confine(&path, name)?;
        let parts = rest.split(is_separator).map(<[u8]>::trim_ascii);
        let mut parts = parts.filter(|it| !it.is_empty()).peekable();
        while let Some(part) = parts.next() {
            if !self.host.is_folder(&path) {
                return Err(because(faults::PATH_NOT_FOUND, &shown(name)));
            }
            let wants_folder = ends_in_folder || parts.peek().is_some();
            path = join(&path, &self.entry(&path, part, wants_folder));
            self.confine(&path, name)?;
        }
        Ok(path)
    }

    /// The entry of `folder` that `part` means, or else the name for a new one. A file does not hide a
    /// wanted folder: the executable `game` may well lie beside the folder `GAME`.
    fn entry(&self, folder: &[u8], part: &[u8], wants_folder: bool) -> Vec<u8> {
        let fits = |entry: &[u8]| match wants_folder {
            true => self.host.is_folder(&join(folder, entry)),
            false => self.host.exists(&join(folder, entry)),
        };
        if fits(&to_host(part)) || part == b".." {
            return to_host(part);
        }
        let (stem, extension) = stem_and_extension(part);
        let (full, short) = (with_extension(stem, extension), short_name(part));
        let entries = self.host.list(folder).unwrap_or_default();
        let find = |wanted: &[u8]| {
            // A name that was copied from DOS may still be in code page 437.
            let spellings = [to_host(wanted), wanted.to_vec()];
            let is_wanted =
                |entry: &&Vec<u8>| spellings.iter().any(|it| entry.eq_ignore_ascii_case(it));
            entries.iter().filter(is_wanted).filter(|entry| fits(entry)).min().cloned()
        };
        // A cut name must match exactly, as only DOS can have made it.
        let cut = || Some(to_host(&short)).filter(|short| entries.contains(short));
        let new = if short.len() == full.len() { &short } else { &full };
        find(&full).or_else(cut).unwrap_or_else(|| to_host(new))
    }

    /// Under `--restricted`, refuses a path that leads out of the starting folder. A link to nothing
    /// is refused too, as writing to it would create its target.
    pub(super) fn confine(&self, path: &[u8], name: &[u8]) -> Result {
        let is_inside = || match self.host.real_path(path) {
            Ok(real_path) => self.below_start(&real_path).is_some(),
            Err(error) => error.kind() == ErrorKind::NotFound && !self.host.exists(path),
        };
        if self.is_restricted && !is_inside() {
            let cause = format!("`--restricted` keeps {} out of reach", shown(name));
            return Err(because(faults::PERMISSION_DENIED, &cause));
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::host::Access;

    #[test]
    fn a_name_finds_the_entry_that_dos_would_have_found() {
        let runtime = Runtime::captured(Vec::new(), b"");
        let disk = runtime.disk();
        for entry in [&b"a.txt"[..], b"A.TXT", b"LONGNAME.DAT", "é".as_bytes(), b"\x9a.X"] {
            disk.host.open(entry, Access::REPLACE).unwrap();
        }
        for (name, path) in [
            (&b"a.txt"[..], &b"./a.txt"[..]),
            (b" a  .Txt\0\0", b"./A.TXT"),
            (b"b:longnames.data", b"/LONGNAME.DAT"),
            (b"\x82", "./é".as_bytes()),
            (b"\\\x9a.x", b"/\x9a.X"),
            (b"new.", b"./NEW"),
            (b"New and long", b"./New and long"),
        ] {
            assert_eq!(disk.resolve(name).unwrap(), path, "{}", shown(name));
        }
    }
}
