//! Bas: a structured BASIC with procedures, error handlers, files and matrices.

mod check;
mod codes;
mod detection;
mod error_numbers;
mod lower;
mod syntax;

use self::syntax::ast::Statement;
use crate::diagnostic::Diagnostics;
use crate::dialect::environment::{BareNumber, Command, Environment};
use crate::dialect::front_end::{FrontEnd, ParsedProgram, analyze};
use crate::dialect::{Descriptor, Dialect, Options};
use crate::ir;
use crate::listing::{Spacing, Style};
use crate::source::Source;
use crate::syntax::line::Line;

pub(crate) const BAS: Dialect = Dialect(&Descriptor {
    name: "bas",
    title: "Bas",
    analyze: analyze::<Bas>,
    codes: &[codes::ALL, error_numbers::ALL],
    highest_line: i32::MAX as u32,
    style: |options| Style {
        spacing: Spacing::Tight,
        upper_case_keywords: options.uppercase,
        upper_case_names: false,
        explicit_goto: true,
        brackets_are_parentheses: true,
        jumps_only: true,
        ..Style::PLAIN
    },
    storage: None,
    files: None,
    detection: detection::DETECTION,
    environment: Environment {
        commands: &[
            ("CLEAR", Command::ClearVariables),
            ("DELETE", Command::DeleteRange),
            ("EDIT", Command::EditOutside),
            ("LIST", Command::ListRange),
            ("LLIST", Command::ListToPrinter),
            ("LOAD", Command::Load),
            ("NEW", Command::New("CLOSE")),
            ("RUN", Command::RunLineOrFile),
            ("SAVE", Command::Save),
            ("UNNUM", Command::Unnumber),
            ("XREF", Command::Xref),
        ],
        bare_number: BareNumber::Deletes,
        lists_standard_form: true,
        has_run_statement: true,
        needs_numbers: true,
        ends_lines: true,
        ..Environment::PLAIN
    },
    linking: None,
});

struct Bas;

impl FrontEnd for Bas {
    type Statement = Statement;
    type Findings<'a> = check::symbols::Symbols<'a>;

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
        check::check(program.lines, program.options, diagnostics)
    }

    fn lower<'a>(
        program: ParsedProgram<'a, Statement>,
        symbols: Self::Findings<'a>,
    ) -> ir::Program {
        lower::lower(program.source, program.lines, &symbols, program.options)
    }
}
