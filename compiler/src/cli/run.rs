//! `bascc run FILE [-- ARGS]`: compiles a program to a temporary place and runs it.

use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use bascc_core::backend::interp;
use bascc_core::detect;
use bascc_core::diagnostic::Diagnostics;
use bascc_core::source::Source;
use bascc_runtime::internal::{Interrupts, NextStep, Runtime, handle_interrupts};

use super::flags::{Backend, BuildFlags, SourceFlags};
use super::launcher::Launcher;
use crate::driver::pipeline::{Pipeline, Translation};
use crate::driver::{Failure, Reporter, Status, files};
use crate::os;
use crate::toolchain::{Executable, interrupt, process};

/// What a shell adds to the number of the signal that ended a command.
const SIGNAL_BASE: i32 = 128;

#[derive(clap::Args, Debug)]
pub(super) struct Args {
    /// The BASIC program, or `-` for standard input
    file: PathBuf,
    /// The program's arguments; put `--` before any that start with a dash
    #[arg(value_name = "ARGS")]
    arguments: Vec<OsString>,
    /// How to run the program
    #[arg(long, value_enum, default_value_t)]
    backend: Backend,
    #[command(flatten)]
    launcher: Launcher,
    /// Stop where the program would start. `bascc test` tells compiling from running with this.
    #[arg(long, hide = true)]
    dry_run: bool,
    #[command(flatten)]
    build: BuildFlags,
    #[command(flatten)]
    source: SourceFlags,
}

pub(super) fn run(args: &Args, reporter: Reporter) -> Result<ExitCode, Failure> {
    let mut pipeline = args.build.pipeline(&args.source, reporter);
    pipeline.options.interpreted = args.backend == Backend::Interp;
    let screen = std::env::var_os("BASIC_SCREEN").map(|name| name.to_ascii_lowercase());
    pipeline.options.picture |= screen.is_some_and(|it| it.as_encoded_bytes().ends_with(b".png"));
    let (source, diagnostics) = args.source.load_to_run(&args.file)?;
    if args.dry_run {
        return pipeline.translate(&source, diagnostics).map(|_| ExitCode::SUCCESS);
    }

    let Some(language) = args.backend.language() else {
        let program = pipeline.translate(&source, diagnostics)?;
        return interpret(pipeline, &source, program, args);
    };
    interrupt::take_charge();
    execute(pipeline.compile(&source, diagnostics, language)?, args)
        .map_err(|error| args.launcher.failure(pipeline.settings.target, &error))
}

/// Runs `program`, the IR of `source`, and any successor that it names, in its dialect and runtime.
fn interpret(
    mut pipeline: Pipeline,
    source: &Source,
    mut program: Translation,
    args: &Args,
) -> Result<ExitCode, Failure> {
    let mut arguments = vec![args.file.clone().into_os_string()];
    arguments.extend_from_slice(&args.arguments);
    handle_interrupts(Interrupts::Polled);
    let mut runtime = Runtime::new(arguments);
    loop {
        let outcome = interp::run(pipeline.optimize(program), &mut runtime);
        let status = runtime.finish(outcome);
        let Some(NextStep::Run(path)) = runtime.take_next_step().filter(|_| status == 0) else {
            return Ok(ExitCode::from(status));
        };
        let dialect = detect::choose(source, &pipeline.options, &mut Diagnostics::default());
        pipeline.options.dialect = Some(dialect);
        program = files::load(&path, args.source.encoding, &pipeline.options)
            .and_then(|(source, diagnostics)| pipeline.translate(&source, diagnostics))
            .map_err(|failure| Failure { status: Status::Fault, ..failure })?;
    }
}

/// Runs `executable`, and removes its file.
fn execute(executable: Executable, args: &Args) -> io::Result<ExitCode> {
    let command = |path: &Path| {
        let mut command = args.launcher.command(path);
        if args.launcher.is_direct() {
            os::set_name(&mut command, &args.file);
        }
        command.args(&args.arguments);
        command
    };

    // Where a removed file can be run, the program takes this process's place, and with it the
    // signals and the exit status.
    #[cfg(unix)]
    if args.launcher.is_direct() && args.build.settings().target.is_native() {
        use std::os::fd::AsRawFd;
        use std::os::unix::process::CommandExt;
        let file = std::fs::File::open(executable.path())?;
        let link = PathBuf::from(format!("/proc/self/fd/{}", file.as_raw_fd()));
        if link.exists() {
            drop(executable);
            return Err(command(&link).exec());
        }
    }

    let status = process::attend(command(executable.path()).spawn()?)?;
    let code = status.code().or(os::fatal_signal(status).map(|signal| SIGNAL_BASE + signal));
    // The status of a crash on Windows has more than eight bits.
    Ok(code.and_then(|code| u8::try_from(code).ok()).map_or(ExitCode::FAILURE, ExitCode::from))
}
