//! Reads lines from the user: with editing and history on a terminal, plainly from anything else.

use std::collections::VecDeque;
use std::io::{self, IsTerminal};

use bascc_core::source::typography;
use bascc_runtime::internal::{Cause, Text, take_interrupt};
use rustyline::DefaultEditor;
use rustyline::error::ReadlineError;

use super::Session;
use super::reply::Outcome;

pub(super) enum Entry {
    Line(String),
    /// Ctrl-C.
    Cancelled,
    End,
}

pub(super) struct Terminal {
    interactive: bool,
    editor: Option<DefaultEditor>,
    /// The rest of several lines that were pasted at once.
    pasted: VecDeque<String>,
}

impl Terminal {
    pub fn new() -> Self {
        let interactive = io::stdin().is_terminal();
        let editing = interactive && io::stdout().is_terminal();
        Self {
            interactive,
            editor: editing.then(DefaultEditor::new).and_then(Result::ok),
            pasted: VecDeque::new(),
        }
    }

    /// Whether a person is typing the input.
    pub fn is_interactive(&self) -> bool {
        self.interactive
    }

    /// `None` if there is no line editor.
    fn edit(&mut self, prompt: &str) -> Option<Entry> {
        let editor = self.editor.as_mut()?;
        if self.pasted.is_empty() {
            match editor.readline(prompt) {
                Ok(text) => self.pasted.extend(text.lines().map(str::to_owned)),
                Err(ReadlineError::Interrupted) => return Some(Entry::Cancelled),
                Err(_) => return Some(Entry::End),
            }
        }
        let line = self.pasted.pop_front().unwrap_or_default();
        // History is a convenience, and no reason to refuse a line.
        let _ = editor.add_history_entry(&line);
        Some(Entry::Line(line))
    }
}

impl Session {
    /// Reads a line after `prompt`, or else after the dialect's own if there is a user to see it.
    pub(super) fn read(&mut self, prompt: Option<&str>) -> Outcome<Entry> {
        take_interrupt();
        let interactive = self.terminal.interactive;
        let prompt = prompt.unwrap_or(if interactive { self.environment.prompt } else { "" });
        let mut line = Text::new();
        // After `INPUT #n` commands come from that device, for as long as it has any.
        if let Some(devices) = self.environment.devices
            && (devices.read_command)(&mut self.runtime, &mut line)?
        {
            return Ok(plain(&line));
        }
        // The editor draws its line from the left edge.
        let editing = self.terminal.editor.is_some();
        if (editing || self.environment.ends_lines) && self.runtime.column() > 0 {
            self.say("\n")?;
        }
        if editing {
            self.runtime.flush()?;
        }
        match self.terminal.edit(prompt) {
            Some(Entry::Line(line)) => return Ok(plain(line.as_bytes())),
            Some(entry) => return Ok(entry),
            None => self.say(prompt)?,
        }
        match self.runtime.read_line(&mut line) {
            Ok(true) => Ok(plain(&line)),
            Ok(false) => Ok(Entry::End),
            Err(error) if error.cause() == Cause::Interrupt => Ok(Entry::Cancelled),
            Err(error) => Err(error.into()),
        }
    }

    /// Writes to standard output, or to the device that `PRINT #n` has chosen.
    pub(super) fn say(&mut self, text: &str) -> Outcome {
        match self.environment.devices {
            Some(devices) => (devices.print)(&mut self.runtime, text.as_bytes())?,
            None => self.runtime.print(text.as_bytes())?,
        }
        Ok(())
    }
}

/// The line as a source file would have it, with straight quotes and ordinary blanks.
fn plain(line: &[u8]) -> Entry {
    let text = String::from_utf8_lossy(line).into_owned();
    Entry::Line(typography::make_plain(text).text.replace('\n', " "))
}
