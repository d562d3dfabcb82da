//! Feeds random text to the parsers of `PRINT USING` and of the three small dialects' input.
//!
//! `BASCC_FUZZ_SECONDS` makes each test go on for that long.

use std::time::{Duration, Instant};

use bascc_runtime::internal::{Runtime, Text};

const QUICK_ROUNDS: u64 = 3000;

struct Dice(Runtime);

impl Dice {
    fn below(&mut self, bound: usize) -> usize {
        self.0.random_below(bound as i64) as usize
    }

    /// Mostly runs of characters from `alphabet`, and now and then any byte.
    fn text(&mut self, alphabet: &[u8]) -> Vec<u8> {
        let mut text = Vec::new();
        for _ in 0..self.below(16) {
            let byte = match self.below(20) {
                0 => self.below(256) as u8,
                _ => alphabet[self.below(alphabet.len())],
            };
            let longest = [1, 1, 1, 1, 1, 2, 5, 300][self.below(8)];
            text.resize(text.len() + 1 + self.below(longest), byte);
        }
        text
    }

    fn number(&mut self) -> f64 {
        let sign = [1.0, -1.0][self.below(2)];
        sign * match self.below(4) {
            0 => f64::from_bits(self.0.random_below(i64::MIN) as u64),
            1 => [0.0, 0.5, 9.9999, f64::INFINITY, f64::NAN][self.below(5)],
            _ => self.0.random_f64() * 10f64.powi(self.below(24) as i32 - 12),
        }
    }
}

fn repeat(name: &str, mut round: impl FnMut(&mut Dice)) {
    let seconds = std::env::var("BASCC_FUZZ_SECONDS").ok().and_then(|text| text.parse().ok());
    let end = Instant::now() + Duration::from_secs(seconds.unwrap_or(0));
    let (mut dice, mut rounds) = (Dice(Runtime::captured(Vec::new(), b"")), 0);
    while rounds < QUICK_ROUNDS || Instant::now() < end {
        round(&mut dice);
        rounds += 1;
    }
    println!("{name}: {rounds} rounds");
}

#[test]
fn any_format_gives_text_or_an_error() {
    repeat("PRINT USING", |dice| {
        let mut runtime = Runtime::captured(Vec::new(), b"");
        runtime.vintage_start(dice.below(2) == 0);
        let symbols = b"####,.+-^$*_!&\\ A";
        let replacements: Vec<_> =
            (0..dice.below(3) * 2).map(|_| symbols[dice.below(symbols.len())]).collect();
        runtime.vintage_using(&dice.text(symbols), &replacements).unwrap();
        for _ in 0..4 {
            let outcome = match dice.below(4) {
                0 => runtime.vintage_using_text(&dice.text(b"a \xc3\xa9")),
                _ => runtime.vintage_using_number(dice.number()),
            };
            let errors = ["type mismatch", "no field in format", "not a number"];
            assert!(outcome.err().is_none_or(|error| errors.contains(&error.message())));
        }
        runtime.vintage_using_end().unwrap();
        let [output, _] = runtime.take_captured();
        assert!(String::from_utf8(output).is_ok());
    });
}

#[test]
fn any_input_gives_values_until_it_ends() {
    repeat("INPUT", |dice| {
        let input = dice.text(b"0123456789,,\n\n\r\" +-.EeX\xef\xbb\xbf");
        let start = || Runtime::captured(Vec::new(), &input);
        let (mut runtime, mut text) = (start(), Text::new());
        runtime.vintage_start(dice.below(2) == 0);
        while runtime.vintage_input(b"NSN").is_ok() {
            let number = runtime.vintage_input_number();
            runtime
                .vintage_str(&mut text, number, dice.below(20) as i64, dice.below(20) as i64)
                .unwrap();
            runtime.vintage_input_text(&mut text);
            assert!(text.len() <= input.len());
        }
        for read in [Runtime::tiny_input, Runtime::mini_input_number] {
            let mut runtime = start();
            while let Ok(number) = read(&mut runtime) {
                assert!(i16::try_from(number).is_ok());
            }
        }
        let mut runtime = start();
        while runtime.mini_input_text(&mut text).is_ok() {
            assert!(text.len() <= 72);
        }
    });
}
