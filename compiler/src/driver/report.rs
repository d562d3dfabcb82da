//! Shows diagnostics on standard error and results on standard output.

use std::io::{self, ErrorKind, Write};

use bascc_core::diagnostic::render::Renderer;
use bascc_core::diagnostic::{Diagnostic, Diagnostics};
use bascc_core::source::Source;

use super::progress::write_to_stderr;
use super::{Failure, Status};

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Reporter {
    pub renderer: Renderer,
    pub deny_warnings: bool,
    /// Says nothing about a program that compiles.
    pub quiet: bool,
}

impl Reporter {
    /// Shows `diagnostics`, and fails if they keep `source` from being compiled.
    pub fn report(&self, source: &Source, diagnostics: &Diagnostics) -> Result<(), Failure> {
        self.report_and_return(source, diagnostics).map(drop)
    }

    /// Like [`Self::report`], and gives the text that it has shown.
    pub(super) fn report_and_return(
        &self,
        source: &Source,
        diagnostics: &Diagnostics,
    ) -> Result<String, Failure> {
        let denied = self.deny_warnings && diagnostics.has_warnings();
        let is_shown = !self.quiet || denied || diagnostics.has_errors();
        let text = if is_shown { self.renderer.all(source, diagnostics) } else { String::new() };
        write_to_stderr(&text);
        if diagnostics.has_errors() {
            return Err(Failure::reported(Status::Fault));
        }
        if denied {
            let message = format!("`{}` has warnings", source.name());
            let help = "mend them, or leave out `--deny-warnings`";
            return Err(Failure::new(Status::Fault, message, help));
        }
        Ok(text)
    }

    /// Shows a diagnostic that concerns no source.
    pub fn show(&self, diagnostic: &Diagnostic) {
        write_to_stderr(&self.renderer.alone(diagnostic));
    }

    /// Shows `failure` and returns its status.
    pub fn fail(&self, failure: Failure) -> Status {
        if let Some(diagnostic) = failure.diagnostic {
            self.show(&diagnostic);
        }
        failure.status
    }

    /// Does `work` for each of `items` whatever becomes of the others, and fails if any does.
    pub fn for_each<T>(
        &self,
        items: impl IntoIterator<Item = T>,
        mut work: impl FnMut(T) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        let failures = items.into_iter().filter_map(|item| work(item).err());
        let worst = failures.map(|failure| self.fail(failure)).max();
        worst.map_or(Ok(()), |status| Err(Failure::reported(status)))
    }
}

/// Writes to standard output. A reader that has gone away is no failure.
pub(crate) fn print(text: impl AsRef<[u8]>) -> Result<(), Failure> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(text.as_ref()).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(super::files::unwritable("standard output", &error))
        }
        _ => Ok(()),
    }
}
