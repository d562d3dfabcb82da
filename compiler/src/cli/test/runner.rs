//! Tries one case on one back end. Compiler and program run as child processes, so that whatever
//! either does can be stopped and reported.

use std::ffi::OsString;
use std::fs;
use std::path::{self, Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};
use std::{env, io};

use super::case::{Case, Expectation};
use super::{Args, diff, picture};
use crate::cli::flags::Backend;
use crate::cli::launcher::Launcher;
use crate::driver::{Failure, Status, files};
use crate::os;
use crate::toolchain::process::{self, Ending, Finished, Limits};
use crate::toolchain::{self, Error, Target};

/// The value of `BASIC_SEED` in every case.
const SEED: &str = "1";

/// How much more than its recorded output a program may print before it is stopped.
const EXTRA_OUTPUT: usize = 16 << 20;

/// bascc runs the C or Rust compiler in another process group, and needs the grace to stop that.
const COMPILER_LIMITS: Limits =
    Limits { time: Duration::from_secs(600), output: EXTRA_OUTPUT, grace: Duration::from_secs(30) };

/// The result of one case on one back end.
pub(super) struct Trial {
    pub program: PathBuf,
    pub backend: Backend,
    pub time: Duration,
    pub verdict: Verdict,
    /// It failed because the C or Rust compiler is missing or did.
    lacks_toolchain: bool,
}

pub(super) enum Verdict {
    Passed,
    /// The case's files were changed to match what it did.
    Recorded,
    /// The case does not apply to the target, for this reason.
    Skipped(String),
    Failed {
        reason: String,
        details: String,
    },
}

impl Trial {
    pub fn has_failed(&self) -> bool {
        matches!(self.verdict, Verdict::Failed { .. })
    }

    pub fn is_skipped(&self) -> bool {
        matches!(self.verdict, Verdict::Skipped(_))
    }

    pub fn failure_status(&self) -> Option<Status> {
        self.has_failed().then_some(match self.lacks_toolchain {
            true => Status::Toolchain,
            false => Status::Fault,
        })
    }
}

/// What compiling and running a case came to.
struct Outcome {
    /// The messages of a compiler that succeeded.
    warnings: Vec<u8>,
    /// The program's run, or the compiler's if that failed.
    last: Finished,
    compiled: bool,
    /// The last screen, if that was asked for and the dialect has one.
    picture: Option<Vec<u8>>,
}

pub(super) struct Runner {
    bascc: PathBuf,
    flags: Vec<OsString>,
    timeout: Duration,
    target: Target,
    launcher: Launcher,
}

impl Runner {
    pub fn new(flags: Vec<OsString>, args: &Args) -> Result<Self, Failure> {
        let bascc = env::current_exe().map_err(|error| cannot_start(Path::new("bascc"), &error))?;
        let (target, launcher) = (args.build.settings().target, args.launcher.clone());
        Ok(Self { bascc, flags, timeout: args.timeout, target, launcher })
    }

    /// Fails only where the fault is not the case's.
    pub fn try_case(&self, case: &Case, backend: Backend, update: bool) -> Result<Trial, Failure> {
        let started = Instant::now();
        let trial = |verdict, lacks_toolchain| {
            let (program, time) = (case.program.clone(), started.elapsed());
            Trial { program, backend, time, verdict, lacks_toolchain }
        };
        let target = if backend == Backend::Interp { Target::default() } else { self.target };
        if let Some(reason) = case.reason_to_skip(target)? {
            return Ok(trial(Verdict::Skipped(reason), false));
        }
        let expected = case.expectation()?;
        let (output, wants_picture) =
            (expected.output.len() + EXTRA_OUTPUT, update || expected.picture.is_some());
        let outcome = self.perform(case, backend, output, wants_picture)?;
        let lacks_toolchain =
            !outcome.compiled && exit_code(&outcome.last) == Some(Status::Toolchain as i32);
        let mut verdict = outcome.judge(case, &expected);

        let lacks_picture = expected.picture.is_none() && outcome.has_drawn();
        let is_stale = !matches!(verdict, Verdict::Passed) || !case.is_recorded() || lacks_picture;
        case.forget_wrong_picture(backend.name());
        if update && is_stale && outcome.has_ended_in_order() {
            case.record(&outcome.into_expectation(expected))?;
            verdict = Verdict::Recorded;
        } else if let (Verdict::Failed { details, .. }, Some(picture)) =
            (&mut verdict, &outcome.picture)
            && outcome.has_ended_in_order()
            && outcome.picture_difference(&expected).is_some()
        {
            let path = case.keep_wrong_picture(backend.name(), picture)?;
            *details += &format!("the actual picture is in `{}`\n", path.display());
        }
        Ok(trial(verdict, lacks_toolchain))
    }

    fn perform(
        &self,
        case: &Case,
        backend: Backend,
        output: usize,
        wants_picture: bool,
    ) -> Result<Outcome, Failure> {
        let scratch = toolchain::scratch_folder()?;
        let executable = scratch.path().join(self.target.executable_name("program"));
        let folder = scratch.path().join("run");
        fs::create_dir(&folder).map_err(Error::Scratch)?;
        let program =
            path::absolute(&case.program).map_err(|e| files::unreadable(&case.program, &e))?;
        let (flags, arguments) = case.flags()?;
        let bascc = |words: &[&str]| {
            let mut command = Command::new(&self.bascc);
            command.args(words).args(&self.flags).args(&flags);
            command.args(wants_picture.then_some("--picture"));
            command.args(["--backend", backend.name()]).arg(&program);
            command.env(os::TEMPORARY_FOLDER, scratch.path());
            command
        };

        let (mut compile, mut run);
        if backend == Backend::Interp {
            compile = bascc(&["run", "--dry-run"]);
            run = bascc(&["run", "--quiet"]);
            run.arg("--");
        } else {
            compile = bascc(&[]);
            compile.arg(&executable);
            run = self.launcher.command(&executable);
        }

        let compiler = process::supervise(&mut compile, None, COMPILER_LIMITS)
            .map_err(|error| cannot_start(&self.bascc, &error))?;
        if exit_code(&compiler) != Some(0) {
            return Ok(Outcome {
                warnings: Vec::new(),
                last: compiler,
                compiled: false,
                picture: None,
            });
        }
        run.args(arguments).current_dir(folder).env("BASIC_SEED", SEED);
        let screen = scratch.path().join("screen.png");
        run.envs(wants_picture.then_some(("BASIC_SCREEN", &screen)));
        let limits = Limits { time: self.timeout, output, ..Limits::NONE };
        let last =
            process::supervise(&mut run, case.input()?, limits).map_err(|error| match backend {
                Backend::Interp => cannot_start(&self.bascc, &error),
                _ => self.launcher.failure(self.target, &error),
            })?;
        let picture = fs::read(screen).ok().filter(|file| !file.is_empty());
        Ok(Outcome { warnings: compiler.stderr, last, compiled: true, picture })
    }
}

impl Outcome {
    /// Whether this is something that a case may expect, unlike a crash or a broken toolchain.
    fn has_ended_in_order(&self) -> bool {
        exit_code(&self.last).is_some_and(|code| self.compiled || code == Status::Fault as i32)
    }

    fn has_succeeded(&self) -> bool {
        exit_code(&self.last) == Some(0)
    }

    fn has_drawn(&self) -> bool {
        self.picture.as_deref().is_some_and(picture::is_drawing)
    }

    fn picture_difference(&self, expected: &Expectation) -> Option<String> {
        picture::difference(expected.picture.as_ref()?, self.picture.as_deref().unwrap_or_default())
    }

    fn messages(&self) -> String {
        String::from_utf8_lossy(&[&self.warnings[..], &self.last.stderr].concat()).into_owned()
    }

    fn judge(&self, case: &Case, expected: &Expectation) -> Verdict {
        let who = match self.compiled {
            true => "the program",
            false => "the compiler",
        };
        let ending = format!("{who} {}", self.last.ending);
        let output_differs = self.last.stdout != expected.output;
        let reason = match &expected.error {
            _ if !self.has_ended_in_order() => ending,
            None if !self.has_succeeded() => ending,
            Some(text) if self.has_succeeded() => {
                format!("the program succeeded, but was to fail with `{text}`")
            }
            Some(text) if !self.messages().contains(text) => {
                format!("{ending}, but standard error does not contain `{text}`")
            }
            _ if output_differs => "the output differs".into(),
            _ => match self.picture_difference(expected) {
                Some(difference) => difference,
                None => return Verdict::Passed,
            },
        };

        let mut details = diff::quote("standard error", &self.last.stderr);
        if !self.has_ended_in_order() {
            details += &diff::quote("standard output", &self.last.stdout);
        } else if output_differs && (self.compiled || expected.error.is_some()) {
            details += &diff::unified(&case.companion("out"), &expected.output, &self.last.stdout);
        }
        Verdict::Failed { reason, details }
    }

    /// What a case must expect in order to pass. Keeps an error text of `old` that still holds, and a
    /// picture. A case that has none gets one only if it ends in a graphics mode.
    fn into_expectation(self, old: Expectation) -> Expectation {
        let takes_picture = match old.picture {
            Some(_) => self.picture_difference(&old).is_some(),
            None => self.has_drawn(),
        };
        let error = (!self.has_succeeded()).then(|| {
            let still_true = old.error.filter(|text| self.messages().contains(text));
            still_true.unwrap_or_else(|| {
                let messages = String::from_utf8_lossy(&self.last.stderr);
                let is_error = |line: &&str| self.compiled || line.starts_with("error");
                messages.lines().find(is_error).unwrap_or_default().into()
            })
        });
        let picture = self.picture.filter(|_| takes_picture).or(old.picture);
        Expectation { output: self.last.stdout, error, picture }
    }
}

fn exit_code(finished: &Finished) -> Option<i32> {
    match finished.ending {
        Ending::Exited(status) => status.code(),
        _ => None,
    }
}

fn cannot_start(program: &Path, error: &io::Error) -> Failure {
    let message = format!("cannot run `{}`: {error}", program.display());
    let help = "bascc starts itself for each case, so its file must stay where it is";
    Failure::new(Status::Toolchain, message, help)
}
