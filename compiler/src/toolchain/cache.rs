//! Keeps built files between runs, safely when several bascc run at once.
//!
//! An entry is one file, named by its key. It is written under another name and renamed into place,
//! and is only ever read whole, so it may be removed at any time. One that does not fit its checksum
//! counts as missing, and a cache that cannot be written as empty.

use std::cmp::Reverse;
use std::fs::{self, File, TryLockError};
use std::hash::Hash;
use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::SystemTime;
use std::{env, thread};

use siphasher::sip128::{Hasher128, SipHasher13};
use tempfile::NamedTempFile;

use super::{Error, Settings, interrupt, process};
use crate::os;

/// The most that the entries may take up together, unless `BASCC_CACHE_MB` says otherwise.
const USUAL_MEGABYTES: u64 = 256;

/// Stands for all that an entry was made from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Key(u128);

impl Key {
    pub fn of(inputs: impl Hash) -> Self {
        let mut hasher = SipHasher13::new();
        inputs.hash(&mut hasher);
        Self(hasher.finish128().as_u128())
    }
}

/// If it has grown, it drops its least recently used entries when it is dropped.
pub(super) struct Cache {
    /// `None` if nothing is to be read or kept.
    folder: Option<PathBuf>,
    has_grown: AtomicBool,
}

impl Cache {
    pub fn new(settings: Settings) -> Self {
        let named = env::var_os("XDG_CACHE_HOME").map(PathBuf::from);
        let caches = named.filter(|path| path.is_absolute()).or_else(os::cache_folder);
        let folder = caches.filter(|_| settings.uses_cache).map(|it| it.join("bascc/entries"));
        Self { folder, has_grown: AtomicBool::new(false) }
    }

    /// The parts of the entry for `key`.
    pub fn get<const N: usize>(&self, key: Key) -> Option<[Vec<u8>; N]> {
        let path = self.path(key).filter(|path| path.is_file())?;
        let parts = decode(key, &fs::read(&path).ok()?)?;
        let _ = File::options()
            .write(true)
            .open(path)
            .and_then(|it| it.set_modified(SystemTime::now()));
        parts.try_into().ok()
    }

    pub fn put<const N: usize>(&self, key: Key, parts: [&[u8]; N]) {
        let Some((folder, path)) = self.folder.as_ref().zip(self.path(key)) else { return };
        let write = || -> io::Result<()> {
            fs::create_dir_all(folder)?;
            let mut draft = NamedTempFile::new_in(folder)?;
            draft.write_all(&encode(key, &parts))?;
            Ok(draft.persist(path).map(drop)?)
        };
        self.has_grown.fetch_or(write().is_ok(), Relaxed);
    }

    /// The entry for `key`. If `make` has to supply it, other bascc wait rather than make it too.
    pub fn get_or_make(
        &self,
        key: Key,
        make: impl FnOnce() -> Result<Vec<u8>, Error>,
    ) -> Result<Vec<u8>, Error> {
        if let Some([bytes]) = self.get(key) {
            return Ok(bytes);
        }
        let _lock = self.lock();
        match self.get(key) {
            Some([bytes]) => Ok(bytes),
            None => make().inspect(|bytes| self.put(key, [bytes])),
        }
    }

    fn path(&self, key: Key) -> Option<PathBuf> {
        Some(self.folder.as_ref()?.join(format!("{:032x}", key.0)))
    }

    /// Waits for the sole right to make a slow entry, which ends with the result.
    fn lock(&self) -> Option<File> {
        let folder = self.folder.as_ref()?;
        fs::create_dir_all(folder).ok()?;
        let file = File::create(folder.with_file_name("lock")).ok()?;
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

    /// The drafts of a bascc that was killed go the same way as old entries.
    fn trim(&self) -> Option<()> {
        let named = env::var("BASCC_CACHE_MB").ok().and_then(|text| text.parse().ok());
        let limit = named.unwrap_or(USUAL_MEGABYTES).saturating_mul(1 << 20);
        let files = fs::read_dir(self.folder.as_ref()?).ok()?.flatten().filter_map(|file| {
            let facts = file.metadata().ok()?;
            Some((Reverse(facts.modified().ok()?), facts.len(), file))
        });
        let mut files: Vec<_> = files.collect();
        files.sort_by_key(|&(age, ..)| age);
        let mut total = 0;
        for (_, length, file) in files {
            total += length;
            if total > limit {
                let _ = fs::remove_file(file.path());
            }
        }
        Some(())
    }
}

impl Drop for Cache {
    fn drop(&mut self) {
        if *self.has_grown.get_mut() {
            self.trim();
        }
    }
}

/// Each part after its length, and then the checksum.
fn encode(key: Key, parts: &[&[u8]]) -> Vec<u8> {
    let mut bytes = Vec::new();
    for part in parts {
        bytes.extend((part.len() as u64).to_le_bytes());
        bytes.extend_from_slice(part);
    }
    bytes.extend(checksum(key, &bytes));
    bytes
}

fn decode(key: Key, bytes: &[u8]) -> Option<Vec<Vec<u8>>> {
    let (mut rest, _) =
        bytes.split_last_chunk().filter(|(body, sum)| **sum == checksum(key, body))?;
    let mut parts = Vec::new();
    while let Some((length, after)) = rest.split_first_chunk() {
        let part;
        (part, rest) = after.split_at_checked(u64::from_le_bytes(*length).try_into().ok()?)?;
        parts.push(part.to_vec());
    }
    Some(parts)
}

/// It covers the key, so that no entry passes for another.
fn checksum(key: Key, bytes: &[u8]) -> [u8; 4] {
    let mut hasher = crc32fast::Hasher::new();
    hasher.update(&key.0.to_le_bytes());
    hasher.update(bytes);
    hasher.finalize().to_le_bytes()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_whole_entry_under_its_own_key_is_read() {
        let (key, parts) = (Key::of(1), [&b"first"[..], b""]);
        let bytes = encode(key, &parts);
        assert_eq!(decode(key, &bytes).unwrap(), parts);
        assert_eq!(decode(Key::of(2), &bytes), None);
        for position in 0..bytes.len() {
            let mut changed = bytes.clone();
            changed[position] ^= 1;
            assert_eq!((decode(key, &changed), decode(key, &bytes[..position])), (None, None));
        }
    }
}
