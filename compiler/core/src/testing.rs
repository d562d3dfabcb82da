//! Compiles and runs small programs for unit tests, on the interpreter.

use std::env;
use std::ops::Range;

use bascc_runtime::internal::{self as rt, Runtime, with_stack};

use crate::backend::interp;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::dialect::{Dialect, Options};
use crate::front;
use crate::ir;
use crate::opt;
use crate::source::Source;

/// Enough for the longest chain of operators that a line can hold.
const STACK: usize = 1 << 30;

/// What a program did.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Outcome {
    pub output: String,
    /// Its standard error. If it did not compile, a line `CODE: message` for each diagnostic.
    pub errors: String,
    pub status: u8,
}

/// The seeds for a property test. `BASCC_PROGRAMS` replaces the `usual` count, and `BASCC_FIRST_SEED`
/// says where to start.
#[expect(clippy::disallowed_methods, reason = "the tests that use this need private items")]
pub(crate) fn seeds(usual: u64) -> Range<u64> {
    let setting = |name, default| env::var(name).map_or(default, |n| n.parse().expect("a number"));
    let first = setting("BASCC_FIRST_SEED", 0);
    first..first + setting("BASCC_PROGRAMS", usual)
}

pub(crate) fn options(dialect: Dialect) -> Options {
    Options { dialect: Some(dialect), ..Options::default() }
}

/// The IR of `text` before any pass, or its diagnostics as in [`Outcome::errors`].
pub(crate) fn lower(options: &Options, text: &str) -> Result<ir::Program, String> {
    let mut diagnostics = Diagnostics::default();
    let translate = || front::translate(&Source::new("test.bas", text), options, &mut diagnostics);
    let program = with_stack(STACK, translate).expect("a thread for the compiler");
    let line = |d: &Diagnostic| format!("{}: {}\n", d.code.map_or("", |code| code.name), d.message);
    program.ok_or_else(|| diagnostics.iter().map(line).collect())
}

/// Like [`lower`], after the passes of an optimisation level.
pub(crate) fn compile(options: &Options, text: &str, level: u8) -> Result<ir::Program, String> {
    let mut program = lower(&Options { general_form: level == 0, ..options.clone() }, text)?;
    with_stack(STACK, || opt::optimize(&mut program, level)).expect("a thread for the compiler");
    Ok(program)
}

/// Numbers `lines` from 1.
pub(crate) fn numbered(lines: impl IntoIterator<Item = String>) -> String {
    (1..).zip(lines).map(|(number, line)| format!("{number} {line}\n")).collect()
}

/// Requires that `program` of five times the lines has at most six times the IR, both before and
/// after the passes.
pub(crate) fn assert_linear(dialect: Dialect, program: impl Fn(usize) -> String) {
    let size = |program: &ir::Program| {
        let blocks = program.functions.iter().flat_map(|function| &function.blocks);
        blocks.map(|block| block.size() + block.successors().count()).sum::<usize>()
    };
    let [short, long] = [300, 1500].map(|lines| {
        let mut program = lower(&options(dialect), &program(lines)).unwrap();
        let lowered = size(&program);
        with_stack(STACK, || opt::optimize(&mut program, 0)).expect("a thread for the compiler");
        [lowered, size(&program)]
    });
    assert!(long[0] <= 6 * short[0] && long[1] <= 6 * short[1], "from {short:?} to {long:?}");
}

/// Runs `text` with and without optimisation, and requires the same outcome of both.
pub(crate) fn run(dialect: Dialect, text: &str, input: &str) -> Outcome {
    let [plain, optimized] = [0, 2].map(|level| run_at(&options(dialect), text, input, level));
    assert_eq!(plain, optimized, "the optimiser changed what this does:\n{text}");
    plain
}

/// Without optimisation it runs on the reference interpreter, and else on the fast one.
pub(crate) fn run_at(options: &Options, text: &str, input: &str, level: u8) -> Outcome {
    match compile(options, text, level) {
        Ok(program) if level == 0 => {
            capture(input, |runtime| interp::reference::run(&program, runtime, || false))
        }
        Ok(program) => capture(input, |runtime| interp::run(program, runtime)),
        Err(errors) => Outcome { output: String::new(), errors, status: 1 },
    }
}

/// What `run` does with a runtime that reads `input`.
pub(crate) fn capture(input: &str, run: impl FnOnce(&mut Runtime) -> rt::Result) -> Outcome {
    let mut runtime = Runtime::captured(vec!["test".into()], input.as_bytes());
    let outcome = run(&mut runtime);
    let status = runtime.finish(outcome);
    let [output, errors] =
        runtime.take_captured().map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    Outcome { output, errors, status }
}
