//! Makes new programs out of old ones: mostly by changes that keep to the grammar, so that they get
//! past the parser, and at times by plain damage.

use std::collections::HashMap;
use std::mem::{Discriminant, discriminant};
use std::ops::Range;

use bascc_core::diagnostic::Diagnostics;
use bascc_core::dialect::{Dialect, Options};
use bascc_core::front::{self, Stage};
use bascc_core::source::Source;
use bascc_core::syntax::line::{Token, TokenKind};
use fastrand::Rng;

use crate::values::pick;

const EDGE_NUMBERS: &str = "0 1 2 255 256 32767 32768 65535 65536 2147483647 2147483648 \
    9007199254740993 9223372036854775807 99999999999999999999 .5 1E38 1E39 1E308 1E-320 1E999 \
    (-1) (0-32767-1) (1/0)";

const ODD_TEXT: [&str; 16] = [
    "\"", "'", "(", ")", ",", ":", "$", "#", "\n", "\r", "\x1a", "\u{a0}", "“", "’", "é",
    "\u{202e}",
];

/// Programs of one dialect, taken apart.
pub struct Corpus {
    dialect: Dialect,
    programs: Vec<String>,
    /// The spellings that each kind of token has had.
    spellings: HashMap<Discriminant<TokenKind>, Vec<String>>,
}

impl Corpus {
    pub fn new(dialect: Dialect, programs: Vec<String>) -> Self {
        let mut spellings: HashMap<_, Vec<_>> = HashMap::new();
        for program in &programs {
            for token in tokens(dialect, program) {
                let known = spellings.entry(discriminant(&token.kind)).or_default();
                known.push(program[token.span.range()].to_owned());
            }
        }
        Self { dialect, programs, spellings }
    }

    pub fn mutant(&self, rng: &mut Rng) -> Vec<u8> {
        let mut program = pick(rng, &self.programs).clone();
        for _ in 0..rng.usize(1..=4) {
            match rng.u8(..4) {
                0 => self.change_line(rng, &mut program),
                _ => self.change_token(rng, &mut program),
            }
        }
        let mut bytes = program.into_bytes();
        while rng.u8(..8) == 0 {
            damage(rng, &mut bytes);
        }
        bytes
    }

    /// Removes a line's statements, or gives it those of some other line.
    fn change_line(&self, rng: &mut Rng, program: &mut String) {
        let donor = match rng.bool() {
            true => &*program,
            false => pick(rng, &self.programs),
        };
        let new = match rng.u8(..4) {
            0 => " REM".to_owned(),
            _ => donor[statements(rng, donor)].to_owned(),
        };
        program.replace_range(statements(rng, program), &new);
    }

    fn change_token(&self, rng: &mut Rng, program: &mut String) {
        let tokens = tokens(self.dialect, program);
        let Some(token) = rng.choice(&tokens) else {
            return;
        };
        let text = |token: &Token| program[token.span.range()].to_owned();
        let any_of = |rng: &mut Rng, kind: TokenKind| {
            let known = self.spellings.get(&discriminant(&kind));
            known.map_or_else(String::new, |known| pick(rng, known).clone())
        };
        let new = match (token.kind, rng.u8(..10)) {
            (_, 0) => text(pick(rng, &tokens)),
            (_, 1) => text(token).repeat(*pick(rng, &[0, 0, 2, 300])),
            (TokenKind::LineReference(_), _) => {
                let numbers = tokens.iter().filter(|it| it.kind == TokenKind::LineNumber);
                rng.choice(numbers.collect::<Vec<_>>()).map_or_else(String::new, text)
            }
            (TokenKind::Number, 2..=5) => {
                let numbers: Vec<_> = EDGE_NUMBERS.split_whitespace().collect();
                (*pick(rng, &numbers)).to_owned()
            }
            (TokenKind::Number, 6..=8) => {
                let (operator, other) = (any_of(rng, TokenKind::Infix), any_of(rng, token.kind));
                format!("({} {operator} {other})", text(token))
            }
            (kind, _) => any_of(rng, kind),
        };
        program.replace_range(token.span.range(), &new);
    }
}

fn tokens(dialect: Dialect, program: &str) -> Vec<Token> {
    let source = Source::new("", program);
    let options = Options { dialect: Some(dialect), ..Options::default() };
    let ignored = &mut Diagnostics::default();
    let lines = front::analyze(dialect, &source, &options, Stage::Parse, ignored).outlines;
    lines.into_iter().flat_map(|line| line.tokens).collect()
}

/// Some line of `program`, less its number.
fn statements(rng: &mut Rng, program: &str) -> Range<usize> {
    let source = Source::new("", program);
    let lines: Vec<_> = source.lines().collect();
    rng.choice(lines).map_or(0..0, |line| {
        let rest = line.text.trim_start().trim_start_matches(char::is_numeric);
        line.span.end() - rest.len()..line.span.end()
    })
}

fn damage(rng: &mut Rng, bytes: &mut Vec<u8>) {
    let start = rng.usize(..=bytes.len());
    let end = (start + rng.usize(..4)).min(bytes.len());
    match rng.u8(..8) {
        0 => bytes.truncate(start),
        1 => drop(bytes.splice(start..end, [rng.u8(..)])),
        _ => drop(bytes.splice(start..end, pick(rng, &ODD_TEXT).bytes())),
    }
}
