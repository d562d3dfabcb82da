//! What detection asks of a dialect. To accept a program is not always to be the dialect of its author.

use super::meaning::{Meanings, Occurrence};
use super::{Dialect, Options};
use crate::diagnostic::Code;
use crate::source::{Source, SourceLine};
use crate::syntax::line::Outline;

pub(crate) struct Detection {
    /// It gets only the programs that the others refuse, or are bound to get wrong.
    pub is_fallback: bool,
    /// It obeys `--defer-errors`, and the help of its syntax errors says so.
    pub can_defer_errors: bool,
    /// A program with no other errors than these stays in the dialect.
    pub own_errors: &'static [&'static Code],
    /// Whether a program that parses has a statement or a `DATA` item that can only fail.
    pub is_doomed: fn(&Source, &[Outline]) -> bool,
    /// What it does where dialects differ.
    pub meanings: Meanings,
    /// The first place of each kind that only its own rules can find.
    pub own_places: fn(&Source, &[Outline]) -> Vec<Occurrence>,
    pub apostrophe: Apostrophe,
    /// Whether a line parses only by the dialect's leniency. A program with such a line is the
    /// dialect's only if no other accepts it.
    pub is_foreign_line: fn(&Source, &Outline) -> bool,
    /// Whether a program that parses shows signs of a later dialect, which gets it if it accepts it.
    pub gives_way: fn(&Source, &Options, &[Outline]) -> bool,
    /// Whether to report the errors of any other dialect first, for a program that none accepts.
    pub is_unlikely: fn(&[Outline]) -> bool,
    /// Finds the dialect's own way of naming a dialect in the first line.
    pub pin: fn(&Source, SourceLine) -> Option<Pin>,
}

impl Detection {
    /// A dialect that takes every program that it parses.
    pub const PLAIN: Self = Self {
        is_fallback: false,
        can_defer_errors: false,
        own_errors: &[],
        is_doomed: |_, _| false,
        meanings: &[],
        own_places: |_, _| Vec::new(),
        apostrophe: Apostrophe::Other,
        is_foreign_line: |_, _| false,
        gives_way: |_, _, _| false,
        is_unlikely: |_| false,
        pin: |_, _| None,
    };
}

/// What `'` starts. A dialect that reads it as a comment parses nearly any line that has one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Apostrophe {
    String,
    Comment,
    Other,
}

/// A dialect that the user has named.
pub(crate) struct Pin {
    pub dialect: Dialect,
    /// The source with a first line that the dialect can read, if it cannot read the real one.
    pub rewritten: Option<Source>,
}
