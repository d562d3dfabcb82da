//! Refuses a huge file on the evidence of its opening, before time and memory go into the rest.

use crate::diagnostic::{Code, Diagnostics, MAX_SHOWN, Severity, codes};
use crate::dialect::Options;
use crate::front;
use crate::source::{MAX_LINE_BYTES, Source, Span};

/// A smaller file is quickly checked in full.
const HUGE_BYTES: usize = 512 << 10;
const OPENING_BYTES: usize = 2 * MAX_LINE_BYTES;

/// Reports those errors of the opening that the rest cannot mend, if they settle the matter: one
/// past a limit, or more syntax errors than are shown.
pub(super) fn screen(source: &Source, options: &Options, diagnostics: &mut Diagnostics) {
    let Some(opening) = opening(source) else {
        return;
    };
    let mut found = Diagnostics::default();
    front::check(&opening, options, &mut found);

    let with = |code: &'static Code| found.iter().filter(move |it| it.code == Some(code));
    if with(&codes::LIM).next().is_some() {
        with(&codes::LIM).for_each(|error| diagnostics.push(error.clone()));
    } else if with(&codes::SYN).count() * 2 > MAX_SHOWN && found.has_omissions(Severity::Error) {
        *diagnostics = found;
    }
}

/// The first lines of `source`, if it is huge.
pub(super) fn opening(source: &Source) -> Option<Source> {
    let lines = source.lines().map(|line| line.span).filter(|_| source.text().len() > HUGE_BYTES);
    let span = lines.take_while(|line| line.end() <= OPENING_BYTES).reduce(Span::to)?;
    let mut opening = Source::new(source.name(), &source.text()[..span.end()]);
    opening.narrow(span);
    opening.conversion = source.conversion;
    Some(opening)
}
