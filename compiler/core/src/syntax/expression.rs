//! The precedence-climbing expression parser, driven by a dialect's table of operators.

use super::Parsed;
use super::ast::{BinaryOp, Expr, ExprKind, UnaryOp};
use super::line::TokenKind;
use super::scanner::Scanner;

/// An operator's spelling in upper case, its precedence (higher binds tighter, from 1) and meaning. In a table, a
/// spelling comes before any that it starts with: `<=` before `<`.
pub(crate) type Operator<Op> = (&'static str, u8, Op);

/// A dialect's parser, as far as expressions are concerned. Infix operators associate to the left.
pub(crate) trait Grammar<'a>: Sized {
    /// The dialect's functions; see [`Expr`].
    type Function;

    const PREFIX: &'static [Operator<UnaryOp>];
    const INFIX: &'static [Operator<BinaryOp>];

    /// Whether blanks may stand inside a relation, as in `< =`.
    const SPACED_RELATIONS: bool = false;

    fn scanner(&mut self) -> &mut Scanner<'a>;

    /// A literal, a variable, a function call or an expression in parentheses.
    fn primary(&mut self) -> Parsed<Expr<Self::Function>>;

    /// Whether the operator `spelling`, whose characters come next, is meant. A dialect with long
    /// names refuses the `OR` of `ORDER` here.
    fn admits_operator(&mut self, _spelling: &'static str) -> Parsed<bool> {
        Ok(true)
    }

    fn expression(&mut self) -> Parsed<Expr<Self::Function>> {
        self.nested(|parser| parser.operation(0))
    }

    /// An expression whose infix operators all bind tighter than `floor`.
    fn operation(&mut self, floor: u8) -> Parsed<Expr<Self::Function>> {
        let start = self.scanner().mark();
        let mut left = match operator(self, Self::PREFIX, 0, TokenKind::Prefix)? {
            Some((precedence, op)) => {
                let operand = self.nested(|parser| parser.operation(precedence.max(floor)))?;
                let span = self.scanner().span_from(start);
                Expr::new(ExprKind::Unary(op, Box::new(operand)), span)
            }
            None => self.primary()?,
        };
        while let Some((precedence, op)) = operator(self, Self::INFIX, floor, TokenKind::Infix)? {
            let right = self.operation(precedence)?;
            let span = self.scanner().span_from(start);
            left = Expr::new(ExprKind::Binary(op, Box::new(left), Box::new(right)), span);
        }
        Ok(left)
    }

    /// Applies a rule that may come back to itself, within the limit on nesting.
    fn nested<T>(&mut self, rule: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.scanner().descend()?;
        let parsed = rule(self);
        self.scanner().ascend();
        parsed
    }

    /// `item {"," item}`
    fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.scanner().eat(",") {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// `"(" inner ")"`
    fn parenthesized<T>(&mut self, inner: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let opening = self.scanner().next_span();
        self.scanner().expect("(")?;
        let parsed = inner(self)?;
        match self.scanner().expect(")") {
            Ok(()) => Ok(parsed),
            Err(error) => Err(error.label(opening, "to close this").into()),
        }
    }

    /// `"(" expression {"," expression} ")"`
    fn arguments(&mut self) -> Parsed<Vec<Expr<Self::Function>>> {
        self.parenthesized(|parser| parser.list(Self::expression))
    }
}

/// Takes the next operator if it is in `table` and binds tighter than `floor`.
fn operator<'a, G: Grammar<'a>, Op: Copy>(
    parser: &mut G,
    table: &[Operator<Op>],
    floor: u8,
    kind: TokenKind,
) -> Parsed<Option<(u8, Op)>> {
    let scanner = parser.scanner();
    let first = scanner.rest().bytes().next().unwrap_or_default().to_ascii_uppercase();
    let mut candidates = table.iter().filter(|(spelling, ..)| spelling.as_bytes()[0] == first);
    let found = candidates.find_map(|operator @ (spelling, ..)| match scanner.at(spelling) {
        true => Some((*operator, spelling.len())),
        false if G::SPACED_RELATIONS => Some((*operator, spaced_length(scanner.rest(), spelling)?)),
        false => None,
    });
    match found {
        Some(((spelling, precedence, op), length))
            if precedence > floor && parser.admits_operator(spelling)? =>
        {
            parser.scanner().take(length, kind);
            Ok(Some((precedence, op)))
        }
        _ => Ok(None),
    }
}

/// The length of the two-sign `relation` that `text` starts with, the blanks inside it included.
fn spaced_length(text: &str, relation: &str) -> Option<usize> {
    let (first, second) =
        relation.split_at_checked(1).filter(|(first, _)| "<=>".contains(first))?;
    let rest = text.strip_prefix(first)?.trim_ascii_start().strip_prefix(second)?;
    Some(text.len() - rest.len())
}
