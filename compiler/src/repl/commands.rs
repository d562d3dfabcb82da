//! What each command does, and how a line is divided into commands and statements.

use std::collections::BTreeSet;

use bascc_core::dialect::environment::Command;
use bascc_core::source::Source;
use bascc_core::syntax::line::TokenKind;

use super::Session;
use super::operands::Operands;
use super::reply::{Outcome, Stop};

/// A command under its name.
type Named = (&'static str, Command);

const EVERYWHERE: &[Named] = &[
    ("BYE", Command::Quit),
    ("COMPILE", Command::Compile),
    ("RENUM", Command::Renumber),
    ("RUN", Command::Run),
    ("SYSTEM", Command::Quit),
];

/// These commands discard the rest of their line.
const FINAL: [Command; 6] = [
    Command::Insert,
    Command::Load,
    Command::LoadOrRun,
    Command::NumberLines,
    Command::Run,
    Command::RunLineOrFile,
];

/// The names of a dialect's `own` commands and of those that all have, in order.
pub(super) fn names(own: &[Named]) -> Vec<&'static str> {
    let names: BTreeSet<_> = own.iter().chain(EVERYWHERE).map(|command| command.0).collect();
    names.into_iter().collect()
}

impl Session {
    /// The command that `line` starts with, and the text after its name.
    pub(super) fn command<'a>(&self, line: &'a str) -> Option<(&'static Named, &'a str)> {
        let letters = line.bytes().take_while(u8::is_ascii_alphabetic).count();
        let (mut word, mut rest) = line.split_at_checked(letters.max(1))?;
        if self.environment.devices.is_some() && word == "'" {
            (word, rest) = ("SEARCH", line);
        }
        let after_name =
            rest.trim_start_matches(|c: char| c.is_alphanumeric() || "_.$%#!".contains(c));
        let is_assigned = after_name.trim_start().starts_with('=');
        let mut commands = self.environment.commands.iter().chain(EVERYWHERE);
        let command = commands.find(|command| command.0.eq_ignore_ascii_case(word));
        Some((command.filter(|_| !is_assigned)?, rest))
    }

    /// Carries out an unnumbered line: its commands here, what lies between them on the interpreter.
    pub(super) fn carry_out(&mut self, mut line: &str) -> Outcome {
        while !line.is_empty() {
            line = match self.command(line) {
                Some((&(_, command), text)) => {
                    let (operands, rest) = Operands::split(text);
                    self.obey(command, &operands)?;
                    if FINAL.contains(&command) { "" } else { rest }
                }
                None => {
                    let (statements, rest) = self.until_command(line);
                    self.execute(statements)?;
                    rest
                }
            }
            .trim_start();
        }
        Ok(())
    }

    fn obey(&mut self, command: Command, operands: &Operands) -> Outcome {
        match command {
            Command::ClearScreen => self.clear_screen(operands),
            Command::ClearVariables => self.clear_variables(operands),
            Command::Compile => self.compile(operands),
            Command::CopyLines => self.relocate(operands, true),
            Command::DeleteLines => self.delete_lines(operands),
            Command::DeleteRange => self.delete_range(operands),
            Command::EditLine => self.ed(operands),
            Command::EditOutside => self.edit_outside(operands),
            Command::EraseProgram => self.erase_program(),
            Command::Insert => self.insert(operands),
            Command::ListExisting => self.list_existing(operands),
            Command::ListFrom => self.list_from(operands),
            Command::ListRange => self.list_range(operands),
            Command::ListToPrinter => self.list_to_printer(operands),
            Command::Load => self.load(operands),
            Command::LoadOrRun => self.load_or_run(operands),
            Command::Merge => self.merge(operands),
            Command::MoveLines => self.relocate(operands, false),
            Command::New(statement) => self.start_afresh(statement),
            Command::NumberLines => self.number_lines(operands),
            Command::Quit => Err(Stop::Quit),
            Command::Renumber => self.renumber(operands),
            Command::RenumberEvenly => self.renumber_evenly(operands),
            Command::RenumberFromLine => self.renumber_from_line(operands),
            Command::Run => self.run(operands),
            Command::RunLineOrFile => self.run_line_or_file(operands),
            Command::Save => self.save(operands),
            Command::SaveAsText => self.save_as_text(operands),
            Command::Search => self.search(operands),
            Command::ShowPage => self.show_page(operands),
            Command::ShowSize => self.show_size(operands),
            Command::TurnPage(pages) => self.turn_page(pages.into()),
            Command::Unnumber => self.unnumber(operands),
            Command::Xref => self.xref(operands),
        }
    }

    /// Cuts `line` before its first command, unless a condition or a loop may govern that.
    fn until_command<'a>(&self, line: &'a str) -> (&'a str, &'a str) {
        let outlines = self.parse_direct(&Source::new("", line));
        for token in outlines.iter().flat_map(|outline| &outline.tokens) {
            let (before, after) = (&line[..token.span.start()], &line[token.span.end()..]);
            match token.kind {
                TokenKind::Keyword("DO" | "FOR" | "IF" | "LOCAL" | "REPEAT" | "WHILE") => break,
                TokenKind::Separator
                    if !before.trim().is_empty() && self.command(after.trim_start()).is_some() =>
                {
                    return (before, after);
                }
                _ => {}
            }
        }
        (line, "")
    }
}
