//! A program's text, its lines and positions in it.

mod binary;
pub mod encoding;
pub mod form;
pub mod revision;
mod span;
pub mod typography;

use encoding::Encoding;
pub use span::Span;

/// The size of the largest source file.
pub const MAX_FILE_BYTES: usize = 16 << 20;

/// The length of the longest line, in UTF-8 and without its line end.
pub const MAX_LINE_BYTES: usize = 64 << 10;

/// The deepest nesting of parentheses, prefix operators or blocks that a program may have.
pub(crate) const MAX_NESTING: usize = 200;

/// Decoded program text whose lines end in `\n`.
#[derive(Clone, Debug)]
pub struct Source {
    name: String,
    text: String,
    /// The lines that are the program, as against a title or the like around it.
    program: Span,
    /// The row and span of each of those lines.
    lines: Vec<(u32, Span)>,
    /// The encoding that its dialect assumes, if the file was read in that.
    pub(crate) code_page: Option<Encoding>,
    pub(crate) conversion: Option<Conversion>,
}

/// Says that a text is not the file's own, but was made from a form that only one dialect has.
#[derive(Clone, Copy, Debug)]
pub struct Conversion {
    /// The name of that dialect.
    pub(crate) dialect: &'static str,
    /// What is special about the file, after "it".
    pub reason: &'static str,
}

/// One line of a [`Source`], without its line end.
#[derive(Clone, Copy, Debug)]
pub struct SourceLine<'a> {
    /// The position of the line in the file, from 1.
    pub row: u32,
    pub span: Span,
    pub text: &'a str,
}

impl Source {
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        let text = text.into();
        Self {
            name: name.into(),
            program: Span::new(0, text.len()),
            lines: lines_that_are_not_blank(&text),
            text,
            code_page: None,
            conversion: None,
        }
    }

    pub fn conversion(&self) -> Option<Conversion> {
        self.conversion
    }

    /// Leaves the lines outside `program` out of [`Self::lines`].
    pub fn narrow(&mut self, program: Span) {
        self.program = program;
        self.lines.retain(|(_, line)| program.range().contains(&line.start()));
    }

    /// The lines above the program: a `#!` line, a title.
    pub fn preamble(&self) -> &str {
        &self.text[..self.program.start()]
    }

    /// The lines below the program, such as `RUN`.
    pub fn trailer(&self) -> &str {
        &self.text[self.program.end()..]
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn slice(&self, span: Span) -> &str {
        &self.text[span.range()]
    }

    /// The position in the file, from 1, of the line that `offset` is in.
    pub(crate) fn row(&self, offset: usize) -> usize {
        self.text[..offset].matches('\n').count() + 1
    }

    /// The lines that hold program text: all but the blank ones.
    pub fn lines(&self) -> impl Iterator<Item = SourceLine<'_>> {
        self.lines.iter().map(|&(row, span)| SourceLine { row, span, text: self.slice(span) })
    }
}

fn lines_that_are_not_blank(text: &str) -> Vec<(u32, Span)> {
    let mut lines = Vec::new();
    let mut start = 0;
    for (row, line) in (1..).zip(text.split('\n')) {
        if !line.trim_start().is_empty() {
            lines.push((row, Span::new(start, start + line.len())));
        }
        start += line.len() + 1;
    }
    lines
}
