//! Keeps a program with strings in apostrophes from the dialects that take those for comments.

use super::{all_parse, outlines};
use crate::dialect::detection::Apostrophe;
use crate::dialect::{Dialect, Options};
use crate::source::Source;

pub(super) fn has_strings_in_apostrophes(source: &Source, options: &Options) -> bool {
    let has_pair = source.lines().any(|line| line.text.matches('\'').nth(1).is_some());
    let mut readers =
        Dialect::ALL.into_iter().filter(|it| it.detection.apostrophe == Apostrophe::String);
    has_pair
        && readers.any(|dialect| {
            let lines = outlines(dialect, source, options);
            let count =
                |quote| lines.iter().map(|line| line.strings_opened_by(quote, source)).sum();
            let rivals: usize = if all_parse(&lines) { 0 } else { count('"') };
            count('\'') > rivals
        })
}
