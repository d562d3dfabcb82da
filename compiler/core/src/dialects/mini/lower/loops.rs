//! `FOR` and `NXT`, which pair up at run time.
//!
//! A loop on a scalar is a frame. Which element a loop on an array runs on is known only at run time,
//! so each element has its loop's limit and identity beside it, in two more arrays.

use super::Lowering;
use crate::dialects::mini::syntax::ast::{self, Variable};
use crate::ir::{
    Array, BlockId, Element, Expr, Fault, LineId, Op, Place, Relation, Type, Unary, Var,
};
use crate::kit::builder::Builder;
use crate::kit::frames::{Discipline, Frames, Opener, Search};
use crate::kit::integer::arithmetic::Arithmetic;

const NXT_WITHOUT_FOR: Fault = Fault::new("11", "NXT with no FOR");

pub(super) struct Loops {
    /// A question is the block that follows the `NXT`.
    frames: Frames<ScalarLoop, BlockId>,
    /// The array and body of each loop on an element. A loop's identity is its position, from 1.
    element_loops: Vec<(Array, BlockId)>,
    repeats: Vec<Repeat>,
}

struct ScalarLoop {
    counter: Var,
    limit: Expr,
    body: BlockId,
}

impl Opener for ScalarLoop {
    type Kind = ();

    fn kind(&self) {}
}

/// A `NXT` on an element that is to go back to the body of the loop with this identity.
struct Repeat {
    block: BlockId,
    array: Array,
    identity: Expr,
}

impl Loops {
    pub fn new() -> Self {
        Self {
            frames: Frames::new(Discipline::Keyed),
            element_loops: Vec::new(),
            repeats: Vec::new(),
        }
    }

    /// Emits the ends of all loops, now that their beginnings are known.
    pub fn resolve(self, b: &mut Builder) {
        b.halt_at_end();
        b.set_line(LineId::NONE);
        for Repeat { block, array, identity } in self.repeats {
            let loops =
                (1..).zip(&self.element_loops).filter(|(_, (counter, _))| *counter == array);
            let cases = loops.map(|(identity, &(_, body))| (identity, body)).collect();
            let stale = b.cold_block();
            b.enter(block);
            b.switch(identity, cases, stale);
            b.enter(stale);
            b.fail(NXT_WITHOUT_FOR);
        }
        self.frames.resolve(
            b,
            |b, &after, found| {
                let Some(found) = found else {
                    return b.fail(NXT_WITHOUT_FOR);
                };
                found.act(b);
                found.close(b);
                b.jump(after);
            },
            |b, it| count(b, it.counter.into(), it.limit.clone(), it.body),
        );
    }
}

/// Adds one to `counter`, and goes to `body` if it was below `limit`. So a loop up to 32767 ends.
fn count(b: &mut Builder, counter: Place, limit: Expr, body: BlockId) {
    let value = Expr::from(counter.clone());
    b.when(value.clone().compare(Relation::Lt, limit), |b| {
        b.assign(counter.clone(), value.clone() + 1);
        b.jump(body);
    });
    b.assign(counter, (value + 1).unary(Unary::Wrap16));
}

fn key(variable: &Variable) -> u32 {
    variable.name.as_bytes()[0].into()
}

impl Lowering<'_> {
    pub(super) fn open_loop(&mut self, variable: &Variable, start: &ast::Expr, limit: &ast::Expr) {
        let (counter, start) = (self.place(variable), self.number(start));
        self.b.assign(counter.clone(), start);
        let (limit, body) = (self.number(limit), self.b.block());
        match counter {
            Place::Var(counter) => {
                let kept = (!limit.is_constant()).then(|| self.b.local("limit", Type::Int));
                let site =
                    ScalarLoop { counter, limit: kept.map_or(limit.clone(), Expr::from), body };
                self.loops.frames.open(&mut self.b, key(variable), Vec::from_iter(kept), site);
                kept.into_iter().for_each(|kept| self.b.assign(kept, limit.clone()));
            }
            Place::Element(array, index) => {
                let [kept, identity] = self.loop_record(variable, index);
                self.loops.element_loops.push((array, body));
                self.b.assign(kept, limit);
                self.b.assign(identity, self.loops.element_loops.len() as i64);
            }
        }
        self.b.enter(body);
    }

    pub(super) fn next(&mut self, variable: &Variable) {
        let (counter, block) = (self.place(variable), self.b.block());
        let Place::Element(array, index) = counter.clone() else {
            self.loops.frames.ask(&mut self.b, Search::Key(key(variable)), block);
            return self.b.enter(block);
        };
        let [limit, identity] = self.loop_record(variable, index);
        self.b.check(Expr::from(identity.clone()).truth(), NXT_WITHOUT_FOR);
        count(&mut self.b, counter, limit.into(), block);
        self.b.assign(identity.clone(), 0);
        self.loops.repeats.push(Repeat { block, array, identity: identity.into() });
    }

    /// The limit and identity of the loop on the element at `index`.
    fn loop_record(&mut self, variable: &Variable, index: Expr) -> [Place; 2] {
        ["limits", "loops"].map(|part| {
            let array = self.b.array(&format!("{}_{part}", variable.name), Element::I32, None);
            self.b.emit(Op::Grow(array, index.clone() + 1));
            Place::Element(array, index.clone())
        })
    }
}
