//! The codes that belong to GW-BASIC.

use crate::diagnostic::codes::Code;

pub(crate) const ADV: Code = Code {
    name: "ADV",
    title: "feature that bascc lacks",
    explanation: "\
A GW-BASIC program calls machine code, uses a serial port or the sound chip of the PCjr, or edits
itself.

    10 CALL ROUTINE(A%)

This is a warning; the program stops with error 73, Advanced Feature, if it gets there. Remove the
statement, or jump over it.",
};

pub(crate) const CHR: Code = Code {
    name: "CHR",
    title: "character outside code page 437",
    explanation: "\
A string of a GW-BASIC program has a character that the IBM PC lacks.

    10 PRINT \"5 €\"

This is a warning: the character becomes a question mark. Write another, or name the file's real
encoding with --encoding.",
};

pub(crate) const DFT: Code = Code {
    name: "DFT",
    title: "type that depends on the path",
    explanation: "\
GW-BASIC obeys DEFINT and the like as it runs, so one name can mean different variables at different
times. bascc makes code for each combination of types that a statement can meet, up to 16. Line 20 can
meet more:

    10 IF RND < .5 THEN DEFINT A ELSE IF RND < .5 THEN DEFDBL A
    15 IF RND < .5 THEN DEFINT B ELSE IF RND < .5 THEN DEFDBL B
    17 IF RND < .5 THEN DEFINT C
    20 A = B + C

This is a warning: for the further names the declared type is taken. Write the suffix, as in C%, or
declare types first.",
};

pub(crate) const ERR: Code = Code {
    name: "ERR",
    title: "statement that can only fail",
    explanation: "\
A GW-BASIC program mixes strings and numbers, calls a function that it does not define, starts a program
with a line that is too long, or has a loop without its other end. GW-BASIC pairs a FOR with a NEXT, and
a WHILE with a WEND, by counting them in the text, so the first NEXT here ends the loop and the second
has none:

    10 FOR I = 1 TO 9
    20 IF I = 5 THEN NEXT I
    30 NEXT I

This is a warning; the program stops with an error if it gets there. Here, write THEN 30.",
};

pub(crate) const ALL: &[&Code] = &[&ADV, &CHR, &DFT, &ERR];
