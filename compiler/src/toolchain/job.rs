//! One build in progress: its scratch folder, and the compilers that it runs.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempDir;

use super::interrupt::Deferral;
use super::process::{self, Ending, Limits};
use super::{Error, Settings, Tool};
use crate::os;

/// A new, empty folder that is removed when the result is dropped.
pub(crate) fn scratch_folder() -> Result<TempDir, Error> {
    TempDir::with_prefix("bascc-").map_err(Error::Scratch)
}

pub(super) struct Job {
    pub settings: Settings,
    pub scratch: TempDir,
    _deferral: Deferral,
}

impl Job {
    pub fn start(settings: Settings) -> Result<Self, Error> {
        let deferral = Deferral::start();
        Ok(Self { settings, scratch: scratch_folder()?, _deferral: deferral })
    }

    /// The path of `name` in the scratch folder.
    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.scratch.path().join(name)
    }

    /// Writes a file into the scratch folder and returns its path.
    pub fn write(&self, name: impl AsRef<Path>, bytes: impl AsRef<[u8]>) -> Result<PathBuf, Error> {
        let path = self.path(name);
        path.parent()
            .map_or(Ok(()), fs::create_dir_all)
            .and_then(|()| fs::write(&path, bytes))
            .map_err(Error::Scratch)?;
        Ok(path)
    }

    pub fn write_executable(&self, name: &str, bytes: &[u8]) -> Result<PathBuf, Error> {
        let path = self.path(name);
        let written = os::create_new(&path, true).and_then(|mut file| file.write_all(bytes));
        written.map_err(Error::Scratch)?;
        Ok(path)
    }

    /// Shows `line` to a user who has asked for the toolchain's commands.
    pub fn tell(&self, line: &str) {
        if self.settings.verbose && !line.is_empty() {
            process::tell(line);
        }
    }

    /// Runs a compiler and returns its standard output.
    pub fn run(&self, tool: Tool, command: &mut Command) -> Result<String, Error> {
        self.tell(&process::display(command));
        // The compiler's own temporary files go with ours, even if it is killed.
        command.env(os::TEMPORARY_FOLDER, self.scratch.path());
        let program = command.get_program().to_string_lossy().into_owned();
        let finished = match process::supervise(command, None, Limits::NONE) {
            Ok(finished) => finished,
            Err(error) => return Err(Error::Missing { tool, program, error }),
        };
        let messages = String::from_utf8_lossy(&finished.stderr);
        match finished.ending {
            Ending::Exited(status) if status.success() => {
                self.tell(messages.trim_end());
                Ok(String::from_utf8_lossy(&finished.stdout).into_owned())
            }
            ending => Err(Error::failed(tool, program, &ending, &messages)),
        }
    }

    /// Runs a compiler that is to make the file `product`.
    pub fn make(&self, tool: Tool, command: &mut Command, product: &Path) -> Result<(), Error> {
        self.run(tool, command.arg("-o").arg(product))?;
        if product.is_file() {
            return Ok(());
        }
        let program = command.get_program().to_string_lossy().into_owned();
        Err(Error::NoProduct { tool, program })
    }
}
