//! Statements whose names have different types at different times. Each has code for every typing:
//!
//! ```text
//! 10 A = 1        if type_of_A == SINGLE { A! = 1 } else { A% = 1 }
//! 20 DEFINT A     type_of_A = INTEGER
//! 30 GOTO 10
//! ```
//!
//! Only a letter that decides such a choice has a variable, and in most programs none does.

use super::Lowering;
use crate::dialects::gw::check::typings::{Letters, Typings, each_letter};
use crate::dialects::gw::syntax::ast::Type;
use crate::ir::{self, Expr, Relation, Var};

/// A single is 0, as every variable is at the start.
fn code(ty: Type) -> i64 {
    ty as i64 - Type::Single as i64
}

impl Lowering<'_> {
    fn default_type(&mut self, letter: usize) -> Var {
        self.b.global(&format!("type of {}", char::from(b'A' + letter as u8)), ir::Type::Int)
    }

    /// `DEFINT` and the like
    pub(super) fn set_default_type(&mut self, ty: Type, letters: Letters) {
        for letter in each_letter(letters & self.survey.deciding) {
            let variable = self.default_type(letter);
            self.b.assign(variable, code(ty));
        }
    }

    /// All default types as they are when this runs, in two bits for each letter from the lowest up.
    pub(super) fn packed_default_types(&mut self) -> Expr {
        let all_single = (0..26).map(|letter| (Type::Single as i64) << (2 * letter)).sum();
        each_letter(self.survey.deciding).fold(Expr::Int(all_single), |packed, letter| {
            let change = self.default_type(letter) * (1_i64 << (2 * letter));
            self.b.share(packed + change)
        })
    }

    /// Has `lower` emit code for each of `typings` in turn, to run when that holds.
    pub(super) fn in_each(&mut self, typings: &Typings, mut lower: impl FnMut(&mut Self)) {
        let outer = self.types;
        let done = (!typings.is_fixed()).then(|| self.b.block());
        let mut all = typings.all().peekable();
        while let Some(types) = all.next() {
            let next = all.peek().map(|_| self.b.block());
            if let Some(next) = next {
                let holds =
                    each_letter(typings.deciding).fold(Expr::from(true), |holds, letter| {
                        holds
                            & self.default_type(letter).compare(Relation::Eq, code(types.0[letter]))
                    });
                self.b.jump_if(!holds, next);
            }
            self.types = types;
            lower(self);
            if let Some(done) = done {
                self.b.jump(done);
                self.b.enter(next.unwrap_or(done));
            }
        }
        self.types = outer;
    }

    /// Likewise for the typings of the present statement.
    pub(super) fn in_each_typing(&mut self, lower: impl FnMut(&mut Self)) {
        self.in_each(&self.flow.nodes[self.position].typings, lower);
    }
}
