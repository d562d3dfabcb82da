//! Which dialect detection picks, and what it says.

use super::choose;
use crate::diagnostic::Diagnostics;
use crate::diagnostic::render::Renderer;
use crate::dialect::Dialect;
use crate::dialect::Options;
use crate::dialects::bas::BAS;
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
fn only_syntax_counts() {
    assert_eq!(detected("20 PRINT 1\n10 GOTO 99"), MINBASIC);
    assert_eq!(detected("10 INPUT N\n20 DIM A(N)"), MINBASIC);
}

#[test]
fn a_late_line_can_decide() {
    let lines: String = (1..200).map(|line| format!("{line} LET A=1\n")).collect();
    assert_eq!(detected(&format!("{lines}200 PRINT 'A'")), MINBASIC);
    assert_eq!(detected(&format!("{lines}200 PRINT \"A\"")), VINTAGE);
    assert_eq!(detected(&format!("{lines}200 PR A")), MINI);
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
