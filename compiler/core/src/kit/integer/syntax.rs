//! The rules of Tiny BASIC that MINI BASIC, its descendant, has too.

use crate::syntax::Parsed;
use crate::syntax::ast::{BinaryOp, Expr, ExprKind, LineReference, Relation, UnaryOp};
use crate::syntax::expression::{Grammar, Operator};
use crate::syntax::line::{Access, TokenKind};
use crate::syntax::scanner::Scanner;

/// A sign applies to a whole term.
pub(crate) const PREFIX: &[Operator<UnaryOp>] =
    &[("-", 1, UnaryOp::Negate), ("+", 1, UnaryOp::Plus)];

pub(crate) const INFIX: &[Operator<BinaryOp>] = &[
    ("+", 1, BinaryOp::Add),
    ("-", 1, BinaryOp::Subtract),
    ("*", 2, BinaryOp::Multiply),
    ("/", 2, BinaryOp::Divide),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Jump {
    Goto,
    Gosub,
}

/// Where a jump goes.
#[derive(Clone, Debug)]
pub(crate) enum Target<F> {
    Line(LineReference),
    Computed(Expr<F>),
}

impl<F> Target<F> {
    pub fn line(&self) -> Option<LineReference> {
        match self {
            Self::Line(line) => Some(*line),
            Self::Computed(_) => None,
        }
    }
}

/// `"GO" ("TO" | "SUB")`, if it comes next
pub(crate) fn jump_word(scanner: &mut Scanner) -> Option<Jump> {
    let start = scanner.mark();
    for (whole, half, jump) in [("GOTO", "TO", Jump::Goto), ("GOSUB", "SUB", Jump::Gosub)] {
        if scanner.eat_keyword(whole) || (scanner.eat_keyword("GO") && scanner.eat_keyword(half)) {
            return Some(jump);
        }
        scanner.reset(start);
    }
    None
}

/// An expression, which is a reference to a line if it is nothing but digits.
pub(crate) fn target<'a, G: Grammar<'a>>(parser: &mut G) -> Parsed<Target<G::Function>> {
    let start = parser.scanner().mark();
    let digits = parser.scanner().peek_while(|c| c.is_ascii_digit());
    let value = parser.expression()?;
    let span = value.span;
    if let Ok(number) = digits.parse()
        && span.range().len() == digits.len()
    {
        parser.scanner().reclassify(start, TokenKind::LineReference(number));
        return Ok(Target::Line(LineReference { number, span }));
    }
    parser.scanner().facts.computed_jump.get_or_insert(span);
    Ok(Target::Computed(value))
}

/// `digit {digit}`, wrapped to 16 bits. Blanks between digits do not count.
pub(crate) fn number<F>(scanner: &mut Scanner) -> ExprKind<F> {
    let text = scanner.peek_while(|c| c.is_ascii_digit() || c == ' ').trim_end();
    scanner.take(text.len(), TokenKind::Number);
    let digits = text.bytes().filter(u8::is_ascii_digit);
    let append = |value: i16, digit: u8| value.wrapping_mul(10).wrapping_add((digit - b'0').into());
    ExprKind::Integer(digits.fold(0, append).into())
}

/// `"<" [">" | "="] | ">" ["<" | "="] | "="`
pub(crate) fn relop(scanner: &mut Scanner) -> Parsed<Relation> {
    let text = scanner.peek_while(|c| matches!(c, '<' | '=' | '>' | ' ')).trim_end();
    let relation = match text.replace(' ', "").as_str() {
        "=" => Relation::Equal,
        "<" => Relation::Less,
        ">" => Relation::Greater,
        "<=" => Relation::LessOrEqual,
        ">=" => Relation::GreaterOrEqual,
        "<>" | "><" => Relation::NotEqual,
        _ => return Err(scanner.expected("one of =, <>, <, <=, > and >=")),
    };
    scanner.take(text.len(), TokenKind::Infix);
    Ok(relation)
}

/// Whether a letter comes next that is not the start of a word.
pub(crate) fn at_variable(scanner: &Scanner) -> bool {
    scanner.peek_while(|c| c.is_ascii_alphabetic()).len() == 1
}

/// A letter as the name of a scalar.
pub(crate) fn letter(scanner: &mut Scanner, access: Access) -> Parsed<String> {
    let letter = scanner.peek().filter(char::is_ascii_alphabetic);
    let letter = letter.ok_or_else(|| scanner.expected("a variable from A to Z"))?;
    scanner.take(1, TokenKind::Variable { array: false, access });
    Ok(letter.to_ascii_uppercase().into())
}
