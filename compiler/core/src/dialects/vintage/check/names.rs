//! Finds names that do not mean what they seem to: two spellings of one variable, and functions that
//! the dialect lacks.

use std::collections::HashMap;

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::dialects::vintage::codes::{FNC, NAM};
use crate::dialects::vintage::syntax::name::{has_surplus, significant};
use crate::source::{Source, Span};
use crate::syntax::line::{Access, Outline, TokenKind};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Space {
    Scalars,
    Arrays,
    Functions,
}

/// For each further spelling of a name, the name's first mention and that spelling's.
pub(crate) fn clashes<'a>(
    source: &Source,
    lines: impl Iterator<Item = &'a Outline> + Clone,
) -> Vec<[Span; 2]> {
    let names = lines.flat_map(|line| &line.tokens).filter_map(|token| match token.kind {
        TokenKind::Variable { array: false, .. } => Some((Space::Scalars, token.span)),
        TokenKind::Variable { array: true, .. } => Some((Space::Arrays, token.span)),
        TokenKind::Function => Some((Space::Functions, token.span)),
        _ => None,
    });
    if !names.clone().any(|(_, span)| has_surplus(source.slice(span))) {
        return Vec::new();
    }
    let mut spellings: HashMap<(Space, String), Vec<Span>> = HashMap::new();
    let mut clashes = Vec::new();
    // A single letter has no other spelling.
    for (space, name) in names.filter(|(_, span)| span.range().len() > 1) {
        let spelling = source.slice(name);
        let seen = spellings.entry((space, significant(spelling))).or_default();
        if seen.len() < MOST_SPELLINGS
            && !seen.iter().any(|&span| source.slice(span).eq_ignore_ascii_case(spelling))
        {
            clashes.extend(seen.first().map(|&first| [first, name]));
            seen.push(name);
        }
    }
    clashes
}

/// More spellings of one name are not worth reporting.
const MOST_SPELLINGS: usize = 8;

pub(super) fn warning(source: &Source, first: Span, second: Span) -> Diagnostic {
    let [one, other] = [first, second].map(|span| source.slice(span));
    Diagnostic::warning(&NAM, format!("`{other}` and `{one}` are the same name"))
        .label(second, format!("this is `{}`", significant(other)))
        .label(first, "and so is this")
        .note("only the first two letters and the first digit of a name count")
        .help("rename one of them, unless they are meant to be one")
}

/// Functions of other BASICs, which this one would take for variables.
const FOREIGN_FUNCTIONS: &[&str] = &[
    "FRE", "HEX$", "INKEY$", "INP", "INSTR", "LCASE$", "PDL", "PEEK", "POS", "SCRN", "SPACE$",
    "STRING$", "UCASE$", "USR",
];

/// Reports each use of such a function, unless the program has a variable of that name.
pub(super) fn foreign_functions<'a>(
    source: &Source,
    lines: impl Iterator<Item = &'a Outline>,
    diagnostics: &mut Diagnostics,
) {
    let (mut calls, mut variables) = (Vec::new(), Vec::new());
    for token in lines.flat_map(|line| &line.tokens).filter(|token| token.span.range().len() > 2) {
        let spelling = source.slice(token.span);
        if let TokenKind::Variable { array, access } = token.kind
            && let Some(&name) =
                FOREIGN_FUNCTIONS.iter().find(|name| name.eq_ignore_ascii_case(spelling))
        {
            match access {
                Access::Read if array || name == "INKEY$" => calls.push((name, token.span)),
                Access::Set | Access::Declare if !variables.contains(&name) => variables.push(name),
                _ => {}
            }
        }
    }
    for (name, span) in calls.into_iter().filter(|(name, _)| !variables.contains(name)) {
        diagnostics.push(
            Diagnostic::error(&FNC, format!("`{name}` is not a function of Vintage BASIC"))
                .label(span, "this would be a variable that nothing sets")
                .help("rewrite the statement without it, or try `--dialect bas`, which has more functions"),
        );
    }
}
