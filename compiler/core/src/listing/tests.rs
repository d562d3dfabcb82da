//! Formatting and renumbering never change what a program prints.

use fastrand::Rng;

use super::Listing;
use crate::diagnostic::Diagnostics;
use crate::dialect::Dialect;
use crate::dialects::bas::BAS;
use crate::dialects::gw::GW;
use crate::dialects::minbasic::MINBASIC;
use crate::dialects::mini::MINI;
use crate::dialects::tiny::TINY;
use crate::dialects::vintage::VINTAGE;
use crate::front::{self, Stage};
use crate::source::Source;
use crate::testing;

const PROGRAMS_PER_DIALECT: u64 = 60;

/// Lines to build programs from. `~` is room for blanks, `@` a later line, `^` the subroutine, `_` a
/// number and `«` starts text whose letter case counts.
fn templates(dialect: Dialect) -> &'static [&'static str] {
    match dialect.name() {
        "minbasic" => &[
            "LET A0~=~_~-~-~B~,~B~=~(~A~+~_~)~/~3",
            "?~A~;~-~B~,~NOT A~<~B~;~«'It''s : 10'",
            "IF A~>~_ AND B~<>~_ GOTO~@",
            "ON~_~/~9 GOTO~@~,~@",
            "GOSUB~^ WITH A~=~_~:~PRINT CALL(~^~)",
            "FOR I~=~1~TO~_~STEP~7~:~PRINT I~;~:~NEXT",
            "LET A$~(~1~)~=~MID$(~STR$(~A~)~,~1~,~2~)~:~PRINT B$",
            "RESTORE~@~:~REM «see: Goto 10",
        ],
        "vintage" => &[
            "A~=~_.50~-~-~B~:~B~=~(~A~+~_~)~/~3E0",
            "?~A~;~-~B~TAB(~_~)~A~«\"It : 10\"",
            "IF~A~>~_~AND~NOT~B~THEN~@",
            "ON~_~/~9~+~1~GOTO~@~,~@~,~@~,~@",
            "GOSUB~^~:~GO~TO~@",
            "FOR~I~=~1~TO~_~STEP~7~:~PRINT~I~;~:~NEXT~I",
            "RESTORE~:~READ~A$~,~B$~:~PRINT~A$~B$~\"|\"~:~DATA~«x y ,  10  ",
            "REM «see: Goto 10",
        ],
        "bas" => &[
            "A~=~_.0~-~-~B~:~B~=~(~A~+~.250~)~/~3~'«see: Goto 10",
            "P. A~;~-~B~,~NOT A MOD _~+~1~;~&H1F~;~«\"It\"\"s\" \"10\"",
            "IF A~=>~_ AND B~><~_ THEN @ ELSE @",
            "ON _~\\~9 GOTO @~,~@",
            "GOSUB ^~:~GO TO @",
            "FOR I~=~1 TO _ STEP 7~:~PRINT I~;~:~NEXT I",
            "RESTORE~:~READ A$~,~B$~:~PRINT A$ B$ \"|\"~:~DATA «x y ,  10  ",
            "PRINT USING \"##.#\"~;~A~:~PRINT 7~/~2.0 1~/~4",
        ],
        "gw" => &[
            "A~=~_.50~-~-~B~:~B#~=~(~A~+~1.2345670~)~/~3E0~'«see: Goto 10",
            "?~A~;~-~B#~TAB(~_~)~NOT A MOD _~;~&H1F~«\"It : 10",
            "IF A~=>~_ AND B~< >~_ THEN @ ELSE @",
            "ON _~\\~9 GOTO @~,~@",
            "GOSUB ^~:~GO TO @",
            "DEFINT I~-~K~:~FOR I~=~1 TO _ STEP 7~:~PRINT I~;~:~NEXT I",
            "RESTORE~:~READ A$~,~B$~:~MID$~(~A$~,~1~)~=~B$~:~PRINT A$~\"|\"~:~DATA «x y ,  10  ",
            "DEF FN~F~(~X~)~=~X~+~_~:~PRINT USING~\"##.#\"~;~FNF~(~A~)",
        ],
        "mini" => &[
            "A~=~_~-~B~$~LET~B~=~(~A~+~_~)~/~3",
            "PR~A~;~B~;~«\"It $ 10\"",
            "IF~A~>~_ GOTO~@",
            "IF~A~<~B B~=~_",
            "ON~_~/~9 GOTO~@~,~@",
            "GOSUB~^",
            "FOR~I~=~1~TO~3~$~PR~I~$~NXT~I",
            "REM «see: Goto 10",
        ],
        _ => &[
            "LET~A~=~-~_~+~B",
            "B~=~(~A~+~_~)~/~3",
            "PR~A~,~B~;~«\"It 10\"",
            "IF~A~><~_~THEN~GO~TO~@",
            "IF~A~<~B~GOTO~@",
            "GO~SUB~^",
            "REM «see: Goto 10",
        ],
    }
}

/// An untidy program that only jumps forwards, and so ends.
fn generate(dialect: Dialect, rng: &mut Rng) -> String {
    let mut numbers = vec![rng.u32(1..200)];
    for index in 0..rng.usize(6..24) {
        numbers.push(numbers[index] + rng.u32(1..200));
    }
    let &[ref body @ .., end, subroutine] = &numbers[..] else {
        unreachable!("there are at least seven numbers");
    };
    let mut text = format!("{} LET A=1\n", numbers[0]);
    for (index, number) in body.iter().enumerate().skip(1) {
        text += &format!("{}{number} ", " ".repeat(rng.usize(..3)));
        let template = rng.choice(templates(dialect)).unwrap();
        let (code, literal) = template.split_once('«').unwrap_or((template, ""));
        for c in code.chars() {
            match c {
                '~' => text += &" ".repeat(rng.usize(..3)),
                '@' => text += &numbers[rng.usize(index + 1..=body.len())].to_string(),
                '^' => text += &subroutine.to_string(),
                '_' => text += &format!("{:01$}", rng.u32(1..25), rng.usize(..4)),
                _ if rng.bool() => text.push(c.to_ascii_lowercase()),
                _ => text.push(c),
            }
        }
        text += literal;
        text += if rng.u8(..8) == 0 { "\n\n" } else { "\n" };
    }
    let (print, back) = match dialect.name() {
        "mini" => ("PR", "RET"),
        _ => ("PRINT", "RETURN"),
    };
    let last = subroutine + 1;
    text + &format!("{end} END\n{subroutine} LET B=B+1\n{last} {print} A\n{} {back}\n", last + 1)
}

fn transform(dialect: Dialect, text: &str, tool: impl FnOnce(&Listing) -> String) -> String {
    let (source, options) = (Source::new("test.bas", text), testing::options(dialect));
    let mut diagnostics = Diagnostics::default();
    let lines = front::analyze(dialect, &source, &options, Stage::Parse, &mut diagnostics).outlines;
    assert!(!diagnostics.has_errors(), "{diagnostics:?}\n{text}");
    tool(&dialect.listing(&source, &lines, &options))
}

fn check(dialect: Dialect) {
    let run = |text: &str| testing::run_at(&testing::options(dialect), text, "", 0);
    for seed in 0..PROGRAMS_PER_DIALECT {
        let rng = &mut Rng::with_seed(seed);
        let text = generate(dialect, rng);
        let expected = run(&text);
        assert_eq!(expected.errors, "", "{text}");

        let formatted = transform(dialect, &text, |listing| listing.format());
        let again = transform(dialect, &formatted, |listing| listing.format());
        assert_eq!(again, formatted, "formatting twice differs:\n{text}");
        let (start, step) = (Some(rng.u32(1..2000)), Some(rng.u32(1..100)));
        let renumbered =
            transform(dialect, &text, |listing| listing.renumber(start, step).unwrap());
        for changed in [formatted, renumbered] {
            assert_eq!(run(&changed), expected, "{text}\nbecame\n{changed}");
            let comments = |text: &str| text.matches("see: Goto 10\n").count();
            assert_eq!(comments(&changed), comments(&text), "{changed}");
        }
    }
}

#[test]
fn minbasic() {
    check(MINBASIC);
}

#[test]
fn vintage() {
    check(VINTAGE);
}

#[test]
fn bas() {
    check(BAS);
}

#[test]
fn mini() {
    check(MINI);
}

#[test]
fn tiny() {
    check(TINY);
}

#[test]
fn gw() {
    check(GW);
}

#[test]
fn gw_basic_keeps_what_its_spelling_says() {
    let text = "1 def fn a(x)=usr7(.50):mid$ (a$,1)=\"b\":? 007\n";
    let expected = "1 DEF FNA(X) = USR7(.50) : MID$(A$, 1) = \"b\" : PRINT 007\n";
    assert_eq!(transform(GW, text, |listing| listing.format()), expected);
}

#[test]
fn no_line_grows_too_long_for_gw_basic_to_load() {
    // The first is laid out to 255 characters, and the last has 256 as it is.
    for (letters, start) in [(244, "10 PRINT \""), (245, "10 ?\""), (250, "10 PRINT \"")] {
        // Each `é` counts as one, and the blank belongs to the string that the line's end closes.
        let rest = "é".repeat(letters) + " \n";
        let formatted = transform(GW, &format!("10 ?\"{rest}"), |listing| listing.format());
        assert_eq!(formatted, format!("{start}{rest}"));
    }
}

#[test]
fn comparisons_with_erl_follow_the_lines() {
    for (old, new, is_warned) in [
        ("ERL=5 OR 7<>ERL", "ERL=20 OR 30<>ERL", false),
        ("ERL<6 OR ERL>=6 OR 6>ERL", "ERL<30 OR ERL>=30 OR 30>ERL", false),
        ("ERL>6 OR ERL=<6 OR 6<ERL", "ERL>20 OR ERL=<20 OR 20<ERL", false),
        ("ERL>1 AND ERL<9000", "ERL>9 AND ERL<31", false),
        ("ERL=0 OR ERL=65535", "ERL=0 OR ERL=65535", false),
        ("ERL=5+2 OR 1+ERL=5 OR ERL-5", "ERL=5+2 OR 1+ERL=5 OR ERL-5", true),
    ] {
        let text = format!("3 IF {old} THEN PRINT ERL\n5 END\n7 END\n");
        let renumbered = transform(GW, &text, |listing| {
            assert_eq!(listing.number_dependence().is_some(), is_warned, "{old}");
            listing.renumber(None, None).unwrap()
        });
        assert_eq!(renumbered, format!("10 IF {new} THEN PRINT ERL\n20 END\n30 END\n"));
    }
}
