//! The codes that belong to Tiny BASIC: `TINY8` explains the error `! 8`.

use crate::diagnostic::codes::Code;

const TINY1: Code = Code {
    name: "TINY1",
    title: "syntax error",
    explanation: "\
A line does not fit the grammar. bascc finds this at compile time, as SYN or STR.

    10 PRINT 1 +

Complete the expression.",
};

const TINY2: Code = Code {
    name: "TINY2",
    title: "missing line",
    explanation: "\
GOTO or GOSUB went to a line that the program does not have.

    10 GOTO 20 + 5
    20 END

Correct the target or add the line.",
};

const TINY3: Code = Code {
    name: "TINY3",
    title: "line number too large",
    explanation: "\
Line numbers end at 32767. bascc finds this at compile time, as LIN.

    40000 END

Renumber the line.",
};

const TINY4: Code = Code {
    name: "TINY4",
    title: "too many GOSUBs",
    explanation: "\
Subroutines are nested more than 32,000 deep, most likely because one is left without RETURN.

    10 GOSUB 10

End each subroutine with RETURN, and loop with GOTO.",
};

const TINY5: Code = Code {
    name: "TINY5",
    title: "RETURN without GOSUB",
    explanation: "\
A RETURN ran while no subroutine was running.

    10 GOSUB 20
    20 RETURN

Put an END in front of the first subroutine.",
};

const TINY6: Code = Code {
    name: "TINY6",
    title: "expression too complex",
    explanation: "\
An expression is nested more than 200 deep. bascc finds this at compile time, as LIM. Keep a part of
it in a variable:

    10 LET T = (A + B) * C
    20 LET X = (T + D) * E",
};

const TINY7: Code = Code {
    name: "TINY7",
    title: "too many lines",
    explanation: "\
The program does not fit in memory. In bascc the limit is 16 MB of text, and a larger file is
refused at compile time, as LIM.",
};

const TINY8: Code = Code {
    name: "TINY8",
    title: "division by zero",
    explanation: "\
A divisor was zero.

    10 PRINT 1 / N

Test it first: IF N <> 0 THEN PRINT 1 / N.",
};

pub(crate) const ALL: &[&Code] = &[&TINY1, &TINY2, &TINY3, &TINY4, &TINY5, &TINY6, &TINY7, &TINY8];
