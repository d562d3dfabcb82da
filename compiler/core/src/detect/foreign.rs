//! Makes more of syntax errors that come from another BASIC: names the statement that the dialect in
//! use lacks, and the dialects that would accept the line.

use super::differences::joined;
use super::{all_parse, outlines};
use crate::diagnostic::{Diagnostic, Diagnostics, codes};
use crate::dialect::detection::Apostrophe;
use crate::dialect::{Dialect, Options};
use crate::source::{Source, Span};
use crate::syntax::line::{Outline, Token, TokenKind};

/// Statements that a parser may take for a shorter keyword of its own with an operand run into it.
const DISGUISED: &[&str] = &[
    "DEFDBL", "DEFINT", "DEFPROC", "DEFSNG", "DEFSTR", "ENDIF", "ENDLOC", "ENDPROC", "INK",
    "INPUT", "INVERSE", "ONERR", "PRESET", "PRINT", "PROC", "REPEAT", "RETURN",
];

/// Longer words are no statement of any BASIC.
const LONGEST_WORD: usize = 16;

pub(super) fn explain(
    dialect: Dialect,
    source: &Source,
    options: &Options,
    lines: &[Outline],
    diagnostics: &mut Diagnostics,
) {
    let errors = diagnostics.iter().filter(|error| error.code == Some(&codes::SYN));
    for mut error in errors.cloned().collect::<Vec<_>>() {
        let Some(cause) = error.span() else {
            continue;
        };
        let holds_cause =
            |line: &&Outline| (line.span.start()..=line.span.end()).contains(&cause.start());
        let Some(line) = lines.iter().filter(|line| line.faulty).find(holds_cause) else {
            continue;
        };
        let word = unknown_statement(source, line);
        if let Some(word) = word {
            let message = format!("`{}` is not a statement of {dialect}", source.slice(word));
            let notes = error.notes;
            let help = error.help.filter(|_| cause == word || dialect.detection.can_defer_errors);
            error = Diagnostic { notes, help, ..Diagnostic::error(&codes::SYN, message) };
            error = error.label(word, "unknown statement");
        }
        let others = accepting(dialect, source, line, options);
        if !others.is_empty() {
            let verb = if others.len() == 1 { "accepts" } else { "accept" };
            let subject = joined(others.iter().map(Dialect::to_string), "and");
            let flag = others[0].name();
            error = error.note(format!("{subject} {verb} this line; try `--dialect {flag}`"));
        } else if word.is_some() && error.help.is_none() {
            error =
                error.help("no dialect of bascc accepts this line; correct, rewrite or remove it");
        }
        let is_original =
            |old: &Diagnostic| old.code == Some(&codes::SYN) && old.span() == Some(cause);
        diagnostics.replace_errors(is_original, error);
    }
}

/// The word that starts the faulty statement of `line`, if it is neither a keyword nor assigned to.
fn unknown_statement(source: &Source, line: &Outline) -> Option<Span> {
    let starts_statement = |token: &Token| {
        matches!(
            token.kind,
            TokenKind::LineNumber | TokenKind::Separator | TokenKind::Keyword("THEN" | "ELSE")
        )
    };
    let first = line.tokens.iter().rposition(starts_statement).map_or(0, |position| position + 1);
    let first = line.tokens.get(first)?;
    let text = source.text()[first.span.start()..line.span.end()].trim_start();
    let (word, rest) =
        text.split_at(text.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(text.len()));
    let is_unknown = match first.kind {
        TokenKind::Keyword(keyword) => {
            keyword.len() < word.len()
                && DISGUISED.iter().any(|other| other.eq_ignore_ascii_case(word))
        }
        _ => !is_assignment(rest) && (line.number.is_some() || first.kind != TokenKind::Unparsed),
    };
    let start = line.span.end() - text.len();
    (is_unknown && (2..=LONGEST_WORD).contains(&word.len()))
        .then(|| Span::new(start, start + word.len()))
}

/// Whether `text`, which follows some letters, makes them the name in an assignment.
fn is_assignment(text: &str) -> bool {
    let after_name =
        text.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || "_$%#!".contains(c));
    let after_name = after_name.trim_start();
    after_name.starts_with('=')
        || (after_name.starts_with('(') && after_name.replace(' ', "").contains(")="))
}

/// The other dialects that parse `line`, without taking one of its strings for a comment.
fn accepting(dialect: Dialect, source: &Source, line: &Outline, options: &Options) -> Vec<Dialect> {
    let has_apostrophes = line.strings_opened_by('\'', source) > 0;
    let alone = Source::new("", source.slice(line.span));
    let accepts = |&other: &Dialect| {
        other != dialect
            && !(other.detection.apostrophe == Apostrophe::Comment && has_apostrophes)
            && all_parse(&outlines(other, &alone, options))
    };
    Dialect::ALL.into_iter().filter(accepts).collect()
}
