//! Which dialect detection picks, and what it says.

use super::choose;
use crate::diagnostic::render::Renderer;
use crate::diagnostic::{Diagnostics, Severity};
use crate::dialect::Dialect;
use crate::dialect::Options;
use crate::dialects::bas::BAS;
use crate::dialects::gw::GW;
use crate::dialects::minbasic::MINBASIC;
use crate::dialects::mini::MINI;
use crate::dialects::tiny::TINY;
use crate::dialects::vintage::VINTAGE;
use crate::front;
use crate::source::Source;

/// What `bascc check` prints for `text`.
pub(crate) fn rendered(dialect: Option<Dialect>, text: &str) -> String {
    let (source, mut diagnostics) = (Source::new("test.bas", text), Diagnostics::default());
    let options = Options { dialect, ..Options::default() };
    let check = || front::check(&source, &options, &mut diagnostics);
    bascc_runtime::internal::with_stack(1 << 28, check).expect("a thread for the compiler");
    Renderer::default().all(&source, &diagnostics)
}

fn detected(text: &str) -> Dialect {
    choose(&Source::new("test.bas", text), &Options::default(), &mut Diagnostics::default())
}

#[test]
fn the_first_dialect_that_parses_wins() {
    for (text, dialect) in [
        ("10 PRINT 'HI'", MINBASIC),
        ("10 LET A=7/2\n20 PRINT A", MINBASIC),
        ("10 PRINT \"HI\"", VINTAGE),
        ("10 FORK=1TO9:PRINTK:NEXT", VINTAGE),
        ("10 PRINT \"HI\" ' a comment", BAS),
        ("10 TOTAL=1:PRINT \"A\";TOTAL", BAS),
        ("PRINT \"NO NUMBERS\"", BAS),
        ("10 PR \"HI\"$END", MINI),
        ("10 PR \"HI\"", MINI),
        ("10 PR 'HI'", TINY),
        ("10 GOTO 10+A\n20 PRINT \"X\"\n30 RETURN", TINY),
    ] {
        assert_eq!(detected(text), dialect, "{text}");
    }
}

#[test]
fn a_dialect_in_which_the_program_means_something_else_gives_way() {
    for (text, dialect) in [
        ("PRINT 'HI'\nPRINT 7/2", TINY),
        ("10 SPEED=1:SPACE=2:PRINT \"A\"", BAS),
        ("10 SPEED=1:SPACE=2:FORI=1TO2:NEXT", VINTAGE),
        ("10 PRINT \"A\";7 MOD 2", BAS),
        ("10 PRINT INSTR(\"AB\",\"B\")", BAS),
        ("10 PI=3:PRINT \"A\";PI", VINTAGE),
        ("LET A=7/2\n10 PRINT \"A\",A\nGOTO 10", TINY),
        ("A=7/2\n10 PRINT \"A\",A\nGOTO 10", BAS),
        ("10 PRINT \"A\"\n20 LET X=CALL(30)\n30 RETURN 1", MINBASIC),
        ("OPTION ANGLE DEGREES\nPRINT SIN(30)", VINTAGE),
    ] {
        assert_eq!(detected(text), dialect, "{text}");
    }
}

#[test]
fn gw_basic_gets_what_no_other_dialect_compiles() {
    for (text, dialect) in [
        ("10 KEY OFF:PRINT 7/2", GW),
        ("10 PRINT \"A\";INKEY$;CSRLIN", GW),
        ("10 PRINT \"A\";N ' nothing sets it", GW),
        ("10 SPEED=1:SPACE=2:GOTO 99", GW),
        ("10 KEY OFF:PRINT 'HI'\n20 PRINT 'A';'B'", MINBASIC),
        ("20 PRINT 1\n10 GOTO 99", MINBASIC),
        ("20 WHILE 0\n10 WEND", MINBASIC),
        ("10 INPUT N\n20 DIM A(N)", MINBASIC),
        ("PRINT \"A\";N", BAS),
    ] {
        assert_eq!(detected(text), dialect, "{text}");
    }
}

#[test]
fn gw_basic_gets_what_the_first_dialect_must_get_wrong() {
    for (text, dialect) in [
        ("10 PRINT \"A\";1D3", GW),
        ("10 D3=1:PRINT \"A\";1D3", VINTAGE),
        ("10 PRINT \"A\";CSRLIN", GW),
        ("10 PRINT \"A\";CSNG(1)", GW),
        ("10 PRINT \"A\";PEEK(1) ' memory", GW),
        ("10 REPEAT:POKE 1,2:UNTIL 1 ' memory", BAS),
        ("10 COLOR 23,0", GW),
        ("10 COLOR 15,0", BAS),
        ("10 A(1)=2 ' no DIM", GW),
        ("10 DIM A(1):A(1)=2 ' a DIM", BAS),
        ("10 READ A:DATA 5! ", VINTAGE),
        ("10 READ A:CLS:DATA 5! ", GW),
        ("10 READ A$,B:PRINT \"A\":DATA X,&H1F", GW),
        ("10 READ A,B$:PRINT \"A\":DATA 1,&H1F", VINTAGE),
        ("10 READ A:READ B:PRINT \"A\":DATA 1,,2", GW),
        ("10 READ A:PRINT \"A\":DATA 1,", VINTAGE),
        ("10 READ A$:READ B:CLS:DATA X,2!", GW),
        ("10 READ A$:GOSUB 20\n20 READ B:CLS:DATA X,2!", BAS),
    ] {
        assert_eq!(detected(text), dialect, "{text}");
    }
}

#[test]
fn deferring_errors_favours_gw_basic_only_where_it_is_close() {
    let options = Options { defer_errors: true, ..Options::default() };
    for (text, dialect) in [
        ("10 PRINT \"A\"", VINTAGE),
        ("10 PRINT \"A\"\n20 PRIMT 1", GW),
        ("10 CLS:PRINT N\n20 PRINT 1:LOOP", GW),
        ("10 FORI=1TO2\n20 PRINTI\n30 NEXTI\n40 PRIMT 1", VINTAGE),
        ("10 PRINT 'A'\n20 PRIMT 'B'", MINBASIC),
        ("do\nprint 1\nloop\nprimt 1", BAS),
    ] {
        let chosen = choose(&Source::new("", text), &options, &mut Diagnostics::default());
        assert_eq!(chosen, dialect, "{text}");
    }
}

/// The text that each note on `text` points at, with the first label's words.
fn noted(text: &str) -> Vec<String> {
    let (source, mut diagnostics) = (Source::new("test.bas", text), Diagnostics::default());
    front::check(&source, &Options::default(), &mut diagnostics);
    assert!(!diagnostics.has_errors(), "{}", rendered(None, text));
    let notes = diagnostics.iter().filter(|it| it.severity == Severity::Note);
    let labels = notes.filter_map(|note| note.labels.first());
    labels.map(|label| format!("{}: {}", source.slice(label.span), label.message)).collect()
}

#[track_caller]
fn is_noted(cases: &[(&str, &str)]) {
    for &(text, start) in cases {
        let notes = noted(text);
        assert!(notes.len() == 1 && notes[0].starts_with(start), "{text}\n{notes:?}");
    }
}

#[test]
fn a_note_shows_the_first_place_that_differs() {
    is_noted(&[
        ("10 PRINT 7/2", "/: in MINBASIC"),
        ("10 PRINT \"A\";7/2", "/: in Vintage BASIC"),
        ("10 PRINT 200*200", "*: in MINBASIC"),
        ("10 PRINT 1<2", "<: in MINBASIC"),
        ("10 PRINT LEN(STR$(1))", "STR$: in MINBASIC"),
        ("10 PRINT RND(1)", "RND: in MINBASIC"),
        ("10 INPUT A", "INPUT A: in MINBASIC"),
        ("10 LET A(1)=1:LET A1=2", "A: in MINBASIC"),
        ("10 X=RND(1)*3:Y=X:PRINT A(Y)", "A(Y): in Vintage BASIC, it is rounded down"),
        ("10 FOR X=1 TO 2 STEP .5:N%=X:NEXT", "N%=X: in Vintage BASIC"),
        ("10 READ X:ON X GOTO 10:DATA 1.5", "X: in Vintage BASIC"),
        ("10 X=RND(-1)", "RND: in Vintage BASIC"),
        ("10 INPUT N:FOR I=1 TO N:X=.5:NEXT", "FOR I=1 TO N: in Vintage BASIC"),
        ("10 READ A$,A:DATA X,1D3", "1D3: in Vintage BASIC"),
        ("10 SPEED=1:SPACE=2:LOOP=3", "SPACE: in Vintage BASIC"),
        ("10 PRINT \"A\";SCORE", "SCORE: in Vintage BASIC, it is the variable `SC`, then `OR`"),
        ("10 CLS:PRINT PI", "PI: in Bas, it is the function `PI`"),
        ("10 CLS:A=1:PRINT A!;A", "A!"),
        ("10 CLS:READ A$:DATA 2!", "2!: in Bas"),
        ("10 CLS:READ A$:DATA TWO WORDS ,1 ", "TWO WORDS: in Bas"),
        ("10 READ A$:DATA &H1F", "&H1F: in Vintage BASIC"),
        ("10 PRINT CINT(1.2)", "CINT: in Bas"),
        ("10 PRINT 7.6 MOD 3", "MOD: in Bas"),
        ("10 PRINT &HFFFF", "&HFFFF: in Bas"),
        ("10 LPRINT 1", "LPRINT 1: in Bas"),
        ("10 A$=MKI$(1):CLS", "MKI$: in Bas"),
        ("10 OPEN \"O\",1,\"T\":A=1:PRINT #1,A", "PRINT #1,A: in Bas"),
        ("10 CLS:N=2:FOR I=1 TO N:GOSUB 20:NEXT\n20 N=3:RETURN", "FOR I=1 TO N: in Bas"),
    ]);
}

#[test]
fn a_program_that_means_the_same_gets_no_note() {
    for text in [
        "10 PRINT 6/3;2*3\n20 IF 1<2 AND 2<3 GOTO 10",
        "10 PRINT 'A';7/2",
        "10 DIM A(5),C(5):LET A(1)=1:LET C(1)=1",
        "10 N=3:FOR I=1 TO N:FOR J=N TO 1 STEP -1:PRINT I/J:NEXT J,I",
        "10 X=INT(RND(1)*3):PRINT A(X);A(INT(X/2)):N%=X",
        "10 INPUT \"A\";A,B:IF A THEN 10:REM again\n20 DATA \"a:b\"",
        "10 DEFINT I-K:I=7:TOTAL=I*2 MOD 3+1\\2:PRINT &H7FFF",
        "10 OPEN \"O\",1,\"T\":PRINT #1,\"A\";1:WIDTH #1,255",
        "10 REM DIALECT: MINBASIC\n20 PRINT 7/2",
        "10 KEY OFF:PRINT 7/2;RND(0);CHR$(4);PEEK(53280)",
        "n = 1 : show(n)\nsub show(x) : local i : for i = 1 to x : print n : next : end sub",
        "n = 1 : show\nsub show\nprint n\nend sub",
        "n = 1 : CALL Show(n)\nSUB Show (x)\nPRINT x\nEND SUB",
    ] {
        assert_eq!(noted(text), [""; 0], "{text}");
    }
}

#[test]
fn a_listing_of_another_basic_is_noted_where_it_would_differ() {
    is_noted(&[
        ("x = RND(6): PRINT x", "RND: in QBasic"),
        ("10 PRINT \"{CLR}HI\"", "PRINT \"{CLR}HI\": in Commodore BASIC"),
        ("10 PRINT CHR$(147);:X=.5", "PRINT CHR$(147);: in Commodore BASIC"),
        ("10 X=.5:POKE 53280,0", "POKE 53280,0: in Commodore BASIC"),
        ("10 HOME:X=1:PRINT X=1", "=: in Applesoft BASIC, true is 1"),
        ("10 K=PEEK(-16384)", "K=PEEK(-16384): in Applesoft BASIC"),
    ]);
}

#[test]
fn a_listing_of_another_basic_that_does_not_compile_is_named() {
    for (text, title) in [
        ("DECLARE SUB A ()\nA", Some("QBasic")),
        ("DIM n AS INTEGER", Some("QBasic")),
        ("SCREEN 13\nPSET (1, 2), 3", Some("QBasic")),
        ("Show 1\nSUB Show (x)\nEND SUB", Some("QBasic")),
        ("10 FORI=1TO9:POKE53280,I:NEXT", Some("Commodore BASIC")),
        ("10 SYS 49152", Some("Commodore BASIC")),
        ("10 HOME:VTAB 5", Some("Applesoft BASIC")),
        ("10 CLS:VTAB 5", None),
        ("sub show(x)\nprimt x\nend sub", None),
    ] {
        let said = rendered(None, text);
        let named = said.split_once("error[DIA]: this looks like ");
        assert_eq!(named.and_then(|it| it.1.split(',').next()), title, "{said}");
    }
}

#[test]
fn differences() {
    let text = "10 PRINT RND(0)\n20 FOR I=1 TO A:PRINT .5:NEXT\n30 A=1:A=2\n";
    insta::assert_snapshot!(rendered(None, text));
}

#[test]
fn a_late_line_can_decide() {
    let lines: String = (1..200).map(|line| format!("{line} LET A=1\n")).collect();
    assert_eq!(detected(&format!("{lines}200 PRINT 'A'")), MINBASIC);
    assert_eq!(detected(&format!("{lines}200 PRINT \"A\"")), VINTAGE);
    assert_eq!(detected(&format!("{lines}200 PR A")), MINI);
}

#[test]
fn a_dialect_is_given_up_at_a_faulty_line_unless_a_later_one_replaces_that() {
    let read = |text| {
        let (source, options) = (Source::new("", text), Options::default());
        let ignored = &mut Diagnostics::until_first_fault();
        front::analyze(VINTAGE, &source, &options, front::Stage::Parse, ignored).outlines.len()
    };
    assert_eq!(read("10 END\n20 PRINT (\n30 END\n"), 2);
    assert_eq!(read("10 END\n20 PRINT (\n20 END\n30 END\n"), 4);
}

#[test]
fn the_first_line_can_pin_the_dialect() {
    for dialect in Dialect::ALL {
        for comment in ["REM DIALECT: ", "1 rem dialect:"] {
            let text = format!("{comment}{}\n10 LET A=1\n", dialect.name());
            assert_eq!(detected(&text), dialect);
            assert_eq!(rendered(None, &text), "", "{text}");
        }
    }
    assert_eq!(detected("10 OPTION VERSION \"HAARDT\"\n20 PRINT 1"), BAS);
    assert_eq!(detected("10 PRINT 1\n20 REM DIALECT: TINY"), MINBASIC);
    assert!(rendered(Some(MINI), "1 REM DIALECT: TINY\n2 PRINT 1").contains("of MINI BASIC"));
}

#[test]
fn notes() {
    assert_eq!(rendered(None, "10 PRINT 'HI'\n"), "");
    insta::assert_snapshot!(rendered(None, "10 REM DIALECT: APPLESOFT\n20 PRINT \"HI\"\n"));
}

#[test]
fn foreign_statements() {
    insta::assert_snapshot!(rendered(
        None,
        "10 PRINT\"A\"X:FORI=1TO2:NEXT\n20 SCREEN 1\n30 IF I THEN HPLOT 1,2 TO 3,4\n40 DEFINT A-Z\n\
         50 PRINTI:PRINTX\n",
    ));
}
