//! A host that touches nothing outside: its files are in memory, and its clock is its own.

use std::cell::{Cell, RefCell};
use std::io::{self, ErrorKind, SeekFrom};
use std::rc::Rc;
use std::time::Duration;

use super::Simulation;
use super::buffer::{Buffer, NO_HANDLE};
use super::interface::*;

/// Past this length a file finds the disk full.
const LONGEST_FILE: u64 = 1 << 28;
/// The clock starts at the beginning of the year 2000.
const START: Duration = Duration::from_secs(946_684_800);
/// Each look at the clock takes this long, so that a loop which waits for it ends.
const TICK: Duration = Duration::from_millis(10);

/// The bytes of a file.
pub(crate) type Contents = Rc<RefCell<Vec<u8>>>;

/// The names on the way from the root folder, each after a `/`.
type Path = Vec<u8>;

/// It starts in an empty root folder, with no variables. It has no terminal and no other process.
#[derive(Default)]
pub(super) struct Machine {
    /// A folder has no contents. The root has no entry.
    entries: RefCell<Vec<(Path, Option<Contents>)>>,
    current_folder: RefCell<Path>,
    elapsed: Cell<Duration>,
}

/// The folder that `path` is in, and its last name.
fn split(path: &[u8]) -> (&[u8], &[u8]) {
    let slash = path.iter().rposition(|&byte| byte == b'/');
    slash.map_or((path, b""), |slash| (&path[..slash], &path[slash + 1..]))
}

impl Machine {
    fn resolve(&self, name: &[u8]) -> Path {
        let is_absolute = name.starts_with(b"/");
        let mut path = if is_absolute { Path::new() } else { self.current_folder.borrow().clone() };
        for part in name.split(|&byte| byte == b'/') {
            match part {
                b"" | b"." => {}
                b".." => path.truncate(split(&path).0.len()),
                _ => path.extend(b"/".iter().chain(part)),
            }
        }
        path
    }

    fn find(&self, path: &[u8]) -> io::Result<Option<Contents>> {
        let entries = self.entries.borrow();
        let found = entries.iter().find(|entry| entry.0 == path).map(|entry| entry.1.clone());
        found.or(path.is_empty().then_some(None)).ok_or(ErrorKind::NotFound.into())
    }

    fn file(&self, path: &[u8]) -> io::Result<Contents> {
        self.find(path)?.ok_or(ErrorKind::IsADirectory.into())
    }

    fn expect_folder(&self, path: &[u8]) -> io::Result<()> {
        self.find(path)?.map_or(Ok(()), |_| Err(ErrorKind::NotADirectory.into()))
    }

    fn create(&self, path: &[u8], contents: Option<Contents>) -> io::Result<()> {
        self.expect_folder(split(path).0)?;
        if self.find(path).is_ok() {
            return Err(ErrorKind::AlreadyExists.into());
        }
        self.entries.borrow_mut().push((path.to_vec(), contents));
        Ok(())
    }
}

impl Simulation for Machine {
    fn files(&self) -> &dyn Files {
        self
    }

    fn file_system(&self) -> &dyn FileSystem {
        self
    }

    fn clock(&self) -> &dyn Clock {
        self
    }

    fn environment(&self) -> &dyn Environment {
        self
    }

    fn processes(&self) -> &dyn Processes {
        self
    }
}

impl Files for Machine {
    fn open(&self, name: &[u8], access: Access) -> io::Result<File> {
        let path = self.resolve(name);
        if access.write && self.find(&path).is_err() {
            self.create(&path, Some(Contents::default()))?;
        }
        let contents = self.file(&path)?;
        if access.truncate {
            contents.take();
        }
        Ok(open(contents, access))
    }

    fn is_file(&self, name: &[u8]) -> bool {
        self.file(&self.resolve(name)).is_ok()
    }
}

impl FileSystem for Machine {
    fn is_folder(&self, name: &[u8]) -> bool {
        self.expect_folder(&self.resolve(name)).is_ok()
    }

    fn exists(&self, name: &[u8]) -> bool {
        self.find(&self.resolve(name)).is_ok()
    }

    fn real_path(&self, name: &[u8]) -> io::Result<Vec<u8>> {
        let path = self.resolve(name);
        self.find(&path).map(|_| if path.is_empty() { b"/".into() } else { path })
    }

    fn remove(&self, name: &[u8]) -> io::Result<()> {
        let path = self.resolve(name);
        self.file(&path)?;
        self.entries.borrow_mut().retain(|entry| entry.0 != path);
        Ok(())
    }

    /// Only files can be renamed.
    fn rename(&self, from: &[u8], to: &[u8]) -> io::Result<()> {
        let (contents, target) = (self.file(&self.resolve(from))?, self.resolve(to));
        if self.resolve(from) == target {
            return Ok(());
        }
        if self.is_file(to) {
            self.remove(to)?;
        }
        self.create(&target, Some(contents))?;
        self.remove(from)
    }

    fn copy(&self, from: &[u8], to: &[u8]) -> io::Result<()> {
        let bytes = self.file(&self.resolve(from))?.borrow().clone();
        self.open(to, Access::REPLACE)?.write_all(&bytes)
    }

    fn list(&self, folder: &[u8]) -> io::Result<Vec<Vec<u8>>> {
        let (folder, entries) = (self.resolve(folder), self.entries.borrow());
        self.expect_folder(&folder)?;
        let inside = entries.iter().map(|entry| split(&entry.0)).filter(|it| it.0 == folder);
        Ok(inside.map(|(_, name)| name.to_vec()).collect())
    }

    fn create_folder(&self, name: &[u8]) -> io::Result<()> {
        self.create(&self.resolve(name), None)
    }

    fn remove_folder(&self, name: &[u8]) -> io::Result<()> {
        if !self.list(name)?.is_empty() {
            return Err(ErrorKind::DirectoryNotEmpty.into());
        }
        let path = self.resolve(name);
        self.entries.borrow_mut().retain(|entry| entry.0 != path);
        Ok(())
    }

    fn free_space(&self, _: &[u8]) -> io::Result<u64> {
        Ok(LONGEST_FILE)
    }

    fn change_folder(&self, name: &[u8]) -> io::Result<()> {
        let path = self.resolve(name);
        self.expect_folder(&path)?;
        self.current_folder.replace(path);
        Ok(())
    }
}

impl Clock for Machine {
    fn now(&self) -> Duration {
        START.saturating_add(self.elapsed.replace(self.elapsed.get().saturating_add(TICK)))
    }

    /// Every day is the first of January.
    fn local_time(&self) -> LocalTime {
        let seconds = (self.now().as_secs() % (24 * 3600)) as i32;
        let (hour, minute, second) = (seconds / 3600, seconds / 60 % 60, seconds % 60);
        LocalTime { year: 2000, month: 1, day: 1, hour, minute, second }
    }

    fn sleep(&self, pause: Duration) -> io::Result<()> {
        self.elapsed.set(self.elapsed.get().saturating_add(pause));
        Ok(())
    }
}

impl Environment for Machine {
    fn variable(&self, _: &str) -> Option<Vec<u8>> {
        None
    }

    fn variables(&self) -> Vec<Variable> {
        Vec::new()
    }

    fn entropy(&self) -> u64 {
        0
    }
}

impl Processes for Machine {
    fn shell(&self, _: Option<&[u8]>, _: &[Variable]) -> io::Result<()> {
        Err(ErrorKind::Unsupported.into())
    }
}

struct MemoryFile {
    contents: Contents,
    access: Access,
    position: Cell<u64>,
}

/// Opens `contents`, which need not be in any folder.
pub(crate) fn open(contents: Contents, access: Access) -> File {
    Rc::new(MemoryFile { contents, access, position: Cell::new(0) })
}

/// A file from which `bytes` can be read.
pub(crate) fn holding(bytes: &[u8]) -> File {
    open(Rc::new(bytes.to_vec().into()), Access::READ)
}

fn permit(is_allowed: bool) -> io::Result<()> {
    is_allowed.then_some(()).ok_or(ErrorKind::PermissionDenied.into())
}

impl OpenFile for MemoryFile {
    fn read(&self, buffer: &mut [u8]) -> io::Result<usize> {
        permit(self.access.read)?;
        let contents = self.contents.borrow();
        let mut rest = &contents[self.position.get().min(contents.len() as u64) as usize..];
        let count = io::Read::read(&mut rest, buffer)?;
        self.position.set(self.position.get() + count as u64);
        Ok(count)
    }

    fn write_all(&self, bytes: &[u8]) -> io::Result<()> {
        let start = if self.access.append { self.length()? } else { self.position.get() };
        let end = start.saturating_add(bytes.len() as u64);
        self.set_length(end.max(self.length()?))?;
        self.contents.borrow_mut()[start as usize..end as usize].copy_from_slice(bytes);
        self.position.set(end);
        Ok(())
    }

    fn new_buffer(&self) -> Buffer {
        Buffer::new(NO_HANDLE)
    }

    fn write_out(&self, buffer: &mut Buffer, _: bool) -> io::Result<()> {
        buffer.drain(|bytes| self.write_all(bytes).map(|()| bytes.len()))
    }

    fn seek(&self, to: SeekFrom) -> io::Result<u64> {
        let position = match to {
            SeekFrom::Start(position) => Some(position),
            SeekFrom::Current(distance) => self.position.get().checked_add_signed(distance),
            SeekFrom::End(distance) => self.length()?.checked_add_signed(distance),
        };
        self.position.set(position.ok_or(ErrorKind::InvalidInput)?);
        Ok(self.position.get())
    }

    fn length(&self) -> io::Result<u64> {
        Ok(self.contents.borrow().len() as u64)
    }

    fn set_length(&self, length: u64) -> io::Result<()> {
        permit(self.access.write)?;
        if length > LONGEST_FILE {
            return Err(ErrorKind::StorageFull.into());
        }
        self.contents.borrow_mut().resize(length as usize, 0);
        Ok(())
    }

    fn sync(&self) -> io::Result<()> {
        Ok(())
    }

    /// There is no other process to be in the way.
    fn lock(&self, _: Lock, _: bool) -> io::Result<()> {
        Ok(())
    }

    fn is_terminal(&self) -> bool {
        false
    }

    fn wait_for_input(&self, _: Duration) -> io::Result<bool> {
        Ok(true)
    }

    fn set_key_mode(&self, _: KeyMode) {}
}
