//! MINI BASIC: 16-bit integers, arrays and short strings.

mod check;
mod codes;
mod lower;
mod syntax;
#[cfg(test)]
mod tests;

use self::syntax::ast::Statement;
use crate::diagnostic::Diagnostics;
use crate::dialect::detection::Detection;
use crate::dialect::environment::{Command, Environment};
use crate::dialect::front_end::{FrontEnd, ParsedProgram, analyze};
use crate::dialect::meaning::common;
use crate::dialect::{Descriptor, Dialect, Options};
use crate::ir;
use crate::lint::Storage;
use crate::listing::Style;
use crate::source::Source;
use crate::syntax::line::Line;

pub(crate) const MINI: Dialect = Dialect(&Descriptor {
    name: "mini",
    title: "MINI BASIC",
    analyze: analyze::<Mini>,
    codes: &[codes::ALL],
    highest_line: 65534,
    style: |_| Style::PLAIN,
    storage: Some(Storage { fills_onward: Some("DTA"), ..Storage::SEPARATE }),
    files: None,
    detection: Detection {
        meanings: &[common::DROPS_FRACTION, common::WRAPS_PRODUCT],
        ..Detection::PLAIN
    },
    environment: Environment {
        commands: &[
            ("CLR", Command::ClearScreen),
            ("LST", Command::ListExisting),
            ("NEW", Command::EraseProgram),
            ("SZE", Command::ShowSize),
            ("TRE", Command::Load),
            ("TWR", Command::Save),
        ],
        prompt: ":",
        load: "TRE",
        save: "TWR",
        keeps_variables: true,
        ..Environment::PLAIN
    },
    linking: None,
});

struct Mini;

impl FrontEnd for Mini {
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
