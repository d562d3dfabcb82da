//! The operands of commands. One that is not a literal is evaluated by printing it.

use std::ops::RangeInclusive;
use std::path::PathBuf;

use bascc_core::diagnostic::codes::{LIN, SYN};

use super::Session;
use super::reply::{Outcome, refuse};

/// The texts between the commas after a command's name.
pub(super) struct Operands<'a>(pub Vec<&'a str>);

impl<'a> Operands<'a> {
    /// Reads up to the next `:`, and also gives the text after that.
    pub fn split(text: &'a str) -> (Self, &'a str) {
        let mut operands = Vec::new();
        let (mut start, mut end) = (0, text.len());
        let (mut quote, mut depth) = (None, 0);
        for (offset, c) in text.char_indices() {
            match (quote, c) {
                (Some(open), _) => quote = (c != open).then_some(open),
                (_, '\'' | '"') => quote = Some(c),
                (_, '(') => depth += 1,
                (_, ')') => depth -= 1,
                (_, ',') if depth == 0 => {
                    operands.push(text[start..offset].trim());
                    start = offset + 1;
                }
                (_, ':') => {
                    end = offset;
                    break;
                }
                _ => {}
            }
        }
        if !text[..end].trim().is_empty() {
            operands.push(text[start..end].trim());
        }
        (Self(operands), text.get(end + 1..).unwrap_or_default())
    }

    /// Those before a last one that is the letter `option`, and whether that is there.
    pub fn without_option(&self, option: &str) -> (Self, bool) {
        match &self.0[..] {
            [first, last] if last.eq_ignore_ascii_case(option) => (Self(vec![first]), true),
            all => (Self(all.to_vec()), false),
        }
    }

    /// All of them, if there are as many as `counts` allows.
    pub fn take(&self, counts: RangeInclusive<usize>) -> Outcome<&[&'a str]> {
        let message = match self.0.len() {
            count if counts.contains(&count) => return Ok(&self.0),
            count if count < *counts.start() => "the command needs more operands",
            _ => "the command has too many operands",
        };
        Err(refuse(&SYN, message))
    }
}

/// The text inside the quotes, if `operand` is one string literal.
fn unquote(operand: &str) -> Option<String> {
    let quote = operand.chars().next().filter(|c| matches!(c, '\'' | '"'))?;
    // The end of the line closes a string, as in `LOAD "GAME`.
    if !operand[1..].contains(quote) {
        return Some(operand[1..].to_owned());
    }
    let inner = operand[1..].strip_suffix(quote)?;
    let parts: Vec<_> = inner.split(&format!("{quote}{quote}")).collect();
    let is_one = parts.iter().all(|part| !part.contains(quote));
    is_one.then(|| parts.join(&quote.to_string()))
}

impl Session {
    pub(super) fn number(&mut self, operand: &str) -> Outcome<u32> {
        if let Ok(number) = operand.parse() {
            return Ok(number);
        }
        let value = self.evaluate(&format!("0+({operand})"))?;
        let number = value.trim().parse();
        number.map_err(|_| refuse(&LIN, format!("{} is not a line number", value.trim())))
    }

    pub(super) fn numbers(
        &mut self,
        operands: &Operands,
        counts: RangeInclusive<usize>,
    ) -> Outcome<Vec<u32>> {
        let operands = operands.take(counts)?.iter();
        operands.map(|operand| self.number(operand)).collect()
    }

    /// Up to `N` numbers, of which any may be left out.
    pub(super) fn optional_numbers<const N: usize>(
        &mut self,
        operands: &Operands,
    ) -> Outcome<[Option<u32>; N]> {
        let mut given = [None; N];
        for (operand, number) in operands.take(0..=N)?.iter().zip(&mut given) {
            *number = (!operand.is_empty()).then(|| self.number(operand)).transpose()?;
        }
        Ok(given)
    }

    /// `[from] ["-" | ","] [to]`. A single number is both ends.
    pub(super) fn range(&mut self, operands: &Operands) -> Outcome<[Option<u32>; 2]> {
        let ends = match *operands.take(0..=2)? {
            [from, to] => [from, to],
            [one] => match one.split_once('-') {
                Some((from, to)) if from.trim().bytes().all(|c| c.is_ascii_digit()) => [from, to],
                _ => [one, one],
            },
            _ => ["", ""],
        };
        let [from, to] = ends.map(str::trim).map(|end| {
            let number = (!end.is_empty()).then(|| self.number(end));
            number.transpose()
        });
        Ok([from?, to?])
    }

    pub(super) fn text(&mut self, operand: &str) -> Outcome<String> {
        unquote(operand).map_or_else(|| self.evaluate(operand), Ok)
    }

    /// A string, or a name without quotes.
    pub(super) fn path(&mut self, operand: &str) -> Outcome<PathBuf> {
        let name = match operand.contains(['\'', '"', '$']) {
            true => self.text(operand)?,
            false => operand.to_owned(),
        };
        match name.is_empty() || name == "-" {
            true => Err(refuse(&SYN, "the command needs the name of a file")),
            false => Ok(name.into()),
        }
    }
}
