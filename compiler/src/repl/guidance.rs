//! What a newcomer is told: how to load and leave, the commands, and the dialect to choose.

use std::path::Path;

use bascc_core::detect;
use bascc_core::diagnostic::{Diagnostic, Diagnostics, codes};
use bascc_core::dialect::{Dialect, Options};
use bascc_core::front::{self, Stage};
use bascc_core::source::Source;

use super::Session;
use super::commands;
use super::loading::Reading;
use super::program::split_number;
use super::reply::Outcome;
use crate::driver::files;

const HOW_TO_LEAVE: &str = "to leave, type SYSTEM or press Ctrl-D";

impl Session {
    /// Shows a note after all output so far.
    pub(super) fn tell(&mut self, note: &Diagnostic) {
        self.conclude(Ok(()));
        self.pipeline.reporter.show(note);
    }

    /// Answers `help` and `quit`, unless the dialect or the program gives the line a meaning.
    pub(super) fn guide(&mut self, line: &str) -> Option<Outcome> {
        let word = line.split([' ', '(']).next()?.to_ascii_uppercase();
        if !matches!(&word[..], "HELP" | "QUIT" | "EXIT") {
            return None;
        }
        if self.translate_direct(line).is_ok() {
            // As a statement this needs a loop, and none is open at the prompt.
            if line.eq_ignore_ascii_case("EXIT") {
                self.tell(&Diagnostic::remark(HOW_TO_LEAVE));
            }
            return None;
        }
        if word == "HELP" {
            return Some(self.say(&self.help()));
        }
        let error = Diagnostic::error(&codes::SYN, format!("{word} is not a command"));
        Some(Err(Box::new(error.help(HOW_TO_LEAVE)).into()))
    }

    fn help(&self) -> String {
        let (dialect, load, save) = (self.dialect, self.environment.load, self.environment.save);
        let names = commands::names(self.environment.commands).join(" ");
        format!(
            "This is {dialect}. A line with a number is stored; any other runs at once.\n\
             RUN runs the program. {load} \"game.bas\" reads one, and {save} \"game.bas\" writes it.\n\
             SYSTEM or Ctrl-D leaves.\n\
             Commands: {names}\n"
        )
    }

    /// Says that a file which seems to be a program has been opened as a device, and not loaded.
    pub(super) fn explain_device(&mut self, path: &Path) {
        // Reading a pipe or a terminal would take what is meant for the program.
        if !path.is_file() {
            return;
        }
        let options = Options { dialect: None, ..self.options().clone() };
        let Ok(Reading { source, .. }) = Reading::of(path, self.encoding, &options) else {
            return;
        };
        let first = source.lines().next();
        let numbered = first.and_then(|line| split_number(line.text, self.dialect).ok()?);
        let has_code = numbered.is_some_and(|(_, rest)| rest.starts_with(char::is_alphabetic));
        if first.is_none() || !has_code && !files::has_basic_extension(path) {
            return;
        }
        let name = path.display();
        self.tell(&Diagnostic::remark(format!(
            "`{name}` is open as device #2 and is not loaded; type `LOAD #2` to load it, then `LIST` \
             or `RUN`"
        )));
        if self.has_fixed_dialect || detect::named_by_file(&source).is_none() {
            self.suggest_dialect(&source);
        }
    }

    /// Names the flag to use if `source` seems to be in another dialect than the session.
    pub(super) fn suggest_dialect(&mut self, source: &Source) {
        let options = Options { dialect: None, ..self.options().clone() };
        let parses = |dialect: Dialect| {
            let mut diagnostics = Diagnostics::default();
            front::analyze(dialect, source, &options, Stage::Parse, &mut diagnostics);
            !diagnostics.has_errors()
        };
        let is_named = detect::named_by_file(source).is_some();
        if self.has_fixed_dialect && !is_named && parses(self.dialect) {
            return;
        }
        let likely = detect::choose(source, &options, &mut Diagnostics::default());
        if likely != self.dialect && (is_named || parses(likely)) {
            let (name, flag, own) = (source.name(), likely.name(), self.dialect);
            self.tell(&Diagnostic::remark(format!(
                "`{name}` looks like {likely}, and this is {own}; to work on it in {likely}, start \
                 `bascc repl --dialect {flag} {name}`"
            )));
        }
    }
}
