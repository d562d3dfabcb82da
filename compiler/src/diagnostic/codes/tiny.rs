//! The codes that belong to Tiny BASIC.

use super::Code;

pub(super) const ALL: &[&Code] = &[];
