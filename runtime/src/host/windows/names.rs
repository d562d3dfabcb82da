//! Between the UTF-8 of a program and the UTF-16 of Windows, and what a name leads to.
//!
//! A byte that is not part of UTF-8 stands for a lone surrogate, from U+DC80 on. So a program finds
//! again any name that it has made, and no two of its names are one.

use std::ffi::OsString;
use std::os::windows::ffi::{OsStrExt, OsStringExt};
use std::os::windows::fs::OpenOptionsExt;
use std::path::Path;
use std::{fs, io};

use super::api::{FileInfo, GetDiskFreeSpaceExW, GetFileInformationByHandle, check, handle_of};

const STRAY_BYTES: u16 = 0xdc00;

/// A name or an argument in the system's own form.
pub(crate) fn os_string(bytes: &[u8]) -> OsString {
    let mut units = Vec::new();
    for chunk in bytes.utf8_chunks() {
        units.extend(chunk.valid().encode_utf16());
        units.extend(chunk.invalid().iter().map(|&byte| STRAY_BYTES + u16::from(byte)));
    }
    OsString::from_wide(&units)
}

/// The reverse of [`os_string`].
pub(crate) fn bytes_of(text: OsString) -> Vec<u8> {
    let mut bytes = Vec::new();
    for decoded in char::decode_utf16(text.encode_wide()) {
        match decoded.map_err(|error| error.unpaired_surrogate().wrapping_sub(STRAY_BYTES)) {
            Ok(character) => bytes.extend(character.encode_utf8(&mut [0; 4]).bytes()),
            Err(byte @ 0x80..=0xff) => bytes.push(byte as u8),
            Err(_) => bytes.extend("\u{fffd}".bytes()),
        }
    }
    bytes
}

pub(in crate::host) fn real_path(path: &Path) -> io::Result<Vec<u8>> {
    Ok(with_slashes(&bytes_of(fs::canonicalize(path)?.into())))
}

/// `C:/games` for `\\?\C:\games`. With that prefix, `/` and `..` would have no meaning.
fn with_slashes(path: &[u8]) -> Vec<u8> {
    let mut path = match path.strip_prefix(br"\\?\") {
        Some([b'U', b'N', b'C', share @ ..]) => [br"\", share].concat(),
        Some(on_drive @ [_, b':', ..]) => on_drive.to_vec(),
        _ => path.to_vec(),
    };
    path.iter_mut().filter(|byte| **byte == b'\\').for_each(|byte| *byte = b'/');
    path
}

/// What all names and handles of one file have in common.
pub(super) type Identity = (u32, [u32; 2]);

pub(super) fn identity(file: &fs::File) -> io::Result<Identity> {
    let mut info = FileInfo::default();
    check(GetFileInformationByHandle(handle_of(file), &mut info))?;
    Ok((info.volume, info.index))
}

/// Whether `path` leads to the open `file`.
pub(in crate::host) fn is_same_file(file: &fs::File, path: &Path) -> bool {
    let other = fs::File::options().access_mode(0).open(path).and_then(|other| identity(&other));
    matches!((identity(file), other), (Ok(a), Ok(b)) if a == b)
}

pub(in crate::host) fn available_bytes(folder: &Path) -> io::Result<u64> {
    let folder: Vec<u16> = folder.as_os_str().encode_wide().chain([0]).collect();
    let mut available = 0;
    // SAFETY: the name ends in a zero.
    check(unsafe { GetDiskFreeSpaceExW(folder.as_ptr(), &mut available, None, None) })?;
    Ok(available)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_bytes_come_back_as_they_went() {
        assert_eq!(os_string("é\u{1f600}".as_bytes()), "é\u{1f600}");
        for name in [&b"caf\xe9"[..], b"\xf0\x9f\x98\x80\x80", b"\xed\xb2\x80"] {
            assert_eq!(bytes_of(os_string(name)), name);
        }
    }

    #[test]
    fn real_paths_can_be_joined_with_slashes() {
        assert_eq!(with_slashes(br"\\?\C:\games\old"), b"C:/games/old");
        assert_eq!(with_slashes(br"\\?\UNC\server\share"), b"//server/share");
    }
}
