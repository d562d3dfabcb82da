//! The property that the optimiser and the back ends do not change what a program does.
//!
//! Random programs run without optimisation on the reference interpreter, and then at each level on the
//! fast one. Some of them also go through C and Rust. Every dialect needs a [grammar] for its programs.
//!
//! | variable | meaning | default |
//! | --- | --- | --- |
//! | `BASCC_PROGRAMS` | How many programs of each dialect to try. | 80 |
//! | `BASCC_FIRST_SEED` | The seed of the first. | 0 |
//! | `BASCC_NATIVE_EVERY` | One in this many is built natively: 1 for all, 0 for none. | 40 |

mod generator;
mod grammar;
#[path = "../settings.rs"]
mod settings;

use std::fs;
use std::io::Write;
use std::ops::Range;
use std::process::{Command, ExitCode, Stdio};

use bascc_core::backend::interp;
use bascc_core::diagnostic::Diagnostics;
use bascc_core::dialect::{Dialect, Options};
use bascc_core::ir::Program;
use bascc_core::source::Source;
use bascc_core::{front, opt};
use bascc_runtime::internal::{Result, Runtime, with_stack};
use libtest_mimic::{Arguments, Trial};

use crate::generator::Generator;
use crate::grammar::Grammar;
use crate::settings::{in_checkout, setting};

/// A program that runs through more blocks than this may never end, and is passed over.
const MAX_BLOCKS: u32 = 300_000;
/// What the programs read, so that not every value is known when they are compiled.
const INPUT: &str = "3\n-2\n7\n";

#[derive(Debug, PartialEq, Eq)]
struct Outcome {
    output: String,
    errors: String,
    status: Option<i32>,
}

impl Outcome {
    fn new(streams: [Vec<u8>; 2], status: Option<i32>) -> Self {
        let [output, errors] = streams.map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        Self { output, errors, status }
    }
}

fn main() -> ExitCode {
    let trial = |dialect: Dialect| {
        Trial::test(dialect.name(), move || {
            let path = format!("tests/agreement/grammars/{}.txt", dialect.name());
            let text = fs::read_to_string(in_checkout(&path))
                .map_err(|error| format!("{path}: {error}"))?;
            back_ends_agree(dialect, &Grammar::parse(&text));
            Ok(())
        })
    };
    libtest_mimic::run(&Arguments::from_args(), Dialect::ALL.map(trial).into()).exit_code()
}

fn seeds() -> Range<u64> {
    let first = setting("BASCC_FIRST_SEED").unwrap_or(0);
    first..first + setting("BASCC_PROGRAMS").unwrap_or(80)
}

fn back_ends_agree(dialect: Dialect, grammar: &Grammar) {
    let native_every = setting("BASCC_NATIVE_EVERY").unwrap_or(40);
    let (mut compared, mut built) = (0_u64, 0);
    for seed in seeds() {
        let text = Generator::new(seed, grammar).program();
        let plain = compile(dialect, &text, 0);
        let Some(expected) = refer(&plain) else { continue };
        let optimized = [1, 2].map(|level| compile(dialect, &text, level));
        for (level, program) in [plain].into_iter().chain(optimized).enumerate() {
            assert_eq!(interpret(program), expected, "-O{level}, seed {seed}:\n{text}");
        }
        if compared.checked_rem(native_every) == Some(0) {
            let level = if built % 4 == 3 { 0 } else { 2 };
            for backend in ["c", "rust"] {
                let outcome = run_natively(dialect, &text, backend, level);
                assert_eq!(outcome, expected, "{backend} at -O{level}, seed {seed}:\n{text}");
            }
            built += 1;
        }
        compared += 1;
    }
    let count = seeds().count() as u64;
    println!("{dialect}: {compared} programs compared, {built} of them also natively");
    assert!(compared >= count / 2, "only {compared} of {count} programs came to an end");
}

fn compile(dialect: Dialect, text: &str, level: u8) -> Program {
    let options =
        Options { dialect: Some(dialect), general_form: level == 0, ..Options::default() };
    let compile = || {
        let (source, mut diagnostics) = (Source::new("test.bas", text), Diagnostics::default());
        let mut program = front::translate(&source, &options, &mut diagnostics)
            .unwrap_or_else(|| panic!("{diagnostics:?}\n{text}"));
        // One level stands for the builds that move hot loops into functions of their own.
        let optimize = if level == 1 { opt::optimize_and_separate } else { opt::optimize };
        optimize(&mut program, level);
        program
    };
    with_stack(1 << 28, compile).unwrap()
}

/// What the program does on the reference interpreter, if it comes to an end.
fn refer(program: &Program) -> Option<Outcome> {
    let mut blocks = 0..MAX_BLOCKS;
    let outcome =
        capture(|runtime| interp::reference::run(program, runtime, || blocks.next().is_none()));
    (!blocks.is_empty()).then_some(outcome)
}

/// What it does on the fast one, which is interrupted if it goes on for far longer than it should.
fn interpret(program: Program) -> Outcome {
    let mut pauses = 0..MAX_BLOCKS;
    let interrupted = || pauses.next().is_none();
    capture(|runtime| interp::run_until(program, runtime, &mut Default::default(), interrupted))
}

fn capture(run: impl FnOnce(&mut Runtime) -> Result) -> Outcome {
    let mut runtime = Runtime::captured(vec!["test".into()], INPUT.as_bytes());
    let outcome = run(&mut runtime);
    let status = runtime.finish(outcome).into();
    Outcome::new(runtime.take_captured(), Some(status))
}

fn run_natively(dialect: Dialect, text: &str, backend: &str, level: u8) -> Outcome {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("test.bas"), text).unwrap();
    let built = Command::new(env!("CARGO_BIN_EXE_bascc"))
        .args([
            "test.bas",
            "--dialect",
            dialect.name(),
            "--backend",
            backend,
            &format!("-O{level}"),
        ])
        .env("XDG_CACHE_HOME", env!("CARGO_TARGET_TMPDIR"))
        .current_dir(&folder)
        .output()
        .unwrap();
    assert!(built.status.success(), "{}\n{text}", String::from_utf8_lossy(&built.stderr));
    let mut command = Command::new(folder.path().join("test"));
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    // The program may end without reading.
    let _ = child.stdin.take().unwrap().write_all(INPUT.as_bytes());
    let done = child.wait_with_output().unwrap();
    Outcome::new([done.stdout, done.stderr], done.status.code())
}
