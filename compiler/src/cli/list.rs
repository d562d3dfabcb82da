//! `bascc list FILE`: a program as UTF-8 text, whatever form its file has.

use std::path::PathBuf;

use super::flags::SourceFlags;
use crate::driver::{self, Failure, Reporter};

#[derive(clap::Args, Debug)]
pub(super) struct Args {
    /// The BASIC program, or `-` for standard input
    file: PathBuf,
    #[command(flatten)]
    source: SourceFlags,
}

/// Of a damaged file, it prints what can be read before it fails.
pub(super) fn run(args: &Args, reporter: Reporter) -> Result<(), Failure> {
    let (source, diagnostics) = args.source.load(&args.file)?;
    let text = source.text();
    let end = if text.is_empty() || text.ends_with('\n') { "" } else { "\n" };
    driver::print([text, end].concat())?;
    reporter.report(&source, &diagnostics)
}
