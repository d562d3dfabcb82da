//! The codes that belong to MINI BASIC: `MINI8` explains the error `ERR 8`.

use crate::diagnostic::codes::Code;

const MINI1: Code = Code {
    name: "MINI1",
    title: "input line too long",
    explanation: "\
A line typed for IN had more than 72 characters. Type a shorter one.",
};

const MINI2: Code = Code {
    name: "MINI2",
    title: "input out of range",
    explanation: "\
A number typed for IN was outside -32768 to 32767. Type a smaller one.",
};

const MINI3: Code = Code {
    name: "MINI3",
    title: "illegal character",
    explanation: "\
A line has a character that the dialect does not use. bascc finds this at compile time, as SYN.

    10 A=1:B=2

Statements are separated by a dollar sign: A=1$B=2.",
};

const MINI4: Code = Code {
    name: "MINI4",
    title: "missing quotation mark",
    explanation: "\
A string lacks one of its quotes. bascc finds this at compile time, as STR or SYN.

    10 PR \"READY

Close the string.",
};

const MINI5: Code = Code {
    name: "MINI5",
    title: "expression too complex",
    explanation: "\
An expression is nested more than 200 deep. bascc finds this at compile time, as LIM. Keep a part
of it in a variable.",
};

const MINI6: Code = Code {
    name: "MINI6",
    title: "illegal expression",
    explanation: "\
An operand is missing, or is a string. bascc finds this at compile time, as SYN.

    10 A=2*

Complete the expression.",
};

const MINI7: Code = Code {
    name: "MINI7",
    title: "no such line",
    explanation: "\
A jump went to a line that the program does not have.

    10 GOTO 20+5
    20 END

Correct the target or add the line.",
};

const MINI8: Code = Code {
    name: "MINI8",
    title: "division by zero",
    explanation: "\
A divisor was zero.

    10 PR 1/N

Test it first: IF N<>0 PR 1/N.",
};

const MINI9: Code = Code {
    name: "MINI9",
    title: "subroutines nested too deep",
    explanation: "\
A ninth GOSUB ran before any of eight had returned.

    10 GOSUB 10

End each subroutine with RET, and loop with GOTO.",
};

const MINI10: Code = Code {
    name: "MINI10",
    title: "RET with no GOSUB",
    explanation: "\
A RET ran while no subroutine was running.

    10 GOSUB 20
    20 RET

Put an END in front of the first subroutine.",
};

pub(crate) const MINI11: Code = Code {
    name: "MINI11",
    title: "illegal variable",
    explanation: "\
A name is not A to Z or #A to #Z; an array or string has had no DIM; a size, subscript or substring
is out of range; a DTA runs past an array or into one; or a NXT has no FOR.

    10 DIM T(3)
    20 T(0)=1

Subscripts start at 1, and sizes are from 1 to 255.",
};

const MINI12: Code = Code {
    name: "MINI12",
    title: "unrecognisable statement",
    explanation: "\
A line holds no statement of the dialect, or a variable at the end of a condition runs into the word
after it. bascc finds this at compile time, as SYN.

    10 IF A=BGOTO 50

Put a blank between them.",
};

const MINI13: Code = Code {
    name: "MINI13",
    title: "unbalanced parentheses",
    explanation: "\
A line has more opening than closing parentheses, or fewer. bascc finds this at compile time,
as SYN.

    10 A=(1+2

Add the missing one.",
};

const MINI14: Code = Code {
    name: "MINI14",
    title: "program too large",
    explanation: "\
The program does not fit in memory. In bascc the limit is 16 MB of text, and a larger file is
refused at compile time, as LIM.",
};

const MINI15: Code = Code {
    name: "MINI15",
    title: "no memory for arrays",
    explanation: "\
The system had no memory left for an array or string. Give DIM smaller sizes.",
};

const MINI16: Code = Code {
    name: "MINI16",
    title: "string too long",
    explanation: "\
Joining strings gave more than 72 characters. Join substrings instead:

    10 #C=#A(1,36)+#B(1,36)",
};

pub(crate) const ALL: &[&Code] = &[
    &MINI1, &MINI2, &MINI3, &MINI4, &MINI5, &MINI6, &MINI7, &MINI8, &MINI9, &MINI10, &MINI11,
    &MINI12, &MINI13, &MINI14, &MINI15, &MINI16,
];
