//! The ways in which a build can fail outside the BASIC program, each with what to do about it.

use std::{env, fmt, io};

use super::cross::Part;
use super::process::Ending;
use super::{Target, cc};
use crate::os;

/// How many lines of a failing compiler's messages are passed on.
const QUOTED_LINES: usize = 20;
/// How many characters of each.
const QUOTED_WIDTH: usize = 200;

/// An error's description without its number.
pub(crate) fn cause(error: &io::Error) -> String {
    let text = error.to_string();
    text.split(" (os error").next().unwrap_or(&text).into()
}

/// One of the compilers that bascc drives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tool {
    Cc,
    Rustc,
}

impl Tool {
    fn how_to_get(self) -> &'static str {
        match self {
            Self::Cc if cfg!(windows) => {
                "run `winget install zig.zig`, or install MinGW-w64's gcc, or name your C compiler \
                 in CC; `bascc run --backend interp` needs none"
            }
            Self::Cc => {
                "install gcc or clang, or name your C compiler in CC; \
                 `bascc run --backend interp` needs none"
            }
            Self::Rustc => concat!(
                "install Rust ",
                env!("CARGO_PKG_RUST_VERSION"),
                " or later with rustup, or name your rustc in RUSTC; `--backend c` needs no Rust"
            ),
        }
    }

    fn what_to_check(self) -> &'static str {
        match self {
            Self::Cc => "check CC and CFLAGS, and that the C library's headers are installed",
            Self::Rustc => "check RUSTC and RUSTFLAGS, and that a linker (`cc`) is installed",
        }
    }
}

impl fmt::Display for Tool {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Cc => "the C compiler",
            Self::Rustc => "the Rust compiler",
        })
    }
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum Error {
    #[error("cannot run {tool} `{program}`: {}", cause(.error))]
    Missing { tool: Tool, program: String, error: io::Error },
    #[error("{tool} `{program}` {ending}{messages}")]
    Failed { tool: Tool, program: String, ending: String, messages: String },
    #[error("{tool} `{program}` reported success but made no file")]
    NoProduct { tool: Tool, program: String },
    #[error("a build for {0} needs {names}", names = list(.1, |part| &part.name, " and "))]
    Lacking(Target, Vec<Part>),
    #[error("the C compiler `{program}` builds for {machine}, not for {target}")]
    WrongCompiler { program: String, machine: String, target: Target },
    #[error("the Rust compiler knows no target `{0}`")]
    UnknownTarget(Target),
    #[error("bascc's runtime does not know the system constants of {0}")]
    UncheckedTarget(Target),
    #[error("the environment variable {0} has a quote that is not closed")]
    OpenQuote(&'static str),
    #[error("the Rust compiler is too old: it reports `{0}`")]
    OldRustc(String),
    #[error("cannot write temporary files in `{}`: {}", env::temp_dir().display(), cause(.0))]
    Scratch(io::Error),
}

impl Error {
    pub(super) fn failed(tool: Tool, program: String, ending: &Ending, messages: &str) -> Self {
        let mut quoted = String::new();
        for line in messages.lines().take(QUOTED_LINES) {
            quoted.push_str("\n  | ");
            quoted.extend(line.chars().take(QUOTED_WIDTH));
        }
        Self::Failed { tool, program, ending: ending.to_string(), messages: quoted }
    }

    /// What the user can do about it.
    pub fn help(&self) -> String {
        match self {
            Self::Missing { tool, .. } | Self::NoProduct { tool, .. } => tool.how_to_get().into(),
            Self::Failed { tool, .. } => {
                format!("{}; `-v` shows the command", tool.what_to_check())
            }
            Self::Lacking(_, parts) => list(parts, |part| &part.remedy, "; and "),
            Self::WrongCompiler { target, .. } => format!(
                "unset CC to use `{}`, or name a C compiler for that target in it",
                cc::usual_name(*target)
            ),
            Self::UnknownTarget(_) => "`rustc --print target-list` lists the triples".into(),
            Self::UncheckedTarget(_) => "docs/distribution.md lists the platforms".into(),
            Self::OpenQuote(_) => "close it, or put a backslash before it".into(),
            Self::OldRustc(_) => Tool::Rustc.how_to_get().into(),
            Self::Scratch(_) => {
                format!("set {} to a writable folder with free space", os::TEMPORARY_FOLDER)
            }
        }
    }
}

fn list(parts: &[Part], text: fn(&Part) -> &str, separator: &str) -> String {
    parts.iter().map(text).collect::<Vec<_>>().join(separator)
}
