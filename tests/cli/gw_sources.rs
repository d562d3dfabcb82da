//! The files that GW-BASIC saves: tokenised, in code page 437, and with continued lines.

use crate::support::Sandbox;

/// [`LISTING`], as PC-BASIC saves it.
const TOKENISED: &[u8] = include_bytes!("../cases/gw/tokenised.bas");
const OUTPUT: &str = include_str!("../cases/gw/tokenised.out");

const LISTING: &str = r#"10 DEFINT I-K:DIM T$(2)' every kind of token
20 DEF FNH(X)=X/2
30 FOR I=0 TO 2:READ T$(I):NEXT I
40 DATA ╔═╗,"a:b", é
50 PRINT T$(0);T$(1);T$(2);ASC(T$(2))
60 PRINT 7;200;3000;&HFF;&O17;.25;1E+10;40000!;.1#;FNH(5)
70 WHILE K<2:K=K+1:WEND
80 IF K=2 THEN 100 ELSE PRINT "NEVER"
90 END
100 PRINT TAB(3);MID$("TOKENS",2,3);CVI(MKI$(-2));ASC("♥")
"#;

const RUN: &str = "bascc run --backend interp";

fn tokenised() -> Sandbox {
    Sandbox::with("a.bas", TOKENISED)
}

fn bytes(sandbox: &Sandbox, name: &str) -> Vec<u8> {
    std::fs::read(sandbox.path(name)).unwrap()
}

#[test]
fn a_tokenised_file_and_its_listing_are_one_program() {
    let sandbox = tokenised();
    sandbox.shell("bascc list a.bas | tee b.bas").prints(LISTING).says_nothing();
    sandbox.shell(&format!("{RUN} a.bas")).prints(OUTPUT).says_nothing();
    sandbox.shell(&format!("{RUN} --dialect gw b.bas")).prints(OUTPUT);
    sandbox.shell("bascc xref - <a.bas").shows("T$()     10 30 50");
    sandbox.shell("bascc list --encoding windows-1252 a.bas").shows("DATA ÉÍ»,");
}

#[test]
fn a_diagnostic_shows_the_text_of_a_tokenised_line() {
    let file = b"\xff\x7a\x12\x0a\x00\x91 \x12\xe9)\x00\x00\x00\x1a";
    let ran = Sandbox::with("a.bas", file).shell("bascc check a.bas");
    ran.exits(1).says("a.bas:1:12").says("10 PRINT 1+)").says("--defer-errors");
}

#[test]
fn a_damaged_file_is_listed_as_far_as_it_goes() {
    let sandbox = Sandbox::with("a.bas", &TOKENISED[..70]);
    let ran = sandbox.shell("bascc check a.bas").exits(1);
    ran.says("error[TXT]: `a.bas` is a damaged tokenised GW-BASIC program").says("in line 30");
    let ran = sandbox.shell("bascc list a.bas").exits(1).says("damaged");
    ran.prints(&LISTING[..LISTING.find("30 FOR").unwrap()]);
}

#[test]
fn no_command_writes_text_over_a_tokenised_file() {
    let sandbox = tokenised();
    for command in ["fmt a.bas", "renum a.bas", "renum a.bas -o ./a.bas"] {
        sandbox.shell(&format!("bascc {command}")).exits(1).says("it is tokenised");
        assert_eq!(bytes(&sandbox, "a.bas"), TOKENISED);
    }
    sandbox.shell("bascc renum --start 500 a.bas -o b.bas").succeeds();
    sandbox.shell("bascc renum a.bas -o c.bas && bascc fmt - <a.bas >d.bas").succeeds();
    for name in ["b.bas", "c.bas", "d.bas"] {
        assert!(sandbox.read(name).contains("╔═╗"));
        sandbox.shell(&format!("{RUN} {name}")).prints(OUTPUT);
    }
}

#[test]
fn a_listing_that_would_pass_for_another_dialect_names_its_own() {
    let file = b"\xff\x7a\x12\x05\x00\x91 \x18\xec\x13\x00\x00\x00\x1a";
    let ran = Sandbox::with("a.bas", file).shell("bascc renum a.bas -o -");
    ran.prints("0 REM DIALECT: GW\n10 PRINT 7/2\n");
}

#[test]
fn a_line_with_a_deferred_error_is_not_guessed_at() {
    let sandbox = Sandbox::with("a.bas", "1 goto:gotu  2:end\n2 end\n");
    sandbox.shell("bascc fmt --defer-errors - <a.bas").prints("1 goto:gotu  2:end\n2 END\n");
    sandbox.shell("bascc renum --defer-errors a.bas").exits(1).says("has a syntax error");
}

#[test]
fn save_keeps_a_copy_of_a_tokenised_file() {
    let sandbox = tokenised();
    let ran = sandbox.shell_with_input("bascc repl", "LOAD \"a.bas\"\nSAVE \"a.bas\"\n");
    ran.says("changed to GW-BASIC").says("kept as `a.bas.bak`");
    assert_eq!(bytes(&sandbox, "a.bas.bak"), TOKENISED);
    assert_eq!(sandbox.read("a.bas"), LISTING);
}

#[test]
fn a_text_that_is_not_unicode_is_in_code_page_437() {
    // In Windows-1252, 84 is a curly quote and FF a letter.
    let text = b"10 KEY OFF:READ A$:print \"\xc9\xcd\";A$;LEN(A$)\r\n20 DATA M\x84rz\xff\r\n\x1a";
    let sandbox = Sandbox::with("a.bas", text);
    for flags in ["", "--dialect gw"] {
        let ran = sandbox.shell(&format!("{RUN} {flags} a.bas")).prints("╔═März\u{a0} 5 \n");
        assert!(!ran.stderr.contains("1252") && !ran.stderr.contains("QUO"), "{ran}");
    }
    sandbox.shell("bascc list a.bas").shows("\"╔═\"");
    sandbox.shell("bascc fmt a.bas").succeeds();
    let formatted = bytes(&sandbox, "a.bas");
    assert!(formatted.ends_with(b"PRINT \"\xc9\xcd\"; A$; LEN(A$)\r\n20 DATA M\x84rz\xff\r\n\x1a"));
}

#[test]
fn other_dialects_and_curly_quotes_keep_windows_1252() {
    for text in [&b"10 PRINT \"\xc9\"\n"[..], b"10 KEY OFF:PRINT \x93\xc9\x94\n"] {
        let ran = Sandbox::with("a.bas", text).shell(&format!("{RUN} a.bas"));
        ran.prints("É\n").says("read as Windows-1252");
    }
}

#[test]
fn a_line_goes_on_after_lf_cr() {
    let text = "10 IF 1 THEN PRINT LEN(\"A\n\rB\"):\n\r  PRINT 7/2\r\n20 END\r\n";
    let sandbox = Sandbox::with("a.bas", text);
    sandbox.shell(&format!("{RUN} a.bas")).prints(" 3 \n 3.5 \n");
    sandbox.shell("bascc fmt a.bas").exits(1).says("continues a line");
    assert_eq!(sandbox.read("a.bas"), text);
}
