//! The operating system: directories, whole files, the environment, the shell and the clock.

use std::time::Duration;

use super::failure::{IO, OUT_OF_RANGE, fail, file_error};
use crate::error::{Error, Result};
use crate::host::{self, Access, File, LocalTime};
use crate::kit::reader::Reader;
use crate::kit::strings::fits_wildcards;
use crate::runtime::{NextStep, Runtime};
use crate::text::Text;

impl Runtime {
    pub fn bas_chdir(&mut self, directory: &[u8]) -> Result {
        let outcome = self.host.file_system().change_folder(directory);
        outcome.map_err(|error| file_error("change to", directory, &error))
    }

    pub fn bas_mkdir(&mut self, directory: &[u8]) -> Result {
        let outcome = self.host.file_system().create_folder(directory);
        outcome.map_err(|error| file_error("create", directory, &error))
    }

    pub fn bas_kill(&mut self, file: &[u8]) -> Result {
        self.host.file_system().remove(file).map_err(|error| file_error("delete", file, &error))
    }

    pub fn bas_rename(&mut self, from: &[u8], to: &[u8]) -> Result {
        self.host.file_system().rename(from, to).map_err(|error| file_error("rename", from, &error))
    }

    pub fn bas_copy(&mut self, from: &[u8], to: &[u8]) -> Result {
        self.dialects.bas.channels.flush()?;
        self.host.file_system().copy(from, to).map_err(|error| file_error("copy", from, &error))
    }

    fn open_to_read(&self, file: &[u8]) -> Result<File> {
        self.host.files().open(file, Access::READ).map_err(|error| file_error("open", file, &error))
    }

    pub fn bas_display(&mut self, file: &[u8]) -> Result {
        self.dialects.bas.channels.flush()?;
        let mut reader = Reader::of_file(self.open_to_read(file)?);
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
        let is_separator = |&byte: &u8| std::path::is_separator(byte.into());
        let cut = pattern.iter().rposition(is_separator).map_or(0, |slash| slash + 1);
        let (directory, pattern) = pattern.split_at(cut);
        let mut names = self.host.file_system().list(directory).unwrap_or_default();
        names.retain(|name| fits_wildcards(pattern, name));
        names.sort_unstable();
        result.clear();
        match usize::try_from(nth).ok().and_then(|nth| names.get(nth)) {
            Some(name) => result.append(directory).and(result.append(name)),
            None => Ok(()),
        }
    }

    /// Asks for the program in `file` to be run when this one has ended.
    pub fn bas_run_file(&mut self, file: &[u8]) -> Result {
        self.open_to_read(file)?;
        self.next_step = Some(NextStep::Run(host::os_string(file).into()));
        self.bas_restart()
    }

    pub fn bas_system(&mut self) {
        self.next_step = Some(NextStep::Quit);
    }

    /// Runs `command`, or if none is `given` the user's shell.
    pub fn bas_shell(&mut self, given: bool, command: &[u8]) -> Result {
        self.dialects.bas.channels.flush().and(self.console.output.flush())?;
        let outcome = self.with_plain_terminal(|runtime| {
            let variables = runtime.dialects.bas.environment.variables(&runtime.host);
            runtime.host.processes().shell(given.then_some(command), variables)
        });
        outcome.map_err(|error| Error::io("start the shell", &error))?;
        host::missed_interrupt()
    }

    pub fn bas_sleep(&mut self, seconds: f64) -> Result {
        let Ok(pause) = Duration::try_from_secs_f64(seconds) else {
            return fail(OUT_OF_RANGE, "the pause is out of range");
        };
        self.dialects.bas.channels.flush().and(self.console.output.flush())?;
        self.host.clock().sleep(pause).map_err(|error| Error::io("sleep", &error))?;
        host::missed_interrupt()
    }

    /// Sets a variable by `NAME=VALUE`, or removes it by `NAME`.
    pub fn bas_set_environment(&mut self, entry: &[u8]) -> Result {
        let mut parts = entry.splitn(2, |&byte| byte == b'=');
        let Some(name) = parts.next().filter(|name| !name.is_empty() && !entry.contains(&0)) else {
            return fail(IO, "ENVIRON needs an entry of the form NAME=VALUE");
        };
        self.dialects.bas.environment.set(&self.host, name, parts.next());
        Ok(())
    }

    pub fn bas_environment_entry(&mut self, result: &mut Text, nth: i64) -> Result {
        if nth < 1 {
            return fail(OUT_OF_RANGE, "the entries of the environment start at 1");
        }
        let entry = self.dialects.bas.environment.entry(&self.host, nth as usize - 1);
        result.set(&entry.unwrap_or_default())
    }

    pub fn bas_environment_value(&mut self, result: &mut Text, name: &[u8]) -> Result {
        result.set(self.dialects.bas.environment.value(&self.host, name).unwrap_or_default())
    }

    pub fn bas_command_line(&self, result: &mut Text) -> Result {
        result.set(&self.arguments.get(1..).unwrap_or_default().join(&b' '))
    }

    pub fn bas_argument(&self, result: &mut Text, nth: i64) -> Result {
        let Ok(nth) = usize::try_from(nth) else {
            return fail(OUT_OF_RANGE, "the number of an argument is negative");
        };
        result.set(self.arguments.get(nth).map_or(b"", Vec::as_slice))
    }

    pub fn bas_date(&self, result: &mut Text) -> Result {
        let LocalTime { year, month, day, .. } = self.host.clock().local_time();
        result.set(format!("{month:02}-{day:02}-{year:04}").as_bytes())
    }

    pub fn bas_time(&self, result: &mut Text) -> Result {
        let LocalTime { hour, minute, second, .. } = self.host.clock().local_time();
        result.set(format!("{hour:02}:{minute:02}:{second:02}").as_bytes())
    }

    pub fn bas_centiseconds(&self) -> i64 {
        (self.host.clock().now().as_millis() / 10) as i64
    }

    /// The whole seconds since midnight.
    pub fn bas_timer(&self) -> f64 {
        let LocalTime { hour, minute, second, .. } = self.host.clock().local_time();
        ((hour * 60 + minute) * 60 + second).into()
    }
}
