//! The operands of `+` on strings, which are copied once: to where the result goes.

use super::Lowering;
use super::value::{MAX_STRING, Value};
use crate::ir::routines::gw::faults;
use crate::ir::{Expr, Place, Relation, Type, Unary};
use crate::kit::strings;

#[derive(Clone)]
pub(super) enum Piece {
    Text(Expr),
    /// One character `count` times. Neither expression reads a string.
    Repeated {
        count: Expr,
        code: Expr,
    },
}

impl Piece {
    fn length(&self) -> Expr {
        match self {
            Self::Text(text) => text.clone().unary(Unary::Len),
            Self::Repeated { count, .. } => count.clone(),
        }
    }
}

impl Lowering<'_> {
    pub(super) fn text(&mut self, value: Value) -> Expr {
        let texts = self.pieces(value).into_iter().map(|piece| self.spell_out(piece)).collect();
        strings::join(&mut self.b, texts)
    }

    pub(super) fn assign_text(&mut self, place: &Place, value: Value) {
        let mut pieces = self.pieces(value);
        // What follows the last use of the old string can go straight to the end of the new one.
        let uses_old = |piece: &Piece| matches!(piece, Piece::Text(text) if place.is_read_by(text));
        let rest = pieces.split_off(pieces.iter().rposition(uses_old).unwrap_or(0) + 1);
        let start = pieces.into_iter().map(|piece| self.spell_out(piece)).collect();
        strings::assign_joined(&mut self.b, place.clone(), start);
        rest.into_iter().for_each(|piece| self.append(place, piece));
    }

    /// The pieces of a string that is not too long.
    fn pieces(&mut self, value: Value) -> Vec<Piece> {
        let Value::Text(pieces) = value else {
            return vec![Piece::Text(self.mismatch(Type::Str))];
        };
        if pieces.len() > 1 || matches!(&pieces[0], Piece::Text(text) if text.is_constant()) {
            let mut length = Expr::Int(0);
            // Some chains are too long to nest.
            for chunk in pieces.chunks(16) {
                length = self.b.share(length);
                length = chunk.iter().fold(length, |sum, piece| sum + piece.length());
            }
            self.b.check(length.compare(Relation::Le, MAX_STRING), faults::STRING_TOO_LONG);
        }
        pieces
    }

    fn spell_out(&mut self, piece: Piece) -> Expr {
        if let Piece::Text(text) = piece {
            return text;
        }
        let text = self.b.temporary(Type::Str);
        self.b.assign(text, "");
        self.append(&text.into(), piece);
        text.into()
    }

    fn append(&mut self, place: &Place, piece: Piece) {
        match piece {
            Piece::Text(text) => self.b.append(place.clone(), text),
            // A count that varies is mostly too small to be worth a call of the runtime.
            Piece::Repeated { count, code } => {
                let (left, top, done) =
                    (self.b.temporary(Type::Int), self.b.block(), self.b.block());
                self.b.assign(left, count);
                self.b.enter(top);
                self.b.jump_if(Expr::from(left).compare(Relation::Le, 0), done);
                self.b.append(place.clone(), code.unary(Unary::Character));
                self.b.assign(left, Expr::from(left) - 1);
                self.b.jump(top);
                self.b.enter(done);
            }
        }
    }
}
