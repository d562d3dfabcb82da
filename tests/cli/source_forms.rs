//! Source files as people save and type them: each form is compared with the clean file, in every
//! dialect, both with that dialect named and with detection.

use crate::support::{Ran, Sandbox, assert_covers_every_dialect};

/// Each prints `CAFÉ`, then 42. Only the first line has a string, and that has no blank.
const PROGRAMS: &[(&str, &str)] = &[
    ("minbasic", "10 PRINT 'CAFÉ'\n20 LET A = 6\n30 PRINT A * 7\n40 END\n"),
    ("vintage", "10 PRINT \"CAFÉ\"\n20 LET A = 6\n30 PRINT A * 7\n40 END\n"),
    ("bas", "10 PRINT \"CAFÉ\"\n20 LET A = &H6\n30 PRINT A * 7\n40 END\n"),
    ("mini", "10 PR \"CAFÉ\" $ LET A = 6\n30 PR A * 7\n40 END\n"),
    ("tiny", "10 PRINT \"CAFÉ\"\n20 LET A = 6\n30 GOTO A + 34\n40 PRINT A * 7\n"),
    ("gw", "10 PRINT \"CAFÉ\"\n20 LET A = 6 : KEY OFF\n30 PRINT A * 7\n40 END\n"),
];

#[test]
fn every_dialect_has_a_program() {
    assert_covers_every_dialect(&Vec::from_iter(PROGRAMS.iter().map(|row| row.0)));
}

fn run(bytes: &[u8], flags: &str) -> Ran {
    Sandbox::with("a.bas", bytes).shell(&format!("bascc run --backend interp {flags} a.bas"))
}

/// Asserts that `form` of each program behaves as the program does, with at most one `warning`.
#[track_caller]
fn is_harmless<T: Into<Vec<u8>>>(flags: &str, warning: Option<&str>, form: impl Fn(&str) -> T) {
    for (dialect, program) in PROGRAMS.iter().copied() {
        let clean = run(program.as_bytes(), &format!("--dialect {dialect}"));
        let clean = clean.says_nothing().shows("CAFÉ\n").shows("42");
        for choice in [dialect, "auto"] {
            let ran = run(&form(program).into(), &format!("--dialect {choice} {flags}"));
            let ran = ran.succeeds().prints(&clean.stdout);
            let warnings = ran.stderr.lines().filter_map(|line| line.strip_prefix("warning["));
            let codes: Vec<_> = warnings.map(|line| &line[..3]).collect();
            assert_eq!(codes, Vec::from_iter(warning), "{ran}");
        }
    }
}

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

/// `text` in a code page that has `É` at `e_acute`.
fn code_page(text: &str, e_acute: u8) -> Vec<u8> {
    let byte = |c| if c == 'É' { e_acute } else { c as u8 };
    text.chars().map(byte).collect()
}

#[test]
fn byte_order_mark() {
    is_harmless("", None, |text| format!("\u{feff}{text}"));
    is_harmless("--encoding cp437", None, |text| format!("\u{feff}{text}"));
}

#[test]
fn utf_16() {
    for unit in [u16::to_le_bytes, u16::to_be_bytes] {
        is_harmless("", None, |text| utf16(&format!("\u{feff}{text}"), unit));
        is_harmless("", None, |text| utf16(&text.replace('\n', "\r\n"), unit));
    }
}

#[test]
fn code_pages() {
    let is_gw = |text: &str| text.contains("KEY OFF");
    is_harmless("", None, |text| code_page(text, if is_gw(text) { 0x90 } else { 0xc9 }));
    is_harmless("--encoding CP437", None, |text| code_page(text, 0x90));
    is_harmless("--encoding macintosh", None, |text| code_page(text, 0x83));
    let text = code_page(PROGRAMS[0].1, 0xc9);
    run(&text, "").says("read as Windows-1252");
    run(&text, "--encoding utf-8").exits(1).says("not valid UTF-8");
}

#[test]
fn line_ends() {
    is_harmless("", None, |text| text.replace('\n', "\r\n"));
    is_harmless("", None, |text| text.replace('\n', "\r"));
    is_harmless("", None, |text| text.trim_end().to_owned());
}

#[test]
fn ctrl_z_and_padding() {
    let padded = |text: &str, padding: &[u8]| [text.as_bytes(), padding].concat();
    is_harmless("", None, |text| padded(text, b"\x1a\x1a\x1a"));
    is_harmless("", None, |text| padded(text, b"\0\0\0\0"));
    is_harmless("", None, |text| padded(text.trim_end(), b"\x1a\xe5\0OLD\n"));
    run(b"10 PRINT '\x1a'\n20 PRINT 'B'\n", "").prints("\x1a\nB\n");
}

#[test]
fn blank_lines_and_spaces() {
    is_harmless("", None, |text| format!("\n{}", text.replace('\n', " \n\n\t\n")));
    is_harmless("", None, |text| format!("  {}", text.replace('\n', "\n\t ")));
    is_harmless("", None, |text| text.replace(' ', "\t"));
    is_harmless("", None, |text| text.replace(' ', "\u{a0}"));
}

#[test]
fn lower_case() {
    is_harmless("", None, |text| text.to_lowercase().replace("café", "CAFÉ"));
}

#[test]
fn hash_bang_line() {
    is_harmless("", None, |text| format!("#!/usr/bin/env bascc\n{text}"));
    let script = "#!/usr/bin/env -S bascc run --backend interp\n10 REM DIALECT: TINY\n20 PRINT 7\n";
    let ran = Sandbox::with("a.bas", script).shell("install a.bas script && ./script");
    ran.succeeds().prints("7\n").says_nothing();
}

#[test]
fn names_and_standard_input() {
    for (dialect, program) in PROGRAMS.iter().copied() {
        let line = format!("bascc run --backend interp --dialect {dialect}");
        let sandbox = Sandbox::with("MY GAME.BAS", program);
        let clean = run(program.as_bytes(), &format!("--dialect {dialect}"));
        for file in ["'MY GAME.BAS'", "- <'MY GAME.BAS'"] {
            let ran = sandbox.shell(&format!("{line} {file}"));
            ran.succeeds().prints(&clean.stdout);
        }
    }
}

#[test]
fn curly_quotes() {
    is_harmless("", Some("QUO"), |text| {
        let double = text.replace("\"CAFÉ\"", "“CAFÉ”");
        double.replace("'CAFÉ'", "‘CAFÉ’")
    });
}

#[test]
fn title_and_trailer() {
    for title in ["HAMMURABI", "Star Trek", "*** MOON ***\nBY ME, 1978\n", "LIST"] {
        is_harmless("", Some("SKP"), |text| format!("{title}\n{text}"));
    }
    for trailer in ["RUN", "READY.\n", "\nready.\nrun\n"] {
        is_harmless("", Some("SKP"), |text| format!("{text}{trailer}"));
    }
}

#[test]
fn an_unnumbered_statement_is_no_title() {
    for dialect in ["tiny", "bas"] {
        let program = b"PRINT \"A\"\n10 PRINT \"B\"\n20 PRINT \"C\"\n";
        let ran = run(program, &format!("--dialect {dialect}"));
        ran.prints("A\nB\nC\n").says_nothing();
    }
}

#[test]
fn a_wrapped_line_is_named_as_such() {
    for (dialect, program) in PROGRAMS.iter().copied() {
        for rest in ["THE SECOND HALF", "5 MORE WORDS"] {
            let long = format!("THE FIRST HALF OF A LONG LINE\n{rest}");
            for choice in [dialect, "auto"] {
                let text = program.replace("CAFÉ", &long);
                let ran = run(text.as_bytes(), &format!("--dialect {choice}"));
                let ran = ran.exits(1).says("error[WRP]").says("a.bas:2:1");
                // Detection may settle on a dialect that finds other faults.
                let errors = ran.stderr.matches("error[").count();
                assert!(errors == 1 || choice == "auto", "{ran}");
            }
        }
    }
}

#[test]
fn a_wrapped_line_that_still_compiles_gets_a_warning() {
    let program =
        "10 A=0\n20 IF A=1 THEN PRINT \"THE FIRST HALF OF IT\":\nPRINT \"REST\"\n30 END\n";
    run(program.as_bytes(), "").succeeds().says("warning[WRP]");
}

#[test]
fn an_empty_file_gets_a_warning() {
    run(b"\r\n", "").succeeds().says("holds no program");
}

#[test]
fn a_binary_file_gets_one_message() {
    let files: [(&[u8], &str); 7] = [
        (b"\xff\x7a\x12\x0a\x00\x91 \x12", "damaged tokenised GW-BASIC"),
        (b"\xfe\xd0\xa9\x81\x54", "protected GW-BASIC"),
        (b"\x01\x08\x09\x08\x0a\x00\x99 1\x00\x00\x00", "Commodore"),
        (b"\r\x00\x0a\x07\xf1 1\r\x00\x1a\x05\xe0\r\xff", "BBC"),
        (b"PK\x03\x04\x14\x00", "archive"),
        (b"\x7fELF\x02\x01", "executable"),
        (b"10 \x00\x93\x02\x03 PRINT", "binary file"),
    ];
    for (bytes, kind) in files {
        let ran = run(bytes, "").exits(1).says("error[TXT]").says(kind);
        assert_eq!(ran.says("text").stderr.lines().count(), 2);
    }
}
