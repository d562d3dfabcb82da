//! The property that the optimiser and the back ends do not change what a program does.
//!
//! Random programs run on the interpreter without optimisation, which is the reference, and then
//! optimised on the interpreter and, for one in 40, through C and Rust.

mod bas;
mod generator;
mod minbasic;
mod tiny;
mod vintage;

use std::io::Write;
use std::process::{Command, Stdio};

use super::{Outcome, compile, interpret, options, seeds};
use crate::backend;
use crate::dialect::Dialect;
use crate::toolchain::{self, Language, Settings};
use generator::{Generator, Vocabulary};

/// A program that runs through more blocks than this may never end, and is passed over.
const PATIENCE: u32 = 300_000;
/// One program in this many is also built natively.
const NATIVE_EVERY: u64 = 40;
/// What the programs read, so that not every value is known when they are compiled.
const INPUT: &str = "3\n-2\n7\n";

fn back_ends_agree(dialect: Dialect, vocabulary: &Vocabulary) {
    let seeds = seeds(80);
    let count = seeds.end - seeds.start;
    let (mut compared, mut built) = (0, 0);
    for seed in seeds {
        let text = Generator::new(seed, vocabulary).program();
        let at = |level| {
            compile(&options(dialect), &text, level)
                .unwrap_or_else(|errors| panic!("{errors}seed {seed}:\n{text}"))
        };
        let run = |level| {
            let mut blocks = 0..PATIENCE;
            let outcome = interpret(at(level), INPUT, || blocks.next().is_none());
            (!blocks.is_empty()).then_some(outcome)
        };
        let Some(expected) = run(0) else { continue };
        for level in [1, 2] {
            assert_eq!(run(level).as_ref(), Some(&expected), "-O{level}, seed {seed}:\n{text}");
        }
        compared += 1;
        if compared % NATIVE_EVERY == 1 {
            let level = if built % 4 == 3 { 0 } else { 2 };
            for (language, code) in [
                (Language::C, backend::c::generate(at(level), None)),
                (Language::Rust, backend::rust::generate(at(level))),
            ] {
                let outcome = run_natively(&code, language, level)
                    .unwrap_or_else(|error| panic!("{error}\nseed {seed}:\n{text}"));
                assert_eq!(outcome, expected, "{language} at -O{level}, seed {seed}:\n{text}");
            }
            built += 1;
        }
    }
    println!("{dialect}: {compared} programs compared, {built} of them also natively");
    assert!(compared >= count / 2, "only {compared} of {count} programs came to an end");
}

fn run_natively(
    code: &str,
    language: Language,
    opt_level: u8,
) -> Result<Outcome, Box<dyn std::error::Error>> {
    let executable =
        toolchain::build(code, language, Settings { opt_level, ..Settings::default() })?;
    let mut command = Command::new(executable.path());
    let mut child =
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()?;
    // The program may end without reading.
    let _ = child.stdin.take().ok_or("no pipe")?.write_all(INPUT.as_bytes());
    let done = child.wait_with_output()?;
    let [output, errors] =
        [done.stdout, done.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    Ok(Outcome { output, errors, status: done.status.code().ok_or("killed by a signal")? as u8 })
}

#[test]
fn on_minbasic_programs() {
    back_ends_agree(Dialect::Minbasic, &minbasic::VOCABULARY);
}

#[test]
fn on_vintage_programs() {
    back_ends_agree(Dialect::Vintage, &vintage::VOCABULARY);
}

#[test]
fn on_bas_programs() {
    back_ends_agree(Dialect::Bas, &bas::VOCABULARY);
}

#[test]
fn on_tiny_programs() {
    back_ends_agree(Dialect::Tiny, &tiny::TINY);
}

#[test]
fn on_mini_programs() {
    back_ends_agree(Dialect::Mini, &tiny::MINI);
}
