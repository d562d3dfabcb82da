//! `bascc completions SHELL`: the script that completes bascc's arguments in a shell.

use clap::CommandFactory;
use clap_complete::Shell;

use super::Cli;
use crate::driver::{self, Failure};

#[derive(clap::Args, Debug)]
pub(super) struct Args {
    /// The shell that is to read the script
    shell: Shell,
}

pub(super) fn run(args: &Args) -> Result<(), Failure> {
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), "bascc", &mut script);
    driver::print(script)
}
