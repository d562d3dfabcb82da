//! The codes of diagnostics, with what `bascc explain` says about each.

/// A kind of fault.
#[derive(Debug, PartialEq, Eq)]
pub struct Code {
    /// What stands between the brackets of `error[SYN]`.
    pub name: &'static str,
    pub title: &'static str,
    /// What it means, with an example and its fix.
    pub explanation: &'static str,
}

pub const SYN: Code = Code {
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

pub const SEQ: Code = Code {
    name: "SEQ",
    title: "line numbers out of order",
    explanation: "\
A line's number is not greater than that of the line above it.

    20 PRINT 2
    10 PRINT 1

In MINBASIC this is an error. In the other dialects it is a warning: lines run in the order of their
numbers, and of two lines with one number the later counts. Move or renumber the line.",
};

pub const LIN: Code = Code {
    name: "LIN",
    title: "no such line",
    explanation: "\
A statement names a line that the program does not have, or a line number is out of range.

    10 GOTO 25
    20 END

Correct the number or add the line.",
};

pub const LIM: Code = Code {
    name: "LIM",
    title: "limit exceeded",
    explanation: "\
The program is past one of the compiler's limits: 16 MB a file, 64 KB a line, 200 levels of
nesting. Split the line, or keep parts of the expression in variables:

    10 LET T = (A + B) * C
    20 LET X = (T + D) * E

As a warning of `renum`, it says that a line has grown past what the dialect's own interpreter loads.",
};

pub(crate) const TXT: Code = Code {
    name: "TXT",
    title: "no program text",
    explanation: "\
The file is binary, or is not text in the encoding that was named for it. An empty file gets this as
a warning. Most BASICs save programs in a tokenised form of their own unless told otherwise. bascc
reads that of GW-BASIC, unless the file is protected or damaged. Many others write text with:

    SAVE \"GAME.BAS\",A

A text file may be UTF-8 or UTF-16, or else Windows-1252 or, in GW-BASIC, code page 437. Name any
other encoding with --encoding.",
};

pub(crate) const QUO: Code = Code {
    name: "QUO",
    title: "curly quotes",
    explanation: "\
A web page or word processor has put curly quotes in the place of straight ones.

    10 PRINT “HELLO”

This is a warning: they are read as the quotes that they replace. Type straight quotes to silence it.",
};

pub const SKP: Code = Code {
    name: "SKP",
    title: "text around the listing",
    explanation: "\
An unnumbered title stands above a numbered listing, or a command or prompt below it.

    MOON LANDER
    10 PRINT 1
    RUN

This is a warning: such lines are skipped. Delete them, or turn them into numbered REM lines.
MINBASIC's LOAD gives it for any line without a number, which it carries out and does not store.",
};

pub(crate) const WRP: Code = Code {
    name: "WRP",
    title: "wrapped line",
    explanation: "\
A long line was broken in two by a printer, an editor or a web page.

    10 PRINT 'THE QUICK BROWN FOX JUMPS OVER THE
    LAZY DOG'

Join the two parts into one line. Where both compile as they stand, this is a warning.",
};

pub(crate) const WRD: Code = Code {
    name: "WRD",
    title: "keyword inside a word",
    explanation: "\
A word looks like one name, but the dialect finds keywords even where no blanks set them off.

    10 PRINT SCORE

This prints SC OR E. It is a warning of bascc fmt, which leaves the word as it is. Choose a name with
no keyword in it, or type the blanks if the parts are meant.",
};

pub(crate) const UNR: Code = Code {
    name: "UNR",
    title: "unreachable line",
    explanation: "\
Nothing leads to a line: the line above never runs into it, and no statement names it.

    10 GOTO 30
    20 PRINT 1
    30 END

This is a warning. Delete the line, or correct the jump that was meant to reach it.",
};

pub(crate) const UNS: Code = Code {
    name: "UNS",
    title: "variable read but never set",
    explanation: "\
The program reads a variable to which no statement gives a value, so it is always zero or empty.

    10 LET A = 5
    20 PRINT B

This is a warning. The name may be mistyped; if zero is meant, assign it.",
};

pub const NST: Code = Code {
    name: "NST",
    title: "nesting error",
    explanation: "\
A closing statement met an open block of another kind, a block has no end, or the program ended
inside a loop, a LOCAL block or a subroutine. Blocks pair up when the program runs; bascc warns
of those that cannot.

    10 FOR I = 1 TO 9
    20   IF I = 5 GOTO 40
    30 NEXT
    40 END

Leave loops with EXIT, not GOTO or RETURN. SYSTEM ends a program whatever is open.",
};

pub const OVF: Code = Code {
    name: "OVF",
    title: "numeric overflow",
    explanation: "\
A number is outside -32767 to 32767. For a literal or a line number this is found by the
compiler; for a sum, difference or product, when the program runs.

    10 PRINT 300 * 300 / 100

Keep every step in range, for instance by dividing first: 300 / 100 * 300.",
};

pub(crate) const DIA: Code = Code {
    name: "DIA",
    title: "unknown dialect",
    explanation: "\
The comment on the first line names a dialect that bascc does not have, so the dialect is detected.

    10 REM DIALECT: APPLESOFT

This is a warning. Write MINBASIC, VINTAGE, BAS, MINI, TINY or GW. Programs for the IBM PC are GW, and
most other microcomputer listings VINTAGE.

As an error, it says that a program which does not compile looks like QBasic, or like a listing for a
Commodore or an Apple II. The errors after it are those of the dialect that comes closest.",
};

pub const LNK: Code = Code {
    name: "LNK",
    title: "program not compiled in",
    explanation: "\
A program starts another, and an executable can start only the programs that were compiled into it.
bascc looks for one that is named by a literal beside the source. Here it cannot know the name:

    10 INPUT \"WHICH GAME\"; G$
    20 CHAIN G$

This is a warning; the program stops with an error if it asks for one that is missing. Name files or a
folder with --with.",
};

pub(crate) const SHARED: &[&Code] = &[
    &SYN, &STR, &SEQ, &LIN, &LIM, &TXT, &QUO, &SKP, &WRP, &WRD, &UNR, &UNS, &NST, &OVF, &DIA, &LNK,
];
