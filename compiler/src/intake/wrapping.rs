//! Recognises the errors that come from a long line having been wrapped onto the next.

use super::{number, trimmed};
use crate::diagnostic::{Diagnostic, Diagnostics, codes};
use crate::source::{Source, SourceLine, Span};

/// No screen or page wraps a line that is shorter than this.
const SHORTEST_WRAPPED: usize = 24;

/// Replaces the errors on each wrapped line and its continuation by one that names the cause.
pub(crate) fn explain_wrapped_lines(source: &Source, diagnostics: &mut Diagnostics) {
    if !diagnostics.has_errors() || !is_numbered_listing(source) {
        return;
    }
    let mut lines = source.lines().peekable();
    while let Some(first) = lines.next() {
        let mut last = first;
        let mut second = None;
        while let Some(next) = lines.next_if(|&next| continues(first, last, next)) {
            second = second.or(Some(next));
            last = next;
        }
        if let Some(second) = second {
            let whole = first.span.start()..=last.span.end();
            let is_inside = |span: Span| whole.contains(&span.start());
            let explained = |error: &Diagnostic| error.span().is_some_and(is_inside);
            diagnostics.replace_errors(explained, wrapped(first, second));
        }
    }
}

fn is_numbered_listing(source: &Source) -> bool {
    let numbered = source.lines().filter(|&line| number(line).is_some());
    numbered.count() * 2 >= source.lines().count()
}

/// Whether `next` looks like more of the numbered line `first`, which has come as far as `last`.
fn continues(first: SourceLine, last: SourceLine, next: SourceLine) -> bool {
    let Some(own) = number(first) else {
        return false;
    };
    // A break in front of a number leaves something that only seems to be a numbered line.
    let has_statement = || {
        let after_number = next.text.trim().trim_start_matches(char::is_numeric);
        let starts_statement = |c: char| c.is_alphabetic() || "?'#@".contains(c);
        after_number.trim_start().starts_with(starts_statement)
    };
    let is_open_string = || first.text.matches('"').count() % 2 == 1;
    let is_own_line = |number| has_statement() && (number > own || !is_open_string());
    last.text.len() >= SHORTEST_WRAPPED && !number(next).is_some_and(is_own_line)
}

fn wrapped(first: SourceLine, second: SourceLine) -> Diagnostic {
    let end = trimmed(first).end();
    Diagnostic::error(&codes::WRP, "a long line seems to be wrapped onto the next")
        .label(trimmed(second), "this continues the line above")
        .label(Span::new(end, end), "which breaks off here")
        .help("join the two lines; if this is a line of its own, give it a number")
}
