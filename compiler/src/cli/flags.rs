//! The groups of flags that several commands take.

use std::env;
use std::io::{self, IsTerminal};
use std::num::{NonZeroU32, NonZeroUsize};
use std::path::{Path, PathBuf};

use bascc_core::diagnostic::Diagnostics;
use bascc_core::diagnostic::render::{Format, Renderer};
use bascc_core::dialect::{Dialect, Options};
use bascc_core::source::Source;
use bascc_core::source::encoding::Encoding;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ColorChoice, ValueEnum};

use crate::driver::linking::Search;
use crate::driver::pipeline::Pipeline;
use crate::driver::{Failure, Reporter, files, outputs};
use crate::os;
use crate::toolchain::{Language, Settings, Target};

// The flags that say how to read a source. (clap would show a doc comment as the command's own.)
#[derive(Args, Debug)]
#[command(next_help_heading = "Language")]
pub(super) struct SourceFlags {
    /// The program's dialect
    #[arg(long, default_value = "auto", ignore_case = true, value_parser = dialect_parser())]
    dialect: DialectChoice,
    /// The source's encoding, such as cp437 [default: UTF-8, UTF-16, or else Windows-1252 or, in
    /// GW-BASIC, cp437]
    #[arg(long, value_name = "NAME")]
    pub encoding: Option<Encoding>,
    /// MINBASIC: upper-case string literals and input, as the original does
    #[arg(long)]
    fold_case: bool,
    /// MINBASIC: accept DIM sizes that are known only at run time
    #[arg(long)]
    dynamic_dim: bool,
    /// Vintage BASIC: make numbers 64-bit. GW-BASIC: let functions give doubles
    #[arg(long)]
    double: bool,
    /// Bas: read a backslash as a colon
    #[arg(long)]
    backslash_colon: bool,
    /// Bas, GW-BASIC: write LPRINT and LLIST output to FILE
    #[arg(long, value_name = "FILE")]
    lp: Option<String>,
    /// Bas, GW-BASIC: allow no shell and no editor; in GW-BASIC, no file outside the folder
    #[arg(long)]
    restricted: bool,
    /// Bas: list keywords in upper case
    #[arg(long)]
    uppercase: bool,
    /// GW-BASIC: make a syntax error a warning, and an error only when it is reached
    #[arg(long)]
    defer_errors: bool,
    /// GW-BASIC: compile in this program, or all in this folder, for CHAIN and RUN to start
    #[arg(long, value_name = "PATH")]
    with: Vec<PathBuf>,
    /// GW-BASIC: run about N statements a second, or with `pc` as many as an IBM PC
    #[arg(long, value_name = "N", value_parser = pace)]
    pace: Option<NonZeroU32>,
    /// GW-BASIC: let BASIC_SCREEN save a picture even if the program does not draw
    #[arg(long)]
    picture: bool,
}

/// About the passes of an empty `FOR` loop in a second at 4.77 MHz, which is what old programs count on.
const PACE_OF_PC: &str = "750";

fn pace(text: &str) -> Result<NonZeroU32, &'static str> {
    let number = if text.eq_ignore_ascii_case("pc") { PACE_OF_PC } else { text };
    number.parse().map_err(|_| "expected `pc`, or a whole number of statements above 0")
}

/// `None` for `auto`.
#[derive(Clone, Copy, Debug)]
struct DialectChoice(Option<Dialect>);

fn dialect_parser() -> impl TypedValueParser<Value = DialectChoice> {
    let names = ["auto"].into_iter().chain(Dialect::ALL.map(Dialect::name));
    PossibleValuesParser::new(names).map(|name| DialectChoice(Dialect::from_name(&name)))
}

impl SourceFlags {
    pub fn options(&self) -> Options {
        Options {
            dialect: self.dialect.0,
            fold_case: self.fold_case,
            dynamic_dim: self.dynamic_dim,
            double: self.double,
            backslash_colon: self.backslash_colon,
            printer: self.lp.clone(),
            restricted: self.restricted,
            uppercase: self.uppercase,
            defer_errors: self.defer_errors,
            picture: self.picture,
            pace: self.pace,
            ..Options::default()
        }
    }

    pub fn search(&self) -> Search {
        Search { with: self.with.clone(), encoding: self.encoding }
    }

    pub fn load(&self, path: &Path) -> Result<(Source, Diagnostics), Failure> {
        files::load(path, self.encoding, &self.options())
    }

    /// Like [`Self::load`], for a program that will run and so empty the file of `--lp`.
    pub fn load_to_run(&self, path: &Path) -> Result<(Source, Diagnostics), Failure> {
        let (source, diagnostics) = self.load(path)?;
        if self.lp.is_some() {
            self.check_printer(&[path], source.text().to_uppercase().contains("LLIST"))?;
        }
        Ok((source, diagnostics))
    }

    /// Refuses an `--lp` that would replace one of `inputs`, or another program. If `LLIST` may be
    /// used, a listing there can be the output of an earlier run.
    pub fn check_printer(
        &self,
        inputs: &[impl AsRef<Path>],
        may_list: bool,
    ) -> Result<(), Failure> {
        let Some(printer) = self.lp.as_deref().map(Path::new) else { return Ok(()) };
        inputs.iter().try_for_each(|input| outputs::require_distinct(input.as_ref(), printer))?;
        match may_list {
            true => outputs::require_no_named_program(printer),
            false => outputs::require_no_program(printer),
        }
    }
}

// The flags that say what code to make of a program.
#[derive(Args, Debug)]
#[command(next_help_heading = "Code generation")]
pub(super) struct BuildFlags {
    /// The system to build for: `windows`, or a triple such as aarch64-unknown-linux-gnu [default:
    /// this one]
    #[arg(long, value_name = "TRIPLE")]
    target: Option<Target>,
    /// The level of optimisation, from 0 to 3
    #[arg(
        short = 'O',
        value_name = "LEVEL",
        default_value_t = Settings::default().opt_level,
        value_parser = clap::value_parser!(u8).range(..=3)
    )]
    opt_level: u8,
    /// Add debugging information, with which gdb steps through the BASIC lines
    #[arg(short = 'g', conflicts_with = "obfuscate")]
    debug_info: bool,
    /// Link statically
    #[arg(long = "static")]
    static_link: bool,
    /// Leave comments, source lines and label names out of the result
    #[arg(long)]
    obfuscate: bool,
    /// How many C files to compile, or cases to test, at once [default: the number of processors]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    /// Build everything anew, and keep nothing for later builds
    #[arg(long)]
    no_cache: bool,
    /// Show the toolchain's commands
    #[arg(short, long)]
    verbose: bool,
}

impl BuildFlags {
    pub fn settings(&self) -> Settings {
        Settings {
            target: self.target.unwrap_or_default(),
            opt_level: self.opt_level,
            debug_info: self.debug_info,
            static_link: self.static_link,
            verbose: self.verbose,
            jobs: self.jobs,
            uses_cache: !self.no_cache,
        }
    }

    pub fn pipeline(&self, source: &SourceFlags, reporter: Reporter) -> Pipeline {
        Pipeline {
            options: Options {
                obfuscate: self.obfuscate,
                general_form: self.opt_level == 0,
                ..source.options()
            },
            search: source.search(),
            settings: self.settings(),
            reporter,
        }
    }
}

/// A way to run a program.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub(super) enum Backend {
    /// Needs a C compiler
    #[default]
    C,
    /// Needs rustc
    Rust,
    /// The interpreter: starts at once and needs no toolchain
    Interp,
}

impl Backend {
    /// `None` for the interpreter.
    pub fn language(self) -> Option<Language> {
        match self {
            Self::C => Some(Language::C),
            Self::Rust => Some(Language::Rust),
            Self::Interp => None,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::C => "c",
            Self::Rust => "rust",
            Self::Interp => "interp",
        }
    }
}

// The flags, taken by every command, that say how to show diagnostics.
#[derive(Args, Debug)]
#[command(next_help_heading = "Messages")]
pub(super) struct MessageFlags {
    /// The form of diagnostics
    #[arg(long, global = true, value_name = "FORMAT", value_enum, default_value_t)]
    message_format: Format,
    /// When to use colour
    #[arg(long, global = true, value_name = "WHEN", default_value_t)]
    color: ColorChoice,
    /// Fail if a program has warnings
    #[arg(long, global = true)]
    deny_warnings: bool,
    /// Show no warnings, notes or progress for a program that compiles
    #[arg(short, long, global = true)]
    quiet: bool,
}

impl MessageFlags {
    pub fn reporter(&self) -> Reporter {
        let color = match self.color {
            ColorChoice::Always => {
                os::enable_ansi();
                true
            }
            ColorChoice::Never => false,
            ColorChoice::Auto => {
                io::stderr().is_terminal()
                    && env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
                    && os::enable_ansi()
            }
        };
        Reporter {
            renderer: Renderer { format: self.message_format, color },
            deny_warnings: self.deny_warnings,
            quiet: self.quiet,
        }
    }
}
