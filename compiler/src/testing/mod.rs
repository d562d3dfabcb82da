//! Compiles and runs small programs for unit tests, on the interpreter.

mod agreement;

use bascc_runtime::internal::{Runtime, with_stack};

use crate::backend::interp;
use crate::diagnostic::Diagnostics;
use crate::dialect::{Dialect, Options};
use crate::source::Source;
use crate::{front, ir, opt};

/// What a program did.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Outcome {
    pub output: String,
    /// Its standard error. If it did not compile, a line `CODE: message` for each diagnostic.
    pub errors: String,
    pub status: u8,
}

pub(crate) fn options(dialect: Dialect) -> Options {
    Options {
        dialect: Some(dialect),
        ..Options::default()
    }
}

/// The IR of `text` at an optimisation level, or its diagnostics as in [`Outcome::errors`].
pub(crate) fn compile(options: &Options, text: &str, level: u8) -> Result<ir::Program, String> {
    let compile = || {
        let options = Options {
            general_form: level == 0,
            ..options.clone()
        };
        let mut diagnostics = Diagnostics::default();
        let Some(mut program) =
            front::translate(&Source::new("test.bas", text), &options, &mut diagnostics)
        else {
            let lines = diagnostics
                .iter()
                .map(|d| format!("{}: {}\n", d.code.map_or("", |code| code.name), d.message));
            return Err(lines.collect());
        };
        opt::optimize(&mut program, level);
        Ok(program)
    };
    with_stack(1 << 30, compile).expect("a thread for the compiler")
}

/// Runs `text` with and without optimisation, and requires the same outcome of both.
pub(crate) fn run(dialect: Dialect, text: &str, input: &str) -> Outcome {
    let [plain, optimized] = [0, 2].map(|level| run_at(&options(dialect), text, input, level));
    assert_eq!(
        plain, optimized,
        "the optimiser changed what this does:\n{text}"
    );
    plain
}

pub(crate) fn run_at(options: &Options, text: &str, input: &str, level: u8) -> Outcome {
    let program = match compile(options, text, level) {
        Ok(program) => program,
        Err(errors) => {
            return Outcome {
                output: String::new(),
                errors,
                status: 1,
            };
        }
    };
    interpret(program, input, || false)
}

fn interpret(program: ir::Program, input: &str, interrupted: impl FnMut() -> bool) -> Outcome {
    let mut runtime = Runtime::captured(vec!["test".into()], input.as_bytes());
    let outcome = interp::run_until(program, &mut runtime, &mut Default::default(), interrupted);
    let status = runtime.finish(outcome);
    let [output, errors] = runtime
        .take_captured()
        .map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    Outcome {
        output,
        errors,
        status,
    }
}
