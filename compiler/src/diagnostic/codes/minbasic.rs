//! The codes that belong to MINBASIC.

use super::Code;

pub(super) const ALL: &[&Code] = &[];
