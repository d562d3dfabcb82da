//! Bas's `EDIT`, which opens the program in the user's own editor.

use std::env;
use std::path::Path;

use bascc_core::diagnostic::codes::SYN;
use bascc_core::source::encoding::Encoding;

use super::Session;
use super::loading::Reading;
use super::operands::Operands;
use super::program::Program;
use super::reply::{Outcome, refuse};
use crate::driver::{Failure, Status, files, rewrite};
use crate::os;

/// Editors that take `+LINE` before the name of the file.
const EDITORS_WITH_LINES: [&str; 12] =
    ["emacs", "jed", "joe", "kak", "mcedit", "mg", "micro", "nano", "nvim", "pico", "vi", "vim"];

impl Session {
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
        let text = self.file_text();
        rewrite::in_place(&path, text.as_bytes())?;
        self.runtime.flush()?;
        let outcome =
            run_editor(&path, row).map_err(Into::into).and_then(|()| self.take_edits(&path));
        if outcome.is_ok() || !path.exists() || rewrite::holds(&path, text.as_bytes()) {
            return outcome;
        }
        self.conclude(outcome);
        let kept = folder.keep().join("program.bas");
        let message = format!("the edited text is kept in `{}`", kept.display());
        Err(Failure::usage(message, "mend it there, then LOAD it").into())
    }

    fn take_edits(&mut self, path: &Path) -> Outcome {
        // The editor was given UTF-8, whatever the encoding of the user's files.
        let reading = Reading::of(path, self.encoding.and(Some(Encoding::UTF_8)), self.options())?;
        let edited = Program::in_source(&reading.source, self.dialect)?;
        self.warn_of_losses(&reading, &edited);
        self.program.replace_whole(edited);
        Ok(())
    }
}

fn run_editor(path: &Path, row: Option<usize>) -> Result<(), Failure> {
    let mut settings = ["VISUAL", "EDITOR"].into_iter().flat_map(env::var);
    let editor = settings.find(|editor| !editor.trim().is_empty());
    let editor = editor.unwrap_or_else(|| os::USUAL_EDITOR.to_owned());
    let program = Path::new(editor.split_whitespace().next().unwrap_or_default());
    let takes_line = EDITORS_WITH_LINES.iter().any(|name| program.ends_with(name));
    // The setting may hold arguments, so the shell reads it; the file's name it only passes on.
    let line = row.filter(|_| takes_line).map(|row| format!("+{row}").into());
    let arguments: Vec<_> = line.into_iter().chain([path.into()]).collect();
    let status = os::shell_command(&editor, &arguments).status();
    match status {
        Ok(status) if status.success() => Ok(()),
        _ => Err(Failure::new(
            Status::Toolchain,
            format!("the editor `{editor}` failed, so the program is as it was"),
            "name your editor in VISUAL or EDITOR",
        )),
    }
}
