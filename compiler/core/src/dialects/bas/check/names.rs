//! Finds the global variables that are read but never assigned, and the arrays without a `DIM`.

use std::collections::{BTreeMap, HashSet};

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::dialects::bas::codes::UNA;
use crate::source::Span;

/// Suggestions compare a name with all others, so only the first few faults get one.
const MOST_SUGGESTIONS: usize = 50;

/// What a statement does to a variable. Each of these counts for those before it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Use {
    Read,
    Assigned,
    Dimensioned,
}

#[derive(Default)]
pub(super) struct Usage<'a> {
    /// By name and whether it is an array: the strongest use, and where the first use is.
    variables: BTreeMap<(&'a str, bool), (Use, Span)>,
    /// See [`Symbols::ranks`](super::symbols::Symbols::ranks).
    pub ranks: HashSet<(&'a str, usize)>,
}

impl<'a> Usage<'a> {
    pub fn record(&mut self, name: &'a str, is_array: bool, how: Use, span: Span) {
        let (strongest, _) = self.variables.entry((name, is_array)).or_insert((how, span));
        *strongest = how.max(*strongest);
    }

    pub fn report(&self, diagnostics: &mut Diagnostics) {
        let mut uses: Vec<_> = self.variables.iter().collect();
        uses.sort_by_key(|(_, (_, span))| *span);
        let mut faults = 0;
        for (&(name, is_array), &(how, span)) in uses {
            match (how, is_array) {
                (Use::Read, _) => {
                    faults += 1;
                    let similar =
                        (faults <= MOST_SUGGESTIONS).then(|| self.similar(name, is_array));
                    diagnostics.push(never_assigned(name, is_array, span, similar.flatten()));
                }
                (Use::Assigned, true) => diagnostics.push(
                    Diagnostic::warning(&UNA, format!("the array `{name}` is never dimensioned"))
                        .label(span, "this fails when it runs")
                        .help(format!("put `DIM {name}(10)`, or the size it needs, before this")),
                ),
                _ => {}
            }
        }
    }

    /// An assigned variable whose name is one slip away from `name`.
    fn similar(&self, name: &str, is_array: bool) -> Option<&'a str> {
        let assigned = self.variables.iter().filter(|(_, (how, _))| *how > Use::Read);
        let mut names = assigned.filter(|(key, _)| key.1 == is_array).map(|(key, _)| key.0);
        names.find(|other| is_likely_typo(name, other))
    }
}

fn never_assigned(name: &str, is_array: bool, span: Span, similar: Option<&str>) -> Diagnostic {
    let error = match is_array {
        true => Diagnostic::error(&UNA, format!("there is no array or function `{name}`"))
            .label(span, "never dimensioned or defined"),
        false => Diagnostic::error(&UNA, format!("the variable `{name}` is never assigned"))
            .label(span, "read here"),
    };
    error.help(match similar {
        Some(other) => format!("did you mean `{other}`?"),
        None if is_array => format!("dimension it first, as in `DIM {name}(10)`"),
        None => "give it a value first".to_owned(),
    })
}

/// Whether the names differ only in their suffix, in one character, or in the order of two.
fn is_likely_typo(a: &str, b: &str) -> bool {
    let suffixes = ['%', '$', '#'];
    if a.trim_end_matches(suffixes) == b.trim_end_matches(suffixes) {
        return true;
    }
    let common = a.bytes().zip(b.bytes()).take_while(|(a, b)| a == b).count();
    let is_long = a.len().min(b.len()) > 2;
    is_long
        && match (&a.as_bytes()[common..], &b.as_bytes()[common..]) {
            ([a1, a2, a @ ..], [b1, b2, b @ ..]) if (a1, a2, a) == (b2, b1, b) => true,
            (a, b) => a.get(1..) == b.get(1..) || a.get(1..) == Some(b) || b.get(1..) == Some(a),
        }
}
