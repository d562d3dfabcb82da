//! Finds different spellings that are one name, since only the start of a name counts.

use std::collections::HashMap;

use crate::diagnostic::{Diagnostic, codes};
use crate::source::{Source, Span};
use crate::syntax::line::{Outline, TokenKind};
use crate::syntax::vintage::name::significant;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Space {
    Scalars,
    Arrays,
    Functions,
}

/// For each further spelling of a name, the name's first mention and that spelling's.
pub(crate) fn clashes<'a>(
    source: &Source,
    lines: impl Iterator<Item = &'a Outline>,
) -> Vec<[Span; 2]> {
    let mut spellings: HashMap<(Space, String), Vec<Span>> = HashMap::new();
    let mut clashes = Vec::new();
    for token in lines.flat_map(|line| &line.tokens) {
        let space = match token.kind {
            // A single letter has no other spelling.
            _ if token.span.range().len() < 2 => continue,
            TokenKind::Variable { array: false, .. } => Space::Scalars,
            TokenKind::Variable { array: true, .. } => Space::Arrays,
            TokenKind::Function => Space::Functions,
            _ => continue,
        };
        let spelling = source.slice(token.span);
        let seen = spellings.entry((space, significant(spelling))).or_default();
        if seen.len() < MOST_SPELLINGS
            && !seen
                .iter()
                .any(|&span| source.slice(span).eq_ignore_ascii_case(spelling))
        {
            clashes.extend(seen.first().map(|&first| [first, token.span]));
            seen.push(token.span);
        }
    }
    clashes
}

/// More spellings of one name are not worth reporting.
const MOST_SPELLINGS: usize = 8;

pub(super) fn warning(source: &Source, first: Span, second: Span) -> Diagnostic {
    let [one, other] = [first, second].map(|span| source.slice(span));
    Diagnostic::warning(
        &codes::vintage::NAM,
        format!("`{other}` and `{one}` are the same name"),
    )
    .label(second, format!("this is `{}`", significant(other)))
    .label(first, "and so is this")
    .note("only the first two letters and the first digit of a name count")
    .help("rename one of them, unless they are meant to be one")
}
