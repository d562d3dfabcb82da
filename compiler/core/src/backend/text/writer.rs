//! Indented lines of source text.

use std::fmt::{Display, Write};

use crate::ir::{LineId, Program};

/// A longer BASIC line is cut short in its comment.
const MAX_QUOTED: usize = 160;
/// Deeper code is indented no further, or the blanks of a tangle would grow with its square.
const MAX_INDENTS: usize = 16;

#[derive(Default)]
pub(in crate::backend) struct Writer {
    text: String,
    depth: usize,
    /// The BASIC line last quoted.
    quoted: LineId,
}

impl Writer {
    pub fn line(&mut self, line: impl Display) {
        self.text.extend(std::iter::repeat_n("    ", self.depth.min(MAX_INDENTS)));
        self.unindented(line);
    }

    pub fn unindented(&mut self, line: impl Display) {
        let _ = writeln!(self.text, "{line}");
    }

    /// An empty line, unless there is one already.
    pub fn gap(&mut self) {
        if !self.text.ends_with("\n\n") {
            self.text.push('\n');
        }
    }

    pub fn open(&mut self, head: impl Display) {
        self.line(format_args!("{head} {{"));
        self.depth += 1;
    }

    /// Ends one pair of braces and begins the next, as `else` does.
    pub fn reopen(&mut self, word: &str) {
        self.depth -= 1;
        self.open(format_args!("}} {word}"));
    }

    pub fn close(&mut self) {
        self.close_with("");
    }

    pub fn close_with(&mut self, suffix: &str) {
        self.depth -= 1;
        self.line(format_args!("}}{suffix}"));
    }

    /// The text of `line` if it is due for a comment. No character of it can end that comment, begin
    /// another, or hide or reorder the text around it.
    pub fn quote(&mut self, program: &Program, line: LineId) -> Option<String> {
        let text = &program[line].text;
        if text.is_empty() || std::mem::replace(&mut self.quoted, line) == line {
            return None;
        }
        let plain = |c: char| match c {
            c if c.is_ascii_graphic() || c.is_alphanumeric() => c,
            _ => ' ',
        };
        let mut quoted: String = text.chars().take(MAX_QUOTED).map(plain).collect();
        if text.chars().nth(MAX_QUOTED).is_some() {
            quoted.push_str(" ...");
        }
        Some(quoted.replace("*/", "* /").replace("/*", "/ *").trim_end().to_owned())
    }

    pub fn finish(self) -> String {
        self.text
    }
}
