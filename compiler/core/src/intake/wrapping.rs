//! Recognises long lines that have been wrapped onto the next.

use super::{number, trimmed};
use crate::diagnostic::{Diagnostic, Diagnostics, MAX_SHOWN, codes};
use crate::source::{Source, SourceLine, Span};

/// No screen or page wraps a line that is shorter than this.
const SHORTEST_WRAPPED: usize = 20;

/// Where both parts make sense by themselves, only a line this long is suspect.
const SHORTEST_SUSPECT: usize = 38;

/// Replaces the errors on each wrapped line by one that names the cause. Where the parts compile as
/// they are, but perhaps to something else, it warns.
pub fn explain_wrapped_lines(source: &Source, diagnostics: &mut Diagnostics) {
    // An interpreter that saved the file in its own form has marked where each line ends.
    if source.conversion().is_some() {
        return;
    }
    let compiles = !diagnostics.has_errors();
    for [first, second, last] in wrapped_lines(source).unwrap_or_default() {
        let message = "a long line seems to be wrapped onto the next";
        if !compiles {
            let whole = first.span.start()..=last.span.end();
            let is_inside = |span: Span| whole.contains(&span.start());
            let error = annotate(Diagnostic::error(&codes::WRP, message), first, second);
            diagnostics.replace_errors(|error| error.span().is_some_and(is_inside), error);
        } else if first.text.len() >= SHORTEST_SUSPECT && !is_bare_number(second) {
            let warning = Diagnostic::warning(&codes::WRP, message)
                .note("it is compiled as a line of its own");
            diagnostics.push(annotate(warning, first, second));
        }
    }
}

/// The first, second and last part of the lines that seem to be wrapped, or of as many as can be
/// shown. `None` where unnumbered lines are the program's style, and so prove nothing.
fn wrapped_lines(source: &Source) -> Option<Vec<[SourceLine<'_>; 3]>> {
    let mut wrapped = Vec::new();
    let mut lines = source.lines().peekable();
    while let Some(first) = lines.next().filter(|_| wrapped.len() <= MAX_SHOWN) {
        number(first)?;
        let (mut second, mut last) = (None, first);
        while let Some(next) = lines.next_if(|&next| continues(last, next)) {
            (second, last) = (second.or(Some(next)), next);
        }
        wrapped.extend(second.map(|second| [first, second, last]));
    }
    Some(wrapped)
}

/// A break in front of a number leaves something that only seems to be a numbered line.
fn continues(line: SourceLine, next: SourceLine) -> bool {
    let has_statement = || {
        let after_number = next.text.trim().trim_start_matches(char::is_numeric);
        let starts_statement = |c: char| c.is_alphabetic() || "?'#@:".contains(c);
        after_number.trim_start().starts_with(starts_statement)
    };
    let closes_string = |quote: char| {
        let is_odd = |line: SourceLine| line.text.matches(quote).count() % 2 == 1;
        let ends_item = |after: &str| after.is_empty() || after.starts_with([';', ',', ':', '$']);
        let after_quote = next.text.split_once(quote).map(|(_, after)| after.trim());
        after_quote.is_some_and(ends_item) && is_odd(line) && is_odd(next)
    };
    line.text.len() >= SHORTEST_WRAPPED
        && (number(next).is_none() || !has_statement() || closes_string('"') || closes_string('\''))
}

/// Some listings use such lines as spacers.
fn is_bare_number(line: SourceLine) -> bool {
    line.text.trim().chars().all(char::is_numeric)
}

fn annotate(diagnostic: Diagnostic, first: SourceLine, second: SourceLine) -> Diagnostic {
    let end = trimmed(first).end();
    diagnostic
        .label(trimmed(second), "this continues the line above")
        .label(Span::new(end, end), "which breaks off here")
        .help("join the two lines; if this is a line of its own, give it a number")
}
