//! The state of a running program, and how it starts and ends.

use std::ffi::OsString;
use std::path::PathBuf;
use std::ptr;
use std::sync::atomic::{AtomicPtr, Ordering::Relaxed};

use crate::dialects;
use crate::error::{Cause, Error, Result};
use crate::host::memory::{self, Contents};
use crate::host::{self, Access, Host, Interrupts, with_stack};
use crate::kit::console::Console;
use crate::kit::data::Data;
use crate::kit::frames::Frames;
use crate::kit::random::Random;
use crate::kit::units::Units;

/// Everything that a program has besides its variables.
pub struct Runtime {
    pub(crate) host: Host,
    /// The program's name, then its arguments.
    pub(crate) arguments: Vec<Vec<u8>>,
    pub(crate) console: Console,
    /// Standard output and error, if they go to memory.
    captured: Option<[Contents; 2]>,
    pub(crate) data: Data,
    pub(crate) frames: Frames,
    pub(crate) random: Random,
    pub(crate) units: Units,
    /// The last error that took a failure edge.
    pub(crate) failure: Option<Error>,
    style: &'static Style,
    /// Runs once a program has ended and its error has been reported. It may keep the user waiting,
    /// unless it is told that the program was cut short.
    pub(crate) epilogue: Option<fn(&mut Runtime, bool)>,
    pub(crate) next_step: Option<NextStep>,
    pub(crate) dialects: dialects::States,
}

/// What a program can ask of the interpreter that runs it, once it has ended.
#[derive(Debug)]
pub enum NextStep {
    /// `RUN` with a file name: load that program and run it.
    Run(PathBuf),
    /// `SYSTEM`: leave the interactive environment too.
    Quit,
}

/// How a dialect ends a program. Its first routine installs this with [`Runtime::set_style`].
pub(crate) struct Style {
    /// The text for standard error, without the last line end.
    pub(crate) describe: fn(&Runtime, &Error) -> String,
    /// Flushes the dialect's files and restores the terminal. The runtime may be used again.
    pub(crate) finish: fn(&mut Runtime) -> Result,
}

const PLAIN: Style = Style { describe: |_, error| error.message().to_owned(), finish: |_| Ok(()) };

impl Runtime {
    /// A runtime on the standard streams of the process.
    pub fn new(arguments: Vec<OsString>) -> Self {
        Self::on(Console::new(host::standard_streams()), arguments)
    }

    /// A runtime that touches nothing outside itself and does the same in every run. It reads
    /// `input`, and keeps its output for [`take_captured`](Self::take_captured).
    pub fn captured(arguments: Vec<OsString>, input: &[u8]) -> Self {
        let host = Host::in_memory();
        let mut random = Random::new(host.environment());
        random.seed(1);
        Self { host, random, ..Self::capturing(arguments, input) }
    }

    /// Like [`captured`](Self::captured) without input, but with the real files, clock and
    /// environment.
    pub fn captured_on_system() -> Self {
        Self::capturing(Vec::new(), b"")
    }

    fn capturing(arguments: Vec<OsString>, input: &[u8]) -> Self {
        let captured: [Contents; 2] = Default::default();
        let [output, errors] = captured.clone().map(|kept| memory::open(kept, Access::APPEND));
        let console = Console::new([memory::holding(input), output, errors]);
        Self { captured: Some(captured), ..Self::on(console, arguments) }
    }

    /// The host is no parameter, or the optimiser would move the simulated one's table of methods in
    /// here, and so into every executable.
    fn on(console: Console, arguments: Vec<OsString>) -> Self {
        let host = Host::System;
        Self {
            random: Random::new(host.environment()),
            host,
            arguments: arguments.into_iter().map(host::bytes_of).collect(),
            console,
            captured: None,
            data: Data::default(),
            frames: Frames::default(),
            units: Units::default(),
            failure: None,
            style: &PLAIN,
            epilogue: None,
            next_step: None,
            dialects: dialects::States::default(),
        }
    }

    /// What a [captured](Self::captured) runtime has written to standard output and error.
    pub fn take_captured(&mut self) -> [Vec<u8>; 2] {
        let _ = self.console.output.flush();
        self.captured.clone().unwrap_or_default().map(|contents| contents.take())
    }

    pub(crate) fn set_style(&mut self, style: &'static Style) {
        self.style = style;
        crate::spare_memory::set_aside();
        host::set_interrupt_message(&(style.describe)(self, &Error::interrupted()));
    }

    /// Keeps `error` for the handler that its failure edge leads to.
    pub fn catch(&mut self, error: Error) {
        self.failure = Some(error);
    }

    /// Like [`catch`](Self::catch), but ends the process if no handler may have this error.
    #[cold]
    pub fn recover(&mut self, error: Error) {
        match error.is_fatal() {
            true => self.exit(Err(error)),
            false => self.catch(error),
        }
    }

    /// The error last caught, to be raised again.
    pub fn caught(&self) -> Error {
        let failure = self.failure.clone();
        failure.unwrap_or_else(|| Error::new("", "there is no error to raise again"))
    }

    /// Flushes all output, reports the error if there is one, and gives the exit status.
    pub fn finish(&mut self, outcome: Result) -> u8 {
        (self.frames, self.units) = Default::default();
        let is_interrupt = |it: &Result| it.as_ref().is_err_and(|e| e.cause() == Cause::Interrupt);
        let is_cut_short = outcome.as_ref().is_err_and(Error::is_fatal);
        self.console.hurry(is_interrupt(&outcome));
        let flushed = (self.style.finish)(self).and(self.console.output.flush());
        self.console.hurry(is_interrupt(&outcome) || is_interrupt(&flushed));
        let errors = [outcome.err(), flushed.err()].into_iter().flatten();
        let mut status = 0;
        for error in errors.filter(|error| error.cause() != Cause::ClosedPipe) {
            let _ = self.console.report(&(self.style.describe)(self, &error));
            status = 1;
        }
        self.console.hurry(false);
        if let Some(epilogue) = self.epilogue {
            epilogue(self, is_cut_short);
        }
        status
    }

    /// What the program that has just ended wants to happen next.
    pub fn take_next_step(&mut self) -> Option<NextStep> {
        self.next_step.take()
    }

    /// Ends the process.
    pub fn exit(&mut self, outcome: Result) -> ! {
        std::process::exit(self.finish(outcome).into())
    }
}

/// A compiled program's runtime is never dropped, since that would link the code that frees the
/// state of every dialect. This pointer keeps valgrind from reporting it as a leak.
#[used]
static KEPT: AtomicPtr<Runtime> = AtomicPtr::new(ptr::null_mut());

/// Runs a compiled program that needs `stack_size` bytes of stack, and gives its exit status.
#[inline]
pub fn run(
    arguments: Vec<OsString>,
    stack_size: usize,
    program: impl FnOnce(&mut Runtime) -> Result + Send,
) -> u8 {
    let status = with_stack(stack_size, || {
        host::handle_interrupts(Interrupts::Exit);
        let runtime = Box::leak(Box::new(Runtime::new(arguments)));
        KEPT.store(runtime, Relaxed);
        let outcome = program(runtime);
        runtime.finish(outcome)
    });
    status.unwrap_or_else(|| {
        let [_, _, errors] = host::standard_streams();
        let _ = errors.write_all(b"not enough memory for the program's stack\n");
        1
    })
}
