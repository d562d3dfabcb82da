//! The front end of MINBASIC.

use super::{Analysis, Stage};
use crate::diagnostic::{Diagnostic, Diagnostics, codes};
use crate::dialect::Options;
use crate::source::Source;

pub(super) fn analyze(
    _source: &Source,
    _options: &Options,
    _stage: Stage,
    diagnostics: &mut Diagnostics,
) -> Analysis {
    diagnostics.push(Diagnostic::error(
        &codes::SYN,
        "MINBASIC is not supported yet",
    ));
    Analysis {
        outlines: Vec::new(),
        program: None,
    }
}
