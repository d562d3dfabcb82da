//! What `fmt`, `renum` and `xref` share: reading a program, and writing it back.

use std::path::Path;

use bascc_core::diagnostic::Diagnostics;
use bascc_core::dialect::{Dialect, Options};
use bascc_core::front::{self, Stage};
use bascc_core::intake;
use bascc_core::listing::Listing;
use bascc_core::source::form::Form;
use bascc_core::source::revision::Revision;
use bascc_core::source::{MAX_LINE_BYTES, Source, Span};
use bascc_core::syntax::line::Outline;

use super::flags::SourceFlags;
use crate::driver::{self, Failure, Reporter, Status, files, rewrite};
use crate::toolchain::interrupt;

/// A program without syntax errors. It may have errors of other kinds.
pub(super) struct Program {
    pub source: Source,
    /// The file as it was read.
    bytes: Vec<u8>,
    /// For a source that is a conversion of its file, that of a new one.
    form: Form,
    lines: Vec<Outline>,
    dialect: Dialect,
    options: Options,
}

impl Program {
    pub fn load(file: &Path, flags: &SourceFlags, reporter: Reporter) -> Result<Self, Failure> {
        let (name, bytes) = files::read(file)?;
        let (options, mut diagnostics) = (flags.options(), Diagnostics::default());
        let source = intake::read(&name, &bytes, flags.encoding, &options, &mut diagnostics);
        let mut parsed = None;
        if !diagnostics.has_errors() {
            let dialect = bascc_core::detect::choose(&source, &options, &mut diagnostics);
            let analysis =
                front::analyze(dialect, &source, &options, Stage::Parse, &mut diagnostics);
            parsed = Some((dialect, analysis.outlines));
        }
        reporter.report(&source, &diagnostics)?;
        let (dialect, lines) = parsed.expect("a source that was not parsed has errors");
        let form = Form::behind(&source, &bytes, flags.encoding).unwrap_or(Form::fresh(None));
        Ok(Self { source, bytes, form, lines, dialect, options })
    }

    pub fn listing(&self) -> Listing<'_> {
        self.dialect.listing(&self.source, &self.lines, &self.options)
    }

    /// Whether putting `text` in the place of the program's would leave its file as it is.
    pub fn is_already(&self, text: &str) -> bool {
        text == self.source.text()
            || self.form.rewrite(text, Revision::LineForLine).is_ok_and(|new| new == self.bytes)
    }

    /// Writes `text`, a revision of the program, to the `file` that it came from.
    pub fn replace(&self, file: &Path, text: &str) -> Result<(), Failure> {
        if let Some(conversion) = self.source.conversion()
            && !files::is_standard_stream(file)
        {
            let name = self.source.name();
            let message = format!("cannot rewrite `{name}`: it {}", conversion.reason);
            let help = "it is left as it was; `bascc list` prints it as text, for a new file";
            return Err(Failure::new(Status::Fault, message, help));
        }
        let bytes = self.revised(text)?;
        interrupt::take_charge();
        match files::is_standard_stream(file) {
            true => driver::print(bytes),
            false if bytes == self.bytes => Ok(()),
            false => rewrite::in_place(file, &bytes),
        }
    }

    /// Likewise to another file.
    pub fn write(&self, output: &Path, text: &str, reporter: Reporter) -> Result<(), Failure> {
        let bytes = self.revised(text)?;
        interrupt::take_charge();
        match files::is_standard_stream(output) {
            true => driver::print(bytes),
            false => rewrite::with_backup(output, &bytes, reporter),
        }
    }

    /// The bytes of the file with `text` in it.
    fn revised(&self, text: &str) -> Result<Vec<u8>, Failure> {
        if self.is_already(text) && self.source.conversion().is_none() {
            return Ok(self.bytes.clone());
        }
        self.require_sound(text)?;
        self.form.rewrite(&self.pinned(text), Revision::LineForLine).map_err(|misfit| {
            let message = format!("cannot rewrite `{}`: {misfit}", self.source.name());
            Failure::new(Status::Fault, message, "it is left as it was; save it as UTF-8 first")
        })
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
        match diagnostics.has_errors() || text.lines().any(|line| line.len() > MAX_LINE_BYTES) {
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
            bascc_core::detect::choose(source, &options, &mut Diagnostics::default())
                == self.dialect
        };
        let (start, changed) = (self.source.preamble().len(), self.changed(text));
        let mut text = text.to_owned();
        if !is_detected(&changed) && is_detected(&self.source) {
            let name = self.dialect.name().to_ascii_uppercase();
            let heading = self.listing().heading(&format!("DIALECT: {name}"), &text[start..]);
            text.insert_str(start, &heading);
        }
        text
    }
}
