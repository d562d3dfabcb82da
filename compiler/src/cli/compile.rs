//! `bascc FILE [OUT]`: compiles a program to an executable, or to C, Rust or IR.

use std::path::{Path, PathBuf};

use clap::ValueEnum;

use super::flags::{BuildFlags, SourceFlags};
use super::mistyped;
use crate::driver::files::{self, Content};
use crate::driver::{self, Failure, Reporter, outputs};
use crate::toolchain::{Language, Target, interrupt};

#[derive(clap::Args, Debug)]
pub(super) struct Args {
    /// The BASIC program, or `-` for standard input
    #[arg(required = true)]
    file: Option<PathBuf>,
    /// The file to write [default: FILE without its extension, or with .exe for Windows]
    out: Option<PathBuf>,
    /// The file to write, even over other data, or `-` for standard output
    #[arg(short, long, value_name = "OUT", conflicts_with = "out")]
    output: Option<PathBuf>,
    /// What to write
    #[arg(long, value_name = "KIND", value_enum, default_value_t)]
    emit: Emit,
    /// The language by way of which an executable is built
    #[arg(long, value_enum, default_value_t)]
    backend: Language,
    #[command(flatten)]
    build: BuildFlags,
    #[command(flatten)]
    source: SourceFlags,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
enum Emit {
    #[default]
    Exe,
    C,
    Rust,
    Ir,
}

pub(super) fn run(args: &Args, reporter: Reporter) -> Result<(), Failure> {
    let file = args.file.as_deref().expect("clap requires the file");
    mistyped::check(file)?;
    let (source, diagnostics) = args.source.load_to_run(file)?;
    let target = args.build.settings().target;
    let output = match args.out.as_ref().or(args.output.as_ref()) {
        Some(name) if args.emit == Emit::Exe => outputs::executable_path(name, target),
        Some(name) => name.clone(),
        None => default_output(file, args.emit, target),
    };
    check_output(file, &output, args)?;
    interrupt::take_charge();

    let pipeline = args.build.pipeline(&args.source, reporter);
    let generate = |language, diagnostics| {
        let program = pipeline.translate(&source, diagnostics)?;
        Ok::<_, Failure>(pipeline.generate(&source, program, language))
    };
    let text = match args.emit {
        Emit::Exe => return pipeline.compile_file(&source, diagnostics, args.backend, &output),
        Emit::C => generate(Language::C, diagnostics)?,
        Emit::Rust => generate(Language::Rust, diagnostics)?,
        Emit::Ir => pipeline.optimize(pipeline.translate(&source, diagnostics)?).to_string(),
    };
    match files::is_standard_stream(&output) {
        true => driver::print(text),
        false => files::write(&output, text.as_bytes(), Content::Data),
    }
}

fn default_output(file: &Path, emit: Emit, target: Target) -> PathBuf {
    match (files::is_standard_stream(file), emit) {
        (true, Emit::Exe) if target.is_windows() => "a.exe".into(),
        (true, Emit::Exe) => "a.out".into(),
        (true, _) => file.into(),
        (false, Emit::Exe) if target.is_windows() => file.with_extension("exe"),
        (false, Emit::Exe) => file.with_extension(""),
        (false, Emit::C) => file.with_extension("c"),
        (false, Emit::Rust) => file.with_extension("rs"),
        (false, Emit::Ir) => file.with_extension("ir"),
    }
}

/// Refuses an output that would destroy a program or data, or garble a terminal.
fn check_output(file: &Path, output: &Path, args: &Args) -> Result<(), Failure> {
    if files::is_standard_stream(output) {
        return match args.emit {
            Emit::Exe => Err(Failure::usage(
                "an executable is not written to standard output",
                "name a file with `-o`, or ask for text with `--emit c`, `rust` or `ir`",
            )),
            _ => Ok(()),
        };
    }
    outputs::require_distinct(file, output)?;
    let shown = output.display();
    if files::has_basic_extension(output) {
        let message = format!("the output `{shown}` has the name of a BASIC program");
        let help = "bascc compiles one program at a time; name the output without `.bas`";
        return Err(Failure::usage(message, help));
    }
    match args.output {
        Some(_) => outputs::require_no_program(output),
        None => {
            let help = format!("name another output with `-o`; `-o {shown}` replaces this one");
            outputs::require_replaceable(output, &help)
        }
    }
}
