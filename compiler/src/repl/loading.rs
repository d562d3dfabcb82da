//! `LOAD`: takes a program from a file, and says what of the file it leaves out.

use std::collections::HashMap;
use std::path::Path;

use bascc_core::detect;
use bascc_core::diagnostic::codes::{LIN, NST, SEQ, SKP};
use bascc_core::diagnostic::{Diagnostic, Diagnostics};
use bascc_core::dialect::{Dialect, Options};
use bascc_core::front::Stage;
use bascc_core::intake;
use bascc_core::source::Source;
use bascc_core::source::encoding::Encoding;
use bascc_core::source::form::Form;

use super::Session;
use super::operands::Operands;
use super::program::{Program, split_number};
use super::reply::{Outcome, Stop, refuse};
use super::saving::Origin;
use crate::driver::{Reporter, files};

/// A file, and the program in it.
pub(super) struct Reading {
    pub source: Source,
    pub bytes: Vec<u8>,
    warnings: Diagnostics,
}

impl Reading {
    pub fn of(path: &Path, encoding: Option<Encoding>, options: &Options) -> Outcome<Self> {
        let (name, bytes) = files::read(path)?;
        Self::decode(&name, bytes, encoding, options)
    }

    fn decode(
        name: &str,
        bytes: Vec<u8>,
        encoding: Option<Encoding>,
        options: &Options,
    ) -> Outcome<Self> {
        let mut warnings = Diagnostics::default();
        let source = intake::read(name, &bytes, encoding, options, &mut warnings);
        match warnings.has_errors() {
            true => Err(Stop::Faults(Box::new((source, warnings)))),
            false => Ok(Self { source, bytes, warnings }),
        }
    }

    /// Makes everything but a `#!` line part of the program, as a device's lines all count as typed.
    fn widen(&mut self) {
        self.source = Source::new(self.source.name(), self.source.text());
        self.source.narrow(intake::below_shebang(&self.source));
        let old = std::mem::take(&mut self.warnings);
        let kept = old.iter().filter(|warning| warning.code != Some(&SKP));
        kept.for_each(|warning| self.warnings.push(warning.clone()));
    }
}

impl Session {
    /// `LOAD [file | #device]`
    pub(super) fn load(&mut self, operands: &Operands) -> Outcome {
        if self.loading {
            return Err(nested_load());
        }
        let Some(device) = self.device(operands)? else {
            let path = self.named_file(operands)?;
            return self.load_file(&path);
        };
        let path = self.device_path(device)?;
        self.load_from(&path, Some(device))
    }

    /// `LOAD [file [, R]]`
    pub(super) fn load_or_run(&mut self, operands: &Operands) -> Outcome {
        let (file, runs) = operands.without_option("R");
        self.load(&file)?;
        if runs { self.run_program(None) } else { Ok(()) }
    }

    /// `MERGE file`: its lines take the place of those with their numbers.
    pub(super) fn merge(&mut self, operands: &Operands) -> Outcome {
        operands.take(1..=1)?;
        let reading = Reading::of(&self.named_file(operands)?, self.encoding, self.options())?;
        let merged = Program::in_source(&reading.source, self.dialect)?;
        if merged.has_unnumbered_lines() {
            return Err(refuse(&LIN, "every line of a file to merge needs a number"));
        }
        self.warn_of_losses(&reading, &merged);
        for line in merged.lines() {
            if let Some((number, statements)) = split_number(&line.text, self.dialect)? {
                self.program.store(number, statements);
            }
        }
        Ok(())
    }

    pub(super) fn load_file(&mut self, path: &Path) -> Outcome {
        self.load_from(path, None)
    }

    fn load_from(&mut self, path: &Path, device: Option<i64>) -> Outcome {
        let (dialect, mut reading) = self.read_in_own_dialect(path)?;
        let feeds = dialect.environment().devices.is_some();
        if let Some(device) = device.filter(|_| feeds) {
            (self.devices()?.rewind)(&mut self.runtime, device)?;
            reading.widen();
        }
        let program = Program::in_source(&reading.source, dialect)?;
        let before = self.dialect;
        self.speak(dialect);
        self.suggest_dialect(&reading.source);
        let lines = reading.source.lines().map(|line| line.text.trim()).filter(|_| feeds);
        let lines: Outcome<Vec<_>> = lines.map(|line| Ok((line, self.vet(line)?))).collect();
        let lines = lines.inspect_err(|_| self.speak(before))?;

        // Nothing has changed so far.
        if dialect != before {
            self.forget_variables();
            let message = format!("changed to {dialect}, which `{}` names", path.display());
            self.tell(&Diagnostic::remark(message));
        }
        let is_whole = self.warn_of_losses(&reading, &program)
            && lines.iter().all(|&(line, _)| self.fold(line) == line);
        self.install(if feeds { program.emptied() } else { program });
        let outcome = self.feed(&lines);
        let form = Form::behind(&reading.source, &reading.bytes, self.encoding);
        self.origin = Origin::new(form);
        // Text cannot stand in for a file that it was converted from, so `SAVE` keeps a copy of that.
        if is_whole && reading.source.conversion().is_none() {
            self.origin.hold(path, reading.bytes);
        }
        if device.is_none() || !feeds {
            self.file = Some(path.to_owned());
        }
        outcome
    }

    /// Reads a file in the dialect that its first line or its form names, unless the user has chosen one.
    fn read_in_own_dialect(&self, path: &Path) -> Outcome<(Dialect, Reading)> {
        if self.has_fixed_dialect {
            return Ok((self.dialect, Reading::of(path, self.encoding, self.options())?));
        }
        let options = |dialect| Options { dialect, ..self.options().clone() };
        let Reading { source, bytes, .. } = Reading::of(path, self.encoding, &options(None))?;
        let dialect = detect::named_by_file(&source).unwrap_or(self.dialect);
        let reading = Reading::decode(source.name(), bytes, self.encoding, &options(Some(dialect)));
        Ok((dialect, reading?))
    }

    fn speak(&mut self, dialect: Dialect) {
        (self.dialect, self.environment) = (dialect, dialect.environment());
        self.pipeline.options.dialect = Some(dialect);
        self.devices = self.devices.or(dialect.environment().devices);
    }

    /// Shows the warnings about a file, and tells whether `program` is to have every line of it.
    pub(super) fn warn_of_losses(&mut self, reading: &Reading, program: &Program) -> bool {
        let losses = self.losses(&reading.source, program);
        let is_whole = losses.is_empty();
        let mut warnings = reading.warnings.clone();
        losses.into_iter().for_each(|loss| warnings.push(loss));
        self.conclude(Ok(()));
        let reporter = Reporter { deny_warnings: false, ..self.pipeline.reporter };
        reporter.report(&reading.source, &warnings).is_ok() && is_whole
    }

    /// A warning for each line of `source` that is not stored.
    fn losses(&self, source: &Source, program: &Program) -> Vec<Diagnostic> {
        if program.has_unnumbered_lines() && self.environment.devices.is_none() {
            return Vec::new();
        }
        let mut seen = HashMap::new();
        let losses = source.lines().filter_map(|line| {
            let Ok(Some((number, _))) = split_number(line.text, self.dialect) else {
                let warning = Diagnostic::warning(&SKP, "a line without a number is not stored")
                    .label(line.span, "this is carried out now, as if it were typed")
                    .help("to make it part of the program, number it; `bascc renum` numbers all");
                return Some(warning);
            };
            let earlier = seen.insert(number, line.span)?;
            let message = format!("line {number} comes twice, and the earlier one is dropped");
            let warning = Diagnostic::warning(&SEQ, message)
                .label(earlier, "dropped")
                .label(line.span, "this takes its place")
                .help("give one of them another number in the file");
            Some(warning)
        });
        losses.collect()
    }

    fn install(&mut self, program: Program) {
        (self.program, self.origin) = (program, Origin::default());
        (self.page, self.edited) = (0, None);
        if !self.environment.keeps_variables {
            self.forget_variables();
        }
    }

    /// MINBASIC loads by taking each line as if it were typed, once all are seen to make sense.
    fn feed(&mut self, lines: &[(&str, Option<(u32, &str)>)]) -> Outcome {
        self.loading = true;
        let outcome = lines.iter().try_for_each(|&(line, numbered)| match numbered {
            Some((number, statements)) => {
                self.program.store(number, &self.fold(statements));
                Ok(())
            }
            None => self.carry_out(line),
        });
        self.loading = false;
        self.program.mark_saved();
        outcome
    }

    /// Fails for a line that cannot be loaded, and else gives its number and statements if it has one.
    fn vet<'a>(&self, line: &'a str) -> Outcome<Option<(u32, &'a str)>> {
        let numbered = split_number(line, self.dialect)?;
        match self.command(line) {
            Some((("LOAD", _), _)) => return Err(nested_load()),
            None if numbered.is_none() => {
                self.require(Source::new("command", line), Stage::Parse, true)?;
            }
            _ => {}
        }
        Ok(numbered)
    }
}

fn nested_load() -> Stop {
    refuse(&NST, "a file that is being loaded cannot LOAD")
}
