//! What a dialect is to the rest of bascc: one [`Descriptor`]. The dialects themselves are in
//! `dialects`, and no other module knows one by name.

pub(crate) mod detection;
pub mod environment;
pub(crate) mod files;
pub(crate) mod front_end;
pub mod linking;
pub(crate) mod meaning;
mod options;

use std::fmt;
use std::ops::Deref;

pub use self::options::Options;

use self::detection::Detection;
use self::environment::Environment;
use self::files::Files;
use self::linking::Linking;
use crate::diagnostic::{Code, codes};
use crate::lint::Storage;
use crate::listing::{Listing, Style};
use crate::source::Source;
use crate::syntax::line::Outline;

pub struct Descriptor {
    /// What `--dialect` takes.
    pub(crate) name: &'static str,
    /// What messages call it.
    pub(crate) title: &'static str,
    /// [`front_end::analyze`] for its front end.
    pub(crate) analyze: front_end::Analyze,
    /// Its own codes, in tables.
    pub(crate) codes: &'static [&'static [&'static Code]],
    /// The greatest number that a line may have.
    pub highest_line: u32,
    pub(crate) style: fn(&Options) -> Style,
    /// For the warning about variables that nothing sets. `None` if its own checks see to those.
    pub(crate) storage: Option<Storage>,
    /// `None` if its programs come only as plain text.
    pub(crate) files: Option<Files>,
    pub(crate) detection: Detection,
    pub(crate) environment: Environment,
    /// `None` if a compiled program cannot start another.
    pub linking: Option<Linking>,
}

#[derive(Clone, Copy)]
pub struct Dialect(pub(crate) &'static Descriptor);

impl Dialect {
    /// All of them, in the order in which detection tries them.
    pub const ALL: [Dialect; crate::dialects::ALL.len()] = crate::dialects::ALL;

    /// The dialect of a session that names none. Detection chooses it without a note.
    pub const DEFAULT: Dialect = Self::ALL[0];

    /// The name that `--dialect` takes.
    pub fn name(self) -> &'static str {
        self.0.name
    }

    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|dialect| dialect.name().eq_ignore_ascii_case(name))
    }

    pub fn environment(self) -> &'static Environment {
        &self.0.environment
    }

    /// The listing of `lines`, without the direct line of an interactive source.
    pub fn listing<'a>(
        self,
        source: &'a Source,
        lines: impl IntoIterator<Item = &'a Outline>,
        options: &Options,
    ) -> Listing<'a> {
        let mut lines: Vec<_> = lines.into_iter().collect();
        if options.interactive {
            lines.pop();
        }
        Listing::new(source, lines, (self.style)(options), self.highest_line)
    }
}

/// The codes that all dialects share, then those of each.
pub fn all_codes() -> impl Iterator<Item = &'static Code> {
    let tables = Dialect::ALL.into_iter().flat_map(|dialect| dialect.0.codes.iter().copied());
    [codes::SHARED].into_iter().chain(tables).flatten().copied()
}

impl Deref for Dialect {
    type Target = Descriptor;

    fn deref(&self) -> &Descriptor {
        self.0
    }
}

impl PartialEq for Dialect {
    fn eq(&self, other: &Self) -> bool {
        self.name() == other.name()
    }
}

impl Eq for Dialect {}

impl fmt::Debug for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.title)
    }
}
