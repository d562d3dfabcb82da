//! Loading and saving, MINBASIC's devices, and Bas's outside editor.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::Session;
use super::operands::Operands;
use super::program::{Program, split_number};
use super::reply::{Outcome, Stop, refuse};
use crate::diagnostic::codes::SYN;
use crate::diagnostic::codes::minbasic::NST;
use crate::driver::files::{self, Content};
use crate::driver::{Failure, Status};
use crate::front::Stage;
use crate::source::Source;

const STANDARD_OUTPUT: i64 = 1;
const FIRST_DEVICE: i64 = 2;

/// Editors that take `+LINE` before the name of the file.
const EDITORS_WITH_LINES: [&str; 12] =
    ["emacs", "jed", "joe", "kak", "mcedit", "mg", "micro", "nano", "nvim", "pico", "vi", "vim"];

impl Session {
    /// Opens `paths` as MINBASIC's devices from #2, and says so if `announce` is set.
    pub(super) fn attach(&mut self, paths: &[PathBuf], announce: bool) -> Outcome {
        if !self.manner.has_devices || paths.is_empty() {
            return Ok(());
        }
        // This installs the dialect's way of reporting errors.
        self.execute_alone("REM")?;
        let mut device = FIRST_DEVICE;
        for path in paths {
            let note = if path.exists() { "" } else { " (created)" };
            match self.runtime.minbasic_attach(device, path) {
                Err(error) if !announce => return Err(error.into()),
                Err(_) => self.say(&format!("   ! {}\n", path.display()))?,
                Ok(()) => {
                    if announce {
                        self.say(&format!("#{device} = {}{note}\n", path.display()))?;
                    }
                    device += 1;
                }
            }
        }
        self.say(if announce { "\n" } else { "" })
    }

    /// The number after `#`, if the operand is a device.
    fn device(&mut self, operands: &Operands) -> Outcome<Option<i64>> {
        let operand = operands.take(0..=1)?.first();
        let number = operand.and_then(|operand| operand.strip_prefix('#'));
        let number = number.filter(|_| self.manner.has_devices);
        let number = number.map(|number| self.number(number.trim()));
        Ok(number.transpose()?.map(i64::from))
    }

    /// The file that the operand names, or else the one last used.
    fn named_file(&mut self, operands: &Operands) -> Outcome<PathBuf> {
        match (operands.0.first(), &self.file) {
            (None, Some(file)) => Ok(file.clone()),
            (operand, _) => self.path(operand.unwrap_or(&"")),
        }
    }

    fn read_source(&self, path: &Path) -> Outcome<Source> {
        let (source, diagnostics) = files::load(path, self.encoding, self.options())?;
        match diagnostics.has_errors() {
            true => Err(Stop::Faults(Box::new((source, diagnostics)))),
            false => Ok(source),
        }
    }

    fn read_program(&self, path: &Path) -> Outcome<Program> {
        let source = self.read_source(path)?;
        let text = source.text();
        let lines = text[source.preamble().len()..text.len() - source.trailer().len()].lines();
        let mut program = Program::of(lines, self.dialect)?;
        source.preamble().clone_into(&mut program.preamble);
        Ok(program)
    }

    /// `LOAD [file | #device]`
    pub(super) fn load(&mut self, operands: &Operands) -> Outcome {
        if self.loading {
            return Err(nested_load());
        }
        let Some(device) = self.device(operands)? else {
            let path = self.named_file(operands)?;
            return self.load_file(&path);
        };
        let path = self.runtime.minbasic_path(device)?;
        let source = self.read_source(&path)?;
        self.runtime.minbasic_ioctl(device, b"REWIND")?;
        let lines = source.text().lines().filter(|line| !line.starts_with("#!"));
        self.feed(lines.collect())
    }

    pub(super) fn load_file(&mut self, path: &Path) -> Outcome {
        let program = self.read_program(path)?;
        if self.manner.has_devices {
            self.feed(program.text().lines().collect())?;
            self.program.preamble = program.preamble;
        } else {
            self.install(program);
        }
        self.file = Some(path.to_owned());
        Ok(())
    }

    fn install(&mut self, program: Program) {
        self.program = program;
        (self.page, self.edited) = (0, None);
        if !self.manner.keeps_variables {
            self.forget_variables();
        }
    }

    /// MINBASIC loads by taking each line as if it were typed, once all are seen to make sense.
    fn feed(&mut self, lines: Vec<&str>) -> Outcome {
        let lines = lines.into_iter().map(str::trim).filter(|line| !line.is_empty());
        let lines: Vec<_> = lines.collect();
        let numbered = lines.iter().map(|line| self.vet(line));
        let numbered: Vec<_> = numbered.collect::<Outcome<_>>()?;
        self.install(Program::default());
        self.loading = true;
        let outcome = lines.iter().zip(numbered).try_for_each(|(line, numbered)| match numbered {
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

    /// `SAVE [file | #device]`
    pub(super) fn save(&mut self, operands: &Operands) -> Outcome {
        let text = self.file_text();
        match self.device(operands)? {
            Some(STANDARD_OUTPUT) => return Ok(self.runtime.print(text.as_bytes())?),
            // The file is replaced in one step, and the device then opened on the new one.
            Some(device) => {
                let path = self.runtime.minbasic_path(device)?;
                files::write(&path, text.as_bytes(), Content::Data)?;
                self.runtime.minbasic_attach(device, &path)?;
                self.runtime.minbasic_ioctl(device, b"APPEND")?;
            }
            None => {
                let path = self.named_file(operands)?;
                files::write(&path, text.as_bytes(), Content::Data)?;
                self.file = Some(path);
            }
        }
        self.program.mark_saved();
        Ok(())
    }

    /// `EDIT [line]`
    pub(super) fn edit_outside(&mut self, operands: &Operands) -> Outcome {
        if self.options().restricted {
            return Err(refuse(&SYN, "EDIT is not allowed with `--restricted`"));
        }
        let line = self.numbers(operands, 0..=1)?.pop();
        let index = line.map(|line| self.program.find(line)).transpose()?;
        let row = index.map(|index| self.program.preamble.lines().count() + index + 1);
        let folder = tempfile::tempdir();
        let folder = folder.map_err(|error| files::unwritable_file(&env::temp_dir(), &error))?;
        let path = folder.path().join("program.bas");
        files::write(&path, self.file_text().as_bytes(), Content::Data)?;
        self.runtime.flush()?;
        run_editor(&path, row)?;
        match self.read_program(&path) {
            Ok(mut edited) => {
                self.program.preamble = std::mem::take(&mut edited.preamble);
                self.program.replace(edited);
                Ok(())
            }
            Err(stop) => {
                self.conclude(Err(stop));
                let kept = folder.keep().join("program.bas");
                let message = format!("the edited text is kept in `{}`", kept.display());
                Err(Failure::usage(message, "mend it there, then LOAD it").into())
            }
        }
    }
}

fn nested_load() -> Stop {
    refuse(&NST, "a file that is being loaded cannot LOAD")
}

fn run_editor(path: &Path, row: Option<usize>) -> Result<(), Failure> {
    let mut settings = ["VISUAL", "EDITOR"].into_iter().flat_map(env::var);
    let editor = settings.find(|editor| !editor.trim().is_empty());
    let editor = editor.unwrap_or_else(|| "vi".to_owned());
    let program = Path::new(editor.split_whitespace().next().unwrap_or_default());
    let takes_line = EDITORS_WITH_LINES.iter().any(|name| program.ends_with(name));
    // The setting may hold arguments, so the shell reads it; the file's name it only passes on.
    let status = Command::new("sh")
        .args(["-c", &format!("{editor} \"$@\""), "sh"])
        .args(row.filter(|_| takes_line).map(|row| format!("+{row}")))
        .arg(path)
        .status();
    match status {
        Ok(status) if status.success() => Ok(()),
        _ => Err(Failure::new(
            Status::Toolchain,
            format!("the editor `{editor}` failed, so the program is as it was"),
            "name your editor in VISUAL or EDITOR",
        )),
    }
}
