//! String variables, substrings and joining.

use super::Lowering;
use crate::dialects::mini::syntax::ast::{Piece, Text, Variable};
use crate::ir::{Expr, Fault, Relation, Type, Unary, Var, routines};

const LONGEST: i64 = 72;
const TOO_LONG: Fault = Fault::new("16", "string longer than 72 characters");
const NO_DIM: Fault = Fault::new("11", "string variable without a DIM");
const BAD_SUBSTRING: Fault = Fault::new("11", "substring out of range");

impl Lowering<'_> {
    /// The size that `DIM` gave the string variable `name`; zero before that.
    fn size(&mut self, name: &str) -> Var {
        self.b.global(&format!("{name}_size"), Type::Int)
    }

    /// The same, for a variable that is about to be used.
    pub(super) fn capacity(&mut self, name: &str) -> Var {
        let size = self.size(name);
        self.b.check(size.compare(Relation::Ne, 0), NO_DIM);
        size
    }

    /// As with arrays, a `DIM` that changes nothing keeps the value.
    pub(super) fn dim_text(&mut self, name: &str, new: Expr) {
        let (variable, size) = (self.b.global(name, Type::Str), self.size(name));
        self.b.when(size.compare(Relation::Ne, new.clone()), |b| b.assign(variable, ""));
        self.b.assign(size, new);
    }

    pub(super) fn assign_text(&mut self, name: &str, text: &Text) {
        let (variable, capacity) = (self.b.global(name, Type::Str), self.capacity(name));
        let pieces = self.pieces(text);
        self.check_length(&pieces);
        let appends =
            pieces[0] == variable.into() && !pieces[1..].iter().any(|piece| piece.reads(variable));
        if appends {
            for piece in pieces.into_iter().skip(1) {
                let room = self.b.hold(capacity - Expr::from(variable).unary(Unary::Len));
                self.b.append(variable, piece.slice(0, room));
            }
        } else {
            let value = self.joined(pieces);
            self.b.assign(variable, value.slice(0, capacity));
        }
    }

    pub(super) fn input_text(&mut self, name: &str) {
        let (variable, capacity) = (self.b.global(name, Type::Str), self.capacity(name));
        let line = self.b.evaluate(&routines::mini::mini_input_text, []);
        self.b.assign(variable, Expr::from(line).slice(0, capacity));
    }

    pub(super) fn text(&mut self, text: &Text) -> Expr {
        let pieces = self.pieces(text);
        if pieces.len() > 1 {
            self.check_length(&pieces);
        }
        self.joined(pieces)
    }

    fn pieces(&mut self, text: &Text) -> Vec<Expr> {
        let pieces = text.iter().map(|piece| match piece {
            Piece::Literal(literal) => literal.as_str().into(),
            Piece::Variable(variable) => self.substring(variable),
        });
        pieces.collect()
    }

    fn check_length(&mut self, pieces: &[Expr]) {
        let lengths = pieces.iter().map(|piece| piece.clone().unary(Unary::Len));
        let length = lengths.fold(Expr::Int(0), |sum, length| sum + length);
        self.b.check(length.compare(Relation::Le, LONGEST), TOO_LONG);
    }

    fn joined(&mut self, mut pieces: Vec<Expr>) -> Expr {
        if pieces.len() == 1 {
            return pieces.remove(0);
        }
        let joined = self.b.temporary(Type::Str);
        self.b.assign(joined, "");
        pieces.into_iter().for_each(|piece| self.b.append(joined, piece));
        joined.into()
    }

    /// Positions must lie within the `DIM`. Those beyond the present length add nothing.
    fn substring(&mut self, variable: &Variable) -> Expr {
        let positions = self.operands(&variable.subscripts);
        let capacity = self.capacity(&variable.name);
        let whole = Expr::from(self.b.global(&variable.name, Type::Str));
        let Some(first) = positions.first() else {
            return whole;
        };
        let skipped = first.clone() - 1;
        let last = positions.get(1).cloned().unwrap_or(capacity.into());
        let in_order =
            skipped.clone().within(0, last.clone()) & last.clone().compare(Relation::Le, capacity);
        self.b.check(in_order, BAD_SUBSTRING);
        whole.slice(skipped.clone(), last - skipped)
    }
}
