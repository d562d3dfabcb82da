//! The source lines that one diagnostic shows, with long ones cut down to what is labelled.

use std::ops::Range;

use codespan_reporting::files::{Error, Files};

use crate::source::{Source, Span};

/// Lines up to this length, in bytes, are shown whole.
const WHOLE_LINE: usize = 132;
/// How many bytes of a longer line are shown on each side of a label's ends.
const CONTEXT: usize = 30;

/// A place in a file as an editor counts it: both from 1, the column in characters.
#[derive(Clone, Copy, Debug)]
pub(super) struct Position {
    pub row: usize,
    pub column: usize,
}

/// Finds the line of any offset in a source.
pub(super) struct Locator<'a> {
    pub source: &'a Source,
    line_starts: Vec<u32>,
}

impl<'a> Locator<'a> {
    pub fn new(source: &'a Source) -> Self {
        let after_line_ends = source.text().match_indices('\n').map(|(end, _)| end + 1);
        let line_starts = [0].into_iter().chain(after_line_ends);
        Self { source, line_starts: line_starts.map(|start| start as u32).collect() }
    }

    pub fn position(&self, offset: usize) -> Position {
        let row = self.row(offset);
        let before = self.line(row).start..self.boundary(offset);
        let column = self.source.text()[before].chars().count() + 1;
        Position { row, column }
    }

    fn row(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start as usize <= offset)
    }

    fn line(&self, row: usize) -> Range<usize> {
        let next = self.line_starts.get(row);
        let end = next.map_or(self.source.text().len(), |&next| next as usize - 1);
        self.line_starts[row - 1] as usize..end
    }

    /// The start of the character that `offset` is in.
    fn boundary(&self, offset: usize) -> usize {
        let text = self.source.text();
        let mut candidates = (0..=offset.min(text.len())).rev();
        candidates.find(|&at| text.is_char_boundary(at)).unwrap_or(0)
    }
}

/// A stand-in for the source file that holds only what one diagnostic shows of it.
pub(super) struct Excerpt<'a> {
    locator: &'a Locator<'a>,
    text: String,
    /// The row in the file and the range in `text` of each line.
    lines: Vec<(usize, Range<usize>)>,
    /// For each character that was kept, and each line end: its offset in the file and in `text`.
    offsets: Vec<(usize, usize)>,
}

impl<'a> Excerpt<'a> {
    pub fn new(locator: &'a Locator<'a>, spans: &[Span]) -> Self {
        let mut excerpt =
            Self { locator, text: String::new(), lines: Vec::new(), offsets: Vec::new() };
        let mut marks: Vec<_> = spans
            .iter()
            .map(|&span| excerpt.on_one_line(span))
            .flat_map(|range| [range.start, range.end])
            .collect();
        marks.sort_unstable();
        for marks in marks.chunk_by(|&a, &b| locator.row(a) == locator.row(b)) {
            excerpt.add_line(locator.row(marks[0]), marks);
        }
        excerpt
    }

    /// Where one of the spans that this was made for lies in it.
    pub fn range(&self, span: Span) -> Range<usize> {
        let shown = |offset| {
            let index = self.offsets.partition_point(|&(from, _)| from < offset);
            self.offsets[index].1
        };
        let range = self.on_one_line(span);
        shown(range.start)..shown(range.end)
    }

    fn on_one_line(&self, span: Span) -> Range<usize> {
        let start = self.locator.boundary(span.start());
        let line = self.locator.line(self.locator.row(start));
        start..self.locator.boundary(span.end().clamp(start, line.end))
    }

    /// Adds a line of the file, or those parts of it that are near the ascending offsets `marks`.
    fn add_line(&mut self, row: usize, marks: &[usize]) {
        if self.lines.last().is_some_and(|(last, _)| last + 1 < row) {
            // The renderer marks a gap of two lines or more instead of showing it.
            for _ in 0..2 {
                self.end_line(row, self.text.len());
            }
        }
        let line = self.locator.line(row);
        let context = match line.len() {
            0..=WHOLE_LINE => WHOLE_LINE,
            _ => CONTEXT,
        };
        let start = self.text.len();
        let mut done = line.start;
        for &mark in marks {
            let from = self.locator.boundary(mark.saturating_sub(context));
            if from > done {
                self.text.push_str("...");
            }
            let to = self.locator.boundary((mark + context).min(line.end));
            self.copy(from.max(done)..to);
            done = to;
        }
        self.offsets.push((done, self.text.len()));
        if done < line.end {
            self.text.push_str("...");
        }
        self.end_line(row, start);
    }

    fn copy(&mut self, range: Range<usize>) {
        for (offset, c) in self.locator.source.text()[range.clone()].char_indices() {
            self.offsets.push((range.start + offset, self.text.len()));
            self.text.push(printable(c));
        }
    }

    fn end_line(&mut self, row: usize, start: usize) {
        self.text.push('\n');
        self.lines.push((row, start..self.text.len()));
    }

    fn line(&self, index: usize) -> Result<&(usize, Range<usize>), Error> {
        self.lines.get(index).ok_or(Error::LineTooLarge { given: index, max: self.lines.len() })
    }
}

/// Keeps control characters away from the terminal.
pub(super) fn printable(c: char) -> char {
    match c.is_control() && c != '\t' {
        true => char::REPLACEMENT_CHARACTER,
        false => c,
    }
}

impl<'a> Files<'a> for Excerpt<'_> {
    type FileId = ();
    type Name = &'a str;
    type Source = &'a str;

    fn name(&'a self, (): ()) -> Result<&'a str, Error> {
        Ok(self.locator.source.name())
    }

    fn source(&'a self, (): ()) -> Result<&'a str, Error> {
        Ok(&self.text)
    }

    fn line_index(&'a self, (): (), offset: usize) -> Result<usize, Error> {
        Ok(self.lines.partition_point(|(_, line)| line.end <= offset))
    }

    fn line_range(&'a self, (): (), index: usize) -> Result<Range<usize>, Error> {
        Ok(self.line(index)?.1.clone())
    }

    fn line_number(&'a self, (): (), index: usize) -> Result<usize, Error> {
        Ok(self.line(index)?.0)
    }

    fn column_number(&'a self, (): (), _index: usize, offset: usize) -> Result<usize, Error> {
        let index = self.offsets.partition_point(|&(_, shown)| shown < offset);
        Ok(self.locator.position(self.offsets[index].0).column)
    }
}
