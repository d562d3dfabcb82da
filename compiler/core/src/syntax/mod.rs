//! What the parsers of all dialects share: the scanner, the expression parser and tree, and outlines.

pub(crate) mod ast;
pub(crate) mod expression;
pub mod line;
pub(crate) mod scanner;

use self::line::Line;
use self::scanner::Scanner;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::source::SourceLine;

/// A piece of syntax, or why the rest of its line cannot be read.
pub(crate) type Parsed<T> = Result<T, Box<Diagnostic>>;

/// Has `parse` read each of `lines`, and tells it whether that is direct: in a session, the last is the
/// command just typed. See also [`Diagnostics::until_first_fault`].
pub(crate) fn parse_lines<'a, S>(
    lines: impl Iterator<Item = SourceLine<'a>>,
    is_session: bool,
    diagnostics: &mut Diagnostics,
    mut parse: impl FnMut(SourceLine<'a>, bool, &mut Diagnostics) -> Line<S>,
) -> Vec<Line<S>> {
    let lines: Vec<_> = lines.collect();
    let (mut parsed, mut may_stop) = (Vec::new(), diagnostics.ends_at_fault);
    for (position, &line) in lines.iter().enumerate() {
        let later = &lines[position + 1..];
        parsed.push(parse(line, is_session && later.is_empty(), diagnostics));
        let outline = &parsed[position].outline;
        if outline.faulty && std::mem::take(&mut may_stop) && !is_replaced(outline.number, later) {
            break;
        }
    }
    parsed
}

/// Whether one of the `later` lines has this `number` too, and so takes the place of its line.
fn is_replaced(number: Option<u32>, later: &[SourceLine]) -> bool {
    let number_of = |&line| Scanner::new(line).line_number(u32::MAX).ok().flatten();
    number.is_some() && later.iter().any(|line| number_of(line) == number)
}
