//! The codes of diagnostics, with what `bascc explain` says about each.

pub(crate) mod bas;
pub(crate) mod minbasic;
pub(crate) mod mini;
pub(crate) mod tiny;
pub(crate) mod vintage;

/// A kind of fault.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Code {
    /// What stands between the brackets of `error[SYN]`.
    pub name: &'static str,
    pub title: &'static str,
    /// What it means, with an example and its fix.
    pub explanation: &'static str,
}

pub(crate) const SYN: Code = Code {
    name: "SYN",
    title: "syntax error",
    explanation: "\
A line does not fit the grammar of the dialect in use.

    10 PRINT (1 + 2

The label shows where the parser stopped and what it looked for there. If the line is right for
another dialect, choose that one with --dialect.",
};

pub(crate) const STR: Code = Code {
    name: "STR",
    title: "unterminated string",
    explanation: "\
A string is still open at the end of its line.

    10 PRINT 'IT'S LATE'

Close the string. To put the quote itself inside one, write it twice: 'IT''S LATE'.",
};

pub(crate) const SEQ: Code = Code {
    name: "SEQ",
    title: "line numbers out of order",
    explanation: "\
A line's number is not greater than that of the line above it.

    20 PRINT 2
    10 PRINT 1

In MINBASIC this is an error. In the other dialects it is a warning: lines run in the order of their
numbers, and of two lines with one number the later counts. Move or renumber the line.",
};

pub(crate) const LIN: Code = Code {
    name: "LIN",
    title: "no such line",
    explanation: "\
A statement names a line that the program does not have, or a line number is out of range.

    10 GOTO 25
    20 END

Correct the number or add the line.",
};

pub(crate) const LIM: Code = Code {
    name: "LIM",
    title: "limit exceeded",
    explanation: "\
The program is past one of the compiler's limits: 16 MB a file, 64 KB a line, 200 levels of
nesting. Split the line, or keep parts of the expression in variables:

    10 LET T = (A + B) * C
    20 LET X = (T + D) * E",
};

const SHARED: &[&Code] = &[&SYN, &STR, &SEQ, &LIN, &LIM];

/// Every code of every dialect.
pub(crate) fn all() -> impl Iterator<Item = &'static Code> {
    let tables = [
        SHARED,
        minbasic::ALL,
        tiny::ALL,
        mini::ALL,
        vintage::ALL,
        bas::ALL,
    ];
    tables.into_iter().flatten().copied()
}
