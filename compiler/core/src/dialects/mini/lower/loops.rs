//! `FOR` and `NXT`, which pair up at run time.
//!
//! A loop on a scalar is a frame. Which element a loop on an array runs on is known only at run time,
//! so each element has its loop's limit and identity beside it, in two more arrays.

use std::collections::BTreeMap;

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
    on_elements: BTreeMap<Array, ElementLoops>,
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

/// The loops on the elements of one array.
struct ElementLoops {
    /// A loop's identity is its position here, from 1.
    bodies: Vec<BlockId>,
    /// Goes back to the body of the loop with this `identity`.
    repeat: BlockId,
    identity: Var,
}

impl Loops {
    pub fn new() -> Self {
        Self { frames: Frames::new(Discipline::Keyed), on_elements: BTreeMap::new() }
    }

    fn on_elements_of(&mut self, b: &mut Builder, array: Array) -> &mut ElementLoops {
        self.on_elements.entry(array).or_insert_with(|| ElementLoops {
            bodies: Vec::new(),
            repeat: b.block(),
            identity: b.local("loop", Type::Int),
        })
    }

    /// Emits the ends of all loops, now that their beginnings are known.
    pub fn resolve(self, b: &mut Builder) {
        b.halt_at_end();
        b.set_line(LineId::NONE);
        for ElementLoops { bodies, repeat, identity } in self.on_elements.into_values() {
            let stale = b.cold_block();
            b.enter(repeat);
            b.switch(identity, (1..).zip(bodies).collect(), stale);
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
                let bodies = &mut self.loops.on_elements_of(&mut self.b, array).bodies;
                bodies.push(body);
                self.b.assign(kept, limit);
                self.b.assign(identity, bodies.len() as i64);
            }
        }
        self.b.enter(body);
    }

    pub(super) fn next(&mut self, variable: &Variable) {
        let counter = self.place(variable);
        let Place::Element(array, index) = counter.clone() else {
            let block = self.b.block();
            self.loops.frames.ask(&mut self.b, Search::Key(key(variable)), block);
            return self.b.enter(block);
        };
        let [limit, identity] = self.loop_record(variable, index);
        self.b.check(Expr::from(identity.clone()).truth(), NXT_WITHOUT_FOR);
        let loops = self.loops.on_elements_of(&mut self.b, array);
        self.b.assign(loops.identity, identity.clone());
        count(&mut self.b, counter, limit.into(), loops.repeat);
        self.b.assign(identity, 0);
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
