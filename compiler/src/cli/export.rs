//! `bascc export FILE -o DIR`: writes a folder that builds without bascc.

use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use super::flags::{BuildFlags, SourceFlags};
use crate::diagnostic::Diagnostic;
use crate::driver::files::{self, Content};
use crate::driver::{Failure, Reporter};
use crate::toolchain::Language;
use crate::toolchain::project::Project;

#[derive(clap::Args, Debug)]
pub(super) struct Args {
    /// The BASIC program, or `-` for standard input
    file: PathBuf,
    /// The folder to write: new, empty, or an earlier export of the same program
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
    /// A project for make (c) or for Cargo (rust)
    #[arg(long, value_enum, default_value_t)]
    backend: Language,
    #[command(flatten)]
    build: BuildFlags,
    #[command(flatten)]
    source: SourceFlags,
}

pub(super) fn run(args: &Args, reporter: Reporter) -> Result<(), Failure> {
    let pipeline = args.build.pipeline(&args.source, reporter);
    let (source, diagnostics) = args.source.load(&args.file)?;
    let program = pipeline.translate(&source, diagnostics)?;
    let code = pipeline.generate(&source, program, args.backend);
    let stem = args.file.file_stem().unwrap_or_default().to_string_lossy();
    let project = Project::new(&stem, code, args.backend, pipeline.settings)?;

    let folder = &args.output;
    check_folder(folder, &project)?;
    for (path, contents) in project.files() {
        let path = folder.join(path);
        let parent = path.parent().unwrap_or(folder);
        fs::create_dir_all(parent).map_err(|error| files::unwritable_file(parent, &error))?;
        files::write(&path, contents, Content::Data)?;
    }
    if !reporter.quiet {
        let (command, folder) = (project.build_command(), folder.display());
        reporter.show(&Diagnostic::remark(format!("`{command}` in `{folder}` builds the program")));
    }
    Ok(())
}

/// Refuses a folder with anything in it but an earlier export of `project` and what that builds.
fn check_folder(folder: &Path, project: &Project) -> Result<(), Failure> {
    let entries = match fs::read_dir(folder) {
        Ok(entries) => entries,
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(()),
        Err(error) => return Err(files::unwritable_file(folder, &error)),
    };
    let is_export = project.was_exported_to(folder);
    let mut names = entries.flatten().map(|entry| entry.file_name());
    match names.find(|name| !is_export || !project.accounts_for(name)) {
        None => Ok(()),
        Some(name) => Err(Failure::usage(
            format!("`{}` holds other files, such as `{}`", folder.display(), name.display()),
            "export to a new or empty folder",
        )),
    }
}
