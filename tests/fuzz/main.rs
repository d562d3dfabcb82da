//! The fuzzers: of each dialect from bytes to generated source, and of the parsers and formatters
//! that run inside a program.
//!
//! All are seeded, and quick unless told otherwise:
//!
//! | variable | meaning |
//! | --- | --- |
//! | `BASCC_FUZZ_SECONDS` | Runs each fuzzer for that long. |
//! | `BASCC_FUZZ_SEED` | Picks other inputs. |
//! | `BASCC_FUZZ_CORPUS` | A folder whose subfolders, one a dialect, hold more programs to mutate. |
//!
//! To add one, write a function that tries one random case and panics on a fault, and list it with
//! [`harness::property`] in the `targets` of its module.

mod compiler;
mod gw_graphics;
mod gw_routines;
mod harness;
mod mutate;
mod routines;
#[path = "../settings.rs"]
mod settings;
mod statements;
mod tokenised;
mod values;

use std::fs;
use std::path::Path;
use std::process::ExitCode;

use bascc_core::dialect::Dialect;
use libtest_mimic::Arguments;

fn main() -> ExitCode {
    let mut targets = routines::targets();
    targets.extend(gw_routines::targets());
    targets.extend(gw_graphics::targets());
    targets.extend(tokenised::targets());
    for dialect in Dialect::ALL {
        targets.push(compiler::target(dialect));
        targets.extend(statements::targets(dialect));
    }
    libtest_mimic::run(&Arguments::from_args(), targets).exit_code()
}

/// The text of the programs in `folder` whose names start with `prefix`, in a fixed order.
fn programs_in(folder: &Path, prefix: &str) -> Vec<String> {
    let entries = fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap());
    let mut programs: Vec<_> = entries
        .filter(|entry| entry.file_name().to_string_lossy().starts_with(prefix))
        .map(|entry| entry.path())
        .filter(|path| path.extension() == Some("bas".as_ref()))
        .filter_map(|path| fs::read_to_string(path).ok())
        .collect();
    programs.sort();
    programs
}
