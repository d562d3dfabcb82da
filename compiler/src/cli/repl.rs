//! `bascc repl [FILE...]`: the interactive environment.

use std::path::PathBuf;
use std::process::ExitCode;

use super::flags::SourceFlags;
use crate::driver::pipeline::Pipeline;
use crate::driver::{Failure, Reporter};
use crate::repl::Session;

#[derive(clap::Args, Debug)]
pub(super) struct Args {
    /// MINBASIC: files to open as devices from #2. Otherwise: a program to load, and its arguments.
    /// After `@`, the first file is run and the session ends
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    source: SourceFlags,
}

pub(super) fn run(args: &Args, reporter: Reporter) -> Result<ExitCode, Failure> {
    let pipeline = Pipeline {
        options: args.source.options(),
        search: args.source.search(),
        reporter,
        ..Pipeline::default()
    };
    let (once, files) = match &args.files[..] {
        [at, files @ ..] if at.as_os_str() == "@" => (true, files),
        files => (false, files),
    };
    args.source.check_printer(files, true)?;
    let arguments = files.iter().map(Into::into).collect();
    let mut session = Session::new(pipeline, args.source.encoding, arguments);
    let status = match (once, files.first()) {
        (false, _) => session.converse(files),
        (true, Some(program)) => session.run_once(program, files),
        (true, None) => {
            return Err(Failure::usage("`@` needs a program", "name it after the `@`"));
        }
    };
    Ok(status.into())
}
