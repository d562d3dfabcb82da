//! The parts of the grammar that `OPTION PUNCT`, `LABELS` and `DISABLE` change.

use super::word::{self, Word};
use crate::diagnostic::Diagnostic;
use crate::dialects::vintage::codes::OPT;
use crate::source::Span;
use crate::syntax::Parsed;

/// A job that one character does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sign {
    Quote,
    Comment,
    Separator,
    Print,
    Input,
    Open,
    Close,
    /// Ends a name, where the usual character for the type is the one given.
    Suffix(char),
}

#[derive(Clone, Debug)]
pub(super) struct Notation {
    pub labels: bool,
    /// A character that has been given two jobs does the later.
    signs: Vec<(char, Sign)>,
    disabled: Vec<Disabled>,
}

/// A command, function or operator that `OPTION DISABLE` has switched off.
#[derive(Clone, Debug)]
struct Disabled {
    spelling: &'static str,
    directive: Span,
    /// The program has since taken the word as the name of a variable.
    reused: bool,
}

impl Default for Notation {
    fn default() -> Self {
        let signs = vec![
            ('(', Sign::Open),
            (')', Sign::Close),
            (':', Sign::Separator),
            ('"', Sign::Quote),
            ('$', Sign::Suffix('$')),
            ('%', Sign::Suffix('%')),
            ('?', Sign::Print),
        ];
        Self { labels: false, signs, disabled: Vec::new() }
    }
}

impl Notation {
    /// The job of the character that `text` starts with.
    pub fn sign_at(&self, text: &str) -> Option<Sign> {
        let first = text.chars().next()?;
        let found = self.signs.iter().find(|&&(character, _)| character == first);
        found.map(|&(_, sign)| sign)
    }

    pub fn character(&self, sign: Sign) -> Option<char> {
        let found = self.signs.iter().find(|&&(_, other)| other == sign);
        found.map(|&(character, _)| character)
    }

    /// Gives the job `sign` to the ASCII `character`; to none if that is a blank.
    pub fn assign(&mut self, sign: Sign, character: char) {
        self.signs.retain(|&(other, job)| other != character && job != sign);
        if character != ' ' {
            self.signs.push((character, sign));
        }
    }

    pub fn disable(&mut self, spelling: &'static str, directive: Span) {
        self.enable(spelling);
        self.disabled.push(Disabled { spelling, directive, reused: false });
    }

    pub fn enable(&mut self, spelling: &str) {
        self.disabled.retain(|word| word.spelling != spelling);
    }

    /// Notes that `name` is being assigned or declared.
    pub fn reuse(&mut self, name: &str) {
        for word in &mut self.disabled {
            word.reused |= word.spelling.eq_ignore_ascii_case(name);
        }
    }

    /// The word that `text` starts with, unless that is disabled.
    pub fn word_at(&self, text: &str) -> Option<Word> {
        let is_enabled =
            |word: &Word| self.disabled.iter().all(|off| off.spelling != word.spelling);
        word::at_start_of(text).filter(is_enabled)
    }

    /// Fails if `spelling`, which stands at `span`, is disabled and names no variable.
    pub fn allow(&self, spelling: &str, span: Span) -> Parsed<()> {
        let mut unusable = self.disabled.iter().filter(|word| !word.reused);
        let Some(word) = unusable.find(|word| word.spelling == spelling) else {
            return Ok(());
        };
        let error = Diagnostic::error(&OPT, format!("`{spelling}` is disabled"))
            .label(span, "used here")
            .label(word.directive, "disabled here")
            .help("switch it on again with `OPTION ENABLE`");
        Err(error.into())
    }
}
