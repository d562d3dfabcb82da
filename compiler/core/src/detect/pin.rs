//! The ways to name a program's dialect: the option, the first line, and the form of its file.

use crate::diagnostic::{Diagnostic, Diagnostics, codes};
use crate::dialect::detection::Pin;
use crate::dialect::{Dialect, Options};
use crate::source::{Source, SourceLine, Span};

pub(super) fn find(
    source: &Source,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Option<Pin> {
    let first = source.lines().next().filter(|_| !options.interactive);
    let dialect = options.dialect.or_else(|| comment(first?, diagnostics));
    let mut possible = Dialect::ALL.into_iter().filter(|&each| dialect.is_none_or(|it| it == each));
    let by_statement = possible.find_map(|each| (each.detection.pin)(source, first?));
    let dialect = dialect.or_else(|| form(source));
    by_statement.or(dialect.map(|dialect| Pin { dialect, rewritten: None }))
}

/// The only dialect that saves a file in the form that `source` came in.
pub(super) fn form(source: &Source) -> Option<Dialect> {
    Dialect::from_name(source.conversion?.dialect)
}

/// The text of `line` after its number.
pub(crate) fn statement(line: SourceLine<'_>) -> &str {
    line.text.trim_start().trim_start_matches(|c: char| c.is_ascii_digit()).trim_start()
}

/// What follows `word` in `text`, which must start with it.
pub(crate) fn after<'a>(text: &'a str, word: &str) -> Option<&'a str> {
    let (start, rest) = text.split_at_checked(word.len())?;
    start.eq_ignore_ascii_case(word).then(|| rest.trim_start())
}

/// `("REM" | "'") "DIALECT" ":" name`
pub(super) fn comment(line: SourceLine, diagnostics: &mut Diagnostics) -> Option<Dialect> {
    let text = statement(line);
    let rest = after(after(after(text, "REM").or(after(text, "'"))?, "DIALECT")?, ":")?;
    let name = rest.split(|c: char| !c.is_alphanumeric()).next()?;
    let dialect = Dialect::from_name(name);
    if dialect.is_none() && !name.eq_ignore_ascii_case("auto") {
        let start = line.span.end() - rest.len();
        let names = Dialect::ALL.map(Dialect::name).join(", ");
        diagnostics.push(
            Diagnostic::warning(&codes::DIA, "this comment names no dialect of bascc")
                .label(Span::new(start, start + name.len()), "unknown dialect")
                .help(format!("the dialects are {names}")),
        );
    }
    dialect
}
