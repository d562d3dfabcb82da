//! Fuzzes the compiler with changed copies of the project's cases and samples. Mutants are compiled
//! but never run, as one might write anywhere.

use std::env;
use std::path::PathBuf;

use bascc_core::diagnostic::Diagnostics;
use bascc_core::diagnostic::render::{Format, Renderer};
use bascc_core::dialect::{Dialect, Options};
use bascc_core::{backend, front, intake, ir, opt};
use libtest_mimic::Trial;

use crate::mutate::Corpus;
use crate::settings::in_checkout;
use crate::{harness, programs_in};

pub fn target(dialect: Dialect) -> Trial {
    harness::target(format!("{}/compiler", dialect.name()), move |name| {
        let corpus = corpus(dialect);
        harness::feed(name, |rng| corpus.mutant(rng), |bytes| compile(dialect, bytes));
    })
}

fn corpus(dialect: Dialect) -> Corpus {
    let own = ["tests/cases", "samples"].map(in_checkout);
    let folders = own.into_iter().chain(env::var_os("BASCC_FUZZ_CORPUS").map(PathBuf::from));
    let programs: Vec<_> =
        folders.flat_map(|folder| programs_in(&folder.join(dialect.name()), "")).collect();
    assert!(!programs.is_empty(), "tests/cases/{} has no program", dialect.name());
    Corpus::new(dialect, programs)
}

/// Takes a file as far as it goes. Its length picks the options, so that the file is all there is
/// to an input.
pub fn compile(dialect: Dialect, bytes: &[u8]) -> bool {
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
