//! What a program may ask of its host.
//!
//! Names, commands and variables are the bytes of BASIC strings, and `/` separates folders. Errors
//! have the kinds that they have on Unix. A call that may block fails with
//! [`io::ErrorKind::Interrupted`] on Ctrl-C, and for no other reason.

use std::io::{self, SeekFrom};
use std::rc::Rc;
use std::thread::JoinHandle;
use std::time::Duration;

use super::buffer::Buffer;

/// An open file or standard stream. Clones share one position, and the last one closes it.
pub(crate) type File = Rc<dyn OpenFile>;

pub(crate) trait OpenFile {
    /// Waits for at least one byte. Gives 0 at the end.
    fn read(&self, buffer: &mut [u8]) -> io::Result<usize>;
    fn write_all(&self, bytes: &[u8]) -> io::Result<()>;

    /// An empty buffer, which the host writes to this file if the process is ended from outside.
    fn new_buffer(&self) -> Buffer;
    /// Empties `buffer` into the file. If `hurried`, this drops what a reader does not take soon.
    fn write_out(&self, buffer: &mut Buffer, hurried: bool) -> io::Result<()>;

    fn seek(&self, to: SeekFrom) -> io::Result<u64>;
    /// 0 for what is no file on a disk.
    fn length(&self) -> io::Result<u64>;
    fn set_length(&self, length: u64) -> io::Result<()>;
    /// Waits until what has been written is on the disk, if it goes to one.
    fn sync(&self) -> io::Result<()>;
    /// Locks the whole file, in whatever way it was opened. If another process is in the way, this
    /// waits or fails.
    fn lock(&self, lock: Lock, wait: bool) -> io::Result<()>;

    fn is_terminal(&self) -> bool;
    /// Waits at most `limit` until a read would not block, and tells whether that is so. A terminal
    /// should be giving single keys.
    fn wait_for_input(&self, limit: Duration) -> io::Result<bool>;
    /// Has an effect only on a terminal that is standard input. The host undoes it if the process
    /// is suspended or ended from outside. Setting the same mode again costs nothing.
    fn set_key_mode(&self, mode: KeyMode);
}

/// What it takes to open a file. Most programs need no more, and so do not link [`FileSystem`].
pub(crate) trait Files {
    fn open(&self, name: &[u8], access: Access) -> io::Result<File>;
    /// Whether `name` is a file on a disk, and not a folder or a device.
    fn is_file(&self, name: &[u8]) -> bool;
}

/// Everything else about files and folders by name.
pub(crate) trait FileSystem: Files {
    fn is_folder(&self, name: &[u8]) -> bool;
    /// Whether `name` is taken, if only by a link to nothing.
    fn exists(&self, name: &[u8]) -> bool;
    /// The path from the root to what `name` leads to, without links, `.` or `..`.
    fn real_path(&self, name: &[u8]) -> io::Result<Vec<u8>>;
    fn remove(&self, name: &[u8]) -> io::Result<()>;
    /// Replaces `to` if that exists.
    fn rename(&self, from: &[u8], to: &[u8]) -> io::Result<()>;
    /// Does nothing if both names lead to one file.
    fn copy(&self, from: &[u8], to: &[u8]) -> io::Result<()>;

    /// The names in `folder`, in no order. The empty name is the current folder.
    fn list(&self, folder: &[u8]) -> io::Result<Vec<Vec<u8>>>;
    fn create_folder(&self, name: &[u8]) -> io::Result<()>;
    /// The folder must be empty.
    fn remove_folder(&self, name: &[u8]) -> io::Result<()>;
    fn change_folder(&self, name: &[u8]) -> io::Result<()>;
    /// How many more bytes the disk that `folder` is on can take.
    fn free_space(&self, folder: &[u8]) -> io::Result<u64>;
}

pub(crate) trait Clock {
    /// The time since the start of 1970 in UTC.
    fn now(&self) -> Duration;
    fn local_time(&self) -> LocalTime;
    fn sleep(&self, pause: Duration) -> io::Result<()>;
}

/// A variable of the environment: its name and its value.
pub(crate) type Variable = (Vec<u8>, Vec<u8>);

pub(crate) trait Environment {
    fn variable(&self, name: &str) -> Option<Vec<u8>>;
    fn variables(&self) -> Vec<Variable>;
    /// A number that differs from run to run.
    fn entropy(&self) -> u64;
}

pub(crate) trait Processes {
    /// Runs `command` in the system's shell, or without one the user's own shell, and waits for it.
    /// Ctrl-C meanwhile is the command's alone, and its status is of no account.
    fn shell(&self, command: Option<&[u8]>, variables: &[Variable]) -> io::Result<()>;
}

/// The terminal that is standard output, for a program that draws on all of it with ANSI sequences.
pub(crate) trait Terminal: Sync {
    fn size(&self) -> Size;
    /// In the background, the terminal and its keys are another job's.
    fn is_in_foreground(&self) -> bool;
    /// Runs `draw` on a new thread, which alone may call the two methods below.
    fn start_drawing(&self, draw: Box<dyn FnOnce() + Send>) -> io::Result<JoinHandle<()>>;
    /// After a suspension the terminal returns in the foreground, or at once if the caller `insists`.
    fn presence(&self, insists: bool) -> Presence;
    /// Writes `frame`, unless the terminal is away. Until the next call, the host writes `epilogue`,
    /// which hands the terminal back, if the process is suspended or ended from outside.
    fn draw(&self, frame: &[u8], epilogue: &[u8]);
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Size {
    pub(crate) rows: usize,
    pub(crate) columns: usize,
}

#[cfg_attr(windows, allow(dead_code, reason = "Windows suspends no process"))]
pub(crate) enum Presence {
    /// The terminal shows the last frame.
    Present,
    /// It has been handed back.
    Away,
    /// It was away until this call, and may show anything.
    Returned,
}

/// How a file is opened. Nothing empties it but [`OpenFile::set_length`] and `truncate`.
#[derive(Clone, Copy, Default)]
pub(crate) struct Access {
    pub(crate) read: bool,
    /// This creates a missing file.
    pub(crate) write: bool,
    /// Each write goes to the end.
    pub(crate) append: bool,
    pub(crate) truncate: bool,
}

impl Access {
    pub(crate) const READ: Self = Self { read: true, write: false, append: false, truncate: false };
    pub(crate) const UPDATE: Self = Self { write: true, ..Self::READ };
    pub(crate) const REPLACE: Self = Self { read: false, truncate: true, ..Self::UPDATE };
    pub(crate) const APPEND: Self = Self { read: false, append: true, ..Self::UPDATE };
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Lock {
    Shared,
    Exclusive,
    Released,
}

/// How a program wants the keyboard to differ from how it found it.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct KeyMode {
    /// Keys arrive one by one and are not echoed.
    pub(crate) single_keys: bool,
    /// Ctrl-C, Ctrl-S and Ctrl-Q are ordinary keys.
    pub(crate) uninterrupted: bool,
}

/// The date and time as people write them: January is 1.
pub(crate) struct LocalTime {
    pub(crate) year: i32,
    pub(crate) month: i32,
    pub(crate) day: i32,
    pub(crate) hour: i32,
    pub(crate) minute: i32,
    pub(crate) second: i32,
}

/// What Ctrl-C does outside a call that may block.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Interrupts {
    /// It ends the process.
    Exit,
    /// It waits for `take_interrupt`.
    Polled,
}
