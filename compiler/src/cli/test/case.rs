//! The files of a case: `NAME.bas` and, beside it, `.in`, `.out`, `.err`, `.png`, `.flags` and `.skip`.

use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use crate::driver::files::{self, Content};
use crate::driver::{Failure, outputs};
use crate::toolchain::Target;

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Case {
    pub program: PathBuf,
}

/// What a program is to do.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Expectation {
    pub output: Vec<u8>,
    /// It is to fail, with this text somewhere on standard error.
    pub error: Option<String>,
    /// Its last screen, as a PNG file.
    pub picture: Option<Vec<u8>>,
}

/// The cases at or under `paths`, and the programs there that have no recorded result. With
/// `all_programs`, those are cases too.
pub(super) fn find(
    paths: &[PathBuf],
    all_programs: bool,
) -> Result<(Vec<Case>, Vec<PathBuf>), Failure> {
    let mut programs = Vec::new();
    for path in paths {
        let metadata = fs::metadata(path).map_err(|error| files::unreadable(path, &error))?;
        match metadata.is_dir() {
            true => collect_programs(path, &mut programs)?,
            false => programs.push(path.clone()),
        }
    }
    programs.sort();
    programs.dedup();
    // A shell's `cases/*` names each program's companions as well.
    programs.retain(|program| files::has_basic_extension(program));

    let cases = programs.into_iter().map(|program| Case { program });
    let is_wanted = |case: &Case| all_programs || case.is_recorded();
    let (cases, others): (_, Vec<_>) = cases.partition(is_wanted);
    Ok((cases, others.into_iter().map(|it| it.program).collect()))
}

fn collect_programs(folder: &Path, programs: &mut Vec<PathBuf>) -> Result<(), Failure> {
    let unreadable = |error| files::unreadable(folder, &error);
    for entry in fs::read_dir(folder).map_err(unreadable)? {
        let entry = entry.map_err(unreadable)?;
        if entry.file_name().as_encoded_bytes().starts_with(b".") {
            continue;
        }
        // A link to a folder is not followed, as it may lead in a circle.
        if entry.file_type().map_err(unreadable)?.is_dir() {
            collect_programs(&entry.path(), programs)?;
        } else if entry.path().is_file() {
            programs.push(entry.path());
        }
    }
    Ok(())
}

impl Case {
    /// The file beside the program with `extension`, which may be in upper case.
    pub fn companion(&self, extension: &str) -> PathBuf {
        let lower = self.program.with_extension(extension);
        let upper = self.program.with_extension(extension.to_uppercase());
        match upper.exists() && !lower.exists() {
            true => upper,
            false => lower,
        }
    }

    pub fn is_recorded(&self) -> bool {
        ["out", "err", "png"].into_iter().any(|extension| self.companion(extension).exists())
    }

    pub fn input(&self) -> Result<Option<File>, Failure> {
        self.optional("in", |path| File::open(path))
    }

    /// The words of `NAME.flags`: those for the compiler, and those after `--` for the program.
    /// A path after `--with` starts from the case's folder.
    pub fn flags(&self) -> Result<(Vec<String>, Vec<String>), Failure> {
        let text = self.text("flags")?.unwrap_or_default();
        let mut words = text.split_whitespace().map(String::from);
        let mut flags: Vec<_> = words.by_ref().take_while(|word| word != "--").collect();
        let folder = std::path::absolute(self.program.with_file_name(".")).unwrap_or_default();
        for position in 1..flags.len() {
            if flags[position - 1] == "--with" {
                flags[position] = folder.join(&flags[position]).display().to_string();
            }
        }
        Ok((flags, words.collect()))
    }

    /// Why the case does not apply to `target`, if a line of `NAME.skip` says so, as in
    /// `windows: SHELL runs a command of Unix`.
    pub fn reason_to_skip(&self, target: Target) -> Result<Option<String>, Failure> {
        let text = self.text("skip")?.unwrap_or_default();
        let mut found = None;
        for line in text.lines().filter(|line| !line.trim().is_empty()) {
            let parts = line.split_once(':').filter(|(_, reason)| !reason.trim().is_empty());
            let (name, reason) = parts.ok_or_else(|| {
                let message =
                    format!("`{}` gives no reason in `{line}`", self.companion("skip").display());
                Failure::usage(message, "write each line as `TARGET: REASON`")
            })?;
            if target.answers_to(&name.trim().to_lowercase()) {
                found.get_or_insert_with(|| reason.trim().into());
            }
        }
        Ok(found)
    }

    pub fn expectation(&self) -> Result<Expectation, Failure> {
        Ok(Expectation {
            output: self.optional("out", |path| fs::read(path))?.unwrap_or_default(),
            error: self.text("err")?,
            picture: self.optional("png", |path| fs::read(path))?,
        })
    }

    pub fn record(&self, expectation: &Expectation) -> Result<(), Failure> {
        let (output, path) = (self.companion("out"), self.companion("err"));
        // Either may be a link.
        outputs::require_no_named_program(&output)?;
        outputs::require_no_named_program(&path)?;
        files::write(&output, &expectation.output, Content::Data)?;
        if let Some(picture) = &expectation.picture {
            self.write_picture(&self.companion("png"), picture)?;
        }
        match &expectation.error {
            Some(text) => files::write(&path, format!("{text}\n").as_bytes(), Content::Data),
            None if path.exists() => {
                fs::remove_file(&path).map_err(|error| files::unwritable_file(&path, &error))
            }
            None => Ok(()),
        }
    }

    /// Leaves the wrong picture that `backend` has made beside the right one, or if that folder cannot
    /// be written to, among the temporary files. Gives its path.
    pub fn keep_wrong_picture(&self, backend: &str, picture: &[u8]) -> Result<PathBuf, Failure> {
        let path = self.wrong_picture(backend);
        self.write_picture(&path, picture).map(|()| path.clone()).or_else(|failure| {
            let folder = tempfile::Builder::new().prefix("bascc-picture-").tempdir();
            let path =
                folder.map_err(|_| failure)?.keep().join(path.file_name().unwrap_or_default());
            self.write_picture(&path, picture).map(|()| path)
        })
    }

    /// Removes what an earlier failure has left.
    pub fn forget_wrong_picture(&self, backend: &str) {
        let _ = fs::remove_file(self.wrong_picture(backend));
    }

    fn wrong_picture(&self, backend: &str) -> PathBuf {
        self.program.with_extension(format!("{backend}.actual.png"))
    }

    fn write_picture(&self, path: &Path, picture: &[u8]) -> Result<(), Failure> {
        outputs::require_no_named_program(path)?;
        files::write(path, picture, Content::Data)
    }

    /// A companion's text, less what an editor may have added to it.
    fn text(&self, extension: &str) -> Result<Option<String>, Failure> {
        let bytes = self.optional(extension, |path| fs::read(path))?;
        Ok(bytes.map(|bytes| {
            let text = String::from_utf8_lossy(&bytes).replace("\r\n", "\n");
            text.trim_start_matches('\u{feff}').trim_end_matches('\n').into()
        }))
    }

    fn optional<T>(
        &self,
        extension: &str,
        read: impl FnOnce(&Path) -> io::Result<T>,
    ) -> Result<Option<T>, Failure> {
        let path = self.companion(extension);
        match read(&path) {
            Ok(contents) => Ok(Some(contents)),
            Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
            Err(error) => Err(files::unreadable(&path, &error)),
        }
    }
}
