//! Names and errors, which Unix has in the very form of the interface.

use std::ffi::OsString;
use std::os::unix::ffi::OsStringExt;
use std::os::unix::fs::MetadataExt;
use std::path::Path;
use std::{fs, io};

/// A name or an argument in the system's own form.
pub(crate) fn os_string(bytes: &[u8]) -> OsString {
    OsString::from_vec(bytes.to_vec())
}

/// The reverse of [`os_string`].
pub(crate) fn bytes_of(text: OsString) -> Vec<u8> {
    text.into_vec()
}

pub(in crate::host) fn real_path(path: &Path) -> io::Result<Vec<u8>> {
    Ok(bytes_of(fs::canonicalize(path)?.into()))
}

/// Whether `path` leads to the open `file`.
pub(in crate::host) fn is_same_file(file: &fs::File, path: &Path) -> bool {
    let identity = |facts: &fs::Metadata| (facts.dev(), facts.ino());
    matches!((file.metadata(), fs::metadata(path)), (Ok(a), Ok(b)) if identity(&a) == identity(&b))
}

/// The `error` of a call on a path, with the kind that the interface promises.
pub(in crate::host) fn diagnose(error: io::Error, _: &Path) -> io::Error {
    error
}

/// The words for `error`, which may end in its number.
pub(crate) fn describe(error: &io::Error) -> String {
    error.to_string()
}
