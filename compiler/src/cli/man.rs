//! `bascc man DIR`: writes the manual pages, one for bascc and one for each command.

use std::fs;
use std::path::PathBuf;

use clap::CommandFactory;
use clap_mangen::Man;

use super::Cli;
use crate::driver::files::{self, Content};
use crate::driver::{Failure, outputs};
use crate::toolchain::interrupt;

#[derive(clap::Args, Debug)]
pub(super) struct Args {
    /// The folder for the pages, such as ~/.local/share/man/man1
    #[arg(value_name = "DIR")]
    folder: PathBuf,
}

pub(super) fn run(args: &Args) -> Result<(), Failure> {
    let mut bascc = Cli::command().disable_help_subcommand(true);
    bascc.build();
    let pages = bascc.get_subcommands().chain([&bascc]).map(|command| {
        let page = Man::new(command.clone());
        (args.folder.join(page.get_filename()), page)
    });
    let pages: Vec<_> = pages.collect();
    for (path, _) in &pages {
        outputs::require_replaceable(path, "remove it, or choose another folder")?;
    }

    interrupt::take_charge();
    fs::create_dir_all(&args.folder)
        .map_err(|error| files::unwritable_file(&args.folder, &error))?;
    pages.iter().try_for_each(|(path, page)| {
        let mut text = Vec::new();
        page.render(&mut text).map_err(|error| files::unwritable_file(path, &error))?;
        files::write(path, &text, Content::Data)
    })
}
