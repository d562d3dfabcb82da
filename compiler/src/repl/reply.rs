//! Why a line was not carried out to its end, and what the user is told.

use bascc_core::diagnostic::{Code, Diagnostic, Diagnostics, Severity};
use bascc_core::source::Source;
use bascc_runtime::internal::{Cause, Error};

use super::Session;
use crate::driver::{Failure, Status};

pub(super) type Outcome<T = ()> = Result<T, Stop>;

pub(super) enum Stop {
    /// A run-time error.
    Error(Error),
    /// The source does not compile.
    Faults(Box<(Source, Diagnostics)>),
    /// A command could not be done.
    Refused(Failure),
    Quit,
}

pub(super) fn refuse(code: &'static Code, message: impl Into<String>) -> Stop {
    Box::new(Diagnostic::error(code, message)).into()
}

impl Stop {
    pub fn is_caused_by(&self, cause: Cause) -> bool {
        matches!(self, Self::Error(error) if error.cause() == cause)
    }
}

impl From<Box<Diagnostic>> for Stop {
    fn from(mut diagnostic: Box<Diagnostic>) -> Self {
        // It is shown without a source.
        diagnostic.labels.clear();
        Self::Refused(Failure { status: Status::Fault, diagnostic: Some(diagnostic) })
    }
}

impl From<Failure> for Stop {
    fn from(failure: Failure) -> Self {
        Self::Refused(failure)
    }
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

impl Session {
    /// Answers a line. Fails only if the answer cannot be written.
    pub(super) fn reply(&mut self, outcome: Outcome) -> Outcome {
        if matches!(&outcome, Err(stop) if stop.is_caused_by(Cause::ClosedPipe)) {
            return outcome;
        }
        let flushed = self.runtime.flush();
        let Some(describe) = self.environment.acknowledgement else {
            self.conclude(outcome);
            return Ok(flushed?);
        };
        self.conclude(Ok(()));
        flushed?;
        if let Some(devices) = self.environment.devices {
            (devices.select_standard_output)(&mut self.runtime)?;
        }
        let errors = match outcome {
            Ok(()) | Err(Stop::Quit) => return self.say(" OK\n"),
            Err(Stop::Error(error)) => vec![error],
            Err(Stop::Faults(faults)) => {
                let all = faults.1.iter();
                let errors = all.filter(|fault| fault.severity == Severity::Error);
                errors.map(|fault| as_error(fault, Some(&faults.0))).collect()
            }
            Err(Stop::Refused(failure)) => {
                Vec::from_iter(failure.diagnostic.map(|refusal| as_error(&refusal, None)))
            }
        };
        let mut lines = errors.iter().map(|error| describe(error) + "\n");
        lines.try_for_each(|line| self.say(&line))
    }

    /// Flushes all output, reports any error on standard error, and gives the exit status.
    pub(super) fn conclude(&mut self, outcome: Outcome) -> u8 {
        let reporter = self.pipeline.reporter;
        let failure = match outcome {
            Ok(()) | Err(Stop::Quit) => return self.runtime.finish(Ok(())),
            Err(Stop::Error(error)) => return self.runtime.finish(Err(error)),
            Err(Stop::Faults(faults)) => {
                self.runtime.finish(Ok(()));
                reporter.report(&faults.0, &faults.1).err()
            }
            Err(Stop::Refused(failure)) => {
                self.runtime.finish(Ok(()));
                Some(failure)
            }
        };
        failure.map_or(Status::Fault, |failure| reporter.fail(failure)) as u8
    }
}

/// `diagnostic` in the shape of a run-time error. What has no code is about a file.
fn as_error(diagnostic: &Diagnostic, source: Option<&Source>) -> Error {
    let code = diagnostic.code.map_or("IOX", |code| code.name);
    let error = match &diagnostic.help {
        Some(help) => Error::new(code, format!("{}; {help}", diagnostic.message)),
        None => Error::new(code, diagnostic.message.clone()),
    };
    let number = source.zip(diagnostic.span()).and_then(|(source, span)| {
        let line = source.lines().find(|line| line.span.end() >= span.start())?;
        let mut runs = line.text.trim_start().split(|c: char| !c.is_ascii_digit());
        runs.next()?.parse().ok()
    });
    match number {
        Some(number) => error.at(number),
        None => error,
    }
}
