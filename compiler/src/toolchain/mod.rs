//! Turns generated C or Rust into an executable, with the system's compiler and the embedded runtime.

mod c;
mod cache;
mod embedded;
mod error;
pub(crate) mod interrupt;
mod notices;
pub(crate) mod process;
pub(crate) mod project;
mod rust;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{fmt, fs};

use tempfile::TempDir;

pub(crate) use error::{Error, Tool, cause};
use interrupt::Deferral;
use process::{Ending, Limits};

/// A language that a native back end generates.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Language {
    /// Needs a C compiler
    #[default]
    C,
    /// Needs rustc
    Rust,
}

impl fmt::Display for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::C => "C",
            Self::Rust => "Rust",
        })
    }
}

/// How an executable is to be built.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Settings {
    /// From 0 to 3.
    pub opt_level: u8,
    pub debug_info: bool,
    pub static_link: bool,
    /// Shows each command, and what it printed, on standard error.
    pub verbose: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self { opt_level: 2, debug_info: false, static_link: false, verbose: false }
    }
}

/// A finished executable in a scratch folder, which is removed when this is dropped.
#[derive(Debug)]
pub(crate) struct Executable {
    path: PathBuf,
    _scratch: TempDir,
    _deferral: Deferral,
}

impl Executable {
    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn read(&self) -> Result<Vec<u8>, Error> {
        fs::read(&self.path).map_err(Error::Scratch)
    }
}

/// Compiles `code` and links it with the runtime.
pub(crate) fn build(
    code: &str,
    language: Language,
    settings: Settings,
) -> Result<Executable, Error> {
    let deferral = Deferral::start();
    let scratch = scratch_folder()?;
    let job = Job { scratch: scratch.path(), settings };
    let path = scratch.path().join("program");
    match language {
        Language::C => c::build(&job, code, &path)?,
        Language::Rust => rust::build(&job, code, &path)?,
    }
    Ok(Executable { path, _scratch: scratch, _deferral: deferral })
}

/// A new, empty folder that is removed when the result is dropped.
pub(crate) fn scratch_folder() -> Result<TempDir, Error> {
    TempDir::with_prefix("bascc-").map_err(Error::Scratch)
}

/// One build in progress.
struct Job<'a> {
    scratch: &'a Path,
    settings: Settings,
}

impl Job<'_> {
    /// Writes a file into the scratch folder and returns its path.
    fn write(&self, name: impl AsRef<Path>, contents: impl AsRef<[u8]>) -> Result<PathBuf, Error> {
        let path = self.scratch.join(name);
        path.parent()
            .map_or(Ok(()), fs::create_dir_all)
            .and_then(|()| fs::write(&path, contents))
            .map_err(Error::Scratch)?;
        Ok(path)
    }

    /// Runs a compiler and returns its standard output.
    fn run(&self, tool: Tool, command: &mut Command) -> Result<String, Error> {
        if self.settings.verbose {
            process::tell(&process::display(command));
        }
        // The compiler's own temporary files go with ours, even if it is killed.
        command.env("TMPDIR", self.scratch);
        let program = command.get_program().to_string_lossy().into_owned();
        let finished = match process::supervise(command, None, Limits::NONE) {
            Ok(finished) => finished,
            Err(error) => {
                return Err(Error::Missing { tool, program, error });
            }
        };
        let messages = String::from_utf8_lossy(&finished.stderr);
        match finished.ending {
            Ending::Exited(status) if status.success() => {
                if self.settings.verbose && !messages.is_empty() {
                    process::tell(messages.trim_end());
                }
                Ok(String::from_utf8_lossy(&finished.stdout).into_owned())
            }
            ending => Err(Error::failed(tool, program, &ending, &messages)),
        }
    }

    /// Runs a compiler that is to make the file `product`.
    fn make(&self, tool: Tool, command: &mut Command, product: &Path) -> Result<(), Error> {
        self.run(tool, command.arg("-o").arg(product))?;
        if product.is_file() {
            return Ok(());
        }
        Err(Error::NoProduct {
            tool,
            program: command.get_program().to_string_lossy().into_owned(),
        })
    }
}
