//! Warnings that need only a program's tokens and line facts: lines that nothing reaches, and
//! variables that nothing sets. Where the outlines leave a doubt, there is no warning.

use std::collections::{BTreeMap, HashSet};
use std::ops::Range;

use fixedbitset::FixedBitSet;

use crate::diagnostic::{Diagnostic, Diagnostics, codes};
use crate::dialect::linking::Linkage;
use crate::source::{Source, Span};
use crate::syntax::line::{Access, Outline, Token, TokenKind, tokens};

/// Lints a program that has no errors. `lines` are in the order of execution.
pub(crate) fn lint(
    storage: Option<Storage>,
    linkage: &Linkage,
    source: &Source,
    lines: &[Outline],
    diagnostics: &mut Diagnostics,
) {
    // A statement whose error is deferred may hold any jump or assignment.
    if lines.iter().any(|line| line.faulty) {
        return;
    }
    unreachable_lines(lines, linkage, diagnostics);
    match storage {
        Some(Storage { whole_names: true, .. }) => unset_names(linkage, source, lines, diagnostics),
        Some(storage) => unset_variables(storage, source, lines, diagnostics),
        None => {}
    }
}

/// Warns once for each run of lines that control cannot reach.
fn unreachable_lines(lines: &[Outline], linkage: &Linkage, diagnostics: &mut Diagnostics) {
    if linkage.enters_anywhere || lines.iter().any(|line| line.facts.computed_jump.is_some()) {
        return;
    }
    let marked: Vec<_> = lines.iter().zip(reachable(lines, linkage)).collect();
    for run in marked.chunk_by(|(_, a), (_, b)| a == b) {
        let mut dead = run.iter().filter(|&&(line, reached)| !reached && does_something(line));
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

fn reachable(lines: &[Outline], linkage: &Linkage) -> Vec<bool> {
    let numbered = lines.iter().zip(0..);
    let positions: BTreeMap<u32, usize> =
        numbered.filter_map(|(line, position)| Some((line.number?, position))).collect();
    // The end of a block is reached from its head, which is not followed here.
    let is_root = |&position: &usize| {
        let facts = &lines[position].facts;
        position == 0 || facts.entry || facts.closes > 0
    };
    let mut waiting: Vec<_> = (0..lines.len()).filter(is_root).collect();
    waiting.extend(linkage.entry_lines.iter().filter_map(|line| positions.get(line)));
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
#[derive(Clone, Copy)]
pub(crate) struct Storage {
    /// All of a name counts. No variable then gets a value in the other ways.
    pub whole_names: bool,
    /// An array is the run of variables that starts at its name.
    pub overlapping: bool,
    /// A statement that fills the variables after the one that it names.
    pub fills_onward: Option<&'static str>,
    /// A statement that can set any variable.
    pub sets_any: Option<&'static str>,
}

impl Storage {
    /// They cannot.
    pub const SEPARATE: Self =
        Self { whole_names: false, overlapping: false, fills_onward: None, sets_any: None };
}

/// A variable by as much of its name as counts in every dialect: two letters and a digit.
#[derive(Clone, Copy)]
struct Slot {
    /// Scalars and arrays of numbers and of strings each have a bank of slots.
    bank: usize,
    /// Variables that overlap lie in this order.
    place: usize,
}

impl Slot {
    const BANKS: usize = 4;
    const PLACES: usize = 27 * 27 * 11;

    fn new(name: &str, array: bool) -> Self {
        let mut letters = name.bytes().filter(u8::is_ascii_alphabetic);
        let mut letter = || letters.next().map_or(0, |c| c.to_ascii_uppercase() - b'A' + 1);
        let digit = name.bytes().find(u8::is_ascii_digit).map_or(0, |c| c - b'0' + 1);
        let [first, second, digit] = [letter(), letter(), digit].map(usize::from);
        Self {
            bank: usize::from(is_string(name)) * 2 + usize::from(array),
            place: (first * 27 + second) * 11 + digit,
        }
    }

    /// Its index among all slots and, if `onward`, those of the rest of its bank.
    fn indices(self, onward: bool) -> Range<usize> {
        let end = if onward { Self::PLACES } else { self.place + 1 };
        self.bank * Self::PLACES + self.place..self.bank * Self::PLACES + end
    }
}

fn is_string(name: &str) -> bool {
    name.ends_with('$') || name.starts_with('#')
}

fn unset_variables(
    storage: Storage,
    source: &Source,
    lines: &[Outline],
    diagnostics: &mut Diagnostics,
) {
    let slots = |token: &Token, array: bool, fills: bool| {
        let slot = Slot::new(source.slice(token.span), array && !storage.overlapping);
        slot.indices(if array { storage.overlapping } else { fills })
    };

    let mut set = FixedBitSet::with_capacity(Slot::BANKS * Slot::PLACES);
    for line in lines {
        let mut fills = false;
        for token in &line.tokens {
            match token.kind {
                TokenKind::Keyword(word) if storage.sets_any == Some(word) => return,
                TokenKind::Keyword(word) => fills = storage.fills_onward == Some(word),
                TokenKind::Variable { array, access: Access::Set } => {
                    set.insert_range(slots(token, array, fills))
                }
                _ => {}
            }
        }
    }

    for token in lines.iter().flat_map(|line| &line.tokens) {
        if let TokenKind::Variable { array, access: Access::Read } = token.kind {
            let slots = slots(token, array, false);
            if !set.contains(slots.start) && !set.contains_any_in_range(slots.clone()) {
                diagnostics.push(never_set(source, token.span));
                // One warning is enough.
                set.insert(slots.start);
            }
        }
    }
}

/// Likewise where all of a name counts. Its suffix does not, if a statement can supply that.
fn unset_names(
    linkage: &Linkage,
    source: &Source,
    lines: &[Outline],
    diagnostics: &mut Diagnostics,
) {
    let declares =
        |token: &Token| matches!(token.kind, TokenKind::Keyword("DEFDBL" | "DEFINT" | "DEFSTR"));
    let suffixes = if tokens(lines).any(declares) { "!#$%" } else { "!" };
    let variables = |wanted| {
        tokens(lines).filter_map(move |token| match token.kind {
            TokenKind::Variable { array, access } if access == wanted => {
                let name = source.slice(token.span).trim_end_matches(|c| suffixes.contains(c));
                Some(((name.to_ascii_uppercase(), array), token.span))
            }
            _ => None,
        })
    };
    let mut known: HashSet<_> = variables(Access::Set).map(|variable| variable.0).collect();
    for (name, span) in variables(Access::Read) {
        let is_passed = linkage.variables.includes(name.0.trim_end_matches(['#', '$', '%']));
        if !is_passed && known.insert(name) {
            diagnostics.push(never_set(source, span));
        }
    }
}

fn never_set(source: &Source, variable: Span) -> Diagnostic {
    let name = source.slice(variable);
    let value = if is_string(name) { "empty" } else { "0" };
    Diagnostic::warning(&codes::UNS, format!("`{name}` is read but never set"))
        .label(variable, format!("this is always {value}"))
        .help("correct the name, or give the variable a value first")
}
