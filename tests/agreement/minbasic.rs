//! MINBASIC programs: overlapping variables, dynamic scope, recursion, overflow and stray jumps.

use super::generator::Vocabulary;

#[rustfmt::skip]
pub(super) const VOCABULARY: Vocabulary = Vocabulary {
    rules: &[
        ("start", "INPUT A\nINPUT B1\nDIM Z(60)\nDEF F%(X) = X * 2 - {var} | LET A = 4\nLET N = 30\nDIM Z(N * 2)\nDEF F%(C) = C / 2 + {atom}"),
        ("finish", "PRINT A; ' '; B; ' '; B1; ' '; C; ' '; I; ' '; J; ' '; X; ' '; Y9; ' '; Z(3); A$; B$\nEND"),
        ("subroutine", "{body}\nRETURN {number} | {body}\nRETURN | LOCAL {bindings}\n{body}\nRETURN {number} \
            | IF X < 1 OR X > 6 RETURN {atom}\nLOCAL C = X\n{body}\nRETURN CALL({sub} WITH X = C - 1) / 2 + C"),
        ("statement", "{simple} | {simple} | {simple} : {simple} | IF {condition} {simple} | IF {condition} GOTO {ahead} \
            | FOR {counter} = {small} TO {index}\n{body}\nNEXT | FOR {counter} = {index} TO {small} STEP -2\n{body}\nNEXT \
            | FOR {counter} = 0 TO 9 STEP {step}\n{body}\nIF {condition} EXIT\nNEXT \
            | LET {counter} = 0\nWHILE {1} < {index}\nLET {1} = {1} + 1\n{body}\nWEND \
            | REPEAT\nLET W = W + 1\n{body}\nUNTIL W > 9 OR {condition} \
            | IF {condition} THEN\n{body}\nELSE\n{body}\nENDIF | LOCAL {bindings}\n{body}\nENDLOC \
            | LET W = W + 1 : IF W < 12 GOTO {back} | ON {index} GOTO {ahead}, {ahead} \
            | !LET W = W + 1 : IF W < 20 GOTO {anywhere} | !IF {condition} LOCAL {bindings} | !IF {condition} NEXT \
            | !IF {condition} RETURN {atom} | !FOR {counter} = 32765 TO 32767\n{body}\nNEXT \
            | LET E = {edge} : PRINT E {relation} {edge}; E / {step}; E - E / {step} * {step}; | !LET E = {edge} : LET E = E {sign} {small} : PRINT E;"),
        ("edge", "32767 | 32766 | -32767 | -32766 | 255 | 256 | (32760 + (A > 0)) | !VAL('-32768')"),
        ("sign", "+ | -"),
        ("simple", "LET {place} = {number} | LET {var} = {number} | PRINT {number}; ' '; | LET {string_place} = MID$({string}, 1, 20) \
            | PRINT {string}; | GOSUB {later} | GOSUB {later} WITH {bindings} | LET A$ = MID$(A$, 1, 9) + CHR$(65 + {index}) \
            | !GOSUB {sub} | !CLEAR | !POKE 302 + {index}, {index} | !LET B$ = B$ + B$ + A$"),
        ("bindings", "{var} = {number} | {var} | {var} = {atom}, {var} = {atom} | A$ = {string}, X = {index}"),
        ("number", "{atom} | {atom} | {place} | {number} + {number} | {number} - {atom} | ({number}) / {step} | {index} * {small} \
            | {var} - {1} / {step} * {3} | ABS({number}) | ({condition}) | LEN({string}) | ASC({string}) | POS({string}, {string}) \
            | F%({atom}) | CALL({later} WITH X = {index}) | -{atom} | !{number} * {number} | !{number} / {atom} | !{edge}"),
        ("condition", "{number} {relation} {number} | {var} {relation} {small} | {string} {relation} {string} \
            | {condition} AND {condition} | {condition} OR {condition} | NOT {var}"),
        ("string", "A$ | B$ | 'AB' | '' | {string_place} | MID$({string}, {index}, {small}) | CHR$(64 + {small}) | STR$({atom}) | {string} + 'C'"),
        ("string_place", "A$ | B$ | A$({index}) | Z$({index})"),
        ("place", "{var} | A({index}) | B({index}) | Z({index}) | Z({index} - 1) | I({index}) | H({index} + 5) | !A({number})"),
        ("index", "{small} | ABS({var} - {1} / 11 * 11) | ABS({counter} - {1} / 7 * 7) | !{counter} | !{var}"),
        ("atom", "{var} | {var} | {counter} | {small} | 100"),
        ("var", "A | B | B1 | C | X | Y9"),
        ("counter", "I | J | K | L"),
        ("small", "0 | 1 | 2 | 3 | 5 | 9"),
        ("step", "1 | 2 | 3 | 7"),
        ("relation", "< | <= | = | <> | > | >="),
    ],
    appendix: "",
};
