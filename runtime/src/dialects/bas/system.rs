//! The operating system: directories, whole files, the environment, the shell and the clock.

use std::ffi::{OsStr, OsString};
use std::fs::{self, File};
use std::io;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::MetadataExt;
use std::path::Path;
use std::process::Command;
use std::time::Duration;

use super::failure::{IO, OUT_OF_RANGE, fail};
use crate::error::{Error, Result};
use crate::host::unix::{clock, signal, terminal};
use crate::kit::reader::Reader;
use crate::runtime::{NextStep, Runtime};
use crate::text::Text;

const BOURNE_SHELL: &str = "/bin/sh";

pub(super) fn path(name: &[u8]) -> &Path {
    Path::new(OsStr::from_bytes(name))
}

/// The failure to `verb` the file `name`.
#[cold]
pub(super) fn file_error(verb: &str, name: &[u8], error: &io::Error) -> Error {
    Error::io(&format!("{verb} {}", quoted(name)), error)
}

/// `text` as a message shows it.
pub(super) fn quoted(text: &[u8]) -> String {
    let shown = String::from_utf8_lossy(&text[..text.len().min(256)]);
    format!("\"{}\"", shown.replace(char::is_control, "?"))
}

/// Whether `name` fits `pattern`, in which `*` stands for any characters and `?` for one.
pub(super) fn fits_wildcards(pattern: &[u8], name: &[u8]) -> bool {
    let (mut in_pattern, mut in_name) = (0, 0);
    // Where to go on if the last star has to take one more character.
    let mut retry = None;
    while in_name < name.len() {
        (in_pattern, in_name) = match (pattern.get(in_pattern), retry) {
            (Some(b'*'), _) => *retry.insert((in_pattern + 1, in_name)),
            (Some(&byte), _) if byte == b'?' || byte == name[in_name] => {
                (in_pattern + 1, in_name + 1)
            }
            (_, Some((after_star, taken))) => *retry.insert((after_star, taken + 1)),
            (_, None) => return false,
        };
    }
    pattern[in_pattern..].iter().all(|&byte| byte == b'*')
}

fn copy(from: &Path, to: &Path) -> io::Result<()> {
    let mut source = File::open(from)?;
    let identity = |file: fs::Metadata| (file.dev(), file.ino());
    let metadata = source.metadata()?;
    if metadata.is_dir() {
        return Err(io::ErrorKind::IsADirectory.into());
    }
    // Creating the target would empty the source, which is its own copy already.
    if fs::metadata(to).ok().map(identity) != Some(identity(metadata)) {
        io::copy(&mut source, &mut File::create(to)?)?;
    }
    Ok(())
}

impl Runtime {
    pub fn bas_chdir(&mut self, directory: &[u8]) -> Result {
        let outcome = std::env::set_current_dir(path(directory));
        outcome.map_err(|error| file_error("change to", directory, &error))
    }

    pub fn bas_mkdir(&mut self, directory: &[u8]) -> Result {
        fs::create_dir(path(directory)).map_err(|error| file_error("create", directory, &error))
    }

    pub fn bas_kill(&mut self, file: &[u8]) -> Result {
        fs::remove_file(path(file)).map_err(|error| file_error("delete", file, &error))
    }

    pub fn bas_rename(&mut self, from: &[u8], to: &[u8]) -> Result {
        fs::rename(path(from), path(to)).map_err(|error| file_error("rename", from, &error))
    }

    pub fn bas_copy(&mut self, from: &[u8], to: &[u8]) -> Result {
        self.dialects.bas.channels.flush()?;
        copy(path(from), path(to)).map_err(|error| file_error("copy", from, &error))
    }

    pub fn bas_display(&mut self, file: &[u8]) -> Result {
        self.dialects.bas.channels.flush()?;
        let file = File::open(path(file)).map_err(|error| file_error("open", file, &error))?;
        let mut reader = Reader::new(file);
        loop {
            let bytes = reader.fill()?;
            let count = bytes.len();
            if count == 0 {
                return Ok(());
            }
            self.console.write(bytes)?;
            reader.consume(count);
        }
    }

    /// `FIND$`: the `nth` name, in sorted order, that fits the last part of `pattern`.
    pub fn bas_find(&mut self, result: &mut Text, pattern: &[u8], nth: i64) -> Result {
        let cut = pattern.iter().rposition(|&byte| byte == b'/').map_or(0, |slash| slash + 1);
        let (directory, pattern) = pattern.split_at(cut);
        let entries = fs::read_dir(Path::new(".").join(path(directory)));
        let names = entries.into_iter().flatten().flatten().map(|entry| entry.file_name());
        let mut names: Vec<_> =
            names.filter(|name| fits_wildcards(pattern, name.as_bytes())).collect();
        names.sort_unstable();
        result.clear();
        match usize::try_from(nth).ok().and_then(|nth| names.get(nth)) {
            Some(name) => result.append(directory).and(result.append(name.as_bytes())),
            None => Ok(()),
        }
    }

    /// Asks for the program in `file` to be run when this one has ended.
    pub fn bas_run_file(&mut self, file: &[u8]) -> Result {
        File::open(path(file)).map_err(|error| file_error("open", file, &error))?;
        self.next_step = Some(NextStep::Run(path(file).into()));
        self.bas_restart()
    }

    pub fn bas_system(&mut self) {
        self.next_step = Some(NextStep::Quit);
    }

    /// Runs `command`, or if none is `given` the user's shell. Its status is of no account.
    pub fn bas_shell(&mut self, given: bool, command: &[u8]) -> Result {
        self.dialects.bas.channels.flush().and(self.console.output.flush())?;
        let shell = self.environment_value(b"SHELL").filter(|_| !given);
        let mut child = Command::new(shell.unwrap_or(OsStr::new(BOURNE_SHELL)));
        child.env_clear().envs(self.environment().iter().cloned());
        if given {
            child.arg("-c").arg(OsStr::from_bytes(command));
        }
        let status = self.with_plain_terminal(|| signal::leaving_keys_to_child(|| child.status()));
        status.map_err(|error| Error::io("start the shell", &error))?;
        signal::missed_interrupt()
    }

    pub fn bas_sleep(&mut self, seconds: f64) -> Result {
        let Ok(pause) = Duration::try_from_secs_f64(seconds) else {
            return fail(OUT_OF_RANGE, "the pause is out of range");
        };
        self.dialects.bas.channels.flush().and(self.console.output.flush())?;
        terminal::wait(None, pause).map_err(|error| Error::io("sleep", &error))?;
        signal::missed_interrupt()
    }

    fn environment(&mut self) -> &mut Vec<(OsString, OsString)> {
        self.dialects.bas.environment.get_or_insert_with(|| std::env::vars_os().collect())
    }

    fn environment_value(&mut self, name: &[u8]) -> Option<&OsStr> {
        let entry = self.environment().iter().find(|(key, _)| key.as_bytes() == name);
        entry.map(|(_, value)| value.as_os_str())
    }

    /// Sets a variable by `NAME=VALUE`, or removes it by `NAME`.
    pub fn bas_set_environment(&mut self, entry: &[u8]) -> Result {
        let mut parts = entry.splitn(2, |&byte| byte == b'=').map(OsStr::from_bytes);
        let Some(name) = parts.next().filter(|name| !name.is_empty() && !entry.contains(&0)) else {
            return fail(IO, "ENVIRON needs an entry of the form NAME=VALUE");
        };
        let environment = self.environment();
        match (environment.iter().position(|(key, _)| key == name), parts.next()) {
            (Some(position), Some(value)) => environment[position].1 = value.into(),
            (Some(position), None) => drop(environment.remove(position)),
            (None, value) => environment.extend(value.map(|value| (name.into(), value.into()))),
        }
        Ok(())
    }

    pub fn bas_environment_entry(&mut self, result: &mut Text, nth: i64) -> Result {
        if nth < 1 {
            return fail(OUT_OF_RANGE, "the entries of the environment start at 1");
        }
        match self.environment().get(nth as usize - 1) {
            Some((name, value)) => result.set(&[name.as_bytes(), value.as_bytes()].join(&b'=')),
            None => result.set(b""),
        }
    }

    pub fn bas_environment_value(&mut self, result: &mut Text, name: &[u8]) -> Result {
        result.set(self.environment_value(name).unwrap_or_default().as_bytes())
    }

    pub fn bas_command_line(&self, result: &mut Text) -> Result {
        let arguments = self.arguments.get(1..).unwrap_or_default();
        result.set(arguments.join(OsStr::new(" ")).as_bytes())
    }

    pub fn bas_argument(&self, result: &mut Text, nth: i64) -> Result {
        let Ok(nth) = usize::try_from(nth) else {
            return fail(OUT_OF_RANGE, "the number of an argument is negative");
        };
        result.set(self.arguments.get(nth).map_or(b"", |argument| argument.as_bytes()))
    }

    pub fn bas_date(&self, result: &mut Text) -> Result {
        let now = clock::local_time(clock::since_epoch());
        let (month, year) = (now.month + 1, now.years_since_1900 + 1900);
        result.set(format!("{month:02}-{:02}-{year:04}", now.day).as_bytes())
    }

    pub fn bas_time(&self, result: &mut Text) -> Result {
        let now = clock::local_time(clock::since_epoch());
        result.set(format!("{:02}:{:02}:{:02}", now.hour, now.minute, now.second).as_bytes())
    }

    pub fn bas_centiseconds(&self) -> i64 {
        (clock::since_epoch().as_millis() / 10) as i64
    }

    /// The whole seconds since midnight.
    pub fn bas_timer(&self) -> f64 {
        let now = clock::local_time(clock::since_epoch());
        ((now.hour * 60 + now.minute) * 60 + now.second).into()
    }
}
