//! Keeps built files between runs, safely when several bascc run at once.
//!
//! A file is made under another name and renamed into place, and its checksum is kept beside it. One
//! that does not fit its checksum is made again. A lock saves the others from making it too.

use std::fs::{self, File, TryLockError};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::{env, io, thread};

use tempfile::TempDir;

use super::{Error, interrupt, process};

/// The path of the file `name` for `key`, which `make` writes to the path it is given if need be.
///
/// Where no cache can be written, the file is made in `fallback`.
pub(super) fn get_or_make(
    key: impl Hash,
    name: &str,
    fallback: &Path,
    make: impl FnOnce(&Path) -> Result<(), Error>,
) -> Result<PathBuf, Error> {
    let entry = root().map(|root| root.join(entry_name(key)));
    if let Some(file) = entry.as_ref().map(|entry| entry.join(name))
        && is_intact(&file)
    {
        return Ok(file);
    }
    let locked = entry.and_then(|entry| Some((lock(&entry)?, entry)));
    let folder = locked.as_ref().map_or(fallback, |(_, entry)| entry);

    let file = folder.join(name);
    if !is_intact(&file) {
        let workspace = TempDir::new_in(folder).map_err(Error::Scratch)?;
        let fresh = workspace.path().join(name);
        make(&fresh)?;
        checksum(&fresh)
            .and_then(|checksum| fs::write(checksum_path(&file), checksum))
            .and_then(|()| fs::rename(fresh, &file))
            .map_err(Error::Scratch)?;
    }
    Ok(file)
}

fn is_intact(file: &Path) -> bool {
    let recorded = fs::read_to_string(checksum_path(file));
    recorded.is_ok_and(|recorded| checksum(file).is_ok_and(|actual| actual == recorded))
}

fn checksum(file: &Path) -> io::Result<String> {
    Ok(format!("{:08x}\n", crc32fast::hash(&fs::read(file)?)))
}

fn checksum_path(file: &Path) -> PathBuf {
    file.with_extension("crc32")
}

fn root() -> Option<PathBuf> {
    let named = env::var_os("XDG_CACHE_HOME").map(PathBuf::from);
    let caches = named
        .filter(|path| path.is_absolute())
        .or_else(|| Some(env::home_dir()?.join(".cache")))?;
    Some(caches.join("bascc"))
}

fn entry_name(key: impl Hash) -> String {
    let mut hasher = DefaultHasher::new();
    key.hash(&mut hasher);
    format!("{:016x}", hasher.finish())
}

/// Creates the folder `entry` and waits for the sole right to fill it, which ends with the result.
fn lock(entry: &Path) -> Option<File> {
    fs::create_dir_all(entry).ok()?;
    let file = File::create(entry.join("lock")).ok()?;
    // A blocking wait would not end on Ctrl-C.
    loop {
        match file.try_lock() {
            Ok(()) => return Some(file),
            Err(TryLockError::WouldBlock) if !interrupt::is_pending() => {
                thread::sleep(process::TICK);
            }
            Err(_) => return None,
        }
    }
}
