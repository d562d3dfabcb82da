//! The commands that show the stored program.

use std::ops::RangeInclusive;

use bascc_core::listing::Listing;
use bascc_core::source::MAX_FILE_BYTES;
use bascc_core::syntax::line::Outline;

use super::Session;
use super::operands::Operands;
use super::reply::Outcome;

/// How many lines `/`, `<` and `>` show.
const PAGE: usize = 20;

impl Session {
    /// Gives `view` the listing of the stored program, and its lines.
    pub(super) fn with_listing<T>(&self, view: impl FnOnce(&Listing, &[Outline]) -> T) -> T {
        let source = self.program.source("");
        let lines = self.parse(&source);
        view(&self.dialect.listing(&source, &lines, self.options()), &lines)
    }

    fn listing(&self, numbers: RangeInclusive<u32>) -> String {
        if self.environment.lists_standard_form {
            return self.with_listing(|listing, _| listing.list(numbers));
        }
        let mut above = 0;
        let lines = self.program.lines().iter().filter(|line| {
            above = line.number.unwrap_or(above);
            numbers.contains(&above)
        });
        lines.flat_map(|line| [&line.text, "\n"]).collect()
    }

    fn list(&mut self, [from, to]: [Option<u32>; 2]) -> Outcome {
        self.say(&self.listing(from.unwrap_or(0)..=to.unwrap_or(u32::MAX)))
    }

    /// `LIST [from [, to]]`
    pub(super) fn list_from(&mut self, operands: &Operands) -> Outcome {
        let ends = self.numbers(operands, 0..=2)?;
        self.list([ends.first().copied(), ends.get(1).copied()])
    }

    /// `LIST [from] [-] [to]`
    pub(super) fn list_range(&mut self, operands: &Operands) -> Outcome {
        let ends = self.range(operands)?;
        self.list(ends)
    }

    /// `LST [line [, last]]`
    pub(super) fn list_existing(&mut self, operands: &Operands) -> Outcome {
        let ends = self.range(operands)?;
        for end in ends.into_iter().flatten() {
            self.program.find(end)?;
        }
        self.list(ends)
    }

    /// `LLIST [from] [-] [to]`
    pub(super) fn list_to_printer(&mut self, operands: &Operands) -> Outcome {
        let [from, to] = self.range(operands)?;
        let listing = self.listing(from.unwrap_or(0)..=to.unwrap_or(u32::MAX));
        let mut lines = listing.lines().map(|line| line.replace('"', r#""+CHR$(34)+""#));
        lines.try_for_each(|line| self.execute_alone(&format!("LPRINT \"{line}\"")))
    }

    /// `/ [line]`
    pub(super) fn show_page(&mut self, operands: &Operands) -> Outcome {
        if let Some(&line) = self.numbers(operands, 0..=1)?.first() {
            self.page = line;
        }
        self.turn_page(0)
    }

    /// Moves by so many pages, but not off either end, and shows the page.
    pub(super) fn turn_page(&mut self, pages: isize) -> Outcome {
        let numbers: Vec<_> = self.program.numbers().collect();
        let first = numbers.partition_point(|&number| number < self.page);
        let turned = first.saturating_add_signed(pages * PAGE as isize);
        let first = if turned < numbers.len() { turned } else { first };
        let Some(page) = numbers[first..].chunks(PAGE).next() else {
            return Ok(());
        };
        if pages != 0 {
            self.page = page[0];
        }
        self.list([page.first().copied(), page.last().copied()])
    }

    /// `SEARCH pattern [, from [, to]]`
    pub(super) fn search(&mut self, operands: &Operands) -> Outcome {
        let operands = operands.take(1..=3)?;
        let pattern = Pattern::new(&self.text(operands[0])?);
        let ends = self.numbers(&Operands(operands[1..].to_vec()), 0..=2)?;
        let range = *ends.first().unwrap_or(&0)..=*ends.get(1).unwrap_or(&u32::MAX);
        let found: String = self.with_listing(|listing, lines| {
            let lines = lines.iter().filter_map(|line| {
                let number = line.number.filter(|number| range.contains(number))?;
                Some(format!("{number:5}  {}\n", listing.statements(line)))
            });
            lines.filter(|line| pattern.is_in(line)).collect()
        });
        self.say(&found)
    }

    pub(super) fn xref(&mut self, operands: &Operands) -> Outcome {
        operands.take(0..=0)?;
        self.say(&self.with_listing(|listing, _| listing.xref()))
    }

    /// `SZE`: the bytes that the program takes, and those left for it.
    pub(super) fn show_size(&mut self, operands: &Operands) -> Outcome {
        operands.take(0..=0)?;
        let used = self.program.size();
        self.say(&format!("{used} {}\n", MAX_FILE_BYTES.saturating_sub(used)))
    }

    /// `CLR`
    pub(super) fn clear_screen(&mut self, operands: &Operands) -> Outcome {
        operands.take(0..=0)?;
        match self.terminal.is_interactive() {
            true => self.say("\x1b[2J\x1b[H\r"),
            false => Ok(()),
        }
    }
}

/// What `SEARCH` looks for, in any letter case. The first `%` stands for any text, `%%` for `%`.
struct Pattern {
    head: String,
    tail: Option<String>,
}

impl Pattern {
    fn new(text: &str) -> Self {
        let (mut head, mut tail) = (String::new(), None::<String>);
        let mut characters = text.chars().map(|c| c.to_ascii_uppercase()).peekable();
        while let Some(c) = characters.next() {
            if c == '%' && characters.next_if_eq(&'%').is_none() && tail.is_none() {
                tail = Some(String::new());
            } else {
                tail.as_mut().unwrap_or(&mut head).push(c);
            }
        }
        Self { head, tail }
    }

    fn is_in(&self, line: &str) -> bool {
        let line = line.to_ascii_uppercase();
        let rest = line.split_once(&self.head).map(|(_, rest)| rest);
        rest.is_some_and(|rest| rest.contains(self.tail.as_deref().unwrap_or_default()))
    }
}
