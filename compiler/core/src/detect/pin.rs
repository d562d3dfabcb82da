//! The ways to name a program's dialect: the option, and the first line.

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::dialect::{Dialect, Options};
use crate::dialects::vintage::syntax as vintage;
use crate::source::{Source, SourceLine, Span};

pub(super) struct Pin {
    pub dialect: Dialect,
    /// The source with a first line that the dialect can read, if it cannot read the real one.
    pub rewritten: Option<Source>,
}

pub(super) fn find(
    source: &Source,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Option<Pin> {
    let first = source.lines().next().filter(|_| !options.interactive);
    let dialect = options.dialect.or_else(|| comment(first?, diagnostics));
    let version = first.filter(|_| dialect.is_none_or(|dialect| dialect == Dialect::Vintage));
    let by_version = version.and_then(|line| by_version(source, line));
    by_version.or(dialect.map(|dialect| Pin { dialect, rewritten: None }))
}

/// The text of `line` after its number.
fn statement(line: SourceLine<'_>) -> &str {
    line.text.trim_start().trim_start_matches(|c: char| c.is_ascii_digit()).trim_start()
}

/// What follows `word` in `text`, which must start with it.
fn after<'a>(text: &'a str, word: &str) -> Option<&'a str> {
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
            Diagnostic::warning(
                &crate::dialects::vintage::codes::DIA,
                "this comment names no dialect of bascc",
            )
            .label(Span::new(start, start + name.len()), "unknown dialect")
            .help(format!("the dialects are {names}")),
        );
    }
    dialect
}

/// `"OPTION" "VERSION" string`. No dialect but Vintage BASIC has this statement, so for the others it
/// is turned into a comment of the same length.
fn by_version(source: &Source, line: SourceLine) -> Option<Pin> {
    let text = statement(line);
    let quoted = after(after(text, "OPTION")?, "VERSION")?.trim_end();
    let dialect = vintage::version(quoted.strip_prefix('"')?.strip_suffix('"')?)?;
    let rewritten = (dialect != Dialect::Vintage).then(|| {
        let (start, mut whole) = (line.span.end() - text.len(), source.text().to_owned());
        whole.replace_range(start..start + "OPTION".len(), "REM   ");
        let mut rewritten = Source::new(source.name(), whole);
        rewritten.narrow(source.lines().fold(line.span, |all, line| all.to(line.span)));
        rewritten
    });
    Some(Pin { dialect, rewritten })
}
