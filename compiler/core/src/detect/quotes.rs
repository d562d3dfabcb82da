//! Keeps a program with strings in apostrophes from the dialects that take those for comments.

use super::{all_parse, outlines};
use crate::dialect::detection::Apostrophe;
use crate::dialect::{Dialect, Options};
use crate::source::Source;
use crate::syntax::line::Outline;

pub(super) fn has_strings_in_apostrophes(source: &Source, options: &Options) -> bool {
    let mut readers = Dialect::ALL.into_iter().filter(|&dialect| can_find_strings(dialect, source));
    readers.any(|dialect| are_mostly_in_apostrophes(source, &outlines(dialect, source, options)))
}

/// Whether `lines`, which are all of `source` as `dialect` reads it, are enough to show that it has them.
pub(super) fn finds_strings(dialect: Dialect, source: &Source, lines: &[Outline]) -> bool {
    can_find_strings(dialect, source) && are_mostly_in_apostrophes(source, lines)
}

fn can_find_strings(dialect: Dialect, source: &Source) -> bool {
    dialect.detection.apostrophe == Apostrophe::String
        && source.lines().any(|line| line.text.matches('\'').nth(1).is_some())
}

fn are_mostly_in_apostrophes(source: &Source, lines: &[Outline]) -> bool {
    let count = |quote| lines.iter().map(|line| line.strings_opened_by(quote, source)).sum();
    let rivals: usize = if all_parse(lines) { 0 } else { count('"') };
    count('\'') > rivals
}
