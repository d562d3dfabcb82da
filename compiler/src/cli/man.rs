//! `bascc man DIR`: writes the manual pages, one for bascc and one for each command.

use std::fs;
use std::path::PathBuf;

use clap::CommandFactory;

use super::Cli;
use crate::driver::{Failure, files};

#[derive(clap::Args, Debug)]
pub(super) struct Args {
    /// The folder for the pages, such as ~/.local/share/man/man1
    #[arg(value_name = "DIR")]
    folder: PathBuf,
}

pub(super) fn run(args: &Args) -> Result<(), Failure> {
    fs::create_dir_all(&args.folder)
        .and_then(|()| clap_mangen::generate_to(Cli::command(), &args.folder))
        .map_err(|error| files::unwritable_file(&args.folder, &error))
}
