//! Calls GW-BASIC's parsers and formatters directly, and lets it loose on files in memory.

use bascc_runtime::internal::routines::gw::OMITTED;
use bascc_runtime::internal::{Cause, Result, Runtime, Text};
use fastrand::Rng;
use libtest_mimic::Trial;

use crate::harness::property;
use crate::values::{jumble, pick, real, text};

const SCREEN: i64 = 0;
const LONGEST_STRING: usize = 255;
const TOO_LARGE: f64 = (1u128 << 127) as f64;
const NUMERALS: &[u8] = b"0123456789900..+-EeDd!#% &&HOF";

pub fn targets() -> Vec<Trial> {
    vec![
        property("gw/routines/using", any_format_takes_a_value_or_is_refused),
        property("gw/routines/grouping", a_wide_field_is_filled_with_the_number),
        property("gw/routines/val", val_stays_in_range),
        property("gw/routines/str", val_reads_what_str_wrote),
        property("gw/routines/binary", any_bytes_are_a_number_that_can_be_stored),
        property("gw/routines/input", input_gives_only_what_suits_the_variables),
        property("gw/routines/input_from_a_file", any_file_is_read_to_its_end),
        property("gw/routines/write", input_reads_what_write_wrote),
        property("gw/routines/files", file_statements_fail_only_with_errors_of_basic),
    ]
}

fn reading(input: &[u8]) -> Runtime {
    let mut runtime = Runtime::captured(Vec::new(), input);
    runtime.gw_start(false);
    runtime
}

fn string(rng: &mut Rng, alphabet: &[u8]) -> Vec<u8> {
    text(rng, alphabet).into_iter().take(LONGEST_STRING).collect()
}

/// A value that a variable can hold, and whether it is a double.
fn number(rng: &mut Rng) -> (f64, bool) {
    let value = Some(real(rng)).filter(|value| (2e-38..1e38).contains(&value.abs())).unwrap_or(0.0);
    if rng.bool() { (value, true) } else { ((value as f32).into(), false) }
}

fn open(runtime: &mut Runtime, mode: &[u8]) {
    runtime.gw_close_all().and(runtime.gw_open(mode, 1, b"DATA", OMITTED, b"", b"")).unwrap();
}

/// Whether `found` is `value` but for the digits that are not printed.
fn is_printed_form(found: f64, value: f64, is_double: bool) -> bool {
    (found - value).abs() <= value.abs() * if is_double { 1e-15 } else { 1e-6 }
}

fn any_format_takes_a_value_or_is_refused(rng: &mut Rng) {
    let (mut runtime, format) = (reading(b""), string(rng, b"####..,,+-$$**^^!&\\\\ _a"));
    let outcome = runtime.gw_using(&format).and_then(|()| {
        for _ in 0..4 {
            match (rng.u8(..4), number(rng)) {
                (0, _) => runtime.gw_using_text(SCREEN, &string(rng, b"ab "))?,
                (_, (value, is_double)) => runtime.gw_using_number(SCREEN, value, is_double)?,
            }
        }
        runtime.gw_using_end(SCREEN)
    });
    let errors = ["Type mismatch", "Illegal function call"];
    assert!(outcome.err().is_none_or(|error| errors.contains(&error.message())));
}

fn a_wide_field_is_filled_with_the_number(rng: &mut Rng) {
    let (mut runtime, (value, is_double), places) = (reading(b""), number(rng), rng.usize(..9));
    let format = format!("{},.{}", "#".repeat(rng.usize(1..15)), "#".repeat(places));
    runtime.gw_using(format.as_bytes()).unwrap();
    runtime.gw_using_number(SCREEN, value, is_double).unwrap();
    let out = String::from_utf8(runtime.take_captured()[0].clone()).unwrap();
    assert_eq!(out.len() > format.len(), out.starts_with('%'), "{format} {out}");
    let found: f64 = out.replace(['%', ',', ' '], "").parse().unwrap();
    let is_rounded = (found - value).abs() <= 0.56 / 10f64.powi(places as i32);
    assert!(is_rounded || is_printed_form(found, value, is_double), "{value:e} {out}");
}

fn val_stays_in_range(rng: &mut Rng) {
    let mut runtime = reading(b"");
    match runtime.gw_val(&string(rng, NUMERALS)) {
        Ok(value) => {
            assert!(value.abs() < TOO_LARGE);
            assert!(runtime.gw_val_is_double() || f64::from(value as f32) == value);
        }
        Err(error) => assert_eq!(error.message(), "Overflow"),
    }
}

fn val_reads_what_str_wrote(rng: &mut Rng) {
    let (mut runtime, (value, is_double), mut numeral) = (reading(b""), number(rng), Text::new());
    runtime.gw_str(&mut numeral, value, is_double).unwrap();
    if is_double && !numeral.contains(&b'D') {
        numeral.push(b'#').unwrap();
    }
    assert!(is_printed_form(runtime.gw_val(&numeral).unwrap(), value, is_double), "{value:e}");
}

fn any_bytes_are_a_number_that_can_be_stored(rng: &mut Rng) {
    let (mut runtime, bytes, mut stored) = (reading(b""), rng.u64(..).to_le_bytes(), Text::new());
    let (single, double) = (runtime.gw_cvs(&bytes).unwrap(), runtime.gw_cvd(&bytes).unwrap());
    assert!(f64::from(single).abs() < TOO_LARGE && double.abs() < TOO_LARGE);
    runtime.gw_mks(&mut stored, single).unwrap();
    assert!(*stored == bytes[..4] || !single.is_normal(), "{bytes:?}");
    runtime.gw_mkd(&mut stored, double).unwrap();
    assert_eq!(runtime.gw_cvd(&stored).unwrap(), double);
}

fn input_gives_only_what_suits_the_variables(rng: &mut Rng) {
    let typed = jumble(rng, "1|99999|.|E|-|&H|,|,|\"| |a|é|\n|\r\n|\n1,a\n", 30);
    let (mut runtime, mut answer) = (reading(&typed), Text::new());
    while runtime.gw_input(b"? ", b"%$", rng.bool()).is_ok() {
        match runtime.gw_input_number(SCREEN) {
            Ok(value) => assert!(value.abs() < TOO_LARGE),
            Err(error) => assert_eq!(error.message(), "Overflow"),
        }
        runtime.gw_input_text(&mut answer, SCREEN).unwrap();
        assert!(answer.len() <= LONGEST_STRING);
    }
}

fn any_file_is_read_to_its_end(rng: &mut Rng) {
    let (mut runtime, mut item) = (reading(b""), Text::new());
    let contents = text(rng, b"019,,\"\"\n\r.-E& \0a");
    open(&mut runtime, b"O");
    contents.chunks(LONGEST_STRING).for_each(|part| runtime.gw_print(1, part).unwrap());
    open(&mut runtime, b"I");
    // Each read takes at least a byte, even if it fails.
    let mut reads = 0;
    while !runtime.gw_eof(1).unwrap() {
        reads += 1;
        assert!(reads <= contents.len());
        let _ = match rng.u8(..4) {
            0 => runtime.gw_input_number(1).map(|it| assert!(it.abs() < TOO_LARGE)),
            1 => runtime.gw_input_text(&mut item, 1),
            2 => runtime.gw_line_input_file(&mut item, 1),
            _ => runtime.gw_input_bytes_file(&mut item, rng.i64(1..=255), 1),
        };
        assert!(item.len() <= LONGEST_STRING);
    }
}

fn input_reads_what_write_wrote(rng: &mut Rng) {
    let (mut runtime, mut read) = (reading(b""), Text::new());
    let mut rows: Vec<_> = (0..3).map(|_| (string(rng, b"ab ,:\r\n"), number(rng))).collect();
    rows.iter_mut().for_each(|row| row.0.retain(|byte| !b"\"\0\x1a".contains(byte)));
    open(&mut runtime, b"O");
    for (text, (value, is_double)) in &rows {
        runtime.gw_write_begin();
        runtime.gw_write_text(text).and(runtime.gw_write_number(*value, *is_double)).unwrap();
        runtime.gw_write_end(1).unwrap();
    }
    open(&mut runtime, b"I");
    for (text, (value, _)) in &rows {
        runtime.gw_input_text(&mut read, 1).unwrap();
        assert_eq!(*read, **text);
        assert!(is_printed_form(runtime.gw_input_number(1).unwrap(), *value, false));
    }
    assert!(runtime.gw_eof(1).unwrap());
}

fn any_file_statement(runtime: &mut Runtime, rng: &mut Rng) -> Result {
    let mut name = || jumble(rng, "a|a|B|.|..|\\|/|*|?| |C:|NUL|SCRN:|KYBD:|LPT1:", 3);
    let (name, other, mut read) = (name(), name(), Text::new());
    let (file, size) = (rng.i64(-1..3), *pick(rng, &[OMITTED, -1, 0, 1, 7, 255, 256, 32767]));
    let (mode, rights) = (*pick(rng, b"IOARR"), pick(rng, &["", "", "R", "W", "RW"]).as_bytes());
    let record = rng.f64() * 5.0;
    match rng.u8(..20) {
        0..4 => runtime.gw_open(&[mode], file, &name, size, rights, rights),
        4 => runtime.gw_close(file),
        5 => runtime.gw_output_channel(file).and_then(|to| runtime.gw_print_line(to, &name)),
        6 => runtime.gw_output_channel(file).and_then(|to| runtime.gw_tab(to, size)),
        7 => runtime.gw_input_channel(file).and_then(|from| runtime.gw_input_text(&mut read, from)),
        8 => runtime.gw_get(file, record, rng.bool()),
        9 => runtime.gw_put(file, record, rng.bool()),
        10 => runtime.gw_field(file, 3, size).and_then(|it| runtime.gw_field_text(&mut read, it)),
        11 => runtime.gw_lock(file, record, 3.0, rng.bool()),
        12 => runtime.gw_eof(file).and(runtime.gw_loc(file)).and(runtime.gw_lof(file)).map(drop),
        13 => runtime.gw_width_file(file, size),
        14 => runtime.gw_files(&name, true),
        15 => runtime.gw_kill(&name),
        16 => runtime.gw_name(&name, &other),
        17 => runtime.gw_mkdir(&name),
        18 => runtime.gw_chdir(&name),
        _ => runtime.gw_rmdir(&name),
    }
}

fn file_statements_fail_only_with_errors_of_basic(rng: &mut Rng) {
    let mut runtime = reading(b"typed\n");
    runtime.gw_start(rng.bool());
    for _ in 0..30 {
        if let Err(error) = any_file_statement(&mut runtime, rng) {
            assert!(matches!(error.cause(), Cause::Code(_)), "{error:?}");
        }
    }
}
