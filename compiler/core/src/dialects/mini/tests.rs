//! Errors and edges of MINI BASIC that are too small for a case of their own.

use crate::detect::tests::rendered;
use crate::dialects::mini::MINI;

use crate::testing::{assert_linear, numbered, run};

#[test]
fn run_time_errors() {
    let long_line = "X".repeat(73);
    for (statements, input, number) in [
        ("IN A", "", 0),
        ("DIM #A(5)$IN #A", &long_line, 1),
        ("IN A", "32768", 2),
        ("IN A", "-99999999999999999999", 2),
        ("GOTO 20", "", 7),
        ("ON 9 GOSUB 10,A", "", 7),
        ("RET", "", 10),
        ("A(1)=1", "", 11),
        ("#A=\"X\"", "", 11),
        ("PR LN(#A)", "", 11),
        ("DIM A(0)", "", 11),
        ("DIM A(256)", "", 11),
        ("DIM A(2)$A(0)=1", "", 11),
        ("DIM A(2)$A(3)=1", "", 11),
        ("DIM A(2)$A(1,1)=1", "", 11),
        ("DIM A(2,2)$A(1)=1", "", 11),
        ("DIM A(2,2)$A(1,3)=1", "", 11),
        ("DIM #A(3)$PR #A(0)", "", 11),
        ("DIM #A(3)$PR #A(5)", "", 11),
        ("DIM #A(3)$PR #A(1,4)", "", 11),
        ("DIM #A(3)$PR #A(3,1)", "", 11),
        ("DIM A(2)$DTA A(2)=1,2", "", 11),
        ("DIM C(2)$DTA A=1,2,3", "", 11),
        ("DTA Z=1,2", "", 11),
        ("NXT I", "", 11),
        ("DIM F(2)$FOR F(1)=1 TO 2$NXT F(2)", "", 11),
    ] {
        let outcome = run(MINI, &format!("10 {statements}\n"), input);
        assert!(
            outcome.errors.starts_with(&format!("ERR {number} 10: ")),
            "{statements}: {outcome:?}"
        );
        assert_eq!(outcome.status, 1);
    }
}

#[test]
fn faults_in_the_text_have_the_manuals_numbers() {
    let nested = format!("A={}1{}", "(".repeat(201), ")".repeat(201));
    for (statements, number) in [
        ("A=1:B=2", 3),
        ("PR \"OPEN", 4),
        ("#A=YES", 4),
        (&nested, 5),
        ("A=2*", 6),
        ("A1=2", 11),
        ("#1=\"X\"", 11),
        ("#A(1)=\"X\"", 11),
        ("STOP", 12),
        ("LST", 12),
        ("IF A=BGOTO 10", 12),
        ("ON XGOTO 10", 12),
        ("A=(1+2", 13),
        ("A=1+2)", 13),
    ] {
        let report = rendered(Some(MINI), &format!("10 {statements}\n"));
        assert!(report.contains(&format!("ERR {number} 10\n")), "{report}");
    }
}

#[test]
fn edges() {
    for (text, input, output) in [
        ("10 IF A=0PR\"Y\"$PR\"ES\"\n20 IF A=1 PR 1$PR 2", "", "Y\nES\n".to_owned()),
        ("10 PR TB(0)", "", format!("{}\n", " ".repeat(256))),
        ("10 IN A$PR A", "\u{feff}x\r\n -32768 \r\n", "? ? -32768\n".to_owned()),
    ] {
        assert_eq!(run(MINI, text, input).output, output, "{text}");
    }
}

#[test]
fn diagnostics() {
    let errors = rendered(Some(MINI), "10 IF A=BGOTO 10\n20 RUN\n30 #A(1)=\"X\"\n40 PRINT 1\n");
    let warnings = rendered(Some(MINI), "10 T(1)=2$#N=\"X\"$GOTO 15\n");
    insta::assert_snapshot!(errors + &warnings);
}

#[test]
fn loops_on_elements_share_their_way_back() {
    let program = |lines| {
        let loops = (0..lines).map(|n| format!("FOR P(1)=1 TO 2$PR P(1)+{n}$NXT P(1)"));
        numbered(["DIM P(9)".to_owned()].into_iter().chain(loops))
    };
    assert_linear(MINI, program);
    assert_eq!(run(MINI, &program(2), "").output, "1\n2\n2\n3\n");
}
