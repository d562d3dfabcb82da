//! Starts a compiled program, by itself or through the command of `--runner`.

use std::ffi::OsString;
use std::io::{self, ErrorKind};
use std::path::{self, Path};
use std::process::Command;

use clap::builder::{OsStringValueParser, TypedValueParser};

use crate::driver::{Failure, Status};
use crate::os;
use crate::toolchain::{Target, cause, process};

// (clap would show a doc comment as the command's own.)
#[derive(clap::Args, Clone, Debug)]
pub(super) struct Launcher {
    /// Run executables through this command, such as `wine` or `qemu-aarch64`
    #[arg(long, value_name = "COMMAND", value_parser = OsStringValueParser::new().try_map(split))]
    runner: Option<Words>,
}

/// A program and its first arguments.
#[derive(Clone, Debug)]
struct Words(OsString, Vec<OsString>);

fn split(text: OsString) -> Result<Words, &'static str> {
    let mut words = process::command_words(text).ok_or("a quote is not closed")?.into_iter();
    let mut program = words.next().ok_or("expected a command")?;
    // Cases run in a folder of their own.
    if Path::new(&program).components().count() > 1 {
        program = path::absolute(&program).map_or(program, OsString::from);
    }
    Ok(Words(program, words.collect()))
}

impl Launcher {
    pub fn is_direct(&self) -> bool {
        self.runner.is_none()
    }

    pub fn command(&self, executable: &Path) -> Command {
        let Some(Words(program, arguments)) = &self.runner else { return Command::new(executable) };
        let mut command = Command::new(program);
        command.args(arguments).arg(executable);
        command
    }

    /// What to say if the [`command`](Self::command) for an executable of `target` does not start.
    pub fn failure(&self, target: Target, error: &io::Error) -> Failure {
        let (what, help) = match &self.runner {
            Some(Words(program, _)) => {
                (format!("the runner `{}`", program.display()), how_to_get(program, error))
            }
            None if !target.is_native() && error.kind() != ErrorKind::PermissionDenied => {
                let runner = target.usual_runner().unwrap_or_else(|| "COMMAND".into());
                let runner = shlex::try_quote(&runner).unwrap_or_default();
                (format!("a program for {target} here"), format!("add `--runner {runner}`"))
            }
            None => {
                let variable = os::TEMPORARY_FOLDER;
                let help = format!("set {variable} to a folder in which programs may run");
                ("the compiled program".into(), help + ", or use `--backend interp`")
            }
        };
        Failure::new(Status::Toolchain, format!("cannot run {what}: {}", cause(error)), help)
    }
}

fn how_to_get(runner: &OsString, error: &io::Error) -> String {
    let package = match runner.to_str().filter(|_| error.kind() == ErrorKind::NotFound) {
        Some("wine") => "wine wine64",
        Some(name) if name.starts_with("qemu-") => "qemu-user",
        _ => return "check the command after `--runner`".into(),
    };
    format!("install it, which on Debian is `sudo apt-get install {package}`")
}
