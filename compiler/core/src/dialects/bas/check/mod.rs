//! The checks of a Bas program: its blocks and jumps, its types and its names.

mod blocks;
mod expression;
mod io;
mod jumps;
mod names;
mod statement;
pub(crate) mod symbols;
#[cfg(test)]
mod tests;

use self::symbols::Symbols;
use crate::diagnostic::Diagnostics;
use crate::dialect::Options;
use crate::dialects::bas::syntax::ast::Line;

/// Reports the faults of `lines`, which are in the order of execution.
pub(crate) fn check<'a>(
    lines: &'a [Line],
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Symbols<'a> {
    let mut symbols = Symbols::collect(lines, diagnostics);
    let usage = statement::check(lines, &symbols, options, diagnostics);
    // A line that could not be read may hold the missing end, definition or assignment.
    if lines.iter().all(|line| !line.outline.faulty) {
        if let Some(scopes) = blocks::check(lines, options, diagnostics) {
            jumps::check(lines, &scopes, diagnostics);
        }
        // Earlier commands may have assigned anything.
        if !options.interactive {
            usage.report(diagnostics);
        }
    }
    symbols.ranks = usage.ranks;
    symbols
}
