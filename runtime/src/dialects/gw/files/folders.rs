//! `FILES`, `KILL`, `NAME` and the statements for folders.

use super::names::{self, Disk, failure, from_host, join, shown, stem_and_extension};
use crate::dialects::gw::errors::{because, faults};
use crate::dialects::gw::text::SCREEN;
use crate::error::Result;
use crate::kit::strings::fits_wildcards;
use crate::runtime::Runtime;

routines! {
    fails gw_files(pattern: Str, is_given: Bool);
    fails gw_kill(pattern: Str);
    fails gw_name(from: Str, to: Str);
    fails gw_chdir(path: Str);
    fails gw_mkdir(path: Str);
    fails gw_rmdir(path: Str);
}

/// Of an entry in the output of `FILES`, with the blank after it.
const ENTRY_WIDTH: usize = 18;

fn has_wildcards(name: &[u8]) -> bool {
    name.iter().any(|byte| b"*?".contains(byte))
}

/// As in DOS, stem and extension match by themselves, and a `?` at the end of either may match nothing.
fn fits(pattern: &[u8], name: &[u8]) -> bool {
    let fits_part = |pattern: &[u8], part: &[u8]| {
        let optional = pattern.iter().rev().take_while(|&&byte| byte == b'?').count();
        (0..=optional).any(|unused| fits_wildcards(&pattern[..pattern.len() - unused], part))
    };
    let (pattern, name) = (pattern.to_ascii_uppercase(), name.to_ascii_uppercase());
    let (pattern, name) = (stem_and_extension(&pattern), stem_and_extension(&name));
    fits_part(pattern.0, name.0) && fits_part(pattern.1, name.1)
}

/// `NOTES   .TXT     `, or with `<DIR>` at its end. A long name stays as it is, so that it can be typed.
fn listed(name: &[u8], is_folder: bool) -> Vec<u8> {
    let mut entry = name.to_vec();
    match stem_and_extension(name) {
        _ if name.starts_with(b".") => entry.splice(..0, [b' '; 8]).for_each(drop),
        (stem, extension) if stem.len() <= 8 && extension.len() <= 3 => {
            entry = stem.to_ascii_uppercase();
            entry.resize(8, b' ');
            entry.push(if extension.is_empty() { b' ' } else { b'.' });
            entry.extend(extension.to_ascii_uppercase());
        }
        _ => {}
    }
    entry.resize((entry.len() + 6).next_multiple_of(ENTRY_WIDTH) - 6, b' ');
    entry.extend(if is_folder { b"<DIR> " } else { b"      " });
    entry
}

impl Disk<'_> {
    /// The paths that `pattern` stands for, in order. Wildcards pass over hidden files.
    fn matches(&self, pattern: &[u8]) -> Result<Vec<Vec<u8>>> {
        let (folder, last) = names::split_last(names::trimmed(pattern));
        if !has_wildcards(last) {
            let path = self.resolve(pattern)?;
            return Ok(self.host.exists(&path).then_some(path).into_iter().collect());
        }
        let folder = self.resolve(if folder.is_empty() { b"." } else { folder })?;
        let mut entries = self.host.list(&folder).map_err(|error| failure(pattern, &error))?;
        entries.retain(|entry| !entry.starts_with(b".") && fits(last, &from_host(entry)));
        entries.sort_by_cached_key(|entry| (entry.to_ascii_uppercase(), entry.clone()));
        Ok(entries.iter().map(|entry| join(&folder, entry)).collect())
    }

    /// The current folder as DOS shows it, with the starting folder as the root of drive C.
    pub(crate) fn current_folder(&self) -> Vec<u8> {
        let current = self.host.real_path(b".").unwrap_or_default();
        let Some(below) = self.below_start(&current) else {
            return from_host(&current);
        };
        let below = from_host(below.get(1..).unwrap_or_default()).to_ascii_uppercase();
        b"C:\\".iter().chain(&below).map(|&byte| if byte == b'/' { b'\\' } else { byte }).collect()
    }

    fn listing(&self, pattern: &[u8]) -> Result<Vec<Vec<u8>>> {
        let pattern = match names::split_last(names::trimmed(pattern)) {
            (b"", b"") => return Err(faults::BAD_FILE_NAME.into()),
            (folder, b"") => &[folder, b"*.*"].concat(),
            _ => pattern,
        };
        let mut paths = self.matches(pattern)?;
        paths.sort_by_key(|path| !self.host.is_folder(path));
        let last = names::split_last(pattern).1;
        let dots =
            [&b"."[..], b".."].into_iter().filter(|_| has_wildcards(last) && fits(last, b""));
        let entries = paths.iter().map(|path| {
            let name = path.rsplit(|&byte| byte == b'/').next().unwrap_or_default();
            listed(&from_host(name), self.host.is_folder(path))
        });
        Ok(dots.map(|name| listed(name, true)).chain(entries).collect())
    }
}

impl Runtime {
    pub fn gw_files(&mut self, pattern: &[u8], is_given: bool) -> Result {
        let pattern = if is_given { pattern } else { b"*.*" };
        let disk = self.disk();
        let (heading, entries) = (disk.current_folder(), disk.listing(pattern)?);
        let free = disk.host.free_space(b".").unwrap_or(0);
        self.gw_print_line(SCREEN, &heading)?;
        if entries.is_empty() {
            return Err(because(faults::FILE_NOT_FOUND, &shown(pattern)));
        }
        entries.iter().try_for_each(|entry| self.gw_print(SCREEN, entry))?;
        self.screen_end_line()?;
        self.gw_print_line(SCREEN, format!(" {free} Bytes free").as_bytes())?;
        self.screen_end_line()
    }

    /// Removes nothing if any of the files is open.
    pub fn gw_kill(&mut self, pattern: &[u8]) -> Result {
        let disk = self.disk();
        let mut paths = disk.matches(pattern)?;
        paths.retain(|path| disk.host.is_file(path));
        if paths.is_empty() {
            return Err(because(faults::FILE_NOT_FOUND, &shown(pattern)));
        }
        paths.iter().try_for_each(|path| self.expect_closed(path))?;
        let removed = paths.iter().try_for_each(|path| disk.host.remove(path));
        removed.map_err(|error| failure(pattern, &error))
    }

    pub fn gw_name(&mut self, from: &[u8], to: &[u8]) -> Result {
        let disk = self.disk();
        let old = disk.resolve(from)?;
        if !disk.host.exists(&old) {
            return Err(because(faults::FILE_NOT_FOUND, &shown(from)));
        }
        let new = disk.resolve(to)?;
        self.expect_closed(&old).and(self.expect_closed(&new))?;
        if disk.host.exists(&new) {
            return Err(because(faults::FILE_ALREADY_EXISTS, &shown(to)));
        }
        disk.host.rename(&old, &new).map_err(|error| failure(from, &error))
    }

    fn expect_closed(&self, path: &[u8]) -> Result {
        self.dialects
            .gw
            .files
            .expect_closed(self.host.file_system().real_path(path).ok().as_deref())
    }

    pub fn gw_chdir(&mut self, name: &[u8]) -> Result {
        let disk = self.disk();
        disk.host.change_folder(&disk.folder(name)?).map_err(|error| failure(name, &error))
    }

    pub fn gw_mkdir(&mut self, name: &[u8]) -> Result {
        let disk = self.disk();
        disk.host.create_folder(&disk.resolve(name)?).map_err(|error| failure(name, &error))
    }

    /// As in DOS, the current folder and the root cannot be removed.
    pub fn gw_rmdir(&mut self, name: &[u8]) -> Result {
        let disk = self.disk();
        let path = disk.folder(name)?;
        let real_path = |path: &[u8]| disk.host.real_path(path).ok();
        if [real_path(b"."), real_path(&disk.as_at_start(b"."))].contains(&real_path(&path)) {
            return Err(because(faults::PATH_ACCESS, &format!("{} is in use", shown(name))));
        }
        disk.host.remove_folder(&path).map_err(|error| failure(name, &error))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn wildcards_are_those_of_dos() {
        for (pattern, name, expected) in [
            ("*.*", "notes", true),
            ("*", "notes", true),
            ("*", "notes.txt", false),
            ("*.", "notes.txt", false),
            ("n*.T?T", "Notes.txt", true),
            ("????????.???", "a.b", true),
            ("a?c", "ac", false),
            ("*.bak", "a.bak.txt", false),
            ("a*z.*", "abc.txt", false),
        ] {
            assert_eq!(fits(pattern.as_bytes(), name.as_bytes()), expected, "{pattern} {name}");
        }
    }
}
