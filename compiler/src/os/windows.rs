//! Files, processes and the console on Windows. `unix.rs` says what each item is for.

use std::ffi::{OsStr, OsString, c_int};
use std::fs::{File, Metadata};
use std::os::windows::io::AsRawHandle;
use std::os::windows::process::CommandExt;
use std::path::{self, Component, Path, PathBuf, Prefix};
use std::process::{Child, Command, ExitStatus};
use std::{env, io};

use signal_hook::consts::{SIGBREAK, SIGINT};
use win32job::{ExtendedLimitInfo, Job};

pub(crate) const TEMPORARY_FOLDER: &str = "TMP";
pub(crate) const USUAL_EDITOR: &str = "notepad";

pub(crate) fn cache_folder() -> Option<PathBuf> {
    env::var_os("LOCALAPPDATA").map(PathBuf::from)
}

pub(crate) fn enable_ansi() -> bool {
    // Wine agrees to ANSI sequences, and then takes them for text. It sets this variable.
    env::var_os("WINECONFIGDIR").is_none()
        && anstyle_query::windows::enable_ansi_colors() == Some(true)
}

/// A backslash separates folders, and escapes nothing.
pub(crate) fn split_words(text: &OsStr) -> Option<Vec<OsString>> {
    let words = shlex::split(&text.to_string_lossy().replace('\\', "\0"))?;
    Some(words.iter().map(|word| word.replace('\0', "\\").into()).collect())
}

// Files

pub(crate) fn is_same_file(a: &Path, b: &Path) -> bool {
    same_file::is_same_file(a, b).unwrap_or(false)
}

/// `NUL` and `CON` are devices in every folder, and become `\\.\NUL` and `\\.\CON`.
pub(crate) fn is_device(path: &Path) -> bool {
    let path = path::absolute(path).unwrap_or_default();
    let is_device_space = |prefix| matches!(prefix, Prefix::DeviceNS(_));
    matches!(path.components().next(), Some(Component::Prefix(it)) if is_device_space(it.kind()))
}

pub(crate) fn create_new(path: &Path, _is_executable: bool) -> io::Result<File> {
    File::create_new(path)
}

/// A new file has the rights that its folder gives it.
pub(crate) fn imitate(_file: &File, _model: &Metadata) -> io::Result<()> {
    Ok(())
}

/// Any file may have an access control list, streams and links, which a draft would lack.
pub(crate) fn passes_for(_draft: &File, _file: &File) -> io::Result<bool> {
    Ok(false)
}

/// Windows has no numbered descriptors.
pub(crate) fn duplicate(_number: i32) -> Option<File> {
    None
}

// Processes

pub(crate) fn heeded_signals() -> impl Iterator<Item = c_int> {
    [SIGINT, SIGBREAK].into_iter()
}

/// The console sends both of those to the child too.
pub(crate) fn pass_on(_signal: c_int, _child: &Child) {}

pub(crate) fn fatal_signal(_status: ExitStatus) -> Option<c_int> {
    None
}

pub(crate) fn shell_command(line: &str, arguments: &[OsString]) -> Command {
    let mut command = Command::new(env::var_os("COMSPEC").unwrap_or_else(|| "cmd.exe".into()));
    // `/s` takes off just the outer quotes. No name of a file holds a quote.
    let mut words = OsString::from(format!("/d /s /c \"{line}"));
    for argument in arguments {
        words.extend([OsStr::new(" \""), argument, OsStr::new("\"")]);
    }
    words.push("\"");
    command.raw_arg(words);
    command
}

/// A program's name is always that of its file.
pub(crate) fn set_name(_command: &mut Command, _name: &Path) {}

/// A job object, whose processes end with it, and so even if bascc is killed.
pub(crate) struct Family(Option<Job>);

impl Family {
    pub fn spawn(command: &mut Command) -> io::Result<(Child, Self)> {
        let job = Job::create_with_limit_info(ExtendedLimitInfo::new().limit_kill_on_job_close())?;
        let child = command.spawn()?;
        // This fails only when the child has ended already.
        let _ = job.assign_process(child.as_raw_handle() as isize);
        Ok((child, Self(Some(job))))
    }

    /// There is no way to ask, and no need: a job holds the jobs that its processes make.
    pub fn ask_to_end(&mut self) {
        self.kill();
    }

    pub fn kill(&mut self) {
        self.0 = None;
    }
}
