//! What treats the variables as a whole: `CLEAR`, `FRE(`, `PEEK(` and `POKE`.

use super::store::{Row, Store};
use crate::dialects::minbasic::syntax::ast::{NUMERIC_SLOTS, STRING_SLOTS};
use crate::ir::{Element, Expr, Fault, Place, Relation, Type, Unary};
use crate::kit::builder::Builder;

const MEMORY_SIZE: i64 = 32_766;
/// The address of `A0`. Each numeric slot is a little-endian word.
const FIRST_VARIABLE: i64 = 302;
const BAD_ADDRESS: Fault = Fault::new("SUB", "address out of range");

impl Store<'_> {
    pub fn clear(&self, b: &mut Builder) {
        clear_row(b, &self.numbers, self.added + NUMERIC_SLOTS);
        clear_row(b, &self.strings, STRING_SLOTS.into());
        b.assign(self.added, 0);
    }

    pub fn free_bytes(&self) -> Expr {
        let at_start = MEMORY_SIZE - FIRST_VARIABLE - 2 * NUMERIC_SLOTS;
        let free = Expr::Int(at_start) - self.added * 2;
        free.clone().compare(Relation::Gt, 0).select(free, 0)
    }

    pub fn peek(&self, b: &mut Builder, address: Expr) -> Expr {
        let byte = b.temporary(Type::Int);
        self.access(b, address, |b, cell, weight| {
            b.assign(byte, ((Expr::from(cell) & 0xffff) / weight) & 0xff);
        });
        byte.into()
    }

    pub fn poke(&self, b: &mut Builder, address: Expr, value: Expr) {
        let byte = b.hold(value & 0xff);
        self.access(b, address, |b, cell, weight| {
            let others = Expr::from(cell.clone()) & !(weight.clone() * 0xff);
            let word = (others | (byte.clone() * weight)).unary(Unary::Wrap16);
            b.assign(cell.clone(), word);
            if let Place::Element(array, index) = cell
                && array == self.numbers.array
            {
                self.numbers.reload(b, index);
            }
        });
    }

    /// Emits `action` for the word that holds `address`, and the byte's weight in it: 1 or 256.
    fn access(&self, b: &mut Builder, address: Expr, action: impl Fn(&mut Builder, Place, Expr)) {
        let address = b.hold(address);
        b.check(address.clone().within(0, MEMORY_SIZE - 1), BAD_ADDRESS);
        let weight = b.hold((address.clone() & 1) * 255 + 1);
        let (low, variables, done) = (b.block(), b.block(), b.block());
        let is_low = address.clone().compare(Relation::Lt, FIRST_VARIABLE);
        b.branch(is_low, low, variables);

        b.enter(low);
        let words = b.array("memory", Element::I16, Some(FIRST_VARIABLE as usize / 2));
        action(b, Place::Element(words, address.clone() / 2), weight.clone());
        b.jump(done);

        b.enter(variables);
        let slot = b.hold((address - FIRST_VARIABLE) / 2);
        self.numbers.spill(b, slot.clone());
        action(b, self.numbers.element(slot), weight);
        b.enter(done);
    }
}

fn clear_row(b: &mut Builder, row: &Row, end: Expr) {
    let zero = Expr::zero(row.array.ty);
    for &variable in row.named.values() {
        b.assign(variable, zero.clone());
    }
    let (slot, body) = (b.temporary(Type::Int), b.block());
    b.assign(slot, 0);
    b.enter(body);
    b.assign(row.element(slot.into()), zero);
    b.assign(slot, slot + 1);
    b.jump_if(slot.compare(Relation::Lt, end), body);
}
