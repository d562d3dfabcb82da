//! `bascc renum FILE`: gives a program's lines new numbers.

use std::path::PathBuf;

use bascc_core::diagnostic::Diagnostics;

use super::flags::SourceFlags;
use super::listed;
use crate::driver::{Failure, Reporter, files};

#[derive(clap::Args, Debug)]
pub(super) struct Args {
    /// The BASIC program to rewrite, or `-` to go from standard input to standard output
    file: PathBuf,
    /// The first line's number [default: 100 in MINBASIC, else 10]
    #[arg(long, value_name = "NUMBER", value_parser = clap::value_parser!(u32).range(1..))]
    start: Option<u32>,
    /// The distance between numbers [default: 10]
    #[arg(long, value_name = "NUMBER", value_parser = clap::value_parser!(u32).range(1..))]
    step: Option<u32>,
    /// Write here, or with `-` to standard output, and leave FILE as it is
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    #[command(flatten)]
    source: SourceFlags,
}

pub(super) fn run(args: &Args, reporter: Reporter) -> Result<(), Failure> {
    let program = listed::Program::load(&args.file, &args.source, reporter)?;
    let listing = program.listing();
    let mut diagnostics = Diagnostics::default();
    let text = listing.renumber(args.start, args.step);
    let text = text.unwrap_or_else(|refusal| {
        diagnostics.push(*refusal);
        String::new()
    });
    for warning in listing.number_dependence().into_iter().chain(listing.overgrown_lines(&text)) {
        diagnostics.push(warning);
    }
    reporter.report(&program.source, &diagnostics)?;
    match &args.output {
        Some(output) if !files::is_same_file(output, &args.file) => {
            program.write(output, &text, reporter)
        }
        _ => program.replace(&args.file, &text),
    }
}
