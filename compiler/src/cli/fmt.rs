//! `bascc fmt FILE...`: lays programs out in the standard form of their dialect.

use std::path::PathBuf;

use bascc_core::diagnostic::Diagnostics;
use similar::TextDiff;

use super::flags::SourceFlags;
use super::listed;
use crate::driver::{self, Failure, Reporter, Status};

#[derive(clap::Args, Debug)]
pub(super) struct Args {
    /// The BASIC programs to rewrite, or `-` to go from standard input to standard output
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// Change nothing; show what would change, and fail if anything would
    #[arg(long)]
    check: bool,
    #[command(flatten)]
    source: SourceFlags,
}

pub(super) fn run(args: &Args, reporter: Reporter) -> Result<(), Failure> {
    reporter.for_each(&args.files, |file| {
        let program = listed::Program::load(file, &args.source, reporter)?;
        let listing = program.listing();
        let mut warnings = Diagnostics::default();
        listing.word_warnings().into_iter().for_each(|warning| warnings.push(warning));
        reporter.report(&program.source, &warnings)?;
        let (old, new) = (program.source.text(), listing.format());
        if !args.check {
            return program.replace(file, &new);
        }
        if program.is_already(&new) {
            return Ok(());
        }
        let name = program.source.name();
        let diff = TextDiff::from_lines(old, &new);
        driver::print(diff.unified_diff().header(name, "formatted").to_string())?;
        let message = format!("`{name}` is not formatted");
        Err(Failure::new(Status::Fault, message, "run `bascc fmt` on it"))
    })
}
