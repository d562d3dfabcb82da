//! Listings: a program laid out, renumbered or cross-referenced.
//!
//! All of it works on the tokens and facts that the parsers record in each [`Outline`]. What differs
//! between dialects is data, in `style`.

mod layout;
mod references;
pub mod renumber;
mod spelling;
mod style;
#[cfg(test)]
mod tests;
mod words;
mod xref;

pub(crate) use self::style::{Spacing, Style};
use crate::source::Source;
use crate::syntax::line::Outline;

/// A parsed program. Its lines may be faulty.
pub struct Listing<'a> {
    source: &'a Source,
    lines: Vec<&'a Outline>,
    style: Style,
    highest_line: u32,
}

impl<'a> Listing<'a> {
    pub(crate) fn new(
        source: &'a Source,
        lines: Vec<&'a Outline>,
        style: Style,
        highest_line: u32,
    ) -> Self {
        Self { source, lines, style, highest_line }
    }
}
