//! Changes the numbers of lines, and every reference to them.

use std::collections::{BTreeMap, BTreeSet};

use super::Listing;
use crate::diagnostic::{Diagnostic, codes};
use crate::syntax::line::{Outline, Token, TokenKind};

/// Why the numbers cannot be changed.
pub(crate) type Refusal = Box<Diagnostic>;

pub const DEFAULT_STEP: u32 = 10;

impl Listing<'_> {
    /// The whole file with every line numbered afresh, and nothing else changed.
    pub fn renumber(&self, start: Option<u32>, step: Option<u32>) -> Result<String, Refusal> {
        // Lines run in the order of their numbers, each unnumbered one after the line above it.
        let mut above = None;
        let places = self.lines.iter().map(|line| {
            above = line.number.or(above);
            (above, line.number.is_none().then_some(line.row))
        });
        let places: Vec<_> = places.collect();
        let order: BTreeSet<_> = places.iter().collect();
        let numbers = self.numbers(order.len(), start, step)?;
        let numbers: BTreeMap<_, _> = order.into_iter().zip(numbers).collect();
        let numbers: Vec<_> = places.iter().map(|place| numbers[place]).collect();

        let lines = self.rewrite((0..).zip(numbers))?;
        let mut text = String::new();
        let mut copied = 0;
        for (old, new) in self.lines.iter().zip(lines) {
            text += &self.source.text()[copied..old.span.start()];
            text += &new;
            copied = old.span.end();
        }
        Ok(text + &self.source.text()[copied..])
    }

    /// The first `count` line numbers from `start`.
    pub fn numbers(
        &self,
        count: usize,
        start: Option<u32>,
        step: Option<u32>,
    ) -> Result<Vec<u32>, Refusal> {
        let start = start.unwrap_or(self.style.first_line);
        let step = step.unwrap_or(DEFAULT_STEP);
        let highest = self.highest_line;
        if start == 0 || step == 0 {
            let message = "the first line number and the step must be at least 1";
            return Err(Diagnostic::error(&codes::LIN, message).into());
        }
        let numbers = (start..=highest).step_by(step as usize).take(count);
        let numbers: Vec<_> = numbers.collect();
        if numbers.len() < count {
            let message = format!("the line numbers would go past {highest}");
            let error = Diagnostic::error(&codes::OVF, message);
            return Err(error.help("start lower, or take a smaller step").into());
        }
        Ok(numbers)
    }

    /// The text of each of `lines`, given by its index and its new number. If a line comes more than
    /// once, references lead to its first mention.
    pub fn rewrite(
        &self,
        lines: impl IntoIterator<Item = (usize, u32)>,
    ) -> Result<Vec<String>, Refusal> {
        let lines: Vec<_> = lines.into_iter().collect();
        let moves = lines.iter().rev();
        let moves = moves.filter_map(|&(index, new)| Some((self.lines[index].number?, new)));
        let moves: BTreeMap<_, _> = moves.collect();
        let rewrite = |&(index, number): &(usize, u32)| {
            let line = self.lines[index];
            self.require_plain_references(line)?;
            self.rewrite_line(line, number, &moves)
        };
        lines.iter().map(rewrite).collect()
    }

    fn require_plain_references(&self, line: &Outline) -> Result<(), Refusal> {
        if let Some(span) = line.facts.computed_jump {
            let message = format!("cannot renumber: {} has a computed jump", name(line));
            let error = Diagnostic::error(&codes::LIN, message)
                .label(span, "the line that this leads to is known only at run time")
                .help("jump to plain line numbers instead");
            return Err(error.into());
        }
        let mut unparsed = line.tokens.iter().filter(|token| token.kind == TokenKind::Unparsed);
        if unparsed.any(|rest| self.source.slice(rest.span).contains(char::is_numeric)) {
            let message = format!("cannot renumber: {} has a syntax error", name(line));
            let error = Diagnostic::error(&codes::SYN, message)
                .label(line.span, "this may refer to other lines")
                .help("mend the line first");
            return Err(error.into());
        }
        Ok(())
    }

    fn rewrite_line(
        &self,
        line: &Outline,
        number: u32,
        moves: &BTreeMap<u32, u32>,
    ) -> Result<String, Refusal> {
        let source = self.source.text();
        let mut copied = line.span.start();
        let mut text = match line.number.and(line.tokens.first()) {
            Some(old) => match &source[copied..old.span.start()] {
                // Numbers that were set flush right stay so.
                blanks if !blanks.is_empty() && blanks.bytes().all(|c| c == b' ') => {
                    format!("{number:>0$}", old.span.end() - copied)
                }
                indentation => format!("{indentation}{number}"),
            },
            None => format!("{number} "),
        };
        for (index, token) in line.tokens.iter().enumerate() {
            if token.kind == TokenKind::LineNumber {
                copied = token.span.end();
            }
            let Some(reference) = self.reference(&line.tokens, index) else { continue };
            let Some(new) = reference.moved(moves) else {
                let message = format!(
                    "cannot renumber: {} refers to line {}, which does not exist",
                    name(line),
                    reference.line
                );
                let error = Diagnostic::error(&codes::LIN, message);
                return Err(error.label(token.span, "no such line").into());
            };
            text += &source[copied..token.span.start()];
            text += &new.to_string();
            copied = token.span.end();
        }
        Ok(text + &source[copied..line.span.end()])
    }

    /// The lines, with no numbers but those that something refers to.
    pub fn unnumber(&self) -> Result<Vec<String>, Refusal> {
        let mut targets = BTreeSet::new();
        for line in &self.lines {
            self.require_plain_references(line)?;
            targets.extend(line.tokens.iter().filter_map(|token| match token.kind {
                TokenKind::LineReference(number) => Some(number),
                _ => None,
            }));
        }
        let lines = self.lines.iter().map(|line| match line.number {
            Some(number) if targets.contains(&number) => self.source.slice(line.span),
            _ => self.as_typed(line),
        });
        Ok(lines.map(str::to_owned).collect())
    }

    /// A warning if the program can see the numbers of its own lines.
    pub fn number_dependence(&self) -> Option<Diagnostic> {
        let token = self.lines.iter().find_map(|line| {
            let is_loose = |&(index, token): &(usize, &Token)| {
                token.kind == TokenKind::Builtin("ERL") && !self.is_settled_erl(&line.tokens, index)
            };
            Some(line.tokens.iter().enumerate().find(is_loose)?.1)
        })?;
        let warning = Diagnostic::warning(&codes::LIN, "the program looks at its line numbers")
            .label(token.span, "numbers that this is compared with stay as they are");
        Some(warning)
    }

    /// A warning for each line that has grown too long to load in `renumbered`, which is the result of
    /// [`Self::renumber`].
    pub fn overgrown_lines(&self, renumbered: &str) -> Vec<Diagnostic> {
        let rows: Vec<_> = renumbered.split('\n').collect();
        let has_overgrown = |line: &&Outline| {
            self.style.can_load(self.source.slice(line.span))
                && rows.get(line.row as usize - 1).is_some_and(|new| !self.style.can_load(new))
        };
        let warn = |line: &Outline| {
            let message =
                format!("{} grows past {} characters", name(line), self.style.longest_line);
            Diagnostic::warning(&codes::LIM, message)
                .label(line.span, "with its new numbers this is too long for the original to load")
                .help("shorten the line, or choose smaller numbers")
        };
        self.lines.iter().copied().filter(has_overgrown).map(warn).collect()
    }
}

fn name(line: &Outline) -> String {
    match line.number {
        Some(number) => format!("line {number}"),
        None => format!("line {} of the file", line.row),
    }
}
