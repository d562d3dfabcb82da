//! Sets lines under one another: numbers, indentation and empty lines.

use std::ops::{Range, RangeInclusive};

use super::{Listing, words};
use crate::source::Span;
use crate::syntax::line::{Outline, TokenKind};

/// Deeper blocks are indented no further, so that no program makes a listing of quadratic size.
const MAX_INDENTATION: u32 = 40;

/// A line of a listing.
pub struct Listed {
    /// The line's number, or else that of the nearest line above that has one, or else 0.
    pub number: u32,
    /// With its number and indentation, and without a line end.
    pub text: String,
    opens_paragraph: bool,
}

impl Listing<'_> {
    /// The whole program.
    pub fn listed(&self) -> Vec<Listed> {
        self.lay_out(0..self.lines.len(), &[])
    }

    /// The lines with these numbers as `LIST` prints them.
    pub fn list(&self, numbers: RangeInclusive<u32>) -> String {
        let listed = self.listed();
        let start = listed.partition_point(|line| line.number < *numbers.start());
        let end = listed.partition_point(|line| line.number <= *numbers.end());
        let range = start..end.max(start);
        match self.style.parts_stand_alone {
            true => join(&self.lay_out(range, &[])),
            false => join(&listed[range]),
        }
    }

    /// The whole file in its standard form, with its empty lines and what surrounds the program.
    pub fn format(&self) -> String {
        let mut text = self.source.preamble().to_owned();
        let words: Vec<_> = self.doubtful_words().into_iter().map(words::extent).collect();
        let mut row = None;
        for (line, listed) in self.lines.iter().zip(self.lay_out(0..self.lines.len(), &words)) {
            let empty = row.replace(line.row).map_or(0, |row| line.row - row - 1);
            text.extend((0..empty.max(listed.opens_paragraph.into())).map(|_| '\n'));
            text.push_str(&listed.text);
            text.push('\n');
        }
        let trailer = self.source.trailer();
        text + trailer.strip_prefix('\n').unwrap_or(trailer)
    }

    /// No blank is put inside any of `words`.
    fn lay_out(&self, range: Range<usize>, words: &[Span]) -> Vec<Listed> {
        let highest = self.lines.iter().filter_map(|line| line.number).max();
        let width = highest.map(|number| number.to_string().len().max(self.style.number_width));
        let (mut depth, mut above, mut in_heading) = (0u32, 0, true);
        let listed = range.map(|index| {
            let line = self.lines[index];
            depth = depth.saturating_sub(line.facts.closes);
            let mut text = String::new();
            let number = line.number.map(|number| number.to_string());
            let heading = is_heading(line);
            // An unnumbered comment at the very top is about the file, and stays at the left edge.
            let width = width.filter(|_| !(index == 0 && heading && line.number.is_none()));
            if let Some(width) = width {
                text = format!("{:>width$}", number.unwrap_or_default());
            }
            let statements = self.spaced(line, words);
            if !statements.is_empty() {
                let gap = width.map_or(0, |_| self.style.gap);
                text += &" ".repeat(gap + 2 * depth.min(MAX_INDENTATION) as usize);
                text += &statements;
            }
            let typed = self.source.slice(line.span).trim_start();
            if !self.style.can_load(&text) && self.style.can_load(typed) {
                text = typed.to_owned();
            }
            let opens_paragraph = self.style.paragraphs && heading && !in_heading && depth == 0;
            (in_heading, above) = (heading, line.number.unwrap_or(above));
            depth += line.facts.opens;
            Listed { number: above, text, opens_paragraph }
        });
        listed.collect()
    }
}

fn is_heading(line: &Outline) -> bool {
    let first = line.tokens.get(usize::from(line.number.is_some()));
    let first = first.map(|token| token.kind);
    matches!(first, Some(TokenKind::Keyword("REM" | "LABEL")))
}

fn join(lines: &[Listed]) -> String {
    let mut text = String::new();
    for line in lines {
        text.extend(line.opens_paragraph.then_some('\n'));
        text.push_str(&line.text);
        text.push('\n');
    }
    text
}
