//! The order of numbered lines, and finding a line by its number.

use std::collections::BTreeMap;

use crate::diagnostic::{Diagnostic, Diagnostics, Severity, codes};
use crate::source::Span;
use crate::syntax::ast::LineReference;
use crate::syntax::line::{Line, Outline};

/// Reports SEQ for each line whose number does not ascend. Returns whether all do.
pub(crate) fn check_order<S>(
    lines: &[Line<S>],
    severity: Severity,
    diagnostics: &mut Diagnostics,
) -> bool {
    let numbered = || lines.iter().filter_map(|line| number_of(&line.outline));
    let mut ascending = true;
    for ((before, before_span), (number, span)) in numbered().zip(numbered().skip(1)) {
        if number > before {
            continue;
        }
        ascending = false;
        let (message, effect) = match number == before {
            true => {
                (format!("line {number} is defined twice"), "the later line replaces the earlier")
            }
            false => (
                format!("line {number} comes after line {before}"),
                "lines run in the order of their numbers",
            ),
        };
        let diagnostic = match severity {
            Severity::Error => Diagnostic::error(&codes::SEQ, message),
            _ => Diagnostic::warning(&codes::SEQ, message).note(effect),
        };
        diagnostics.push(
            diagnostic
                .label(span, format!("expected a number above {before}"))
                .label(before_span, "the line before it")
                .help("move or renumber the line"),
        );
    }
    ascending
}

/// Warns about lines out of order and sorts them. Of two with one number the later stays. An
/// unnumbered line moves with the numbered line above it.
pub(crate) fn sort<S>(lines: Vec<Line<S>>, diagnostics: &mut Diagnostics) -> Vec<Line<S>> {
    if check_order(&lines, Severity::Warning, diagnostics) {
        return lines;
    }
    let mut sorted = BTreeMap::new();
    let mut above = None;
    for line in lines {
        above = line.outline.number.or(above);
        let unnumbered_row = line.outline.number.is_none().then_some(line.outline.row);
        sorted.insert((above, unnumbered_row), line);
    }
    sorted.into_values().collect()
}

fn number_of(outline: &Outline) -> Option<(u32, Span)> {
    Some((outline.number?, outline.tokens.first()?.span))
}

/// The positions of a program's numbered lines.
pub(crate) struct LineIndex {
    positions: BTreeMap<u32, usize>,
}

impl LineIndex {
    pub fn new<S>(lines: &[Line<S>]) -> Self {
        let numbers = lines.iter().map(|line| line.outline.number).zip(0..);
        let positions = numbers.filter_map(|(number, position)| Some((number?, position)));
        Self { positions: positions.collect() }
    }

    pub fn position(&self, number: u32) -> Option<usize> {
        self.positions.get(&number).copied()
    }

    /// Each line's number and position, in ascending order.
    pub fn iter(&self) -> impl Iterator<Item = (u32, usize)> {
        self.iter_from(0)
    }

    /// Like [`iter`](Self::iter), from the line `first` or the one after it.
    pub fn iter_from(&self, first: u32) -> impl Iterator<Item = (u32, usize)> {
        self.positions.range(first..).map(|(&number, &position)| (number, position))
    }

    /// The error LIN, if `target` is not a line of the program.
    pub fn missing(&self, target: LineReference) -> Option<Diagnostic> {
        let LineReference { number, span } = target;
        if self.positions.contains_key(&number) {
            return None;
        }
        let error = Diagnostic::error(&codes::LIN, format!("there is no line {number}"))
            .label(span, "no such line");
        let below = self.positions.range(..number).next_back();
        let above = self.positions.range(number..).next();
        Some(match (below, above) {
            (Some((below, _)), Some((above, _))) => {
                error.help(format!("the nearest lines are {below} and {above}"))
            }
            (Some((only, _)), None) | (None, Some((only, _))) => {
                error.help(format!("the nearest line is {only}"))
            }
            (None, None) => error,
        })
    }
}

/// For the dialects in which a missing line is an error only when the program needs it.
pub(crate) fn warn_if_missing(
    index: &LineIndex,
    line: LineReference,
    diagnostics: &mut Diagnostics,
) {
    if let Some(error) = index.missing(line) {
        let warning = Diagnostic { severity: Severity::Warning, ..error };
        diagnostics.push(warning.note("the program stops with an error if it tries to go there"));
    }
}
