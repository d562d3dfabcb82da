//! Words: keywords, which need blanks or signs around them, and names.

use super::Parser;
use super::ast::Name;
use super::statements::{Rule, STATEMENTS, SYNONYMS};
use crate::syntax::Parsed;
use crate::syntax::line::{Access, TokenKind};

/// The words that cannot be names, besides those that are statements.
const RESERVED: &[&str] = &[
    "AND", "AS", "EQV", "IMP", "IS", "MOD", "NOT", "OR", "SPC", "STEP", "TAB", "TH.", "THEN", "TO",
    "USING", "XOR",
];

/// The word that `text` starts with: a letter, more name characters and a type suffix.
fn word(text: &str) -> &str {
    let bytes = text.as_bytes();
    if !bytes.first().is_some_and(u8::is_ascii_alphabetic) {
        return "";
    }
    let is_inner = |c: &&u8| c.is_ascii_alphanumeric() || matches!(c, b'_' | b'.');
    let stem = bytes.iter().take_while(is_inner).count();
    let has_suffix = matches!(bytes.get(stem), Some(b'$' | b'%' | b'#'));
    &text[..stem + usize::from(has_suffix)]
}

/// The length of `phrase` at the start of `text`, where any blanks may part its words.
#[inline]
fn phrase_length(text: &str, phrase: &str) -> Option<usize> {
    starts_alike(text, phrase).then(|| matching_length(text, phrase))?
}

/// The quick test that rules out most entries of a table of words.
#[inline]
fn starts_alike(text: &str, keyword: &str) -> bool {
    text.bytes().next().map(|first| first.to_ascii_uppercase()) == keyword.bytes().next()
}

fn matching_length(text: &str, phrase: &str) -> Option<usize> {
    let mut rest = text;
    for expected in phrase.split(' ') {
        rest = rest.trim_start();
        let found = match word(rest) {
            "" => rest.get(..expected.len())?,
            // The `#` of `PRINT#1` is no suffix.
            found => found.trim_end_matches('#'),
        };
        if !found.eq_ignore_ascii_case(expected) {
            return None;
        }
        rest = &rest[found.len()..];
    }
    Some(text.len() - rest.len())
}

fn is_reserved(name: &str) -> bool {
    let statements = STATEMENTS.iter().map(|&(keyword, _)| keyword);
    let synonyms = SYNONYMS.iter().map(|&(spelling, _)| spelling);
    let mut keywords = RESERVED.iter().copied().chain(statements).chain(synonyms);
    name.len() > 1
        && keywords.any(|keyword| {
            keyword.len() == name.len() && starts_alike(name, keyword) && keyword == name
        })
}

pub(super) fn reserved_note(keyword: &str) -> String {
    format!("`{keyword}` is a keyword of Bas, so it cannot be the name of a variable")
}

impl Parser<'_> {
    pub(super) fn at_word(&self, phrase: &str) -> bool {
        phrase_length(self.scanner.rest(), phrase).is_some()
    }

    /// Takes `spelling` if it comes next, and records it as `keyword`.
    pub(super) fn eat_spelling(&mut self, spelling: &str, keyword: &'static str) -> bool {
        let length = phrase_length(self.scanner.rest(), spelling);
        length.map(|length| self.scanner.take(length, TokenKind::Keyword(keyword))).is_some()
    }

    pub(super) fn eat_word(&mut self, keyword: &'static str) -> bool {
        self.eat_spelling(keyword, keyword)
    }

    /// Takes a keyword that is written like a function.
    pub(super) fn eat_function_word(&mut self, word: &'static str) -> bool {
        self.at_word(word) && self.scanner.eat_as(word, TokenKind::Builtin(word))
    }

    pub(super) fn expect_word(&mut self, keyword: &'static str) -> Parsed<()> {
        match self.eat_word(keyword) {
            true => Ok(()),
            false => Err(self.scanner.expected(&format!("`{keyword}`"))),
        }
    }

    /// Takes the first of `choices` whose keyword comes next.
    pub(super) fn eat_choice<T: Copy>(&mut self, choices: &[(&'static str, T)]) -> Option<T> {
        let choice = choices.iter().find(|(keyword, _)| self.eat_word(keyword));
        choice.map(|&(_, meaning)| meaning)
    }

    /// Takes the longest spelling of a statement's keyword that comes next.
    pub(super) fn statement_keyword(&mut self) -> Option<(&'static str, Rule)> {
        let rest = self.scanner.rest();
        let keywords = STATEMENTS.iter().map(|&(keyword, _)| (keyword, keyword));
        let (length, keyword) = keywords
            .chain(SYNONYMS.iter().copied())
            .filter_map(|(spelling, keyword)| Some((phrase_length(rest, spelling)?, keyword)))
            .max()?;
        self.scanner.take(length, TokenKind::Keyword(keyword));
        STATEMENTS.iter().copied().find(|row| row.0 == keyword)
    }

    /// The name that comes next and its length in the text. `FN A` is the name `FNA`.
    pub(super) fn peek_name(&self) -> Option<(String, usize)> {
        let rest = self.scanner.rest();
        let first = word(rest);
        let mut name = first.to_ascii_uppercase();
        if name.is_empty() || is_reserved(&name) {
            return None;
        }
        let after = rest[first.len()..].trim_start();
        let second = word(after);
        if name == "FN" && !second.is_empty() {
            name.push_str(&second.to_ascii_uppercase());
            return Some((name, rest.len() - after.len() + second.len()));
        }
        Some((name, first.len()))
    }

    pub(super) fn name(&mut self, kind: TokenKind) -> Parsed<Name> {
        let Some((text, length)) = self.peek_name() else {
            let error = self.scanner.expected("a name");
            return Err(match word(self.scanner.rest()) {
                "" => error,
                keyword => error.note(reserved_note(keyword)).into(),
            });
        };
        let span = self.scanner.take(length, kind);
        Ok(Name { text, span })
    }

    pub(super) fn scalar_name(&mut self, access: Access) -> Parsed<Name> {
        let array = false;
        self.name(TokenKind::Variable { array, access })
    }

    pub(super) fn array_name(&mut self, access: Access) -> Parsed<Name> {
        let array = true;
        self.name(TokenKind::Variable { array, access })
    }

    pub(super) fn is_procedure(&self, name: &str) -> bool {
        self.procedures.is_some_and(|names| names.contains(name))
    }

    /// Like [`Self::is_procedure`], but true of every name while the procedures are unknown.
    pub(super) fn may_be_procedure(&self, name: &str) -> bool {
        self.procedures.is_none_or(|names| names.contains(name))
    }
}
