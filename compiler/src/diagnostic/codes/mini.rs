//! The codes that belong to MINI BASIC.

use super::Code;

pub(super) const ALL: &[&Code] = &[];
