//! Tiny BASIC: 26 integers and computed jumps.

mod check;
mod codes;
mod lower;
mod syntax;
#[cfg(test)]
mod tests;

use self::syntax::Statement;
use crate::diagnostic::Diagnostics;
use crate::dialect::detection::{Apostrophe, Detection};
use crate::dialect::environment::{Command, Environment};
use crate::dialect::front_end::{FrontEnd, ParsedProgram, analyze};
use crate::dialect::meaning::{Place, common};
use crate::dialect::{Descriptor, Dialect, Options};
use crate::ir;
use crate::lint::Storage;
use crate::listing::Style;
use crate::source::Source;
use crate::syntax::line::Line;

pub(crate) const TINY: Dialect = Dialect(&Descriptor {
    name: "tiny",
    title: "Tiny BASIC",
    analyze: analyze::<Tiny>,
    codes: &[codes::ALL],
    highest_line: syntax::HIGHEST_LINE,
    style: |_| Style::PLAIN,
    storage: Some(Storage::SEPARATE),
    files: None,
    detection: Detection {
        apostrophe: Apostrophe::String,
        meanings: &[
            common::DROPS_FRACTION,
            common::WRAPS_PRODUCT,
            (Place::RndOfZero, "`RND(0)` is 0"),
            common::RND_ONE_IS_ZERO,
            common::RND_IS_BELOW,
            common::INPUT_TAKES_COMMAS,
        ],
        ..Detection::PLAIN
    },
    environment: Environment {
        commands: &[
            ("CLEAR", Command::New("REM")),
            ("LIST", Command::ListRange),
            ("LOAD", Command::Load),
            ("SAVE", Command::Save),
        ],
        prompt: ":",
        keeps_variables: true,
        has_run_statement: true,
        ..Environment::PLAIN
    },
    linking: None,
});

struct Tiny;

impl FrontEnd for Tiny {
    type Statement = Statement;
    type Findings<'a> = ();

    fn parse(source: &Source, _: &Options, diagnostics: &mut Diagnostics) -> Vec<Line<Statement>> {
        syntax::parse(source, diagnostics)
    }

    fn check(program: ParsedProgram<Statement>, diagnostics: &mut Diagnostics) {
        check::check(program.lines, diagnostics);
    }

    fn lower(program: ParsedProgram<Statement>, (): ()) -> ir::Program {
        lower::lower(program.source, program.options, program.lines)
    }
}
