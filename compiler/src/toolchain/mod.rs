//! Turns generated C or Rust into an executable, with the system's compiler and the embedded runtime.

mod c;
mod cache;
mod cc;
mod cross;
mod embedded;
mod error;
mod identity;
pub(crate) mod interrupt;
mod job;
mod notices;
pub(crate) mod parallel;
pub(crate) mod process;
pub(crate) mod project;
mod rust;
mod target;

use std::hash::Hash;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::{fmt, fs, thread};

use bascc_core::backend::c::Unit;

use cache::{Cache, Key};
pub(crate) use error::{Error, Tool, cause};
use job::Job;
pub(crate) use job::scratch_folder;
pub(crate) use target::Target;

const EXECUTABLE_NAME: &str = "program";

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
    pub target: Target,
    /// From 0 to 3.
    pub opt_level: u8,
    pub debug_info: bool,
    pub static_link: bool,
    /// Shows each command, and what it printed, on standard error.
    pub verbose: bool,
    /// How many things are done at once. `None` is one for each processor.
    pub jobs: Option<NonZeroUsize>,
    pub uses_cache: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            target: Target::default(),
            opt_level: 2,
            debug_info: false,
            static_link: false,
            verbose: false,
            jobs: None,
            uses_cache: true,
        }
    }
}

impl Settings {
    pub fn jobs(self) -> usize {
        self.jobs.or_else(|| thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get)
    }
}

/// A generated program.
pub(crate) enum Code {
    C(Vec<Unit>),
    Rust(String),
}

/// A finished executable in a scratch folder, which is removed when this is dropped.
pub(crate) struct Executable {
    path: PathBuf,
    _job: Job,
}

impl Executable {
    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn read(&self) -> Result<Vec<u8>, Error> {
        fs::read(&self.path).map_err(Error::Scratch)
    }
}

/// The compiler for one language, as it is set up now, and the cache of what it has made.
pub(crate) struct Toolchain {
    settings: Settings,
    cache: Cache,
    /// See [`identity::of_toolchain`]. Nothing is cached without it.
    identity: Option<Key>,
}

impl Toolchain {
    pub fn new(language: Language, settings: Settings) -> Self {
        let identity = settings.uses_cache.then(|| identity::of_toolchain(language, settings));
        Self { settings, cache: Cache::new(settings), identity: identity.flatten() }
    }

    /// Compiles `code` and links it with the runtime. `show` is told what is being done.
    pub fn build(&self, code: &Code, show: impl Fn(String) + Sync) -> Result<Executable, Error> {
        let job = Job::start(self.settings)?;
        if self.settings.target != Target::HOST {
            cross::require_toolchain(&job)?;
        }
        let path = job.path(self.settings.target.executable_name(EXECUTABLE_NAME));
        match code {
            Code::C(units) => c::build(self, &job, units, &path, show)?,
            Code::Rust(code) => rust::build(&job, code, &path, show)?,
        }
        Ok(Executable { path, _job: job })
    }

    /// Where the cache keeps the executable of the program that `inputs` describe in full.
    pub fn entry(&self, inputs: impl Hash) -> Entry<'_> {
        // The system's C library would be one more input of a static executable.
        let identity = self.identity.filter(|_| !self.settings.static_link);
        Entry { toolchain: self, key: identity.map(|it| Key::of((it, EXECUTABLE_NAME, inputs))) }
    }
}

/// A place in the cache for an executable, and for the messages that its build showed.
pub(crate) struct Entry<'a> {
    toolchain: &'a Toolchain,
    key: Option<Key>,
}

impl Entry<'_> {
    pub fn recall(&self) -> Result<Option<(Executable, String)>, Error> {
        let Toolchain { settings, cache, .. } = self.toolchain;
        let Some([bytes, messages]) = self.key.and_then(|key| cache.get(key)) else {
            return Ok(None);
        };
        let job = Job::start(*settings)?;
        job.tell("the executable is taken from the cache");
        let path =
            job.write_executable(&settings.target.executable_name(EXECUTABLE_NAME), &bytes)?;
        Ok(Some((Executable { path, _job: job }, String::from_utf8_lossy(&messages).into_owned())))
    }

    pub fn keep(&self, executable: &Executable, messages: &str) -> Result<(), Error> {
        if let Some(key) = self.key {
            self.toolchain.cache.put(key, [&executable.read()?, messages.as_bytes()]);
        }
        Ok(())
    }
}
