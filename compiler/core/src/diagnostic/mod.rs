//! Errors, warnings and notes about a program.

pub mod codes;
mod excerpt;
pub mod render;

use crate::source::Span;
pub use codes::Code;

/// How many errors are kept, and how many warnings. The rest are only counted.
pub(crate) const MAX_SHOWN: usize = 50;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
    Note,
}

/// A remark on a piece of source text.
#[derive(Clone, Debug)]
pub struct Label {
    pub span: Span,
    pub message: String,
}

#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub severity: Severity,
    pub code: Option<&'static Code>,
    pub message: String,
    /// The first label marks the cause; the others give context.
    pub labels: Vec<Label>,
    pub notes: Vec<String>,
    /// How to fix it.
    pub help: Option<String>,
}

impl Diagnostic {
    fn new(severity: Severity, code: Option<&'static Code>, message: String) -> Self {
        Self { severity, code, message, labels: Vec::new(), notes: Vec::new(), help: None }
    }

    pub fn error(code: &'static Code, message: impl Into<String>) -> Self {
        Self::new(Severity::Error, Some(code), message.into())
    }

    pub fn warning(code: &'static Code, message: impl Into<String>) -> Self {
        Self::new(Severity::Warning, Some(code), message.into())
    }

    /// An error that is not in the program's text, such as a file that cannot be read.
    pub fn failure(message: impl Into<String>) -> Self {
        Self::new(Severity::Error, None, message.into())
    }

    /// A one-line note that is no fault of the program.
    pub fn remark(message: impl Into<String>) -> Self {
        Self::new(Severity::Note, None, message.into())
    }

    pub fn label(mut self, span: Span, message: impl Into<String>) -> Self {
        let message = message.into();
        self.labels.push(Label { span, message });
        self
    }

    pub fn note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }

    /// Where the cause is.
    pub fn span(&self) -> Option<Span> {
        self.labels.first().map(|label| label.span)
    }
}

/// Everything that one run has to say about one source.
#[derive(Clone, Debug, Default)]
pub struct Diagnostics {
    kept: Vec<Diagnostic>,
    errors: usize,
    warnings: usize,
    pub(crate) ends_at_fault: bool,
}

impl Diagnostics {
    /// For a caller that has no use for a program with a faulty line, so that parsing may stop there.
    pub(crate) fn until_first_fault() -> Self {
        Self { ends_at_fault: true, ..Self::default() }
    }

    pub fn push(&mut self, diagnostic: Diagnostic) {
        let count = match diagnostic.severity {
            Severity::Error => &mut self.errors,
            Severity::Warning => &mut self.warnings,
            Severity::Note => return self.kept.push(diagnostic),
        };
        *count += 1;
        if *count <= MAX_SHOWN {
            self.kept.push(diagnostic);
        }
    }

    /// Adds all of `later`, those that it only counted included.
    pub(crate) fn append(&mut self, later: Self) {
        let totals = (self.errors + later.errors, self.warnings + later.warnings);
        later.kept.into_iter().for_each(|diagnostic| self.push(diagnostic));
        (self.errors, self.warnings) = totals;
    }

    pub fn has_errors(&self) -> bool {
        self.errors > 0
    }

    pub fn has_warnings(&self) -> bool {
        self.warnings > 0
    }

    /// The diagnostics that were kept, in the order in which they came.
    pub fn iter(&self) -> impl Iterator<Item = &Diagnostic> {
        self.kept.iter()
    }

    /// Puts `replacement` in the place of the errors that are `explained` by it, if there are any.
    pub fn replace_errors(
        &mut self,
        explained: impl Fn(&Diagnostic) -> bool,
        replacement: Diagnostic,
    ) {
        let before = self.kept.len();
        self.kept.retain(|kept| kept.severity != Severity::Error || !explained(kept));
        let removed = before - self.kept.len();
        if removed > 0 {
            self.errors -= removed - 1;
            self.kept.push(replacement);
        }
    }

    /// Whether there were more errors, or more warnings, than were kept.
    pub fn has_omissions(&self, severity: Severity) -> bool {
        let count = match severity {
            Severity::Error => self.errors,
            Severity::Warning => self.warnings,
            Severity::Note => 0,
        };
        count > self.iter().filter(|kept| kept.severity == severity).count()
    }
}
