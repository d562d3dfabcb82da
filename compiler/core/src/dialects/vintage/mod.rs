//! Vintage BASIC: the listings of microcomputer books and magazines.

mod check;
mod codes;
mod detection;
mod lower;
mod syntax;
#[cfg(test)]
mod tests;

use self::syntax::ast::Statement;
use crate::diagnostic::Diagnostics;
use crate::dialect::environment::{Command, Environment};
use crate::dialect::front_end::{FrontEnd, ParsedProgram, analyze};
use crate::dialect::{Descriptor, Dialect, Options};
use crate::ir;
use crate::lint::Storage;
use crate::listing::Style;
use crate::source::Source;
use crate::syntax::line::Line;

pub(crate) const VINTAGE: Dialect = Dialect(&Descriptor {
    name: "vintage",
    title: "Vintage BASIC",
    analyze: analyze::<Vintage>,
    codes: &[codes::ALL],
    highest_line: i32::MAX as u32,
    style: |_| Style::PLAIN,
    storage: Some(Storage::SEPARATE),
    files: None,
    detection: detection::DETECTION,
    environment: Environment {
        commands: &[
            ("LIST", Command::ListRange),
            ("LOAD", Command::Load),
            ("NEW", Command::New("REM")),
            ("SAVE", Command::Save),
        ],
        ..Environment::PLAIN
    },
    linking: None,
});

struct Vintage;

impl FrontEnd for Vintage {
    type Statement = Statement;
    type Findings<'a> = ();

    fn parse(
        source: &Source,
        options: &Options,
        diagnostics: &mut Diagnostics,
    ) -> Vec<Line<Statement>> {
        syntax::parse(source, options, diagnostics)
    }

    fn check(program: ParsedProgram<Statement>, diagnostics: &mut Diagnostics) {
        check::check(program.source, program.lines, diagnostics);
    }

    fn lower(program: ParsedProgram<Statement>, (): ()) -> ir::Program {
        lower::lower(program.source, program.options, program.lines)
    }
}
