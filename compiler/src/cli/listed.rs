//! What `fmt`, `renum` and `xref` share: reading a program, and writing it back.

use std::path::Path;

use super::flags::SourceFlags;
use crate::diagnostic::Diagnostics;
use crate::dialect::{Dialect, Options};
use crate::driver::files::{self, Content};
use crate::driver::{self, Failure, Reporter, Status};
use crate::front::{self, Stage};
use crate::listing::Listing;
use crate::source::{Source, Span};
use crate::syntax::line::Outline;

/// A program without syntax errors. It may have errors of other kinds.
pub(super) struct Program {
    pub source: Source,
    lines: Vec<Outline>,
    dialect: Dialect,
    options: Options,
}

impl Program {
    pub fn load(file: &Path, flags: &SourceFlags, reporter: Reporter) -> Result<Self, Failure> {
        let (source, mut diagnostics) = flags.load(file)?;
        let options = flags.options();
        let mut parsed = None;
        if !diagnostics.has_errors() {
            let dialect = front::detect::choose(&source, &options, &mut diagnostics);
            let analysis =
                front::analyze(dialect, &source, &options, Stage::Parse, &mut diagnostics);
            parsed = Some((dialect, analysis.outlines));
        }
        reporter.report(&source, &diagnostics)?;
        let (dialect, lines) = parsed.expect("a source that was not parsed has errors");
        Ok(Self { source, lines, dialect, options })
    }

    pub fn listing(&self) -> Listing<'_> {
        Listing::new(&self.source, &self.lines, self.dialect, &self.options)
    }

    /// Writes `text`, a new form of the program, to `output`.
    pub fn write(&self, output: &Path, text: &str) -> Result<(), Failure> {
        self.require_sound(text)?;
        let text = self.pinned(text);
        match files::is_standard_stream(output) {
            true => driver::print(text),
            false => files::write(output, text.as_bytes(), Content::Data),
        }
    }

    /// Likewise to the `file` that the program came from, unless that would change nothing.
    pub fn replace(&self, file: &Path, text: &str) -> Result<(), Failure> {
        match text == self.source.text() && !files::is_standard_stream(file) {
            true => Ok(()),
            false => self.write(file, text),
        }
    }

    /// `text` as a source with the same surroundings as the program's own.
    fn changed(&self, text: &str) -> Source {
        let start = self.source.preamble().len();
        let end = text.len().saturating_sub(self.source.trailer().len());
        let mut changed = Source::new(self.source.name(), text);
        changed.narrow(Span::new(start, end.max(start)));
        changed
    }

    /// Refuses a new form that no longer parses, as can happen where a program redefines its notation.
    fn require_sound(&self, text: &str) -> Result<(), Failure> {
        let mut diagnostics = Diagnostics::default();
        front::analyze(
            self.dialect,
            &self.changed(text),
            &self.options,
            Stage::Parse,
            &mut diagnostics,
        );
        match diagnostics.has_errors() {
            false => Ok(()),
            true => Err(Failure::new(
                Status::Fault,
                format!("`{}` cannot be laid out without breaking it", self.source.name()),
                "it is left as it was; shorten very long lines, or use the standard notation",
            )),
        }
    }

    /// `text`, with a comment that names the dialect if detection would no longer find it. Tiny
    /// BASIC with a number on every line, for one, may also be Vintage BASIC.
    fn pinned(&self, text: &str) -> String {
        let options = Options { dialect: None, ..self.options.clone() };
        let is_detected = |source: &Source| {
            front::detect::choose(source, &options, &mut Diagnostics::default()) == self.dialect
        };
        let (start, changed) = (self.source.preamble().len(), self.changed(text));
        let mut text = text.to_owned();
        if !is_detected(&changed) && is_detected(&self.source) {
            let name = self.dialect.name().to_ascii_uppercase();
            let remark = self.listing().keyword("REM");
            text.insert_str(start, &format!("{remark} DIALECT: {name}\n"));
        }
        text
    }
}
