//! The run-time errors of Bas: `BAS205` explains the error for which `ERR` is 205.

use crate::diagnostic::Code;

pub(crate) const ALL: &[&Code] = &[
    &BAS200, &BAS201, &BAS205, &BAS206, &BAS207, &BAS208, &BAS209, &BAS210, &BAS212, &BAS213,
    &BAS214, &BAS215, &BAS216, &BAS217, &BAS218, &BAS219, &BAS220,
];

const BAS200: Code = Code {
    name: "BAS200",
    title: "missing input data (Bas)",
    explanation: "\
A line of a file has fewer items than INPUT asks for.

    10 OPEN \"O\",1,\"T\" : PRINT #1,\"1\" : CLOSE 1
    20 OPEN \"I\",1,\"T\" : INPUT #1,A,B

Put all the items of one INPUT on one line, with commas between them.",
};

const BAS201: Code = Code {
    name: "BAS201",
    title: "format ends too soon (Bas)",
    explanation: "\
A format of PRINT USING ends in _, which makes the next character stand for itself.

    10 PRINT USING \"##_\"; 1

Write __ for an underscore.",
};

const BAS205: Code = Code {
    name: "BAS205",
    title: "no value (Bas)",
    explanation: "\
An operation has no result: a division by zero, 0^0, the logarithm of a number that is not
positive, or the code of an empty string.

    10 N = 0 : PRINT 1 / N

Test the operand first, or catch the error with ON ERROR.",
};

const BAS206: Code = Code {
    name: "BAS206",
    title: "out of range (Bas)",
    explanation: "\
An argument, a subscript, a dimension or a converted number is too small or too large.

    10 DIM A(3) : I = 4 : PRINT A(I)

The message says which. Test the value first, or make the array larger.",
};

const BAS207: Code = Code {
    name: "BAS207",
    title: "RESUME without an error (Bas)",
    explanation: "\
RESUME was reached while no error was being handled.

    10 RESUME 20
    20 END

Keep the program from running into its handler, with END or GOTO above that.",
};

const BAS208: Code = Code {
    name: "BAS208",
    title: "RETURN without GOSUB (Bas)",
    explanation: "\
RETURN was reached while no GOSUB was waiting for it.

    10 GOSUB 20
    20 RETURN

Put END between the main program and its subroutines.",
};

const BAS209: Code = Code {
    name: "BAS209",
    title: "bad conversion (Bas)",
    explanation: "\
An item that is read is not a number, or CVS or CVD got a string of the wrong length.

    10 READ A
    20 DATA APPLE

Read the item into a string variable, or correct the data.",
};

const BAS210: Code = Code {
    name: "BAS210",
    title: "input or output failed (Bas)",
    explanation: "\
An operation on a file, the terminal or the system failed. PEEK, POKE, INP, OUT and WAIT always do.

    10 OPEN \"I\",1,\"NO SUCH FILE\"

The message gives the cause. ON ERROR lets the program go on without the file.",
};

const BAS212: Code = Code {
    name: "BAS212",
    title: "array already dimensioned (Bas)",
    explanation: "\
DIM was reached for an array that has its size already.

    10 DIM A(3)
    20 GOTO 10

Move the DIM out of the loop, or ERASE the array first.",
};

const BAS213: Code = Code {
    name: "BAS213",
    title: "forbidden in restricted mode (Bas)",
    explanation: "\
The program was compiled with --restricted, and reached a SHELL.

    10 SHELL \"ls\"

Leave the flag out if you trust the program.",
};

const BAS214: Code = Code {
    name: "BAS214",
    title: "wrong file mode (Bas)",
    explanation: "\
The mode in OPEN is none of I, O, A and R.

    10 OPEN \"X\",1,\"SCORES\"

Use I to read, O to write, A to append, or R for records.",
};

const BAS215: Code = Code {
    name: "BAS215",
    title: "out of data (Bas)",
    explanation: "\
READ went past the last item of DATA.

    10 READ A, B
    20 DATA 1

Add the missing items, or go back to earlier ones with RESTORE.",
};

const BAS216: Code = Code {
    name: "BAS216",
    title: "dimensions do not match (Bas)",
    explanation: "\
An array is used with another number of subscripts than its DIM has, or the matrices of a MAT
statement do not fit together.

    10 DIM A(2,2), B(3,3), C(2,2)
    20 MAT C = A + B

Give the arrays the sizes that the operation needs.",
};

const BAS217: Code = Code {
    name: "BAS217",
    title: "not a matrix (Bas)",
    explanation: "\
A MAT statement got an array with the wrong number of dimensions. A matrix has one or two, and a
base of 0 or 1.

    10 DIM A(2,2,2)
    20 MAT PRINT A

Use FOR loops for such an array.",
};

const BAS218: Code = Code {
    name: "BAS218",
    title: "singular matrix (Bas)",
    explanation: "\
INV was applied to a matrix that has no inverse.

    10 DIM A(2,2), B(2,2)
    20 MAT A = CON : MAT B = INV(A)

Check the matrix for a row that depends on the others, or catch the error with ON ERROR.",
};

const BAS219: Code = Code {
    name: "BAS219",
    title: "bad format (Bas)",
    explanation: "\
A format of PRINT USING has a point without digits.

    10 PRINT USING \".\"; 1

Add # for each digit, or write _. for a full stop.",
};

const BAS220: Code = Code {
    name: "BAS220",
    title: "out of memory (Bas)",
    explanation: "\
An array or string needs more memory than there is, or calls are nested too deeply.

    10 GOSUB 10

Look for a subroutine that is left with GOTO, or a recursion without an end.",
};
