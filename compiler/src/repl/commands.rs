//! The commands of each dialect, and how a line is divided into commands and statements.

use std::collections::BTreeSet;

use bascc_core::source::Source;
use bascc_core::syntax::line::TokenKind;

use super::Session;
use super::operands::Operands;
use super::reply::{Outcome, Stop};

pub(super) type Command = (&'static str, fn(&mut Session, &Operands) -> Outcome);

const EVERYWHERE: &[Command] = &[
    ("BYE", |_, _| Err(Stop::Quit)),
    ("COMPILE", Session::compile),
    ("RENUM", Session::renumber),
    ("RUN", Session::run),
    ("SYSTEM", |_, _| Err(Stop::Quit)),
];

pub(super) const MINBASIC: &[Command] = &[
    ("/", Session::show_page),
    ("<", |session, _| session.turn_page(-1)),
    (">", |session, _| session.turn_page(1)),
    ("COPY", |session, lines| session.relocate(lines, true)),
    ("DEL", Session::delete_lines),
    ("ED", Session::ed),
    ("INS", Session::insert),
    ("LIST", Session::list_from),
    ("LOAD", Session::load),
    ("MOVE", |session, lines| session.relocate(lines, false)),
    ("NEW", |session, _| session.start_afresh("TROFF")),
    ("RENUM", Session::renumber_evenly),
    ("SAVE", Session::save),
    ("SEARCH", Session::search),
];

pub(super) const VINTAGE: &[Command] = &[
    ("LIST", Session::list_range),
    ("LOAD", Session::load),
    ("NEW", |session, _| session.start_afresh("REM")),
    ("SAVE", Session::save),
];

pub(super) const BAS: &[Command] = &[
    ("CLEAR", Session::clear_variables),
    ("DELETE", Session::delete_range),
    ("EDIT", Session::edit_outside),
    ("LIST", Session::list_range),
    ("LLIST", Session::list_to_printer),
    ("LOAD", Session::load),
    ("NEW", |session, _| session.start_afresh("CLOSE")),
    ("RUN", Session::run_line_or_file),
    ("SAVE", Session::save),
    ("UNNUM", Session::unnumber),
    ("XREF", Session::xref),
];

pub(super) const MINI: &[Command] = &[
    ("CLR", Session::clear_screen),
    ("LST", Session::list_existing),
    ("NEW", |session, _| session.erase_program()),
    ("SZE", Session::show_size),
    ("TRE", Session::load),
    ("TWR", Session::save),
];

pub(super) const TINY: &[Command] = &[
    ("CLEAR", |session, _| session.start_afresh("REM")),
    ("LIST", Session::list_range),
    ("LOAD", Session::load),
    ("SAVE", Session::save),
];

/// These commands discard the rest of their line.
const FINAL: [&str; 4] = ["INS", "LOAD", "RUN", "TRE"];

/// The names of a dialect's `own` commands and of those that all have, in order.
pub(super) fn names(own: &[Command]) -> Vec<&'static str> {
    let names: BTreeSet<_> = own.iter().chain(EVERYWHERE).map(|command| command.0).collect();
    names.into_iter().collect()
}

impl Session {
    /// The command that `line` starts with, and the text after its name.
    pub(super) fn command<'a>(&self, line: &'a str) -> Option<(&'static Command, &'a str)> {
        let letters = line.bytes().take_while(u8::is_ascii_alphabetic).count();
        let (mut word, mut rest) = line.split_at_checked(letters.max(1))?;
        if self.manner.has_devices && word == "'" {
            (word, rest) = ("SEARCH", line);
        }
        let after_name =
            rest.trim_start_matches(|c: char| c.is_alphanumeric() || "_.$%#".contains(c));
        let is_assigned = after_name.trim_start().starts_with('=');
        let mut commands = self.manner.commands.iter().chain(EVERYWHERE);
        let command = commands.find(|command| command.0.eq_ignore_ascii_case(word));
        Some((command.filter(|_| !is_assigned)?, rest))
    }

    /// Carries out an unnumbered line: its commands here, what lies between them on the interpreter.
    pub(super) fn carry_out(&mut self, mut line: &str) -> Outcome {
        while !line.is_empty() {
            line = match self.command(line) {
                Some((&(name, action), text)) => {
                    let (operands, rest) = Operands::split(text);
                    action(self, &operands)?;
                    if FINAL.contains(&name) { "" } else { rest }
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
