//! Calls the runtime's parsers and formatters directly, with what no short program would give them.

use bascc_runtime::internal::{Runtime, Text};
use fastrand::Rng;
use libtest_mimic::Trial;

use crate::harness::property;
use crate::values::{integer, pick, real, text};

/// Bas's channel of standard input and output.
const CONSOLE: i64 = 0;

pub fn targets() -> Vec<Trial> {
    vec![
        property("bas/routines/using", bas_takes_any_format_or_refuses_it),
        property("bas/routines/digits", bas_digits_are_those_of_the_library),
        property("bas/routines/grouping", bas_grouping_keeps_the_rounded_number),
        property("bas/routines/input", bas_reads_any_input_to_its_end),
        property("bas/routines/write", bas_reads_what_write_wrote),
        property("bas/routines/write_to_a_file", bas_reads_what_write_wrote_to_a_file),
        property("vintage/routines/using", vintage_gives_text_or_an_error_for_any_format),
        property("vintage/routines/input", vintage_reads_values_until_the_input_ends),
        property("mini/routines/input", mini_reads_only_what_fits),
        property("tiny/routines/input", tiny_reads_only_what_fits),
    ]
}

fn reading(input: &[u8]) -> Runtime {
    Runtime::captured(Vec::new(), input)
}

fn typed_values(rng: &mut Rng) -> Vec<u8> {
    text(rng, b"0123456789,,\n\n\r\" +-.EeX\xef\xbb\xbf")
}

fn bas_format(format: &str, value: f64) -> String {
    let mut result = Text::new();
    reading(b"").bas_format_real(&mut result, format.as_bytes(), value).unwrap();
    String::from_utf8(result.to_vec()).unwrap()
}

fn bas_takes_any_format_or_refuses_it(rng: &mut Rng) {
    let (format, item) = (text(rng, b"####..,,+-$*0^^!&\\\\ _a"), text(rng, b"ab "));
    let mut runtime = reading(b"");
    runtime.bas_set_width(CONSOLE, 0).unwrap();
    let mut position = 0;
    for _ in 0..4 {
        let outcome = match rng.u8(..4) {
            0 => runtime.bas_using_text(CONSOLE, &format, position, &item),
            1 => runtime.bas_using_integer(CONSOLE, &format, position, integer(rng)),
            _ => runtime.bas_using_real(CONSOLE, &format, position, real(rng)),
        };
        let [output, _] = runtime.take_captured();
        assert!(output.len() <= 2 * format.len() + item.len() + 1024, "{format:?}");
        position = outcome.unwrap_or(0);
        assert!(position as usize <= format.len(), "{format:?}");
    }
}

fn bas_digits_are_those_of_the_library(rng: &mut Rng) {
    let (value, decimals) = (real(rng).abs(), rng.usize(..24));
    let format = format!("##.{}", "#".repeat(decimals));
    let ours = bas_format(format.trim_end_matches('.'), value);
    assert_eq!(ours.trim_start(), format!("{value:.decimals$}").to_lowercase(), "{value:e}");
}

fn bas_grouping_keeps_the_rounded_number(rng: &mut Rng) {
    let (value, decimals) = (real(rng).abs(), rng.usize(1..=6));
    let format = format!("{},#.{}", "#".repeat(rng.usize(1..=12)), "#".repeat(decimals));
    let out = bas_format(&format, value);
    assert!(out.len() >= format.len(), "{out}");
    assert_eq!(out.replace([' ', ','], ""), format!("{value:.decimals$}").to_lowercase());
    let whole = out.split('.').next().unwrap();
    assert!(whole.split(',').skip(1).all(|group| group.len() == 3), "{out}");
}

fn bas_reads_any_input_to_its_end(rng: &mut Rng) {
    let input = text(rng, b"0199,,\"\"\n\n\r:.-+eE&hHo \t\xef\xbb\xbfx");
    let mut runtime = reading(&input);
    runtime.bas_set_width(CONSOLE, 0).unwrap();
    let mut field = Text::new();
    let mut lines = 0;
    while runtime.bas_input_begin(CONSOLE, b"? ", false).is_ok() {
        lines += 1;
        for _ in 0..rng.u8(..5) {
            // Errors are fine: the input ends, or an element is no number.
            let _ = match rng.u8(..7) {
                0 => runtime.bas_input_integer().map(drop),
                1 => runtime.bas_input_real().map(|value| assert!(value.is_finite())),
                2 => runtime.bas_element_integer().map(drop),
                3 => runtime.bas_element_real().map(|value| assert!(value.is_finite())),
                4 => runtime.bas_element_text(&mut field),
                5 => runtime.bas_input_row(CONSOLE, false),
                _ => runtime.bas_input_text(&mut field),
            };
            assert!(field.len() <= input.len());
        }
        runtime.bas_input_end().unwrap();
    }
    assert!(lines <= input.split(|&byte| byte == b'\n').count());
    assert!(!runtime.bas_value(&input).is_nan());
}

fn bas_reads_what_write_wrote(rng: &mut Rng) {
    let (mut written, number) = (text(rng, b"ab \",:"), integer(rng));
    written.retain(|&byte| byte != b'\n');
    let mut writer = reading(b"");
    writer.bas_write_text(CONSOLE, &written).unwrap();
    writer.bas_write_comma(CONSOLE).unwrap();
    writer.bas_write_integer(CONSOLE, number).unwrap();

    let mut reader = reading(&writer.take_captured()[0]);
    let mut read = Text::new();
    reader.bas_input_begin(CONSOLE, b"", false).unwrap();
    reader.bas_input_text(&mut read).unwrap();
    assert_eq!((&*read, reader.bas_input_integer().unwrap()), (&*written, number));
}

fn bas_reads_what_write_wrote_to_a_file(rng: &mut Rng) {
    const READ_WRITE: i64 = 3;
    let mut rows: Vec<_> = (0..3).map(|_| (text(rng, b"ab \",:\r\n\x1a"), integer(rng))).collect();
    // A line end at column 80 is taken for a break that an earlier version made.
    rows.retain(|(text, _)| text.len() < 30 || !text.contains(&b'\n'));
    let mut runtime = reading(b"");
    runtime.bas_open(1, b"O", b"rows", 0, READ_WRITE, 0).unwrap();
    for (text, number) in &rows {
        runtime.bas_write_text(1, text).unwrap();
        runtime.bas_write_comma(1).unwrap();
        runtime.bas_write_integer(1, *number).unwrap();
        runtime.bas_print_newline(1).unwrap();
    }

    runtime.bas_open(2, b"I", b"rows", 0, READ_WRITE, 0).unwrap();
    let mut read = Vec::new();
    while !runtime.bas_eof(2).unwrap() {
        let mut text = Text::new();
        runtime.bas_input_begin(2, b"", false).unwrap();
        runtime.bas_input_text(&mut text).unwrap();
        read.push((text.to_vec(), runtime.bas_input_integer().unwrap()));
    }
    assert_eq!(read, rows);
}

fn vintage_gives_text_or_an_error_for_any_format(rng: &mut Rng) {
    let mut runtime = reading(b"");
    runtime.vintage_start(rng.bool());
    let symbols = b"####,.+-^$*_!&\\ A";
    let replacements: Vec<_> = (0..rng.u8(..3) * 2).map(|_| *pick(rng, symbols)).collect();
    runtime.vintage_using(&text(rng, symbols), &replacements).unwrap();
    for _ in 0..4 {
        let outcome = match rng.u8(..4) {
            0 => runtime.vintage_using_text(&text(rng, b"a \xc3\xa9")),
            _ => runtime.vintage_using_number(real(rng)),
        };
        let errors = ["type mismatch", "no field in format", "not a number"];
        assert!(outcome.err().is_none_or(|error| errors.contains(&error.message())));
    }
    runtime.vintage_using_end().unwrap();
    let [output, _] = runtime.take_captured();
    assert!(String::from_utf8(output).is_ok());
}

fn vintage_reads_values_until_the_input_ends(rng: &mut Rng) {
    let input = typed_values(rng);
    let (mut runtime, mut field) = (reading(&input), Text::new());
    runtime.vintage_start(rng.bool());
    while runtime.vintage_input(b"NSN").is_ok() {
        let number = runtime.vintage_input_number();
        runtime.vintage_str(&mut field, number, rng.i64(0..20), rng.i64(0..20)).unwrap();
        runtime.vintage_input_text(&mut field);
        assert!(field.len() <= input.len());
    }
}

fn mini_reads_only_what_fits(rng: &mut Rng) {
    let input = typed_values(rng);
    let mut runtime = reading(&input);
    while let Ok(number) = runtime.mini_input_number() {
        assert!(i16::try_from(number).is_ok());
    }
    let (mut runtime, mut line) = (reading(&input), Text::new());
    while runtime.mini_input_text(&mut line).is_ok() {
        assert!(line.len() <= 72);
    }
}

fn tiny_reads_only_what_fits(rng: &mut Rng) {
    let mut runtime = reading(&typed_values(rng));
    while let Ok(number) = runtime.tiny_input() {
        assert!(i16::try_from(number).is_ok());
    }
}
