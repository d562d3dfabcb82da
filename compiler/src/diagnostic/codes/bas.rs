//! The codes that belong to Bas.

use super::Code;

pub(super) const ALL: &[&Code] = &[];
