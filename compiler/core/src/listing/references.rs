//! The numbers in a statement that stand for lines: targets, and in some dialects the 100 of `ERL=100`.

use std::collections::BTreeMap;

use super::Listing;
use crate::syntax::line::{Token, TokenKind};

/// What `ERL` gives before any error, and after one in a direct line.
const NO_LINES: [u32; 2] = [0, 65535];

pub(super) struct Reference {
    pub line: u32,
    reach: Reach,
}

/// Which line takes the place of one that does not exist.
#[derive(Clone, Copy)]
enum Reach {
    None,
    /// `ERL<100` and `ERL>=100` hold for the same lines if they name the next.
    Next,
    /// Likewise `ERL>100` and `ERL<=100`, with the one before.
    Previous,
}

impl Reference {
    /// Its number once each line has moved as `moves` says. `None` if it leads nowhere.
    pub fn moved(&self, moves: &BTreeMap<u32, u32>) -> Option<u32> {
        let next = moves.range(self.line..).next().map(|it| *it.1);
        let previous = moves.range(..=self.line).next_back().map(|it| *it.1);
        match self.reach {
            Reach::None => moves.get(&self.line).copied(),
            Reach::Next => next.or(previous.map(|last| last + 1)),
            Reach::Previous => previous.or(next.map(|first| first.saturating_sub(1))),
        }
    }
}

impl Listing<'_> {
    /// The line that the token at `index` names, if it names one.
    pub(super) fn reference(&self, tokens: &[Token], index: usize) -> Option<Reference> {
        match tokens[index].kind {
            TokenKind::LineReference(line) => Some(Reference { line, reach: Reach::None }),
            TokenKind::Number => {
                let mut starts = [index.checked_sub(2), Some(index)].into_iter().flatten();
                let reference = starts.find_map(|start| self.comparison(tokens, start))?;
                (!NO_LINES.contains(&reference.line)).then_some(reference)
            }
            _ => None,
        }
    }

    /// Whether the `ERL` at `index` is compared with a number that changes with the lines, or printed.
    pub(super) fn is_settled_erl(&self, tokens: &[Token], index: usize) -> bool {
        let mut starts = [index.checked_sub(2), Some(index)].into_iter().flatten();
        let keyword = tokens[..index].iter().rev().find_map(|token| match token.kind {
            TokenKind::Keyword(word) => Some(word),
            TokenKind::Separator => Some(""),
            _ => None,
        });
        self.style.renumbers_erl && matches!(keyword, Some("PRINT" | "LPRINT"))
            || starts.any(|start| self.comparison(tokens, start).is_some())
    }

    /// The line in a whole comparison of `ERL` and a number, in either order, from `start` on.
    fn comparison(&self, tokens: &[Token], start: usize) -> Option<Reference> {
        let text = |token: &Token| self.source.slice(token.span);
        let [left, relation, right] = tokens.get(start..)?.first_chunk()?;
        let (number, is_erl_first) = match (left.kind, right.kind) {
            (TokenKind::Builtin("ERL"), TokenKind::Number) => (right, true),
            (TokenKind::Number, TokenKind::Builtin("ERL")) => (left, false),
            _ => return None,
        };
        let is_arithmetic = |token: &Token| {
            matches!(token.kind, TokenKind::Infix | TokenKind::Prefix)
                && (text(token).starts_with(['+', '-', '*', '/', '\\', '^'])
                    || text(token).eq_ignore_ascii_case("MOD"))
        };
        let mut neighbours = tokens[..start].last().into_iter().chain(tokens.get(start + 3));
        let [less, equal, greater] = ['<', '=', '>'].map(|sign| text(relation).contains(sign));
        if !self.style.renumbers_erl || !(less || equal || greater) || neighbours.any(is_arithmetic)
        {
            return None;
        }
        let reach = match less == greater {
            true => Reach::None,
            false if (less == is_erl_first) != equal => Reach::Next,
            false => Reach::Previous,
        };
        Some(Reference { line: text(number).trim_end_matches(['%', '!']).parse().ok()?, reach })
    }
}
