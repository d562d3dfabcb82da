//! Seeded property tests of the parsers and formatters that take a user's bytes.
//!
//! Each runs a few thousand cases. `BASCC_FUZZ_SECONDS` makes it run that long instead, and
//! `BASCC_FUZZ_SEED` changes the cases.

use std::time::{Duration, Instant};

use super::channel::CONSOLE;
use super::numeral::{self, Number};
use super::system::fits_wildcards;
use super::using::{self, Item};
use crate::runtime::Runtime;
use crate::text::Text;

const QUICK_CASES: u64 = 3000;

/// A source of test data, on the runtime's own random numbers.
struct Dice(Runtime);

impl Dice {
    fn below(&mut self, bound: usize) -> usize {
        self.0.random_below(bound as i64) as usize
    }

    fn bits(&mut self) -> i64 {
        self.0.random_below(i64::MAX) << 1 | self.0.random_below(2)
    }

    /// Mostly characters of `alphabet`, now and then any byte or a long run.
    fn text(&mut self, alphabet: &[u8]) -> Vec<u8> {
        let mut text = Vec::new();
        for _ in 0..self.below(16) {
            let byte = match self.below(20) {
                0 => self.below(256) as u8,
                _ => alphabet[self.below(alphabet.len())],
            };
            let run = if self.below(100) == 0 { self.below(1500) } else { 1 };
            text.resize(text.len() + run, byte);
        }
        text
    }

    fn real(&mut self) -> f64 {
        const EDGES: [f64; 7] = [0.0, -0.0, f64::NAN, f64::INFINITY, f64::MIN, 5e-324, 9_999_999.5];
        match self.below(4) {
            0 => EDGES[self.below(EDGES.len())],
            1 => f64::from_bits(self.bits().cast_unsigned()),
            // Many of these lie exactly between two decimal fractions.
            2 => self.below(1 << 20) as f64 / f64::from(1 << self.below(20)),
            _ => (self.0.random_f64() - 0.5) * 10f64.powi(self.below(30) as i32 - 10),
        }
    }

    fn number(&mut self) -> Number {
        match self.below(8) {
            0 => Number::Integer(i64::MIN),
            1 | 2 => Number::Integer(self.bits() >> self.below(64)),
            _ => Number::Real(self.real()),
        }
    }
}

fn for_many_cases(property: impl Fn(&mut Dice)) {
    let setting = |name| std::env::var(name).ok().and_then(|text| text.parse::<u64>().ok());
    let duration = setting("BASCC_FUZZ_SECONDS").map(Duration::from_secs);
    let mut dice = Dice(Runtime::captured(Vec::new(), b""));
    dice.0.random_seed(setting("BASCC_FUZZ_SEED").unwrap_or(1).cast_signed());
    let (start, mut cases) = (Instant::now(), 0);
    while duration.map_or(cases < QUICK_CASES, |duration| start.elapsed() < duration) {
        property(&mut dice);
        cases += 1;
    }
    println!("{cases} cases");
}

#[test]
fn fixed_point_digits_are_those_of_the_library() {
    for_many_cases(|dice| {
        let (value, decimals) = (dice.real(), dice.below(24));
        let mut ours = Vec::new();
        numeral::fixed(&mut ours, value, decimals);
        assert_eq!(ours, format!("{value:.decimals$}").to_lowercase().as_bytes(), "{value:e}");
    });
}

#[test]
fn any_format_takes_any_value_or_is_refused() {
    for_many_cases(|dice| {
        let (format, text) = (dice.text(b"####..,,+-$*0^^!&\\\\ _a"), dice.text(b"ab "));
        let mut position = 0;
        for _ in 0..4 {
            let item = match dice.below(4) {
                0 => Item::Text(&text),
                _ => Item::Number(dice.number()),
            };
            let mut out = Vec::new();
            let outcome = using::format(&mut out, &format, position, item);
            assert!(out.len() <= 2 * format.len() + text.len() + 1024, "{format:?} {item:?}");
            position = outcome.unwrap_or(0);
            assert!(position <= format.len(), "{format:?} {item:?}");
        }
    });
}

#[test]
fn a_grouped_field_shows_the_rounded_number() {
    for_many_cases(|dice| {
        let (value, decimals) = (dice.real().abs(), 1 + dice.below(6));
        let format = format!("{},#.{}", "#".repeat(dice.below(12) + 1), "#".repeat(decimals));
        let mut out = Vec::new();
        using::format(&mut out, format.as_bytes(), 0, Item::Number(Number::Real(value))).unwrap();
        let out = String::from_utf8(out).unwrap();
        assert!(out.len() >= format.len(), "{out}");
        assert_eq!(out.replace([' ', ','], ""), format!("{value:.decimals$}").to_lowercase());
        let whole = out.split('.').next().unwrap();
        assert!(whole.split(',').skip(1).all(|group| group.len() == 3), "{out}");
    });
}

#[test]
fn any_input_is_read_to_its_end() {
    for_many_cases(|dice| {
        let input = dice.text(b"0199,,\"\"\n\n\r:.-+eE&hHo \t\xef\xbb\xbfx");
        let mut runtime = Runtime::captured(Vec::new(), &input);
        runtime.bas_set_width(CONSOLE, 0).unwrap();
        let mut text = Text::new();
        let mut lines = 0;
        while runtime.bas_input_begin(CONSOLE, b"? ", false).is_ok() {
            lines += 1;
            for _ in 0..dice.below(5) {
                // Errors are fine: the input ends, or an element is no number.
                let _ = match dice.below(7) {
                    0 => runtime.bas_input_integer().map(drop),
                    1 => runtime.bas_input_real().map(|value| assert!(value.is_finite())),
                    2 => runtime.bas_element_integer().map(drop),
                    3 => runtime.bas_element_real().map(|value| assert!(value.is_finite())),
                    4 => runtime.bas_element_text(&mut text),
                    5 => runtime.bas_input_row(CONSOLE, false),
                    _ => runtime.bas_input_text(&mut text),
                };
                assert!(text.len() <= input.len());
            }
            runtime.bas_input_end().unwrap();
        }
        assert!(lines <= input.split(|&byte| byte == b'\n').count());
        assert!(!runtime.bas_value(&input).is_nan());
    });
}

#[test]
fn input_reads_what_write_wrote() {
    for_many_cases(|dice| {
        let (mut text, integer) = (dice.text(b"ab \",:"), dice.bits());
        text.retain(|&byte| byte != b'\n');
        let mut writer = Runtime::captured(Vec::new(), b"");
        writer.bas_write_text(CONSOLE, &text).unwrap();
        writer.bas_write_comma(CONSOLE).unwrap();
        writer.bas_write_integer(CONSOLE, integer).unwrap();

        let mut reader = Runtime::captured(Vec::new(), &writer.take_captured()[0]);
        let mut read = Text::new();
        reader.bas_input_begin(CONSOLE, b"", false).unwrap();
        reader.bas_input_text(&mut read).unwrap();
        assert_eq!((&*read, reader.bas_input_integer().unwrap()), (&*text, integer));
    });
}

#[test]
fn wildcards_match_whole_names() {
    for (pattern, name, fits) in [
        ("*", "", true),
        ("*.*", "notes", false),
        ("*.bas", "a.bas.bas", true),
        ("a*b*c", "abbcbc", true),
        ("a?c", "ac", false),
        ("a", "ab", false),
    ] {
        assert_eq!(fits_wildcards(pattern.as_bytes(), name.as_bytes()), fits, "{pattern} {name}");
    }
}
