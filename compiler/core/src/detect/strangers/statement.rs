//! Cuts a line into statements without parsing it, as no parser of bascc can.

use crate::detect::pin;
use crate::source::{Source, SourceLine, Span};

pub(super) struct Statement<'a> {
    pub span: Span,
    pub text: &'a str,
    /// In upper case, with one blank between words, and without what is inside strings or comments.
    pub words: String,
    /// Likewise, without any blanks.
    pub code: String,
    /// Most lines of its program have a number.
    pub is_numbered: bool,
}

/// `THEN` starts a statement too. `REM` and `DATA` take the rest of the line.
pub(super) fn all(source: &Source) -> impl Iterator<Item = Statement<'_>> {
    let has_number = |line: &SourceLine| line.text.trim_start().starts_with(char::is_numeric);
    let is_numbered = 2 * source.lines().filter(has_number).count() > source.lines().count();
    source.lines().flat_map(move |line| split(line, is_numbered))
}

fn split(line: SourceLine<'_>, is_numbered: bool) -> impl Iterator<Item = Statement<'_>> {
    let mut rest = pin::statement(line);
    std::iter::from_fn(move || {
        if rest.is_empty() {
            return None;
        }
        let start = line.span.end() - rest.len();
        let (length, words) = take(rest);
        let text = rest[..length].trim_end();
        rest = rest[length..].trim_start_matches([':', ' ', '\t']);
        let (span, mut code) = (Span::new(start, start + text.len()), words.clone());
        code.retain(|c| c != ' ');
        Some(Statement { span, text, words, code, is_numbered })
    })
}

/// The length of the statement that `text` starts with, and its words.
fn take(text: &str) -> (usize, String) {
    if ["REM", "'", "DATA"].iter().any(|word| pin::after(text, word).is_some()) {
        return (text.len(), String::new());
    }
    let (mut words, mut is_quoted) = (String::with_capacity(text.len()), false);
    for (position, c) in text.char_indices() {
        is_quoted ^= c == '"';
        match c {
            '"' => words.push(c),
            _ if is_quoted => {}
            ':' | '\'' if position > 0 => return (position, words),
            ' ' | '\t' => words.extend((!words.ends_with(' ')).then_some(' ')),
            _ => words.push(c.to_ascii_uppercase()),
        }
        if matches!(c, 'N' | 'n') && words.ends_with("THEN") {
            return (position + c.len_utf8(), words);
        }
    }
    (text.len(), words)
}

/// What follows `part` each time that it occurs in `text`. For texts as short as statements, this takes
/// far less than the library's search takes to start.
pub(super) fn after_each<'a>(text: &'a str, part: &'a str) -> impl Iterator<Item = &'a str> {
    let starts = text.bytes().enumerate().filter(|(_, byte)| part.as_bytes().first() == Some(byte));
    starts.filter_map(move |(start, _)| text[start..].strip_prefix(part))
}

impl Statement<'_> {
    /// The whole numbers that directly follow `code`, each time that it occurs.
    pub fn numbers_after<'s>(&'s self, code: &'s str) -> impl Iterator<Item = i32> {
        after_each(&self.code, code).filter_map(|rest| {
            let sign = usize::from(rest.starts_with('-'));
            let digits = rest[sign..].bytes().take_while(u8::is_ascii_digit).count();
            rest[..sign + digits].parse().ok()
        })
    }

    /// Whether it starts with one of `keywords`, and assigns to no variable whose name does.
    pub fn is_one_of(&self, keywords: &[&str]) -> bool {
        keywords.iter().any(|keyword| self.code.starts_with(keyword)) && !self.code.contains('=')
    }
}
