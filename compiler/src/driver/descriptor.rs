//! Outputs such as `/dev/stdout` and `/dev/fd/3`, which stand for a file that is open already.
//!
//! To replace the file behind one, or to open it anew from its start, would lose what the shell or
//! another command has written there.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::files;
use crate::os;

/// An entry in a process's folder of open descriptors.
pub(super) struct Descriptor {
    path: PathBuf,
    /// `None` if it is another process's.
    own_number: Option<i32>,
}

/// The descriptor that `path` is, or that its symbolic links lead to.
pub(super) fn behind(path: &Path) -> Option<Descriptor> {
    files::link_chain(path).find_map(|path| {
        let number = path.file_name()?.to_str()?.parse().ok()?;
        let folder = files::folder_of(&path).canonicalize().ok()?;
        let is_own = ["/dev/fd", "/proc/self/fd"]
            .iter()
            .any(|own| fs::canonicalize(own).is_ok_and(|own| own == folder));
        (is_own || (folder.starts_with("/proc") && folder.ends_with("fd")))
            .then(|| Descriptor { path, own_number: is_own.then_some(number) })
    })
}

impl Descriptor {
    pub fn write(&self, bytes: &[u8]) -> io::Result<()> {
        // The entry's own permissions tell how the descriptor was opened.
        if fs::symlink_metadata(&self.path)?.permissions().readonly() {
            return Err(io::Error::other("it is open only for reading"));
        }
        // A duplicate shares its position with the original, so later writes follow this one.
        let mut file = match self.own_number.and_then(os::duplicate) {
            Some(duplicate) => duplicate,
            None => File::options().append(true).open(&self.path)?,
        };
        file.write_all(bytes)
    }
}
