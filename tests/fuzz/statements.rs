//! Feeds random input to small programs, which take it to the parsers of `INPUT` and `PRINT USING`.
//!
//! The programs are in `tests/fuzz/programs/DIALECT`. Every dialect needs an `input*.bas`. One with
//! `PRINT USING` also has a `using*.bas`, which reads a line with a choice from 1 to 4 and two
//! numbers, and then a line with the format.

use bascc_core::backend::interp;
use bascc_core::diagnostic::Diagnostics;
use bascc_core::dialect::{Dialect, Options};
use bascc_core::source::Source;
use bascc_core::{front, ir, opt};
use bascc_runtime::internal::Runtime;
use fastrand::Rng;
use libtest_mimic::Trial;

use crate::settings::in_checkout;
use crate::values::{jumble, pick};
use crate::{harness, programs_in};

const FORMAT_PIECES: &str =
    "#|##|########|.|,|+|-|$|$$|**|**$|^|^^^^|^^^^^|!|&|\\|\\  \\|%|_|0| |A|é|@";

const INPUT_PIECES: &str = "0|1|42|32767|32768|99999999999999999999|.|-|+|E|e+|D|E999|&H|&O|FF|\
    ,|,|\n|\n|\n|\r\n|\r| |\t|\"|'|:|;|A|é|\0|\u{feff}|inf|NaN";

const VALUES: &str = "0 1 -1 .5 -.005 9.995 99999.5 123456789 1E-30 1E15 1E38 -1E38";

pub fn targets(dialect: Dialect) -> Vec<Trial> {
    let folder = in_checkout("tests/fuzz/programs").join(dialect.name());
    let target = |kind: &'static str, make: fn(&mut Rng) -> Vec<u8>| {
        let texts = programs_in(&folder, kind);
        harness::target(format!("{}/{kind}", dialect.name()), move |name| {
            assert!(!texts.is_empty(), "tests/fuzz/programs/{name}.bas is missing");
            let programs: Vec<_> = texts.iter().map(|text| compile(dialect, text)).collect();
            harness::feed(name, make, |input| {
                programs.iter().filter(|program| succeeds(program, input)).count() > 0
            });
        })
    };
    let mut targets = vec![target("input", typed_lines)];
    if !programs_in(&folder, "using").is_empty() {
        targets.push(target("using", values_and_format));
    }
    targets
}

/// Now and then good lines follow the jumble, so that a program that asks again can come to its end.
fn typed_lines(rng: &mut Rng) -> Vec<u8> {
    let good: &[u8] = if rng.u8(..4) == 0 { b"\n1,2,3\n4\n5\n6\n" } else { b"" };
    [&jumble(rng, INPUT_PIECES, 24), good].concat()
}

fn values_and_format(rng: &mut Rng) -> Vec<u8> {
    let values: Vec<_> = VALUES.split(' ').collect();
    let numbers = format!("{},{},{}\n", rng.u8(1..=4), pick(rng, &values), pick(rng, &values));
    let format = jumble(rng, FORMAT_PIECES, 8);
    // `INPUT` reads a comma only between quotes.
    let quote: &[u8] = if rng.bool() { b"\"" } else { b"" };
    [numbers.as_bytes(), quote, &format, quote, b"\n"].concat()
}

fn compile(dialect: Dialect, text: &str) -> ir::Program {
    let options = Options { dialect: Some(dialect), ..Options::default() };
    let mut diagnostics = Diagnostics::default();
    let mut program = front::translate(&Source::new("a.bas", text), &options, &mut diagnostics)
        .unwrap_or_else(|| panic!("{diagnostics:?}\n{text}"));
    opt::optimize(&mut program, 2);
    program
}

/// Whether `program` runs to its end on `input`. If not, it must say why.
fn succeeds(program: &ir::Program, input: &[u8]) -> bool {
    let mut runtime = Runtime::captured(vec!["fuzz".into()], input);
    let outcome = interp::run(program.clone(), &mut runtime);
    let status = runtime.finish(outcome);
    let [_, errors] = runtime.take_captured();
    assert!(status == 0 || (status == 1 && !errors.is_empty()));
    status == 0
}
