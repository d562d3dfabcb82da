//! Snapshots of the diagnostics of Bas.

use crate::diagnostic::Diagnostics;
use crate::diagnostic::render::Renderer;
use crate::dialects::bas::BAS;
use crate::front;
use crate::source::Source;
use crate::testing;

fn diagnose(lines: &[&str]) -> String {
    let source = Source::new("test.bas", lines.join("\n"));
    let mut diagnostics = Diagnostics::default();
    front::check(&source, &testing::options(BAS), &mut diagnostics);
    Renderer::default().all(&source, &diagnostics)
}

#[test]
fn syntax() {
    insta::assert_snapshot!(diagnose(&[
        "name = 1",
        "greet \"you\"",
        "sub greet(who$) : local seen(3)",
        "def square(x) = x * x",
        "if 1 then sub inner",
        "resume next",
        "defint z-a",
        "print &hFFFFFFFFFFFFFFFFF",
        "mat a = zer(1, 2, 3)",
        "a = 1 b = 2",
    ]));
}

#[test]
fn types() {
    insta::assert_snapshot!(diagnose(&[
        "a$ = 1 : n = 2 : i% = 3",
        "print n + a$",
        "swap n, i%",
        "line input n",
        "select case a$ : case 1 : end select",
        "mat m$ = con(2)",
        "defstr i%",
    ]));
}

#[test]
fn calls() {
    insta::assert_snapshot!(diagnose(&[
        "sub show(n, n) : end sub",
        "def fnhalf(x) = x / 2",
        "print left$(\"a\"); fnhalf(1, 2); fnhalf(\"a\")",
        "print show(1, 2)",
        "call missing",
        "pi = 3 : fnhalf = 1",
    ]));
}

#[test]
fn names() {
    insta::assert_snapshot!(diagnose(&[
        "total% = 1 : count = 2",
        "print total; cuont; other; table(1)",
        "marks(1) = 2",
    ]));
}

#[test]
fn blocks() {
    insta::assert_snapshot!(diagnose(&[
        "for i = 1 to 2 : while i : next i",
        "for i = 1 to 2 : next j",
        "exit do",
        "end if",
        "if i then",
        "else",
        "else",
        "local k",
    ]));
}

#[test]
fn jumps() {
    insta::assert_snapshot!(diagnose(&[
        "10 gosub 50 : gosub 35",
        "20 restore 10 : print using 10; 1",
        "30 goto 10 : print",
        "40 sub leave",
        "50   if 1 then 10",
        "60 end sub",
        "70 save \"x\"",
        "80 run \"other.bas\"",
    ]));
}
