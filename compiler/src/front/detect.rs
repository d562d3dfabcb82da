//! Chooses the dialect of a program.

use crate::diagnostic::Diagnostics;
use crate::dialect::{Dialect, Options};
use crate::source::Source;

pub(crate) fn choose(
    _source: &Source,
    options: &Options,
    _diagnostics: &mut Diagnostics,
) -> Dialect {
    options.dialect.unwrap_or(Dialect::Minbasic)
}
