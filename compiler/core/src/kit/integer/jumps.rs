//! Jumps whose target may be computed, as Tiny BASIC and MINI BASIC have them.
//!
//! A computed jump stores its target and goes to a *dispatcher*, which switches over the lines that
//! the target can be.

use std::ops::RangeInclusive;

use super::arithmetic::{Arithmetic, range};
use crate::ir::{BlockId, Exit, Expr, Routine, Type};
use crate::kit::builder::Builder;
use crate::kit::integer::syntax::Target;
use crate::kit::line_blocks::LineBlocks;

/// Jumps with more possible targets share one dispatcher, which bounds the size of the code.
const MOST_PRIVATE_TARGETS: usize = 32;

pub(crate) struct Jumps {
    pub lines: LineBlocks,
    /// Fails, given the target and the line of the jump.
    missing_line: &'static Routine,
    /// Keeps the bits of a value that make a line number.
    mask: i64,
    to_any_line: Option<BlockId>,
}

/// A target whose expression has been evaluated.
pub(crate) enum Destination {
    Known(i64),
    Computed(Expr, RangeInclusive<i64>),
}

impl Destination {
    pub fn of<'a, A: Arithmetic<'a>>(lowering: &mut A, target: &Target<A::Function>) -> Self {
        match target {
            Target::Line(line) => Self::Known(line.number.into()),
            Target::Computed(expr) => Self::Computed(lowering.number(expr), range(expr)),
        }
    }
}

impl Jumps {
    /// An `unsigned` target reaches the lines above 32767.
    pub fn new(lines: LineBlocks, missing_line: &'static Routine, unsigned: bool) -> Self {
        let mask = if unsigned { 0xffff } else { -1 };
        Self { lines, missing_line, mask, to_any_line: None }
    }

    /// The block to jump to, or to call, to get to `destination` from the current line.
    pub fn towards(&mut self, b: &mut Builder, destination: Destination) -> BlockId {
        let (value, range) = match destination {
            Destination::Known(number) => (Expr::Int(number), number..=number),
            Destination::Computed(value, range) if *range.start() >= 0 => (value, range),
            Destination::Computed(value, _) => (value & self.mask, 0..=0xffff),
        };
        if let Expr::Int(number) = value
            && let Some(line) = u32::try_from(number).ok().and_then(|n| self.lines.numbered(n))
        {
            return line;
        }
        let (target, origin) = (b.global("target", Type::Int), b.global("origin", Type::Int));
        b.assign(target, value);
        b.assign(origin, self.lines.argument());

        let cases = |range: RangeInclusive<i64>| {
            let lines =
                self.lines.index.iter_from((*range.start()).clamp(0, u32::MAX.into()) as u32);
            let lines =
                lines.map(|(number, position)| (i64::from(number), self.lines.at(position)));
            lines.take_while(move |(number, _)| range.contains(number))
        };
        let is_private = cases(range.clone()).nth(MOST_PRIVATE_TARGETS).is_none();
        if let (false, Some(shared)) = (is_private, self.to_any_line) {
            return shared;
        }
        let (dispatcher, missing, after) = (b.block(), b.cold_block(), b.block());
        b.jump(after);
        b.enter(dispatcher);
        b.switch(target, cases(if is_private { range } else { 0..=0xffff }).collect(), missing);
        b.enter(missing);
        b.run(self.missing_line, [target.into(), origin.into()]);
        b.exit(Exit::Halt);
        b.enter(after);
        if !is_private {
            self.to_any_line = Some(dispatcher);
        }
        dispatcher
    }
}
