//! Listings: a program laid out, renumbered or cross-referenced.
//!
//! All of it works on the tokens and facts that the parsers record in each [`Outline`]. What differs
//! between dialects is data, in `style`.

mod layout;
pub mod renumber;
mod spelling;
mod style;
#[cfg(test)]
mod tests;
mod words;
mod xref;

use self::style::Style;
use crate::dialect::{Dialect, Options};
use crate::source::Source;
use crate::syntax::line::Outline;

/// A parsed program. Its lines may be faulty.
pub struct Listing<'a> {
    source: &'a Source,
    lines: Vec<&'a Outline>,
    style: Style,
}

impl<'a> Listing<'a> {
    /// The listing of `lines`, without the direct line of an interactive source.
    pub fn new(
        source: &'a Source,
        lines: impl IntoIterator<Item = &'a Outline>,
        dialect: Dialect,
        options: &Options,
    ) -> Self {
        let mut lines: Vec<_> = lines.into_iter().collect();
        if options.interactive {
            lines.pop();
        }
        Self { source, lines, style: Style::of(dialect, options) }
    }
}
