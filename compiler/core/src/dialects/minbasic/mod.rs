//! MINBASIC: 16-bit integers, strings, files, labels and local variables.

mod check;
mod codes;
mod detection;
mod environment;
mod lower;
mod syntax;

use self::check::flow::Flow;
use self::check::tracking::Sizes;
use self::syntax::ast::Statement;
use crate::diagnostic::Diagnostics;
use crate::dialect::front_end::{FrontEnd, ParsedProgram, analyze};
use crate::dialect::{Descriptor, Dialect, Options};
use crate::ir;
use crate::lint::Storage;
use crate::listing::Style;
use crate::source::Source;
use crate::syntax::line::Line;

pub(crate) const MINBASIC: Dialect = Dialect(&Descriptor {
    name: "minbasic",
    title: "MINBASIC",
    analyze: analyze::<Minbasic>,
    codes: &[codes::ALL],
    highest_line: 32767,
    style: |_| Style {
        implied_zero: true,
        number_width: 5,
        gap: 2,
        paragraphs: true,
        parts_stand_alone: true,
        first_line: 100,
        ..Style::PLAIN
    },
    storage: Some(Storage { overlapping: true, sets_any: Some("POKE"), ..Storage::SEPARATE }),
    files: None,
    detection: detection::DETECTION,
    environment: environment::ENVIRONMENT,
    linking: None,
});

struct Minbasic;

impl FrontEnd for Minbasic {
    type Statement = Statement;
    type Findings<'a> = (Flow<'a>, Sizes);

    const SORTS_LINES: bool = false;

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
        (flow, sizes): Self::Findings<'a>,
    ) -> ir::Program {
        lower::lower(program.source, &flow, &sizes, program.options)
    }
}
