//! Keeps built files between runs, safely when several bascc run at once.
//!
//! A file is made under another name and renamed into place, so one that exists is whole. A lock
//! only saves the others from making it too.

use std::env;
use std::fs::{self, File};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};

use tempfile::TempDir;

use super::Error;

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
        && file.is_file()
    {
        return Ok(file);
    }
    let locked = entry.and_then(|entry| Some((lock(&entry)?, entry)));
    let folder = locked.as_ref().map_or(fallback, |(_, entry)| entry);

    let file = folder.join(name);
    if !file.is_file() {
        let workspace = TempDir::new_in(folder).map_err(Error::Scratch)?;
        let fresh = workspace.path().join(name);
        make(&fresh)?;
        fs::rename(fresh, &file).map_err(Error::Scratch)?;
    }
    Ok(file)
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
    file.lock().ok()?;
    Some(file)
}
