//! The system's files and folders by name, as far as `std` treats every system alike.

use std::fs::{self, OpenOptions};
use std::io::{self, Read};
use std::path::Path;

use super::interface::{Access, File, FileSystem, Files};
use super::system::{self, System, bytes_of, os_string};

/// Does `action` to the file `name`.
fn at<T>(name: &[u8], action: impl FnOnce(&Path) -> io::Result<T>) -> io::Result<T> {
    let path = os_string(name);
    action(path.as_ref()).map_err(|error| system::diagnose(error, path.as_ref()))
}

/// Whether `name` means the same in every current folder of a drive.
pub(crate) fn has_root(name: &[u8]) -> bool {
    Path::new(&os_string(name)).has_root()
}

impl Files for System {
    fn open(&self, name: &[u8], access: Access) -> io::Result<File> {
        let Access { read, write, append, truncate } = access;
        let mut options = OpenOptions::new();
        options.read(read).write(write).create(write).append(append);
        at(name, |path| system::open(path, &mut options, truncate))
    }

    fn is_file(&self, name: &[u8]) -> bool {
        Path::new(&os_string(name)).is_file()
    }
}

impl FileSystem for System {
    fn is_folder(&self, name: &[u8]) -> bool {
        Path::new(&os_string(name)).is_dir()
    }

    fn exists(&self, name: &[u8]) -> bool {
        fs::symlink_metadata(os_string(name)).is_ok()
    }

    fn real_path(&self, name: &[u8]) -> io::Result<Vec<u8>> {
        at(name, system::real_path)
    }

    fn remove(&self, name: &[u8]) -> io::Result<()> {
        at(name, |path| fs::remove_file(path))
    }

    fn rename(&self, from: &[u8], to: &[u8]) -> io::Result<()> {
        at(to, |to| fs::rename(os_string(from), to))
    }

    fn copy(&self, from: &[u8], to: &[u8]) -> io::Result<()> {
        let mut source = at(from, |path| fs::File::open(path))?;
        if source.metadata()?.is_dir() {
            return Err(io::Error::new(io::ErrorKind::IsADirectory, "Is a directory"));
        }
        // Creating the target would empty the source, which is its own copy already.
        if system::is_same_file(&source, os_string(to).as_ref()) {
            return Ok(());
        }
        let (target, mut block) = (self.open(to, Access::REPLACE)?, [0; 8192]);
        loop {
            match source.read(&mut block) {
                Ok(0) => return Ok(()),
                Ok(count) => target.write_all(&block[..count])?,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
    }

    fn list(&self, folder: &[u8]) -> io::Result<Vec<Vec<u8>>> {
        let entries = at(folder, |path| fs::read_dir(Path::new(".").join(path)))?;
        Ok(entries.flatten().map(|entry| bytes_of(entry.file_name())).collect())
    }

    fn create_folder(&self, name: &[u8]) -> io::Result<()> {
        at(name, |path| fs::create_dir(path))
    }

    fn remove_folder(&self, name: &[u8]) -> io::Result<()> {
        at(name, |path| fs::remove_dir(path))
    }

    fn free_space(&self, folder: &[u8]) -> io::Result<u64> {
        at(folder, system::available_bytes)
    }

    fn change_folder(&self, name: &[u8]) -> io::Result<()> {
        at(name, |path| std::env::set_current_dir(path))
    }
}
