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
            _ => self.range.join(other),
        };
        grows
    }
}

/// In the order of the variables. One that is missing can have any value.
#[derive(Clone, Default)]
pub(super) struct State(Vec<(Var, Tracked)>);

impl FromIterator<(Var, Range)> for State {
    fn from_iter<I: IntoIterator<Item = (Var, Range)>>(ranges: I) -> Self {
        let known = ranges.into_iter().filter(|(var, range)| !range.covers(Range::unknown(var.ty)));
        Self(known.map(|(var, range)| (var, Tracked::new(range))).collect())
    }
}

impl State {
    pub fn capture(env: &Env, variables: impl Iterator<Item = Var>) -> Self {
        variables.map(|var| (var, env.get(var))).collect()
    }

    pub fn load(&self, env: &mut Env) {
        self.0.iter().for_each(|(var, tracked)| env.set(*var, tracked.range, None));
    }

    pub fn get(&self, var: Var) -> Range {
        let position = self.0.binary_search_by_key(&var, |entry| entry.0);
        position.map_or(Range::unknown(var.ty), |position| self.0[position].1.range)
    }

    /// Makes room for `other`. Returns whether that took any.
    pub fn merge(&mut self, other: &State, growth: Growth) -> bool {
        let mut theirs = other.0.iter().peekable();
        let mut changed = false;
        self.0.retain_mut(|(var, tracked)| {
            while theirs.next_if(|entry| entry.0 < *var).is_some() {}
            let known = theirs.next_if(|entry| entry.0 == *var);
            changed |= known.is_none_or(|(_, other)| tracked.merge(other.range, growth, var.ty));
            known.is_some()
        });
        changed
    }
}
