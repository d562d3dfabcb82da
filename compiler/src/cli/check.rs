//! `bascc check FILE...`: diagnostics only.

use std::path::PathBuf;

use super::flags::SourceFlags;
use crate::driver::pipeline::Pipeline;
use crate::driver::{Failure, Reporter};

#[derive(clap::Args, Debug)]
pub(super) struct Args {
    /// The BASIC programs, or `-` for standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    #[command(flatten)]
    source: SourceFlags,
}

pub(super) fn run(args: &Args, reporter: Reporter) -> Result<(), Failure> {
    let pipeline = Pipeline {
        options: args.source.options(),
        search: args.source.search(),
        reporter,
        ..Pipeline::default()
    };
    reporter.for_each(&args.files, |file| {
        let (source, diagnostics) = args.source.load(file)?;
        pipeline.check(&source, diagnostics)
    })
}
