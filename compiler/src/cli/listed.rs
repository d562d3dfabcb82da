//! What `fmt`, `renum` and `xref` share: reading a program, and writing it back.

use std::path::Path;

use super::flags::SourceFlags;
use crate::dialect::{Dialect, Options};
use crate::driver::files::{self, Content};
use crate::driver::{self, Failure, Reporter};
use crate::front::{self, Stage};
use crate::listing::Listing;
use crate::source::Source;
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
        Ok(Self {
            source,
            lines,
            dialect,
            options,
        })
    }

    pub fn listing(&self) -> Listing<'_> {
        Listing::new(&self.source, &self.lines, self.dialect, &self.options)
    }

    /// Writes `text` to the `file` that the program came from, unless that would change nothing.
    pub fn replace(&self, file: &Path, text: &str) -> Result<(), Failure> {
        match text == self.source.text() && !files::is_standard_stream(file) {
            true => Ok(()),
            false => write(file, text),
        }
    }
}

pub(super) fn write(file: &Path, text: &str) -> Result<(), Failure> {
    match files::is_standard_stream(file) {
        true => driver::print(text),
        false => files::write(file, text.as_bytes(), Content::Data),
    }
}
