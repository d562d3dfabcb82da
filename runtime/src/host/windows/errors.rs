//! Windows' errors, with the kinds and the words that they have on Unix.

use std::io::{self, ErrorKind};
use std::path::Path;

use super::api::{
    ERROR_ACCESS_DENIED, ERROR_DIRECTORY, ERROR_DIRECTORY_NOT_SUPPORTED, ERROR_LOCK_VIOLATION,
    ERROR_SHARING_VIOLATION,
};

/// The `error` of a call on `path`, with the kind that the interface promises.
pub(in crate::host) fn diagnose(error: io::Error, path: &Path) -> io::Error {
    match error.raw_os_error() {
        Some(ERROR_SHARING_VIOLATION) => {
            io::Error::new(ErrorKind::PermissionDenied, "Another program is using it")
        }
        Some(ERROR_ACCESS_DENIED) if path.is_dir() => {
            io::Error::from_raw_os_error(ERROR_DIRECTORY_NOT_SUPPORTED)
        }
        _ if error.kind() == ErrorKind::NotFound && path.ancestors().skip(1).any(Path::is_file) => {
            io::Error::from_raw_os_error(ERROR_DIRECTORY)
        }
        _ => error,
    }
}

/// The words for `error`, which may end in its number. Windows' own are in the user's language.
pub(crate) fn describe(error: &io::Error) -> String {
    let words = match (error.raw_os_error(), error.kind()) {
        (None, _) => return error.to_string(),
        (Some(ERROR_LOCK_VIOLATION), _) => "Resource temporarily unavailable",
        (_, ErrorKind::AlreadyExists) => "File exists",
        (_, ErrorKind::BrokenPipe) => "Broken pipe",
        (_, ErrorKind::CrossesDevices) => "Invalid cross-device link",
        (_, ErrorKind::DirectoryNotEmpty) => "Directory not empty",
        (_, ErrorKind::IsADirectory) => "Is a directory",
        (_, ErrorKind::NotADirectory) => "Not a directory",
        (_, ErrorKind::NotFound) => "No such file or directory",
        (_, ErrorKind::NotSeekable) => "Illegal seek",
        (_, ErrorKind::PermissionDenied) => "Permission denied",
        (_, ErrorKind::ReadOnlyFilesystem) => "Read-only file system",
        (_, ErrorKind::StorageFull) => "No space left on device",
        _ => return error.to_string(),
    };
    words.into()
}
