//! A program's text, its lines and positions in it.

mod span;

pub(crate) use span::Span;

/// The deepest nesting of parentheses, prefix operators or blocks that a program may have.
pub(crate) const MAX_NESTING: usize = 200;

/// Decoded program text whose lines end in `\n`.
#[derive(Clone, Debug)]
pub(crate) struct Source {
    name: String,
    text: String,
}

/// One line of a [`Source`], without its line end.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SourceLine<'a> {
    /// The position of the line in the file, from 1.
    pub row: u32,
    pub span: Span,
    pub text: &'a str,
}

impl Source {
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            text: text.into(),
        }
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

    /// The lines that hold program text: all but the blank ones.
    pub fn lines(&self) -> impl Iterator<Item = SourceLine<'_>> {
        let mut start = 0;
        (1..)
            .zip(self.text.split('\n'))
            .map(move |(row, text)| {
                let span = Span::new(start, start + text.len());
                start += text.len() + 1;
                SourceLine { row, span, text }
            })
            .filter(|line| !line.text.trim().is_empty())
    }
}
