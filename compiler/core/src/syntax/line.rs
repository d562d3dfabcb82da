//! Parsed lines, and what tools that know no dialect can learn from them.

use crate::source::{Source, Span};

/// A line of a program whose statements have the type `S`.
#[derive(Clone, Debug)]
pub(crate) struct Line<S> {
    pub outline: Outline,
    /// On a faulty line, the statements before the fault.
    pub statements: Vec<S>,
}

/// A line as detection, the lints and the listing tools see it.
#[derive(Clone, Debug, Default)]
pub struct Outline {
    pub number: Option<u32>,
    /// The position of the line in the file, from 1.
    pub row: u32,
    pub span: Span,
    /// Everything on the line but the blanks between tokens, the line's own number included.
    pub tokens: Vec<Token>,
    pub facts: Facts,
    /// The line has a syntax error. Its last token is then [`TokenKind::Unparsed`].
    pub faulty: bool,
}

impl Outline {
    /// How many of its strings open with `quote`.
    pub(crate) fn strings_opened_by(&self, quote: char, source: &Source) -> usize {
        let strings = self.tokens.iter().filter(|token| token.kind == TokenKind::String);
        strings.filter(|token| source.slice(token.span).starts_with(quote)).count()
    }
}

/// What a line does to the flow of control. Parsers fill this in as they go.
#[derive(Clone, Debug, Default)]
pub struct Facts {
    /// How many blocks of earlier lines it ends. `ELSE` ends one and opens one.
    pub closes: u32,
    /// How many blocks it leaves open.
    pub opens: u32,
    /// It always jumps, returns or stops, and so never runs into the next line.
    pub ends_flow: bool,
    /// It only holds comments, data or declarations, which serve without being reached.
    pub passive: bool,
    /// Control can come here by name: it is a label or the head of a procedure.
    pub entry: bool,
    /// The target of a jump that is computed at run time.
    pub computed_jump: Option<Span>,
}

impl Facts {
    pub fn open_block(&mut self) {
        self.opens += 1;
    }

    pub fn close_block(&mut self) {
        match self.opens {
            0 => self.closes += 1,
            _ => self.opens -= 1,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    pub kind: TokenKind,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    /// The number that a line starts with.
    LineNumber,
    /// The number of a line that a statement names.
    LineReference(u32),
    /// A word of a statement, with its full spelling in upper case.
    Keyword(&'static str),
    /// The name of a built-in function, with its full spelling in upper case.
    Builtin(&'static str),
    Variable {
        array: bool,
        access: Access,
    },
    /// The name of one of the program's functions or procedures.
    Function,
    Label,
    Number,
    String,
    /// An operator between two operands.
    Infix,
    /// An operator before its operand.
    Prefix,
    /// What stands between two statements.
    Separator,
    /// Any other sign: parentheses, commas, the `=` of an assignment.
    Punctuation,
    /// The text of a comment.
    Comment,
    /// Text in which every character counts, such as unquoted `DATA`.
    Verbatim,
    /// The rest of a line after a syntax error.
    Unparsed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    Read,
    /// Assigned, read into, or bound as a parameter.
    Set,
    /// Only declared, as by `DIM`.
    Declare,
}

/// Drops the statements of `lines`.
pub(crate) fn outlines<S>(lines: Vec<Line<S>>) -> Vec<Outline> {
    lines.into_iter().map(|line| line.outline).collect()
}

pub(crate) fn tokens(lines: &[Outline]) -> impl Iterator<Item = &Token> {
    lines.iter().flat_map(|line| &line.tokens)
}

pub(crate) fn is_unnumbered(lines: &[Outline]) -> bool {
    lines.iter().all(|line| line.number.is_none())
}

pub(crate) fn is_mostly_unnumbered(lines: &[Outline]) -> bool {
    2 * lines.iter().filter(|line| line.number.is_some()).count() < lines.len()
}
