//! The items of a program's `DATA`, and whether `READ` takes them for numbers.

use super::places::{Clause, clauses};
use crate::source::{Source, Span};
use crate::syntax::line::{Access, Outline, TokenKind};

/// The text of each `DATA` statement after its keyword.
pub(crate) fn statements(lines: &[Outline]) -> impl Iterator<Item = Span> {
    let data = lines.iter().flat_map(clauses).filter(|clause| clause.keyword == "DATA");
    data.filter_map(|clause| clause.operands.iter().map(|token| token.span).reduce(Span::to))
}

/// The stretches of `span` between those of `sign` that are not in quotes, without blanks around them.
pub(crate) fn split(source: &Source, span: Span, sign: char) -> impl Iterator<Item = Span> {
    let (mut is_quoted, mut start) = (false, span.start());
    let pieces = source.slice(span).split(move |c| {
        is_quoted ^= c == '"';
        c == sign && !is_quoted
    });
    pieces.map(move |piece| {
        let first = start + piece.len() - piece.trim_start().len();
        start += piece.len() + sign.len_utf8();
        Span::new(first, first + piece.trim().len())
    })
}

/// The statements after which the text no longer shows the order of reading.
const DETOURS: [&str; 10] =
    ["DO", "END", "FOR", "GOSUB", "GOTO", "IF", "ON", "REPEAT", "RESTORE", "WHILE"];

/// For each item in turn, whether it is read as a number, as far as the text shows: for all if there
/// is one `READ` or none is of a string, and else for those that are read before the first detour.
fn numeric_reads(source: &Source, lines: &[Outline]) -> impl Iterator<Item = bool> {
    let kinds = |clause: Clause| -> Vec<_> {
        let targets = clause
            .operands
            .iter()
            .filter(|token| matches!(token.kind, TokenKind::Variable { access: Access::Set, .. }));
        targets.map(|token| !source.slice(token.span).ends_with('$')).collect()
    };
    let (all, is_read) = (|| lines.iter().flat_map(clauses), |it: &Clause| it.keyword == "READ");
    let reads: Vec<_> = all().filter(is_read).map(kinds).collect();
    let straight = all().take_while(|clause| !DETOURS.contains(&clause.keyword));
    let known = match reads.len() == 1 || reads.iter().flatten().all(|&is_number| is_number) {
        true => usize::MAX,
        false => straight.filter(is_read).flat_map(kinds).count(),
    };
    reads.concat().into_iter().cycle().take(known)
}

/// Whether a number must be read from an item for which `test` holds.
pub(crate) fn reads_as_number(source: &Source, lines: &[Outline], test: fn(&str) -> bool) -> bool {
    let items = statements(lines).flat_map(|span| split(source, span, ','));
    let mut items: Vec<_> = items.map(|item| source.slice(item)).collect();
    // A comma after the last item makes one more, which nothing need read.
    items.pop_if(|last| last.is_empty());
    items
        .into_iter()
        .zip(numeric_reads(source, lines))
        .any(|(item, is_number)| is_number && test(item))
}

/// `&H1F`, `&O17`
pub(crate) fn has_radix(item: &str) -> bool {
    matches!(item.as_bytes(), [b'&', b'H' | b'h' | b'O' | b'o', digit, ..] if digit.is_ascii_hexdigit())
}

/// `1D3`
pub(crate) fn has_double_exponent(item: &str) -> bool {
    item.split_once(['D', 'd'])
        .is_some_and(|(digits, exponent)| is_decimal(digits) && exponent.parse::<i8>().is_ok())
}

/// `5!`, `5#`, `5%`
pub(crate) fn has_suffix(item: &str) -> bool {
    item.strip_suffix(['!', '#', '%']).is_some_and(is_decimal)
}

fn is_decimal(text: &str) -> bool {
    text.ends_with(|c: char| c.is_ascii_digit() || c == '.') && text.parse::<f64>().is_ok()
}
