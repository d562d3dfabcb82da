//! Makes one step of a run of copies, increments and tests of integers that are expected to pass.
//!
//! That is most of the code around arrays whose size is not known until the program runs:
//!
//! ```text
//! %1 = I - 1
//! %2 = J
//! if (%1 < rows) & (%2 < columns) then b1 else b2     where b2 is cold
//! ```
//!
//! The step makes all the tests first, on the values from before the run. If one fails, nothing has
//! changed yet, and the first statement is done alone.

use super::operand::{Move, Slot};
use super::step::{Code, Fork, Target};
use super::translate::Translator;
use crate::backend::interp::memory::Memory;
use crate::backend::interp::position::Position;
use crate::ir::{Binary, BlockId, Exit, Expr, Op, Place, Relation, Type, Unary};

/// The most tests, and the most moves.
const MAX: usize = 8;

pub(super) struct Batch<'a> {
    start: Position,
    end: Position,
    /// In each pair the first must be less than the second.
    tests: Vec<[Slot<'a>; 2]>,
    moves: Vec<Move<'a>>,
}

impl<'a> Batch<'a> {
    /// The longest run from `start`, which may be empty.
    pub fn new(t: &Translator<'a>, start: Position) -> Self {
        let mut batch = Self { start, end: start, tests: Vec::new(), moves: Vec::new() };
        let mut last_move = None;
        loop {
            let (tests, moves) = (batch.tests.len(), batch.moves.len());
            let Some(next) =
                batch.take(t).filter(|_| batch.tests.len().max(batch.moves.len()) <= MAX)
            else {
                batch.tests.truncate(tests);
                batch.moves.truncate(moves);
                break;
            };
            last_move = (batch.moves.len() > moves).then_some(batch.end);
            batch.end = next;
        }
        // The end of a loop, for one, is better off as a guard.
        if let Some(at) = last_move.filter(|&at| t.starts_guard(at)) {
            batch.moves.pop();
            batch.end = at;
        }
        batch
    }

    pub fn size(&self) -> usize {
        self.tests.len() + self.moves.len()
    }

    /// Loops of a fixed length become straight code, so the counts are rounded up to a few.
    pub fn step(self, t: &Translator<'a>) -> Code<'a> {
        match self.tests.len() {
            0 => self.step_with_tests::<0>(t),
            1..=2 => self.step_with_tests::<2>(t),
            3..=4 => self.step_with_tests::<4>(t),
            _ => self.step_with_tests::<MAX>(t),
        }
    }

    fn step_with_tests<const TESTS: usize>(self, t: &Translator<'a>) -> Code<'a> {
        match self.moves.len() {
            0 => self.padded_step::<TESTS, 0>(t),
            1..=2 => self.padded_step::<TESTS, 2>(t),
            3..=4 => self.padded_step::<TESTS, 4>(t),
            _ => self.padded_step::<TESTS, MAX>(t),
        }
    }

    fn padded_step<const TESTS: usize, const MOVES: usize>(self, t: &Translator<'a>) -> Code<'a> {
        let tests: [_; TESTS] = padded(&self.tests, [t.zero, t.zero.plus(1)]);
        let moves: [_; MOVES] = padded(&self.moves, Move { from: t.zero, to: t.new_word(0) });
        let test = move |_: &Memory<'a>| {
            let all_pass = tests.iter().all(|[a, b]| a.int() < b.int());
            if all_pass {
                moves.iter().for_each(Move::apply);
            }
            all_pass
        };
        t.keep(Fork { test, links: [t.link(self.end), Target::Alone(self.start).into()] })
    }

    /// Adds what stands at the end, and gives the position after that.
    fn take(&mut self, t: &Translator<'a>) -> Option<Position> {
        let at = self.end;
        match at.op(t.program) {
            Some(Op::Assign(Place::Var(var), value)) if var.ty != Type::Str => {
                self.moves.push(Move { from: t.slot(value)?, to: &t.numbers[*var] });
            }
            Some(Op::Check(condition, _)) => self.require(t, condition, true)?,
            Some(_) => return None,
            None => return self.take_exit(t),
        }
        Some(at.next())
    }

    /// A jump back is left to a link, where Ctrl-C can stop the loop.
    fn take_exit(&mut self, t: &Translator<'a>) -> Option<Position> {
        let at = self.end;
        let is_unlikely = |id: BlockId| {
            let block = at.start_of(id).block(t.program);
            block.cold || matches!(block.exit, Exit::Fail(_))
        };
        let Exit::Branch(condition, [then, otherwise]) = &at.block(t.program).exit else {
            return None;
        };
        let (wanted, target) = match [*then, *otherwise].map(is_unlikely) {
            [false, true] => (true, *then),
            [true, false] => (false, *otherwise),
            _ => return None,
        };
        self.require(t, condition, wanted)?;
        (target > at.block).then(|| at.start_of(target))
    }

    /// Adds tests that pass only if `condition` has the truth value `wanted`.
    fn require(&mut self, t: &Translator<'a>, condition: &Expr, wanted: bool) -> Option<()> {
        match (condition, condition.operands(), wanted) {
            (Expr::Unary(Unary::Not, _), [a], _) => self.require(t, a, !wanted),
            (Expr::Binary(Binary::And, _), [a, b], true)
            | (Expr::Binary(Binary::Or, _), [a, b], false) => {
                self.require(t, a, wanted).and(self.require(t, b, wanted))
            }
            (&Expr::Compare(relation, _), [a, b], _) if b.ty() == Type::Int => {
                let (a, b) = (self.before(t.slot(a)?), self.before(t.slot(b)?));
                // Where subtracting one wraps, the test fails needlessly, which does no harm.
                let test = match if wanted { relation } else { relation.negated() } {
                    Relation::Lt => [a, b],
                    Relation::Le => [a.plus(-1), b],
                    Relation::Gt => [b, a],
                    Relation::Ge => [b.plus(-1), a],
                    Relation::Eq | Relation::Ne => return None,
                };
                self.tests.extend((!self.tests.contains(&test)).then_some(test));
                Some(())
            }
            _ => None,
        }
    }

    /// What `slot` holds after the moves so far, in terms of the values before them.
    fn before(&self, slot: Slot<'a>) -> Slot<'a> {
        self.moves.iter().rev().fold(slot, |slot, earlier| earlier.undo(slot))
    }
}

fn padded<T: Copy, const N: usize>(items: &[T], filler: T) -> [T; N] {
    let mut padded = [filler; N];
    padded[..items.len()].copy_from_slice(items);
    padded
}
