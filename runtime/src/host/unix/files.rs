//! Files and folders by name.

use std::ffi::OsStr;
use std::fs::{self, OpenOptions};
use std::io;
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::path::Path;

use super::lock::identity;
use super::{System, file};
use crate::host::interface::{Access, File, FileSystem, Files};

fn path(name: &[u8]) -> &Path {
    Path::new(OsStr::from_bytes(name))
}

impl Files for System {
    fn open(&self, name: &[u8], access: Access) -> io::Result<File> {
        let Access { read, write, append, truncate } = access;
        let mut options = OpenOptions::new();
        options.read(read).write(write).create(write).append(append).truncate(truncate);
        Ok(file::wrap(options.open(path(name))?, path(name).into()))
    }

    fn is_file(&self, name: &[u8]) -> bool {
        path(name).is_file()
    }
}

impl FileSystem for System {
    fn is_folder(&self, name: &[u8]) -> bool {
        path(name).is_dir()
    }

    fn exists(&self, name: &[u8]) -> bool {
        path(name).symlink_metadata().is_ok()
    }

    fn real_path(&self, name: &[u8]) -> io::Result<Vec<u8>> {
        Ok(fs::canonicalize(path(name))?.into_os_string().into_vec())
    }

    fn remove(&self, name: &[u8]) -> io::Result<()> {
        fs::remove_file(path(name))
    }

    fn rename(&self, from: &[u8], to: &[u8]) -> io::Result<()> {
        fs::rename(path(from), path(to))
    }

    fn copy(&self, from: &[u8], to: &[u8]) -> io::Result<()> {
        let mut source = fs::File::open(path(from))?;
        let metadata = source.metadata()?;
        if metadata.is_dir() {
            return Err(io::ErrorKind::IsADirectory.into());
        }
        // Creating the target would empty the source, which is its own copy already.
        if fs::metadata(path(to)).ok().map(identity) != Some(identity(metadata)) {
            // `io::copy` has ways that are quicker, and would add much to every executable with files.
            let source: &mut dyn io::Read = &mut source;
            io::copy(source, &mut fs::File::create(path(to))?)?;
        }
        Ok(())
    }

    fn list(&self, folder: &[u8]) -> io::Result<Vec<Vec<u8>>> {
        let entries = fs::read_dir(Path::new(".").join(path(folder)))?;
        Ok(entries.flatten().map(|entry| entry.file_name().into_vec()).collect())
    }

    fn create_folder(&self, name: &[u8]) -> io::Result<()> {
        fs::create_dir(path(name))
    }

    fn remove_folder(&self, name: &[u8]) -> io::Result<()> {
        fs::remove_dir(path(name))
    }

    fn free_space(&self, folder: &[u8]) -> io::Result<u64> {
        super::space::available_bytes(folder)
    }

    fn change_folder(&self, name: &[u8]) -> io::Result<()> {
        std::env::set_current_dir(path(name))
    }
}
