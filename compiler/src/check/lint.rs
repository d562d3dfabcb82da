//! Warnings that need only a program's tokens and line facts: lines that nothing reaches, and
//! variables that nothing sets. Where the outlines leave a doubt, there is no warning.

use std::collections::{HashMap, HashSet};

use crate::diagnostic::{Diagnostic, Diagnostics, codes};
use crate::dialect::Dialect;
use crate::source::{Source, Span};
use crate::syntax::line::{Access, Outline, Token, TokenKind};

/// Lints a program that has no errors. `lines` are in the order of execution.
pub(crate) fn lint(
    dialect: Dialect,
    source: &Source,
    lines: &[Outline],
    diagnostics: &mut Diagnostics,
) {
    unreachable_lines(lines, diagnostics);
    if let Some(storage) = Storage::of(dialect) {
        unset_variables(storage, source, lines, diagnostics);
    }
}

/// Warns once for each run of lines that control cannot reach.
fn unreachable_lines(lines: &[Outline], diagnostics: &mut Diagnostics) {
    if lines.iter().any(|line| line.facts.computed_jump.is_some()) {
        return;
    }
    let marked: Vec<_> = lines.iter().zip(reachable(lines)).collect();
    for run in marked.chunk_by(|(_, a), (_, b)| a == b) {
        let mut dead = run
            .iter()
            .filter(|&&(line, reached)| !reached && does_something(line));
        let Some((first, _)) = dead.next() else {
            continue;
        };
        let message = match first.number {
            Some(number) => format!("line {number} is unreachable"),
            None => "unreachable line".into(),
        };
        let label = match dead.count() {
            0 => "nothing leads here".into(),
            more => format!("nothing leads here, nor to {more} more after it"),
        };
        let start = first.tokens.first().map_or(first.span, |token| token.span);
        diagnostics.push(
            Diagnostic::warning(&codes::UNR, message)
                .label(start, label)
                .help("delete it, or correct the jump that was meant to reach it"),
        );
    }
}

fn reachable(lines: &[Outline]) -> Vec<bool> {
    let numbered = lines.iter().zip(0..);
    let positions: HashMap<u32, usize> = numbered
        .filter_map(|(line, position)| Some((line.number?, position)))
        .collect();
    // The end of a block is reached from its head, which is not followed here.
    let is_root = |&position: &usize| {
        let facts = &lines[position].facts;
        position == 0 || facts.entry || facts.closes > 0
    };
    let mut waiting: Vec<_> = (0..lines.len()).filter(is_root).collect();
    let mut reached = vec![false; lines.len()];
    while let Some(position) = waiting.pop() {
        if reached.get(position) != Some(&false) {
            continue;
        }
        reached[position] = true;
        let line = &lines[position];
        waiting.extend((!line.facts.ends_flow).then_some(position + 1));
        waiting.extend(line.tokens.iter().filter_map(|token| match token.kind {
            TokenKind::LineReference(number) => positions.get(&number),
            _ => None,
        }));
    }
    reached
}

/// Listings end in `END` by custom, whether or not it can be reached.
fn does_something(line: &Outline) -> bool {
    let is_formality = |token: &Token| {
        matches!(
            token.kind,
            TokenKind::LineNumber | TokenKind::Keyword("END" | "STOP" | "REM") | TokenKind::Comment
        )
    };
    !line.facts.passive && !line.tokens.iter().all(is_formality)
}

/// How a dialect's variables can get a value without being named.
#[derive(Clone, Copy, Default)]
struct Storage {
    /// An array is the run of variables that starts at its name.
    overlapping: bool,
    /// A statement that fills the variables after the one that it names.
    fills_onward: Option<&'static str>,
    /// A statement that can set any variable.
    sets_any: Option<&'static str>,
}

impl Storage {
    /// `None` where a variable that is never set is an error.
    fn of(dialect: Dialect) -> Option<Self> {
        match dialect {
            Dialect::Minbasic => Some(Self {
                overlapping: true,
                sets_any: Some("POKE"),
                ..Self::default()
            }),
            Dialect::Mini => Some(Self {
                fills_onward: Some("DTA"),
                ..Self::default()
            }),
            Dialect::Vintage | Dialect::Tiny => Some(Self::default()),
            Dialect::Bas => None,
        }
    }
}

/// As much of a name as counts in every dialect. Variables that overlap lie in this order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Name {
    is_string: bool,
    letters: [Option<char>; 2],
    digit: Option<char>,
}

impl Name {
    fn new(spelling: &str) -> Self {
        let letters = spelling.chars().filter(char::is_ascii_alphabetic);
        let mut letters = letters.map(|letter| letter.to_ascii_uppercase());
        Self {
            is_string: spelling.contains(['$', '#']),
            letters: [letters.next(), letters.next()],
            digit: spelling.chars().find(char::is_ascii_digit),
        }
    }

    /// Whether a run of variables that starts at this one can come to `other`.
    fn leads_to(self, other: Self) -> bool {
        self.is_string == other.is_string && self <= other
    }
}

/// One mention of a variable.
struct Mention {
    name: Name,
    array: bool,
    /// It may stand for any variable from `name` on.
    onward: bool,
    span: Span,
}

fn unset_variables(
    storage: Storage,
    source: &Source,
    lines: &[Outline],
    diagnostics: &mut Diagnostics,
) {
    let has = |line: &Outline, word: Option<&'static str>| {
        let mut kinds = line.tokens.iter().map(|token| token.kind);
        word.is_some_and(|word| kinds.any(|kind| kind == TokenKind::Keyword(word)))
    };
    if lines.iter().any(|line| has(line, storage.sets_any)) {
        return;
    }
    let mentions = |wanted: Access| {
        lines.iter().flat_map(move |line| {
            let fills = wanted == Access::Set && has(line, storage.fills_onward);
            line.tokens
                .iter()
                .filter_map(move |token| match token.kind {
                    TokenKind::Variable { array, access } if access == wanted => Some(Mention {
                        name: Name::new(source.slice(token.span)),
                        array: array && !storage.overlapping,
                        onward: if array { storage.overlapping } else { fills },
                        span: token.span,
                    }),
                    _ => None,
                })
        })
    };

    let set: HashSet<_> = mentions(Access::Set)
        .map(|set| (set.name, set.array, set.onward))
        .collect();
    let mut seen = HashSet::new();
    for read in mentions(Access::Read) {
        let is_given_by = |&(name, array, onward): &(Name, bool, bool)| {
            (name, array) == (read.name, read.array)
                || (onward && name.leads_to(read.name))
                || (read.onward && read.name.leads_to(name))
        };
        if seen.insert((read.name, read.array)) && !set.iter().any(is_given_by) {
            diagnostics.push(never_set(source, &read));
        }
    }
}

fn never_set(source: &Source, read: &Mention) -> Diagnostic {
    let value = match read.name.is_string {
        true => "empty",
        false => "0",
    };
    let name = source.slice(read.span);
    Diagnostic::warning(&codes::UNS, format!("`{name}` is read but never set"))
        .label(read.span, format!("this is always {value}"))
        .help("correct the name, or give the variable a value first")
}
