//! The codes that belong to MINBASIC.

use crate::diagnostic::codes::Code;

pub(crate) const ALL: &[&Code] = &[
    &ARG, &BRK, &DBG, &DEV, &DIV, &DUP, &EOD, &EXT, &FUN, &INT, &IOX, &LAB, &LLO, &MEM, &NYI, &OPR,
    &RNG, &SBO, &STK, &STO, &SUB, &TLO, &TYP, &VAL, &XXX,
];

const ARG: Code = Code {
    name: "ARG",
    title: "wrong argument",
    explanation: "\
The second operand of IOCTL names none of its operations. This is found when the program runs.

    10 OPEN #3, 'LOG' : IOCTL #3, 'FLUSH'

Use 'APPEND', 'REWIND', 'SYNC' or 'TRUNCATE'. The first three letters are enough.",
};

const BRK: Code = Code {
    name: "BRK",
    title: "interrupted",
    explanation: "\
The program was stopped with Ctrl-C. All that it had written is kept.

    10 GOTO 10

If it should have ended by itself, look for a loop whose condition never changes. TRON shows the
lines as they run.",
};

const DBG: Code = Code {
    name: "DBG",
    title: "debug trap",
    explanation: "\
This cannot occur in bascc. In BASCOMP, the first compiler for MINBASIC, it meant that the
operand stack of the generated program had run empty. bascc generates no stack machine, so there
is no such stack to go wrong.",
};

const DEV: Code = Code {
    name: "DEV",
    title: "invalid device",
    explanation: "\
A statement names a device that is not open or is outside #0 to #9, or it tries to open or close
#0 or #1, which are standard input and output. This is found when the program runs.

    10 PRINT #4, 'TOTAL'

OPEN the device first. A compiled program also opens its arguments, as #3, #4 and so on.",
};

const DIV: Code = Code {
    name: "DIV",
    title: "division by zero",
    explanation: "\
The right operand of / or the argument of RND( was 0. This is found when the program runs.

    10 INPUT N : PRINT 100 / N

Test the divisor first: IF N <> 0 PRINT 100 / N. Both sides of AND are always evaluated, so the
test needs an IF of its own.",
};

pub(crate) const DUP: Code = Code {
    name: "DUP",
    title: "duplicate label",
    explanation: "\
Two LABEL statements give the same name. Letter case does not tell names apart.

    10 LABEL &LOOP
    20 LABEL &loop

Rename one of them.",
};

const EOD: Code = Code {
    name: "EOD",
    title: "out of data",
    explanation: "\
READ found no item left in the DATA statements. This is found when the program runs.

    10 DATA 1
    20 READ A, B

Add items, end the list with a mark that the program tests for, or go back with RESTORE.",
};

const EXT: Code = Code {
    name: "EXT",
    title: "program exit",
    explanation: "\
This cannot occur in bascc. In BASCOMP, the first compiler for MINBASIC, it meant that control
had left the generated program: past its last line, or after a GOTO between LOCAL blocks. Here
running off the last line ends a program normally, and such a GOTO works.",
};

const FUN: Code = Code {
    name: "FUN",
    title: "undefined function",
    explanation: "\
A function was used before its DEF had run, or after CLEAR. DEF is a statement like any other,
so this is found when the program runs.

    10 PRINT D%(4)
    20 DEF D%(X) = X + X

Move the DEF to where it runs first.",
};

pub(crate) const INT: Code = Code {
    name: "INT",
    title: "interactive command in a program",
    explanation: "\
COPY, DEL, ED, INS, LOAD, MOVE, RENUM, RUN, SEARCH, /, < and > work on the program in memory and
cannot be part of it.

    10 RUN

Type them in `bascc repl`. To start a program over, write CLEAR and a GOTO to its first line.",
};

const IOX: Code = Code {
    name: "IOX",
    title: "input or output error",
    explanation: "\
The operating system refused to open, read, write, position or erase a file. The message gives
its reason. This is found when the program runs.

    10 ERASE 'absent.dat'

Check the name and the permissions. Names are upper-cased, so this looks for ABSENT.DAT.",
};

pub(crate) const LAB: Code = Code {
    name: "LAB",
    title: "no such label",
    explanation: "\
A statement names a label that no LABEL statement gives.

    10 GOSUB &GREET

Correct the name, or put LABEL &GREET on the line above the subroutine.",
};

const LLO: Code = Code {
    name: "LLO",
    title: "line too long",
    explanation: "\
INPUT met a line of more than 125 characters, which no string can hold. This is found when the
program runs.

    10 INPUT A$

Break the lines of the input. The lines of a program may be longer.",
};

const MEM: Code = Code {
    name: "MEM",
    title: "out of memory",
    explanation: "\
The machine had no memory left for the program. In the MINBASIC interpreter a large DIM gives
this error; in bascc every size up to 32767 fits, even once FRE( has fallen to 0.

    10 DIM Z(32767)

If you see it, free some memory or raise the limit that the process runs under.",
};

const NYI: Code = Code {
    name: "NYI",
    title: "not implemented",
    explanation: "\
This cannot occur in bascc, which has every statement and function of MINBASIC. The interpreter
reserved the code for a keyword without an implementation.",
};

pub(crate) const OPR: Code = Code {
    name: "OPR",
    title: "invalid operator",
    explanation: "\
A sign outside strings and comments means nothing in MINBASIC.

    10 PRINT 2 ^ 8

The operators are + - * / = <> < > <= >= NOT AND OR. Numbers have no decimal point.",
};

pub(crate) const RNG: Code = Code {
    name: "RNG",
    title: "too many targets",
    explanation: "\
ON ... GOTO takes at most 16 targets. Since it does nothing when the value is out of range, a
longer list can be split:

    10 ON K GOTO &A, &B, &C, &D, &E, &F, &G, &H, &I, &J, &K, &L, &M, &N, &O, &P
    20 ON K - 16 GOTO &Q, &R",
};

pub(crate) const SBO: Code = Code {
    name: "SBO",
    title: "string too long",
    explanation: "\
A string holds at most 125 characters. For a literal this is found by the compiler; for the
result of +, when the program runs.

    10 FOR I = 1 TO 200 : LET A$ = A$ + '*' : NEXT

Print long text piece by piece, or spread it over several variables.",
};

const STK: Code = Code {
    name: "STK",
    title: "stack overflow or underflow",
    explanation: "\
NEXT, WEND, UNTIL, EXIT, ENDLOC or RETURN ran while nothing was open, or subroutines and blocks
were nested without end. This is found when the program runs.

    10 GOSUB 20
    20 PRINT 'HELLO'
    30 RETURN

Here control runs into the subroutine a second time: put END before it.",
};

const STO: Code = Code {
    name: "STO",
    title: "program stopped",
    explanation: "\
The program ran STOP, which ends it with status 1.

    10 INPUT N : IF N < 0 STOP

Use END for a normal end.",
};

const SUB: Code = Code {
    name: "SUB",
    title: "subscript out of range",
    explanation: "\
A subscript leads outside the variables: before A0, past Z9 or the end that DIM has set, or
outside A$ to Z$(99). For PEEK( and POKE, the address is outside 0 to 32765. This is found when
the program runs.

    10 DIM Z(100)
    20 LET Z(100) = 1

DIM gives a length, so the last element here is Z(99).",
};

pub(crate) const TLO: Code = Code {
    name: "TLO",
    title: "word too long",
    explanation: "\
A run of letters is longer than any keyword.

    10 PRINTTOTAL

Put blanks around keywords. A variable is one letter, with a digit or $ after it at most.",
};

const TYP: Code = Code {
    name: "TYP",
    title: "wrong type in READ",
    explanation: "\
READ met a string for a numeric variable, or a number for a string variable. This is found when
the program runs.

    10 DATA 'TEN'
    20 READ N

Make the variables follow the order of the items.",
};

pub(crate) const VAL: Code = Code {
    name: "VAL",
    title: "size not known at compile time",
    explanation: "\
The length in a DIM depends on INPUT, READ, RND( or something else that only a run can tell. The
second label shows where.

    10 INPUT N
    20 DIM Z(N)

Give the greatest length that the program needs as a constant, or compile with --dynamic-dim.
Lengths that are computed from constants are fine, even if they differ from path to path.",
};

const XXX: Code = Code {
    name: "XXX",
    title: "unknown error",
    explanation: "\
This cannot occur in bascc. The MINBASIC interpreter reserved the code for a fault of its own.",
};
