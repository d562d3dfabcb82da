//! The ranges at the start of a block, gathered from all the paths that lead there.

use super::env::Env;
use super::range::Range;
use crate::ir::{Type, Var};

/// How a range may grow when another path comes in.
#[derive(Clone, Copy)]
pub(super) enum Growth {
    /// Exactly. Only for an edge that closes no cycle.
    Free,
    /// Exactly this many times, and from then on by [`Range::widen`].
    After(u8),
    /// By the long steps of [`Range::widen`] at once.
    Hasty,
}

#[derive(Clone, Copy)]
pub(super) struct Tracked {
    pub range: Range,
    /// How often it has grown, other than freely.
    pub growth: u8,
}

impl Tracked {
    pub fn new(range: Range) -> Self {
        Self { range, growth: 0 }
    }

    /// Makes room for `other`. Returns whether that took any.
    pub fn merge(&mut self, other: Range, growth: Growth, ty: Type) -> bool {
        let grows = !self.range.covers(other);
        self.range = match growth {
            Growth::After(free) if grows => {
                let count = self.growth;
                self.growth = count.saturating_add(1);
                count
                    .checked_sub(free)
                    .map_or(self.range.join(other), |count| self.range.widen(other, count, ty))
            }
            Growth::Hasty if grows => self.range.widen(other, u8::MAX, ty),
            _ => self.range.join(other),
        };
        grows
    }
}

/// A variable that is missing can have any value.
#[derive(Clone, Default)]
pub(super) struct State(Vec<(Var, Tracked)>);

impl State {
    pub fn new(variables: impl Iterator<Item = Var>, range: impl Fn(Var) -> Range) -> Self {
        let ranges = variables.map(|var| (var, Tracked::new(range(var))));
        Self(ranges.filter(|(var, tracked)| says_something(tracked.range, *var)).collect())
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn load(&self, env: &mut Env) {
        self.0.iter().for_each(|(var, tracked)| env.set(*var, tracked.range, None));
    }

    pub fn get(&self, var: Var) -> Range {
        let found = self.0.iter().find(|entry| entry.0 == var);
        found.map_or(Range::unknown(var.ty), |entry| entry.1.range)
    }

    /// Makes room for the `range` of each variable. Returns whether that took any.
    pub fn merge(&mut self, range: impl Fn(Var) -> Range, growth: Growth) -> bool {
        let mut changed = false;
        self.0.retain_mut(|(var, tracked)| {
            let other = range(*var);
            if other == tracked.range {
                return true;
            }
            let is_known = says_something(other, *var);
            changed |= !is_known || tracked.merge(other, growth, var.ty);
            is_known
        });
        changed
    }
}

fn says_something(range: Range, var: Var) -> bool {
    !range.covers(Range::unknown(var.ty))
}
