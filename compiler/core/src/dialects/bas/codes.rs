//! The codes that belong to Bas.

use crate::diagnostic::codes::Code;

pub(crate) const ALL: &[&Code] = &[&PAR, &BLK, &DIR, &MIS, &RED, &SCO, &UNA, &JMP];

pub(crate) const PAR: Code = Code {
    name: "PAR",
    title: "wrong arguments (Bas)",
    explanation: "\
A function or procedure is called with too many or too few arguments, or with a string where it
takes a number or the other way round.

    PRINT LEFT$(\"STARLING\")

The message shows the forms that the call can take.",
};

pub(crate) const BLK: Code = Code {
    name: "BLK",
    title: "blocks do not pair up (Bas)",
    explanation: "\
In Bas, each FOR, DO, WHILE, REPEAT, block IF, SELECT CASE and procedure has exactly one end, which
is found at compile time. Blocks nest, and an EXIT stands inside the block that it leaves.

    FOR I = 1 TO 3
      WHILE I < 2
    NEXT I

End the inner block first, here with WEND. To skip the rest of a pass, jump to the one NEXT rather
than writing a second.",
};

pub(crate) const DIR: Code = Code {
    name: "DIR",
    title: "wrong mode (Bas)",
    explanation: "\
DELETE, EDIT, LOAD, NEW, RENUM, SAVE and UNNUM work on the program text, so they are commands of
`bascc repl` and cannot stand in a program.

    10 SAVE \"GAME.BAS\"

RUN with a file name needs the compiler at run time: it works in `bascc repl` and with
`bascc run --backend interp`. Procedures and DATA, on the other hand, only stand in a program.",
};

pub(crate) const MIS: Code = Code {
    name: "MIS",
    title: "type mismatch (Bas)",
    explanation: "\
A string stands where a number is needed, or the other way round.

    PRINT \"TOTAL: \" + 12

STR$ makes a string from a number, and VAL a number from a string. Integers and reals convert by
themselves, except in SWAP. A SUB has no value, so it cannot stand in an expression.",
};

pub(crate) const RED: Code = Code {
    name: "RED",
    title: "name already in use (Bas)",
    explanation: "\
A procedure, parameter or LOCAL variable is declared twice, or the name of a function is used for a
variable.

    PI = 3

Choose another name. The type suffix is part of a name, so A, A% and A$ are three names.",
};

pub(crate) const SCO: Code = Code {
    name: "SCO",
    title: "out of scope (Bas)",
    explanation: "\
A jump leads into or out of a procedure, or LOCAL stands outside of one.

    10 SUB GREET
    20   GOTO 50
    30 END SUB
    50 PRINT \"HELLO\"

Enter a procedure by calling it, and leave it with EXIT SUB, EXIT FUNCTION or FNRETURN.",
};

pub(crate) const UNA: Code = Code {
    name: "UNA",
    title: "never assigned (Bas)",
    explanation: "\
A variable is read, but nothing in the program gives it a value. Most often its name is misspelt or
lacks its type suffix.

    TOTAL% = 5
    PRINT TOTAL

Correct the name or assign to it. An array also needs a DIM, however small it is.",
};

pub(crate) const JMP: Code = Code {
    name: "JMP",
    title: "unreachable statement (Bas)",
    explanation: "\
Only a comment may follow GOTO, RETURN, RESUME or END on a line, since nothing else there could run.

    10 GOTO 30 : PRINT \"SKIPPED\"

Remove the statement, or move it before the jump or to a line of its own.",
};
