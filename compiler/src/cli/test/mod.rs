//! `bascc test PATH...`: compiles and runs programs, and compares the results with recorded ones.

mod case;
mod diff;
mod junit;
mod picture;
mod runner;

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::time::Duration;

use bascc_core::diagnostic::Diagnostic;
use clap::parser::ValueSource;
use clap::{ArgMatches, Args as _};

use super::flags::{Backend, BuildFlags, SourceFlags};
use super::launcher::Launcher;
use crate::driver::files::{self, Content};
use crate::driver::progress::Progress;
use crate::driver::{self, Failure, Reporter, Status, outputs};
use crate::toolchain::interrupt::{self, Deferral};
use crate::toolchain::parallel;
use case::Case;
use runner::{Runner, Trial, Verdict};

#[derive(clap::Args, Debug)]
pub(super) struct Args {
    /// Programs, or folders to search for NAME.bas with NAME.out beside it
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,
    /// How to run the cases; give it again for each further way
    #[arg(long = "backend", value_name = "BACKEND", value_enum)]
    #[arg(default_value = "c", value_delimiter = ',')]
    backends: Vec<Backend>,
    #[command(flatten)]
    launcher: Launcher,
    /// How long a program may run
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds)]
    timeout: Duration,
    /// Record each program's results as the right ones
    #[arg(long)]
    update: bool,
    /// Also write the results to FILE as JUnit XML
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    #[command(flatten)]
    build: BuildFlags,
    #[command(flatten)]
    source: SourceFlags,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let number = text.trim_end_matches('s').parse().ok();
    number
        .and_then(|number| Duration::try_from_secs_f64(number).ok())
        .filter(|time| !time.is_zero())
        .ok_or("expected a number of seconds above 0")
}

pub(super) fn run(args: &Args, matches: &ArgMatches, reporter: Reporter) -> Result<(), Failure> {
    let (cases, unrecorded) = case::find(&args.paths, args.update)?;
    args.source.check_printer(&args.paths, true)?;
    if let Some(report) = &args.junit {
        check_report(report)?;
    }
    if let Some(program) = unrecorded.first() {
        let (count, example) = (unrecorded.len(), program.display());
        reporter.show(&Diagnostic::remark(format!(
            "skipped programs with no recorded result ({count}, such as `{example}`); \
             `--update` records them"
        )));
    }

    let mut flags = compiler_flags(matches);
    flags.extend(reporter.deny_warnings.then(|| "--deny-warnings".into()));
    // The cases keep the processors busy.
    flags.extend((cases.len() > 1).then(|| "--jobs=1".into()));
    let trials = run_all(&Runner::new(flags, args)?, &cases, args)?;

    driver::print(summary(&trials))?;
    if let Some(report) = &args.junit {
        files::write(report, junit::report(&trials).as_bytes(), Content::Data)?;
    }
    if trials.is_empty() {
        let help = "a case is a program NAME.bas with its output in NAME.out";
        return Err(Failure::new(Status::Fault, "no cases found", help));
    }
    let statuses = trials.iter().filter_map(Trial::failure_status);
    statuses.max().map(Failure::reported).map_or(Ok(()), Err)
}

/// Refuses a report that would take the place of a case, as in `--junit cases/*.bas`, or of data.
fn check_report(report: &Path) -> Result<(), Failure> {
    let help = "`--junit` takes the name of the report, as in `--junit report.xml`";
    if files::has_basic_extension(report) {
        let message = format!("the report `{}` has the name of a BASIC program", report.display());
        return Err(Failure::usage(message, help));
    }
    outputs::require_replaceable(report, help)?;
    files::check_writable(report)
}

/// The flags on this command line that are meant for the compiler, as words again.
fn compiler_flags(matches: &ArgMatches) -> Vec<OsString> {
    let matches = matches.subcommand().map_or(matches, |(_, own)| own);
    let shared = SourceFlags::augment_args(BuildFlags::augment_args(clap::Command::new("")));
    let mut words = Vec::new();
    for flag in shared.get_arguments() {
        let id = flag.get_id().as_str();
        if matches.value_source(id) != Some(ValueSource::CommandLine) {
            continue;
        }
        let long = flag.get_long().map(|long| format!("--{long}"));
        let short = flag.get_short().map(|short| format!("-{short}"));
        let name = long.or(short).unwrap_or_default();
        if !flag.get_action().takes_values() {
            words.push(name.into());
            continue;
        }
        for value in matches.get_raw(id).into_iter().flatten() {
            // Cases run in a folder of their own.
            let from_here = (id == "with").then(|| std::path::absolute(value).ok()).flatten();
            words.extend([name.clone().into(), from_here.map_or(value.into(), OsString::from)]);
        }
    }
    words
}

/// Tries every case on every back end, several at once, and returns the trials in order.
fn run_all(runner: &Runner, cases: &[Case], args: &Args) -> Result<Vec<Trial>, Failure> {
    interrupt::take_charge();
    let _deferral = Deferral::start();
    let progress = Progress::start();
    let try_case = |(number, case)| -> Result<Vec<Trial>, Failure> {
        if interrupt::is_pending() {
            return Ok(Vec::new());
        }
        progress.show(format!("testing case {number} of {}", cases.len()));
        // The other back ends are held to what the first one recorded.
        let backends = args.backends.iter().enumerate();
        backends.map(|(index, &it)| runner.try_case(case, it, args.update && index == 0)).collect()
    };
    let numbered = (1..).zip(cases).collect();
    let trials = parallel::try_map(numbered, args.build.settings().jobs(), try_case)?;
    let mut trials: Vec<Trial> = trials.into_iter().flatten().collect();
    trials.sort_by(|a, b| a.program.cmp(&b.program));
    Ok(trials)
}

fn summary(trials: &[Trial]) -> String {
    let mut text = String::new();
    for trial in trials {
        let name = format!("{} ({})", trial.program.display(), trial.backend.name());
        match &trial.verdict {
            Verdict::Passed => {}
            Verdict::Skipped(reason) => text += &format!("skipped {name}: {reason}\n"),
            Verdict::Recorded => text += &format!("recorded {name}\n"),
            Verdict::Failed { reason, details } => {
                text += &format!("FAIL {name}: {reason}\n{details}\n");
            }
        }
    }
    let failed = trials.iter().filter(|trial| trial.has_failed()).count();
    let skipped = trials.iter().filter(|trial| trial.is_skipped()).count();
    text += &format!("{} passed, {failed} failed", trials.len() - failed - skipped);
    text + &if skipped > 0 { format!(", {skipped} skipped\n") } else { "\n".into() }
}
