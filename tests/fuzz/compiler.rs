//! Fuzzes the compiler with changed copies of the project's cases and samples. Mutants are compiled
//! but never run, as one might write anywhere.

use std::path::{Path, PathBuf};
use std::{env, fs};

use bascc_runtime::internal::with_stack;

use super::mutate::Corpus;
use crate::backend;
use crate::diagnostic::Diagnostics;
use crate::diagnostic::render::{Format, Renderer};
use crate::dialect::{Dialect, Options};
use crate::dialects::bas::BAS;
use crate::dialects::minbasic::MINBASIC;
use crate::dialects::mini::MINI;
use crate::dialects::tiny::TINY;
use crate::dialects::vintage::VINTAGE;
use crate::front;
use crate::intake;
use crate::ir;
use crate::opt;

fn corpus(dialect: Dialect) -> Corpus {
    let checkout = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let own = ["tests/cases", "samples"].map(|folder| checkout.join(folder));
    let more = env::var_os("BASCC_FUZZ_CORPUS").map(PathBuf::from);
    let folders = own.into_iter().chain(more);
    let entries = folders.flat_map(|folder| fs::read_dir(folder.join(dialect.name())));
    let mut programs: Vec<_> = entries
        .flatten()
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension() == Some("bas".as_ref()))
        .filter_map(|path| fs::read_to_string(path).ok())
        .collect();
    programs.sort();
    Corpus::new(dialect, programs)
}

/// Takes a file as far as it goes. Its length picks the options, so that the file is all there is
/// to an input.
fn compile(dialect: Dialect, bytes: &[u8]) -> bool {
    let bit = |position: u32| bytes.len() >> position & 1 == 1;
    let options = Options {
        dialect: (bit(0) || bit(1)).then_some(dialect),
        dynamic_dim: bit(2),
        double: bit(2),
        obfuscate: bit(3),
        ..Options::default()
    };
    [2, 0].into_iter().all(|level| {
        let options = Options { general_form: level == 0, ..options.clone() };
        let Some(mut program) = translate(bytes, &options) else {
            return false;
        };
        opt::optimize(&mut program, level);
        assert!(!backend::c::generate(program.clone(), Some("a.bas")).is_empty());
        assert!(!backend::rust::generate(program).is_empty());
        true
    })
}

fn translate(bytes: &[u8], options: &Options) -> Option<ir::Program> {
    let mut diagnostics = Diagnostics::default();
    let source = intake::read("a.bas", bytes, None, options, &mut diagnostics);
    let program = match diagnostics.has_errors() {
        true => None,
        false => front::translate(&source, options, &mut diagnostics),
    };
    intake::explain_wrapped_lines(&source, &mut diagnostics);
    assert_eq!(program.is_none(), diagnostics.has_errors());
    for format in [Format::Human, Format::Json] {
        let color = false;
        let text = Renderer { format, color }.all(&source, &diagnostics);
        assert!(program.is_some() || text.contains("error"));
    }
    program
}

fn fuzz_dialect(dialect: Dialect) {
    let corpus = corpus(dialect);
    let fuzz =
        || super::fuzz(dialect.name(), |rng| corpus.mutant(rng), |bytes| compile(dialect, bytes));
    with_stack(256 << 20, fuzz).expect("a thread for the compiler");
}

#[test]
fn minbasic() {
    fuzz_dialect(MINBASIC);
}

#[test]
fn vintage() {
    fuzz_dialect(VINTAGE);
}

#[test]
fn bas() {
    fuzz_dialect(BAS);
}

#[test]
fn mini() {
    fuzz_dialect(MINI);
}

#[test]
fn tiny() {
    fuzz_dialect(TINY);
}
