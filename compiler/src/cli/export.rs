//! `bascc export FILE -o DIR`: writes a folder that builds without bascc.

use std::path::PathBuf;

use bascc_core::diagnostic::Diagnostic;

use super::flags::{BuildFlags, SourceFlags};
use crate::driver::{Failure, Reporter, export};
use crate::toolchain::project::Project;
use crate::toolchain::{Language, interrupt};

#[derive(clap::Args, Debug)]
pub(super) struct Args {
    /// The BASIC program, or `-` for standard input
    file: PathBuf,
    /// The folder to write: new, empty, or an unedited export of the same program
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
    let (source, diagnostics) = args.source.load_to_run(&args.file)?;
    let program = pipeline.translate(&source, diagnostics)?;
    let code = pipeline.generate(&source, program, args.backend);
    let stem = args.file.file_stem().unwrap_or_default().to_string_lossy();
    interrupt::take_charge();
    let project = Project::new(&stem, code, args.backend, pipeline.settings)?;

    let folder = &args.output;
    if let Some(backup) = export::write(&project, folder)? {
        let backup = backup.display();
        let remark = format!("the earlier export may have been edited, and is kept in `{backup}`");
        reporter.show(&Diagnostic::remark(remark));
    }
    if !reporter.quiet {
        let (command, folder) = (project.build_command(), folder.display());
        reporter.show(&Diagnostic::remark(format!("`{command}` in `{folder}` builds the program")));
    }
    Ok(())
}
