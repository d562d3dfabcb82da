//! Gives a user's file new contents and changes nothing else about it, and keeps copies of old ones.
//!
//! The new contents are first written in full to a draft. If the draft can pass for the file, it takes
//! its name in one step. A file that it cannot pass for, such as one with hard links, is overwritten
//! while the draft stands by.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Seek, Write};
use std::path::{Path, PathBuf};

use bascc_core::diagnostic::Diagnostic;
use tempfile::NamedTempFile;

use super::files::{self, Content};
use super::{Failure, Reporter, descriptor};
use crate::os::{imitate, passes_for};
use crate::toolchain::cause;
use crate::toolchain::interrupt::Deferral;

/// Makes `bytes` the contents of `path`. After a failure it has its old contents.
pub(crate) fn in_place(path: &Path, bytes: &[u8]) -> Result<(), Failure> {
    match is_stored_file(path) {
        true => replace(path, bytes).map_err(|error| files::unwritable_file(path, &error)),
        false => files::write(path, bytes, Content::Data),
    }
}

/// Like [`in_place`], but first keeps a copy of whatever that would lose.
pub(crate) fn with_backup(path: &Path, bytes: &[u8], reporter: Reporter) -> Result<(), Failure> {
    if is_stored_file(path) && !holds(path, b"") && !holds(path, bytes) {
        let old = open(path).map_err(|error| files::unwritable_file(path, &error))?;
        back_up(path, old, reporter)?;
    }
    in_place(path, bytes)
}

/// Keeps `old`, what `path` has or had in it, as `NAME.bak`, and says so. No earlier copy is replaced:
/// the next are `NAME.2.bak` and so on.
pub(crate) fn back_up(path: &Path, old: impl Read, reporter: Reporter) -> Result<(), Failure> {
    let name = path.display();
    let copy = copy_beside(path, old).map_err(|error| {
        let message = format!("cannot keep a copy of `{name}`: {}", cause(&error));
        Failure::usage(message, "choose another name or folder")
    })?;
    let message = format!("the old `{name}` is kept as `{}`", copy.display());
    reporter.show(&Diagnostic::remark(message));
    Ok(())
}

/// Whether `path` is an ordinary file with just these `bytes`.
pub(crate) fn holds(path: &Path, bytes: &[u8]) -> bool {
    fs::metadata(path).is_ok_and(|file| file.is_file() && file.len() == bytes.len() as u64)
        && fs::read(path).is_ok_and(|contents| contents == bytes)
}

/// Whether `path` is an ordinary file that exists, and not a name such as `/dev/stdout` for an open one.
fn is_stored_file(path: &Path) -> bool {
    path.is_file() && descriptor::behind(path).is_none()
}

/// Opens a file to be rewritten. One that is marked read-only is spared even by the superuser.
fn open(path: &Path) -> io::Result<File> {
    if fs::metadata(path)?.permissions().readonly() {
        return Err(io::Error::other("it is read-only"));
    }
    File::options().read(true).write(true).open(path)
}

/// A temporary file that only its owner can read.
fn draft_in(folder: &Path) -> io::Result<NamedTempFile> {
    tempfile::Builder::new().prefix(".bascc-").tempfile_in(folder)
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let _deferral = Deferral::start();
    let file = open(path)?;
    let target = fs::canonicalize(path)?;
    let beside = draft_in(files::folder_of(&target));
    let mut draft = beside.or_else(|_| draft_in(&std::env::temp_dir()))?;
    draft.as_file_mut().write_all(bytes)?;
    draft.as_file().sync_all()?;
    if passes_for(draft.as_file(), &file)? {
        match draft.persist(&target) {
            Ok(_) => return Ok(()),
            Err(refusal) => draft = refusal.file,
        }
    }
    overwrite(file, bytes, draft)
}

/// Writes over `file`, and after a failure puts its old contents back. Failing that, `draft` is kept.
fn overwrite(mut file: File, bytes: &[u8], draft: NamedTempFile) -> io::Result<()> {
    let permissions = file.metadata()?.permissions();
    let mut old = Vec::new();
    file.read_to_end(&mut old)?;
    // The file is cut short last of all, so what lies beyond the new end needs no putting back.
    let outcome = fill(&file, bytes, bytes.len());
    if let Err(error) = &outcome
        && fill(&file, &old[..old.len().min(bytes.len())], old.len()).is_err()
    {
        let (kept, cause) = (draft.keep()?.1, cause(error));
        return Err(io::Error::other(format!("{cause}; its new text is in `{}`", kept.display())));
    }
    // Writing clears the set-user-ID bit, which only the owner can set again.
    let _ = file.set_permissions(permissions);
    outcome
}

fn fill(mut file: &File, start: &[u8], length: usize) -> io::Result<()> {
    file.rewind()?;
    file.write_all(start)?;
    file.sync_all()?;
    file.set_len(length as u64)
}

/// Copies `old` to the first free name for a backup of `path`, unless an earlier one has the same.
fn copy_beside(path: &Path, mut old: impl Read) -> io::Result<PathBuf> {
    let _deferral = Deferral::start();
    let mut draft = draft_in(files::folder_of(path))?;
    io::copy(&mut old, draft.as_file_mut())?;
    draft.as_file().sync_all()?;
    // A copy that cannot have the owner of the original stays private.
    let _ = fs::metadata(path).and_then(|model| imitate(draft.as_file(), &model));
    let mut count = 1;
    loop {
        let mut name = path.as_os_str().to_owned();
        name.push(if count == 1 { ".bak".into() } else { format!(".{count}.bak") });
        let name = PathBuf::from(name);
        draft = match draft.persist_noclobber(&name) {
            Ok(_) => return Ok(name),
            Err(taken) if taken.error.kind() == ErrorKind::AlreadyExists => taken.file,
            Err(failure) => return Err(failure.error),
        };
        // A link to the file itself is no copy.
        if !files::is_same_file(&name, path) && is_copy(&name, draft.as_file_mut())? {
            return Ok(name);
        }
        count += 1;
    }
}

fn is_copy(path: &Path, original: &mut File) -> io::Result<bool> {
    let length = original.metadata()?.len();
    if !fs::metadata(path).is_ok_and(|file| file.len() == length) {
        return Ok(false);
    }
    let mut bytes = Vec::new();
    original.rewind()?;
    original.read_to_end(&mut bytes)?;
    Ok(holds(path, &bytes))
}
