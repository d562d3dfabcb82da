//! The codes that belong to Vintage BASIC.

use crate::diagnostic::codes::Code;

pub(crate) const DCL: Code = Code {
    name: "DCL",
    title: "variable not declared",
    explanation: "\
Under OPTION EXPLICIT every variable of a Vintage BASIC program needs a DIM, and under
OPTION STRICT ON every array does.

    10 OPTION EXPLICIT
    20 N = 3

Add `15 DIM N`, or correct the name.",
};

pub(crate) const FNC: Code = Code {
    name: "FNC",
    title: "call that cannot succeed",
    explanation: "\
A Vintage BASIC program calls a function that no DEF defines, or gives one the wrong number of
arguments.

    10 PRINT LEFT$(\"SPRING\")

This is a warning; the program stops with an error if it reaches the call. Write LEFT$(\"SPRING\",3).
A function of another BASIC, such as PEEK or INSTR, is an error.",
};

pub(crate) const IFB: Code = Code {
    name: "IFB",
    title: "block IF out of shape",
    explanation: "\
In Vintage BASIC a line that ends in THEN opens a block. Any number of ELSEIFs may follow, then one
ELSE, and END IF closes it. None of these may stand in a one-line IF.

    10 IF X > 0 THEN
    20 PRINT \"UP\"

Add `30 END IF`, or join the two lines.",
};

pub(crate) const LBL: Code = Code {
    name: "LBL",
    title: "missing or repeated label",
    explanation: "\
Under OPTION LABELS ON a line of Vintage BASIC may start with a name and a colon. Two lines with one
label are an error. A jump to a label that no line has is a warning, and an error when it is taken.

    10 OPTION LABELS ON
    20 GOTO FINISH

Add `30 FINISH: END`, or correct the name.",
};

pub(crate) const NAM: Code = Code {
    name: "NAM",
    title: "two spellings of one name",
    explanation: "\
Vintage BASIC looks at the first two letters, the first digit and the suffix of a name, and at
nothing else.

    10 SPEED = 5
    20 SPACE = 9

Both lines set the variable SP. This is a warning. Rename one, or use --dialect bas, in which whole
names count.",
};

pub(crate) const NSP: Code = Code {
    name: "NSP",
    title: "statement not supported",
    explanation: "\
MAINTAINER and DIM # are part of the Bywater interpreter and cannot be compiled.

    10 DIM #1, A(1000)

Remove the statement, or keep the array in memory with DIM A(1000).",
};

pub(crate) const OPT: Code = Code {
    name: "OPT",
    title: "misused option",
    explanation: "\
An OPTION of Vintage BASIC has a value that it cannot take, or the program uses a word that
OPTION DISABLE has switched off.

    10 OPTION DISABLE COMMAND \"GOTO\"
    20 GOTO 10

These options work: ANGLE, BASE, BUGS, COMPARE, DIGITS, DISABLE, ENABLE, EXPLICIT, IMPLICIT, LABELS,
PUNCT, ROUND, SCALE, STDERR, STDIN, STDOUT, STRICT, TRACE, USING, VERSION and ZONE.

These have no effect and get a warning: ARITHMETIC, COVERAGE, DATE, EDIT, ERROR, EXTENSION, FILES,
INDENT, PROMPT, RECLEN, RENUM, SLEEP, TERMINAL, TIME, and PUNCT with AT, FILENUM or IMAGE.",
};

pub(crate) const TMM: Code = Code {
    name: "TMM",
    title: "type mismatch",
    explanation: "\
A Vintage BASIC program has a string where a number belongs, or the reverse.

    10 A$ = \"LEVEL\" + 2

This is a warning; the program stops with an error if it gets there. STR$ and VAL convert between the
two: A$ = \"LEVEL\" + STR$(2).",
};

pub(crate) const ALL: &[&Code] = &[&DCL, &FNC, &IFB, &LBL, &NAM, &NSP, &OPT, &TMM];
