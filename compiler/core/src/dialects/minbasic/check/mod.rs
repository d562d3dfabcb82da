//! The checks of a MINBASIC program, and what they find out for lowering.

pub(crate) mod flow;
mod operands;
#[cfg(test)]
mod tests;
pub(crate) mod tracking;

use self::flow::Flow;
use self::tracking::Sizes;
use crate::diagnostic::{Diagnostics, Severity};
use crate::dialect::Options;
use crate::dialects::minbasic::syntax::ast::Statement;
use crate::kit::lines::check_order;
use crate::syntax::line::Line;

pub(crate) fn check<'a>(
    lines: &'a [Line<Statement>],
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> (Flow<'a>, Sizes) {
    check_order(lines, Severity::Error, diagnostics);
    let flow = Flow::new(lines, options.interactive, diagnostics);
    operands::check(&flow, diagnostics);
    let sizes = match options.interactive {
        true => Sizes::default(),
        false => tracking::track(&flow, options.dynamic_dim, diagnostics),
    };
    (flow, sizes)
}
