//! `bascc xref FILE`: where each function, variable and line of a program is named.

use std::path::PathBuf;

use super::flags::SourceFlags;
use super::listed;
use crate::driver::{self, Failure, Reporter};

#[derive(clap::Args, Debug)]
pub(super) struct Args {
    /// The BASIC program, or `-` for standard input
    file: PathBuf,
    #[command(flatten)]
    source: SourceFlags,
}

pub(super) fn run(args: &Args, reporter: Reporter) -> Result<(), Failure> {
    let program = listed::Program::load(&args.file, &args.source, reporter)?;
    driver::print(program.listing().xref())
}
