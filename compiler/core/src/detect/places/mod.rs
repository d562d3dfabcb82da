//! Finds the places at which BASICs differ, from a program's tokens alone.
//!
//! A place is left out where the text shows that it makes no difference: `6/3`, `FOR I=1 TO 9`.

mod clause;
mod fractions;
mod loops;
mod operators;
mod procedures;
mod statements;

use std::collections::{BTreeMap, HashMap};

pub(crate) use self::clause::{Clause, clauses};
use crate::dialect::Dialect;
use crate::dialect::meaning::Place;
use crate::source::{Source, Span};
use crate::syntax::line::{Access, Outline, Token, TokenKind};

/// The first place of each kind in a program.
#[derive(Default)]
pub(super) struct Places(BTreeMap<Place, Span>);

impl Places {
    /// Those in `lines`, which are `source` as `dialect` reads it.
    pub fn of(dialect: Dialect, source: &Source, lines: &[Outline]) -> Self {
        let program = Program::new(source, lines);
        let mut places = Self::peculiar_to(dialect, source, lines);
        operators::find(&program, &mut places);
        fractions::find(&program, &mut places);
        loops::find(&program, &mut places);
        statements::find(&program, &mut places);
        procedures::find(&program, &mut places);
        places
    }

    /// Only those that no other dialect's reading of `source` can show.
    pub fn peculiar_to(dialect: Dialect, source: &Source, lines: &[Outline]) -> Self {
        Self((dialect.detection.own_places)(source, lines).into_iter().collect())
    }

    pub fn iter(&self) -> impl Iterator<Item = (Span, Place)> {
        self.0.iter().map(|(&place, &span)| (span, place))
    }

    fn add(&mut self, place: Place, span: Span) {
        self.0.entry(place).and_modify(|first| *first = span.min(*first)).or_insert(span);
    }
}

/// A variable's name in upper case, and whether it is an array.
type Name = (String, bool);

struct Program<'a> {
    source: &'a Source,
    lines: &'a [Outline],
    clauses: Vec<Clause<'a>>,
    /// For each scalar that is set, its value if one assignment of a literal is all that sets it.
    constants: HashMap<Name, Option<f64>>,
}

impl<'a> Program<'a> {
    fn new(source: &'a Source, lines: &'a [Outline]) -> Self {
        let clauses = lines.iter().flat_map(clauses).collect();
        let mut program = Self { source, lines, clauses, constants: HashMap::new() };
        let mut constants = HashMap::new();
        for clause in &program.clauses {
            let value = match (clause.keyword, clause.operands) {
                ("LET", [_, _, value @ ..]) => program.value(value),
                _ => None,
            };
            for name in clause.operands.iter().filter_map(|token| program.assigned(token)) {
                constants.entry(name).and_modify(|it| *it = None).or_insert(value);
            }
        }
        program.constants = constants;
        program
    }

    fn text(&self, token: &Token) -> &'a str {
        self.source.slice(token.span)
    }

    /// Whether `token` is an operator or a sign with one of these spellings.
    fn is(&self, token: &Token, spellings: &[&str]) -> bool {
        matches!(token.kind, TokenKind::Infix | TokenKind::Prefix | TokenKind::Punctuation)
            && spellings.iter().any(|spelling| spelling.eq_ignore_ascii_case(self.text(token)))
    }

    fn name(&self, token: &Token) -> Option<Name> {
        match token.kind {
            TokenKind::Variable { array, .. } => {
                Some((self.text(token).to_ascii_uppercase(), array))
            }
            _ => None,
        }
    }

    /// The name of the variable, if `token` is one that gets a value there.
    fn assigned(&self, token: &Token) -> Option<Name> {
        let is_set = matches!(token.kind, TokenKind::Variable { access: Access::Set, .. });
        is_set.then(|| self.name(token))?
    }

    /// The value of an expression that is a literal or a constant, with or without a minus.
    fn value(&self, tokens: &[Token]) -> Option<f64> {
        match tokens {
            [sign, token] if self.is(sign, &["-"]) => Some(-self.value(&[*token])?),
            [token] if token.kind == TokenKind::Number => {
                self.text(token).trim_end_matches(['%', '!', '#']).parse().ok()
            }
            [token] => *self.constants.get(&self.name(token)?)?,
            _ => None,
        }
    }
}
