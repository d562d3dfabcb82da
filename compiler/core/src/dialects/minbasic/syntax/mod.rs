//! The syntax of MINBASIC.

pub(crate) mod ast;
mod expression;
mod facts;
mod parser;
mod statement;

use self::ast::Statement;
use crate::diagnostic::Diagnostics;
use crate::dialect::Options;
use crate::source::Source;
use crate::syntax::line::Line;
use crate::syntax::parse_lines;

/// Parses every line. Each has at least one statement, be it only [`ast::Kind::Remark`].
pub(crate) fn parse(
    source: &Source,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Vec<Line<Statement>> {
    let mut lines = parse_lines(
        source.lines(),
        options.interactive,
        diagnostics,
        |text, direct, diagnostics| {
            parser::Parser::new(text, direct, options.fold_case).line(diagnostics)
        },
    );
    facts::record(&mut lines);
    lines
}

/// The program whose lines are the parts of `lines` between bars, numbered from 10 in tens.
#[cfg(test)]
pub(crate) fn numbered(lines: &str) -> String {
    let lines = (1..).zip(lines.split('|'));
    lines.map(|(row, line)| format!("{row}0 {}\n", line.trim())).collect()
}
