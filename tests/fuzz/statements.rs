//! Fuzzes the parsers that run inside a program: those of `PRINT USING` and of `INPUT`.

use bascc_runtime::internal::Runtime;
use fastrand::Rng;

use super::mutate::pick;
use crate::backend::interp;
use crate::dialect::Dialect;
use crate::dialects::bas::BAS;
use crate::dialects::minbasic::MINBASIC;
use crate::dialects::mini::MINI;
use crate::dialects::tiny::TINY;
use crate::dialects::vintage::VINTAGE;
use crate::ir;
use crate::testing;

const FORMAT_PIECES: &str =
    "#|##|########|.|,|+|-|$|$$|**|**$|^|^^^^|^^^^^|!|&|\\|\\  \\|%|_|0| |A|é|@";

const INPUT_PIECES: &str = "0|1|42|32767|32768|99999999999999999999|.|-|+|E|e+|D|E999|&H|&O|FF|\
    ,|,|\n|\n|\n|\r\n|\r| |\t|\"|'|:|;|A|é|\0|\u{feff}|inf|NaN";

const VALUES: [&str; 12] = [
    "0",
    "1",
    "-1",
    ".5",
    "-.005",
    "9.995",
    "99999.5",
    "123456789",
    "1E-30",
    "1E15",
    "1E38",
    "-1E38",
];

/// Up to `most` of the `pieces` that bars separate, and now and then a stray byte.
fn jumble(rng: &mut Rng, pieces: &str, most: usize) -> Vec<u8> {
    let pieces: Vec<_> = pieces.split('|').collect();
    let mut bytes = Vec::new();
    for _ in 0..rng.usize(..=most) {
        match rng.u8(..) {
            0..4 => bytes.push(rng.u8(..)),
            4 => bytes.extend(pick(rng, &pieces).repeat(100).bytes()),
            _ => bytes.extend(pick(rng, &pieces).bytes()),
        }
    }
    bytes
}

fn compile(dialect: Dialect, text: &str) -> ir::Program {
    testing::compile(&testing::options(dialect), text, 2).unwrap()
}

/// How many of `programs` run to their end on `input`. The others must say why they did not.
fn successes(programs: &[ir::Program], input: &[u8]) -> usize {
    let succeeds = |program: &&ir::Program| {
        let mut runtime = Runtime::captured(vec!["fuzz".into()], input);
        let outcome = interp::run((*program).clone(), &mut runtime);
        let status = runtime.finish(outcome);
        let [_, errors] = runtime.take_captured();
        assert!(status == 0 || (status == 1 && !errors.is_empty()));
        status == 0
    };
    programs.iter().filter(succeeds).count()
}

#[test]
fn print_using() {
    let mut programs = Vec::new();
    for (dialect, read) in [(BAS, "LINE INPUT"), (VINTAGE, "INPUT")] {
        for items in ["X", "X;Y;X", "\"TEXT\"", "X;\"\";Y;\"TEXT\""] {
            let text = format!("10 INPUT X,Y\n20 {read} F$\n30 PRINT USING F$;{items}\n");
            programs.push(compile(dialect, &text));
        }
    }
    let make = |rng: &mut Rng| {
        let numbers = format!("{},{}\n", pick(rng, &VALUES), pick(rng, &VALUES));
        let format = jumble(rng, FORMAT_PIECES, 8);
        // Vintage BASIC reads a comma only between quotes.
        let quote: &[u8] = if rng.bool() { b"\"" } else { b"" };
        [numbers.as_bytes(), quote, &format, quote, b"\n"].concat()
    };
    super::fuzz("PRINT USING", make, |input| successes(&programs, input) > 0);
}

#[test]
fn input() {
    let programs = [
        (MINBASIC, "10 INPUT A\n20 INPUT B$\n30 PRINT A;B$;VAL(B$)\n"),
        (VINTAGE, "10 INPUT A,B$,C%\n20 PRINT A;B$;C%;VAL(B$)\n"),
        (BAS, "input a,b$,c%\nprint a;b$;c%;val(b$)\n"),
        (BAS, "dim m(2,2)\nmat input m\nmat print m\n"),
        (MINI, "10 DIM #B(5)\n20 IN A,#B\n30 PR A;#B\n40 END\n"),
        (TINY, "10 INPUT A,B\n20 PRINT A,B\n30 END\n"),
    ];
    let programs = programs.map(|(dialect, text)| compile(dialect, text));
    let make = |rng: &mut Rng| jumble(rng, INPUT_PIECES, 24);
    super::fuzz("INPUT", make, |input| successes(&programs, input) > 0);
}
