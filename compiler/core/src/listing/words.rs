//! Finds words that look like one name and are read as several tokens, as `SCORE` is `SC OR E`.
//!
//! Spacing such a word out would erase the name that its author meant.

use std::collections::HashSet;

use super::Listing;
use crate::diagnostic::{Diagnostic, codes};
use crate::source::Span;
use crate::syntax::line::{Access, Outline, Token, TokenKind};

impl Listing<'_> {
    /// The words that formatting leaves whole, in the order of the file.
    pub(super) fn doubtful_words(&self) -> Vec<&[Token]> {
        let name = |token: &Token| self.source.slice(token.span).to_ascii_uppercase();
        let all = self.lines.iter().flat_map(|line| &line.tokens);
        let set = all
            .filter(|token| matches!(token.kind, TokenKind::Variable { access: Access::Set, .. }));
        let set: HashSet<_> = set.map(name).collect();
        let mut words = Vec::new();
        for line in &self.lines {
            // `IFAORBTHEN` is meant as it is read, if the program has an A and a B.
            let is_crunched = self.is_crunched(line);
            words.extend(self.compounds(line).filter(|word| {
                let mut variables = word.iter().filter(|token| is_variable(token));
                variables.any(|variable| !is_crunched || !set.contains(&name(variable)))
            }));
        }
        words
    }

    /// A warning for each word that formatting leaves whole.
    pub fn word_warnings(&self) -> Vec<Diagnostic> {
        let warnings = self.doubtful_words().into_iter().map(|word| {
            let parts: Vec<_> = word.iter().map(|token| self.source.slice(token.span)).collect();
            let message = format!("`{}` is read as `{}`", parts.concat(), parts.join(" "));
            Diagnostic::warning(&codes::WRD, message).label(extent(word), "left as it is").help(
                "if it is meant as one name, choose one with no keyword in it; else add the blanks",
            )
        });
        warnings.collect()
    }

    /// The runs of operands and operators that are written as one word.
    fn compounds<'l>(&self, line: &'l Outline) -> impl Iterator<Item = &'l [Token]> {
        let is_joined = |left: &Token, right: &Token| {
            let is_suffix = right.kind == TokenKind::Number && !is_variable(left);
            let follows_value = left.kind == TokenKind::Number && right.kind == TokenKind::Infix;
            self.touch(left, right)
                && (self.is_name(left) || follows_value)
                && (self.is_name(right) || is_suffix)
        };
        // In `1ANDB` no word starts at the operator.
        line.tokens.chunk_by(is_joined).filter(|run| run.len() > 1 && self.is_name(&run[0]))
    }

    /// Whether a keyword of a statement runs into a neighbour, as in `FORI=1TON`.
    fn is_crunched(&self, line: &Outline) -> bool {
        line.tokens.windows(2).any(|pair| {
            pair.iter().any(|token| matches!(token.kind, TokenKind::Keyword(_)))
                && pair[0].kind != TokenKind::LineNumber
                && self.touch(&pair[0], &pair[1])
        })
    }

    /// Whether the letters or digits of two tokens meet.
    fn touch(&self, left: &Token, right: &Token) -> bool {
        left.span.end() == right.span.start()
            && self.source.slice(left.span).ends_with(char::is_alphanumeric)
            && self.source.slice(right.span).starts_with(char::is_alphanumeric)
    }

    /// Whether `token` is a part of an expression that is spelled with letters.
    fn is_name(&self, token: &Token) -> bool {
        use TokenKind::{Builtin, Function, Infix, Prefix, Variable};
        matches!(token.kind, Variable { .. } | Builtin(_) | Function | Infix | Prefix)
            && self.source.slice(token.span).starts_with(char::is_alphabetic)
    }
}

fn is_variable(token: &Token) -> bool {
    matches!(token.kind, TokenKind::Variable { .. })
}

/// The span of a word, which has at least one token.
pub(super) fn extent(word: &[Token]) -> Span {
    word[0].span.to(word[word.len() - 1].span)
}
