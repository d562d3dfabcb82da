//! Notices a command that bascc does not have, which would otherwise be taken for a file to compile.

use std::path::Path;

use clap::CommandFactory;

use super::Cli;
use crate::driver::{Failure, files};

/// What other tools call compiling, which in bascc takes no command.
const COMPILING: [&str; 3] = ["build", "compile", "make"];

/// The names that other tools have for bascc's commands.
const SYNONYMS: [(&str, &str); 6] = [
    ("exec", "run"),
    ("execute", "run"),
    ("format", "fmt"),
    ("lint", "check"),
    ("renumber", "renum"),
    ("version", "--version"),
];

/// Fails with a suggestion if `word` names no file and is close to a command.
pub(super) fn check(word: &Path) -> Result<(), Failure> {
    let is_file = word.exists() && !word.is_dir();
    let typed = word.to_string_lossy();
    match advice(&typed)
        .filter(|_| !is_file && files::similar_file(word).is_none_or(|it| it.is_dir()))
    {
        Some(help) => Err(Failure::usage(format!("there is no command or file `{typed}`"), help)),
        None => Ok(()),
    }
}

fn advice(typed: &str) -> Option<String> {
    let bascc = Cli::command();
    if typed.contains(|c| c == '.' || std::path::is_separator(c))
        || typed.starts_with('-')
        || bascc.find_subcommand(typed).is_some()
    {
        return None;
    }
    let commands = bascc.get_subcommands().map(|it| (it.get_name(), Some(it.get_name())));
    let words = commands
        .chain(SYNONYMS.map(|(word, command)| (word, Some(command))))
        .chain(COMPILING.map(|word| (word, None)));

    let typed = typed.to_lowercase();
    let (_, command) = words
        .map(|(word, command)| (word, strsim::damerau_levenshtein(word, &typed), command))
        .filter(|(word, slips, _)| *slips <= word.len() / 3)
        .map(|(_, slips, command)| (slips, command))
        .min()?;
    Some(match command {
        Some(command) => format!("did you mean `bascc {command}`?"),
        None => "compiling takes no command: `bascc FILE` builds an executable".into(),
    })
}
