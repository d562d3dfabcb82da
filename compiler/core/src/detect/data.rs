//! The items of a program's `DATA`, and whether `READ` takes them for numbers.

use super::places::clauses;
use crate::source::{Source, Span};
use crate::syntax::line::{Access, Outline, TokenKind};

/// The text of each `DATA` statement after its keyword.
pub(super) fn statements(lines: &[Outline]) -> impl Iterator<Item = Span> {
    let data = lines.iter().flat_map(clauses).filter(|clause| clause.keyword == "DATA");
    data.filter_map(|clause| clause.operands.iter().map(|token| token.span).reduce(Span::to))
}

/// The stretches of `span` between those of `sign` that are not in quotes, without blanks around them.
pub(super) fn split(source: &Source, span: Span, sign: char) -> impl Iterator<Item = Span> {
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

/// Whether a number must be read from an item for which `test` holds. With several `READ`s, that is
/// known only if none is of a string.
pub(crate) fn reads_as_number(source: &Source, lines: &[Outline], test: fn(&str) -> bool) -> bool {
    let reads = lines.iter().flat_map(clauses).filter(|clause| clause.keyword == "READ");
    let reads: Vec<_> = reads.map(|clause| clause.operands).collect();
    let targets = reads.iter().copied().flatten().filter_map(|token| {
        let is_target = matches!(token.kind, TokenKind::Variable { access: Access::Set, .. });
        is_target.then(|| !source.slice(token.span).ends_with('$'))
    });
    let are_numbers: Vec<_> = targets.collect();
    if reads.len() > 1 && are_numbers.contains(&false) {
        return false;
    }
    let items = statements(lines).flat_map(|span| split(source, span, ','));
    let mut items: Vec<_> = items.map(|item| source.slice(item)).collect();
    // A comma after the last item makes one more, which nothing need read.
    items.pop_if(|last| last.is_empty());
    items
        .into_iter()
        .zip(are_numbers.iter().cycle())
        .any(|(item, &is_number)| is_number && test(item))
}

/// `&H1F`, `&O17`
pub(crate) fn has_radix(item: &str) -> bool {
    matches!(item.as_bytes(), [b'&', b'H' | b'h' | b'O' | b'o', digit, ..] if digit.is_ascii_hexdigit())
}

/// `1D3`
pub(super) fn has_double_exponent(item: &str) -> bool {
    item.split_once(['D', 'd'])
        .is_some_and(|(digits, exponent)| is_decimal(digits) && exponent.parse::<i8>().is_ok())
}

/// `5!`, `5#`, `5%`, `1D3`
pub(crate) fn has_type(item: &str) -> bool {
    item.strip_suffix(['!', '#', '%']).is_some_and(is_decimal) || has_double_exponent(item)
}

fn is_decimal(text: &str) -> bool {
    text.ends_with(|c: char| c.is_ascii_digit() || c == '.') && text.parse::<f64>().is_ok()
}
