//! Files, processes and the terminal on Unix.

use std::ffi::{OsStr, OsString, c_int};
use std::fs::{self, File, Metadata};
use std::os::fd::AsFd;
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::os::unix::fs::{MetadataExt, OpenOptionsExt, fchown};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitStatus};
use std::{env, io};

use rustix::process::{Pid, Signal, kill_process, kill_process_group};
use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};

/// The variable that names the folder for temporary files.
pub(crate) const TEMPORARY_FOLDER: &str = "TMPDIR";
pub(crate) const USUAL_EDITOR: &str = "vi";

/// Where programs keep their caches, unless `XDG_CACHE_HOME` says otherwise.
pub(crate) fn cache_folder() -> Option<PathBuf> {
    Some(env::home_dir()?.join(".cache"))
}

/// Readies the terminal for ANSI sequences, and tells whether it knows them.
pub(crate) fn enable_ansi() -> bool {
    env::var_os("TERM").is_none_or(|name| name != "dumb")
}

/// `text` split as a shell would split it. `None` if a quote is not closed.
pub(crate) fn split_words(text: &OsStr) -> Option<Vec<OsString>> {
    Some(shlex::bytes::split(text.as_bytes())?.into_iter().map(OsString::from_vec).collect())
}

// Files

/// Whether both paths lead to one file that exists.
pub(crate) fn is_same_file(a: &Path, b: &Path) -> bool {
    let identity = |path| fs::metadata(path).map(|file| (file.dev(), file.ino()));
    matches!((identity(a), identity(b)), (Ok(a), Ok(b)) if a == b)
}

/// Whether `path` is a device or a pipe.
pub(crate) fn is_device(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|file| !file.is_file() && !file.is_dir())
}

pub(crate) fn create_new(path: &Path, is_executable: bool) -> io::Result<File> {
    let mode = if is_executable { 0o777 } else { 0o666 };
    File::options().write(true).create_new(true).mode(mode).open(path)
}

/// Gives `file` the owner and mode of `model`.
pub(crate) fn imitate(file: &File, model: &Metadata) -> io::Result<()> {
    fchown(file, Some(model.uid()), Some(model.gid()))?;
    file.set_permissions(model.permissions())
}

/// Has `draft` [`imitate`] `file`, and tells whether that is all there is to `file`.
pub(crate) fn passes_for(draft: &File, file: &File) -> io::Result<bool> {
    let old = file.metadata()?;
    Ok(old.nlink() == 1
        && !has_attributes(file)
        && !has_attributes(draft)
        && imitate(draft, &old).is_ok())
}

/// Whether `file` may have extended attributes, of which an access control list is one.
#[cfg(any(target_os = "linux", target_vendor = "apple"))]
fn has_attributes(file: &File) -> bool {
    let names = rustix::fs::flistxattr(file, &mut [0u8; 256]);
    !matches!(names, Ok(0) | Err(rustix::io::Errno::NOTSUP))
}

#[cfg(not(any(target_os = "linux", target_vendor = "apple")))]
fn has_attributes(_: &File) -> bool {
    true
}

/// A file that shares its position with this process's descriptor `number`.
pub(crate) fn duplicate(number: i32) -> Option<File> {
    let duplicate = match number {
        1 => io::stdout().as_fd().try_clone_to_owned().ok(),
        2 => io::stderr().as_fd().try_clone_to_owned().ok(),
        #[cfg(target_os = "linux")]
        _ => {
            use rustix::process::{PidfdFlags, PidfdGetfdFlags, getpid, pidfd_getfd, pidfd_open};
            let process = pidfd_open(getpid(), PidfdFlags::empty()).ok()?;
            pidfd_getfd(process, number, PidfdGetfdFlags::empty()).ok()
        }
        // Elsewhere, opening the entry duplicates it.
        #[cfg(not(target_os = "linux"))]
        _ => None,
    };
    duplicate.map(File::from)
}

// Processes

/// The signals that ask bascc to end. One that it was started to ignore, as by `nohup`, is left out,
/// so that it stays ignored here and in the program that `bascc run` starts.
pub(crate) fn heeded_signals() -> impl Iterator<Item = c_int> {
    let bit = |signal: c_int| 1 << (signal - 1);
    let ignored = ignored_signals().unwrap_or(bit(SIGHUP));
    [SIGHUP, SIGINT, SIGQUIT, SIGTERM].into_iter().filter(move |&it| ignored & bit(it) == 0)
}

/// A bit for each signal that this process ignores, where the system tells.
fn ignored_signals() -> Option<u128> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?;
    u128::from_str_radix(mask.trim(), 16).ok()
}

/// Sends `signal` on to `child`, unless it is one that the terminal sends to both.
pub(crate) fn pass_on(signal: c_int, child: &Child) {
    if let Some(signal @ (Signal::HUP | Signal::TERM)) = Signal::from_named_raw(signal) {
        let _ = kill_process(Pid::from_child(child), signal);
    }
}

/// The signal that ended a process, if one did.
pub(crate) fn fatal_signal(status: ExitStatus) -> Option<c_int> {
    status.signal()
}

/// Has the shell run `line`, with `arguments` after it that it only passes on.
pub(crate) fn shell_command(line: &str, arguments: &[OsString]) -> Command {
    let mut command = Command::new("sh");
    command.args(["-c", &format!("{line} \"$@\""), "sh"]).args(arguments);
    command
}

/// Sets what the program takes for its own name.
pub(crate) fn set_name(command: &mut Command, name: &Path) {
    command.arg0(name);
}

/// A child and all its descendants.
pub(crate) struct Family(Pid);

impl Family {
    pub fn spawn(command: &mut Command) -> io::Result<(Child, Self)> {
        let child = command.process_group(0).spawn()?;
        let group = Pid::from_child(&child);
        Ok((child, Self(group)))
    }

    pub fn ask_to_end(&mut self) {
        self.send(Signal::TERM);
    }

    pub fn kill(&mut self) {
        self.send(Signal::KILL);
    }

    fn send(&self, signal: Signal) {
        // This fails only when the group is empty already.
        let _ = kill_process_group(self.0, signal);
    }
}
