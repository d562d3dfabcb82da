//! GW-BASIC 3.23, which also serves for BASICA and most MBASIC listings.

mod check;
mod codes;
mod detection;
mod error_numbers;
mod files;
mod links;
mod lower;
mod syntax;
#[cfg(test)]
mod tests;
mod tokenised;

use self::check::flow::Flow;
use self::syntax::ast::Statement;
use crate::diagnostic::Diagnostics;
use crate::dialect::environment::{BareNumber, Command, Environment};
use crate::dialect::front_end::{FrontEnd, ParsedProgram, analyze};
use crate::dialect::{Descriptor, Dialect, Options};
use crate::ir;
use crate::lint::Storage;
use crate::listing::Style;
use crate::source::Source;
use crate::syntax::line::Line;

const STYLE: Style = Style {
    keeps_numbers: true,
    joins_fn: true,
    renumbers_erl: true,
    numbers_comments: true,
    longest_line: files::LONGEST_LINE,
    ..Style::PLAIN
};

pub(crate) const GW: Dialect = Dialect(&Descriptor {
    name: "gw",
    title: "GW-BASIC",
    analyze: analyze::<Gw>,
    codes: &[codes::ALL, error_numbers::ALL],
    highest_line: 65529,
    style: |_| STYLE,
    storage: Some(Storage { whole_names: true, ..Storage::SEPARATE }),
    files: Some(files::FILES),
    detection: detection::DETECTION,
    environment: Environment {
        commands: &[
            ("AUTO", Command::NumberLines),
            ("DELETE", Command::DeleteRange),
            ("EDIT", Command::EditOutside),
            ("LIST", Command::ListRange),
            ("LLIST", Command::ListToPrinter),
            ("LOAD", Command::LoadOrRun),
            ("MERGE", Command::Merge),
            ("NEW", Command::New("CLEAR:TROFF")),
            ("RENUM", Command::RenumberFromLine),
            ("RUN", Command::RunLineOrFile),
            ("SAVE", Command::SaveAsText),
        ],
        bare_number: BareNumber::Deletes,
        has_run_statement: true,
        run_takes_line: true,
        has_dos_names: true,
        ends_lines: true,
        ..Environment::PLAIN
    },
    linking: Some(links::LINKING),
});

struct Gw;

impl FrontEnd for Gw {
    type Statement = Statement;
    type Findings<'a> = Flow<'a>;

    fn parse(
        source: &Source,
        options: &Options,
        diagnostics: &mut Diagnostics,
    ) -> Vec<Line<Statement>> {
        syntax::parse(source, options, diagnostics)
    }

    fn check<'a>(
        program: ParsedProgram<'a, Statement>,
        diagnostics: &mut Diagnostics,
    ) -> Self::Findings<'a> {
        check::check(program.source, program.lines, program.options, diagnostics)
    }

    fn lower<'a>(program: ParsedProgram<'a, Statement>, flow: Self::Findings<'a>) -> ir::Program {
        lower::lower(program.source, program.options, &flow)
    }
}
