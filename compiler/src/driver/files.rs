//! Reads source files, and writes files so that a failure leaves the old contents as they were.

use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Write};
use std::iter;
use std::path::{Path, PathBuf};

use bascc_core::diagnostic::Diagnostics;
use bascc_core::dialect::Options;
use bascc_core::intake;
use bascc_core::source::encoding::Encoding;
use bascc_core::source::{MAX_FILE_BYTES, Source};
use tempfile::NamedTempFile;

use super::{Failure, descriptor};
use crate::os;
pub(crate) use crate::os::is_same_file;
use crate::toolchain::cause;
use crate::toolchain::interrupt::Deferral;

/// How many symbolic links in a row are followed.
const MAX_LINKS: usize = 40;

/// Whether `path` is `-`, which stands for standard input or output.
pub(crate) fn is_standard_stream(path: &Path) -> bool {
    path == Path::new("-")
}

/// Reads and decodes a source file. If the diagnostics have errors, it holds no program.
pub(crate) fn load(
    path: &Path,
    encoding: Option<Encoding>,
    options: &Options,
) -> Result<(Source, Diagnostics), Failure> {
    let (name, bytes) = read(path)?;
    let mut diagnostics = Diagnostics::default();
    let source = intake::read(&name, &bytes, encoding, options, &mut diagnostics);
    Ok((source, diagnostics))
}

/// The name by which messages call a source file, and its bytes.
pub(crate) fn read(path: &Path) -> Result<(String, Vec<u8>), Failure> {
    let (name, bytes) = match is_standard_stream(path) {
        true => ("<stdin>".into(), read_within_limit(io::stdin())),
        // Windows would call that a lack of permission.
        false if path.is_dir() => return Err(unreadable(path, &ErrorKind::IsADirectory.into())),
        false => (path.display().to_string(), File::open(path).and_then(read_within_limit)),
    };
    Ok((name, bytes.map_err(|error| unreadable(path, &error))?))
}

/// Reads no more than it takes to see that a file is too large.
fn read_within_limit(file: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    file.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

pub(crate) fn unreadable(path: &Path, error: &io::Error) -> Failure {
    let help = match error.kind() {
        ErrorKind::NotFound => match similar_file(path) {
            Some(similar) => format!("did you mean `{}`?", similar.display()),
            None => "check the name and the folder; `bascc --help` lists the commands".into(),
        },
        ErrorKind::IsADirectory => "name a BASIC file inside it".into(),
        _ => "check the path and its permissions".into(),
    };
    let message = format!("cannot read `{}`: {}", path.display(), cause(error));
    Failure::usage(message, help)
}

/// A file whose name differs from `path` only in letter case or by `.bas`.
pub(crate) fn similar_file(path: &Path) -> Option<PathBuf> {
    let wanted = path.file_name()?.to_str()?.to_lowercase();
    let entries = fs::read_dir(folder_of(path)).ok()?.flatten();
    let name = entries.map(|entry| entry.file_name()).find(|name| {
        let lower = name.to_string_lossy().to_lowercase();
        lower == wanted || lower.strip_suffix(".bas") == Some(&wanted)
    })?;
    Some(path.with_file_name(name))
}

pub(super) fn unwritable(what: impl Display, error: &io::Error) -> Failure {
    let help = match error.kind() {
        ErrorKind::NotFound => "create its folder first",
        ErrorKind::IsADirectory => "name a file, not a folder",
        ErrorKind::StorageFull | ErrorKind::QuotaExceeded => "free some space",
        _ => "choose a place that you may write to",
    };
    Failure::usage(format!("cannot write {what}: {}", cause(error)), help)
}

pub(crate) fn has_basic_extension(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("bas"))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Content {
    /// Keeps the permissions of the file that it replaces.
    Data,
    Executable,
}

/// Replaces or creates the file `path` in one step. A device, a pipe or an open descriptor is
/// written to instead.
pub(crate) fn write(path: &Path, bytes: &[u8], content: Content) -> Result<(), Failure> {
    replace(path, bytes, content).map_err(|error| unwritable_file(path, &error))
}

/// Fails as [`write`] would, so that no long build comes before the failure.
pub(crate) fn check_writable(path: &Path) -> Result<(), Failure> {
    if descriptor::behind(path).is_some() {
        return Ok(());
    }
    match Draft::new(path, Content::Data) {
        Ok(_) => Ok(()),
        Err(error) => Err(unwritable_file(path, &error)),
    }
}

pub(crate) fn unwritable_file(path: &Path, error: &io::Error) -> Failure {
    unwritable(format_args!("`{}`", path.display()), error)
}

fn replace(path: &Path, bytes: &[u8], content: Content) -> io::Result<()> {
    if let Some(descriptor) = descriptor::behind(path) {
        return descriptor.write(bytes);
    }
    let Some(Draft { _deferral, mut file, target }) = Draft::new(path, content)? else {
        return File::options().write(true).open(path)?.write_all(bytes);
    };
    file.as_file_mut().write_all(bytes)?;
    if content == Content::Data {
        // An executable can be built again after a power cut; a listing cannot.
        file.as_file().sync_all()?;
    }
    file.persist(target)?;
    Ok(())
}

/// A temporary file beside the one that it is to replace.
struct Draft {
    file: NamedTempFile,
    target: PathBuf,
    _deferral: Deferral,
}

impl Draft {
    /// `None` for a device or a pipe, which is written to and never replaced.
    fn new(path: &Path, content: Content) -> io::Result<Option<Self>> {
        let old = fs::metadata(path).ok();
        match &old {
            Some(old) if old.is_dir() => return Err(ErrorKind::IsADirectory.into()),
            _ if os::is_device(path) => return Ok(None),
            Some(old) if old.permissions().readonly() => {
                return Err(io::Error::other("it is read-only"));
            }
            _ => {}
        }
        let target = follow_links(path);
        let deferral = Deferral::start();
        let file =
            tempfile::Builder::new().prefix(".bascc-").make_in(folder_of(&target), |draft| {
                os::create_new(draft, content == Content::Executable)
            })?;
        if let (Some(old), Content::Data) = (old, content) {
            file.as_file().set_permissions(old.permissions())?;
        }
        Ok(Some(Self { file, target, _deferral: deferral }))
    }
}

/// The path that a symbolic link leads to, even if nothing is there yet.
fn follow_links(path: &Path) -> PathBuf {
    link_chain(path).last().unwrap_or_else(|| path.to_owned())
}

/// `path`, and each path that its symbolic links lead to in turn.
pub(super) fn link_chain(path: &Path) -> impl Iterator<Item = PathBuf> {
    let next = |link: &PathBuf| Some(folder_of(link).join(fs::read_link(link).ok()?));
    iter::successors(Some(path.to_owned()), next).take(MAX_LINKS + 1)
}

pub(super) fn folder_of(path: &Path) -> &Path {
    let parent = path.parent().filter(|parent| *parent != Path::new(""));
    parent.unwrap_or(Path::new("."))
}
