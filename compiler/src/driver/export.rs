//! Writes an exported project to its folder, without losing what was done to an earlier export there.
//!
//! The folder keeps a record of what was written: a line for each file, with its CRC-32 in
//! hexadecimal, a blank and its path. A file that no longer fits its line has been edited.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::fs;
use std::io::ErrorKind;
use std::path::{Component, Path, PathBuf};

use super::Failure;
use super::files::{self, Content};
use crate::toolchain::interrupt::Deferral;
use crate::toolchain::project::Project;

const RECORD: &str = ".bascc-export";

/// Where the files of an export without a record go, since any of them may have been edited.
const BACKUP: &str = "previous.bak";

/// The checksum of each file, by its path in the folder.
type Record = BTreeMap<PathBuf, u32>;

/// Writes `project` to `folder`. Returns where the earlier export is, if that was moved aside.
pub(crate) fn write(project: &Project, folder: &Path) -> Result<Option<PathBuf>, Failure> {
    let record = read_record(folder);
    let names = earlier_export(project, folder, record.as_ref())?;
    let _deferral = Deferral::start();
    let mut backup = None;
    match &record {
        Some(record) => {
            require_unedited(project, folder, record)?;
            remove_obsolete(project, folder, record)?;
        }
        None if changed_files(project, folder).next().is_some() => {
            backup = Some(move_aside(project, folder, &names)?);
        }
        None => {}
    }

    let mut lines = String::new();
    for (path, contents) in project.files() {
        lines += &format!("{:08x} {}\n", crc32fast::hash(contents), path.display());
        let path = folder.join(path);
        let parent = files::folder_of(&path);
        fs::create_dir_all(parent).map_err(|error| files::unwritable_file(parent, &error))?;
        files::write(&path, contents, Content::Data)?;
    }
    files::write(&folder.join(RECORD), lines.as_bytes(), Content::Data)?;
    Ok(backup)
}

fn read_record(folder: &Path) -> Option<Record> {
    let text = fs::read_to_string(folder.join(RECORD)).ok()?;
    let entries = text.lines().map(|line| {
        let (checksum, path) = line.split_once(' ')?;
        let is_inside = Path::new(path).components().all(|it| matches!(it, Component::Normal(_)));
        is_inside.then_some((path.into(), u32::from_str_radix(checksum, 16).ok()?))
    });
    entries.collect()
}

/// The names in `folder`, which may hold only an earlier export of `project` and what that builds.
fn earlier_export(
    project: &Project,
    folder: &Path,
    record: Option<&Record>,
) -> Result<Vec<OsString>, Failure> {
    let mut names: Vec<_> = match fs::read_dir(folder) {
        Ok(entries) => entries.flatten().map(|entry| entry.file_name()).collect(),
        Err(error) if error.kind() == ErrorKind::NotFound => Vec::new(),
        Err(error) => return Err(files::unwritable_file(folder, &error)),
    };
    // Hidden names come last, as the worst examples.
    names.sort_by_key(|name| (name.as_encoded_bytes().starts_with(b"."), name.clone()));
    let is_export = project.was_exported_to(folder)
        || record.is_some() && !folder.join(project.build_file()).exists();
    let belongs = |name: &OsString| {
        let is_recorded =
            |record: &Record| name == BACKUP || record.keys().any(|path| path.starts_with(name));
        name == RECORD
            || is_export
                && (project.holds(name) || project.builds(name) || record.is_some_and(is_recorded))
    };
    match names.iter().find(|name| !belongs(name)) {
        None => Ok(names),
        Some(name) => Err(Failure::usage(
            format!("`{}` holds other files, such as `{}`", folder.display(), name.display()),
            "export to a new or empty folder",
        )),
    }
}

/// The files of `project` that `folder` has with other contents, and the checksums of those.
fn changed_files<'a>(
    project: &'a Project,
    folder: &'a Path,
) -> impl Iterator<Item = (&'a Path, Option<u32>)> {
    project.files().filter_map(|(path, new)| match fs::read(folder.join(path)) {
        Ok(old) if old == new => None,
        Err(error) if error.kind() == ErrorKind::NotFound => None,
        old => Some((path, old.ok().map(|old| crc32fast::hash(&old)))),
    })
}

fn require_unedited(project: &Project, folder: &Path, record: &Record) -> Result<(), Failure> {
    let mut changed = changed_files(project, folder);
    match changed.find(|(path, found)| found.is_none() || record.get(*path) != found.as_ref()) {
        None => Ok(()),
        Some((path, _)) => Err(Failure::usage(
            format!("`{}` has been edited since it was exported", folder.join(path).display()),
            "export to another folder, or remove that file to give up the edits",
        )),
    }
}

/// Removes the unedited files that the earlier export had and this one has not.
fn remove_obsolete(project: &Project, folder: &Path, record: &Record) -> Result<(), Failure> {
    for (path, &checksum) in record {
        let file = folder.join(path);
        let is_obsolete = project.files().all(|(current, _)| current != path);
        if is_obsolete && fs::read(&file).is_ok_and(|old| crc32fast::hash(&old) == checksum) {
            fs::remove_file(&file).map_err(|error| files::unwritable_file(&file, &error))?;
            // This fails, as it should, while the folder holds anything else.
            let _ = fs::remove_dir(files::folder_of(&file));
        }
    }
    Ok(())
}

fn move_aside(project: &Project, folder: &Path, names: &[OsString]) -> Result<PathBuf, Failure> {
    let backup = folder.join(BACKUP);
    let unwritable = |error| files::unwritable_file(&backup, &error);
    fs::create_dir(&backup).map_err(unwritable)?;
    for name in names.iter().filter(|name| project.holds(name)) {
        fs::rename(folder.join(name), backup.join(name)).map_err(unwritable)?;
    }
    Ok(backup)
}
