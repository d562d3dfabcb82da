//! The commands that add, remove, move and renumber lines. Each works out the whole new program
//! before it replaces the old, so one that fails changes nothing.

use bascc_core::diagnostic::codes::LIN;
use bascc_core::front::Stage;
use bascc_core::listing::renumber::DEFAULT_STEP;
use bascc_core::source::Source;

use super::Session;
use super::operands::Operands;
use super::program::Program;
use super::reply::{Outcome, Stop, refuse};
use super::saving::Origin;
use super::terminal::Entry;

impl Session {
    fn require_numbers(&self) -> Outcome {
        match self.environment.needs_numbers && self.program.has_unnumbered_lines() {
            true => Err(refuse(&LIN, "some lines have no number; use RENUM first")),
            false => Ok(()),
        }
    }

    /// `statements` as they are to be stored.
    pub(super) fn fold(&self, statements: &str) -> String {
        match self.environment.folds_case && self.options().fold_case {
            true => statements.to_ascii_uppercase(),
            false => statements.to_owned(),
        }
    }

    /// Stores a line, even a faulty one.
    pub(super) fn store(&mut self, number: u32, statements: &str) -> Outcome {
        self.require_numbers()?;
        self.program.store(number, &self.fold(statements));
        // `OK` alone would say that all is well.
        if self.environment.acknowledgement.is_some() {
            let line = Source::new("line", format!("{number} {statements}"));
            if let Err(faults @ Stop::Faults(_)) = self.require(line, Stage::Parse, false) {
                self.conclude(Err(faults));
            }
        }
        Ok(())
    }

    /// Removes a line if it is there.
    pub(super) fn remove(&mut self, number: u32) -> Outcome {
        if let Ok(index) = self.program.find(number) {
            self.program.remove(index..=index);
        }
        Ok(())
    }

    /// The indexes of two lines that exist and are in order.
    fn extent(&self, first: u32, last: u32) -> Outcome<(usize, usize)> {
        let (start, end) = (self.program.find(first)?, self.program.find(last)?);
        match start <= end {
            true => Ok((start, end)),
            false => Err(refuse(&LIN, format!("line {last} comes before line {first}"))),
        }
    }

    pub(super) fn delete(&mut self, first: u32, last: u32) -> Outcome {
        self.require_numbers()?;
        let (start, end) = self.extent(first, last)?;
        self.program.remove(start..=end);
        Ok(())
    }

    /// `DEL first [, last]`
    pub(super) fn delete_lines(&mut self, operands: &Operands) -> Outcome {
        let ends = self.numbers(operands, 1..=2)?;
        self.delete(ends[0], ends[ends.len() - 1])
    }

    /// `DELETE [first] [-] [last]`
    pub(super) fn delete_range(&mut self, operands: &Operands) -> Outcome {
        let [first, last] = self.range(operands)?;
        if first.or(last).is_none() {
            return Err(refuse(&LIN, "DELETE needs a line number"));
        }
        let first = first.or(self.program.numbers().next());
        let last = last.or(self.program.numbers().last());
        self.delete(first.unwrap_or_default(), last.unwrap_or_default())
    }

    pub(super) fn erase_program(&mut self) -> Outcome {
        (self.program, self.file) = (Program::default(), None);
        self.origin = Origin::default();
        (self.page, self.edited) = (0, None);
        Ok(())
    }

    /// `NEW`. The statement `reset` undoes what the runtime has kept of the old program.
    pub(super) fn start_afresh(&mut self, reset: &str) -> Outcome {
        self.execute_alone(reset)?;
        self.forget_variables();
        self.erase_program()
    }

    fn replace_lines<'a>(&mut self, texts: impl IntoIterator<Item = &'a str>) -> Outcome {
        self.program.replace(Program::of(texts, self.dialect)?);
        Ok(())
    }

    fn renumber_from(&mut self, start: Option<&u32>, step: Option<&u32>) -> Outcome {
        let text =
            self.with_listing(|listing, _| listing.renumber(start.copied(), step.copied()))?;
        self.replace_lines(text.lines())
    }

    /// `RENUM [start [, step]]`
    pub(super) fn renumber(&mut self, operands: &Operands) -> Outcome {
        let numbers = self.numbers(operands, 0..=2)?;
        self.renumber_from(numbers.first(), numbers.get(1))
    }

    /// Likewise, but a single operand is both the start and the step.
    pub(super) fn renumber_evenly(&mut self, operands: &Operands) -> Outcome {
        let numbers = self.numbers(operands, 0..=2)?;
        self.renumber_from(numbers.first(), numbers.last())
    }

    /// `RENUM [new] [, [old] [, step]]`: leaves the lines above `old` as they are.
    pub(super) fn renumber_from_line(&mut self, operands: &Operands) -> Outcome {
        let given = self.optional_numbers(operands)?;
        let [start, Some(old), step] = given else {
            return self.renumber_from(given[0].as_ref(), given[2].as_ref());
        };
        if self.program.has_unnumbered_lines() {
            return Err(refuse(&LIN, "some lines have no number; use RENUM by itself first"));
        }
        let kept: Vec<_> = self.program.numbers().take_while(|&number| number < old).collect();
        let count = self.program.lines().len() - kept.len();
        let fresh = self.with_listing(|listing, _| listing.numbers(count, start, step))?;
        if let Some((last, _)) = kept.last().zip(fresh.first()).filter(|(last, new)| new <= last) {
            return Err(refuse(&LIN, format!("the new numbers must come after line {last}")));
        }
        let numbers = kept.into_iter().chain(fresh);
        let lines = self.with_listing(|listing, _| listing.rewrite((0..).zip(numbers)))?;
        self.replace_lines(lines.iter().map(String::as_str))
    }

    /// `UNNUM`
    pub(super) fn unnumber(&mut self, operands: &Operands) -> Outcome {
        operands.take(0..=0)?;
        let lines = self.with_listing(|listing, _| listing.unnumber())?;
        self.replace_lines(lines.iter().map(String::as_str))
    }

    /// `MOVE` and `COPY`: `first [, last], destination`. A reference leads to the earlier of two copies.
    pub(super) fn relocate(&mut self, operands: &Operands, copy: bool) -> Outcome {
        let numbers = self.numbers(operands, 2..=3)?;
        let (first, last) = (numbers[0], numbers[numbers.len() - 2]);
        let destination = numbers[numbers.len() - 1];
        let (start, end) = self.extent(first, last)?;
        if (first..=last).contains(&destination) {
            return Err(refuse(&LIN, "the destination is among the lines themselves"));
        }
        let stays = |index: &usize| copy || !(start..=end).contains(index);
        let place = self.program.place_of(destination);
        let order: Vec<_> = ((0..place).filter(stays))
            .chain(start..=end)
            .chain((place..self.program.lines().len()).filter(stays))
            .collect();
        let lines = self.with_listing(|listing, _| {
            let numbers = listing.numbers(order.len(), None, None)?;
            listing.rewrite(order.into_iter().zip(numbers))
        })?;
        self.replace_lines(lines.iter().map(String::as_str))
    }

    /// `INS line [, step]`: takes lines until an empty one, and moves those below out of their way.
    pub(super) fn insert(&mut self, operands: &Operands) -> Outcome {
        let numbers = self.numbers(operands, 1..=2)?;
        let (mut number, step) = (numbers[0], numbers.get(1).copied());
        loop {
            let place = self.program.place_of(number);
            let below = self.program.lines().len() - place;
            let count = below + 1;
            let fresh =
                self.with_listing(|listing, _| listing.numbers(count, Some(number), step))?;
            let Some(line) = self.further_line(&format!("{number:5} "))? else {
                return Ok(());
            };
            if below > 0 {
                let above = self.program.numbers().take(place);
                let numbers: Vec<_> = above.chain(fresh[1..].iter().copied()).collect();
                let lines = self.with_listing(|listing, _| listing.rewrite((0..).zip(numbers)))?;
                self.replace_lines(lines.iter().map(String::as_str))?;
            }
            self.store(number, line.trim())?;
            number = number.saturating_add(step.unwrap_or(DEFAULT_STEP));
        }
    }

    /// `AUTO [line] [, step]`: takes lines until an empty one. A `*` marks a number that is in use.
    pub(super) fn number_lines(&mut self, operands: &Operands) -> Outcome {
        let [mut start, step] = self.optional_numbers(operands)?;
        loop {
            let number = self.with_listing(|listing, _| listing.numbers(1, start, step))?[0];
            let mark = if self.program.find(number).is_ok() { '*' } else { ' ' };
            let Some(line) = self.further_line(&format!("{number}{mark}"))? else {
                return Ok(());
            };
            self.store(number, line.trim())?;
            start = Some(number.saturating_add(step.unwrap_or(DEFAULT_STEP)));
        }
    }

    /// The next of a row of lines, which an empty one or Ctrl-C ends.
    fn further_line(&mut self, prompt: &str) -> Outcome<Option<String>> {
        Ok(match self.read(Some(prompt))? {
            Entry::Line(line) if !line.trim().is_empty() => Some(line),
            _ => None,
        })
    }
}
