//! Finds the C compiler for a target.

use std::env;
use std::ffi::OsString;
use std::path::Path;
use std::process::Command;

use super::{Error, Target, identity, process};
use crate::os;

/// A program, and the arguments that make it a C compiler for one target.
pub(super) struct Compiler {
    pub words: Vec<OsString>,
}

impl Compiler {
    /// The command that `CC` holds, or else the usual one.
    pub fn find(target: Target) -> Result<Self, Error> {
        let named = env::var_os("CC").unwrap_or_default();
        let words = process::command_words(named).ok_or(Error::OpenQuote("CC"))?;
        let mut compiler = Self { words: if words.is_empty() { installed(target) } else { words } };
        // On Windows, clang and zig may take Microsoft's toolchain for the native one.
        if !target.is_native() || target.is_windows() {
            compiler.aim_at(target)?;
        }
        Ok(compiler)
    }

    /// Names `target` to a compiler that serves many, unless the user has named one.
    fn aim_at(&mut self, target: Target) -> Result<(), Error> {
        let words = [self.words.clone(), words_of("CFLAGS")?].concat();
        let names_target =
            |word: &OsString| word == "-target" || word.as_encoded_bytes().starts_with(b"--target");
        let name = match (self.is_zig(), self.has_program("clang")) {
            _ if words.iter().any(names_target) => return Ok(()),
            (true, _) => target.zig_name(),
            (_, true) => target.gnu_name(),
            _ => return Ok(()),
        };
        self.words.push(format!("--target={name}").into());
        Ok(())
    }

    pub fn is_zig(&self) -> bool {
        self.has_program("zig")
    }

    /// Whether a word names a program such as `clang` or `clang-16`. The first may be a wrapper.
    fn has_program(&self, name: &str) -> bool {
        let mut programs = self.words.iter().filter_map(|word| Path::new(word).file_name());
        programs.any(|program| program.as_encoded_bytes().starts_with(name.as_bytes()))
    }

    pub fn command(&self) -> Command {
        let mut command = Command::new(&self.words[0]);
        command.args(&self.words[1..]);
        command
    }
}

/// The name of the C compiler that most machines would use for `target`.
pub(super) fn usual_name(target: Target) -> String {
    match (target.is_native(), target.is_windows()) {
        (true, false) => "cc".into(),
        (true, true) => "gcc".into(),
        (false, _) => format!("{}-gcc", target.gnu_name()),
    }
}

/// The usual compiler, or zig if only that is there. Unix always has `cc`.
fn installed(target: Target) -> Vec<OsString> {
    let usual = usual_name(target);
    let is_installed = |name: &str| identity::on_path(name).next().is_some();
    match usual == "cc" || is_installed(&usual) || !is_installed("zig") {
        true => vec![usual.into()],
        false => vec!["zig".into(), "cc".into()],
    }
}

/// The value of an environment variable, split as a shell would split it.
pub(super) fn words_of(variable: &'static str) -> Result<Vec<OsString>, Error> {
    os::split_words(&env::var_os(variable).unwrap_or_default()).ok_or(Error::OpenQuote(variable))
}
