//! The run-time errors of GW-BASIC: `GW53` explains the error for which `ERR` is 53.

use crate::diagnostic::Code;

/// Each row has a number, its message and its explanation.
macro_rules! codes {
    ($($number:literal $message:literal $explanation:expr,)*) => {
        &[$(&Code {
            name: concat!("GW", $number),
            title: concat!($message, " (GW-BASIC)"),
            explanation: $explanation,
        }),*]
    };
}

const ONLY_BY_STATEMENT: &str = "\
This comes from the original's editor, memory or hardware. A compiled program has it only if it
raises it itself, with the statement ERROR.";

pub(crate) const ALL: &[&Code] = codes! {
    1 "NEXT without FOR" "\
A NEXT is reached while its loop is not running, or no FOR is left for it.

    10 GOTO 30
    20 FOR I = 1 TO 3
    30 NEXT I

Enter a loop only through its FOR, and give it one NEXT.",

    2 "Syntax error" "\
READ finds an item that is no number, and the line named is that of the DATA. Under --defer-errors,
a faulty statement is reached.

    10 READ N
    20 DATA TEN

Read the item into a string, or correct the line.",

    3 "RETURN without GOSUB" "\
A RETURN is reached while no subroutine is running.

    10 GOSUB 20
    20 PRINT \"HI\" : RETURN

Put an END above the subroutines.",

    4 "Out of DATA" "\
READ wants more items than are left.

    10 READ A, B
    20 DATA 1

Add items, or go back with RESTORE.",

    5 "Illegal function call" "\
An argument of a function or an operand of a statement is out of its range.

    10 PRINT ASC(\"\")

Test the value first.",

    6 "Overflow" "\
An integer is outside -32768 to 32767, or a float is past 1.7E+38. Without a handler, a float
becomes the largest number and the program goes on.

    10 N% = 40000

Use a variable without the %, or scale the numbers down.",

    7 "Out of memory" "\
Subroutines or functions nest too deep, or an array is too large.

    10 GOSUB 10

Leave each subroutine with RETURN, and not with GOTO.",

    8 "Undefined line number" "\
A statement names a line that the program does not have.

    10 GOTO 99

Correct the number; the compiler's warning gives the nearest lines.",

    9 "Subscript out of range" "\
A subscript is past the size of its array, or their number is wrong. Without a DIM, the highest is
10.

    10 A(11) = 1

Give the array a DIM that is large enough.",

    10 "Duplicate Definition" "\
DIM names an array that exists, or OPTION BASE comes after an array was made. Using an array makes
it.

    10 A(1) = 1 : DIM A(20)

Let DIM come first and once, or ERASE the array before.",

    11 "Division by zero" "\
A divisor is 0, or 0 is raised to a negative power. Without a handler, the message is shown and the
program goes on with the largest number.

    10 PRINT 1 / N

Test the divisor first.",

    12 "Illegal direct" "\
DEF FN is typed without a line number in the interactive environment.

Put it in a numbered line, and run that.",

    13 "Type mismatch" "\
A string stands where a number belongs, or the reverse, or SWAP gets two types.

    10 A = \"ONE\"

Convert with VAL or STR$, or correct the suffix.",

    14 "Out of string space" ONLY_BY_STATEMENT,

    15 "String too long" "\
A string would have more than 255 bytes.

    10 A$ = SPACE$(200) + SPACE$(200)

Keep the text in several strings.",

    16 "String formula too complex" ONLY_BY_STATEMENT,

    17 "Can't continue" ONLY_BY_STATEMENT,

    18 "Undefined user function" "\
A function is called before its DEF has run.

    10 PRINT FNA(1)
    20 DEF FNA(X) = X

Move the DEF up.",

    19 "No RESUME" "\
A handler runs off the end of the program.

    10 ON ERROR GOTO 20 : ERROR 5
    20 PRINT ERR

End the handler with RESUME or END.",

    20 "RESUME without error" "\
A RESUME is reached while no error is being handled.

    10 RESUME NEXT

Put an END above the handler.",

    22 "Missing operand" "\
A statement ends where it needs a value. For most that is a syntax error, which only --defer-errors
leaves until it is reached.

    10 WRITE 1,

Add the value, or remove what asks for it.",

    23 "Line buffer overflow" "\
CHAIN, LOAD or RUN names a text file that has a line of more than 255 characters. The message has the
number of that line. No handler can trap this, as the program that had the handler is gone.

Shorten the line, or split it in two.",

    24 "Device Timeout" ONLY_BY_STATEMENT,

    25 "Device Fault" "\
The file that --lp names for the printer cannot be created.

Name one in a folder that exists and may be written to.",

    26 "FOR without NEXT" "\
No NEXT in the text below is left for a FOR.

    10 FOR I = 1 TO 3

Give each FOR one NEXT.",

    27 "Out of paper" ONLY_BY_STATEMENT,

    29 "WHILE without WEND" "\
No WEND in the text below is left for a WHILE.

    10 WHILE N < 3

Give each WHILE one WEND.",

    30 "WEND without WHILE" "\
A WEND is reached while its loop is not running, or no WHILE is left for it.

    10 WEND

Enter a loop only through its WHILE, and give it one WEND.",

    50 "FIELD overflow" "\
The fields, or what is printed to a random file, are longer than its record.

    10 OPEN \"R\", 1, \"T\", 8 : FIELD 1, 200 AS A$

Open the file with a longer record.",

    51 "Internal error" ONLY_BY_STATEMENT,

    52 "Bad file number" "\
No file is open under this number, or the number is out of range.

    10 PRINT #1, \"A\"

Open the file first.",

    53 "File not found" "\
There is no file of this name, in any letter case. For CHAIN and RUN, the program was not compiled
in.

    10 OPEN \"I\", 1, \"NOSUCH\"

Correct the name, or name the program with --with.",

    54 "Bad file mode" "\
The statement does not suit the mode in which the file is open.

    10 OPEN \"O\", 1, \"T\" : INPUT #1, A

Close the file, and open it in the right mode.",

    55 "File already open" "\
The number is in use, or the file is open and may not be opened again, renamed or deleted.

    10 OPEN \"O\", 1, \"T\" : OPEN \"O\", 1, \"U\"

Close it first.",

    57 "Device I/O error" "\
The system could not read or write a file or a stream.

The end of the message gives the system's reason.",

    58 "File already exists" "\
The new name of NAME is taken.

    10 OPEN \"O\", 1, \"T\" : CLOSE : OPEN \"O\", 1, \"U\" : CLOSE
    20 NAME \"T\" AS \"U\"

KILL the other file first, or choose another name.",

    61 "Disk full" "\
There is no room for what the program writes.

Free some space.",

    62 "Input past end" "\
The program reads on after the end of a file or of its input.

    10 OPEN \"O\", 1, \"T\" : CLOSE
    20 OPEN \"I\", 1, \"T\" : INPUT #1, A

Test EOF before each read.",

    63 "Bad record number" "\
GET or PUT names a record below 1, or far too high.

    10 OPEN \"R\", 1, \"T\" : GET 1, 0

Count records from 1.",

    64 "Bad file name" "\
The name cannot be that of a file.

Take out the characters that DOS does not allow, such as * and ?.",

    66 "Direct statement in file" ONLY_BY_STATEMENT,

    67 "Too many files" "\
The system lets the program open no more files.

Close those that it has finished with.",

    68 "Device Unavailable" "\
The name is that of a device which bascc does not provide.

Use a file, SCRN:, KYBD: or LPT1:.",

    69 "Communication buffer overflow" ONLY_BY_STATEMENT,

    70 "Permission Denied" "\
The system, a lock or --restricted does not allow this.

Check the file's permissions, or leave out the flag.",

    71 "Disk not Ready" ONLY_BY_STATEMENT,

    72 "Disk media error" ONLY_BY_STATEMENT,

    73 "Advanced Feature" "\
The program needs something that bascc lacks, such as machine code or a serial port. The compiler
warns of it with ADV.

    10 CALL ROUTINE

Remove the statement, or jump over it.",

    74 "Rename across disks" "\
NAME would move a file from one file system to another.

Copy the file, and KILL the old one.",

    75 "Path/File access error" "\
A folder stands where a file is due, or one cannot be made or removed.

    10 MKDIR \"D\" : MKDIR \"D\"

Check what is there with FILES.",

    76 "Path not found" "\
A folder in the name does not exist.

    10 CHDIR \"NOSUCH\"

Correct the name, or make the folder with MKDIR.",

    77 "Deadlock" ONLY_BY_STATEMENT,
};

#[cfg(test)]
mod tests {
    use super::*;
    use crate::dialects::gw::GW;
    use crate::ir::routines::gw::faults;
    use crate::testing::run;

    #[test]
    fn every_error_is_explained_and_its_example_raises_it() {
        assert_eq!(ALL.len(), faults::ALL.len());
        for (code, fault) in ALL.iter().zip(faults::ALL) {
            assert_eq!(code.name, format!("GW{}", fault.code));
            assert!(code.title.starts_with(fault.message), "{}", code.name);
            let lines = code.explanation.lines().filter_map(|line| line.strip_prefix("    "));
            let example: String = lines.flat_map(|line| [line, "\n"]).collect();
            let errors = run(GW, &example, "").errors;
            assert!(example.is_empty() || errors.starts_with(fault.message), "{example}{errors}");
        }
    }
}
