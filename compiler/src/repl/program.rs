//! The stored program, as text.

use bascc_core::diagnostic::codes::OVF;
use bascc_core::diagnostic::codes::{LIM, LIN};
use bascc_core::dialect::Dialect;
use bascc_core::source::{MAX_LINE_BYTES, Source};

use super::reply::{Outcome, refuse};

#[derive(Clone, PartialEq, Eq)]
pub(super) struct Line {
    pub number: Option<u32>,
    /// With the number. Empty lines are kept only among unnumbered ones.
    pub text: String,
}

#[derive(Clone, Default)]
pub(super) struct Program {
    /// What a file had above the program, such as a `#!` line.
    pub preamble: String,
    /// What it had below, such as `RUN`.
    trailer: String,
    lines: Vec<Line>,
    /// There are changes that are not saved, and the user has not been warned of losing them.
    at_risk: bool,
}

/// The number that `line` starts with, and the rest.
pub(super) fn split_number(line: &str, dialect: Dialect) -> Outcome<Option<(u32, &str)>> {
    if line.len() > MAX_LINE_BYTES {
        let limit = MAX_LINE_BYTES >> 10;
        return Err(refuse(&LIM, format!("the line is longer than {limit} KB")));
    }
    let line = line.trim_start();
    let (digits, rest) = line.split_at(line.bytes().take_while(u8::is_ascii_digit).count());
    let highest = dialect.highest_line;
    match digits.parse() {
        Ok(number) if number <= highest => Ok(Some((number, rest.trim_start()))),
        _ if digits.is_empty() => Ok(None),
        _ => Err(refuse(&OVF, format!("line numbers go up to {highest}"))),
    }
}

impl Program {
    /// The program whose lines are `texts`. If all have numbers they are put in order.
    pub fn of<'a>(texts: impl IntoIterator<Item = &'a str>, dialect: Dialect) -> Outcome<Self> {
        let mut program = Self::default();
        for text in texts {
            let number = split_number(text, dialect)?.map(|(number, _)| number);
            let text = text.to_owned();
            program.lines.push(Line { number, text });
        }
        if !program.has_unnumbered_lines() {
            // Reversed, so that the later of two lines with one number stays.
            program.lines.retain(|line| line.number.is_some());
            program.lines.reverse();
            program.lines.sort_by_key(|line| line.number);
            program.lines.dedup_by_key(|line| line.number);
        }
        Ok(program)
    }

    /// The program in `source`, with what stands around it.
    pub fn in_source(source: &Source, dialect: Dialect) -> Outcome<Self> {
        let (text, preamble, trailer) = (source.text(), source.preamble(), source.trailer());
        let program = Self::of(text[preamble.len()..text.len() - trailer.len()].lines(), dialect)?;
        let ended = |text: &str| text.lines().flat_map(|line| [line, "\n"]).collect();
        Ok(Self { preamble: ended(preamble), trailer: ended(trailer), ..program })
    }

    /// Only what stands around the program.
    pub fn emptied(self) -> Self {
        Self { lines: Vec::new(), ..self }
    }

    /// Whether [`Self::surround`] gives all that the file had below the program. Where unnumbered lines
    /// are the rule, a `RUN` there would be taken for a statement.
    pub fn keeps_trailer(&self) -> bool {
        let lines = self.lines.iter().filter(|line| !line.text.trim().is_empty());
        self.trailer.is_empty() || 2 * self.numbers().count() > lines.count()
    }

    /// `listing` between what the file had above and below the program.
    pub fn surround(&self, listing: &str) -> String {
        let trailer = if self.keeps_trailer() { &self.trailer[..] } else { "" };
        [&self.preamble, listing, trailer].concat()
    }

    pub fn lines(&self) -> &[Line] {
        &self.lines
    }

    pub fn numbers(&self) -> impl Iterator<Item = u32> {
        self.lines.iter().filter_map(|line| line.number)
    }

    pub fn has_unnumbered_lines(&self) -> bool {
        let mut unnumbered = self.lines.iter().filter(|line| line.number.is_none());
        unnumbered.any(|line| !line.text.trim().is_empty())
    }

    pub fn text(&self) -> String {
        let lines = self.lines.iter();
        lines.flat_map(|line| [&line.text, "\n"]).collect()
    }

    /// The program, with `direct` as one more line.
    pub fn source(&self, direct: &str) -> Source {
        Source::new("program", self.text() + direct)
    }

    pub fn size(&self) -> usize {
        self.lines.iter().map(|line| line.text.len() + 1).sum()
    }

    /// The index of the line `number`.
    pub fn find(&self, number: u32) -> Outcome<usize> {
        let mut lines = self.lines.iter();
        let index = lines.position(|line| line.number == Some(number));
        index.ok_or_else(|| refuse(&LIN, format!("there is no line {number}")))
    }

    /// The index of the first line whose number is at least `number`.
    pub fn place_of(&self, number: u32) -> usize {
        // Lines mostly come in ascending order, so the end is the place to start looking.
        let mut lines = self.lines.iter();
        let above = lines.rposition(|line| line.number.is_some_and(|other| other < number));
        let start = above.map_or(0, |above| above + 1);
        let unnumbered = self.lines[start..].iter().take_while(|line| line.number.is_none());
        start + unnumbered.count()
    }

    pub fn store(&mut self, number: u32, statements: &str) {
        let text = format!("{number} {statements}");
        let (index, number) = (self.place_of(number), Some(number));
        let replaces = self.lines.get(index).is_some_and(|line| line.number == number);
        let replaced = index..index + usize::from(replaces);
        self.lines.splice(replaced, [Line { number, text }]);
        self.at_risk = true;
    }

    pub fn remove(&mut self, indexes: std::ops::RangeInclusive<usize>) {
        self.lines.drain(indexes);
        self.at_risk = true;
    }

    /// Takes the lines of `edited` in place of its own.
    pub fn replace(&mut self, edited: Self) {
        self.at_risk |= self.lines != edited.lines;
        self.lines = edited.lines;
    }

    /// Likewise, and what stands around them.
    pub fn replace_whole(&mut self, mut edited: Self) {
        self.preamble = std::mem::take(&mut edited.preamble);
        self.trailer = std::mem::take(&mut edited.trailer);
        self.replace(edited);
    }

    pub fn mark_saved(&mut self) {
        self.at_risk = false;
    }

    /// Whether leaving now needs a warning. After one, it does not until the next change.
    pub fn take_warning(&mut self) -> bool {
        std::mem::take(&mut self.at_risk) && !self.lines.is_empty()
    }
}
