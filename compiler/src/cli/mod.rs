//! The command line: one file per command, and the flags that they share.

mod check;
mod compile;
mod completions;
mod explain;
mod export;
mod flags;
mod fmt;
mod launcher;
mod list;
mod listed;
mod man;
mod mistyped;
mod renum;
mod repl;
mod run;
mod test;
mod xref;

use std::env;
use std::ffi::OsString;
use std::panic;
use std::path::Path;
use std::process::ExitCode;

use bascc_core::diagnostic::Diagnostic;
use bascc_runtime::internal::with_stack;
use clap::{ArgMatches, CommandFactory, FromArgMatches, Parser, Subcommand};

use crate::driver::{Failure, Reporter};
use crate::toolchain::parallel::STACK_BYTES;
use flags::MessageFlags;

const AFTER_HELP: &str = "\
Exit status: 0 success, 1 a fault in the program, 2 wrong usage, 3 a missing or failing toolchain.
Environment: CC, CFLAGS, RUSTC, RUSTFLAGS, XDG_CACHE_HOME, BASCC_CACHE_MB, NO_COLOR;
BASIC_SEED repeats a program's random numbers.";

/// Compiles classic BASIC programs to native executables
#[derive(Parser)]
#[command(
    name = "bascc",
    version,
    after_help = AFTER_HELP,
    arg_required_else_help = true,
    args_conflicts_with_subcommands = true,
    args_override_self = true,
    subcommand_negates_reqs = true
)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    compile: compile::Args,
    #[command(flatten)]
    messages: MessageFlags,
}

#[derive(Subcommand)]
enum Command {
    /// Compile a program to a temporary place and run it
    Run(run::Args),
    /// Report the errors and warnings of programs
    Check(check::Args),
    /// Write a folder that builds a program without bascc
    Export(export::Args),
    /// Compile and run programs, and compare their output with what is recorded
    Test(test::Args),
    /// Write, run and edit programs interactively
    Repl(repl::Args),
    /// Print a program, tokenised or in any encoding, as UTF-8 text
    List(list::Args),
    /// Lay programs out in the standard form of their dialect
    Fmt(fmt::Args),
    /// Give the lines of a program new numbers
    Renum(renum::Args),
    /// List where each function, variable and line is named
    Xref(xref::Args),
    /// Say what an error code means
    Explain(explain::Args),
    /// Print the completion script for a shell
    Completions(completions::Args),
    /// Write the manual pages
    Man(man::Args),
}

/// Does what the process's arguments say, and returns the exit status.
pub fn main() -> ExitCode {
    let matches = match parse(&command_first(env::args_os().collect())) {
        Ok(matches) => matches,
        Err(failure) => return ExitCode::from(Reporter::default().fail(failure) as u8),
    };
    let cli = Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let reporter = cli.messages.reporter();
    report_panics(reporter);
    let no_stack = || Err(Failure::usage("out of memory", "raise the limit with `ulimit -v`"));
    with_stack(STACK_BYTES, || dispatch(cli, &matches, reporter))
        .unwrap_or_else(no_stack)
        .unwrap_or_else(|failure| ExitCode::from(reporter.fail(failure) as u8))
}

/// Exits on wrong usage, unless a mistyped command explains that better.
fn parse(words: &[OsString]) -> Result<ArgMatches, Failure> {
    Cli::command().try_get_matches_from(words).or_else(|error| {
        words.get(1).map_or(Ok(()), |first| mistyped::check(Path::new(first)))?;
        error.exit()
    })
}

fn dispatch(cli: Cli, matches: &ArgMatches, reporter: Reporter) -> Result<ExitCode, Failure> {
    match cli.command {
        None => compile::run(&cli.compile, reporter)?,
        Some(Command::Run(args)) => return run::run(&args, reporter),
        Some(Command::Check(args)) => check::run(&args, reporter)?,
        Some(Command::Export(args)) => export::run(&args, reporter)?,
        Some(Command::Test(args)) => test::run(&args, matches, reporter)?,
        Some(Command::Repl(args)) => return repl::run(&args, reporter),
        Some(Command::List(args)) => list::run(&args, reporter)?,
        Some(Command::Fmt(args)) => fmt::run(&args, reporter)?,
        Some(Command::Renum(args)) => renum::run(&args, reporter)?,
        Some(Command::Xref(args)) => xref::run(&args, reporter)?,
        Some(Command::Explain(args)) => explain::run(&args)?,
        Some(Command::Completions(args)) => completions::run(&args)?,
        Some(Command::Man(args)) => man::run(&args)?,
    }
    Ok(ExitCode::SUCCESS)
}

/// Turns `bascc --double run FILE` into `bascc run --double FILE`, where `run` would else be a file.
fn command_first(mut words: Vec<OsString>) -> Vec<OsString> {
    if words.get(1).is_some_and(|word| word.as_encoded_bytes().starts_with(b"-")) {
        let lenient = Cli::command().args_conflicts_with_subcommands(false);
        if let Ok(matches) = lenient.ignore_errors(true).try_get_matches_from(&words)
            && let Some(name) = matches.subcommand_name()
            && !matches.contains_id("file")
            && let Some(position) = words.iter().skip(1).position(|word| word == name)
        {
            words[1..=position + 1].rotate_right(1);
        }
    }
    words
}

/// Makes a bug in bascc read as one, not as a fault of the user.
fn report_panics(reporter: Reporter) {
    panic::set_hook(Box::new(move |panic| {
        let bug = Diagnostic::failure(format!("internal error in bascc: {panic}"))
            .help("please report this, with the program; `-O0` may get round it");
        reporter.show(&bug);
    }));
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn flags_may_come_before_the_command() {
        for (typed, meant) in [
            ("bascc --double run a.bas", "bascc run --double a.bas"),
            ("bascc --dialect bas check a", "bascc check --dialect bas a"),
            ("bascc -o run a.bas", "bascc -o run a.bas"),
            ("bascc -g a.bas test", "bascc -g a.bas test"),
        ] {
            let words = command_first(typed.split(' ').map(OsString::from).collect());
            assert_eq!(words, meant.split(' ').collect::<Vec<_>>());
        }
    }
}
