//! The abstract values of constant tracking.

use crate::dialects::minbasic::syntax::ast::NUMERIC_SLOTS;
use crate::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Value {
    Known(i64),
    /// Computed from constants alone, but not the same on every path; or a string.
    Varies,
    /// Depends on the run-time source at this place.
    Unknown(Span),
}

impl Value {
    pub fn known(self) -> Option<i64> {
        match self {
            Self::Known(value) => Some(value),
            _ => None,
        }
    }

    /// What is computed from both in some way that is not followed.
    pub fn mix(self, other: Self) -> Self {
        match (self, other) {
            (unknown @ Self::Unknown(_), _) | (_, unknown @ Self::Unknown(_)) => unknown,
            _ => Self::Varies,
        }
    }

    /// Widens this value to cover `other`, and says whether that changed it.
    pub fn widen_to(&mut self, other: Self) -> bool {
        let before = *self;
        if before != other {
            *self = before.mix(other);
        }
        *self != before
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct State {
    /// One for each variable that is followed.
    pub values: Vec<Value>,
    /// Covers all that was stored through a subscript.
    pub elements: Value,
    /// The number of numeric variables.
    pub size: Value,
    /// What `LOCAL` and `WITH` will put back, by index into `values`.
    pub saved: Vec<(usize, Value)>,
}

impl State {
    pub fn initial(variables: usize) -> Self {
        Self {
            values: vec![Value::Known(0); variables],
            elements: Value::Varies,
            size: Value::Known(NUMERIC_SLOTS),
            saved: Vec::new(),
        }
    }

    pub fn clear(&mut self) {
        let saved = std::mem::take(&mut self.saved);
        *self = Self::initial(self.values.len());
        self.saved = saved;
    }

    pub fn forget_constants(&mut self) {
        for value in &mut self.values {
            value.widen_to(Value::Varies);
        }
    }

    /// Puts back all saved values but the first `kept`.
    pub fn restore(&mut self, kept: usize) {
        for (index, value) in self.saved.drain(kept..).rev() {
            self.values[index] = value;
        }
    }

    /// Widens this state to cover `other`, and says whether that changed it.
    pub fn widen_to(&mut self, other: &Self) -> bool {
        let mut changed = self.elements.widen_to(other.elements) | self.size.widen_to(other.size);
        for (value, other) in self.values.iter_mut().zip(&other.values) {
            changed |= value.widen_to(*other);
        }
        for (saved, other) in self.saved.iter_mut().zip(&other.saved) {
            changed |= saved.1.widen_to(other.1);
        }
        changed
    }
}
