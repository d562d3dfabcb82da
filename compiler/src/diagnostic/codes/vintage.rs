//! The codes that belong to Vintage BASIC.

use super::Code;

pub(super) const ALL: &[&Code] = &[];
