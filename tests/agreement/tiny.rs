//! Tiny BASIC and MINI BASIC programs: wrapping arithmetic and computed jumps.

use super::generator::Vocabulary;

#[rustfmt::skip]
pub(super) const TINY: Vocabulary = Vocabulary {
    rules: &[
        ("start", "INPUT A\nINPUT B\nLET C=5\nLET X=1 | LET A=1\nLET B=2\nLET C=3\nLET X=4"),
        ("finish", "PRINT A,B,C,X\nEND"),
        ("subroutine", "{body}\nRETURN"),
        ("statement", "{simple} | {simple} | IF {condition} THEN {simple} | IF {condition} THEN GOTO {ahead} \
            | LET W=W+1\nIF W<12 THEN GOTO {back} | LET T={ahead}\nIF {condition} THEN GOTO T \
            | !LET W=W+1\nIF W<20 THEN GOTO {anywhere} | !GOSUB {sub}+({var}-{2}/2*2) | !GOTO {ahead}+{var}"),
        ("simple", "LET {var}={number} | PRINT {number} | GOSUB {later} | GOSUB {later}+W/30000 | !GOSUB {sub}"),
        ("number", "{atom} | {number}+{atom} | {number}-({number}) | ({number})*{atom} | ({number})/7 | {var}-{1}/3*3 | !{number}/{atom}"),
        ("condition", "{number}<{number} | {var}={atom} | {var}>={atom} | {var}<>{atom}"),
        ("atom", "{var} | {var} | 0 | 1 | 3 | 200 | 32767 | (0-32767-1) | (0-1)"),
        ("var", "A | B | C | X"),
    ],
    appendix: "",
};

#[rustfmt::skip]
pub(super) const MINI: Vocabulary = Vocabulary {
    rules: &[
        ("start", "IN A\nIN B\nDIM P(9),Q(9,9)\nDIM #A(8),#B(3) | A=9\nDIM P(A),Q(A,9)\nDIM #A(A),#B(3)\n#A=\"ABCD\""),
        ("finish", "PR A;B;C;X;I;J;P(3);Q(1,2);#A;#B\nEND"),
        ("subroutine", "{body}\nRET"),
        ("statement", "{simple} | {simple}${simple} | IF {condition} {simple} | IF {condition} GOTO {ahead} \
            | FOR {counter}=1 TO {index}\n{body}\nNXT {1} | FOR P(1)=1 TO 3\n{body}\nNXT P(1) | W=W+1$IF W<12 GOTO {back} \
            | ON {var} GOTO {ahead},{ahead},{ahead} | !W=W+1$IF W<20 GOTO {anywhere} | !NXT {counter}"),
        ("simple", "{place}={number} | PR {number}; | GOSUB {later} | #A=#B+\"XY\"+#A | #B=#A | DTA P(2)={atom},{atom} | !#B=#A({index}) | !GOSUB {sub}"),
        ("number", "{atom} | {place} | {number}+{number} | ({number})*{atom} | ({number})/7 | {var}-{1}/3*3 | LN(#A) | !{number}/{atom}"),
        ("condition", "{number}<{number} | {var}={atom} | {var}>={atom} | #A<#B"),
        ("place", "{var} | P({index}) | Q({index},{index})"),
        ("index", "1 | 2 | 9 | 5+({var}-{1}/4*4) | !{counter} | !{var}"),
        ("atom", "{var} | {counter} | 0 | 1 | 3 | 200 | 32767 | (0-32767-1) | (0-1)"),
        ("var", "A | B | C | X"),
        ("counter", "I | J | K"),
    ],
    appendix: "",
};
