//! Finds out what a build for another target lacks, before any slow step, and how to install it.

use std::fs;
use std::process::Command;

use super::cc::{self, Compiler};
use super::{Error, Job, Target, Tool, identity, rust};

/// Something that is not installed.
#[derive(Debug)]
pub(crate) struct Part {
    pub name: String,
    /// What installs it, as part of a sentence.
    pub remedy: String,
}

/// Requires all that makes an executable for the job's target.
pub(super) fn require_toolchain(job: &Job) -> Result<(), Error> {
    require(job, [lacking_library(job)?, lacking_compiler(job)?])
}

/// Requires all that builds the runtime for the job's target.
pub(super) fn require_library(job: &Job) -> Result<(), Error> {
    require(job, [lacking_library(job)?])
}

fn require(job: &Job, lacking: impl IntoIterator<Item = Option<Part>>) -> Result<(), Error> {
    let parts: Vec<Part> = lacking.into_iter().flatten().collect();
    if parts.is_empty() { Ok(()) } else { Err(Error::Lacking(job.settings.target, parts)) }
}

/// Rust's standard library, which the runtime is built on.
fn lacking_library(job: &Job) -> Result<Option<Part>, Error> {
    let target = job.settings.target;
    let add = format!("run `rustup target add {target}`");
    let question = ["--print", "target-libdir", "--target", target.triple()];
    let folder = match job.run(Tool::Rustc, Command::new(rust::compiler_name()).args(question)) {
        Ok(folder) => folder,
        Err(Error::Missing { program, .. }) => {
            let remedy = format!("install Rust with rustup, then {add}");
            return Ok(Some(Part { name: format!("the Rust compiler `{program}`"), remedy }));
        }
        Err(Error::Failed { messages, .. })
            if messages.contains("could not find specification") =>
        {
            return Err(Error::UnknownTarget(target));
        }
        Err(error) => return Err(error),
    };
    let mut files = fs::read_dir(folder.trim_end()).into_iter().flatten().flatten();
    let is_there = files.any(|file| file.file_name().as_encoded_bytes().starts_with(b"libstd-"));
    Ok((!is_there).then(|| Part { name: "Rust's standard library for it".into(), remedy: add }))
}

/// The C compiler, which also links what rustc makes.
fn lacking_compiler(job: &Job) -> Result<Option<Part>, Error> {
    let target = job.settings.target;
    let mut question = Compiler::find(target)?.command();
    question.args(cc::words_of("CFLAGS")?).arg("-dumpmachine");
    match job.run(Tool::Cc, &mut question) {
        Err(Error::Missing { program, .. }) => {
            let name = format!("the C compiler `{program}`");
            let remedy = match program == cc::usual_name(target) {
                true => how_to_get_compiler(target),
                false => "check CC".into(),
            };
            Ok(Some(Part { name, remedy }))
        }
        Ok(machine) if is_for_another(machine.trim(), target) => {
            let program = question.get_program().to_string_lossy().into_owned();
            Err(Error::WrongCompiler { program, machine: machine.trim().into(), target })
        }
        // One that does not answer gets its chance.
        _ => Ok(None),
    }
}

/// Whether a compiler for `machine`, such as `x86_64-linux-gnu`, surely cannot serve `target`.
fn is_for_another(machine: &str, target: Target) -> bool {
    let is_for_windows = ["mingw", "windows"].iter().any(|word| machine.contains(word));
    let is_intel =
        |name: &str| ["x86", "i386", "i686", "amd64"].iter().any(|it| name.starts_with(it));
    machine.contains('-')
        && (is_for_windows != target.is_windows() || is_intel(machine) != is_intel(target.triple()))
}

/// Names the command of this machine's package manager.
fn how_to_get_compiler(target: Target) -> String {
    let for_windows = |package: &str| target.is_windows().then(|| package.to_owned());
    let debian = (target.is_linux() && target.system().contains("gnu"))
        .then(|| format!("gcc-{}", target.gnu_name().replace('_', "-")));
    let zig = || "zig".to_owned();
    let managers = [
        ("apt-get", "sudo apt-get install", for_windows("gcc-mingw-w64-x86-64").or(debian)),
        ("dnf", "sudo dnf install", Some(for_windows("mingw64-gcc").unwrap_or_else(zig))),
        ("pacman", "sudo pacman -S", Some(for_windows("mingw-w64-gcc").unwrap_or_else(zig))),
        ("brew", "brew install", Some(for_windows("mingw-w64").unwrap_or_else(zig))),
    ];
    let command = managers.into_iter().find_map(|(manager, install, package)| {
        identity::on_path(manager).next().and(package).map(|it| format!("run `{install} {it}`"))
    });
    let command = command.or_else(|| cfg!(windows).then(|| "run `winget install zig.zig`".into()));
    format!("{}, or name a C compiler for it in CC", command.as_deref().unwrap_or("install zig"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_compiler_is_refused_only_if_it_is_surely_wrong() {
        for (machine, target, is_refused) in [
            ("x86_64-w64-mingw32", "windows", false),
            ("x86_64-unknown-windows-gnu", "windows", false),
            ("x86_64-linux-gnu", "windows", true),
            ("x86_64-linux-gnu", "aarch64-unknown-linux-gnu", true),
            ("x86_64-linux-gnu", "i686-unknown-linux-gnu", false),
            ("arm64-apple-darwin24", "aarch64-apple-darwin", false),
            ("", "windows", false),
        ] {
            assert_eq!(is_for_another(machine, target.parse().unwrap()), is_refused, "{machine}");
        }
    }
}
