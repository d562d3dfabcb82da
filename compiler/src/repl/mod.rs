//! The interactive environment.
//!
//! A numbered line is stored. A command, such as `LIST`, works on the stored text. Any other line is
//! put after the stored program, compiled with it and run on the IR interpreter, with the variables
//! and the runtime that earlier lines left.

mod commands;
mod devices;
mod editing;
mod execute;
mod guidance;
mod line_editor;
mod loading;
mod operands;
mod outside_editor;
mod program;
mod reply;
mod saving;
mod terminal;
mod viewing;

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use bascc_core::backend::interp::Globals;
use bascc_core::dialect::environment::{BareNumber, Devices, Environment};
use bascc_core::dialect::{Dialect, Options};
use bascc_core::source::encoding::Encoding;
use bascc_runtime::internal::{Cause, Interrupts, Runtime, handle_interrupts};

use self::program::Program;
use self::reply::{Outcome, Stop};
use self::saving::Origin;
use self::terminal::{Entry, Terminal};
use crate::driver::pipeline::Pipeline;

pub(crate) struct Session {
    dialect: Dialect,
    /// The user chose the dialect, so no file changes it.
    has_fixed_dialect: bool,
    environment: &'static Environment,
    /// They stay open when a loaded file changes the dialect.
    devices: Option<&'static Devices>,
    /// What `COMPILE` builds with. Its options are those of a whole program.
    pipeline: Pipeline,
    encoding: Option<Encoding>,
    runtime: Runtime,
    globals: Globals,
    terminal: Terminal,
    program: Program,
    /// The direct statements that hold until the variables are cleared, each followed by `:`.
    declarations: String,
    /// The file last loaded or saved.
    file: Option<PathBuf>,
    origin: Origin,
    /// A line of a file that is being loaded is running.
    loading: bool,
    /// The first line of the page that `/` shows.
    page: u32,
    /// The line last given to `ED`.
    edited: Option<u32>,
}

impl Session {
    /// `arguments` are what a program gets from `COMMAND$`.
    pub fn new(
        mut pipeline: Pipeline,
        encoding: Option<Encoding>,
        arguments: Vec<OsString>,
    ) -> Self {
        let has_fixed_dialect = pipeline.options.dialect.is_some();
        let dialect = *pipeline.options.dialect.get_or_insert(Dialect::DEFAULT);
        // The line editor installs a handler for Ctrl-C, which the runtime's must replace.
        let terminal = Terminal::new();
        handle_interrupts(Interrupts::Polled);
        Self {
            dialect,
            has_fixed_dialect,
            environment: dialect.environment(),
            devices: dialect.environment().devices,
            pipeline,
            encoding,
            runtime: Runtime::new(arguments),
            globals: Globals::default(),
            terminal,
            program: Program::default(),
            declarations: String::new(),
            file: None,
            origin: Origin::default(),
            loading: false,
            page: 0,
            edited: None,
        }
    }

    fn options(&self) -> &Options {
        &self.pipeline.options
    }

    /// Loads and runs the first of `files`, and gives the exit status.
    pub fn run_once(&mut self, program: &Path, files: &[PathBuf]) -> u8 {
        let outcome = self.load_file(program).and_then(|()| {
            self.attach(files, false)?;
            self.run_program(None)
        });
        self.conclude(outcome)
    }

    /// Takes commands until the input ends or the user leaves, and gives the exit status.
    pub fn converse(&mut self, files: &[PathBuf]) -> u8 {
        if let Err(stop) = self.greet(files) {
            return self.conclude(Err(stop));
        }
        loop {
            match self.exchange() {
                // However quickly Ctrl-C is repeated, it does not end the session.
                Err(stop) if !stop.is_caused_by(Cause::Interrupt) => {
                    return self.conclude(Err(stop));
                }
                _ => {}
            }
        }
    }

    /// Reads a line and answers it. Fails if the session cannot go on.
    fn exchange(&mut self) -> Outcome {
        let outcome = match self.read(None)? {
            Entry::Line(line) => self.enter(&line),
            Entry::Cancelled => return Ok(()),
            Entry::End => Err(Stop::Quit),
        };
        match outcome {
            Err(Stop::Quit) => self.leave(),
            outcome => self.reply(outcome),
        }
    }

    fn greet(&mut self, files: &[PathBuf]) -> Outcome {
        if self.terminal.is_interactive() {
            let version = env!("CARGO_PKG_VERSION");
            let dialect = self.dialect;
            self.say(&format!(
                "bascc {version}, {dialect}. HELP lists the commands. SYSTEM or Ctrl-D leaves.\n"
            ))?;
        }
        match files.first() {
            Some(program) if self.environment.devices.is_none() => self.load_file(program),
            first => {
                self.attach(files, true)?;
                let is_open = |path: &&PathBuf| self.device_paths().any(|it| it == **path);
                if let Some(path) = first.filter(is_open) {
                    self.explain_device(path);
                }
                Ok(())
            }
        }
    }

    /// Quits, unless that would lose changes of which a user at a terminal has not been warned.
    fn leave(&mut self) -> Outcome {
        if !self.terminal.is_interactive() || !self.program.take_warning() {
            return Err(Stop::Quit);
        }
        let save = self.environment.save;
        self.say(&format!(
            "The program has unsaved changes. {save} it, or leave again to discard them.\n"
        ))
    }

    /// Stores or carries out one line of input.
    fn enter(&mut self, line: &str) -> Outcome {
        let line = line.trim();
        match program::split_number(line, self.dialect)? {
            Some((number, "")) => match self.environment.bare_number {
                BareNumber::Removes => self.remove(number),
                BareNumber::Deletes => self.delete(number, number),
                BareNumber::Edits => self.edit_line(number),
            },
            Some((number, text)) => self.store(number, text),
            None => self.guide(line).unwrap_or_else(|| self.carry_out(line)),
        }
    }
}
