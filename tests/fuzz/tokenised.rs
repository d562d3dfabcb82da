//! Fuzzes the reader of tokenised files, and the compiler behind it, with damaged copies of one.

use bascc_core::diagnostic::Diagnostics;
use bascc_core::dialect::{Dialect, Options};
use bascc_core::intake;
use fastrand::Rng;
use libtest_mimic::Trial;

use crate::{compiler, harness};

const FILE: &[u8] = include_bytes!("../cases/gw/tokenised.bas");

pub fn targets() -> [Trial; 2] {
    let gw = Dialect::from_name("gw").unwrap();
    let compiles = move |name: &str| harness::feed(name, mutant, |it| compiler::compile(gw, it));
    [
        harness::property("gw/tokenised/reader", is_listed_or_refused),
        harness::target("gw/tokenised/compiler".into(), compiles),
    ]
}

/// Keeps the first byte, which says that the file is tokenised.
fn mutant(rng: &mut Rng) -> Vec<u8> {
    let mut file = FILE.to_vec();
    for _ in 0..rng.usize(1..=4) {
        let place = rng.usize(1..file.len());
        match rng.u8(..16) {
            0 => file.truncate(place + 1),
            1..4 => file.insert(place, rng.u8(..0x20)),
            4..7 => _ = file.splice(place..place, [rng.u8(0xfd..), rng.u8(0x81..0xa9)]),
            7..10 => _ = file.splice(place..place, [rng.u8(0x1d..0x20), rng.u8(..), rng.u8(..)]),
            _ => file[place] = rng.u8(..),
        }
    }
    file
}

/// Whatever is listed is numbered lines without control characters.
fn is_listed_or_refused(rng: &mut Rng) {
    let file = mutant(rng);
    let source = intake::read("", &file, None, &Options::default(), &mut Diagnostics::default());
    for line in source.text().lines().filter(|_| source.conversion().is_some()) {
        assert!(line.starts_with(|c: char| c.is_ascii_digit()), "{file:x?}");
        assert!(!line.contains(|c: char| c.is_control() && c != '\t'), "{file:x?}");
    }
}
