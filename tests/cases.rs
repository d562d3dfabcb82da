//! Runs each case under `tests/cases/DIALECT` through `bascc test`, on every back end at two levels.
//!
//! Tests are named `DIALECT/CASE/BACKEND-LEVEL`, so `cargo test --test cases bas/` or `interp`
//! picks some. A warning in generated code fails a test.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

use bascc_core::dialect::Dialect;
use libtest_mimic::{Arguments, Failed, Trial};

const BACKENDS: [&str; 3] = ["interp", "c", "rust"];

/// Each level has its own C compiler, so that both see every case.
const LEVELS: [(&str, &str); 2] = [("-O0", "clang"), ("-O2", "gcc")];

fn main() -> ExitCode {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/cases");
    let mut trials = Vec::new();
    for folder in entries(&root) {
        assert!(Dialect::from_name(&stem(&folder)).is_some(), "{folder:?} is not a dialect's");
    }
    for dialect in Dialect::ALL.map(Dialect::name) {
        let folder = root.join(dialect);
        for case in entries(&folder).filter(|path| path.extension() == Some("bas".as_ref())) {
            for backend in BACKENDS {
                for (level, cc) in LEVELS {
                    let name = format!("{dialect}/{}/{backend}{level}", stem(&case));
                    let mut command = Command::new(env!("CARGO_BIN_EXE_bascc"));
                    command
                        .args(["test", "--timeout=60", "--dialect", dialect])
                        .args(["--backend", backend, level])
                        .arg(&case)
                        .env("CFLAGS", "-Wall -Wextra -Werror")
                        .env("RUSTFLAGS", "-Dwarnings")
                        .env("XDG_CACHE_HOME", env!("CARGO_TARGET_TMPDIR"));
                    trials.push(Trial::test(name, move || run(command, cc)));
                }
            }
        }
    }
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}

/// Uses the C compiler `cc` if this machine has it, and else the usual one.
fn run(mut command: Command, cc: &str) -> Result<(), Failed> {
    let path = std::env::var_os("PATH").unwrap_or_default();
    if std::env::split_paths(&path).any(|folder| folder.join(cc).is_file()) {
        command.env("CC", cc);
    }
    let output = command.output()?;
    if output.status.success() {
        return Ok(());
    }
    Err(String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into())
}

fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    let entries = fs::read_dir(folder).unwrap_or_else(|error| panic!("{folder:?}: {error}"));
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths.into_iter()
}

fn stem(path: &Path) -> String {
    path.file_stem().unwrap().to_string_lossy().into_owned()
}
